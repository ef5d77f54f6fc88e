/** Variables and expressions as trees of values, loaded one level and one page at a time. */

import { toExtended } from '../language/operators/real-arithmetic.ts';
import { describeType } from '../language/semantics/describe.ts';
import type { Type } from '../language/types/types.ts';
import { formatReal } from '../language/values/real/format.ts';
import type { Value } from '../language/values/value.ts';
import type { Expressions } from './expressions.ts';
import type { Findings } from './findings.ts';
import type { Navigator } from './navigator.ts';
import { orProblem } from './problem.ts';
import { type Freshness, freshnessOf, freshnessOfVariable } from './slicing/freshness.ts';
import type { Stack } from './stack.ts';
import type { StopPoint } from './stop-condition.ts';
import type { Target } from './target.ts';
import { isUnassigned, partsOf, type TypedValue, typedValueAt, typedValueOfVariable } from './typed-value.ts';
import type { ValueView, VariableGroup } from './views/values.ts';

/** Wider than any pane. */
const PANE_ROOM = 160;
const MAX_REMEMBERED = 50_000;

/** How a value was reached. */
interface Route {
  readonly name: string;
  readonly expression: string;
  readonly freshness: Freshness;
  /** The nearest pointer that was followed on the way. */
  readonly via?: Followed;
}

interface Followed {
  readonly pointer: Value;
  readonly expression: string;
  readonly via?: Followed;
}

/** A value's text at the last stop where it was shown, and at the one before. */
interface Sighting {
  readonly at: StopPoint;
  readonly text: string;
  readonly before?: string;
}

function isArray(type: Type): type is Type & { readonly element: Type } {
  return type.kind === 'array' || type.kind === 'dynamicArray';
}

function isMatrix(type: Type): boolean {
  if (!isArray(type) || !isArray(type.element)) return false;
  return !isArray(type.element.element) && type.element.element.kind !== 'record';
}

function exactText({ value, type }: TypedValue): string | undefined {
  if (type.kind !== 'real' || type.precision === 'comp' || type.precision === 'currency') return undefined;
  return formatReal(toExtended(value), 'extended').trim();
}

export class ValueInspector {
  private readonly routes = new Map<string, Route>();
  private readonly sightings = new Map<string, Sighting>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly findings: Findings,
  ) {}

  /** Those visible in a frame, innermost first. */
  variables(frame = 0): VariableGroup[] {
    const { scope, depth } = this.stack.evaluationScope(frame);
    const groups = new Map<string, ValueView[]>();
    for (const variable of scope.visibleVariables()) {
      const freshness = freshnessOfVariable(this.target, variable, depth);
      const route = { name: variable.name, expression: variable.name, freshness };
      const view = orProblem(
        () => this.view(typedValueOfVariable(this.target.execution, variable, depth), route),
        () => undefined,
      );
      const title = variable.owner && variable.owner.kind !== 'program' ? variable.owner.name : 'globals';
      const group = groups.get(title) ?? [];
      if (view) group.push({ ...view, interval: this.findings.intervalOf(variable, frame) });
      if (group.length === 1) groups.set(title, group);
    }
    return [...groups].map(([title, variables]) => ({ title, variables }));
  }

  /** Throws if the expression does not compile here, or faults. */
  evaluate(text: string, frame = 0, room = PANE_ROOM): ValueView {
    const seenFrom = this.stack.evaluationScope(frame);
    const compiled = this.expressions.compile(text, seenFrom.scope);
    const freshness = freshnessOf(this.target, compiled.expression, seenFrom.depth);
    const route = { name: text, expression: text, freshness };
    return this.expressions.inspect(compiled, seenFrom, (typed) => this.view(typed, route, room));
  }

  children(expression: string, from: number, count: number, frame = 0): ValueView[] {
    const seenFrom = this.stack.evaluationScope(frame);
    const look = (whole: TypedValue): ValueView[] => this.partViews(whole, expression, from, count, frame);
    return orProblem(
      () => this.expressions.inspect(this.expressions.compile(expression, seenFrom.scope), seenFrom, look),
      () => [],
    );
  }

  private partViews(whole: TypedValue, expression: string, from: number, count: number, frame: number): ValueView[] {
    const { inspector } = this.target.execution;
    const parts = partsOf(inspector, whole);
    const route = this.routes.get(expression);
    const via = whole.type.kind === 'pointer' ? { pointer: whole.value, expression, via: route?.via } : route?.via;
    return Array.from({ length: Math.max(0, Math.min(count, parts.count - from)) }, (_, offset) => {
      const { selector, address, type } = parts.at(from + offset);
      const name = selector.replace(/^\^?\./, '');
      const freshness = this.freshnessOfPart(expression + selector, frame);
      return this.view(typedValueAt(inspector, address, type), {
        name,
        expression: expression + selector,
        freshness,
        via,
      });
    });
  }

  private freshnessOfPart(text: string, frame: number): Freshness {
    if (!this.target.run.mask) return 'fresh';
    const { scope, depth } = this.stack.evaluationScope(frame);
    return freshnessOf(this.target, this.expressions.compile(text, scope).expression, depth);
  }

  private view(typed: TypedValue, route: Route, room = PANE_ROOM): ValueView {
    const { inspector } = this.target.execution;
    const { name, expression, freshness } = route;
    const skipped = freshness === 'stale';
    const text = this.expressions.format(typed, room, freshness !== 'fresh');
    const unassigned = isUnassigned(inspector, typed);
    let cycle = typed.type.kind === 'pointer' ? route.via : undefined;
    while (cycle && cycle.pointer !== typed.value) cycle = cycle.via;
    const childCount = cycle || skipped ? 0 : partsOf(inspector, typed).count;
    if (this.routes.size > MAX_REMEMBERED) this.routes.clear();
    if (childCount > 0) this.routes.set(expression, route);
    const key = `${typed.cell?.address} ${room} ${expression}`;
    return {
      name,
      expression,
      type: describeType(typed.type),
      text,
      exact: exactText(typed),
      unassigned,
      changed: this.hasChanged(key, unassigned ? '' : text) && !unassigned && !skipped,
      skipped,
      childCount,
      matrix: isMatrix(typed.type),
      cycle: cycle?.expression,
    };
  }

  private hasChanged(key: string, text: string): boolean {
    const at = this.navigator.stop;
    if (this.sightings.size > MAX_REMEMBERED) this.sightings.clear();
    const last = this.sightings.get(key);
    const before = last?.at === at ? last.before : last?.text;
    this.sightings.set(key, { at, text, before });
    return before !== undefined && before !== text;
  }
}

/** Variables and expressions as trees of values, loaded one level and one page at a time. */

import { toExtended } from '../language/operators/real-arithmetic.ts';
import { describeType } from '../language/semantics/describe.ts';
import { readableProperties } from '../language/semantics/typed-text.ts';
import type { Type } from '../language/types/types.ts';
import { formatReal } from '../language/values/real/format.ts';
import type { Value } from '../language/values/value.ts';
import type { Expressions } from './expressions.ts';
import type { Findings } from './findings.ts';
import type { Heap } from './heap/heap.ts';
import type { Navigator } from './navigator.ts';
import { orProblem } from './problem.ts';
import { type Freshness, freshnessOf, freshnessOfVariable } from './slicing/freshness.ts';
import type { Stack } from './stack.ts';
import type { StopPoint } from './stop-condition.ts';
import { readSubrange } from './subrange.ts';
import type { Target } from './target.ts';
import { isUnassigned, partsOf, type TypedValue, typedValueAt, typedValueOfVariable } from './typed-value.ts';
import type { ValueView, VariableGroup } from './views/values.ts';

/** Wider than any pane. */
const PANE_ROOM = 160;
const MAX_REMEMBERED = 50_000;

/** What follows an object's expression to name the group of its properties, which is its last child. */
const PROPERTIES = '.{properties}';
const NO_VALUE = {
  type: '',
  text: '',
  unassigned: false,
  changed: false,
  skipped: false,
  childCount: 0,
  matrix: false,
};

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

function isReference({ kind }: Type): boolean {
  return kind === 'pointer' || kind === 'class';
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
  private readonly propertiesOf = new WeakMap<Type, readonly string[]>();
  private readonly sightings = new Map<string, Sighting>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly findings: Findings,
    private readonly heap: Heap,
  ) {}

  /** Those visible in a frame, innermost first. */
  variables(frame = 0): VariableGroup[] {
    const { scope, depth } = this.stack.evaluationScope(frame);
    const groups = new Map<string, ValueView[]>();
    const aliases = this.heap.aliases(frame);
    for (const variable of scope.visibleVariables()) {
      const freshness = freshnessOfVariable(this.target, variable, depth);
      const route = { name: variable.name, expression: variable.name, freshness };
      const view = orProblem(
        () => this.view(typedValueOfVariable(this.target.execution, variable, depth), route),
        () => undefined,
      );
      const title = variable.owner && variable.owner.kind !== 'program' ? variable.owner.name : 'globals';
      const group = groups.get(title) ?? [];
      if (view)
        group.push({ ...view, interval: this.findings.intervalOf(variable, frame), alias: aliases.get(variable.name) });
      if (group.length === 1) groups.set(title, group);
    }
    return [...groups].map(([title, variables]) => ({ title, variables }));
  }

  /** Throws if the expression does not compile here, or faults. */
  evaluate(text: string, frame = 0, room = PANE_ROOM): ValueView {
    const seenFrom = this.stack.evaluationScope(frame);
    const compiled = this.expressions.compile(readSubrange(text)?.whole ?? text, seenFrom.scope);
    const freshness = freshnessOf(this.target, compiled.expression, seenFrom.depth);
    const route = { name: text, expression: text, freshness };
    return this.expressions.inspectText(text, seenFrom, (typed) => this.view(typed, route, room));
  }

  /** The properties of an object, by its class at run time. Reading one may run its getter, whose effects are undone. */
  properties(expression: string, frame = 0): ValueView[] {
    const seenFrom = this.stack.evaluationScope(frame);
    const [owner, names] = this.expressions.inspectText(
      expression,
      seenFrom,
      (whole) => [this.ownerOfParts(whole, expression, frame), this.propertyNames(whole)] as const,
    );
    return names.map((name) =>
      orProblem(
        () => ({ ...this.evaluate(`${owner}.${name}`, frame), name }),
        (problem) => ({ ...NO_VALUE, name, expression: `${owner}.${name}`, text: `{${problem}}` }),
      ),
    );
  }

  children(expression: string, from: number, count: number, frame = 0): ValueView[] {
    if (expression.endsWith(PROPERTIES)) {
      const owner = expression.slice(0, -PROPERTIES.length);
      return orProblem(
        () => this.properties(owner, frame).slice(from, from + count),
        () => [],
      );
    }
    const seenFrom = this.stack.evaluationScope(frame);
    const look = (whole: TypedValue): ValueView[] => this.partViews(whole, expression, from, count, frame);
    return orProblem(
      () => this.expressions.inspectText(expression, seenFrom, look),
      () => [],
    );
  }

  private partViews(whole: TypedValue, expression: string, from: number, count: number, frame: number): ValueView[] {
    const { inspector } = this.target.execution;
    const parts = partsOf(inspector, whole);
    const route = this.routes.get(expression);
    const via = isReference(whole.type) ? { pointer: whole.value, expression, via: route?.via } : route?.via;
    const owner = this.ownerOfParts(whole, expression, frame);
    const properties = this.propertyNames(whole).length;
    const length = Math.max(0, Math.min(count, parts.count + Math.sign(properties) - from));
    return Array.from({ length }, (_, offset) => {
      if (from + offset === parts.count)
        return { ...NO_VALUE, name: 'properties', expression: expression + PROPERTIES, childCount: properties };
      const { selector, address, type, name = selector.replace(/^\^?\./, '') } = parts.at(from + offset);
      const freshness = this.freshnessOfPart(owner + selector, frame);
      return this.view(typedValueAt(inspector, address, type), { name, expression: owner + selector, freshness, via });
    });
  }

  /** The text that a part's selector follows. An object is cast to its class at run time, if that can be named here. */
  private ownerOfParts({ value, type }: TypedValue, expression: string, frame: number): string {
    const actual = type.kind === 'class' ? this.target.execution.inspector.classOf(value as number) : undefined;
    if (!actual || actual === type) return readSubrange(expression)?.whole ?? expression;
    const cast = `${actual.name}(${expression})`;
    return orProblem(
      () => this.expressions.compile(cast, this.stack.evaluationScope(frame).scope) && cast,
      () => expression,
    );
  }

  private propertyNames({ value, type }: TypedValue): readonly string[] {
    const { execution, run } = this.target;
    const owner = type.kind === 'class' ? execution.inspector.classOf(value as number) : type;
    if (owner?.kind !== 'class' && owner?.kind !== 'record') return [];
    const names = this.propertiesOf.get(owner) ?? readableProperties(run.program.main.routine.scope, owner);
    this.propertiesOf.set(owner, names);
    return names;
  }

  private freshnessOfPart(text: string, frame: number): Freshness {
    if (!this.target.run.mask) return 'fresh';
    const { scope, depth } = this.stack.evaluationScope(frame);
    return orProblem(
      () => freshnessOf(this.target, this.expressions.compile(text, scope).expression, depth),
      () => 'stale',
    );
  }

  private view(typed: TypedValue, route: Route, room = PANE_ROOM): ValueView {
    const { inspector } = this.target.execution;
    const { name, expression, freshness } = route;
    const skipped = freshness === 'stale';
    const text = this.expressions.format(typed, room, freshness !== 'fresh');
    const unassigned = isUnassigned(inspector, typed);
    let cycle = isReference(typed.type) ? route.via : undefined;
    while (cycle && cycle.pointer !== typed.value) cycle = cycle.via;
    const childCount =
      cycle || skipped ? 0 : partsOf(inspector, typed).count + Math.sign(this.propertyNames(typed).length);
    if (this.routes.size > MAX_REMEMBERED) this.routes.clear();
    if (childCount > 0) this.routes.set(expression, route);
    const key = `${typed.cell?.address} ${room} ${expression}`;
    return {
      name,
      expression,
      type: describeType(typed.type),
      text,
      sketch: freshness === 'fresh' && !unassigned ? this.heap.sketch(typed, room / 2) : undefined,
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

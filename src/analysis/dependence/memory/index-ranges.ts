/**
 * The indices that an element can have, as far as constants and the bounds of the `for` loops around it tell.
 *
 *   for i := 1 to 5 do a[2 * i] := 0        the index is in 2..10
 *
 * The interval analysis knows more, but it is built on the locations that these ranges shape, and costs more than a slice.
 */

import { placesWrittenBy, variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram, JumpNode, Site } from '../../../language/flow/graph.ts';
import { nodesWhere, perGraph } from '../../../language/flow/per-graph.ts';
import { isNodeWithin, isWithin } from '../../../language/flow/structure.ts';
import type { Binary, Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { escapesOf } from './escape.ts';

/** A bound can be infinite. */
export interface IndexRange {
  readonly low: number;
  readonly high: number;
}

/** An absent range is all indices. */
export function meets(a: IndexRange, b: IndexRange | undefined): boolean {
  return !b || (a.low <= b.high && b.low <= a.high);
}

/** What the statements inside a `for` do. */
interface LoopBody {
  readonly written: Set<Variable>;
  /** It calls a routine, or writes through a reference. */
  writesUnseen: boolean;
}

export class IndexRanges {
  private readonly counters = new Map<Site, IndexRange | undefined>();
  private jumpedInto?: ReadonlySet<Site>;
  private writtenElsewhere?: ReadonlySet<Variable>;

  constructor(private readonly program: FlowProgram) {}

  /** The values of an ordinal expression in a statement. */
  of(it: Expression, site: Site | undefined): IndexRange | undefined {
    if (!isOrdinal(it.type)) return undefined;
    if (it.kind === 'constant') return typeof it.value === 'number' ? { low: it.value, high: it.value } : undefined;
    if (it.kind === 'conversion') return ifWithin(this.of(it.operand, site), it.type);
    if (it.kind === 'binary') return ifWithin(this.ofOperation(it, site), it.type);
    const loop = it.kind === 'variable' ? this.loopCounting(it.variable, site) : undefined;
    return loop && this.ofCounter(loop);
  }

  /** The `for` around a statement whose counter is the variable, if nothing else can change that while it runs. */
  loopCounting(variable: Variable, site: Site | undefined): Site | undefined {
    for (let loop = site?.enclosing; loop; loop = loop.enclosing) {
      const { statement } = loop;
      if (statement.kind !== 'for' || variableOf(statement.counter) !== variable) continue;
      return statement.counter.kind === 'variable' && this.isSteadyIn(variable, loop) ? loop : undefined;
    }
    return undefined;
  }

  /** Whether no statement inside a loop, and no call there, can write a variable. */
  isSteadyIn(variable: Variable, loop: Site): boolean {
    const body = writesIn(this.program.graphs[loop.routine.id]).bodies.get(loop);
    this.jumpedInto ??= new Set(loopsJumpedInto(this.program));
    if (escapesOf(this.program).addressed.has(variable) || variable.byReference) return false;
    if (body?.written.has(variable) || this.jumpedInto.has(loop)) return false;
    if (!body?.writesUnseen) return true;
    this.writtenElsewhere ??= new Set(variablesWrittenElsewhere(this.program));
    return belongsTo(loop.routine, variable) && !this.writtenElsewhere.has(variable);
  }

  private ofCounter(loop: Site): IndexRange | undefined {
    const { statement } = loop;
    if (statement.kind === 'for' && !this.counters.has(loop)) {
      const { from, to, downward, counter } = statement;
      const [first, last] = (downward ? [to, from] : [from, to]).map((it) => this.of(it, loop));
      const { low, high } = storageOf(counter.type);
      this.counters.set(loop, ifWithin({ low: first?.low ?? low, high: last?.high ?? high }, counter.type));
    }
    return this.counters.get(loop);
  }

  private ofOperation({ operator, left, right }: Binary, site: Site | undefined): IndexRange | undefined {
    const a = operator === '+' || operator === '-' || operator === '*' ? this.of(left, site) : undefined;
    const b = a && this.of(right, site);
    if (!a || !b) return undefined;
    if (operator === '+') return { low: a.low + b.low, high: a.high + b.high };
    if (operator === '-') return { low: a.low - b.high, high: a.high - b.low };
    const products = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
    return { low: Math.min(...products), high: Math.max(...products) };
  }
}

/** By the heading of each `for` with statements in it, and all that the routine writes by name. */
const writesIn = perGraph(({ nodes }) => {
  const bodies = new Map<Site, LoopBody>();
  const variables = new Set<Variable>();
  for (const node of nodes) {
    const written = placesWrittenBy(node).flatMap((place) => variableOf(place) ?? []);
    for (const variable of written) variables.add(variable);
    for (let loop = node.site?.enclosing; loop; loop = loop.enclosing) {
      if (loop.statement.kind !== 'for') continue;
      const body = bodies.get(loop) ?? { written: new Set(), writesUnseen: false };
      bodies.set(loop, body);
      for (const variable of written) body.written.add(variable);
      body.writesUnseen ||= node.kind === 'call' || written.some(({ byReference }) => byReference);
    }
  }
  return { bodies, variables };
});

const gotosIn = nodesWhere((node) => node.kind === 'jump' && node.site?.statement.kind === 'goto');

function loopsJumpedInto(program: FlowProgram): Site[] {
  return (gotosIn(program) as JumpNode[]).flatMap(({ site, target }) =>
    program.graphs[target.routine.id].sites.filter(
      (loop) => loop.statement.kind === 'for' && isNodeWithin(target, loop) && !isWithin(site, loop),
    ),
  );
}

/** Those that a routine writes by name, other than the one that they belong to. A global belongs to the program. */
function variablesWrittenElsewhere({ graphs }: FlowProgram): Variable[] {
  return graphs.flatMap((graph) => [...writesIn(graph).variables].filter((it) => !belongsTo(graph.routine, it)));
}

function belongsTo(routine: Routine, { owner }: Variable): boolean {
  return owner ? owner === routine : routine.kind === 'program';
}

function storageOf(type: Type): IndexRange {
  const count = 2 ** (8 * type.size);
  return isOrdinal(type) && type.signed ? { low: -count / 2, high: count / 2 - 1 } : { low: 0, high: count - 1 };
}

/** A value that does not fit its type wraps around, and one past 2^53 is not exact. */
function ifWithin(range: IndexRange | undefined, type: Type): IndexRange | undefined {
  const { low, high } = storageOf(type);
  const limit = Number.MAX_SAFE_INTEGER;
  return range && range.low >= Math.max(low, -limit) && range.high <= Math.min(high, limit) ? range : undefined;
}

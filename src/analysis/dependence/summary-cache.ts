/**
 * The summaries that the latest slice found, for the next: of the same program or, after an edit, of its graft. One is
 * used again if its procedure has the very same edges, and its callees the very same summaries.
 */

import type { Routine } from '../../language/semantics/symbols.ts';
import { haveSameItems } from '../equality.ts';
import type { Procedure } from './graph.ts';
import type { Summary } from './summary.ts';
import { destinationOf, strideOf, type Traversal } from './traversal.ts';

interface Entry {
  /** All that the search read of the procedure. */
  readonly edges: Int32Array;
  /** The procedure's, if the search followed all its edges. */
  readonly version: symbol | undefined;
  readonly longest: number;
  /** By invocation. */
  readonly callees: readonly (Summary | undefined)[];
  readonly summary: Summary;
}

/** A routine has one for each direction, with aliases and without. */
const entries = new WeakMap<Routine, Entry[]>();

export class SummaryCache {
  /** `known` is by procedure id. */
  constructor(
    private readonly traversal: Traversal,
    private readonly longest: number,
    private readonly known: (Summary | undefined)[],
  ) {}

  /** Makes known the summaries of some procedures that call one another, if all still hold, and says whether they do. */
  recall(group: ReadonlySet<Procedure>): boolean {
    const summaryOf = (callee: Procedure): Summary | undefined =>
      group.has(callee) ? this.entryOf(callee)?.summary : this.known[callee.id];
    const holds = (procedure: Procedure): boolean => {
      const entry = this.entryOf(procedure);
      const callees = procedure.invocations.map(({ callee }) => summaryOf(callee));
      return !!entry && haveSameItems(entry.callees, callees) && this.hasEdgesOf(entry, procedure);
    };
    if (![...group].every(holds)) return false;
    for (const procedure of group) this.known[procedure.id] = summaryOf(procedure);
    return true;
  }

  /** A summary that has come out as before stays the same object, so that the change reaches no caller. */
  remember(group: ReadonlySet<Procedure>): void {
    const { known } = this;
    for (const procedure of group) {
      const before = this.entryOf(procedure)?.summary;
      if (before && areEqual(before, known[procedure.id] as Summary)) known[procedure.id] = before;
    }
    for (const procedure of group) {
      const slots = entries.get(procedure.routine) ?? [];
      const callees = procedure.invocations.map(({ callee }) => known[callee.id]);
      slots[this.slotOf(procedure)] = {
        edges: this.edgesOf(procedure),
        version: this.traversal.isWhole ? procedure.version : undefined,
        longest: this.longest,
        callees,
        summary: known[procedure.id] as Summary,
      };
      entries.set(procedure.routine, slots);
    }
  }

  private hasEdgesOf({ longest, version, edges }: Entry, procedure: Procedure): boolean {
    const isCopy = this.traversal.isWhole && version === procedure.version;
    return longest === this.longest && (isCopy || haveSameItems(edges, this.edgesOf(procedure)));
  }

  private entryOf(procedure: Procedure): Entry | undefined {
    return entries.get(procedure.routine)?.[this.slotOf(procedure)];
  }

  private slotOf({ aliases }: Procedure): number {
    return (aliases.size > 0 ? 2 : 0) + Number(this.traversal.isBackward);
  }

  /** Vertices count from the procedure's start, so that they are the same wherever it is in the graph. */
  private edgesOf(procedure: Procedure): Int32Array {
    const { start, end, formals, invocations } = procedure;
    const { starts, moves, roles } = this.traversal;
    const calls = invocations.flatMap(({ call, firstActual }) => [call - start, firstActual - start]);
    const entrances = this.traversal.entrancesOf(procedure);
    const heading = [formals.length, end - start, entrances.length, ...entrances, ...calls];
    const edges = new Int32Array(heading.length + end - start + starts[end] - starts[start]);
    edges.set(heading);
    for (let vertex = start, at = heading.length; vertex < end; vertex++) {
      edges[at++] = -1 - roles[vertex];
      for (let edge = starts[vertex]; edge < starts[vertex + 1]; edge++)
        edges[at++] = 2 * (destinationOf(moves[edge]) - start) + strideOf(moves[edge]);
    }
    return edges;
  }
}

function areEqual(a: Summary, b: Summary): boolean {
  const parts = ['starts', 'exits', 'lengths'] as const;
  return a.formalCount === b.formalCount && parts.every((part) => haveSameItems(a[part], b[part]));
}

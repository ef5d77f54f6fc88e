/**
 * Summary edges (Horwitz, Reps and Binkley, 1990): which of a procedure's inputs each of its outputs depends on, by
 * paths on which every call returns to where it came from.
 *
 *   procedure add(var a: integer; b: integer); begin a := a + b end        a on exit ← a, b on entry: one statement
 *
 * A procedure is searched only when a slice comes to it.
 * Each edge has the length of its shortest path, in statements, but no more than `longest`: the cost grows with that.
 */

import type { Work } from '../../base/work.ts';
import { components } from '../../language/flow/digraph.ts';
import type { Procedure } from './graph.ts';
import type { Summary } from './summary.ts';
import { SummaryCache } from './summary-cache.ts';
import { SummarySearch } from './summary-search.ts';
import type { Traversal } from './traversal.ts';

export class Summaries {
  /** By procedure id. */
  private readonly known: (Summary | undefined)[];
  private readonly search: SummarySearch;
  private readonly cache: SummaryCache;

  constructor(traversal: Traversal, longest: number) {
    this.known = traversal.graph.procedures.map(() => undefined);
    this.search = new SummarySearch(traversal, longest, this.known);
    this.cache = new SummaryCache(traversal, longest, this.known);
  }

  /** If it has been found. */
  of({ id }: Procedure): Summary | undefined {
    return this.known[id];
  }

  /** Callees come first. Procedures that call one another are searched again until nothing changes, the smallest first. */
  *find(root: Procedure): Work<Summary> {
    for (const group of this.of(root) ? [] : this.groupsBelow(root)) {
      if (this.cache.recall(group)) continue;
      const pending = new Set(group);
      while (pending.size > 0) {
        const procedure = [...pending].reduce((a, b) => (b.end - b.start < a.end - a.start ? b : a));
        pending.delete(procedure);
        const before = this.known[procedure.id];
        const after = yield* this.search.run(procedure);
        this.known[procedure.id] = after;
        const callers = procedure.callers.filter(({ caller }) => group.has(caller));
        const hasChanged = callers.length > 0 && after.weight !== (before?.weight ?? 0);
        if (hasChanged) for (const { caller } of callers) pending.add(caller);
        yield;
      }
      this.cache.remember(group);
    }
    return this.known[root.id] as Summary;
  }

  /** The procedures that are still to be searched, in groups that call one another. */
  private groupsBelow(root: Procedure): Set<Procedure>[] {
    const indices = new Map([[root, 0]]);
    const calls: number[][] = [];
    for (const { invocations } of indices.keys()) {
      const callees = invocations.map(({ callee }) => callee).filter((callee) => !this.of(callee));
      for (const callee of callees) indices.set(callee, indices.get(callee) ?? indices.size);
      calls.push(callees.map((callee) => indices.get(callee) ?? 0));
    }
    const procedures = [...indices.keys()];
    return components(calls).map((component) => new Set(component.map((index) => procedures[index]).reverse()));
  }
}

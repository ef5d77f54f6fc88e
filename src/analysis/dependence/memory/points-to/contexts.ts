/**
 * For whom a routine runs. One that takes or returns pointers is analysed once for each chain of calls that leads to it
 * (Whaley and Lam, "Cloning-Based Context-Sensitive Pointer Alias Analysis", 2004), so that what it does for one caller
 * stays apart from what it does for another.
 *
 *   push(odds, 1); push(evens, 2)        two contexts of `push`, each with its own block and its own `list`
 *
 * The copies of a routine have a budget. Past it, the chains that end in the same call share a context; past it again,
 * those that come from the same routine; and at last all. Routines that call one another are copied together.
 */

import type { CallNode, FlowNode, FlowProgram } from '../../../../language/flow/graph.ts';
import { structureOf } from '../../../../language/flow/structure.ts';
import type { Routine } from '../../../../language/semantics/symbols.ts';

export interface CallContext {
  readonly routine: Routine;
  /** For each call in it, a context of each routine that the call can reach. */
  readonly callees: Map<CallNode, CallContext[]>;
  readonly callers: Entry[];
}

interface Entry {
  readonly caller: CallContext;
  readonly node: CallNode;
  readonly callee: Routine;
}

const MOST_COPIES = 32;
const NODES_IN_ALL_COPIES = 600;

const KEYS: readonly ((entry: Entry) => unknown)[] = [(it) => it, ({ node }) => node, ({ node }) => node.routine];

/**
 * The contexts of all routines, callers first. `costOf` gives the size of a routine, or 0 if copies of it would tell
 * nothing apart.
 */
export function planContexts(program: FlowProgram, costOf: (routine: Routine) => number): CallContext[] {
  const { calls } = structureOf(program);
  const reachable = calls.reachableFrom(program.checked.main);
  const contexts: CallContext[] = [];
  const entries = program.graphs.map((): Entry[] => []);
  for (const group of calls.groups.toReversed()) {
    const cost = group.reduce((sum, routine) => sum + costOf(routine), 0);
    const all = group.flatMap(({ id }) => entries[id]);
    const most = cost === 0 ? 1 : Math.min(MOST_COPIES, NODES_IN_ALL_COPIES / cost);
    // Calls that no run makes, as in the unused routines of a unit, take nothing from the budget.
    const [live, dead] = [true, false].map((is) => all.filter(({ node }) => reachable.has(node.routine) === is));
    const shares =
      cost === 0 || live.length === 0 ? [all] : [...divide(live, most), ...(dead.length > 0 ? [dead] : [])];
    for (const share of shares) {
      const copies = new Map(group.map((routine) => [routine, { routine, callees: new Map(), callers: [] }]));
      for (const entry of share) link(entry, copies.get(entry.callee) as CallContext);
      for (const caller of copies.values()) {
        contexts.push(caller);
        for (const node of calls.callsIn(caller.routine)) {
          for (const callee of calls.calleesOf(node)) {
            const copy = copies.get(callee);
            if (copy) link({ caller, node, callee }, copy);
            else entries[callee.id].push({ caller, node, callee });
          }
        }
      }
    }
  }
  return contexts;
}

function divide(entries: Entry[], most: number): Entry[][] {
  for (const keyOf of KEYS) {
    const shares = new Map<unknown, Entry[]>();
    for (const entry of entries) if (!shares.get(keyOf(entry))?.push(entry)) shares.set(keyOf(entry), [entry]);
    if (shares.size <= most) return [...shares.values()];
  }
  return [entries];
}

function link(entry: Entry, callee: CallContext): void {
  const { caller, node } = entry;
  callee.callers.push(entry);
  if (!caller.callees.get(node)?.push(callee)) caller.callees.set(node, [callee]);
}

/** Whether a run comes to a node, in one context of its routine, at most once. */
export function runsOnce(program: FlowProgram, context: CallContext, node: FlowNode): boolean {
  const { forest } = structureOf(program);
  for (let at = { caller: context, node }; !forest.loopOf(at.node); ) {
    const { routine, callers } = at.caller;
    if (routine.kind === 'program') return at.node.id < program.shutdown.id;
    if (callers.length !== 1 || structureOf(program).calls.isRecursive(routine)) return false;
    at = callers[0];
  }
  return false;
}

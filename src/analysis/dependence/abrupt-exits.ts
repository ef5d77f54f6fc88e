/**
 * The flow of control inside each routine once calls can fail to return: by `halt`, by a `goto` out of the routine, or
 * by an exception.
 *
 * A fault counts as a branch only where a `try` can be waiting for it. Elsewhere it ends the run, and a slice promises
 * nothing past that point.
 */

import type { CallGraph } from '../../language/flow/call-graph.ts';
import { normalSuccessorsOf } from '../../language/flow/edges.ts';
import { mayFault, operationMayFault } from '../../language/flow/faults.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { haveSameMembers } from '../equality.ts';
import type { FileFacts } from './files.ts';

export class AbruptExits {
  /** The routines that can run inside a `try`. */
  private readonly guarded = new Set<Routine>();
  private readonly halting: Set<Routine>;
  private readonly raising: Set<Routine>;

  constructor(
    private readonly program: FlowProgram,
    private readonly calls: CallGraph,
    private readonly files: FileFacts,
  ) {
    const { nodes } = program;
    for (const node of nodes) {
      if (node.kind !== 'call' || node.onException?.kind !== 'catch') continue;
      for (const callee of calls.calleesOf(node)) this.guarded.add(callee);
    }
    for (const routine of this.guarded) {
      for (const callee of calls.callsIn(routine).flatMap((call) => calls.calleesOf(call))) this.guarded.add(callee);
    }
    const unwinds = (node: FlowNode): boolean => node.onException?.kind === 'unwind';
    this.halting = this.withCallers(
      nodes.filter(({ kind }) => kind === 'halt'),
      () => true,
    );
    this.raising = this.withCallers(
      nodes.filter((node) => unwinds(node) && this.raisesItself(node)),
      unwinds,
    );
  }

  /** Whether each routine but the `changed` ones has the same flow in the program of another. */
  agreesWith(other: AbruptExits, changed: readonly Routine[]): boolean {
    const labelsLeftFor = ({ graphs }: FlowProgram, { id }: Routine): Set<FlowNode | Routine> => {
      const labels = graphs[id].nodes.flatMap((it) =>
        it.kind === 'jump' && it.target.routine !== it.routine ? it.target : [],
      );
      return new Set(labels.map((label) => (changed.includes(label.routine) ? label.routine : label)));
    };
    return (
      (['guarded', 'halting', 'raising'] as const).every((it) => haveSameMembers(this[it], other[it])) &&
      changed.every((routine) =>
        haveSameMembers(labelsLeftFor(this.program, routine), labelsLeftFor(other.program, routine)),
      )
    );
  }

  /** Whether the node can raise an exception that matters, other than by letting a callee's through. */
  raisesItself(node: FlowNode): boolean {
    if (node.kind === 'raise') return true;
    if (!node.onException || (node.onException.kind !== 'catch' && !this.guarded.has(node.routine))) return false;
    if (node.kind !== 'builtin' || !this.files.printsOnConsole(node.call)) return mayFault(node);
    return node.call.args.flatMap(subexpressionsOf).some(operationMayFault);
  }

  raises(node: FlowNode): boolean {
    return this.raisesItself(node) || this.callsOneOf(node, this.raising);
  }

  /** Whether a node can end its routine's call other than by a return. */
  leavesAbruptly(node: FlowNode): boolean {
    if (node.kind === 'jump') return node.target.routine !== node.routine;
    if (this.halts(node) || (node.onException?.kind === 'unwind' && this.raises(node))) return true;
    return node.kind === 'call' && this.calls.landingsOf(node).length > 0;
  }

  /** The nodes of the same routine that can run next. A way out of the routine leads to its exit. */
  successorsOf(node: FlowNode): FlowNode[] {
    const { exit } = this.program.graphs[node.routine.id];
    const { shutdown } = this.program;
    if (node.kind === 'unwind') return [exit];
    const successors = normalSuccessorsOf(node);
    if (node.kind === 'call') successors.push(...this.calls.landingsOf(node));
    for (let at = 0; at < successors.length; at++) if (successors[at].routine !== node.routine) successors[at] = exit;
    if (this.halts(node)) successors.push(node.routine === shutdown.routine && node.id < shutdown.id ? shutdown : exit);
    if (node.onException && this.raises(node)) successors.push(node.onException);
    return successors;
  }

  private halts(node: FlowNode): boolean {
    return node.kind === 'halt' || this.callsOneOf(node, this.halting);
  }

  private callsOneOf(node: FlowNode, routines: ReadonlySet<Routine>): boolean {
    return (
      routines.size > 0 && node.kind === 'call' && this.calls.calleesOf(node).some((callee) => routines.has(callee))
    );
  }

  /** The routines of the nodes, and those that reach them by calls that pass the exit on. */
  private withCallers(nodes: readonly FlowNode[], passesOn: (call: FlowNode) => boolean): Set<Routine> {
    const routines = new Set(nodes.map(({ routine }) => routine));
    for (const routine of routines) {
      for (const call of this.calls.callersOf(routine)) if (passesOn(call)) routines.add(call.routine);
    }
    return routines;
  }
}

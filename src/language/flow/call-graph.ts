/**
 * Which routine can call which. A call of a procedural value can reach every routine whose value the program takes
 * and whose heading has the same form. A virtual call can reach the routines in its dispatch table.
 */

import { type Expression, hasSubexpression, operandsOf } from '../semantics/expression.ts';
import type { Routine } from '../semantics/symbols.ts';
import type { Signature } from '../types/types.ts';
import { components, isCyclic } from './digraph.ts';
import { successorsOf } from './edges.ts';
import { expressionsOf } from './effects.ts';
import type { CallNode, FlowNode, FlowProgram } from './graph.ts';
import { nodesWhere } from './per-graph.ts';

export class CallGraph {
  /** Routines that call one another, each group after all those that it calls. */
  readonly groups: readonly (readonly Routine[])[];
  /** The routines that a procedural value can be. */
  readonly takenAsValues: readonly Routine[];
  private readonly calls: CallNode[][];
  private readonly callers: CallNode[][];
  private readonly recursive = new Set<Routine>();
  /** The labels outside a routine that a call of it can end by going to. */
  private readonly escapes = new Map<Routine, Set<FlowNode>>();

  constructor(program: FlowProgram) {
    const { routines } = program.checked;
    this.takenAsValues = routinesTakenAsValues(program);
    this.calls = program.graphs.map(({ nodes }) => nodes.filter((node) => node.kind === 'call'));
    this.callers = routines.map(() => []);
    for (const call of this.calls.flat()) for (const { id } of this.calleesOf(call)) this.callers[id].push(call);

    const graph = this.calls.map((calls) => calls.flatMap((call) => this.calleesOf(call).map(({ id }) => id)));
    const groups = components(graph);
    this.groups = groups.map((group) => group.map((id) => routines[id]));
    for (const id of groups.filter((group) => isCyclic(graph, group)).flat()) this.recursive.add(routines[id]);

    for (const node of program.nodes) {
      if (node.kind === 'jump' && node.target.routine !== node.routine) this.addEscape(node.routine, node.target);
    }
  }

  calleesOf({ call }: CallNode): readonly Routine[] {
    if (call.callee.kind === 'routine') return [call.callee.routine];
    if (call.dispatch) return call.dispatch.targets;
    return this.takenAsValues.filter(({ signature }) => haveSameForm(signature, call.signature));
  }

  callsIn(routine: Routine): readonly CallNode[] {
    return this.calls[routine.id];
  }

  callersOf(routine: Routine): readonly CallNode[] {
    return this.callers[routine.id];
  }

  /** A routine, and all that its calls can lead to. */
  reachableFrom(root: Routine): Set<Routine> {
    const reached = new Set([root]);
    for (const routine of reached) {
      for (const call of this.callsIn(routine)) for (const callee of this.calleesOf(call)) reached.add(callee);
    }
    return reached;
  }

  /** Whether two of its frames can be on the stack at once. */
  isRecursive(routine: Routine): boolean {
    return this.recursive.has(routine);
  }

  /** The labels that a `goto` inside the call can leave it for: the caller's own, and those further out. */
  landingsOf(call: CallNode): FlowNode[] {
    if (this.escapes.size === 0) return [];
    return [...new Set(this.calleesOf(call).flatMap((callee) => [...(this.escapes.get(callee) ?? [])]))];
  }

  /** The nodes of the same routine that can run next, also by a `goto` out of a callee. */
  successorsOf(node: FlowNode): FlowNode[] {
    const landings = node.kind === 'call' ? this.landingsOf(node) : [];
    return [...successorsOf(node), ...landings.filter(({ routine }) => routine === node.routine)];
  }

  private addEscape(from: Routine, label: FlowNode): void {
    const pending = [from];
    for (const routine of pending) {
      // Only a recursive routine can be left for its own label, in an older frame, through a procedural parameter.
      const stopsHere = routine === label.routine && !(this.isRecursive(routine) && this.takenAsValues.length > 0);
      const labels = this.escapes.get(routine) ?? new Set();
      if (stopsHere || labels.has(label)) continue;
      this.escapes.set(routine, labels.add(label));
      for (const call of this.callersOf(routine)) pending.push(call.routine);
    }
  }
}

const nodesThatMayTakeRoutine = nodesWhere(mayTakeRoutine);

function routinesTakenAsValues(program: FlowProgram): Routine[] {
  const taken = new Set<Routine>();
  const pending: Expression[] = [];
  for (const node of nodesThatMayTakeRoutine(program)) pending.push(...expressionsOf(node));
  for (const { initial } of program.variables) if (initial) pending.push(initial);
  for (let it = pending.pop(); it; it = pending.pop()) {
    if (it.kind === 'routine') taken.add(it.routine);
    for (const operand of it.kind === 'call' && it.callee.kind === 'routine' ? it.args : operandsOf(it))
      pending.push(operand);
  }
  return [...taken];
}

function mayTakeRoutine(node: FlowNode): boolean {
  const isDirectCall = node.kind === 'call' && node.call.callee.kind === 'routine';
  return hasSubexpression(isDirectCall ? node.call.args : expressionsOf(node), isRoutine);
}

function isRoutine({ kind }: Expression): boolean {
  return kind === 'routine';
}

function haveSameForm(a: Signature, b: Signature): boolean {
  return a.parameters.length === b.parameters.length && (a.result === undefined) === (b.result === undefined);
}

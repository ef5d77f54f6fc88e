/**
 * Which of a routine's variables every path to a node has assigned. Reading those needs no look at the shadow, and
 * that is nearly every read. A variable that only a callee assigns, through `var`, is not found, and is checked.
 */

import { successorsOf } from '../../language/flow/edges.ts';
import { variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { isInterface } from '../../language/types/types.ts';
import { isStatic } from '../layout.ts';
import { isManaged } from '../memory/values.ts';
import type { WalkerContext } from './context.ts';

interface Solution {
  readonly bits: ReadonlyMap<Variable, bigint>;
  /** Before each node that can be reached. */
  readonly assigned: ReadonlyMap<FlowNode, bigint>;
}

export class DefiniteAssignments {
  private readonly solutions = new Map<Routine, Solution>();
  private readonly farTargets: readonly FlowNode[];

  constructor(
    private readonly program: FlowProgram,
    private readonly skips: ReadonlyMap<FlowNode, FlowNode>,
  ) {
    const jumps = program.nodes.filter((node) => node.kind === 'jump');
    this.farTargets = jumps.filter(({ routine, target }) => target.routine !== routine).map(({ target }) => target);
  }

  holdsAt(node: FlowNode, variable: Variable): boolean {
    if (variable.role === 'parameter' || variable.role === 'temporary' || variable.initial) return true;
    if (variable.owner !== node.routine) return false;
    const solution = this.solutions.get(node.routine) ?? this.solve(this.program.graphs[node.routine.id]);
    this.solutions.set(node.routine, solution);
    return ((solution.assigned.get(node) ?? 0n) & (solution.bits.get(variable) ?? 0n)) !== 0n;
  }

  private solve({ routine, entry, frame }: RoutineGraph): Solution {
    const locals = frame.filter(({ role }) => role === 'declared' || role === 'result');
    const bits = new Map(locals.map((variable, index) => [variable, 1n << BigInt(index)]));
    const pending = new Set([entry, ...this.farTargets.filter((target) => target.routine === routine)]);
    const assigned = new Map(Array.from(pending, (node) => [node, 0n]));
    for (const node of pending) {
      pending.delete(node);
      const bypass = this.skips.get(node);
      const before = assigned.get(node) ?? 0n;
      let after = before;
      for (const target of bypass ? [] : targetsOf(node)) {
        if (target.kind === 'variable') after |= bits.get(target.variable) ?? 0n;
      }
      for (const next of bypass ? [bypass] : successorsOf(node)) {
        const met = (assigned.get(next) ?? -1n) & (next === node.onException ? before : after);
        if (met !== assigned.get(next)) pending.add(next);
        assigned.set(next, met);
      }
    }
    return { bits, assigned };
  }
}

function targetsOf(node: FlowNode): readonly Expression[] {
  if (node.kind === 'assign') return [node.target];
  if (node.kind !== 'builtin') return [];
  // Under `{$I-}` a `read` that fails goes on without assigning.
  const { args, passing, shape } = node.call;
  return shape.ioChecks ? args.filter((_, index) => passing[index] === 'out') : [];
}

/** False where reading the place can never deserve a notice. */
export function mayBeUnassigned(context: Pick<WalkerContext, 'isAssigned'>, place: Expression): boolean {
  if (isManaged(place.type) || isInterface(place.type) || place.kind === 'buffer') return false;
  if (place.kind === 'element' && place.base.type.kind === 'dynamicArray') return false;
  const variable = variableOf(place);
  if (!variable || variable.byReference) return true;
  return !isStatic(variable) && !(place.kind === 'variable' && context.isAssigned(variable));
}

/** Where a breakpoint on a routine stops: at the first step of each call. */

import { UsageError } from '../../base/errors.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { suggestion } from '../../language/semantics/unknown-names.ts';

function hasName(routine: Routine | undefined, path: readonly string[]): boolean {
  if (path.length === 0) return true;
  return routine?.name.toLowerCase() === path.at(-1) && hasName(routine?.parent, path.slice(0, -1));
}

/** Every routine of that name, overloads included. `outer.inner` names a nested one. */
export function graphsNamed(program: FlowProgram, name: string): RoutineGraph[] {
  const path = name.toLowerCase().split('.');
  return program.graphs.filter(({ routine }) => hasName(routine, path));
}

export function unknownRoutine(program: FlowProgram, name: string): UsageError {
  const names = program.graphs.map(({ routine }) => routine.name);
  return new UsageError(`there is no routine ${name}${suggestion(name.toLowerCase(), names)}`);
}

export interface FirstStep {
  readonly node: FlowNode;
  /** The time from the call to the step, which tells it from later passes of a loop that starts the routine. */
  readonly delay: number;
}

export function firstStepOf(graph: RoutineGraph, skips?: ReadonlyMap<FlowNode, FlowNode>): FirstStep | undefined {
  let node: FlowNode | undefined = graph.entry;
  let delay = 1;
  for (let count = 0; node && count < graph.nodes.length; count++) {
    const skipTo: FlowNode | undefined = skips?.get(node);
    if (node.beginsStep && !skipTo) return { node, delay };
    delay += node.kind === 'call' && !skipTo ? Infinity : 1;
    node = skipTo ?? ('next' in node ? node.next : undefined);
  }
  return undefined;
}

/** Where a breakpoint on a routine stops: at the first step of each call. */

import { enclosingRoutines } from '../../analysis/dependence/memory/escape.ts';
import { UsageError } from '../../base/errors.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../language/flow/graph.ts';
import { withoutTypeArguments } from '../../language/flow/location.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { suggestion } from '../../language/semantics/unknown-names.ts';
import { isInLibrary } from '../../runtime/user-frames.ts';

/** The unit or the program that a routine is declared in. */
function moduleOf({ checked }: FlowProgram, { span }: Routine): Routine {
  const code = [...checked.initializations, checked.main];
  return code.find(({ end }) => end.file.path === span.file.path) ?? checked.main;
}

/** Such as `.Stock.Outer.Inner`. */
function fullNameOf(program: FlowProgram, routine: Routine): string {
  const names = [routine, ...enclosingRoutines(routine), moduleOf(program, routine)].map(({ name }) => name);
  return `.${names.reverse().join('.')}`;
}

/** Every routine of that name, overloads included. Its unit, class or enclosing routine may come first: `outer.inner`. */
export function graphsNamed(program: FlowProgram, name: string): RoutineGraph[] {
  const suffix = `.${name.toLowerCase()}`;
  return program.graphs.filter((graph) => {
    const full = fullNameOf(program, graph.routine).toLowerCase();
    // `TStack.Push` means that method of every specialisation, such as `TStack<integer>.Push`.
    return !isInLibrary(graph) && [full, withoutTypeArguments(full)].some((it) => it.endsWith(suffix));
  });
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

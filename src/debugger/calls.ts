/** A call that is under way, as text: `gcd(48, 18)`. */

import { addressedPlace, enclosingRoutines } from '../analysis/dependence/memory/escape.ts';
import { effectsOf, isWritable, partsOf, variableOf } from '../language/flow/effects.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { Execution } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import { briefPointer } from './heap/nodes.ts';
import { orProblem } from './problem.ts';
import { typedValueOfVariable } from './typed-value.ts';

const ARGUMENT_ROOM = 12;

const changeable = new WeakMap<Routine, ReadonlySet<Variable>>();

/** The parameters whose value may no longer be the argument that was passed. */
export function changeableParameters(program: FlowProgram, routine: Routine): ReadonlySet<Variable> {
  const known = routine.parameters.length === 0 ? new Set<Variable>() : changeable.get(routine);
  if (known) return known;
  const nodes = program.graphs
    .filter((graph) => graph.routine === routine || enclosingRoutines(graph.routine).includes(routine))
    .flatMap((graph) => graph.nodes);
  const places = nodes.flatMap((node) => [
    ...effectsOf(node).writes,
    ...(node.kind === 'bind' ? [node.place] : []),
    ...partsOf(node).flatMap((part) => addressedPlace(part) ?? []),
  ]);
  const written = new Set(places.map(variableOf));
  const found = new Set(
    writtenParameters(routine).filter((it) => written.has(it) || (it.passing && isWritable(it.passing))),
  );
  changeable.set(routine, found);
  return found;
}

/** A method's `Self` is no argument to the user. */
export function writtenParameters({ memberOf, parameters }: Routine): readonly Variable[] {
  const own = memberOf && parameters[0]?.name === 'Self' ? parameters.slice(1) : parameters;
  // The capacity of an open string is in no heading.
  return own.filter(({ span }) => span);
}

/** The present value of each parameter of the call at a depth. One that cannot be read is `?`. */
export function formatArguments(execution: Execution, routine: Routine, depth: number): string[] {
  const options = { room: ARGUMENT_ROOM, encoding: routine.span.file.encoding };
  return writtenParameters(routine).map((parameter) =>
    orProblem(
      () => {
        const typed = typedValueOfVariable(execution, parameter, depth);
        const { inspector } = execution;
        return (
          briefPointer(inspector, options.encoding, typed) ?? formatValue(inspector, typed.value, typed.type, options)
        );
      },
      () => '?',
    ),
  );
}

export function formatCallWith(routine: Routine, values: readonly string[]): string {
  return values.length === 0 ? routine.name : `${routine.name}(${values.join(', ')})`;
}

/** Without a look at the past, a parameter that the routine may have changed is shown as `a now 6`. */
export function formatCall(
  program: FlowProgram,
  execution: Execution,
  depth: number,
  isShown: (parameter: Variable) => boolean = () => true,
): string {
  const { routine } = execution.frame(depth);
  const changed = changeableParameters(program, routine);
  const values = formatArguments(execution, routine, depth).map((value, index) => {
    const parameter = writtenParameters(routine)[index];
    if (!isShown(parameter)) return '?';
    return changed.has(parameter) ? `${parameter.name} now ${value}` : value;
  });
  return formatCallWith(routine, values);
}

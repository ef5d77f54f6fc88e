/** A call that is under way, with the present values of its parameters: `gcd(18, 12)`. */

import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { Execution } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import { orProblem } from './problem.ts';
import { typedValueOfVariable } from './typed-value.ts';

const ARGUMENT_ROOM = 12;

export function formatCall(
  execution: Execution,
  routine: Routine,
  depth: number,
  isShown: (parameter: Variable) => boolean = () => true,
): string {
  const options = { room: ARGUMENT_ROOM, encoding: routine.span.file.encoding };
  const values = routine.parameters.map((parameter) =>
    orProblem(
      () => {
        if (!isShown(parameter)) return '?';
        const { value, type } = typedValueOfVariable(execution, parameter, depth);
        return formatValue(execution.inspector, value, type, options);
      },
      () => '?',
    ),
  );
  return values.length === 0 ? routine.name : `${routine.name}(${values.join(', ')})`;
}

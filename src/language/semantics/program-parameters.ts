/** The variables that an ISO program names in its heading, as `log` is in `program p(output, log)`. */

import type { CheckedProgram, Variable } from './symbols.ts';

/** In order, without `input` and `output`. In other modes the names mean nothing. */
export function programParameters({ mode, parsed: [{ tree }], main }: CheckedProgram): Variable[] {
  if (mode !== 'iso' || tree.kind !== 'program') return [];
  const names = tree.heading?.parameters.filter(({ key }) => key !== 'input' && key !== 'output') ?? [];
  return names.flatMap(({ key }) => main.locals.find(({ name }) => name.toLowerCase() === key) ?? []);
}

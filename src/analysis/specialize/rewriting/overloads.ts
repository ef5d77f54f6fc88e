/** The routines whose calls could come to mean another routine if their arguments changed. Any method might. */

import type { CheckedProgram, Routine } from '../../../language/semantics/symbols.ts';

export function overloadedRoutines({ routines }: CheckedProgram): Set<Routine> {
  const counts = new Map<string, number>();
  const keyOf = ({ name, parent }: Routine): string => `${parent?.id} ${name.toLowerCase()}`;
  const callable = routines.filter(({ declarations }) => declarations.length > 0);
  for (const routine of callable) counts.set(keyOf(routine), (counts.get(keyOf(routine)) ?? 0) + 1);
  const isMarked = ({ declarations, memberOf }: Routine): boolean =>
    memberOf !== undefined ||
    declarations.some(
      ({ heading }) => heading.routineKind === 'operator' || heading.directives.some(({ key }) => key === 'overload'),
    );
  return new Set(callable.filter((routine) => isMarked(routine) || counts.get(keyOf(routine)) !== 1));
}

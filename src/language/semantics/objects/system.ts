/** The names of `system` that the checker itself needs in order to check classes. */

import type { Span } from '../../../base/source.ts';
import type { ClassType, Type } from '../../types/types.ts';
import type { Compilation } from '../compilation.ts';
import type { RoutineEntity } from '../entities.ts';
import { fail } from '../mistakes.ts';

interface InCompilation {
  readonly compilation: Compilation;
}

export function systemType({ compilation }: InCompilation, key: string): Type | undefined {
  const [entity] = compilation.library.unit('system')?.own(key) ?? [];
  return entity?.kind === 'type' ? entity.type : undefined;
}

export function systemRoutine({ compilation }: InCompilation, key: string): RoutineEntity | undefined {
  const [entity] = compilation.library.unit('system')?.own(key) ?? [];
  return entity?.kind === 'routine' ? entity : undefined;
}

/** Only text that is typed at the prompt can ask for a type that the program has been given no reason to load. */
export function neededType(context: InCompilation, name: string, span: Span): Type {
  return systemType(context, name.toLowerCase()) ?? fail(span, `the program never uses '${name}'`);
}

export function rootClass(context: InCompilation, span: Span): ClassType {
  return neededType(context, 'TObject', span) as ClassType;
}

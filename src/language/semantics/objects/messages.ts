/** Methods with the directive `message`. `TObject.Dispatch` finds them in a list, which the checker fills in. */

import type { Span } from '../../../base/source.ts';
import type { DynamicArrayType, RecordType } from '../../types/types.ts';
import type { Compilation } from '../compilation.ts';
import { isMethod } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { constant, routineValueOf } from '../expressions/build.ts';
import { registryOf } from './structure.ts';

export function listMessageHandlers(compilation: Compilation, span: Span): void {
  const [list] = compilation.library.unit('system')?.own('__handlers') ?? [];
  if (list?.kind !== 'variable') return;
  const type = list.variable.type as DynamicArrayType;
  const entry = type.element as RecordType;
  const elements = [...registryOf({ compilation }).structures.values()].flatMap(({ table, descriptor }) =>
    table
      .entities()
      .filter(isMethod)
      .flatMap((entity): Expression[] => {
        const { message } = entity.method;
        if (!message || !descriptor || entity.kind !== 'routine') return [];
        const [owner, number, text, handler] = entry.fields;
        const isText = message.type.kind !== 'integer';
        const key = message.type.kind === 'char' ? String.fromCharCode(Number(message.value)) : message.value;
        const fields = [
          { field: owner, value: constant(descriptor.id, owner.type, span) },
          { field: isText ? text : number, value: constant(key, isText ? text.type : number.type, span) },
          { field: handler, value: routineValueOf(entity.routine, span) },
        ];
        return [{ kind: 'record', fields, type: entry, span }];
      }),
  );
  Object.assign(list.variable, { initial: { kind: 'array', elements, type, span } });
}

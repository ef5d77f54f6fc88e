/** Makes a `TVarRec` of each value that is passed in an `array of const` to one of the program's routines. */

import { PRIMITIVES } from '../../library/primitives.ts';
import { isIndirect, TAGS, type Tag } from '../../library/tagged-values.ts';
import { INT64 } from '../../types/standard-types.ts';
import type { PointerType, RecordType, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { Expression, FieldUse } from '../expression.ts';
import { registryOf } from '../objects/structure.ts';
import { systemType } from '../objects/system.ts';
import { constant, converted } from './build.ts';
import { builtinCall } from './builtin-calls.ts';
import { tagOf } from './compatibility.ts';

export function taggedValueType({ compilation }: CheckContext): Type {
  const [entity] = compilation.library.unit('system')?.own('tvarrec') ?? [];
  if (entity?.kind !== 'type') throw new Error('the library has no TVarRec');
  return entity.type;
}

/** The value is known to have a tag. */
export function tagged(context: CheckContext, value: Expression, type: RecordType): Expression {
  const { span } = value;
  const tag = tagOf(value) as Tag;
  const ordinal = TAGS.indexOf(tag);
  const field = type.fields[ordinal + 1];
  const held = isIndirect(tag)
    ? builtinCall(
        context,
        PRIMITIVES.box,
        [converted(value, (field.type as PointerType).target, 'none')],
        span,
        field.type,
      )
    : converted(value, field.type, 'none');
  const fields = [
    { field: type.fields[0], value: constant(ordinal, INT64, span) },
    { field, value: held },
  ];
  return { kind: 'record', fields, type, span };
}

/** The fields `VObject` and `VClass` are declared as pointers, so that a program with no classes needs none. */
export function taggedObject(context: CheckContext, use: FieldUse): Expression {
  const root = systemType(context, 'tobject');
  const { name } = use.field;
  if (root?.kind !== 'class' || (name !== 'VObject' && name !== 'VClass')) return use;
  return converted(use, name === 'VObject' ? root : registryOf(context).metaclassOf(root), 'none');
}

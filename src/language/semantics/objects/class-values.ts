/** Classes and interfaces as values, and the operators `is` and `as`. */

import type { Bytes, Span } from '../../../base/source.ts';
import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN, INT64 } from '../../types/standard-types.ts';
import {
  type ArrayType,
  type ClassType,
  isMetaclass,
  isString,
  type RecordType,
  type Type,
} from '../../types/types.ts';
import { bytesOfGuid } from '../../values/guid.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { constant, stringConstant } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { fail, quote } from '../mistakes.ts';
import { registryOf } from './structure.ts';
import { neededType } from './system.ts';

/** A class that is only tested for, and so may never have an instance. */
export function classConstant(context: CheckContext, type: ClassType, span: Span): Expression {
  return constant(type.id, registryOf(context).metaclassOf(type), span);
}

/** A class that the program may make instances of. */
export function classValue(context: CheckContext, type: ClassType, span: Span): Expression {
  registryOf(context).live.add(type);
  return classConstant(context, type, span);
}

/** An interface's name, as a value, is its `TGuid` or, for one that is not counted, the text that identifies it. */
export function interfaceValue(
  context: CheckContext,
  { guid = '', isCounted }: ClassType,
  span: Span,
  hint?: Type,
): Expression {
  return !isCounted && hint && isString(hint)
    ? stringConstant(guid, span)
    : guidValue(context, bytesOfGuid(guid), span);
}

export function guidValue(context: CheckContext, guid: Bytes, span: Span): Expression {
  const type = neededType(context, 'TGuid', span) as RecordType;
  const bytes = Buffer.from(guid, 'latin1');
  const fields = type.fields.slice(0, 4).map((field) => {
    if (field.type.kind !== 'array') {
      return { field, value: constant(bytes.readUIntLE(field.offset, field.type.size), field.type, span) };
    }
    const { element } = field.type as ArrayType;
    const elements = [...bytes.subarray(field.offset)].map((byte) => constant(byte, element, span));
    return { field, value: { kind: 'array', elements, type: field.type, span } as const };
  });
  return { kind: 'record', fields, type, span };
}

export function classOperation(
  context: CheckContext,
  operator: 'is' | 'as',
  object: Expression,
  node: syntax.Expression,
  span: Span,
): Expression {
  if (object.type.kind !== 'class') {
    fail(object.span, `'${operator}' needs an object, but ${quote(object.span)} is ${describeValue(object)}`);
  }
  const named = context.resolve(node);
  const isClass = named.kind === 'typeName' && named.type.kind === 'class';
  const wanted = isClass ? classConstant(context, named.type as ClassType, node.span) : context.value(node);
  if (!isMetaclass(wanted.type)) fail(node.span, `${quote(node.span)} is not a class or an interface`);
  if (operator === 'is') return builtinCall(context, OBJECT_PRIMITIVES.isInstance, [object, wanted], span, BOOLEAN);
  return builtinCall(
    context,
    OBJECT_PRIMITIVES.cast,
    [object, wanted],
    span,
    wanted.type.metaclass.root ?? object.type,
  );
}

/**
 * `TRing(shape).Name` trusts the cast, and under fpc goes wrong in silence if it is false. A class that adds no fields
 * is exempt: programs declare such a one in order to reach protected members.
 */
export function watchedCast(context: CheckContext, value: Expression, name: syntax.Identifier): Expression {
  const { type, span } = value;
  if (value.kind !== 'conversion' || type.kind !== 'class' || type.form !== 'class' || span.file.isLibrary)
    return value;
  const { operand } = value;
  if (
    operand.type.kind !== 'class' ||
    type.instance.fields.length <= operand.type.instance.fields.length ||
    context.placement.typed
  )
    return value;
  const field = context.compilation.fields.get(type.instance)?.get(name.key)?.field;
  const end = constant(field ? field.offset + field.type.size : 0, INT64, span);
  const args = [operand, classConstant(context, type, span), stringConstant(name.name, span), end];
  return builtinCall(context, OBJECT_PRIMITIVES.uncheckedCast, args, span, type);
}

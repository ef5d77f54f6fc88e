/** Intrinsics on pointers and other references. */

import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import { BOOLEAN, INT64, POINTER, pointerTo, UNTYPED } from '../../types/standard-types.ts';
import { isReference, type Type } from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';
import type { CheckContext } from '../context.ts';
import { tagsFor } from '../declarations/variant-tags.ts';
import type { Expression, Place } from '../expression.ts';
import { addressOf } from '../expressions/addresses.ts';
import { bitField, bitTarget } from '../expressions/bit-fields.ts';
import { binary, constant, converted } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { coerce } from '../expressions/coercion.ts';
import { dereference } from '../expressions/selectors.ts';
import { zeroOf } from '../expressions/zero.ts';
import { fail, unbroken } from '../mistakes.ts';
import { codeOf } from '../objects/method-pointers.ts';
import { registryOf } from '../objects/structure.ts';
import type { Effect } from '../resolved.ts';
import type { Action } from '../statement.ts';
import {
  argumentsOf,
  assignment,
  type Intrinsic,
  type IntrinsicCall,
  onlyArgument,
  perform,
  simple,
  wrongArgument,
} from './intrinsic.ts';
import { disposeObject, newObject, objectBehind } from './objects.ts';

function isTypedPointer(type: Type): boolean {
  return type.kind === 'pointer' && unbroken(type.target) !== UNTYPED;
}

/** ISO's tags after the pointer say which variant is meant. The whole record is allocated all the same. */
function checkTags({ context, args }: IntrinsicCall): void {
  for (const tag of args.slice(1)) context.constant(tag);
}

/** In ISO mode, `new` also stores them in the record's tag fields. */
function tagAssignments({ context, args }: IntrinsicCall, pointer: Expression): Action[] {
  const record = dereference(pointer, pointer.span);
  if (context.scope.module.parsed.mode !== 'iso' || objectBehind(pointer.type)) return [];
  const values = args.slice(1).map((tag) => context.constant(tag));
  const fields = tagsFor(
    record.type,
    values.map(({ value }) => value as Integer),
  );
  return fields.flatMap((field, index) => {
    if (!field) return [];
    const bits = bitField(record, field, record.span);
    const tag: Place = bits
      ? bitTarget(bits)
      : { kind: 'field', base: record, field, type: field.type, span: record.span };
    return assignment(tag, coerce(context, values[index], field.type, `the tag '${field.name}'`));
  });
}

function allocate(call: IntrinsicCall): Expression | Effect {
  const { context, span } = call;
  const [node] = argumentsOf(call, 1, Infinity);
  const created = (type: Type): Expression => {
    const descriptor = objectBehind(type);
    if (descriptor && call.args.length > 1) return newObject(call, type, descriptor);
    checkTags(call);
    return builtinCall(context, PRIMITIVES.allocate, [], span, type);
  };
  const named = node.kind === 'identifier' || node.kind === 'field' ? context.resolve(node) : undefined;
  if (named?.kind === 'typeName' && isTypedPointer(named.type)) return created(named.type);
  const target = context.place(node);
  if (!isTypedPointer(target.type)) wrongArgument(call, target, 'a variable that points to some type');
  return simple(assignment(target, created(target.type)), ...tagAssignments(call, target));
}

function dispose(call: IntrinsicCall): Effect {
  const pointer = call.value(argumentsOf(call, 1, Infinity)[0]);
  const descriptor = objectBehind(pointer.type);
  if (descriptor && call.args.length > 1) return disposeObject(call, pointer, descriptor);
  checkTags(call);
  if (pointer.type.kind !== 'pointer') wrongArgument(call, pointer, 'a pointer');
  return simple(perform(call, PRIMITIVES.dispose, [pointer]));
}

function assigned(call: IntrinsicCall): Expression {
  const [node] = argumentsOf(call, 1);
  const resolved = call.context.resolve(node);
  const value = codeOf('type' in resolved && resolved.kind !== 'typeName' ? resolved : call.value(node));
  const { type } = value;
  if (!isReference(type)) wrongArgument(call, value, 'a pointer');
  return binary('<>', [value, constant(0, type, call.span)], BOOLEAN, call.span);
}

function address(call: IntrinsicCall): Expression {
  const [node] = argumentsOf(call, 1);
  const operand = node.kind === 'formatted' ? node.value : node;
  return addressOf(call.context, { kind: 'unary', operator: '@', operand, span: call.span });
}

/** `initialize` and `finalize` empty a string, a dynamic array or an interface, and run a record's management operator. */
function empty(operation: 'initialize' | 'finalize'): Intrinsic {
  return (call) => {
    const target = call.context.place(argumentsOf(call, 1, 2)[0]);
    const { type, span } = target;
    if (type.kind === 'record' || type.kind === 'array') {
      const hasOperators = registryOf(call.context).managers.size > 0;
      return hasOperators ? simple(perform(call, OBJECT_PRIMITIVES[operation], [target], ['var'])) : simple();
    }
    return isManagedType(call.context, type) ? simple(assignment(target, zeroOf(type, span))) : simple();
  };
}

/** `InitializeArray(p, TypeInfo(T), count)`, with the type written at the call and a constant count. */
function overArray(operation: 'initialize' | 'finalize'): Intrinsic {
  return (call) => {
    const { context, span } = call;
    const [address, info, count] = argumentsOf(call, 3);
    const named = info.kind === 'call' && info.args.length === 1 ? context.resolve(info.args[0]) : undefined;
    if (!named || !('type' in named))
      fail(info.span, `'${call.name}' needs its type written here, as in TypeInfo(TItem)`);
    const [element, length] = [named.type, Number(context.constant(count).value)];
    const type: Type = {
      kind: 'array',
      index: { ...INT64, low: 0, high: length - 1 },
      element,
      size: length * element.size,
      alignment: element.alignment,
    };
    const pointer = converted(context.valueAs(address, POINTER, 'the address'), pointerTo(type), 'none');
    return simple(perform(call, OBJECT_PRIMITIVES[operation], [{ kind: 'dereference', pointer, type, span }], ['var']));
  };
}

function isManagedType(context: CheckContext, type: Type): boolean {
  if (type.kind === 'array') return isManagedType(context, type.element);
  if (type.kind === 'class') return type.isCounted === true;
  if (type.kind !== 'record') return type.kind === 'longString' || type.kind === 'dynamicArray';
  return registryOf(context).managers.has(type) || type.fields.some((field) => isManagedType(context, field.type));
}

function isManaged(call: IntrinsicCall): Expression {
  const [node] = argumentsOf(call, 1);
  const named = call.context.resolve(node);
  const { type } = 'type' in named ? named : call.value(node);
  return constant(Number(isManagedType(call.context, type)), BOOLEAN, call.span);
}

export const POINTER_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  New: allocate,
  Dispose: dispose,
  Assigned: assigned,
  Addr: address,
  Aligned: onlyArgument,
  Unaligned: onlyArgument,
  Initialize: empty('initialize'),
  Finalize: empty('finalize'),
  InitializeArray: overArray('initialize'),
  FinalizeArray: overArray('finalize'),
  IsManagedType: isManaged,
};

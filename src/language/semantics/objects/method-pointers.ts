/** Method pointers (`of object`). One is a record of a routine and the `Self` to call it with. */

import type { Span } from '../../../base/source.ts';
import { POINTER, pointerTo } from '../../types/standard-types.ts';
import { isMetaclass, type RecordType, type Signature, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { MethodEntity, Slot } from '../entities.ts';
import { type Call, type Expression, isPlace } from '../expression.ts';
import { converted, routineType, routineValueOf } from '../expressions/build.ts';
import { fail, quote } from '../mistakes.ts';
import { adapter } from './adapters.ts';
import { fieldOfObject, tableEntry } from './dispatch.ts';
import { selfOf } from './method-calls.ts';

export function methodPointerType(method: Signature, name?: string): RecordType {
  const self = { name: 'Self', passing: 'value', type: POINTER } as const;
  const code = routineType({ parameters: [self, ...method.parameters], result: method.result }, false);
  const fields = [
    { name: 'Code', type: code, offset: 0 },
    { name: 'Data', type: POINTER, offset: 8 },
  ];
  return { kind: 'record', name, fields, method, size: 16, alignment: 8 };
}

export function isMethodPointer(type: Type): type is RecordType & { readonly method: Signature } {
  return type.kind === 'record' && type.method !== undefined;
}

/** The routine in a method pointer. Any other value stays as it is. */
export function codeOf(value: Expression): Expression {
  return isMethodPointer(value.type) ? fieldOfObject(value, value.type.fields[0]) : value;
}

/** `@shape.Draw`. With no object, as in `@TShape.Draw`, it is the routine alone. */
export function methodValue(context: CheckContext, entity: MethodEntity, span: Span): Expression {
  const { receiver, method } = entity;
  const hasSelf = method.self && receiver && (receiver.value || isMetaclass(method.self.type));
  const self = hasSelf && selfOf(context, entity, receiver, span);
  const isVirtual = self && method.slot && !receiver.isInherited;
  if (!isVirtual && entity.kind === 'abstract') fail(span, `${entity.name} is abstract, so it has no address`);
  const code = entity.kind === 'routine' && !isVirtual ? routineValueOf(entity.routine, span) : undefined;
  if (!self) return code as Expression;
  if (method.self?.passing === 'var') return byAddress(context, entity, self, span);
  return methodPointer(
    entity,
    code ?? tableEntry(method.slot as Slot, self, span),
    converted(self, POINTER, 'none'),
    span,
  );
}

function methodPointer({ heading }: MethodEntity, code: Expression, data: Expression, span: Span): Expression {
  const type = methodPointerType(heading);
  return {
    kind: 'record',
    fields: type.fields.map((field, index) => ({ field, value: index === 0 ? code : data })),
    type,
    span,
  };
}

/** The method of a record or an `object` takes a place, and a method pointer holds its address. */
function byAddress(context: CheckContext, entity: MethodEntity, self: Expression, span: Span): Expression {
  if (!isPlace(self)) fail(self.span, `${quote(self.span)} is not a variable, so no method pointer can refer to it`);
  const { type } = self;
  const routine = adapter(context, entity, pointerTo(type), (_, pointer) => ({
    kind: 'dereference',
    pointer,
    type,
    span: pointer.span,
  }));
  return methodPointer(
    entity,
    routineValueOf(routine, span),
    { kind: 'address', place: self, type: POINTER, span },
    span,
  );
}

/** A call whose callee is a method pointer, as a call of its routine. */
export function throughMethodPointer(call: Call): Call {
  const { callee } = call;
  if (!isMethodPointer(callee.type)) return call;
  const [code, data] = callee.type.fields.map((field) => fieldOfObject(callee, field));
  const signature = code.type.kind === 'routine' ? code.type.signature : call.signature;
  return { ...call, callee: code, signature, args: [data, ...call.args] };
}

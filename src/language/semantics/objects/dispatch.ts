/** Where an object keeps its class, and how a virtual call finds its routine by that. */

import type { Span } from '../../../base/source.ts';
import type { ArrayType, Field, RecordType } from '../../types/types.ts';
import type { Call, Dispatch, Expression, FieldUse } from '../expression.ts';

/** The record that holds an object's fields: the value itself, unless it is a reference. */
export function instanceOf(object: Expression): Expression {
  const { type, span } = object;
  return type.kind === 'class' ? { kind: 'dereference', pointer: object, type: type.instance, span } : object;
}

export function fieldOfObject(object: Expression, field: Field, span: Span = object.span): FieldUse {
  return { kind: 'field', base: instanceOf(object), field, type: field.type, span };
}

/** The class at run time of an object, or of what an interface refers to. A class reference is its own. */
export function classOf(value: Expression): Expression {
  if (value.type.kind === 'enumeration') return value;
  const { classField } = instanceOf(value).type as RecordType;
  return fieldOfObject(value, classField as Field);
}

/** The routine that a virtual method is for `self`. */
export function tableEntry({ table }: Dispatch, self: Expression, span: Span): Expression {
  const base: Expression = { kind: 'variable', variable: table, type: table.type, span };
  return { kind: 'element', base, index: classOf(self), type: (table.type as ArrayType).element, span };
}

/**
 * A virtual call as an indirect one, which names its first argument twice. The checker leaves this to later stages, or
 * a chain of such calls would double in size at each link.
 */
export function dispatched(call: Call): Call {
  return call.dispatch ? { ...call, callee: tableEntry(call.dispatch, call.args[0], call.callee.span) } : call;
}

/** What can be done with an exception: create it, read its message and class name, and test its class. */

import type { Span } from '../../../base/source.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN, LONG_STRING, LONGINT, UNTYPED } from '../../types/standard-types.ts';
import type { ClassType } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { constant, converted, stringConstant } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { openArrayOf } from '../expressions/coercion.ts';
import { fail, quote } from '../mistakes.ts';
import type { Resolved } from '../resolved.ts';
import { argumentsOf, type Intrinsic, inContext, simple } from './intrinsic.ts';

/** A member of an exception, or of its class if there is no `exception`. */
export function classMember(
  context: CheckContext,
  exception: Expression | undefined,
  type: ClassType,
  name: syntax.Identifier,
  span: Span,
): Resolved {
  const method = (intrinsic: Intrinsic): Resolved => ({
    kind: 'callable',
    name,
    overloads: [],
    intrinsic: inContext(context, intrinsic),
    span,
  });
  if (!exception) {
    if (name.key === 'classname') return stringConstant(type.name, span);
    if (name.key === 'create' || name.key === 'createfmt') return method(creation(type, name.key === 'createfmt'));
    fail(name.span, `of an exception class, only Create, CreateFmt and ClassName are supported, not '${name.name}'`);
  }
  if (name.key === 'free') return method(() => simple());
  const field = type.instance.fields.find((candidate) => candidate.name.toLowerCase() === name.key);
  if (!field || name.key === 'classid') {
    fail(name.span, `of an exception, only Message, ClassName and ErrorCode are supported, not '${name.name}'`);
  }
  const base: Expression = { kind: 'dereference', pointer: exception, type: type.instance, span: exception.span };
  return { kind: 'field', base, field, type: field.type, span };
}

function creation(type: ClassType, isFormatted: boolean): Intrinsic {
  return (call) => {
    const { context, span } = call;
    const [text, values] = argumentsOf(call, isFormatted ? 2 : 1);
    let message = context.valueAs(text, LONG_STRING, "an exception's message");
    if (values) {
      const list = context.valueAs(values, openArrayOf(UNTYPED), 'the values to format');
      message = builtinCall(context, PRIMITIVES.format, [message, list], span, LONG_STRING);
    }
    return builtinCall(context, PRIMITIVES.createException, [constant(type.id, LONGINT, span), message], span, type);
  };
}

export function classOperation(
  context: CheckContext,
  operator: 'is' | 'as',
  exception: Expression,
  node: syntax.Expression,
  span: Span,
): Expression {
  if (exception.type.kind !== 'class')
    fail(
      exception.span,
      `'${operator}' needs an exception, but ${quote(exception.span)} is ${describeValue(exception)}`,
    );
  const named = context.resolve(node);
  if (named.kind !== 'typeName' || named.type.kind !== 'class') {
    fail(node.span, `${quote(node.span)} is not an exception class`);
  }
  if (operator === 'as') return converted(exception, named.type, 'none', span);
  return builtinCall(
    context,
    PRIMITIVES.isInstance,
    [exception, constant(named.type.id, LONGINT, node.span)],
    span,
    BOOLEAN,
  );
}

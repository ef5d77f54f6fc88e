/** Where a variant meets another type or an operator, the checker calls a routine of the unit `variants`. */

import type { Span } from '../../../base/source.ts';
import { isVariant, VAR_TYPES, VARIANT_ROUTINES } from '../../library/variants.ts';
import { type BinaryOperator, isComparison } from '../../operators/operators.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
import { isOrdinal, isWide, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { Names, RoutineEntity } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { binary, converted, integerConstant, routineValueOf, storageOf, stringConstant } from './build.ts';
import { isNil, isVariantValue } from './compatibility.ts';
import { longText, ofWidth } from './wide-text.ts';

type Helper = keyof typeof VARIANT_ROUTINES;

function callHelper(context: CheckContext, helper: Helper, given: readonly Expression[], span: Span): Expression {
  const variants = context.compilation.library.unit('variants') as Names;
  const { routine, heading } = variants.own(VARIANT_ROUTINES[helper])[0] as RoutineEntity;
  const args = given.map((value, at) =>
    isVariant(value.type) ? value : converted(value, heading.parameters[at].type, 'none'),
  );
  const callee = routineValueOf(routine, span);
  return { kind: 'call', callee, signature: heading, args, type: heading.result as Type, span };
}

function varTypeOf(type: Type): number {
  if (type.kind === 'boolean') return VAR_TYPES.boolean;
  if (type.kind === 'integer') return VAR_TYPES[storageOf(type).name as keyof typeof VAR_TYPES];
  if (type.kind === 'enumeration') return VAR_TYPES.longint;
  if (type.kind !== 'real') return VAR_TYPES.string;
  if (type.precision === 'currency') return VAR_TYPES.currency;
  return /^TDate(Time)?$|^TTime$/.test(type.name ?? '') ? VAR_TYPES.date : VAR_TYPES.double;
}

export function toVariant(context: CheckContext, value: Expression): Expression {
  const { type, span } = value;
  if (isVariant(type)) return value;
  // fpc takes `nil` for a pointer to no wide characters.
  if (isNil(value))
    return callHelper(
      context,
      'ofString',
      [stringConstant('', span), integerConstant(VAR_TYPES.oleString, span)],
      span,
    );
  const helper = type.kind === 'real' ? 'ofReal' : isOrdinal(type) && type.kind !== 'char' ? 'ofInteger' : 'ofString';
  const held = isWide(type) ? longText(context, value, false) : value;
  return callHelper(context, helper, [held, integerConstant(varTypeOf(type), span)], span);
}

const READERS: Partial<Record<Type['kind'], Helper>> = {
  integer: 'integer',
  enumeration: 'integer',
  boolean: 'truth',
  char: 'character',
  real: 'real',
};

export function fromVariant(context: CheckContext, value: Expression, type: Type): Expression {
  const read = callHelper(context, READERS[type.kind] ?? 'text', [value], value.span);
  return read.type === type ? read : converted(isWide(type) ? ofWidth(context, read, type) : read, type, 'none');
}

/** A variant as a value of the type, and any other value as it is. */
export function variantAs(context: CheckContext, value: Expression, type: Type): Expression {
  return isVariant(value.type) ? fromVariant(context, value, type) : value;
}

const OPERATORS = ['+', '-', '*', '/', 'div', 'mod', 'shl', 'shr', 'and', 'or', 'xor'];

/** Undefined if no operand is a variant, or if variants lack the operator. The user's own for those operands comes first. */
export function variantOperation(
  context: CheckContext,
  symbol: string,
  operands: readonly Expression[],
  span: Span,
): Expression | undefined {
  const types = operands.map(({ type }) => type);
  if (!types.some(isVariant) || !types.every((type) => isVariant(type) || isVariantValue(type))) return undefined;
  const users = context.operator(symbol, operands, span);
  const parameters = users?.kind === 'call' ? users.signature.parameters : undefined;
  if (parameters?.every(({ type }, at) => isVariant(type) === isVariant(types[at]))) return users;
  const variants = operands.map((operand) => toVariant(context, operand));
  if (variants.length === 1) {
    return symbol === '+'
      ? variants[0]
      : callHelper(context, symbol === '-' ? 'negation' : 'complement', variants, span);
  }
  if (isComparison(symbol as BinaryOperator)) {
    const order = callHelper(context, 'order', variants, span);
    return binary(symbol as BinaryOperator, [order, integerConstant(0, span)], BOOLEAN, span);
  }
  if (!OPERATORS.includes(symbol)) return undefined;
  return callHelper(context, 'operation', [stringConstant(symbol, span), ...variants], span);
}

/** Intrinsics on ordinals and numbers. */

import { PRIMITIVES } from '../../library/primitives.ts';
import type { Traits } from '../../library/traits.ts';
import { isNative, toExtended } from '../../operators/real-arithmetic.ts';
import * as standard from '../../types/standard-types.ts';
import { type IntegerType, isOrdinal, isString, type OrdinalType } from '../../types/types.ts';
import { Extended } from '../../values/real/extended.ts';
import type { Expression } from '../expression.ts';
import { hasSubexpression } from '../expression.ts';
import { integerOperation, isQword, toReal } from '../expressions/arithmetic.ts';
import { binary, constant, converted, integerConstant, narrowed, storageOf, unary } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { fitOrdinal } from '../expressions/coercion.ts';
import { hostOf, isNumber } from '../expressions/compatibility.ts';
import { asSigned, computedFor } from '../expressions/narrowing.ts';
import { movePointer } from '../expressions/operators.ts';
import { checkTarget } from '../expressions/values.ts';
import type { Effect } from '../resolved.ts';
import {
  argumentsOf,
  assignment,
  type Intrinsic,
  type IntrinsicCall,
  onlyArgument,
  onlyArgumentAs,
  simple,
  wrongArgument,
} from './intrinsic.ts';

const { BOOLEAN, CHAR, LONGINT, INT64, QWORD, DOUBLE, EXTENDED } = standard;
const AN_ORDINAL = 'an integer, a character, a boolean or an enumerated value';

function ordinalNumber(value: Expression): Expression {
  const type = value.type as OrdinalType;
  if (type.kind === 'integer') return value;
  return converted(value, type.kind === 'enumeration' && type.size === 4 ? LONGINT : storageOf(type), 'none');
}

function ord(call: IntrinsicCall): Expression {
  const value = onlyArgument(call);
  if (value.type.kind === 'pointer') return converted(value, QWORD, 'none', call.span);
  if (!isOrdinal(value.type)) {
    wrongArgument(call, value, isString(value.type) ? 'one character, such as s[1]' : AN_ORDINAL);
  }
  return { ...ordinalNumber(value), span: call.span };
}

function chr(call: IntrinsicCall): Expression {
  const code = onlyArgumentAs(call, INT64);
  if (code.type.kind !== 'integer') wrongArgument(call, code, 'an integer');
  return converted(asSigned(code), CHAR, call.context.rangeCheck(call.span), call.span);
}

/** The value that is `steps` further on, in a variable of the type. */
function stepped(
  { context, span }: IntrinsicCall,
  operator: '+' | '-',
  value: Expression,
  steps: Expression,
  type: OrdinalType,
): Expression {
  const operands = [ordinalNumber(value), steps] as const;
  const sum = binary(operator, operands, isQword(type) ? QWORD : INT64, span, context.overflowCheck(span));
  return type.kind === 'integer'
    ? fitOrdinal(sum, type, context.rangeCheck(span))
    : converted(sum, type, context.rangeCheck(span));
}

function neighbour(operator: '+' | '-'): Intrinsic {
  return (call) => {
    const value = onlyArgument(call);
    const { type } = value;
    const one = integerConstant(1, call.span);
    if (!isOrdinal(type)) wrongArgument(call, value, AN_ORDINAL);
    if (type.kind !== 'integer') return stepped(call, operator, value, one, hostOf(type));
    if (value.kind === 'constant') return integerOperation(operator, [value, one], call.span, 'none');
    return stepped(call, operator, value, one, storageOf(type));
  };
}

function increment(operator: '+' | '-'): Intrinsic {
  return (call): Effect => {
    const [variable, amount] = argumentsOf(call, 1, 2);
    const target = checkTarget(call.context, variable);
    const overloaded =
      target.type.kind === 'record' && call.context.operator(operator === '+' ? 'inc' : 'dec', [target], call.span);
    if (overloaded && !amount) return simple(assignment(target, overloaded));
    const given = amount ? call.value(amount) : integerConstant(1, call.span);
    if (!isOrdinal(given.type)) wrongArgument(call, given, 'an integer to step by');
    const steps = asSigned(ordinalNumber(isOrdinal(target.type) ? computedFor(target.type, given) : given));
    if (target.type.kind === 'pointer') {
      return simple(assignment(target, movePointer(operator, target, steps, call.span)));
    }
    if (!isOrdinal(target.type)) wrongArgument(call, target, AN_ORDINAL);
    return simple(assignment(target, stepped(call, operator, target, steps, target.type)));
  };
}

function magnitude(operator: 'abs' | 'sqr'): Intrinsic {
  return (call) => {
    const value = onlyArgumentAs(call, EXTENDED);
    const { context, span } = call;
    const { type } = value;
    if (type.kind === 'real') {
      const operand = atComputedPrecision(value);
      return unary(operator, operand, operand.type, span, 'none');
    }
    if (type.kind !== 'integer') wrongArgument(call, value, 'a number');
    if (value.kind === 'constant') return narrowed(unary(operator, value, INT64, span, context.overflowCheck(span)));
    const operand = operator === 'abs' ? asSigned(value) : value;
    return unary(operator, operand, magnitudeType(operator, operand.type as IntegerType), span, 'notice');
  };
}

/** `sqr` of a longint is a longint, though its product with itself is an int64. */
function magnitudeType(operator: 'abs' | 'sqr', type: IntegerType): IntegerType {
  if (type.high <= LONGINT.high && type.size <= 4) return LONGINT;
  return isQword(type) || (operator === 'sqr' && type.size === 4) ? QWORD : INT64;
}

/** The root of a single or double variable has its type, and any other is an extended. */
function sqrt(call: IntrinsicCall): Expression {
  const value = onlyArgumentAs(call, EXTENDED);
  if (!isNumber(value.type)) wrongArgument(call, value, 'a number');
  const operand = atComputedPrecision(value);
  // fpc takes the root of a negative constant as it compiles, where nothing traps.
  const isImaginary = operand.kind === 'constant' && toExtended(operand.value).compare(Extended.ZERO) < 0;
  return isImaginary ? constant(Extended.fromNumber(Number.NaN), EXTENDED, call.span) : call.callWith([operand]);
}

function atComputedPrecision(value: Expression): Expression {
  const { kind, type } = value;
  return kind !== 'constant' && type.kind === 'real' && isNative(type.precision) ? value : toReal(value, EXTENDED);
}

function odd(call: IntrinsicCall): Expression {
  const value = onlyArgument(call);
  if (value.type.kind !== 'integer') wrongArgument(call, value, 'an integer');
  return unary('odd', asSigned(value), BOOLEAN, call.span, 'none');
}

function isInexact({ roundsResult = false, matchesFpcExactly }: Traits): boolean {
  return roundsResult && !matchesFpcExactly;
}

function rounding(operator: 'trunc' | 'round'): Intrinsic {
  return (call) => {
    const value = onlyArgumentAs(call, EXTENDED);
    if (!isNumber(value.type)) wrongArgument(call, value, 'a number');
    if (operator === 'round' && call.context.scope.module.parsed.mode === 'iso') {
      return builtinCall(call.context, PRIMITIVES.isoRound, [toReal(value, EXTENDED)], call.span, INT64);
    }
    const real =
      value.type.kind === 'real' && value.type !== standard.COMPUTED_CURRENCY
        ? value
        : toReal(value, value.type.size === 8 ? EXTENDED : DOUBLE);
    const isRounded = hasSubexpression([real], (part) => part.kind === 'builtin' && isInexact(part.builtin.traits));
    return unary(operator, real, INT64, call.span, operator === 'trunc' && isRounded ? 'notice' : 'none');
  };
}

export const ORDINAL_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  Ord: ord,
  Chr: chr,
  Succ: neighbour('+'),
  Pred: neighbour('-'),
  Inc: increment('+'),
  Dec: increment('-'),
  Abs: magnitude('abs'),
  Sqr: magnitude('sqr'),
  Sqrt: sqrt,
  Odd: odd,
  Trunc: rounding('trunc'),
  Round: rounding('round'),
};

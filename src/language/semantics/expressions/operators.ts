/** Unary and binary operators: which operands each takes, and what it gives. */

import type { Span } from '../../../base/source.ts';
import { type BinaryOperator, isComparison } from '../../operators/operators.ts';
import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN, INT64, QWORD } from '../../types/standard-types.ts';
import { isOrdinal, isReference, isWide, type PointerType, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { joinArrays } from '../intrinsics/sequences.ts';
import { fail, quote } from '../mistakes.ts';
import { codeOf } from '../objects/method-pointers.ts';
import { integerOperation, isQword, type Operands, realOperation, seenAs } from './arithmetic.ts';
import { binary, constant, converted, integerConstant, narrowed, storageOf, unary } from './build.ts';
import { convert, convertTruth, plainTruth } from './coercion.ts';
import { fitOf, isNil, isNumber, isText, sameFamily } from './compatibility.ts';
import { asSigned } from './narrowing.ts';
import { fullSetOf } from './sets.ts';
import { compareStrings, joinStrings } from './strings.ts';
import { decidedByRange } from './subrange-tests.ts';
import { variantOperation } from './variants.ts';
import { characterOfWidth } from './wide-text.ts';

export function applyUnary(
  context: CheckContext,
  operator: '+' | '-' | 'not',
  operand: Expression,
  span: Span,
): Expression {
  const { type } = operand;
  if (operator === 'not' && type.kind === 'boolean') {
    const opposite = unary('not', plainTruth(operand), BOOLEAN, span, 'none');
    return type.signed ? convertTruth(opposite, type) : opposite;
  }
  if (operator === 'not' && type.kind === 'integer') {
    const widened = operand.kind === 'constant' ? (isQword(type) ? QWORD : INT64) : storageOf(type);
    return unary('not', operand, widened, span, 'none');
  }
  if (operator === '-' && type.kind === 'real') return unary('negate', operand, type, span, 'none');
  if (operator === '-' && type.kind === 'integer') {
    return narrowed(unary('negate', asSigned(operand), INT64, span, context.overflowCheck(span)));
  }
  if (operator === '+' && isNumber(type)) {
    const widens = type.kind === 'integer' && operand.kind !== 'constant';
    return widens ? converted(operand, INT64, 'none', span) : { ...operand, span };
  }
  const needed = operator === 'not' ? 'a boolean or an integer' : 'a number';
  return (
    variantOperation(context, operator, [operand], span) ??
    context.operator(operator, [operand], span) ??
    fail(operand.span, `'${operator}' needs ${needed}, but ${quote(operand.span)} is ${describeValue(operand)}`)
  );
}

export function applyBinary(
  context: CheckContext,
  operator: syntax.BinaryOperator,
  operands: Operands,
  span: Span,
  operatorSpan: Span = span,
): Expression {
  const [left, right] = operands;
  const result =
    predefined(context, operator, [plainTruth(left), plainTruth(right)], span) ??
    variantOperation(context, operator, operands, span) ??
    context.operator(operator, operands, span);
  if (result) return result;
  const [first, second] = [left, right].map((operand) => `${quote(operand.span)}, which is ${describeValue(operand)}`);
  fail(operatorSpan, `'${operator}' cannot be used on ${first}, and ${second}${adviceOn(operator, operands)}`);
}

function adviceOn(operator: syntax.BinaryOperator, operands: Operands): string {
  const has = (kind: Type['kind']): boolean => operands.some(({ type }) => type.kind === kind);
  if ((operator === 'div' || operator === 'mod') && has('real')) return '; it needs two integers';
  const isLogical = operator === 'and' || operator === 'or';
  const isChained = isComparison(operator as BinaryOperator) && has('boolean');
  return isLogical || isChained ? '; put each comparison in parentheses, as in (a < b) and (b < c)' : '';
}

const ARITHMETIC = ['+', '-', '*', '/'];
const LOGICAL = ['and', 'or', 'xor'];

function predefined(
  context: CheckContext,
  symbol: syntax.BinaryOperator,
  operands: Operands,
  span: Span,
): Expression | undefined {
  const [{ type: left }, { type: right }] = operands;
  if (symbol === 'is' || symbol === 'as' || symbol === '**') return undefined;
  if (symbol === 'in') return membership(context, operands, span);
  if (left.kind === 'set' && right.kind === 'set') return setOperation(symbol, operands, span);
  if (symbol === '><') return undefined;
  const compares = isComparison(symbol);
  if (left.kind === 'integer' && right.kind === 'integer' && symbol !== '/') {
    const operator = symbol === 'mod' && context.hasFeature('isomod', span) ? 'isoMod' : symbol;
    const decided = compares && !context.placement.typed ? decidedByRange(operator, operands, span) : undefined;
    return decided ?? integerOperation(operator, operands, span, context.overflowCheck(span));
  }
  if (isNumber(left) && isNumber(right)) {
    return compares || ARITHMETIC.includes(symbol) ? realOperation(symbol, operands, span) : undefined;
  }
  if (compares && left.kind === 'char' && right.kind === 'char' && isWide(left) !== isWide(right)) {
    const [first, second] = operands.map((operand) => characterOfWidth(context, operand, true));
    return binary(symbol, [first, second], BOOLEAN, span);
  }
  if (compares && isOrdinal(left) && sameFamily(left, right)) return binary(symbol, operands, BOOLEAN, span);
  if (left.kind === 'boolean' && right.kind === 'boolean') {
    return LOGICAL.includes(symbol) ? logical(context, symbol, operands, span) : undefined;
  }
  const arePointers = left.kind === 'pointer' && right.kind === 'pointer';
  if (isText(left) && isText(right) && !arePointers) {
    if (compares) return compareStrings(context, symbol, operands, span);
    return symbol === '+' ? joinStrings(context, operands, span) : undefined;
  }
  if (compares) return referenceComparison(context, symbol, [codeOf(operands[0]), codeOf(operands[1])], span);
  if (symbol === '+' && [left.kind, right.kind].includes('dynamicArray')) return joinArrays(context, operands, span);
  return pointerArithmetic(symbol, operands, span);
}

function membership(context: CheckContext, operands: Operands, span: Span): Expression | undefined {
  const [{ type: member }, { type: set }] = operands;
  if (!isOrdinal(member) || set.kind !== 'set' || (set.element && !sameFamily(set.element, member))) return undefined;
  const sought = member.kind === 'char' ? characterOfWidth(context, operands[0], false) : operands[0];
  return binary('in', [sought, operands[1]], BOOLEAN, span);
}

function setOperation(symbol: syntax.BinaryOperator, operands: Operands, span: Span): Expression | undefined {
  const [a, b] = operands.map(({ type }) => (type.kind === 'set' ? type.element : undefined));
  if (a && b && !sameFamily(a, b)) return undefined;
  if (symbol === '=' || symbol === '<>' || symbol === '<=' || symbol === '>=') {
    return binary(symbol, operands, BOOLEAN, span);
  }
  if (symbol !== '+' && symbol !== '-' && symbol !== '*' && symbol !== '><') return undefined;
  return binary(symbol === '><' ? 'xor' : symbol, operands, fullSetOf(a ?? b), span);
}

function logical(context: CheckContext, operator: BinaryOperator, operands: Operands, span: Span): Expression {
  const [left, right] = operands;
  if ((operator !== 'and' && operator !== 'or') || context.switchesAt(span).completeBooleans) {
    return binary(operator, operands, BOOLEAN, span);
  }
  if (left.kind === 'constant' && right.kind === 'constant') return binary(operator, operands, BOOLEAN, span);
  return { kind: 'shortCircuit', operator, left, right, type: BOOLEAN, span };
}

function referenceComparison(
  context: CheckContext,
  operator: BinaryOperator,
  [left, right]: Operands,
  span: Span,
): Expression | undefined {
  if (!isReference(left.type) || !isReference(right.type)) return undefined;
  if (left.type.kind !== 'pointer' && operator !== '=' && operator !== '<>') return undefined;
  if (!isNil(left) && fitOf(right, left.type) !== undefined) {
    return binary(operator, [left, convert(context, right, left.type)], BOOLEAN, span);
  }
  if (left.type.kind === 'class' && right.type.kind === 'class') return binary(operator, [left, right], BOOLEAN, span);
  if (fitOf(left, right.type) === undefined) return undefined;
  return binary(operator, [convert(context, left, right.type), right], BOOLEAN, span);
}

function pointerArithmetic(operator: BinaryOperator, [left, right]: Operands, span: Span): Expression | undefined {
  if (operator !== '+' && operator !== '-') return undefined;
  if (left.type.kind === 'pointer' && right.type.kind === 'integer') return movePointer(operator, left, right, span);
  if (operator === '+' && left.type.kind === 'integer' && right.type.kind === 'pointer') {
    return movePointer('+', right, left, span);
  }
  if (operator === '+' || left.type.kind !== 'pointer' || right.type.kind !== 'pointer') return undefined;
  const bytes = binary('-', [converted(left, INT64, 'none'), converted(right, INT64, 'none')], INT64, span);
  return binary('div', [bytes, integerConstant(strideOf(left.type), span)], INT64, span);
}

function strideOf({ target }: PointerType): number {
  return Math.max(target.size, 1);
}

/** A pointer moves by whole elements. */
export function movePointer(operator: '+' | '-', pointer: Expression, steps: Expression, span: Span): Expression {
  const stride = constant(strideOf(pointer.type as PointerType), INT64, span);
  const bytes = stride.value === 1 ? seenAs(steps, INT64) : binary('*', [steps, stride], INT64, steps.span);
  return binary(operator, [pointer, bytes], pointer.type, span);
}

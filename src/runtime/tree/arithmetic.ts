/**
 * Trees for arithmetic. A handler does what doubles do exactly, and leaves the rest (64-bit results, overflow, faults)
 * to the general operation.
 */

import { type BinaryOperator, binaryOperation, unaryOperation } from '../../operations/operators.ts';
import { productError } from '../../operations/real/double-double.ts';
import { storageRange } from '../../operations/standard-types.ts';
import { isOrdinal, type Type } from '../../operations/types.ts';
import type { Value } from '../../operations/value.ts';
import type { Binary, Unary } from '../../semantics/expression.ts';
import type { Processor } from '../processor.ts';
import { attributed, type Context } from './context.ts';
import { type Handler, type Operand, operand, Shape } from './operand.ts';

const ON_INTEGERS: Partial<Record<BinaryOperator, Handler>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  div: divide,
  mod: modulo,
  isoMod: modulo,
  and: bitAnd,
  or: bitOr,
  xor: bitXor,
  shl: shiftLeft,
  shr: shiftRight,
};

const ON_DOUBLES: Partial<Record<BinaryOperator, Handler>> = {
  '+': addDoubles,
  '-': subtractDoubles,
  '*': multiplyDoubles,
  '/': divideDoubles,
};

export function buildArithmetic(context: Context, binary: Binary): Operand {
  const { operator, type } = binary;
  const fields = binaryFields(context, binary);
  if (type.kind === 'real' && type.precision === 'double') return operand(ON_DOUBLES[operator] ?? applyBinary, fields);
  if (!isOrdinal(type)) return operand(applyBinary, fields);
  const node = operand(ON_INTEGERS[operator] ?? applyBinary, { ...fields, ...exactRange(type) });
  if (type.size !== 8 || !type.signed) return node;
  return node.run === modulo ? withFusedProduct(node) : withFoldedConstant(node);
}

export function binaryFields(context: Context, binary: Binary): Pick<Operand, 'left' | 'right' | 'operation'> {
  const divides = ['/', 'div', 'mod', 'isoMod'].includes(binary.operator);
  const operands = divides ? [binary.right] : [binary.left, binary.right];
  return {
    left: context.value(binary.left),
    right: context.value(binary.right),
    operation: attributed(context, operands, binary.overflow, (overflow, notify) =>
      binaryOperation({ ...binary, overflow }, notify),
    ),
  };
}

export function buildUnary(context: Context, unary: Unary): Operand {
  const { operator, type } = unary;
  const left = context.value(unary.operand);
  const operation = attributed(context, [unary.operand], unary.overflow, (overflow, notify) =>
    unaryOperation({ ...unary, overflow }, notify),
  );
  if (operator === 'not' && type.kind === 'boolean') return operand(logicalNot, { left });
  if (operator === 'odd') return operand(odd, { left, operation });
  if (operator === 'abs' && isOrdinal(type)) return operand(absolute, { left, operation, ...exactRange(type) });
  return operand(applyUnary, { left, operation });
}

/** What the type's storage holds, of the integers that a double holds. */
function exactRange(type: Type): { min: number; max: number } {
  const [low, high] = isOrdinal(type) ? storageRange(type) : [0, 0];
  return { min: Math.max(Number(low), -Number.MAX_SAFE_INTEGER), max: Math.min(Number(high), Number.MAX_SAFE_INTEGER) };
}

/** `i + 1` takes the shape of `i`, with a bias. */
function withFoldedConstant(node: Operand): Operand {
  const { run, left, right } = node;
  if ((run !== add && run !== subtract) || right.shape !== Shape.Constant || left.shape === Shape.Computed) return node;
  const bias = left.bias + (run === add ? right.bias : -right.bias);
  const { shape, offset, frameMask, mask, sign } = left;
  return Math.abs(bias) > 2 ** 30
    ? node
    : Object.assign(node, { shape, offset, frameMask, mask, sign, bias: bias | 0 });
}

/** `(a * b) mod m` and `(a * b + c) mod m`, where the product of two longints would need a bigint. */
function withFusedProduct(node: Operand): Operand {
  const { left } = node;
  const is64Bits = ({ min, max }: Operand): boolean => min === -Number.MAX_SAFE_INTEGER && max === -min;
  if (left.run === multiply && is64Bits(left)) return Object.assign(node, { run: productModulo, third: left });
  const product = left.run === add && is64Bits(left) && [left.left, left.right].find(({ run }) => run === multiply);
  return product && is64Bits(product) ? Object.assign(node, { run: productModulo, third: product }) : node;
}

function productModulo(node: Operand, processor: Processor): Value {
  const { left: sum, third: product } = node;
  const a = product.left.fetch(processor);
  const b = product.right.fetch(processor);
  const c = sum === product ? 0 : (sum.left === product ? sum.right : sum.left).fetch(processor);
  const m = node.right.fetch(processor);
  if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof m === 'number') {
    const exact = a * b + c;
    if (a * b >= 0 && c >= 0 && m > 0 && exact <= Number.MAX_SAFE_INTEGER) return exact - Math.floor(exact / m) * m + 0;
    if (a >= 0 && b >= 0 && c >= 0 && m > 0 && c < 2 ** 51 && m < 2 ** 51 && a * b < 9e18) return modulus(a, b, c, m);
  }
  const whole = product.operation(a, b);
  return node.operation(sum === product ? whole : sum.operation(whole, c), m);
}

/** Both products are split into a double and its rounding error. They nearly cancel, so what is left is exact. */
function modulus(a: number, b: number, c: number, m: number): number {
  const product = a * b;
  const quotient = Math.floor(product / m);
  const multiple = quotient * m;
  const rest = product - multiple + (productError(a, b, product) - productError(quotient, m, multiple)) + c;
  return rest >= 0 && rest < m ? rest : rest - Math.floor(rest / m) * m;
}

export function applyBinary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), node.right.fetch(processor));
}

export function applyUnary(node: Operand, processor: Processor): Value {
  return node.operation(node.left.fetch(processor), 0);
}

export function add(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  if (typeof a === 'number' && typeof b === 'number' && a + b >= node.min && a + b <= node.max) return a + b;
  return node.operation(a, b);
}

function subtract(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  if (typeof a === 'number' && typeof b === 'number' && a - b >= node.min && a - b <= node.max) return a - b;
  return node.operation(a, b);
}

function multiply(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  // Adding 0 turns -0 into 0.
  if (typeof a === 'number' && typeof b === 'number' && a * b >= node.min && a * b <= node.max) return a * b + 0;
  return node.operation(a, b);
}

/** The quotient of two safe integers never rounds up to a whole number, so truncating it is exact. */
function divide(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  if (typeof a === 'number' && typeof b === 'number' && b > 0 && a >= node.min && a <= node.max) {
    return Math.trunc(a / b) + 0;
  }
  return node.operation(a, b);
}

export function modulo(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  if (typeof a === 'number' && typeof b === 'number' && a >= 0 && b > 0 && a <= node.max) {
    return a <= 0x7fff_ffff && b <= 0x7fff_ffff ? ((a | 0) % (b | 0)) | 0 : a - Math.floor(a / b) * b;
  }
  return node.operation(a, b);
}

/** Whether JavaScript's 32-bit operators see all of a value. */
function isInt32(value: Value): value is number {
  return typeof value === 'number' && value === (value | 0);
}

function fitted(node: Operand, result: number, a: Value, b: Value): Value {
  return result >= node.min && result <= node.max ? result : node.operation(a, b);
}

function bitAnd(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  const masks = typeof a === 'number' && isInt32(b) && (b >= 0 || isInt32(a));
  return masks ? fitted(node, a & b, a, b) : node.operation(a, b);
}

function bitOr(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  return isInt32(a) && isInt32(b) ? fitted(node, a | b, a, b) : node.operation(a, b);
}

function bitXor(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  return isInt32(a) && isInt32(b) ? fitted(node, a ^ b, a, b) : node.operation(a, b);
}

function shiftLeft(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  return isInt32(a) && isInt32(b) && b >= 0 && b < 31 ? fitted(node, a * (1 << b), a, b) : node.operation(a, b);
}

function shiftRight(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  const b = node.right.fetch(processor);
  return isInt32(a) && isInt32(b) && a >= 0 && b >= 0 && b < 32 && a <= node.max ? a >> b : node.operation(a, b);
}

function absolute(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  return typeof a === 'number' ? fitted(node, Math.abs(a), a, 0) : node.operation(a, 0);
}

function odd(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor);
  return typeof a === 'number' ? a & 1 : node.operation(a, 0);
}

function logicalNot(node: Operand, processor: Processor): Value {
  return node.left.fetch(processor) === 0 ? 1 : 0;
}

function addDoubles(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor) as number;
  const b = node.right.fetch(processor) as number;
  return Number.isFinite(a + b) ? a + b : node.operation(a, b);
}

function subtractDoubles(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor) as number;
  const b = node.right.fetch(processor) as number;
  return Number.isFinite(a - b) ? a - b : node.operation(a, b);
}

function multiplyDoubles(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor) as number;
  const b = node.right.fetch(processor) as number;
  return Number.isFinite(a * b) ? a * b : node.operation(a, b);
}

function divideDoubles(node: Operand, processor: Processor): Value {
  const a = node.left.fetch(processor) as number;
  const b = node.right.fetch(processor) as number;
  return Number.isFinite(a / b) ? a / b : node.operation(a, b);
}

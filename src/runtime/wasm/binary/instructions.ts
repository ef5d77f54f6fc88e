/** The numeric and memory instructions, by their names in the specification. A plain number is a constant. */

import { type Code, pushSigned, pushUnsigned } from './code.ts';

export type Operand = Code | number | bigint;
type Constant = (value: number | bigint) => Code;

const int32: Constant = (value) => pushSigned([0x41], Number(value) | 0);
const int64: Constant = (value) => pushSigned([0x42], typeof value === 'number' ? value : BigInt.asIntN(64, value));
const float32: Constant = (value) => [0x43, ...new Uint8Array(Float32Array.of(Number(value)).buffer)];
const float64: Constant = (value) => [0x44, ...new Uint8Array(Float64Array.of(Number(value)).buffer)];

const codeOf = (operand: Operand, constant: Constant): Code =>
  typeof operand === 'object' ? operand : constant(operand);

export type Unary = (operand: Code) => Code;
export type Binary = (left: Operand, right: Operand) => Code;
/** The address is `base`, as an unsigned number, plus `offset`. */
export type Load = (base: Operand, offset?: number) => Code;
export type Store = (base: Operand, offset: number, value: Operand) => Code;

const unary =
  (opcode: number): Unary =>
  (operand) => [operand, opcode];
const binary =
  (opcode: number, constant: Constant): Binary =>
  (left, right) => [codeOf(left, constant), codeOf(right, constant), opcode];
const load =
  (opcode: number): Load =>
  (base, offset = 0) => [codeOf(base, int32), pushUnsigned([opcode, 0], offset)];
const store =
  (opcode: number, constant: Constant): Store =>
  (base, offset, value) => [codeOf(base, int32), codeOf(value, constant), pushUnsigned([opcode, 0], offset)];

/** The opcodes of one group follow one another. */
function group<Name extends string>(first: number, constant: Constant, ...names: Name[]): Record<Name, Binary> {
  return Object.fromEntries(names.map((name, index) => [name, binary(first + index, constant)])) as Record<
    Name,
    Binary
  >;
}

const INTEGER_TESTS = ['eq', 'ne', 'lt_s', 'lt_u', 'gt_s', 'gt_u', 'le_s', 'le_u', 'ge_s', 'ge_u'] as const;
const INTEGER_OPERATORS = [
  'add',
  'sub',
  'mul',
  'div_s',
  'div_u',
  'rem_s',
  'rem_u',
  'and',
  'or',
  'xor',
  'shl',
  'shr_s',
  'shr_u',
] as const;
const REAL_TESTS = ['eq', 'ne', 'lt', 'gt', 'le', 'ge'] as const;
const REAL_OPERATORS = ['add', 'sub', 'mul', 'div', 'min', 'max', 'copysign'] as const;

export const i32 = {
  const: int32,
  eqz: unary(0x45),
  ...group(0x46, int32, ...INTEGER_TESTS),
  clz: unary(0x67),
  ...group(0x6a, int32, ...INTEGER_OPERATORS),
  wrap: unary(0xa7),
  reinterpret: unary(0xbc),
  load: load(0x28),
  load8_u: load(0x2d),
  store: store(0x36, int32),
  store8: store(0x3a, int32),
};

export const i64 = {
  const: int64,
  eqz: unary(0x50),
  ...group(0x51, int64, ...INTEGER_TESTS),
  clz: unary(0x79),
  ctz: unary(0x7a),
  popcnt: unary(0x7b),
  ...group(0x7c, int64, ...INTEGER_OPERATORS),
  extend_s: unary(0xac),
  extend_u: unary(0xad),
  trunc: unary(0xb0),
  reinterpret: unary(0xbd),
  extend8_s: unary(0xc2),
  extend16_s: unary(0xc3),
  extend32_s: unary(0xc4),
  load: load(0x29),
  load8_s: load(0x30),
  load8_u: load(0x31),
  load16_s: load(0x32),
  load16_u: load(0x33),
  load32_s: load(0x34),
  load32_u: load(0x35),
  store: store(0x37, int64),
  store8: store(0x3c, int64),
  store16: store(0x3d, int64),
  store32: store(0x3e, int64),
};

export const f32 = {
  const: float32,
  ...group(0x5b, float32, ...REAL_TESTS),
  abs: unary(0x8b),
  neg: unary(0x8c),
  sqrt: unary(0x91),
  ...group(0x92, float32, ...REAL_OPERATORS),
  convert_s: unary(0xb4),
  convert_u: unary(0xb5),
  demote: unary(0xb6),
  load: load(0x2a),
  store: store(0x38, float32),
};

export const f64 = {
  const: float64,
  ...group(0x61, float64, ...REAL_TESTS),
  abs: unary(0x99),
  neg: unary(0x9a),
  ceil: unary(0x9b),
  floor: unary(0x9c),
  trunc: unary(0x9d),
  nearest: unary(0x9e),
  sqrt: unary(0x9f),
  ...group(0xa0, float64, ...REAL_OPERATORS),
  convert_s: unary(0xb9),
  convert_u: unary(0xba),
  promote: unary(0xbb),
  reinterpret: unary(0xbf),
  load: load(0x2b),
  store: store(0x39, float64),
};

export const memoryCopy = (to: Code, from: Code, size: Code): Code => [to, from, size, 0xfc, 0x0a, 0, 0];
export const memoryFill = (to: Code, byte: Code, size: Code): Code => [to, byte, size, 0xfc, 0x0b, 0];

/** An operand as code of the type `i32`. */
export const word = (operand: Operand): Code => codeOf(operand, int32);

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conversion } from '../../src/language/operators/conversions.ts';
import { binaryOperation, unaryOperation } from '../../src/language/operators/operators.ts';
import { BYTE, DOUBLE, INT64, LONGINT, QWORD, SINGLE, shortString } from '../../src/language/types/standard-types.ts';
import { toInteger } from '../../src/language/values/value.ts';

const quiet = () => {};
const binary = (operator, type, overflow = 'none') =>
  binaryOperation({ operator, left: { type }, type, overflow }, quiet);

function faultOf(compute) {
  try {
    compute();
  } catch (fault) {
    return fault.code;
  }
}

const int64 = fc
  .integer({ min: 1, max: 64 })
  .chain((bits) => fc.bigInt(-(1n << BigInt(bits - 1)), (1n << BigInt(bits - 1)) - 1n));

test.each([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['div', (a, b) => a / b],
  ['mod', (a, b) => a % b],
  ['and', (a, b) => a & b],
  ['or', (a, b) => a | b],
  ['xor', (a, b) => a ^ b],
  ['shl', (a, b) => a << (b & 63n)],
  ['shr', (a, b) => BigInt.asUintN(64, a) >> (b & 63n)],
])('%s on int64 agrees with BigInt', (operator, exact) => {
  const operate = binary(operator, INT64);
  const agrees = (a, b) => Object.is(operate(toInteger(a), toInteger(b)), toInteger(BigInt.asIntN(64, exact(a, b))));
  fc.assert(
    fc.property(
      int64,
      int64.filter((b) => b !== 0n),
      agrees,
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test('shifts of a longint take 32 bits, and a count modulo 32', () => {
  expect(binary('shr', LONGINT)(-7, 33)).toBe(2147483644);
  expect(binary('shl', LONGINT)(-7, 33)).toBe(-14);
});

test("faults have fpc's numbers", () => {
  expect(faultOf(() => binary('mod', INT64)(1, 0))).toBe(200);
  expect(faultOf(() => binary('-', QWORD, 'fault')(0, 1))).toBe(215);
  expect(faultOf(() => binary('/', DOUBLE)(1, 0))).toBe(208);
  expect(faultOf(() => binary('/', DOUBLE)(0, 0))).toBe(207);
  expect(faultOf(() => binary('*', SINGLE)(1e30, 1e30))).toBe(205);
});

test('round goes to the even neighbour', () => {
  const round = unaryOperation({ operator: 'round', type: INT64, overflow: 'none' }, quiet);
  expect([0.5, 1.5, 2.5, -0.5, -1.5, -2.4].map(round)).toEqual([0, 2, 2, 0, -2, -2]);
});

test('a narrowing conversion wraps or cuts, and says so', () => {
  const notices = [];
  const convert = (from, type) =>
    conversion({ operand: { type: from }, type, check: 'notice' }, (_, text) => notices.push(text));
  expect(convert(INT64, BYTE)(300)).toBe(44);
  expect(convert(shortString(9), shortString(2))('abc')).toBe('ab');
  expect(notices).toEqual(['300 is outside byte (0..255), and wraps to 44', 'a string of 3 characters is cut to 2']);
});

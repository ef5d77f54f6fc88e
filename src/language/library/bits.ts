/** The routines of `system` that take integers apart and move their bits. */

import { wrap } from '../operators/integer.ts';
import { type Integer, toInteger } from '../values/value.ts';
import { constants, type Declared, doing, having, pure } from './declare.ts';
import { FOLDED } from './traits.ts';

/** Each width in bits, the word for it in routines' names, and its unsigned and signed types. */
const WIDTHS = [
  [8, 'Byte', 'byte', 'shortint'],
  [16, 'Word', 'word', 'smallint'],
  [32, 'DWord', 'longword', 'longint'],
  [64, 'QWord', 'qword', 'int64'],
] as const;

export const NO_BIT = 255;

function rotateLeft(bits: bigint, count: number, width: number): bigint {
  const shift = BigInt(count & (width - 1));
  return (bits << shift) | (bits >> (BigInt(width) - shift));
}

function reverseBytes(bits: bigint, width: number): bigint {
  let reversed = 0n;
  for (let at = 0n; at < width; at += 8n) reversed = (reversed << 8n) | ((bits >> at) & 255n);
  return reversed;
}

function routinesOf([width, word, unsigned, signed]: (typeof WIDTHS)[number], index: number): Declared[] {
  const onBits =
    (compute: (bits: bigint, count: number) => bigint, isSigned = false) =>
    (x: Integer, count: number): Integer =>
      wrap(toInteger(compute(BigInt.asUintN(width, BigInt(x)), count)), { size: width / 8, signed: isSigned });
  const binary = (x: Integer): string => x.toString(2);
  const half = width / 2;
  const halfType = WIDTHS[Math.max(index - 1, 0)][2];
  const rotation = `(x: ${unsigned}; count: byte = 1): ${unsigned}`;
  const halves = (width === 8 ? [unsigned] : [unsigned, signed]).flatMap((type) => [
    having(
      { ...FOLDED, operation: 'lowerHalf' },
      pure(
        `function Lo(x: ${type}): ${halfType}`,
        onBits((bits) => BigInt.asUintN(half, bits)),
      ),
    ),
    having(
      { ...FOLDED, operation: 'upperHalf' },
      pure(
        `function Hi(x: ${type}): ${halfType}`,
        onBits((bits) => bits >> BigInt(half)),
      ),
    ),
  ]);
  const swaps = (width === 8 ? [] : [unsigned, signed]).flatMap((type) => [
    having(
      FOLDED,
      pure(
        `function Swap(x: ${type}): ${type}`,
        onBits((bits) => rotateLeft(bits, half, width), type === signed),
      ),
    ),
    pure(
      `function SwapEndian|BEtoN|NtoBE(x: ${type}): ${type}`,
      onBits((bits) => reverseBytes(bits, width), type === signed),
    ),
    pure(`function LEtoN|NtoLE(x: ${type}): ${type}`, (x: Integer) => x),
  ]);
  return [
    ...halves,
    ...swaps,
    doing(
      'rotateLeft',
      pure(
        `function Rol${word}${rotation}`,
        onBits((bits, count) => rotateLeft(bits, count, width)),
      ),
    ),
    doing(
      'rotateRight',
      pure(
        `function Ror${word}${rotation}`,
        onBits((bits, count) => rotateLeft(bits, -count, width)),
      ),
    ),
    doing(
      'arithmeticShift',
      pure(`function Sar${signed}(x: ${signed}; count: byte = 1): ${signed}`, (x: Integer, count: number) =>
        toInteger(BigInt(x) >> BigInt(count & (width === 64 ? 63 : 31))),
      ),
    ),
    doing(
      'populationCount',
      pure(`function PopCnt(x: ${unsigned}): ${unsigned}`, (x: Integer) => binary(x).replaceAll('0', '').length),
    ),
    doing(
      'highestBit',
      pure(`function Bsr${word}(x: ${unsigned}): longword`, (x: Integer) => (x === 0 ? NO_BIT : binary(x).length - 1)),
    ),
    doing(
      'lowestBit',
      pure(`function Bsf${word}(x: ${unsigned}): longword`, (x: Integer) =>
        x === 0 ? NO_BIT : binary(x).length - 1 - binary(x).lastIndexOf('1'),
      ),
    ),
  ];
}

export const bits = (): Declared[] => [
  ...constants({ MaxLongint: 2147483647, MaxSmallint: 32767 }),
  ...WIDTHS.flatMap(routinesOf),
];

/** The routines of `strutils` for Roman numerals and for other bases than ten. */

import type { Bytes } from '../../base/source.ts';
import type { Integer } from '../values/value.ts';
import { type Declared, partial, pure } from './declare.ts';
import { convertError } from './format.ts';
import { upperCase } from './letters.ts';
import { digitsOf } from './strings.ts';
import { padLeft, repeated } from './variables.ts';

// biome-ignore format: in one line
const ROMAN = { M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 };

function toRoman(value: number): Bytes {
  let rest = Math.max(value, 0);
  let text = '';
  for (const [numeral, worth] of Object.entries(ROMAN)) {
    text += repeated(numeral, Math.floor(rest / worth));
    rest %= worth;
  }
  return text;
}

function fromRoman(text: Bytes): number | undefined {
  if (!/^-?[MDCLXVI]*$/i.test(text)) return undefined;
  const worths = [...upperCase(text.replace('-', ''))].map((letter) => ROMAN[letter as keyof typeof ROMAN]);
  const total = worths.reduce((sum, worth, at) => sum + (worth < worths[at + 1] ? -worth : worth), 0);
  return text[0] === '-' ? 0 - total : total;
}

function romanToInt(text: Bytes): number {
  const value = fromRoman(text);
  if (value === undefined) throw convertError(`"${text}" is not a valid roman numeral`);
  return value;
}

function toBase(value: number, length: number, base: number): Bytes {
  if (base < 2 || base > 36) throw convertError(`${base} is not a base from 2 to 36`);
  return value < 0 ? '' : padLeft(upperCase(value.toString(base)), length, '0');
}

function fromBase(text: Bytes, base: number): number {
  return [...text].reduce((value, digit) => (Math.imul(value, base) + (Number.parseInt(digit, 36) || 0)) | 0, 0);
}

function hexToDec(text: Bytes): number {
  if (!/^\$?[\da-f]+$/i.test(text)) throw convertError(`"${text[0] === '$' ? '' : '$'}${text}" is an invalid integer`);
  return fromBase(text.replace('$', ''), 16);
}

function toBinary(value: Integer, digits: number, group = 0): Bytes {
  const count = Math.max(0, Math.min(digits, 64));
  const text = digitsOf(value, 2, count);
  return group > 0
    ? [...text].map((bit, at) => (at > 0 && (count - at) % group === 0 ? ` ${bit}` : bit)).join('')
    : text;
}

export const numerals = (): Declared[] => [
  pure('function IntToRoman(n: longint): ansistring', toRoman),
  partial('function RomanToInt(const s: ansistring): longint', romanToInt),
  pure(
    'function RomanToIntDef(const s: ansistring; fallback: longint = 0): longint',
    (text: Bytes, fallback: number) => fromRoman(text) ?? fallback,
  ),
  partial('function Dec2Numb(n: longint; length, base: byte): ansistring', toBase),
  pure('function Numb2Dec(const s: ansistring; base: byte): longint', fromBase),
  partial('function Hex2Dec(const s: ansistring): longint', hexToDec),
  pure('function IntToBin(n: int64; digits: longint; group: longint = 0): ansistring', toBinary),
  pure('function Numb2USA(const s: ansistring): ansistring', (text: Bytes) => text.replace(/\B(?=(\d{3})+$)/g, ',')),
];

/** From text to a number or to a member of an enumeration, as `val` and `read` take it. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import type { EnumerationType, OrdinalType, Type } from '../types/types.ts';
import { parseReal } from '../values/real/parse.ts';
import { type Integer, toInteger, type Value } from '../values/value.ts';
import { narrow } from './variables.ts';

export interface Parsed<Result = Value> {
  readonly value: Result;
  /** 0, or the position from 1 of the first bad character. */
  readonly errorPosition: number;
}

const INTEGER_PREFIX = /^[ \t]*([+-]?)(\$|0?x|%|&)?/i;
const RADIXES: Readonly<Record<string, number>> = { $: 16, x: 16, '0x': 16, '%': 2, '&': 8 };

/** The result has 64 bits, whatever the variable. Only digits in another base than ten are taken as its own bits. */
export function parseInteger(whole: Bytes, type: Pick<OrdinalType, 'size' | 'signed'>): Parsed<Integer> {
  if (/^\d{1,15}$/.test(whole)) return { value: Number(whole), errorPosition: 0 };
  const text = whole.split('\0', 1)[0];
  const [prefix, sign, base = ''] = INTEGER_PREFIX.exec(text) as RegExpExecArray;
  const radix = RADIXES[base.toLowerCase()] ?? 10;
  const negative = sign === '-';
  if (prefix.length === text.length || (negative && !type.signed)) {
    return { value: 0, errorPosition: prefix.length + 1 };
  }
  const limit = type.signed && radix === 10 ? 2n ** 63n - (negative ? 0n : 1n) : 2n ** 64n - 1n;
  let size = 0n;
  for (let at = prefix.length; at < text.length; at++) {
    const digit = Number.parseInt(text[at], radix);
    if (!Number.isNaN(digit)) size = size * BigInt(radix) + BigInt(digit);
    if (Number.isNaN(digit) || size > limit) return { value: 0, errorPosition: at + 1 };
  }
  const ownBits = radix !== 10 && !negative && size < 1n << BigInt(8 * type.size);
  const value = wrap(toInteger(negative ? -size : size), ownBits ? type : { size: 8, signed: type.signed });
  return { value, errorPosition: 0 };
}

function parseMember(text: Bytes, { members }: Pick<EnumerationType, 'members'>): Parsed {
  const word = text.replace(/^ +/, '').toLowerCase();
  const member = members.find(({ name }) => name.toLowerCase() === word);
  if (member) return { value: member.ordinal, errorPosition: 0 };
  let matched = 0;
  while (
    matched < word.length &&
    members.some(({ name }) => name.toLowerCase().startsWith(word.slice(0, matched + 1)))
  ) {
    matched++;
  }
  return { value: 0, errorPosition: text.length - word.length + matched + 1 };
}

const TRUTH_VALUES = ['false', 'true'].map((name, ordinal) => ({ name, ordinal }));

export function parseAs(text: Bytes, type: Type): Parsed {
  if (type.kind === 'enumeration') return parseMember(text, type);
  if (type.kind === 'boolean') return parseMember(text, { members: TRUTH_VALUES });
  if (type.kind !== 'real') return parseInteger(text, type as OrdinalType);
  const { value, errorPosition } = parseReal(text);
  return { value: narrow(value, type), errorPosition };
}

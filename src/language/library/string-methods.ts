/** The methods that `sysutils` gives strings: `s.Name(…)` calls `helper_Name(s, …)`. Positions count from 0. */

import type { Bytes } from '../../base/source.ts';
import { LONGINT } from '../types/standard-types.ts';
import type { DynamicArrayType } from '../types/types.ts';
import type { CallShape, Effects, Implementation, Reference, TypedValue } from './builtin.ts';
import { type Computation, type Declared, declaration, operating, partial, pure, routine, shaped } from './declare.ts';
import { character, compareBytes, lowerCase, replace, trim, trimLeft, trimRight, upperCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { copy } from './strings.ts';
import { dequoted } from './sysutils-strings.ts';
import { load, padLeft, padRight, repeated, store } from './variables.ts';

const [EXCLUDE_EMPTY, EXCLUDE_LAST_EMPTY] = [1, 2];

const textsOf = (array: readonly TypedValue[]): Bytes[] =>
  array.map(({ value }) => (typeof value === 'number' ? character(value) : (value as Bytes)));

export function stringArray(machine: Machine, { resultType }: CallShape, strings: readonly Bytes[]): number {
  const type = resultType as DynamicArrayType;
  const array = machine.newArray(type, strings.length);
  for (const [index, text] of strings.entries()) machine.store(array + index * type.element.size, type.element, text);
  return array;
}

export function splitAt(text: Bytes, separators: readonly Bytes[]): Bytes[] {
  const parts = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    const separator = separators.find((each) => each !== '' && text.startsWith(each, at));
    if (separator === undefined) {
      at++;
    } else {
      parts.push(text.slice(start, at));
      start = at += separator.length;
    }
  }
  return [...parts, text.slice(start)];
}

function implementSplit(shape: CallShape): Implementation {
  return operating((machine, text: Bytes, separators: TypedValue[] | number, ...rest: number[]) => {
    const [option, count = 0] = rest.toReversed();
    const parts = splitAt(text, typeof separators === 'number' ? [character(separators)] : textsOf(separators));
    const dropped = (index: number): boolean =>
      option === EXCLUDE_EMPTY || (option === EXCLUDE_LAST_EMPTY && index === parts.length - 1);
    const kept = parts.filter((part, index) => part !== '' || !dropped(index));
    return stringArray(machine, shape, count > 0 ? kept.slice(0, count) : kept);
  });
}

function method(name: string, parameters: string, result: string, compute: Computation, declare = pure): Declared {
  return declare(`function helper_${name}(const s: ansistring${parameters && `; ${parameters}`}): ${result}`, compute);
}

/** In fpc 3.2.2, `string.Compare` looks no further than the shorter string. */
function compareStarts(a: Bytes, b: Bytes): number {
  return compareBytes(a.slice(0, b.length), b.slice(0, a.length));
}

function bytesAsArray({ resultType }: CallShape): Implementation {
  return operating((machine, text: Bytes) => {
    const array = machine.newArray(resultType as DynamicArrayType, text.length);
    machine.storeBytes(array, text);
    return array;
  });
}

const PART = 'const part: ansistring';
const TWO = 'const a, b: ansistring';
const COUNT = 'count: longint = MaxLongint';
const NEW_ARRAY: Effects = { heap: 'allocate', mayFault: true };

export const stringMethods = (): Declared[] => [
  declaration('type TStringSplitOptions = (None, ExcludeEmpty, ExcludeLastEmpty);'),
  method('Length', '', 'int64', (s: Bytes) => s.length),
  method('IsEmpty', '', 'boolean', (s: Bytes) => s === ''),
  method('Equals', PART, 'boolean', (s: Bytes, other: Bytes) => s === other),
  method('CompareTo', PART, 'longint', (s: Bytes, other: Bytes) => Math.sign(compareBytes(s, other))),
  method('Contains', PART, 'boolean', (s: Bytes, part: Bytes) => part !== '' && s.includes(part)),
  ...(['startsWith', 'endsWith'] as const).map((test) =>
    method(test, `${PART}; anyCase: boolean = false`, 'boolean', (s: Bytes, part: Bytes, anyCase: number) =>
      anyCase ? upperCase(s)[test](upperCase(part)) : s[test](part),
    ),
  ),
  method(
    'IndexOf',
    `${PART}; from: longint = 0; ${COUNT}`,
    'int64',
    (s: Bytes, part: Bytes, from: number, count: number) => {
      const at = part === '' ? -1 : copy(s, from + 1, count).indexOf(part);
      return at < 0 ? -1 : at + from;
    },
  ),
  method(
    'LastIndexOf',
    `${PART}; from: longint = MaxLongint; ${COUNT}`,
    'int64',
    (s: Bytes, part: Bytes, from: number, count: number) => {
      const at =
        part === '' || from < 0 || (from > s.length && from !== LONGINT.high)
          ? -1
          : s.slice(0, from + 1).lastIndexOf(part);
      return at > Math.min(from, s.length - 1) - count ? at : -1;
    },
  ),
  method(
    'IndexOfAny',
    'const any: array of char; from: longint = 0',
    'int64',
    (s: Bytes, any: TypedValue[], from: number) =>
      [...s].findIndex((it, at) => at >= from && textsOf(any).includes(it)),
  ),
  method('LastIndexOfAny', 'const any: array of char', 'int64', (s: Bytes, any: TypedValue[]) =>
    [...s].findLastIndex((it) => textsOf(any).includes(it)),
  ),
  method('LastDelimiter', PART, 'int64', (s: Bytes, any: Bytes) => [...s].findLastIndex((it) => any.includes(it))),
  method(
    'IsDelimiter',
    `${PART}; at: longint`,
    'boolean',
    (s: Bytes, any: Bytes, at: number) => at >= 0 && at < s.length && any.includes(s[at]),
  ),
  method('DeQuotedString', "quote: char = ''''", 'ansistring', dequoted),
  routine(
    `function helper_Insert(var s: ansistring; at: longint; ${PART}): ansistring`,
    {},
    (machine, variable: Reference, at: number, part: Bytes) => {
      const text = load<Bytes>(machine, variable);
      store(machine, variable, copy(text, 1, at) + part + copy(text, at + 1));
      return load(machine, variable);
    },
  ),
  shaped('function helper_ToCharArray(const s: ansistring): TCharArray', NEW_ARRAY, bytesAsArray),
  shaped('function BytesOf(const s: ansistring): TBytes', NEW_ARRAY, bytesAsArray),
  routine('function StringOf(const bytes: TBytes): ansistring', { pointees: 'read' }, (machine, array: number) =>
    machine.loadBytes(array, machine.lengthOf(array)),
  ),
  method('CountChar', 'c: char', 'int64', (s: Bytes, c: number) => s.split(character(c)).length - 1),
  method(
    'Substring',
    'from: longint; count: longint = MaxLongint',
    'ansistring',
    (s: Bytes, from: number, count: number) => copy(s, from + 1, count),
  ),
  method(
    'Remove',
    'from: longint; count: longint = MaxLongint',
    'ansistring',
    (s: Bytes, from: number, count: number) => (from < 0 || count <= 0 ? s : s.slice(0, from) + s.slice(from + count)),
  ),
  method('Replace', 'const old, replacement: ansistring', 'ansistring', replace, partial),
  ...Object.entries({ PadLeft: padLeft, PadRight: padRight }).map(([name, pad]) =>
    method(
      name,
      "width: longint; c: char = ' '",
      'ansistring',
      (s: Bytes, width: number, c: number) => pad(s, width, character(c)),
      partial,
    ),
  ),
  ...Object.entries({ Trim: trim, TrimLeft: trimLeft, TrimRight: trimRight }).map(([name, cut]) =>
    method(name, 'const unwanted: array of char', 'ansistring', (s: Bytes, unwanted: TypedValue[]) =>
      cut(s, (byte) => unwanted.some(({ value }) => value === byte)),
    ),
  ),
  // Methods of the type, as in `string.Join(…)`, ignore the string that comes first.
  method(
    'Join',
    'const separator: ansistring; const parts: array of ansistring',
    'ansistring',
    (_, separator: Bytes, parts: TypedValue[]) => textsOf(parts).join(separator),
  ),
  method('Compare', `${TWO}; anyCase: boolean = false`, 'longint', (_, a: Bytes, b: Bytes, anyCase: number) =>
    anyCase ? compareStarts(upperCase(a), upperCase(b)) : compareStarts(a, b),
  ),
  method('CompareOrdinal', TWO, 'longint', (_, a: Bytes, b: Bytes) => compareStarts(a, b)),
  method('CompareText', TWO, 'longint', (_, a: Bytes, b: Bytes) => compareBytes(upperCase(a), upperCase(b))),
  method('EndsText', TWO, 'boolean', (_, end: Bytes, s: Bytes) => end !== '' && upperCase(s).endsWith(upperCase(end))),
  method('Equals', TWO, 'boolean', (_, a: Bytes, b: Bytes) => a === b),
  method(
    'Create',
    'c: char; count: longint',
    'ansistring',
    (_, c: number, n: number) => repeated(character(c), n),
    partial,
  ),
  method('UpperCase', PART, 'ansistring', (_, s: Bytes) => upperCase(s)),
  method('LowerCase', PART, 'ansistring', (_, s: Bytes) => lowerCase(s)),
  method('IsNullOrEmpty', PART, 'boolean', (_, s: Bytes) => s === ''),
  method('IsNullOrWhiteSpace', PART, 'boolean', (_, s: Bytes) => trim(s) === ''),
  ...['char', 'array of char', 'array of ansistring'].map((type) =>
    shaped(
      `function helper_Split(const s: ansistring; const at: ${type}; option: TStringSplitOptions = None): TStringArray`,
      NEW_ARRAY,
      implementSplit,
    ),
  ),
  ...['array of char', 'array of ansistring'].map((type) =>
    shaped(
      `function helper_Split(const s: ansistring; const at: ${type}; count: longint; option: TStringSplitOptions = None): TStringArray`,
      NEW_ARRAY,
      implementSplit,
    ),
  ),
];

/** The methods that `sysutils` gives strings: `s.Name(…)` calls `helper_Name(s, …)`. Positions count from 0. */

import type { Bytes } from '../../base/source.ts';
import type { DynamicArrayType } from '../types/types.ts';
import type { CallShape, Implementation, TypedValue } from './builtin.ts';
import { type Computation, type Declared, declaration, operating, partial, pure, shaped } from './declare.ts';
import { character, compareBytes, replace, trim, trimLeft, trimRight, upperCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { copy } from './strings.ts';
import { padLeft, padRight } from './variables.ts';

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
  return operating((machine, text: Bytes, separators: TypedValue[] | number, option: number) => {
    const parts = splitAt(text, typeof separators === 'number' ? [character(separators)] : textsOf(separators));
    const dropped = (index: number): boolean =>
      option === EXCLUDE_EMPTY || (option === EXCLUDE_LAST_EMPTY && index === parts.length - 1);
    return stringArray(
      machine,
      shape,
      parts.filter((part, index) => part !== '' || !dropped(index)),
    );
  });
}

function method(name: string, parameters: string, result: string, compute: Computation, declare = pure): Declared {
  return declare(`function helper_${name}(const s: ansistring${parameters && `; ${parameters}`}): ${result}`, compute);
}

const PART = 'const part: ansistring';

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
  method('IndexOf', `${PART}; from: longint = 0`, 'int64', (s: Bytes, part: Bytes, from: number) =>
    part === '' ? -1 : s.indexOf(part, from),
  ),
  method('LastIndexOf', PART, 'int64', (s: Bytes, part: Bytes) => (part === '' ? -1 : s.lastIndexOf(part))),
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
  method('IsNullOrEmpty', PART, 'boolean', (_, s: Bytes) => s === ''),
  method('IsNullOrWhiteSpace', PART, 'boolean', (_, s: Bytes) => trim(s) === ''),
  ...['char', 'array of char', 'array of ansistring'].map((type) =>
    shaped(
      `function helper_Split(const s: ansistring; const at: ${type}; option: TStringSplitOptions = None): TStringArray`,
      { heap: 'allocate', mayFault: true },
      implementSplit,
    ),
  ),
];

/** The `strutils` unit: searching, cutting and padding strings, and their words. */

import type { Bytes } from '../../base/source.ts';
import type { Reference, TypedValue } from './builtin.ts';
import { constants, type Declared, doing, operating, partial, pure, routine, shaped, types } from './declare.ts';
import {
  asItIs,
  type ByteTest,
  character,
  inSet,
  lowerCase,
  replace,
  trim,
  trimLeft,
  trimRight,
  upperCase,
} from './letters.ts';
import { randomChoice } from './math.ts';
import { splitAt, stringArray } from './string-methods.ts';
import { copy, position } from './strings.ts';
import { textEnds } from './sysutils-strings.ts';
import { load, padLeft, padRight, repeated, store, valuesOf } from './variables.ts';

const S = 'const s: ansistring';
const DELIMITERS = 'const delimiters: TSysCharSet';

function reversed(text: Bytes): Bytes {
  if (text.length > 12) return Buffer.from(text, 'latin1').reverse().toString('latin1');
  let result = '';
  for (let index = text.length - 1; index >= 0; index--) result += text[index];
  return result;
}

/** The routines that come in a pair: `…Str` minds the letter case, and `…Text` does not. */
function inEitherCase(kind: 'Str' | 'Text', fold: (text: Bytes) => Bytes): Declared[] {
  const named = (stem: string): string => `function ${stem}${kind}|Ansi${stem}${kind}`;
  const indexIn = (text: Bytes, values: TypedValue[]): number => valuesOf<Bytes>(values).map(fold).indexOf(fold(text));
  const among = `(${S}; const values: array of ansistring)`;
  return [
    pure(
      `${named('Contains')}(const whole, part: ansistring): boolean`,
      (whole: Bytes, part: Bytes) => position(fold(part), fold(whole)) > 0,
    ),
    pure(`${named('Starts')}(const part, whole: ansistring): boolean`, (part: Bytes, whole: Bytes) =>
      fold(whole).startsWith(fold(part)),
    ),
    pure(`${named('Ends')}(const part, whole: ansistring): boolean`, (part: Bytes, whole: Bytes) =>
      fold(whole).endsWith(fold(part)),
    ),
    partial(
      `${named('Replace')}(const s, old, replacement: ansistring): ansistring`,
      (text: Bytes, old: Bytes, replacement: Bytes) => replace(text, old, replacement, Infinity, fold),
    ),
    pure(`${named('Index')}${among}: longint`, indexIn),
    pure(`${named('Match')}${among}: boolean`, (text: Bytes, values: TypedValue[]) => indexIn(text, values) >= 0),
  ];
}

/** The pieces between delimiters, empty ones too, each with its position. */
function pieces(text: Bytes, delimiters: bigint): { start: number; text: Bytes }[] {
  const isDelimiter = inSet(delimiters);
  const found = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    if (at < text.length && !isDelimiter(text.charCodeAt(at))) continue;
    found.push({ start: start + 1, text: text.slice(start, at) });
    start = at + 1;
  }
  return found;
}

const words: typeof pieces = (text, delimiters) => pieces(text, delimiters).filter((piece) => piece.text !== '');

function properCase(text: Bytes, delimiters: bigint): Bytes {
  const startsWord = (at: number): boolean => at === 0 || inSet(delimiters)(text.charCodeAt(at - 1));
  return [...text].map((letter, at) => (startsWord(at) ? upperCase(letter) : lowerCase(letter))).join('');
}

function lastPosition(part: Bytes, whole: Bytes, last: number = whole.length): number {
  return part === '' ? 0 : whole.slice(0, Math.max(last, 0)).lastIndexOf(part) + 1;
}

function nthPosition(part: Bytes, whole: Bytes, n: number): number {
  let at = 0;
  for (let found = 0; found < n; found++) {
    at = position(part, whole, at + 1);
    if (at === 0) break;
  }
  return at;
}

function positionInSet(set: bigint, text: Bytes, from: number): number {
  return [...text].findIndex((letter, at) => at >= from - 1 && inSet(set)(letter.charCodeAt(0))) + 1;
}

function stuff(text: Bytes, from: number, count: number, part: Bytes): Bytes {
  const start = Math.max(from, 1) - 1;
  return text.slice(0, start) + part + text.slice(start + count);
}

/** `*` stands for any text, and `?` for one character. */
export function matchesWildcards(text: Bytes, pattern: Bytes): boolean {
  let matched = [true, ...[...text].map(() => false)];
  for (const symbol of pattern) {
    const before = matched;
    const first = before.indexOf(true);
    matched = before.map((_, length) =>
      symbol === '*'
        ? first >= 0 && length >= first
        : length > 0 && before[length - 1] && (symbol === '?' || symbol === text[length - 1]),
    );
  }
  return matched[text.length];
}

function upTo(name: string, parameter: string): Declared[] {
  const split = (text: Bytes, symbol: number): [Bytes, Bytes] => {
    const at = text.indexOf(character(symbol));
    return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
  };
  return [
    pure(`function Copy2${name}(${S}${parameter}): ansistring`, (text: Bytes, symbol = 32) => split(text, symbol)[0]),
    routine(
      `function Copy2${name}Del(var s: ansistring${parameter}): ansistring`,
      {},
      (machine, variable: Reference, symbol = 32) => {
        const [head, rest] = split(load(machine, variable), symbol);
        store(machine, variable, rest);
        return head;
      },
    ),
  ];
}

function trimming(side: string, remover: string, cut: (text: Bytes, test: ByteTest) => Bytes): Declared[] {
  return [
    pure(`function Trim${side}Set(${S}; const unwanted: TSysCharSet): ansistring`, (text: Bytes, set: bigint) =>
      cut(text, inSet(set)),
    ),
    routine(
      `procedure Remove${remover}Chars(var s: ansistring; const unwanted: TSysCharSet)`,
      {},
      (machine, variable: Reference, set: bigint) => store(machine, variable, cut(load(machine, variable), inSet(set))),
    ),
  ];
}

export const strutils = (): Declared[] => [
  ...types({ TSysCharSet: 'set of char', TStringDynArray: 'array of ansistring' }),
  ...constants({ Brackets: "['(', ')', '[', ']', '{', '}']", DigitChars: "['0'..'9']" }),
  ...constants({ StdWordDelims: `[#0..' ', ',', '.', ';', '/', '\\', ':', '''', '"', '\`'] + Brackets` }),
  ...inEitherCase('Str', asItIs),
  ...inEitherCase('Text', upperCase),
  pure(
    "function IfThen(test: boolean; const a: ansistring; const b: ansistring = ''): ansistring",
    (test: number, a: Bytes, b: Bytes) => (test ? a : b),
  ),
  randomChoice('ansistring'),

  ...textEnds('LeftStr|AnsiLeftStr', 'RightStr|AnsiRightStr'),
  pure(`function MidStr|AnsiMidStr(${S}; from, count: int64): ansistring`, copy),
  doing('reverse', pure(`function ReverseString|AnsiReverseString(${S}): ansistring`, reversed)),
  partial(`function DupeString(${S}; count: longint): ansistring`, repeated),
  pure(`function StuffString(${S}; from, count: longword; const part: ansistring): ansistring`, stuff),
  ...upTo('Symb', '; symbol: char'),
  ...upTo('Space', ''),

  doing('position', pure('function PosEx(const part, whole: ansistring; from: int64 = 1): int64', position)),
  pure('function RPos(const part, whole: ansistring): int64', lastPosition),
  pure('function RPosEx(const part, whole: ansistring; last: longint): int64', lastPosition),
  pure('function NPos(const part, whole: ansistring; n: longint): int64', nthPosition),
  pure(`function PosSet|PosSetEx(const wanted: TSysCharSet; ${S}; from: longint = 1): int64`, positionInSet),
  pure(
    'function IsWild(const s, pattern: ansistring; anyCase: boolean): boolean',
    (text: Bytes, pattern: Bytes, anyCase: number) =>
      anyCase ? matchesWildcards(upperCase(text), upperCase(pattern)) : matchesWildcards(text, pattern),
  ),

  partial(`function PadLeft(${S}; width: longint): ansistring`, padLeft),
  partial(`function PadRight(${S}; width: longint): ansistring`, padRight),
  partial(`function PadCenter(${S}; width: longint): ansistring`, (text: Bytes, width: number) =>
    padRight(repeated(' ', (width >> 1) - (text.length >> 1)) + text, width),
  ),
  ...Object.entries({ AddChar: padLeft, AddCharR: padRight }).map(([name, pad]) =>
    partial(`function ${name}(c: char; ${S}; width: longint): ansistring`, (c: number, text: Bytes, width: number) =>
      pad(text, width, character(c)),
    ),
  ),
  ...trimming('', 'Pad', trim),
  ...trimming('Left', 'Leading', trimLeft),
  ...trimming('Right', 'Trailing', trimRight),
  pure(`function DelSpace(${S}): ansistring`, (text: Bytes) => text.replaceAll(' ', '')),
  pure(`function DelSpace1(${S}): ansistring`, (text: Bytes) => text.replace(/ +/g, ' ')),
  pure(`function DelChars(${S}; c: char): ansistring`, (text: Bytes, c: number) => text.replaceAll(character(c), '')),
  partial(`function Tab2Space(${S}; count: byte): ansistring`, (text: Bytes, count: number) =>
    replace(text, '\t', ' '.repeat(count)),
  ),
  pure(
    `function IsEmptyStr(${S}; const blanks: TSysCharSet): boolean`,
    (text: Bytes, set: bigint) => trim(text, inSet(set)) === '',
  ),

  pure(`function WordCount(${S}; ${DELIMITERS}): int64`, (text: Bytes, set: bigint) => words(text, set).length),
  pure(
    `function WordPosition(n: longint; ${S}; ${DELIMITERS}): int64`,
    (n: number, text: Bytes, set: bigint) => words(text, set)[n - 1]?.start ?? 0,
  ),
  pure(
    `function ExtractWord(n: longint; ${S}; ${DELIMITERS}): ansistring`,
    (n: number, text: Bytes, set: bigint) => words(text, set)[n - 1]?.text ?? '',
  ),
  pure(
    `function ExtractDelimited(n: longint; ${S}; ${DELIMITERS}): ansistring`,
    (n: number, text: Bytes, set: bigint) => pieces(text, set)[n - 1]?.text ?? '',
  ),
  pure(
    `function IsWordPresent(const word, s: ansistring; ${DELIMITERS}): boolean`,
    (word: Bytes, text: Bytes, set: bigint) => words(text, set).some((each) => each.text === word),
  ),
  pure(`function AnsiProperCase(${S}; ${DELIMITERS}): ansistring`, properCase),
  shaped(
    'function SplitString(const s, delimiter: ansistring): TStringDynArray',
    { heap: 'allocate', mayFault: true },
    (shape) =>
      operating((machine, text: Bytes, delimiter: Bytes) => stringArray(machine, shape, splitAt(text, [delimiter]))),
  ),
];

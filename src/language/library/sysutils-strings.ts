/** The string routines of `sysutils`. */

import type { Bytes } from '../../base/source.ts';
import { isMember } from '../values/sets.ts';
import type { Integer } from '../values/value.ts';
import type { Effects, Reference } from './builtin.ts';
import { constants, type Declared, doing, having, partial, pure, routine, types } from './declare.ts';
import {
  asItIs,
  character,
  compareBytes,
  lowerCase,
  replace,
  trim,
  trimLeft,
  trimRight,
  upperCase,
} from './letters.ts';
import type { Machine } from './machine.ts';
import { compareMemory } from './memory.ts';
import { copy, position } from './strings.ts';
import { load, store } from './variables.ts';

const [REPLACE_ALL, IGNORE_CASE] = [0, 1];
const READS: Effects = { pointees: 'read', mayFault: true };
const LINE_BREAKS = ['\n', '\r\n', '\r'];
/** There are no locales: that of the user compares as the `Ansi…` routines do. */
const LOCALE = 'locale: TLocaleOptions = loInvariantLocale';

function stringReplace(text: Bytes, old: Bytes, replacement: Bytes, flags: bigint): Bytes {
  const limit = isMember(REPLACE_ALL, flags) ? Infinity : 1;
  return replace(text, old, replacement, limit, isMember(IGNORE_CASE, flags) ? upperCase : asItIs);
}

function quoted(text: Bytes, quote: number): Bytes {
  const mark = character(quote);
  return mark + text.split(mark).join(mark + mark) + mark;
}

export function dequoted(text: Bytes, quote: number): Bytes {
  const mark = character(quote);
  if (text.length < 2 || text[0] !== mark || text.at(-1) !== mark) return text;
  return replace(text.slice(1, -1), mark + mark, mark);
}

/** The start and the end of a string, under these names. */
export function textEnds(left: string, right: string): Declared[] {
  const heading = (names: string): string => `function ${names}(const s: ansistring; count: int64): ansistring`;
  const start = (text: Bytes, count: Integer): Bytes => copy(text, 1, count);
  const end = (text: Bytes, count: Integer): Bytes => (count > 0 ? text.slice(-Number(count)) : '');
  return [doing('leftPart', pure(heading(left), start)), doing('rightPart', pure(heading(right), end))];
}

function isIdentifier(text: Bytes, mayHaveDots: number, dotsSeparate: number): boolean {
  if (mayHaveDots && dotsSeparate) return /^[a-z_]\w*(\.[a-z_]\w*)*$/i.test(text);
  return (mayHaveDots ? /^[a-z_][\w.]*$/i : /^[a-z_]\w*$/i).test(text);
}

function replaceCounting(machine: Machine, text: Bytes, old: Bytes, by: Bytes, flags: bigint, count: Reference): Bytes {
  store(machine, count, old === '' ? 0 : (text.length - stringReplace(text, old, '', flags).length) / old.length);
  return stringReplace(text, old, by, flags);
}

function comparisons(kind: 'Str' | 'Text', fold: (text: Bytes) => Bytes): Declared[] {
  const parameters = `(const a, b: ansistring; ${LOCALE})`;
  // This puts `_` before the letters, where `CompareText` puts it after them.
  const ansiFold = kind === 'Text' ? lowerCase : fold;
  const [caseFolding, ansiFolding] = kind === 'Text' ? (['upperCase', 'lowerCase'] as const) : [];
  return [
    having(
      { operation: 'difference', caseFolding },
      pure(`function Compare${kind}${parameters}: longint`, (a: Bytes, b: Bytes, isUsers: number) => {
        const difference = compareBytes(fold(a), fold(b));
        return isUsers ? Math.sign(difference) : difference;
      }),
    ),
    having(
      { operation: 'order', caseFolding: ansiFolding },
      pure(`function AnsiCompare${kind}${parameters}: longint`, (a: Bytes, b: Bytes) =>
        Math.sign(compareBytes(ansiFold(a), ansiFold(b))),
      ),
    ),
    having(
      { operation: 'equality', caseFolding },
      pure(`function Same${kind}|AnsiSame${kind}${parameters}: boolean`, (a: Bytes, b: Bytes) => fold(a) === fold(b)),
    ),
  ];
}

function ofText(names: string, compute: (text: Bytes) => Bytes): Declared {
  return pure(`function ${names}(const s: ansistring): ansistring`, compute);
}

export const sysutilsStrings = (): Declared[] => [
  ...types({ TReplaceFlag: '(rfReplaceAll, rfIgnoreCase)', TReplaceFlags: 'set of TReplaceFlag' }),
  ...types({ TSysCharSet: 'set of char', TStringArray: 'array of ansistring', TBytes: 'array of byte' }),
  ...types({ TCharArray: 'array of char', TByteArray: 'array[0..32767] of byte', PByteArray: '^TByteArray' }),
  ...types({ TWordArray: 'array[0..16383] of word', PWordArray: '^TWordArray', TProcedure: 'procedure' }),
  ...types({ WordRec: 'packed record Lo, Hi: byte end', LongRec: 'packed record Lo, Hi: word end' }),
  ...types({
    Int64Rec:
      'packed record case byte of 0: (Lo, Hi: longword); 1: (Words: array[0..3] of word); 2: (Bytes: array[0..7] of byte) end',
  }),
  ...types({ TIntegerSet: 'set of 0..31', PSysCharSet: '^TSysCharSet', PString: '^ansistring' }),
  ...types({ TLocaleOptions: '(loInvariantLocale, loUserLocale)' }),
  ...constants({ EmptyStr: "''", HexDisplayPrefix: "'$'" }),
  pure('function UpperCase(const s: ansistring; locale: TLocaleOptions): ansistring', upperCase),
  pure('function LowerCase(const s: ansistring; locale: TLocaleOptions): ansistring', lowerCase),
  having(
    { result: 'upperCase', operation: 'upperCase' },
    ofText('UpperCase|AnsiUpperCase|helper_ToUpper|helper_ToUpperInvariant', upperCase),
  ),
  having(
    { result: 'lowerCase', operation: 'lowerCase' },
    ofText('LowerCase|AnsiLowerCase|helper_ToLower|helper_ToLowerInvariant', lowerCase),
  ),
  having({ result: 'shortened', operation: 'trim' }, ofText('Trim|helper_Trim', trim)),
  having({ result: 'shortened' }, ofText('TrimLeft|helper_TrimLeft', trimLeft)),
  having({ result: 'shortened' }, ofText('TrimRight|helper_TrimRight', trimRight)),
  ofText('QuotedStr|helper_QuotedString', (text) => quoted(text, 39)),
  pure(
    'function AdjustLineBreaks(const s: ansistring; style: TTextLineBreakStyle = tlbsLF): ansistring',
    (text: Bytes, style: number) => text.replace(/\r\n?|\n/g, LINE_BREAKS[style]),
  ),
  routine(
    'function StringReplace(const s, old, replacement: ansistring; flags: TReplaceFlags; out count: longint): ansistring',
    { mayFault: true },
    replaceCounting,
  ),
  ...comparisons('Str', asItIs),
  ...comparisons('Text', upperCase),
  pure('function AnsiQuotedStr|helper_QuotedString(const s: ansistring; quote: char): ansistring', quoted),
  pure('function AnsiDequotedStr(const s: ansistring; quote: char): ansistring', dequoted),
  partial(
    'function StringReplace|helper_Replace(const s, old, replacement: ansistring; flags: TReplaceFlags): ansistring',
    stringReplace,
  ),
  ...textEnds('LeftStr', 'RightStr'),
  doing('position', pure('function AnsiPos(const part, whole: ansistring): int64', position)),
  pure('function CharInSet(c: char; const members: TSysCharSet): boolean', isMember),
  pure(
    'function IsValidIdent(const s: ansistring; dots: boolean = false; strict: boolean = false): boolean',
    isIdentifier,
  ),
  pure(
    'function IsDelimiter(const delimiters, s: ansistring; at: int64): boolean',
    (delimiters: Bytes, text: Bytes, at: Integer) =>
      at >= 1 && at <= text.length && delimiters.includes(text[Number(at) - 1]),
  ),
  pure(
    'function LastDelimiter(const delimiters, s: ansistring): int64',
    (delimiters: Bytes, text: Bytes) => [...text].findLastIndex((each) => delimiters.includes(each)) + 1,
  ),
  routine(
    'procedure AppendStr(var s: ansistring; const more: ansistring)',
    {},
    (machine, variable: Reference, more: Bytes) => store(machine, variable, load<Bytes>(machine, variable) + more),
  ),
  doing(
    'equalityOfBytes',
    routine(
      'function CompareMem(a, b: pointer; count: longint): boolean',
      READS,
      (machine, a: number, b: number, count: number) => compareMemory(machine, a, b, count) === 0,
    ),
  ),
];

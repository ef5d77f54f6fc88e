/** The string routines of `sysutils`, and its routines on null-terminated strings. */

import type { Bytes } from '../../base/source.ts';
import { isMember } from '../values/sets.ts';
import type { Integer } from '../values/value.ts';
import type { Effects, Reference } from './builtin.ts';
import { constants, type Declared, having, partial, pure, routine, types } from './declare.ts';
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
import { load, loadTerminated, store } from './variables.ts';

const [REPLACE_ALL, IGNORE_CASE] = [0, 1];
const READS: Effects = { pointees: 'read', mayFault: true };
const WRITES: Effects = { pointees: 'write', mayFault: true };

function stringReplace(text: Bytes, old: Bytes, replacement: Bytes, flags: bigint): Bytes {
  const limit = isMember(REPLACE_ALL, flags) ? Infinity : 1;
  return replace(text, old, replacement, limit, isMember(IGNORE_CASE, flags) ? upperCase : asItIs);
}

function quoted(text: Bytes, quote: number): Bytes {
  const mark = character(quote);
  return mark + text.split(mark).join(mark + mark) + mark;
}

function dequoted(text: Bytes, quote: number): Bytes {
  const mark = character(quote);
  if (text.length < 2 || text[0] !== mark || text.at(-1) !== mark) return text;
  return replace(text.slice(1, -1), mark + mark, mark);
}

export const rightPart = (text: Bytes, count: Integer): Bytes => (count > 0 ? text.slice(-Number(count)) : '');

const compareTerminated = (a: Bytes, b: Bytes): number => compareBytes(`${a}\0`, `${b}\0`);

function comparisons(kind: 'Str' | 'Text', fold: (text: Bytes) => Bytes): Declared[] {
  const parameters = '(const a, b: ansistring)';
  // This puts `_` before the letters, where `CompareText` puts it after them.
  const ansiFold = kind === 'Text' ? lowerCase : fold;
  return [
    pure(`function Compare${kind}${parameters}: longint`, (a: Bytes, b: Bytes) => compareBytes(fold(a), fold(b))),
    pure(`function AnsiCompare${kind}${parameters}: longint`, (a: Bytes, b: Bytes) =>
      Math.sign(compareBytes(ansiFold(a), ansiFold(b))),
    ),
    pure(`function Same${kind}|AnsiSame${kind}${parameters}: boolean`, (a: Bytes, b: Bytes) => fold(a) === fold(b)),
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
  ...constants({ EmptyStr: "''" }),
  having({ result: 'upperCase' }, ofText('UpperCase|AnsiUpperCase|helper_ToUpper|helper_ToUpperInvariant', upperCase)),
  having({ result: 'lowerCase' }, ofText('LowerCase|AnsiLowerCase|helper_ToLower|helper_ToLowerInvariant', lowerCase)),
  having({ result: 'shortened' }, ofText('Trim|helper_Trim', trim)),
  having({ result: 'shortened' }, ofText('TrimLeft|helper_TrimLeft', trimLeft)),
  having({ result: 'shortened' }, ofText('TrimRight|helper_TrimRight', trimRight)),
  ofText('QuotedStr|helper_QuotedString', (text) => quoted(text, 39)),
  ofText('AdjustLineBreaks', (text) => text.replace(/\r\n?/g, '\n')),
  ...comparisons('Str', asItIs),
  ...comparisons('Text', upperCase),
  pure('function AnsiQuotedStr|helper_QuotedString(const s: ansistring; quote: char): ansistring', quoted),
  pure('function AnsiDequotedStr(const s: ansistring; quote: char): ansistring', dequoted),
  partial(
    'function StringReplace|helper_Replace(const s, old, replacement: ansistring; flags: TReplaceFlags): ansistring',
    stringReplace,
  ),
  pure('function LeftStr(const s: ansistring; count: int64): ansistring', (text: Bytes, count: Integer) =>
    copy(text, 1, count),
  ),
  pure('function RightStr(const s: ansistring; count: int64): ansistring', rightPart),
  pure('function AnsiPos(const part, whole: ansistring): int64', position),
  pure('function CharInSet(c: char; const members: TSysCharSet): boolean', isMember),
  pure('function IsValidIdent(const s: ansistring): boolean', (text: Bytes) => /^[a-z_]\w*$/i.test(text)),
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
  routine(
    'function CompareMem(a, b: pointer; count: longint): boolean',
    READS,
    (machine, a: number, b: number, count: number) => compareMemory(machine, a, b, count) === 0,
  ),
];

function storeTerminated(machine: Machine, address: number, text: Bytes): number {
  machine.storeBytes(address, `${text}\0`);
  return address;
}

/** A routine on two `pchar`s, whose body gets the first as an address, and both as text. */
function onTwo(heading: string, run: (a: Bytes, b: Bytes, address: number, count: number) => number): Declared {
  return routine(heading, READS, (machine, a: number, b: number, count: number) =>
    run(loadTerminated(machine, a), loadTerminated(machine, b), a, count),
  );
}

const found = (address: number, index: number): number => (index < 0 ? 0 : address + index);

/** These also make up the unit `strings`. */
export const terminatedStrings = (): Declared[] => [
  routine('function StrCopy(target, source: pchar): pchar', WRITES, (machine, target: number, source: number) =>
    storeTerminated(machine, target, loadTerminated(machine, source)),
  ),
  routine(
    'function StrLCopy(target, source: pchar; count: longint): pchar',
    WRITES,
    (machine, target: number, source: number, count: number) =>
      storeTerminated(machine, target, loadTerminated(machine, source).slice(0, Math.max(count, 0))),
  ),
  routine('function StrPCopy(target: pchar; const source: ansistring): pchar', WRITES, storeTerminated),
  routine('function StrCat(target, source: pchar): pchar', WRITES, (machine, target: number, source: number) =>
    storeTerminated(machine, target, loadTerminated(machine, target) + loadTerminated(machine, source)),
  ),
  routine('function StrECopy(target, source: pchar): pchar', WRITES, (machine, target: number, source: number) => {
    const text = loadTerminated(machine, source);
    return storeTerminated(machine, target, text) + text.length;
  }),
  routine(
    'function StrLCat(target, source: pchar; limit: longint): pchar',
    WRITES,
    (machine, target: number, source: number, limit: number) => {
      const start = loadTerminated(machine, target);
      return storeTerminated(machine, target, start + copy(loadTerminated(machine, source), 1, limit - start.length));
    },
  ),
  routine(
    'function StrMove(target, source: pchar; count: longint): pchar',
    WRITES,
    (machine, target: number, source: number, count: number) => {
      if (count > 0) machine.move(source, target, count);
      return target;
    },
  ),
  ...Object.entries({ StrUpper: upperCase, StrLower: lowerCase }).map(([name, change]) =>
    routine(`function ${name}(p: pchar): pchar`, WRITES, (machine, address: number) =>
      storeTerminated(machine, address, change(loadTerminated(machine, address))),
    ),
  ),
  onTwo('function StrComp(a, b: pchar): int64', compareTerminated),
  onTwo('function StrIComp(a, b: pchar): int64', (a, b) => compareTerminated(upperCase(a), upperCase(b))),
  onTwo('function StrLComp(a, b: pchar; count: longint): int64', (a, b, _, count) =>
    compareTerminated(a.slice(0, count), b.slice(0, count)),
  ),
  onTwo('function StrLIComp(a, b: pchar; count: longint): int64', (a, b, _, count) =>
    compareTerminated(upperCase(a.slice(0, count)), upperCase(b.slice(0, count))),
  ),
  onTwo('function StrPos(whole, part: pchar): pchar', (whole, part, address) => found(address, whole.indexOf(part))),
  routine('function StrScan(p: pchar; c: char): pchar', READS, (machine, address: number, c: number) =>
    found(address, `${loadTerminated(machine, address)}\0`.indexOf(character(c))),
  ),
  routine('function StrRScan(p: pchar; c: char): pchar', READS, (machine, address: number, c: number) =>
    found(address, `${loadTerminated(machine, address)}\0`.lastIndexOf(character(c))),
  ),
  routine(
    'function StrEnd(p: pchar): pchar',
    READS,
    (machine, address: number) => address + loadTerminated(machine, address).length,
  ),
  routine('function StrAlloc(size: longword): pchar', { heap: 'allocate', mayFault: true }, (machine, size: number) =>
    machine.allocate(size),
  ),
  routine('function StrNew(p: pchar): pchar', { ...READS, heap: 'allocate' }, (machine, address: number) => {
    const text = loadTerminated(machine, address);
    return text === '' ? 0 : storeTerminated(machine, machine.allocate(text.length + 1), text);
  }),
  routine('procedure StrDispose(p: pchar)', { heap: 'free', mayFault: true }, (machine, address: number) => {
    if (address !== 0) machine.free(address);
  }),
];

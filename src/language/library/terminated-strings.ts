/** The routines on null-terminated strings. They are in `sysutils`, and make up the unit `strings`. */

import type { Bytes } from '../../base/source.ts';
import type { Effects, Reference } from './builtin.ts';
import { type Declared, routine } from './declare.ts';
import { asItIs, character, compareBytes, lowerCase, upperCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { copy } from './strings.ts';
import { load, loadTerminated, store } from './variables.ts';

const READS: Effects = { pointees: 'read', mayFault: true };
const WRITES: Effects = { pointees: 'write', mayFault: true };

type Fold = (text: Bytes) => Bytes;

function storeTerminated(machine: Machine, address: number, text: Bytes): number {
  machine.storeBytes(address, `${text}\0`);
  return address;
}

/** A routine on two `pchar`s, whose body gets both as text, and the first as an address. */
function onTwo(heading: string, run: (a: Bytes, b: Bytes, address: number, count: number) => number): Declared {
  return routine(heading, READS, (machine, a: number, b: number, count: number) =>
    run(loadTerminated(machine, a), loadTerminated(machine, b), a, Number(count)),
  );
}

/** A negative count compares the first characters, as in fpc. */
function compare(a: Bytes, b: Bytes, fold: Fold, count = Infinity): number {
  const [left, right] = [a, b].map((text) => fold(`${text}\0`).slice(0, count < 0 ? 1 : count));
  return compareBytes(left, right);
}

const found = (address: number, index: number): number => (index < 0 ? 0 : address + index);

function searches(scan: string, scanBack: string, find: string, fold: Fold): Declared[] {
  const scanning = (names: string, method: 'indexOf' | 'lastIndexOf'): Declared =>
    routine(`function ${names}(p: pchar; c: char): pchar`, READS, (machine, address: number, c: number) =>
      found(address, fold(`${loadTerminated(machine, address)}\0`)[method](fold(character(c)))),
    );
  return [
    scanning(scan, 'indexOf'),
    scanning(scanBack, 'lastIndexOf'),
    routine(`function ${find}(whole, part: pchar): pchar`, READS, (machine, address: number, sought: number) => {
      if (address === 0 || sought === 0) return 0;
      const [whole, part] = [address, sought].map((it) => fold(loadTerminated(machine, it)));
      return found(address, part === '' ? whole.length : whole.indexOf(part));
    }),
  ];
}

/** Takes the quoted text at a pointer, and moves the pointer past it. */
function extractQuoted(machine: Machine, pointer: Reference, quote: number): Bytes {
  const [address, mark] = [load<number>(machine, pointer), character(quote)];
  const text = loadTerminated(machine, address);
  if (text[0] !== mark) return text;
  let [result, at] = ['', 1];
  for (; at < text.length && (text[at] !== mark || text[++at] === mark); at++) result += text[at];
  store(machine, pointer, address + at);
  return result;
}

export const terminatedStrings = (): Declared[] => [
  routine('function StrCopy(target, source: pchar): pchar', WRITES, (machine, target: number, source: number) =>
    storeTerminated(machine, target, loadTerminated(machine, source)),
  ),
  routine(
    'function StrLCopy(target, source: pchar; count: longint): pchar',
    WRITES,
    (machine, target: number, source: number, count: number) =>
      storeTerminated(machine, target, copy(loadTerminated(machine, source), 1, count)),
  ),
  routine('function StrPCopy(target: pchar; const source: ansistring): pchar', WRITES, storeTerminated),
  routine(
    'function StrPLCopy(target: pchar; const source: ansistring; count: longword): pchar',
    WRITES,
    (machine, target: number, text: Bytes, count: number) => storeTerminated(machine, target, text.slice(0, count)),
  ),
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
  ...Object.entries({ 'StrUpper|AnsiStrUpper': upperCase, 'StrLower|AnsiStrLower': lowerCase }).map(([names, change]) =>
    routine(`function ${names}(p: pchar): pchar`, WRITES, (machine, address: number) =>
      storeTerminated(machine, address, change(loadTerminated(machine, address))),
    ),
  ),
  onTwo('function StrComp|AnsiStrComp(a, b: pchar): int64', (a, b) => Math.sign(compare(a, b, asItIs))),
  onTwo('function StrIComp(a, b: pchar): int64', (a, b) => compare(a, b, upperCase)),
  onTwo('function AnsiStrIComp(a, b: pchar): int64', (a, b) => Math.sign(compare(a, b, lowerCase))),
  ...Object.entries({ StrLComp: asItIs, StrLIComp: upperCase }).map(([name, fold]) =>
    onTwo(`function ${name}(a, b: pchar; count: int64): int64`, (a, b, _, count) => compare(a, b, fold, count)),
  ),
  ...Object.entries({ AnsiStrLComp: asItIs, AnsiStrLIComp: lowerCase }).map(([name, fold]) =>
    onTwo(`function ${name}(a, b: pchar; count: qword): int64`, (a, b, _, count) =>
      Math.sign(compare(a, b, fold, count)),
    ),
  ),
  ...searches('StrScan|AnsiStrScan', 'StrRScan|AnsiStrRScan', 'StrPos|AnsiStrPos', asItIs),
  ...searches('StrIScan', 'StrRIScan', 'StrIPos', upperCase),
  routine(
    'function StrEnd(p: pchar): pchar',
    READS,
    (machine, address: number) => address + loadTerminated(machine, address).length,
  ),
  routine('function AnsiExtractQuotedStr(var p: pchar; quote: char): ansistring', READS, extractQuoted),
  routine('function StrAlloc(size: longword): pchar', { heap: 'allocate', mayFault: true }, (machine, size: number) =>
    machine.allocate(size),
  ),
  routine('function StrBufSize(p: pchar): longword', READS, (machine, address: number) => machine.blockSize(address)),
  routine('function StrNew(p: pchar): pchar', { ...READS, heap: 'allocate' }, (machine, address: number) => {
    const text = loadTerminated(machine, address);
    return text === '' ? 0 : storeTerminated(machine, machine.allocate(text.length + 1), text);
  }),
  routine('procedure StrDispose(p: pchar)', { heap: 'free', mayFault: true }, (machine, address: number) => {
    if (address !== 0) machine.free(address);
  }),
];

/** `read`, `readln` and their kin on text files. Each looks ahead first, and moves the file only at the end. */

import type { Bytes } from '../../base/source.ts';
import { INT64, QWORD } from '../types/standard-types.ts';
import { isString, isWide, type RealType, type Type } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import { POWERS_OF_TEN } from '../values/real/decimal.ts';
import { Extended } from '../values/real/extended.ts';
import type { Value } from '../values/value.ts';
import { fromUtf8 } from '../values/wide-text.ts';
import type { CallShape, Implementation, Reference } from './builtin.ts';
import type { Declared } from './declare.ts';
import { having } from './declare.ts';
import {
  bytesAhead,
  called,
  INSPECTS,
  ioRoutine,
  markChanged,
  READS_TEXT,
  readableFile,
  withIoChecks,
} from './file-variable.ts';
import type { PascalFile, Source, Stream } from './io.ts';
import type { Machine } from './machine.ts';
import { TESTS_END } from './traits.ts';
import { parseAs } from './val.ts';
import { checkStringLength, narrow } from './variables.ts';

enum Code {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  CtrlZ = 26,
  Space = 32,
  Minus = 45,
  Point = 46,
  Zero = 48,
  Nine = 57,
}

export const EXACT_DIGITS = 15;
const LONGEST_WORD = 255;

/** ISO's numbers end at the first character that cannot be part of them, and not only at a blank. */
const ISO_INTEGER = /^[+-]?((\$|0?x)[\da-f]+|%[01]+|&[0-7]+|\d+)/i;
const ISO_REAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const NAME = /^\w+/;

/** Takes a value from the stream, and moves it on. */
type Reader = (stream: Source, limit: number) => Value;

/** Malformed input. A reader throws this, and its caller, which knows the file's name, makes the fault. */
class BadWord {
  constructor(
    readonly word: Bytes,
    readonly end: number,
  ) {}
}

/** -1 at the end, which includes a Ctrl-Z that is the last byte, as DOS editors leave one. */
export function peek(stream: Source, offset: number): number {
  const byte = stream.byteAt(offset);
  return byte === Code.CtrlZ && stream.byteAt(offset + 1) < 0 ? -1 : byte;
}

const endsLine = (byte: number): boolean => byte === Code.Lf || byte === Code.Cr || byte < 0;

function afterBlanks(stream: Source): number {
  let at = stream.position;
  for (let byte = peek(stream, at); byte >= 0 && byte <= Code.Space; byte = peek(stream, at)) at++;
  return at;
}

function afterLineEnd(stream: Source, at: number): number {
  const byte = peek(stream, at);
  if (byte < 0) return at;
  return byte === Code.Cr && peek(stream, at + 1) === Code.Lf ? at + 2 : at + 1;
}

/** The next word's value. `shape` says how much of the word counts, and `atEnd` what stands for no word. */
function wordReader(type: Type, shape: RegExp | undefined, atEnd: (blanks: boolean) => Value | undefined): Reader {
  return (stream) => {
    const start = afterBlanks(stream);
    let word = '';
    for (let byte = stream.byteAt(start); byte > Code.Space && word.length < LONGEST_WORD; ) {
      word += String.fromCharCode(byte);
      byte = stream.byteAt(start + word.length);
    }
    word = shape?.exec(word)?.[0] ?? word;
    const { value, errorPosition } =
      word === '' ? { value: atEnd(start > stream.position), errorPosition: 0 } : parseAs(word, type);
    if (value === undefined || errorPosition > 0) throw new BadWord(word, start + word.length);
    stream.position = start + word.length;
    return value;
  };
}

/** Takes a plain decimal number without making a string of it. For anything else it gives NaN, and takes nothing. */
function readPlainInteger(stream: Source, signed: boolean): number {
  let at = stream.position;
  let byte = stream.byteAt(at);
  // `afterBlanks` would read the first digit twice.
  while (byte === Code.Space || byte === Code.Lf || byte === Code.Cr || byte === Code.Tab) byte = stream.byteAt(++at);
  const negative = signed && byte === Code.Minus;
  if (negative) byte = stream.byteAt(++at);
  const start = at;
  let value = 0;
  for (; byte >= Code.Zero && byte <= Code.Nine; byte = stream.byteAt(++at)) value = value * 10 + (byte - Code.Zero);
  if (at === start || at - start > EXACT_DIGITS || byte > Code.Space) return Number.NaN;
  stream.position = at;
  return negative ? 0 - value : value;
}

function integerReader(signed: boolean, general: Reader): Reader {
  return (stream, limit) => {
    const value = readPlainInteger(stream, signed);
    return Number.isNaN(value) ? general(stream, limit) : value;
  };
}

/** A real with no exponent needs no string. Its digits and power of ten are exact, so one division rounds it. */
function realReader(type: RealType, general: Reader): Reader {
  return (stream, limit) => {
    let at = afterBlanks(stream);
    const negative = stream.byteAt(at) === Code.Minus;
    if (negative) at++;
    let [digits, count, point] = [0, 0, -1];
    for (let byte = stream.byteAt(at); byte > Code.Space; byte = stream.byteAt(++at)) {
      if (byte === Code.Point && point < 0) point = count;
      else if (byte < Code.Zero || byte > Code.Nine || ++count > EXACT_DIGITS) return general(stream, limit);
      else digits = digits * 10 + (byte - Code.Zero);
    }
    if (count === 0) return general(stream, limit);
    const whole = Extended.fromNumber(negative ? -digits : digits);
    const value = narrow(point < 0 ? whole : whole.divide(Extended.fromNumber(POWERS_OF_TEN[count - point])), type);
    stream.position = at;
    return value;
  };
}

function readCharacter(stream: Source): number {
  const byte = peek(stream, stream.position);
  if (byte < 0) return Code.CtrlZ;
  stream.position++;
  return byte;
}

/** One character of UTF-8. Past the first plane, it gives only the first of its two units. */
function readEncodedCharacter(stream: Source): number {
  let bytes = String.fromCharCode(readCharacter(stream));
  while (bytes >= '\xc0' && bytes.length < 4 && (peek(stream, stream.position) & 0xc0) === 0x80)
    bytes += String.fromCharCode(readCharacter(stream));
  return fromUtf8(bytes).charCodeAt(0);
}

function readIsoCharacter(stream: Source): number {
  const byte = peek(stream, stream.position);
  stream.position = afterLineEnd(stream, stream.position);
  return endsLine(byte) ? Code.Space : byte;
}

function readString(stream: Source, limit: number): Bytes {
  let length = 0;
  while (length < limit && !endsLine(peek(stream, stream.position + length))) checkStringLength(++length);
  const text = bytesAhead(stream, length);
  stream.position += length;
  return text;
}

/** The type in which `read` and `val` deliver a value for a variable, or undefined if they have none for it. */
export function readResultType(target: Type): Type | undefined {
  if (target.kind === 'integer') return target.signed ? INT64 : QWORD;
  const readable = target.kind === 'real' || target.kind === 'char' || target.kind === 'enumeration';
  return readable || isString(target) ? target : undefined;
}

function zeroOf(type: Type): Value {
  return type.kind === 'real' ? narrow(Extended.ZERO, type) : isString(type) ? '' : 0;
}

function readerOf(type: Type, iso: boolean): Reader {
  const zero = zeroOf(type);
  switch (type.kind) {
    case 'integer':
      return integerReader(
        type.signed,
        wordReader(type, iso ? ISO_INTEGER : undefined, () => (iso ? undefined : 0)),
      );
    case 'real':
      return realReader(
        type,
        wordReader(type, iso ? ISO_REAL : undefined, (blanks) => (blanks && !iso ? zero : undefined)),
      );
    case 'enumeration':
      return wordReader(type, NAME, () => zero);
    case 'char':
      return iso ? readIsoCharacter : readCharacter;
    case 'shortString':
    case 'longString':
      return readString;
    case 'boolean':
    case 'set':
    case 'array':
    case 'dynamicArray':
    case 'openArray':
    case 'record':
    case 'pointer':
    case 'file':
    case 'routine':
    case 'class':
    case 'untyped':
      throw new Error(`the checker let read take a variable of the kind ${type.kind}`);
  }
}

function capacityOf(type: Type): number {
  return type.kind === 'shortString' ? type.capacity : Infinity;
}

function badWordMessage(source: string, type: Type, word: Bytes): string {
  const wanted =
    type.kind === 'enumeration'
      ? `a value of ${type.name ?? 'the enumeration'}`
      : type.kind === 'integer'
        ? `an integer${type.signed ? '' : ' without a sign'}`
        : 'a number';
  return word === '' ? `${source} ends where ${wanted} is read` : `'${word}' in ${source} is not ${wanted}`;
}

function badWordFault(machine: Machine, address: number, file: PascalFile, type: Type, { word, end }: BadWord): Fault {
  const message = badWordMessage(file.name ? called(file.name) : 'the input', type, word);
  return new Fault(106, message, undefined, () => {
    file.stream.position = end;
    markChanged(machine, address, file);
  });
}

/** Blanks at the end of a line are no loss. */
function noticeLongLine(machine: Machine, stream: Source, capacity: number): void {
  let length = 0;
  for (let at = stream.position; !endsLine(peek(stream, at)); at++) {
    if (peek(stream, at) > Code.Space) length = at + 1 - stream.position;
  }
  if (length > capacity) machine.notice('truncation', `a line of ${length} characters is cut to ${capacity}`);
}

export function implementRead(shape: CallShape): Implementation {
  const type = shape.resultType as Type;
  const isEncoded = shape.hasLocale && type.kind === 'char' && isWide(type);
  const reader: Reader = isEncoded ? readEncodedCharacter : readerOf(type, shape.mode === 'iso');
  const capacity = capacityOf(type);
  const read: Implementation = (machine, args) => {
    const { address } = args[0] as Reference;
    const file = readableFile(machine, address);
    try {
      if (shape.endsLine && capacity < Infinity) noticeLongLine(machine, file.stream, capacity);
      const value = reader(file.stream, args.length > 1 ? (args[1] as number) : capacity);
      markChanged(machine, address, file);
      return value;
    } catch (error) {
      throw error instanceof BadWord ? badWordFault(machine, address, file, type, error) : error;
    }
  };
  return withIoChecks(shape, read, type.kind === 'char' ? Code.CtrlZ : zeroOf(type));
}

/** The last of `types` that is read from a string, after one value of each of the others. */
export function readFromString(text: Bytes, types: readonly Type[], iso: boolean): Value {
  const byteAt = (offset: number): number => (offset < text.length ? text.charCodeAt(offset) : -1);
  const stream: Source = { position: 0, byteAt };
  let value: Value = 0;
  for (const type of types) {
    try {
      value = readerOf(type, iso)(stream, capacityOf(type));
    } catch (error) {
      throw error instanceof BadWord ? new Fault(106, badWordMessage('the string', type, error.word)) : error;
    }
  }
  return value;
}

function moveTo(machine: Machine, { address }: Reference, find: (stream: Stream) => number): Stream {
  const file = readableFile(machine, address);
  file.stream.position = find(file.stream);
  markChanged(machine, address, file);
  return file.stream;
}

function nextLine(stream: Stream): number {
  let at = stream.position;
  if (stream.byteAt(at) === Code.Lf) return at + 1;
  while (!endsLine(peek(stream, at))) at++;
  return afterLineEnd(stream, at);
}

export function readLine(machine: Machine, variable: Reference): void {
  moveTo(machine, variable, nextLine);
}

export function skipCharacter(machine: Machine, variable: Reference): void {
  moveTo(machine, variable, (stream) => afterLineEnd(stream, stream.position));
}

function atLineEnd(machine: Machine, { address }: Reference): boolean {
  const { stream } = readableFile(machine, address);
  return endsLine(peek(stream, stream.position));
}

function seekEnd(machine: Machine, variable: Reference): boolean {
  const stream = moveTo(machine, variable, afterBlanks);
  return peek(stream, stream.position) < 0;
}

function afterSpaces(stream: Stream): number {
  let at = stream.position;
  while (peek(stream, at) === Code.Space || peek(stream, at) === Code.Tab) at++;
  return at;
}

function seekLineEnd(machine: Machine, variable: Reference): boolean {
  const stream = moveTo(machine, variable, afterSpaces);
  return endsLine(peek(stream, stream.position));
}

export const textInput = (): Declared[] =>
  (
    [
      ['Eoln', 'eoln', INSPECTS, atLineEnd],
      ['SeekEof', 'seekEof', READS_TEXT, seekEnd],
      ['SeekEoln', 'seekEoln', READS_TEXT, seekLineEnd],
    ] as const
  ).flatMap(([name, operation, effects, test]) => [
    having(
      { ...TESTS_END, operation },
      ioRoutine(`function ${name}(var f: text): boolean`, effects, test, { fallback: 1 }),
    ),
    having(
      { ...TESTS_END, operation },
      ioRoutine(`function ${name}: boolean`, effects, test, { fallback: 1, variables: ['input'] }),
    ),
  ]);

/**
 * Computes terms. Calls are most of what a tree costs, so `fetch` takes variables and constants itself, and the rest is
 * a few functions with a switch each, which V8 calls directly. NaN fails every test of a range, and so travels upwards.
 */

import { productError } from '../../operations/real/double-double.ts';
import { type DetailedLog, READ } from '../detailed-log.ts';
import { Cell } from '../memory/cell.ts';
import { Header, Tag } from '../memory/heap.ts';
import type { Memory } from '../memory/memory.ts';
import type { Processor } from '../processor.ts';
import { Op, Shape, type Term } from './term.ts';
import { Word, wordOf } from './words.ts';

/** The value of a term, or NaN. `words` and `frame` are the processor's. */
export function fetch(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  const word = term.shape === Shape.Computed ? Word.None : wordOf(term, processor, words, frame, true);
  if (word !== Word.None) return word;
  compute(term, processor, words, frame);
  return term.value;
}

/** The value of a term if it is a 32-bit integer, or `Word.None`. */
export function fetchWord(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  const word = term.shape === Shape.Computed ? Word.None : wordOf(term, processor, words, frame, true);
  if (word !== Word.None) return word;
  compute(term, processor, words, frame);
  const { value } = term;
  return (value | 0) === value ? value | 0 : Word.None;
}

function compute(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const { op } = term;
  if (op < Op.Add) computePlace(term, processor, words, frame);
  else if (op < Op.ProductModulo) computeArithmetic(term, processor, words, frame);
  else if (op === Op.ProductModulo) computeProductModulo(term, processor, words, frame);
  else if (op !== Op.Given) computeRarer(term, processor, words, frame);
}

/** Tells the log what terms that have just been computed read. */
export function logReads(reads: readonly Term[], log: DetailedLog, frame: number): void {
  for (let index = 0; index < reads.length; index++) {
    const read = reads[index];
    log.add(READ, read.op === Op.Variable ? read.offset + (frame & read.frameMask) : read.address, read.size);
  }
}

function computePlace(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const base = fetchWord(term.left, processor, words, frame);
  const index = fetchWord(term.right, processor, words, frame);
  const { memory } = processor;
  const { op, cell } = term;
  let { high } = term;
  if (op > Op.Element) high = lastIndex(term, base, processor);
  const start = (base + term.start + (frame & term.startMask)) | 0;
  const address = (start + Math.imul(index - term.low, term.stride)) | 0;
  term.address = address;
  let value = Number.NaN;
  if (
    base !== Word.None &&
    index !== Word.None &&
    index >= term.low &&
    index <= high &&
    address >= 0 &&
    address <= memory.lastCell
  ) {
    const { view } = memory;
    if (cell === Cell.Int32) value = view.getInt32(address, true);
    else if (cell === Cell.None) value = address;
    else if (cell === Cell.Uint8) value = view.getUint8(address);
    else if (cell === Cell.Int16) value = view.getInt16(address, true);
    else if (cell === Cell.Double) value = view.getFloat64(address, true);
    else if ((cell & Cell.SizeBits) === 8) {
      const upper = view.getInt32(address + 4, true);
      const least = cell === Cell.Int64 ? -0x1f_ffff : 0;
      if (upper >= least && upper < 0x1f_ffff) value = upper * 0x1_0000_0000 + view.getUint32(address, true);
    } else value = memory.readCell(address, cell) as number;
    if (value === 0 && term.checked === true && processor.isUnassigned(address)) value = Number.NaN;
  }
  if (op === Op.Variable) value += term.bias + term.sign;
  term.value = op !== Op.Variable || (value >= term.min && value <= term.max) ? value : Number.NaN;
}

/** Of a place that is more than an address. It is below the first index unless all is as it should be. */
function lastIndex({ op, third }: Term, base: number, { memory, heap, frame }: Processor): number {
  if (op === Op.Pointee) return heap.mayFollow(base) ? 0 : -1;
  if (op === Op.OpenElement) return (memory.words[(third.offset + (frame & third.frameMask)) >> 2] - 1) | 0;
  const length = lengthOf(base, op === Op.Character ? Tag.Text : Tag.Elements, memory);
  return op === Op.Character ? length : (length - 1) | 0;
}

/** Negative unless the block is nil, or has the tag. */
function lengthOf(block: number, tag: Tag, { words, lastCell }: Memory): number {
  if (block === 0) return 0;
  const isBlock = (block & 7) === 0 && block >= Header.Size && block <= lastCell;
  return isBlock && words[(block + Header.Tag) >> 2] === (tag ^ block) ? words[(block + Header.Length) >> 2] : -1;
}

function computeArithmetic(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const a = fetch(term.left, processor, words, frame);
  const b = fetch(term.right, processor, words, frame);
  let result = Number.NaN;
  switch (term.op) {
    case Op.Add:
      result = a + b;
      break;
    case Op.Subtract:
      result = a - b;
      break;
    case Op.Multiply:
      // Adding 0 turns -0 into 0.
      result = a * b + 0;
      break;
    case Op.Divide:
      // The quotient of two safe integers never rounds up to a whole number, so truncating it is exact.
      if (b > 0) result = Math.trunc(a / b) + 0;
      break;
    case Op.Modulo:
      if (a >= 0 && b > 0) result = a - Math.floor(a / b) * b;
      break;
    case Op.Compare:
      if (a < b) result = term.outcomes & 1;
      else if (a > b) result = term.outcomes >> 2;
      else if (a === b) result = (term.outcomes >> 1) & 1;
      break;
    case Op.RealMultiply:
      result = a * b;
      break;
    case Op.RealDivide:
      result = a / b;
      break;
    case Op.AndThen:
      result = a === 0 ? 0 : a * 0 + b;
      break;
    case Op.OrElse:
      result = a === 0 ? b : a * 0 + 1;
  }
  term.value = result >= term.min && result <= term.max ? result : Number.NaN;
}

function computeRarer(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const a = fetch(term.left, processor, words, frame);
  const b = fetch(term.right, processor, words, frame);
  // JavaScript's 32-bit operators see all of these.
  const areWords = (a | 0) === a && (b | 0) === b;
  let result = Number.NaN;
  switch (term.op) {
    case Op.And:
      if (areWords || (a >= -Infinity && (b | 0) === b && b >= 0)) result = a & b;
      else if (a >= 0 && b >>> 0 === b) result = (a & b) >>> 0;
      break;
    case Op.Or:
      if (areWords) result = a | b;
      else if (a >>> 0 === a && b >>> 0 === b) result = (a | b) >>> 0;
      break;
    case Op.Xor:
      if (areWords) result = a ^ b;
      else if (a >>> 0 === a && b >>> 0 === b) result = (a ^ b) >>> 0;
      break;
    case Op.ShiftLeft:
      if (b >= 0 && b < 31) result = a * (1 << b);
      break;
    case Op.ShiftRight:
      if (a >= 0 && a < (term.high + 1) * 2 ** 32 && b >= 0 && b < 32) result = Math.floor(a / ((1 << b) >>> 0));
      break;
    case Op.Absolute:
      result = Math.abs(a);
      break;
    case Op.Square:
      result = a * a;
      break;
    case Op.Truncate:
      result = Math.trunc(a) + 0;
      break;
    case Op.ArrayLength:
      if (areWords) result = lengthOf(a | 0, Tag.Elements, processor.memory);
      break;
    case Op.TextLength:
      if (areWords) result = lengthOf(a | 0, Tag.Text, processor.memory);
  }
  term.value = result >= term.min && result <= term.max ? result : Number.NaN;
}

function computeProductModulo(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const a = fetch(term.third.left, processor, words, frame);
  const b = fetch(term.third.right, processor, words, frame);
  const c = fetch(term.left, processor, words, frame);
  const m = fetch(term.right, processor, words, frame);
  const product = a * b;
  let rest = Number.NaN;
  if (product >= 0 && product + c >= 0 && m > 0) {
    if (product <= 2 ** 52 && c <= 2 ** 52) rest = product + c;
    else if (product < 9e18 && c >= 0 && c < 2 ** 51 && m < 2 ** 51) {
      // Both products are split into a double and its rounding error. They nearly cancel, so what is left is exact.
      const quotient = Math.floor(product / m);
      const multiple = quotient * m;
      rest = product - multiple + (productError(a, b, product) - productError(quotient, m, multiple)) + c;
    }
  }
  const result = rest - Math.floor(rest / m) * m + 0;
  term.value = result >= term.min && result <= term.max ? result : Number.NaN;
}

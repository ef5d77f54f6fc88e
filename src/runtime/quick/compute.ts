/**
 * Computes terms: in words for as long as words do, and else in doubles, where NaN fails every test of a range, and so
 * travels upwards. Calls are most of what a tree costs, so there are few functions, with a switch each.
 */

import { productError } from '../../language/values/real/double-double.ts';
import { Cell } from '../memory/cell.ts';
import { Tag } from '../memory/heap.ts';
import type { Processor } from '../processor.ts';
import { addressOf, lengthOf } from './bounds.ts';
import { Op, Shape, type Term } from './term.ts';
import { Word, wordAt, wordOf } from './words.ts';

/** The value of a term, or NaN. `words` and `frame` are the processor's. */
export function fetch(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  if (term.shape < Shape.Computed) {
    const word = wordOf(term, processor, words, frame, true);
    if (word !== Word.None) return word;
  } else if (term.shape === Shape.Computed) {
    const word = computeWord(term, processor, words, frame);
    // One that has given up has been widened, and holds its value.
    return word === Word.None ? term.value : word;
  } else if (term.shape === Shape.Real) {
    return processor.memory.view.getFloat64((term.offset + (frame & term.frameMask)) | 0, true);
  }
  if (term.op !== Op.Given) compute(term, processor, words, frame);
  return term.value;
}

/** The value of a term if it is a word, or `Word.None`. A place keeps its address for the log if it `isNoted`. */
export function fetchWord(
  term: Term,
  processor: Processor,
  words: Int32Array,
  frame: number,
  isNoted: boolean,
): number {
  if (term.shape < Shape.Computed) return wordOf(term, processor, words, frame, isNoted);
  return term.shape === Shape.Computed
    ? computeWord(term, processor, words, frame) | 0
    : wordOfWide(term, processor, words, frame);
}

function computeWord(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  const a = fetchWord(term.left, processor, words, frame, true);
  const b = fetchWord(term.right, processor, words, frame, true);
  let result = Word.None;
  if (a === Word.None || b === Word.None) return widened(term, processor, words, frame);
  if (term.op < Op.Add) {
    const address = addressOf(term, a, b, processor.memory, words, frame);
    if (address < 0) return widened(term, processor, words, frame);
    if (term.cell === Cell.None) return address;
    term.address = address;
    if ((address & term.alignment) === 0) result = wordAt(term, address, processor, words);
    return result === Word.None ? widened(term, processor, words, frame) : result;
  }
  switch (term.op) {
    case Op.Add:
      if (((a ^ ((a + b) | 0)) & (b ^ ((a + b) | 0))) >= 0) result = (a + b) | 0;
      break;
    case Op.Subtract:
      if (((a ^ b) & (a ^ ((a - b) | 0))) >= 0) result = (a - b) | 0;
      break;
    case Op.Multiply:
      if (Math.clz32(a ^ (a >> 31)) + Math.clz32(b ^ (b >> 31)) > 33) result = Math.imul(a, b);
      break;
    case Op.Divide:
      if (b > 0) result = (a / b) | 0;
      break;
    case Op.Modulo:
      if (a >= 0 && b > 0) result = (a % b) | 0;
      break;
    case Op.And:
      result = a & b;
      break;
    case Op.Or:
      result = a | b;
      break;
    case Op.Xor:
      result = a ^ b;
      break;
    case Op.ShiftRight:
      if (a >= 0 && b >= 0 && b < 32) result = a >> b;
      break;
    case Op.Compare:
      result = (term.outcomes >> (a < b ? 0 : a > b ? 2 : 1)) & 1;
      break;
    case Op.AndThen:
      result = a === 0 ? 0 : b;
      break;
    case Op.OrElse:
      result = a === 0 ? b : 1;
      break;
    case Op.Absolute:
      result = a < 0 ? -a | 0 : a;
  }
  return (result - term.leastWord) >>> 0 < term.wordCount >>> 0 ? result : widened(term, processor, words, frame);
}

/** A term that needs doubles once is likely to again. */
function widened(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  term.shape = Shape.Wide;
  return wordOfWide(term, processor, words, frame);
}

function wordOfWide(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  if (term.op !== Op.Given) compute(term, processor, words, frame);
  return (term.value | 0) === term.value ? term.value | 0 : Word.None;
}

function computePlace(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  const { memory } = processor;
  const { cell } = term;
  let address = (term.start + (frame & term.startMask)) | 0;
  if (term.op !== Op.Variable) {
    const base = exactWord(term.left, processor, words, frame);
    const index = exactWord(term.right, processor, words, frame);
    address = base === Word.None || index === Word.None ? -1 : addressOf(term, base, index, memory, words, frame);
  }
  term.address = address;
  let value = Number.NaN;
  if (address >= 0) {
    if (cell === Cell.Double) value = memory.view.getFloat64(address, true);
    else if ((cell & Cell.SizeBits) === 8) {
      const upper = memory.view.getInt32(address + 4, true);
      const least = cell === Cell.Int64 ? -0x1f_ffff : 0;
      if (upper >= least && upper < 0x1f_ffff) value = upper * 2 ** 32 + memory.view.getUint32(address, true);
    } else value = cell === Cell.None ? address : (memory.readCell(address, cell) as number);
    if (value === 0 && term.checked === true && processor.isUnassigned(address)) value = Number.NaN;
  }
  if (term.op !== Op.Variable || cell === Cell.Double) term.value = value;
  else {
    const sum = value + term.bias + term.sign;
    term.value = sum >= term.min && sum <= term.max ? sum : Number.NaN;
  }
}

/** `fetchWord`, for a value that is a word even where `wordOf` has given up. */
function exactWord(term: Term, processor: Processor, words: Int32Array, frame: number): number {
  const word = fetchWord(term, processor, words, frame, true);
  return word === Word.None && term.shape < Shape.Computed ? wordOfWide(term, processor, words, frame) : word;
}

/** Leaves the result in the term. */
function compute(term: Term, processor: Processor, words: Int32Array, frame: number): void {
  if (term.op < Op.Add || term.op === Op.ProductModulo) {
    if (term.op < Op.Add) computePlace(term, processor, words, frame);
    else computeProductModulo(term, processor, words, frame);
    return;
  }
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
      break;
    case Op.And:
      if (areWords(a, b) || (a >= -Infinity && (b | 0) === b && b >= 0)) result = a & b;
      else if (a >= 0 && b >>> 0 === b) result = (a & b) >>> 0;
      break;
    case Op.Or:
      if (areWords(a, b)) result = a | b;
      else if (a >>> 0 === a && b >>> 0 === b) result = (a | b) >>> 0;
      break;
    case Op.Xor:
      if (areWords(a, b)) result = a ^ b;
      else if (a >>> 0 === a && b >>> 0 === b) result = (a ^ b) >>> 0;
      break;
    case Op.ShiftLeft:
      if (b >= 0 && b < 31) result = a * (1 << b);
      break;
    case Op.ShiftInt:
      if (!Number.isNaN(a + b)) result = a << b;
      break;
    case Op.ShiftUnsigned:
      if (!Number.isNaN(a + b)) result = (a << b) >>> 0;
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
      if (areWords(a, b)) result = lengthOf(a | 0, Tag.Elements, processor.memory, words);
      break;
    case Op.TextLength:
      if (areWords(a, b)) result = lengthOf(a | 0, Tag.Text, processor.memory, words);
  }
  term.value = result >= term.min && result <= term.max ? result : Number.NaN;
}

/** Whether JavaScript's 32-bit operators see all of two numbers. */
function areWords(a: number, b: number): boolean {
  return (a | 0) === a && (b | 0) === b;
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

/**
 * Terms as 32-bit integers, which most values are. This is written to be inlined into the inner loop: it takes the
 * commonest shapes from one object, with no call and no double.
 */

import { Cell } from '../memory/cell.ts';
import { Header, Root, Tag } from '../memory/heap.ts';
import type { Processor } from '../processor.ts';
import { Op, Shape, type Term, Width } from './term.ts';

export enum Word {
  /** It stands for any value that takes more work. That one does too, which does no harm. */
  None = -0x8000_0000,
}

export const WORD_CELLS = [Cell.Int32, Cell.Uint8, Cell.Int16, Cell.Uint16, Cell.Uint32, Cell.Int64, Cell.Uint64];

/**
 * The value of a term whose shape is before `Computed`, or `Word.None`. `words` and `frame` are the processor's.
 * Fields are read where they are used, since V8 would keep a named value on the stack.
 */
export function wordOf(term: Term, processor: Processor, words: Int32Array, frame: number, isNoted: boolean): number {
  if (term.shape === Shape.Constant) return term.bias;
  const slot = (term.offset + (frame & term.frameMask)) >> 2;
  let word = words[slot];
  if (term.shape === Shape.Int) return word;
  if (term.width !== Width.Int) {
    if (term.width === Width.Narrow) word = (word & term.mask) ^ term.sign;
    else if (((words[(slot + 1) | 0] ^ (word >> 31)) & term.mask) !== 0) return Word.None;
  }
  const rank = (word - term.leastWord) | 0;
  if (rank >>> 0 >= term.wordCount >>> 0) return Word.None;
  if (term.shape === Shape.Variable) return (word + term.bias) | 0;

  const address = (Math.imul(rank, term.step) + term.origin + (frame & term.startMask)) | 0;
  if (term.shape === Shape.Pointed) {
    if (word >= words[Root.Top >> 2] || (address & term.alignment) !== 0) return Word.None;
    if (term.op === Op.Pointee && words[(word + Header.Tag) >> 2] === (Tag.Disposed ^ word)) return Word.None;
  }
  if (term.cell === Cell.None) return address;
  if (isNoted) term.address = address;
  return wordAt(term, address, processor, words);
}

/** The value in a place whose cell is one of `WORD_CELLS`, and aligned. */
export function wordAt(term: Term, address: number, processor: Processor, words: Int32Array): number {
  let value = words[address >> 2];
  if (term.cell !== Cell.Int32) {
    if (term.cell === Cell.Uint8) value = (value >> (address << 3)) & 0xff;
    else if (term.cell === Cell.Int16) value = (value << (16 - (address << 3))) >> 16;
    else if (term.cell === Cell.Uint16) value = (value >> (address << 3)) & 0xffff;
    else if (value < 0 && term.cell !== Cell.Int64) return Word.None;
    else if (term.cell !== Cell.Uint32 && words[(address + 4) >> 2] !== value >> 31) return Word.None;
  }
  return value === 0 && term.checked === true && processor.isUnassigned(address) ? Word.None : value;
}

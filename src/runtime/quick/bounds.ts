/** The bounds of the places whose length is known only as the program runs. */

import { Header, isLive, Tag } from '../memory/heap.ts';
import type { Memory } from '../memory/memory.ts';
import { Op, type Term } from './term.ts';

/** The address of a place, given the values of its operands, or -1. */
export function addressOf(
  place: Term,
  base: number,
  index: number,
  memory: Memory,
  words: Int32Array,
  frame: number,
): number {
  const high = place.op === Op.Element ? place.high : lastIndex(place, base, memory, words, frame);
  if (index < place.low || index > high) return -1;
  const start = (base + place.start + (frame & place.startMask)) | 0;
  const address = (start + Math.imul((index - place.low) | 0, place.stride)) | 0;
  return address <= memory.lastCell ? address : -1;
}

/** It is below the first index unless all is as it should be. */
function lastIndex({ op, third }: Term, base: number, memory: Memory, words: Int32Array, frame: number): number {
  if (op === Op.DynamicElement) return (lengthOf(base, Tag.Elements, memory, words) - 1) | 0;
  if (op === Op.Character) return lengthOf(base, Tag.Text, memory, words);
  if (op === Op.Pointee) return isLive(base, words) ? 0 : -1;
  return op === Op.OpenElement ? (words[(third.offset + (frame & third.frameMask)) >> 2] - 1) | 0 : 0;
}

/** Negative unless the block is nil, or has the tag. */
export function lengthOf(block: number, tag: Tag, { lastCell }: Memory, words: Int32Array): number {
  if (block < Header.Size || block > lastCell) return block === 0 ? 0 : -1;
  return words[(block + Header.Tag) >> 2] === (tag ^ block) ? words[(block + Header.Length) >> 2] : -1;
}

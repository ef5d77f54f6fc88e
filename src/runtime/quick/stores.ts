/** The writes of shortcuts. Each gives up, having done nothing, where a write must be announced. */

import { Card, Geometry } from '../memory/memory.ts';
import type { Instruction } from '../tree/instruction.ts';

export function setVariable(
  store: Instruction,
  word: number,
  frame: number,
  words: Int32Array,
  cards: Uint8Array,
  shadow: Uint8Array,
): boolean {
  const address = (store.offset + (frame & store.frameMask)) | 0;
  if (cards[address >> Geometry.CardBits] !== Card.Written) return false;
  putInSlot(store, word, address, words, shadow);
  return true;
}

/** How a cell lies in the 8 bytes that a variable has to itself. */
export type Slot = Pick<Instruction, 'size' | 'mask' | 'assignedBits'>;

/** Whole words are written, since a processor stalls on reading a word that is half new. */
export function putInSlot(slot: Slot, word: number, address: number, words: Int32Array, shadow: Uint8Array): void {
  words[address >> 2] = slot.size >= 4 ? word : (words[address >> 2] & ~slot.mask) | (word & slot.mask);
  if (slot.size === 8) words[(address + 4) >> 2] = word >> 31;
  shadow[address >> 3] |= slot.assignedBits;
}

export function setCell(
  store: Instruction,
  word: number,
  address: number,
  words: Int32Array,
  cards: Uint8Array,
  shadow: Uint8Array,
): boolean {
  if ((address & (store.size - 1)) !== 0 || cards[address >> Geometry.CardBits] !== Card.Written) return false;
  if (store.size < 4) {
    const shift = address << 3;
    words[address >> 2] = (words[address >> 2] & ~(store.mask << shift)) | ((word & store.mask) << shift);
  } else {
    words[address >> 2] = word;
    if (store.size === 8) words[(address + 4) >> 2] = word >> 31;
  }
  shadow[address >> 3] |= store.assignedBits << (address & 7);
  return true;
}

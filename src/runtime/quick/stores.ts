/** The writes of shortcuts. Each gives up, having done nothing, where a write must be announced. */

import { Card, Geometry } from '../memory/memory.ts';
import type { Shortcut, Slot } from './shortcut.ts';

export function setVariable(
  store: Shortcut,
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

/** Whole words are written, since a processor stalls on reading a word that is half new. */
export function putInSlot(slot: Slot, word: number, address: number, words: Int32Array, shadow: Uint8Array): void {
  words[address >> 2] = slot.size >= 4 ? word : (words[address >> 2] & ~slot.mask) | (word & slot.mask);
  if (slot.size === 8) words[(address + 4) >> 2] = word >> 31;
  shadow[address >> 3] |= slot.assignedBits;
}

export function setCell(
  store: Shortcut,
  word: number,
  address: number,
  words: Int32Array,
  cards: Uint8Array,
  shadow: Uint8Array,
): boolean {
  if ((address & (store.size - 1)) !== 0) return false;
  if (cards[address >> Geometry.CardBits] !== Card.Written) return false;
  putInCell(store, word, address, words, shadow);
  return true;
}

/** The address is a multiple of the cell's size. */
export function putInCell(cell: Slot, word: number, address: number, words: Int32Array, shadow: Uint8Array): void {
  if (cell.size < 4) {
    const shift = address << 3;
    words[address >> 2] = (words[address >> 2] & ~(cell.mask << shift)) | ((word & cell.mask) << shift);
  } else {
    words[address >> 2] = word;
    if (cell.size === 8) words[(address + 4) >> 2] = word >> 31;
  }
  shadow[address >> 3] |= cell.assignedBits << (address & 7);
}

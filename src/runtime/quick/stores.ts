/** The writes of the inner loop's shortcuts. Each gives up, having done nothing, where a write must be announced. */

import { WRITE } from '../detailed-log.ts';
import { Cell } from '../memory/cell.ts';
import { Card, Geometry } from '../memory/memory.ts';
import type { Processor } from '../processor.ts';
import { Form, type Instruction } from '../tree/instruction.ts';
import { fetch } from './compute.ts';
import { LARGEST_KEY } from './shapes.ts';
import { logReads, MISSES_BORNE } from './term.ts';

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
  words[address >> 2] = word & store.mask;
  if (store.size === 8) words[(address + 4) >> 2] = word >> 31;
  shadow[address >> 3] = store.assignedBits;
  return true;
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

/** A comparison or an assignment, in doubles. Gives the instruction that runs next, or nothing if it has given up. */
export function runTerms(instruction: Instruction, processor: Processor): Instruction | undefined {
  const { memory, frame } = processor;
  const { words, log } = memory;
  const { form, size } = instruction;
  const a = fetch(instruction.a, processor, words, frame);
  const b = fetch(instruction.b, processor, words, frame);
  if (Number.isNaN(a) || Number.isNaN(b)) return missed(instruction);
  instruction.misses = 0;
  // What has needed more than a word once is likely to again.
  if (Math.abs(a) > LARGEST_KEY || Math.abs(b) > LARGEST_KEY) instruction.plainForm = Form.General;
  if (form === Form.Compare) {
    if (log !== undefined) logReads(instruction.reads, log, frame);
    return a < b ? instruction.next : a > b ? instruction.otherwise : instruction.equal;
  }
  const value = form === Form.SetVariable ? a + b : a;
  if (!(value >= instruction.min && value <= instruction.max)) {
    const { overflow } = instruction;
    const isSilent = overflow === 'none' || (overflow === 'notice' && processor.isSilent);
    if (!isSilent || Math.abs(value) > Number.MAX_SAFE_INTEGER) return missed(instruction);
  }
  const address = form === Form.SetVariable ? (instruction.offset + (frame & instruction.frameMask)) | 0 : b | 0;
  if (!memory.makeQuiet(address) || !setCell(instruction, value | 0, address, words, memory.cards, memory.shadow))
    return undefined;
  if (instruction.cell === Cell.Double) memory.view.setFloat64(address, value, true);
  else if (size === 8) words[(address >> 2) + 1] = Math.floor(value * 2 ** -32);
  if (log !== undefined) {
    logReads(instruction.reads, log, frame);
    log.add(WRITE, address, size);
  }
  return instruction.next;
}

/** Terms that keep giving up only cost time. */
function missed(instruction: Instruction): undefined {
  if (++instruction.misses === MISSES_BORNE) instruction.plainForm = Form.General;
  if (instruction.misses === 2 * MISSES_BORNE) instruction.form = Form.General;
  return undefined;
}

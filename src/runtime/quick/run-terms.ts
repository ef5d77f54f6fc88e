/** The second shortcut of an instruction, for what `runPlain` leaves: reals, large integers, first writes, the log. */

import { WRITE } from '../detailed-log.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { fetch } from './compute.ts';
import { LARGEST_KEY } from './shapes.ts';
import { Form, type Shortcut } from './shortcut.ts';
import { putInCell } from './stores.ts';
import { logReads, MISSES_BORNE } from './term.ts';

/** For a comparison or an assignment. Gives the instruction that runs next, or nothing if it has given up. */
export function runTerms(instruction: Shortcut, processor: Processor): Shortcut | undefined {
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
  if ((address & (size - 1)) !== 0 || !memory.makeQuiet(address)) return undefined;
  putInCell(instruction, value | 0, address, words, memory.shadow);
  if (instruction.cell === Cell.Double) memory.view.setFloat64(address, value, true);
  else if (size === 8) words[(address >> 2) + 1] = Math.floor(value * 2 ** -32);
  if (log !== undefined) {
    logReads(instruction.reads, log, frame);
    log.add(WRITE, address, size);
  }
  return instruction.next;
}

/** Terms that keep giving up only cost time. */
function missed(instruction: Shortcut): undefined {
  if (++instruction.misses === MISSES_BORNE) instruction.plainForm = Form.General;
  if (instruction.misses === 2 * MISSES_BORNE) instruction.form = Form.General;
  return undefined;
}

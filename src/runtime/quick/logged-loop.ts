/** `runPlain` for a run with a log. It takes tests and assignments in words, and leaves calls to their handlers. */

import { type DetailedLog, READ, WRITE } from '../detailed-log.ts';
import type { Processor } from '../processor.ts';
import { fetchWord } from './compute.ts';
import { Form, type Shortcut } from './shortcut.ts';
import { setCell, setVariable } from './stores.ts';
import { addressRead } from './term.ts';
import { Word } from './words.ts';

/** Gives the instruction that runs next, or nothing if none has run. It also stops where the log would have to grow. */
export function runLogged(first: Shortcut, processor: Processor, log: DetailedLog): Shortcut | undefined {
  const { words, cards, shadow } = processor.memory;
  const { nodes, firstAccess, kinds, addresses, sizes } = log;
  const frame = processor.frame | 0;
  const last = Math.min(log.length + processor.fuel, nodes.length - 1) | 0;
  let entry = log.length | 0;
  let access = log.accessCount | 0;
  /** A test of several parts that gives up starts again, so only whole nodes count. */
  let node = first;
  let accessAtNode = access;
  let steps = 0;
  let instruction = first;
  while (entry < last) {
    let next = instruction.next;
    if (instruction.plainForm >= Form.Compare) {
      const { reads } = instruction;
      const a = fetchWord(instruction.a, processor, words, frame, true);
      const b = fetchWord(instruction.b, processor, words, frame, true);
      if (a === Word.None || b === Word.None || access + reads.length >= kinds.length) break;
      for (let index = 0; index < reads.length; index++, access = (access + 1) | 0) {
        kinds[access] = READ;
        addresses[access] = addressRead(reads[index], frame);
        sizes[access] = reads[index].size;
      }
      if (instruction.plainForm < Form.SetVariable) {
        if (a >= b) next = a > b ? instruction.otherwise : instruction.equal;
      } else {
        const isVariable = instruction.plainForm === Form.SetVariable;
        const value = isVariable ? (a + b) | 0 : a;
        if (value < instruction.leastWord || value > instruction.mostWord) break;
        if (isVariable) {
          if (((a ^ value) & (b ^ value)) < 0) break;
          if (!setVariable(instruction, value, frame, words, cards, shadow)) break;
        } else if (!setCell(instruction, value, b, words, cards, shadow)) break;
        kinds[access] = WRITE;
        addresses[access] = isVariable ? (instruction.offset + (frame & instruction.frameMask)) | 0 : b;
        sizes[access] = instruction.size;
        access = (access + 1) | 0;
      }
    } else if (instruction.plainForm !== Form.Skip) break;
    instruction = next;
    if (next.time === 0) continue;
    steps = (steps + node.steps) | 0;
    entry = (entry + 1) | 0;
    nodes[entry] = next.id;
    firstAccess[entry] = accessAtNode = access;
    processor.previous = node.id;
    node = next;
    if (next.isProbed) break;
  }
  if (entry === log.length) return undefined;
  processor.fuel -= entry - log.length;
  processor.recentSteps += steps;
  log.extendInFrame(entry, accessAtNode, processor.stack.depth, frame);
  return node;
}

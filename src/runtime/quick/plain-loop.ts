/**
 * Runs the instructions that have a shortcut in words. V8 inlines all that this loop uses, but for computed terms. It
 * keeps the clock and the frame in variables, and leaves everything else to the loop around it.
 */

import type { Processor } from '../processor.ts';
import { enterQuickly, leaveQuickly } from './calls.ts';
import { fetchWord } from './compute.ts';
import { Form, type Shortcut } from './shortcut.ts';
import { setCell, setVariable } from './stores.ts';
import { Word } from './words.ts';

/**
 * Goes on until the fuel is gone, an instruction has probes or is not plain, or anything is out of the ordinary. Gives
 * the instruction that runs next, or nothing if none has run.
 */
export function runPlain(first: Shortcut, processor: Processor, code: readonly Shortcut[]): Shortcut | undefined {
  const { memory } = processor;
  const { words, cards, shadow } = memory;
  let fuel = processor.fuel | 0;
  let recentSteps = processor.recentSteps | 0;
  let frame = processor.frame | 0;
  let instruction = first;
  do {
    let next: Shortcut;
    if (instruction.plainForm >= Form.Compare) {
      const a = fetchWord(instruction.a, processor, words, frame, false);
      const b = fetchWord(instruction.b, processor, words, frame, false);
      if (a === Word.None || b === Word.None) break;
      if (instruction.plainForm === Form.Compare) {
        next = a < b ? instruction.next : a > b ? instruction.otherwise : instruction.equal;
      } else if (instruction.plainForm === Form.SetVariable) {
        const sum = (a + b) | 0;
        if (((a ^ sum) & (b ^ sum)) < 0 || sum < instruction.leastWord || sum > instruction.mostWord) break;
        if (!setVariable(instruction, sum, frame, words, cards, shadow)) break;
        next = instruction.next;
      } else if (instruction.plainForm === Form.Count) {
        next = a < b ? instruction.next : a > b ? instruction.otherwise : instruction.equal;
        const mayCount = next === instruction.count && !next.isProbed && fuel > 1;
        if (mayCount && setVariable(instruction, (a + instruction.stride) | 0, frame, words, cards, shadow)) {
          fuel = (fuel - 1) | 0;
          recentSteps = (recentSteps + instruction.steps) | 0;
          instruction = next;
          next = next.next;
        }
      } else {
        if (a < instruction.leastWord || a > instruction.mostWord || !setCell(instruction, a, b, words, cards, shadow))
          break;
        next = instruction.next;
      }
    } else if (instruction.plainForm === Form.Call) {
      const base = enterQuickly(instruction, processor, frame, fuel);
      if (base < 0) break;
      frame = base | 0;
      next = instruction.otherwise;
      if (next.plainForm === Form.Skip && !next.isProbed && fuel > 1) {
        fuel = (fuel - 1) | 0;
        recentSteps = (recentSteps + instruction.steps) | 0;
        instruction = next;
        next = next.next;
      }
    } else if (instruction.plainForm === Form.Exit) {
      const call = code[processor.stack.callAt(processor.stack.depth)];
      const base = leaveQuickly(instruction, call, processor, frame);
      if (base < 0) break;
      frame = base | 0;
      next = call.next;
    } else if (instruction.plainForm === Form.Skip) next = instruction.next;
    else break;
    fuel = (fuel - instruction.time) | 0;
    recentSteps = (recentSteps + instruction.steps) | 0;
    if (next.isProbed) {
      processor.previous = instruction.id;
      instruction = next;
      break;
    }
    instruction = next;
  } while (fuel > 0);
  if (instruction.time === 0) {
    // It has stopped between the parts of a test, which starts again.
    instruction = code[instruction.id];
    fuel = (fuel + 1) | 0;
    recentSteps = (recentSteps - instruction.steps) | 0;
  }
  if (fuel === processor.fuel) return undefined;
  processor.effort += (processor.fuel - fuel) >> 2;
  processor.fuel = fuel;
  processor.recentSteps = recentSteps;
  processor.frame = frame;
  return instruction;
}

/**
 * Runs the instructions that have a shortcut in words. V8 inlines all that this loop uses, but for computed terms. It
 * keeps the clock and the frame in variables, and leaves everything else to the loop around it.
 */

import type { Processor } from '../processor.ts';
import { Form, type Instruction, Probed } from '../walker/instruction.ts';
import type { Watches } from '../watches.ts';
import { enterQuickly, leaveQuickly } from './calls.ts';
import { fetchWord } from './compute.ts';
import { setCell, setVariable } from './stores.ts';
import { Word } from './words.ts';

/**
 * Goes on until the fuel is gone, an instruction has probes or is not plain, or anything is out of the ordinary. Gives
 * the instruction that runs next, or nothing if none has run.
 */
export function runPlain(
  first: Instruction,
  processor: Processor,
  code: readonly Instruction[],
  watches: Watches | undefined,
): Instruction | undefined {
  const { memory } = processor;
  const { words, cards, shadow } = memory;
  let fuel = processor.fuel | 0;
  let recentSteps = processor.recentSteps | 0;
  let frame = processor.frame | 0;
  let instruction = first;
  let passes = 0;
  let fuelAtPass = -1;
  do {
    let next: Instruction;
    if (instruction.plainForm >= Form.Compare) {
      const a = fetchWord(instruction.a, processor, words, frame, false);
      const b = fetchWord(instruction.b, processor, words, frame, false);
      if (a === Word.None || b === Word.None) break;
      if (instruction.plainForm === Form.Compare) {
        next = a < b ? instruction.next : a > b ? instruction.otherwise : instruction.equal;
      } else if (instruction.plainForm === Form.SetVariable) {
        const sum = (a + b) | 0;
        if (((a ^ sum) & (b ^ sum)) < 0 || sum < instruction.leastWord || sum > instruction.mostWord) break;
        if (!setVariable(instruction, sum, frame, words, cards, shadow, watches)) break;
        next = instruction.next;
      } else if (instruction.plainForm === Form.Count) {
        next = a < b ? instruction.next : a > b ? instruction.otherwise : instruction.equal;
        const mayCount = next === instruction.count && next.probed === Probed.No && fuel > 1;
        if (mayCount && setVariable(instruction, (a + instruction.stride) | 0, frame, words, cards, shadow, watches)) {
          fuel = (fuel - 1) | 0;
          recentSteps = (recentSteps + instruction.steps) | 0;
          instruction = next;
          next = next.next;
        }
      } else {
        if (
          a < instruction.leastWord ||
          a > instruction.mostWord ||
          !setCell(instruction, a, b, words, cards, shadow, watches)
        )
          break;
        next = instruction.next;
      }
    } else if (instruction.plainForm === Form.Call) {
      const base = enterQuickly(instruction, processor, frame, fuel);
      if (base < 0) break;
      frame = base | 0;
      next = instruction.otherwise;
      if (next.plainForm === Form.Skip && next.probed === Probed.No && fuel > 1) {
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
    if (next.probed !== Probed.No) {
      if (!isWaived(next, processor, words, frame)) {
        processor.previous = instruction.id;
        instruction = next;
        break;
      }
      passes = (passes + 1) | 0;
      fuelAtPass = fuel;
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
  processor.fuel = fuel;
  processor.recentSteps = recentSteps;
  processor.frame = frame;
  // Where it stops, the probe is asked after all.
  if (fuel === fuelAtPass) passes--;
  if (passes > 0) processor.waived.settle(passes, processor.time);
  return instruction;
}

function isWaived({ id }: Instruction, processor: Processor, words: Int32Array, frame: number): boolean {
  const { waived } = processor;
  if (id !== waived.node || processor.stack.depth !== waived.depth) return false;
  return fetchWord(waived.condition, processor, words, frame, false) === waived.usual;
}

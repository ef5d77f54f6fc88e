/** The interpreter's loop. It tries an instruction's shortcuts, the quickest first, and then its handler. */

import type { Hit } from './execution.ts';
import type { Probes } from './probes.ts';
import type { Processor } from './processor.ts';
import { runLogged } from './quick/logged-loop.ts';
import { runPlain } from './quick/plain-loop.ts';
import { runTerms } from './quick/run-terms.ts';
import { Form, type Instruction } from './walker/instruction.ts';

/** Runs until the fuel is gone, the program ends, or probes say to stop. */
export function loop(processor: Processor, code: readonly Instruction[], probes: Probes): Hit[] | undefined {
  const { log } = processor.memory;
  let instruction = code[processor.at];
  do {
    let next: Instruction | undefined;
    if (instruction.plainForm !== Form.General && processor.attention === 0) {
      next =
        log === undefined
          ? runPlain(instruction, processor, code, probes.watches)
          : runLogged(instruction, processor, log);
    }
    if (next === undefined) {
      next = instruction;
      do next = (next.form >= Form.Compare ? runTerms(next, processor) : undefined) ?? next.run(next, processor);
      while (next.time === 0);
      processor.previous = instruction.id;
      processor.recentSteps += instruction.steps;
      processor.fuel--;
      if (log !== undefined) log.arrive(next.id, processor.stack.depth, processor.frame);
    }
    processor.at = next.id;
    if ((next.probed | processor.attention) !== 0) {
      processor.attention = 0;
      if (processor.temporaries !== undefined) processor.releaseTemporaries();
      if (processor.phase === 'ended') return undefined;
      const hits = probes.ask(processor.previous, true);
      if (hits !== undefined) return hits;
    }
    instruction = next;
  } while (processor.fuel > 0);
  return undefined;
}

/** The interpreter's loop: it offers nodes to the tier, and walks what the tier leaves. */

import type { Hit } from './execution.ts';
import type { Processor } from './processor.ts';
import type { Duties, Tier } from './tier.ts';
import type { Instruction } from './walker/instruction.ts';

/** Runs until the fuel is gone, the program ends, probes say to stop, or the processor `mustPause`. */
export function loop(processor: Processor, { code, probes }: Duties, tier: Tier): Hit[] | undefined {
  do {
    let mustAsk = tier.entries[processor.at] !== 0 && tier.run();
    if (typeof mustAsk === 'object') return mustAsk;
    if (!mustAsk) {
      if (processor.fuel === 0 || processor.isOverBudget) return undefined;
      mustAsk = walk(processor, code[processor.at], tier.entries);
    }
    if (mustAsk) {
      processor.attention = 0;
      processor.releaseTemporaries();
      if (processor.phase === 'ended') return undefined;
      const hits = probes.ask(processor.previous, true);
      if (hits !== undefined) return hits;
    }
  } while (processor.fuel > 0 && !processor.mustPause);
  return undefined;
}

/**
 * Walks up to the next of the tier's entries, and gives whether probes must be asked. It calls nothing of the tier's, so
 * where the entries are closed a node costs the same as with no tier.
 */
function walk(processor: Processor, first: Instruction, entries: Uint8Array): boolean {
  const { log } = processor.memory;
  let instruction = first;
  do {
    const { steps } = instruction;
    instruction = instruction.run(instruction, processor);
    processor.complete(steps, instruction.id);
    log?.arrive(instruction.id, processor.stack.depth, processor.frame);
    if (instruction.isProbed || processor.attention !== 0) return true;
  } while (entries[instruction.id] === 0 && processor.fuel > 0 && !processor.mustPause);
  return false;
}

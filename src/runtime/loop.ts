/** The interpreter's loop: it offers a node to the tier, if there is one, and walks what the tier leaves. */

import type { Hit } from './execution.ts';
import type { Processor } from './processor.ts';
import type { Duties, Tier } from './tier.ts';

/** Runs until the fuel is gone, the program ends, probes say to stop, or the processor `mustPause`. */
export function loop(processor: Processor, { code, probes }: Duties, tier: Tier | undefined): Hit[] | undefined {
  const { log } = processor.memory;
  do {
    let mustAsk = tier !== undefined && tier.entries[processor.at] !== 0 && tier.run();
    if (typeof mustAsk === 'object') return mustAsk;
    if (!mustAsk) {
      if (processor.fuel === 0 || processor.isOverBudget) return undefined;
      const instruction = code[processor.at];
      const next = instruction.run(instruction, processor);
      processor.complete(instruction.steps, next.id);
      log?.arrive(next.id, processor.stack.depth, processor.frame);
      mustAsk = next.isProbed || processor.attention !== 0;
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

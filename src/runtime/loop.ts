/** The interpreter's loop: it offers a node to the tier, if there is one, and walks what the tier leaves. */

import type { Hit } from './execution.ts';
import type { Processor } from './processor.ts';
import type { Duties, Tier } from './tier.ts';

/**
 * Runs until the fuel is gone, the program ends or probes say to stop. It also comes back when the processor's `effort`
 * reaches `mostEffort`, and after a node that moved many bytes.
 */
export function loop(
  processor: Processor,
  duties: Duties,
  tier: Tier | undefined,
  mostEffort: number,
): Hit[] | undefined {
  const { code, probes } = duties;
  const { memory } = processor;
  const { log, bulkWork } = memory;
  do {
    let mustAsk = tier !== undefined && tier.entries[processor.at] !== 0 && tier.run();
    if (!mustAsk) {
      if (processor.fuel === 0) return undefined;
      const instruction = code[processor.at];
      const next = instruction.run(instruction, processor);
      processor.complete(instruction.steps, next.id);
      log?.arrive(next.id, processor.stack.depth, processor.frame);
      mustAsk = next.isProbed || processor.attention !== 0;
    }
    if (mustAsk) {
      processor.attention = 0;
      if (processor.temporaries !== undefined) processor.releaseTemporaries();
      if (processor.phase === 'ended') return undefined;
      const hits = probes.ask(processor.previous, true);
      if (hits !== undefined) return hits;
    }
  } while (processor.fuel > 0 && processor.effort < mostEffort && memory.bulkWork === bulkWork);
  return undefined;
}

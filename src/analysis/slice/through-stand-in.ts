/** Puts a question about an edited program to its stand-in, and gives the answer in the program's own statements. */

import type { Work } from '../../base/work.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { standInFor } from '../dependence/revision/stand-in.ts';
import type { SliceOptions, SliceSites } from './slice.ts';

/** `subject` is what is sliced: a criterion, or a place. */
export function* throughStandIn<Subject>(
  program: FlowProgram,
  subject: Subject,
  options: SliceOptions,
  slice: (program: FlowProgram, subject: Subject, options: SliceOptions) => Work<SliceSites>,
): Work<SliceSites> {
  const standIn = yield* standInFor(program);
  if (!standIn) return yield* slice(program, subject, options);
  const { counterparts } = standIn;
  const there = (site: Site): Site => counterparts.translate(site);
  const originals = new Map(program.sites.map((site) => [there(site), site]));
  const here = (site: Site): Site => originals.get(site) as Site;

  const { from, widened } = options;
  const { distances, chainFrom } = yield* slice(standIn.program, counterparts.translate(subject), {
    ...options,
    from: from?.map(there),
    widened: widened && { ran: new Set([...widened.ran].map(there)), chose: new Set([...widened.chose].map(there)) },
  });
  const found = [...distances].map(([site, distance]) => [here(site), distance] as const);
  return {
    distances: new Map(found.sort(([a], [b]) => a.id - b.id)),
    chainFrom: chainFrom && ((site) => chainFrom(there(site)).map(here)),
  };
}

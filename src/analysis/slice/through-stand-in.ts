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
  const originals = new Array<Site>(standIn.program.sites.length);
  for (const site of program.sites) originals[there(site).id] = site;
  const here = ({ id }: Site): Site => originals[id];

  const { from, widened } = options;
  const { distances, chainFrom } = yield* slice(standIn.program, counterparts.translate(subject), {
    ...options,
    from: from?.map(there),
    widened: widened && { ran: new Set([...widened.ran].map(there)), chose: new Set([...widened.chose].map(there)) },
  });
  const found = new Map<Site, number>();
  for (const site of program.sites) {
    const distance = distances.get(there(site));
    if (distance !== undefined) found.set(site, distance);
  }
  return { distances: found, chainFrom: chainFrom && ((site) => chainFrom(there(site)).map(here)) };
}

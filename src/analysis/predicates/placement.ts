/** When a placed predicate is checked, and which loop its passes belong to. */

import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { isLoopHeading, isNodeWithin, loopStatementAt, structureOf } from '../../language/flow/structure.ts';

export interface PassLoop {
  /** The test of a loop statement. A loop that `goto`s make has none. */
  readonly heading?: Site;
  /** The nodes outside it that lead into it: running one starts the count afresh. */
  readonly approaches: readonly FlowNode[];
}

export interface Placement {
  readonly site: Site;
  readonly when: 'at' | 'after';
  /**
   * What a pass is: the start of the step, the end of a simple statement, the end of the whole `if`, `case` or loop
   * that the site heads, or an entry to that loop's body.
   */
  readonly moment: 'start' | 'end' | 'end of whole' | 'body';
  readonly loop?: PassLoop;
}

function momentOf(site: Site, when: Placement['when'], kind: 'zenka' | 'loop'): Placement['moment'] {
  if (kind === 'loop' && isLoopHeading(site) && site.statement.kind !== 'repeat') return 'body';
  if (when === 'at') return 'start';
  return site.kind === 'test' ? 'end of whole' : 'end';
}

export function placementOf(
  program: FlowProgram,
  site: Site,
  when: Placement['when'],
  kind: 'zenka' | 'loop',
): Placement {
  const moment = momentOf(site, when, kind);
  return { site, when, moment, loop: loopAround(program, site, moment === 'end of whole') };
}

/** With `whole`, a loop that the site itself heads does not count. */
function loopAround(program: FlowProgram, site: Site, whole: boolean): PassLoop | undefined {
  const { calls, forest } = structureOf(program);
  const heading = loopStatementAt(whole ? site.enclosing : site);
  let cycle = forest.loopOfSite(site);
  while (whole && cycle && [...cycle.nodes].every((node) => isNodeWithin(node, site))) cycle = cycle.parent;
  const isInner = (node: FlowNode): boolean => !heading || (node.site !== heading && isNodeWithin(node, heading));
  if (cycle && [...cycle.nodes].every(isInner)) return { approaches: cycle.entryEdges.map(({ from }) => from) };
  if (!heading) return undefined;
  const isInside = (node: FlowNode): boolean => isNodeWithin(node, heading);
  const { nodes } = program.graphs[site.routine.id];
  return { heading, approaches: nodes.filter((node) => !isInside(node) && calls.successorsOf(node).some(isInside)) };
}

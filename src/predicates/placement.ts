/** When a placed predicate is checked, and which loop its passes belong to. */

import { CallGraph } from '../flow/call-graph.ts';
import type { FlowNode, FlowProgram, Site } from '../flow/graph.ts';
import { LoopForest } from '../flow/loops.ts';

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

export function isLoopHeading({ kind, statement }: Site): boolean {
  return kind === 'test' && ['while', 'repeat', 'for', 'forIn'].includes(statement.kind);
}

/** The innermost loop statement that is this site, or is around it. */
export function loopStatementAt(site: Site | undefined): Site | undefined {
  let at = site;
  while (at && !isLoopHeading(at)) at = at.enclosing;
  return at;
}

export function isWithin(site: Site | undefined, heading: Site): boolean {
  let at = site;
  while (at && at !== heading) at = at.enclosing;
  return at !== undefined;
}

/** Whether a node belongs to the whole statement that a site heads. */
export function isNodeWithin({ site, span, kind }: FlowNode, heading: Site): boolean {
  if (site) return isWithin(site, heading);
  const whole = heading.statement.span;
  return kind !== 'entry' && (span.file !== whole.file || (span.start >= whole.start && span.end <= whole.end));
}

const analysed = new WeakMap<FlowProgram, { readonly calls: CallGraph; readonly forest: LoopForest }>();

export function loopsOf(program: FlowProgram): { readonly calls: CallGraph; readonly forest: LoopForest } {
  const known = analysed.get(program);
  if (known) return known;
  const calls = new CallGraph(program);
  const result = { calls, forest: new LoopForest(program, calls) };
  analysed.set(program, result);
  return result;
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
  const { calls, forest } = loopsOf(program);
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

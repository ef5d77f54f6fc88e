/** Counts the passes of a placement as the program runs. Each call of the routine has a count of its own. */

import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { isNodeWithin, isWithin, loopStatementAt, stepNodesOf } from '../../language/flow/structure.ts';
import type { Execution, Probe } from '../../runtime/execution.ts';
import type { Placement } from './placement.ts';

/** Told the number of a pass, from 1, and says whether to stop. */
export type OnPass = (pass: number, depth: number) => boolean;

export function passProbes(program: FlowProgram, execution: Execution, placement: Placement, onPass: OnPass): Probe[] {
  const { site, moment, loop } = placement;
  const { entry, nodes } = program.graphs[site.routine.id];
  const counts: number[] = [];
  const count = (depth: number): boolean => {
    counts[depth] = (counts[depth] ?? 0) + 1;
    return onPass(counts[depth], depth);
  };
  const pass = (): boolean => count(execution.depth);
  const afresh: Probe = {
    kind: 'before',
    nodes: loop?.approaches ?? [entry],
    stops: () => {
      counts[execution.depth] = 0;
      return false;
    },
  };
  switch (moment) {
    case 'start':
      return [{ kind: 'before', nodes: stepNodesOf([site]), stops: pass }, afresh];
    case 'end':
      // Nothing follows a jump, as nothing would in the source.
      return [{ kind: 'after', sites: site.statement.kind === 'simple' ? [site] : [], stops: pass }, afresh];
    case 'body':
      return [{ kind: 'after', sites: [site], stops: () => execution.node !== site.bypass && pass() }, afresh];
    case 'end of whole':
      return [...completionProbes(execution, site, nodes, pass), afresh];
  }
}

/** What follows a statement can also be reached without it, or by a jump out of it. Neither completes it. */
function completionProbes(
  execution: Execution,
  heading: Site,
  nodes: readonly FlowNode[],
  pass: () => boolean,
): Probe[] {
  const isUnderWay: boolean[] = [];
  const setting = (underWay: boolean, chosen: readonly FlowNode[]): Probe => ({
    kind: 'before',
    nodes: chosen,
    stops: () => {
      isUnderWay[execution.depth] = underWay;
      return false;
    },
  });
  const begins = (node: FlowNode): boolean =>
    node.beginsStep && (heading.statement.kind === 'repeat' ? isWithin(node.site, heading) : node.site === heading);
  return [
    { kind: 'before', nodes: [heading.bypass], stops: () => isUnderWay[execution.depth] === true && pass() },
    setting(true, nodes.filter(begins)),
    setting(false, [heading.bypass, ...nodes.filter((node) => abandons(node, heading))]),
  ];
}

function abandons(node: FlowNode, heading: Site): boolean {
  if (node.kind === 'entry') return true;
  if (node.kind === 'catch') return !isNodeWithin(node, heading);
  if (node.kind !== 'jump' || !isWithin(node.site, heading)) return false;
  const kind = node.site?.statement.kind;
  if (kind === 'break' || kind === 'continue') return !isWithin(loopStatementAt(node.site), heading);
  return kind === 'exit' || !isNodeWithin(node.target, heading);
}

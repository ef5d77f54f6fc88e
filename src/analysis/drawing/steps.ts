/** The nodes of the flow graph as users see them: one for a whole statement, and a few words for the plumbing. */

import { displaySpan } from '../../base/text/display.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { DrawnNode, Sketch } from './drawing.ts';

/** Adds the node that stands for a node of the flow graph, and gives its id. */
export function drawStep(sketch: Sketch, node: FlowNode): number {
  return sketch.node(node.site ?? node, () => describe(node));
}

function describe(node: FlowNode): Omit<DrawnNode, 'id'> {
  const { site, routine, span, kind } = node;
  if (site) return { kind: site.kind, text: displaySpan(site.span), span: site.span, routine, site };
  if (kind === 'entry') return { kind, text: routine.name, span: routine.span, routine };
  if (kind === 'exit') return { kind, text: 'end', span: routine.end, routine };
  return { kind: 'implicit', text: implicitWork(node), span, routine };
}

function implicitWork(node: FlowNode): string {
  if (node.kind === 'call' && node.call.callee.kind === 'routine') {
    const { kind, name } = node.call.callee.routine;
    return `${kind} of ${name}`;
  }
  if (node.kind === 'catch') return 'catch the exception';
  if (node.kind === 'raise') return 'raise it again';
  if (node.kind === 'select') return node.selector.kind === 'variable' ? 'go on after finally' : 'choose a handler';
  return 'go to finally';
}

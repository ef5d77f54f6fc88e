/** The control flow graph, with a node for each statement and each test. */

import { displaySpan } from '../../base/text/display.ts';
import { normalSuccessorsOf } from '../../language/flow/edges.ts';
import type { FlowNode, FlowProgram, SelectNode } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { AbruptExits } from '../dependence/abrupt-exits.ts';
import { analyse } from '../dependence/analysis.ts';
import { type Drawing, Sketch } from './drawing.ts';
import { drawStep } from './steps.ts';

/** A way out of a node. */
interface Way {
  readonly to: FlowNode;
  /** `abrupt` is a `halt`, or a `goto` out of a routine, that happens inside a call. */
  readonly kind: 'flow' | 'exception' | 'abrupt';
  readonly branch?: string;
}

export function drawCfg(program: FlowProgram, routines: readonly Routine[]): Drawing {
  const { exits } = analyse(program);
  const sketch = new Sketch('cfg');
  const starts = routines.flatMap(({ id }) => program.graphs[id].nodes).filter(isStart);
  for (const node of starts) drawStep(sketch, node);
  for (const node of starts) {
    for (const { to, kind, branch } of waysToStarts(exits, node)) {
      sketch.edge({ from: drawStep(sketch, node), to: drawStep(sketch, to), kind, branch });
    }
  }
  return sketch.finish();
}

/** Whether a node is drawn, or begins a statement that is. The others are only on the way. */
function isStart(node: FlowNode): boolean {
  if (node.site) return node.beginsStep || node === node.site.nodes[0];
  const callee = node.kind === 'call' ? node.call.callee : undefined;
  if (callee) return callee.kind === 'routine' && !callee.routine.span.file.isLibrary;
  return !['skip', 'assign', 'unwind', 'builtin', 'test'].includes(node.kind);
}

/** Each way keeps the name of the last branch on it. */
function waysToStarts(exits: AbruptExits, start: FlowNode): Way[] {
  const ways = waysOut(exits, start);
  const seen = new Set<string>();
  for (const way of ways) {
    const key = `${way.to.id} ${way.kind} ${way.branch}`;
    if (isStart(way.to) || seen.has(key)) continue;
    seen.add(key);
    for (const next of waysOut(exits, way.to)) {
      ways.push(next.kind !== 'flow' || next.branch !== undefined ? next : { ...way, to: next.to });
    }
  }
  return ways.filter(({ to }) => isStart(to));
}

function waysOut(exits: AbruptExits, node: FlowNode): Way[] {
  const normal = node.kind === 'call' ? normalSuccessorsOf(node) : undefined;
  return exits.successorsOf(node).flatMap((to): Way[] => {
    if (to === node.onException) return [{ to, kind: 'exception' }];
    if (normal && !normal.includes(to)) return [{ to, kind: 'abrupt' }];
    const branches = node.site?.kind === 'test' ? branchesTo(node, to) : [];
    return branches.length > 0 ? branches.map((branch) => ({ to, kind: 'flow', branch })) : [{ to, kind: 'flow' }];
  });
}

function branchesTo(node: FlowNode, to: FlowNode): string[] {
  if (node.kind === 'select') return armsTo(node, to);
  if (node.kind !== 'test') return [];
  return [...(node.whenTrue === to ? ['true'] : []), ...(node.whenFalse === to ? ['false'] : [])];
}

function armsTo({ arms, otherwise, site }: SelectNode, to: FlowNode): string[] {
  const syntax = site?.statement.syntax;
  const written = syntax?.kind === 'case' ? syntax.arms : [];
  const labels = written
    .filter((_, index) => arms[index].target === to)
    .map((arm) => arm.labels.map(({ span }) => displaySpan(span)).join(', '));
  return otherwise === to ? [...labels, 'else'] : labels;
}

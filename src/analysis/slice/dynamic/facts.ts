/** What the walks over a run need to know about each node, arranged to be quick to ask. */

import { reversed } from '../../../language/flow/digraph.ts';
import { immediateDominators } from '../../../language/flow/dominators.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../../language/flow/graph.ts';
import { isPlace } from '../../../language/semantics/expression.ts';
import type { Type } from '../../../language/types/types.ts';
import { Layout } from '../../../runtime/layout.ts';
import type { Accesses } from '../../dependence/accesses.ts';
import { analyse, type ProgramAnalysis } from '../../dependence/analysis.ts';
import { augmentedFlow, controlDependences, flowOf, indexIn } from '../../dependence/control.ts';
import { NO_SITE } from './labels.ts';

export const NO_NODE = -1;

/** The ids of the nodes that directly decide whether something runs. Equal sets are one object. */
export type Controllers = readonly number[];

export interface NodeFacts {
  readonly node: FlowNode;
  /** The node's. Nodes have many shapes, which makes their fields slow to read. */
  readonly id: number;
  readonly site: number;
  readonly isCall: boolean;
  /** The entry is left out: whatever no other node decides depends on the call. */
  readonly controllers: Controllers;
  /** Whether it is among some node's controllers. */
  readonly decides: boolean;
  /** The id of its immediate post-dominator, where what it decides is over. */
  readonly join: number;
  /** The nodes that decide whether its routine returns. */
  readonly outcome: Controllers;
  readonly decidesOutcome: boolean;
  /** The ids of the locations that are not memory. A write adds to one, and never replaces it. */
  readonly resourcesRead: readonly number[];
  readonly resourcesWritten: readonly number[];
  readonly hasResources: boolean;
  /** Whether a read and a write of this size, one after the other, are a copy byte for byte. Absent if none are. */
  readonly copies: ((size: number) => boolean) | undefined;
}

export interface ProgramFacts {
  readonly program: FlowProgram;
  readonly analysis: ProgramAnalysis;
  readonly layout: Layout;
  /** By node id. */
  readonly nodes: readonly NodeFacts[];
}

const known = new WeakMap<FlowProgram, ProgramFacts>();

export function factsOf(program: FlowProgram): ProgramFacts {
  const facts = known.get(program) ?? gather(program);
  known.set(program, facts);
  return facts;
}

function gather(program: FlowProgram): ProgramFacts {
  const analysis = analyse(program);
  const nodes = program.graphs.flatMap((graph) => factsIn(analysis, graph)).sort((a, b) => a.id - b.id);
  return { program, analysis, layout: new Layout(program), nodes };
}

function factsIn({ exits, direct }: ProgramAnalysis, graph: RoutineGraph): NodeFacts[] {
  const flow = flowOf(graph, exits);
  const joins = immediateDominators(reversed(augmentedFlow(graph, flow)), indexIn(graph, graph.exit));
  const controllers = controlDependences(graph, flow).map((nodes) => nodes.filter((node) => node !== graph.entry));
  const deciders = new Set(controllers.flat());
  const leading = new Set(graph.nodes.filter((node) => exits.leavesAbruptly(node)));
  for (const node of leading) for (const controller of controllers[indexIn(graph, node)]) leading.add(controller);

  const shared = new Map<string, Controllers>();
  const idsOf = (nodes: readonly FlowNode[]): Controllers => {
    const ids = nodes.map(({ id }) => id);
    const first = shared.get(ids.join()) ?? ids;
    shared.set(ids.join(), first);
    return first;
  };
  const outcome = idsOf([...leading]);
  return graph.nodes.map((node, index) => ({
    node,
    id: node.id,
    site: node.site?.id ?? NO_SITE,
    isCall: node.kind === 'call',
    controllers: idsOf(node.kind === 'exit' || node.kind === 'unwind' ? [] : controllers[index]),
    decides: deciders.has(node) || leading.has(node),
    join: graph.nodes[joins[index]]?.id ?? NO_NODE,
    outcome,
    decidesOutcome: leading.has(node),
    ...resourcesOf(direct[node.id]),
    copies: copiesOf(node),
  }));
}

function resourcesOf({
  reads,
  writes,
}: Accesses): Pick<NodeFacts, 'resourcesRead' | 'resourcesWritten' | 'hasResources'> {
  const [resourcesRead, resourcesWritten] = [reads, writes.map(({ location }) => location)].map((locations) =>
    locations.filter(({ kind }) => kind === 'resource').map(({ id }) => id),
  );
  return { resourcesRead, resourcesWritten, hasResources: resourcesRead.length + resourcesWritten.length > 0 };
}

/** A built-in also reads and writes the 8 bytes of a pointer or a length, which is no copy. */
const LARGEST_SCALAR = 8;

function copiesOf(node: FlowNode): NodeFacts['copies'] {
  if (node.kind === 'builtin') {
    const { block, update } = node.call.builtin.traits;
    return (block?.source === 'copy' || update === 'resize') && isOfBytes(node.call.args[0].type)
      ? (size) => size > LARGEST_SCALAR
      : undefined;
  }
  const sizes = typesMovedBy(node)
    .filter(({ kind }) => kind === 'record' || kind === 'array')
    .map(({ size }) => size);
  return sizes.length > 0 ? (size) => sizes.includes(size) : undefined;
}

function isOfBytes({ kind }: Type): boolean {
  return kind !== 'shortString' && kind !== 'longString';
}

function typesMovedBy(node: FlowNode): Type[] {
  if (node.kind === 'assign') return isPlace(node.value) ? [node.value.type] : [];
  if (node.kind === 'call') return node.call.args.filter(isPlace).map(({ type }) => type);
  return node.kind === 'exit' && node.routine.result ? [node.routine.result.type] : [];
}

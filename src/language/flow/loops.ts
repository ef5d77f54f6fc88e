/**
 * The loops of a program, after Steensgaard, "Sequentializing Program Dependence Graphs for Irreducible Programs"
 * (1993). A loop is a strongly connected set of nodes, and its inner loops are those that remain without its back
 * edges. So a loop that `goto`s make is like any other, and can have several entries.
 *
 * A node that can only leave a loop statement, such as a `break` and what leads straight to it, is outside the loop.
 * So is the first test of a `for`, whose loop is entered at its body.
 */

import type { CallGraph } from './call-graph.ts';
import { components, isCyclic } from './digraph.ts';
import type { FlowNode, FlowProgram, Site } from './graph.ts';

export interface FlowEdge {
  readonly from: FlowNode;
  readonly to: FlowNode;
}

export interface Loop {
  readonly parent?: Loop;
  /** Those of its inner loops too, in source order. */
  readonly nodes: ReadonlySet<FlowNode>;
  /** Where a pass begins. */
  readonly entries: readonly FlowNode[];
  /** From outside to an entry. */
  readonly entryEdges: readonly FlowEdge[];
  /** From inside to an entry. */
  readonly backEdges: readonly FlowEdge[];
  readonly exitEdges: readonly FlowEdge[];
}

export class LoopForest {
  /** Each loop comes before those inside it. */
  readonly loops: Loop[] = [];
  private readonly innermost = new Map<FlowNode, Loop>();
  private readonly successors: FlowNode[][];
  private readonly predecessors: FlowNode[][];

  constructor(program: FlowProgram, calls: CallGraph) {
    this.successors = program.nodes.map((node) => calls.successorsOf(node));
    this.predecessors = program.nodes.map(() => []);
    for (const node of program.nodes) for (const { id } of this.successors[node.id]) this.predecessors[id].push(node);
    this.findLoopsAmong(program.nodes);
    for (const loop of this.loops) this.findLoopsAmong([...loop.nodes], loop);
  }

  /** The innermost loop that holds a node. */
  loopOf(node: FlowNode): Loop | undefined {
    return this.innermost.get(node);
  }

  /** The innermost loop that holds a statement or, for the heading of a loop, that loop. */
  loopOfSite(site: Site): Loop | undefined {
    return this.loopOf(site.nodes.findLast((node) => node.beginsStep) ?? site.nodes[0]);
  }

  private findLoopsAmong(nodes: readonly FlowNode[], parent?: Loop): void {
    const vertexOf = new Map(nodes.map((node, vertex) => [node, vertex]));
    for (const entry of parent?.entries ?? []) vertexOf.delete(entry);
    const graph = nodes.map(({ id }) => this.successors[id].flatMap((next) => vertexOf.get(next) ?? []));
    for (const component of components(graph).reverse()) {
      if (!isCyclic(graph, component)) continue;
      const loop = this.describe(new Set(component.sort((a, b) => a - b).map((vertex) => nodes[vertex])), parent);
      this.loops.push(loop);
      for (const node of loop.nodes) this.innermost.set(node, loop);
    }
  }

  private describe(nodes: ReadonlySet<FlowNode>, parent?: Loop): Loop {
    const members = [...nodes];
    const edgesInto = (to: FlowNode): FlowEdge[] => this.predecessors[to.id].map((from) => ({ from, to }));
    const entryEdges = members.flatMap(edgesInto).filter(({ from }) => !nodes.has(from));
    // A loop that nothing reaches is taken to start at its first node.
    const entries = entryEdges.length > 0 ? [...new Set(entryEdges.map(({ to }) => to))] : [members[0]];
    const backEdges = entries.flatMap(edgesInto).filter(({ from }) => nodes.has(from));
    const exitEdges = members.flatMap((from) =>
      this.successors[from.id].filter((to) => !nodes.has(to)).map((to) => ({ from, to })),
    );
    return { parent, nodes, entries, entryEdges, backEdges, exitEdges };
  }
}

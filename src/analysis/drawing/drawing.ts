/** A graph as it is shown: plain nodes and edges, whichever analysis they come from. */

import type { Span } from '../../base/source.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';

export type GraphKind = 'cfg' | 'pdg' | 'pdfg';

export interface DrawnNode {
  /** Its index in `nodes`. */
  readonly id: number;
  readonly kind: string;
  readonly text: string;
  readonly span: Span;
  readonly routine: Routine;
  /** The statement whose place in a slice it shows. */
  readonly site?: Site;
}

export interface DrawnEdge {
  readonly from: number;
  readonly to: number;
  readonly kind: string;
  readonly variable?: string;
  /** Which way a branch goes: `true`, the labels of a `case`, or the `t` and `f` of a switch. */
  readonly branch?: string;
  /** The second half of a PDFG arc's attribute. */
  readonly end?: string;
}

export interface Drawing {
  readonly kind: GraphKind;
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
}

/** Makes a drawing in which many things can be one node, and equal edges are one. */
export class Sketch {
  private readonly nodes = new Map<unknown, DrawnNode>();
  private readonly edges = new Map<string, DrawnEdge>();

  constructor(private readonly kind: GraphKind) {}

  /** The id of the node for `key`, which is added if it is new. */
  node(key: unknown, describe: () => Omit<DrawnNode, 'id'>): number {
    const node = this.nodes.get(key) ?? { id: this.nodes.size, ...describe() };
    this.nodes.set(key, node);
    return node.id;
  }

  edge(edge: DrawnEdge): void {
    this.edges.set(JSON.stringify([edge.from, edge.to, edge.kind, edge.variable, edge.branch]), edge);
  }

  finish(): Drawing {
    return { kind: this.kind, nodes: [...this.nodes.values()], edges: [...this.edges.values()] };
  }
}

export type Shade = 'criterion' | 'direct' | 'member';

/** How a node is shaded, given the distances of a slice's sites. */
export function shadeOf({ site }: DrawnNode, distances: ReadonlyMap<Site, number> | undefined): Shade | undefined {
  const distance = site && distances?.get(site);
  if (distance === undefined) return undefined;
  return distance === 0 ? 'criterion' : distance === 1 ? 'direct' : 'member';
}

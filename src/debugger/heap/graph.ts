/** The nodes that have been looked at since the run last moved, and which of their links lead onward. */

import type { Type } from '../../language/types/types.ts';
import { type HeapNode, type Link, leadsToKin, type NodeReader, readNode } from './nodes.ts';

/** How many nodes are looked at to tell whether one link undoes another. */
const SAMPLE = 12;
const BACKWARD_NAME = /^\.[fp]?(prev|pred|prior|back|parent|father|up$)/i;
const FORWARD_NAME = /next|succ|right/i;

export interface SortedLinks {
  /** To nodes of the same kind: `next`, `left`, `right`. */
  readonly forward: readonly Link[];
  /** The inverse of those: `prev`, `parent`. */
  readonly backward: readonly Link[];
  /** To nodes of other kinds. */
  readonly foreign: readonly Link[];
}

/** By type, the link that has been seen to lead back. It is remembered, since half-way through a change it may not. */
const knownBackLinks = new WeakMap<Type, string>();

function kindOf({ reference }: HeapNode): Type {
  return reference.kind === 'pointer' ? reference.target : reference;
}

export class HeapGraph {
  private readonly nodes = new Map<number, HeapNode>();
  private readonly sorted = new Map<HeapNode, SortedLinks>();
  private readonly backLinks = new Map<Type, string | undefined>();

  constructor(readonly reader: NodeReader) {}

  /** Nothing for a dead end. */
  targetOf(link: Link): HeapNode | undefined {
    if (link.deadEnd) return undefined;
    const node = this.nodes.get(link.value) ?? readNode(this.reader.inspector, link.value, link.type);
    this.nodes.set(link.value, node);
    return node;
  }

  linksOf(node: HeapNode): SortedLinks {
    const known = this.sorted.get(node);
    if (known) return known;
    const kin = node.links.filter((link) => leadsToKin(node, link));
    const back = kin.length > 1 ? this.backLinkOf(node, kin) : undefined;
    const links = {
      forward: kin.filter(({ selector }) => selector !== back),
      backward: kin.filter(({ selector }) => selector === back),
      foreign: node.links.filter((link) => !kin.includes(link)),
    };
    this.sorted.set(node, links);
    return links;
  }

  /** Whether the node that a forward link leads to points back. */
  isMutual(from: HeapNode, link: Link): boolean {
    const to = this.targetOf(link);
    return (
      to !== undefined && this.linksOf(to).backward.some(({ value, deadEnd }) => !deadEnd && value === from.address)
    );
  }

  /** The node whose forward link leads here, if this one's backward link agrees. */
  predecessorOf(node: HeapNode): HeapNode | undefined {
    const [back] = this.linksOf(node).backward;
    const before = back && this.targetOf(back);
    return before && this.linksOf(before).forward.some(({ value }) => value === node.address) ? before : undefined;
  }

  private backLinkOf(node: HeapNode, kin: readonly Link[]): string | undefined {
    const kind = kindOf(node);
    const named = kin.find(({ selector }) => BACKWARD_NAME.test(selector))?.selector ?? knownBackLinks.get(kind);
    if (named === undefined && !this.backLinks.has(kind)) this.backLinks.set(kind, this.observeBackLink(node));
    return named ?? this.backLinks.get(kind);
  }

  /** Where the names do not tell: the link that, in most of the nodes nearby, undoes the link that led to the node. */
  private observeBackLink(start: HeapNode): string | undefined {
    const sample = [start];
    const edges: { selector: string; undoneBy: string[] }[] = [];
    for (const node of sample) {
      for (const link of node.links.filter((it) => leadsToKin(node, it))) {
        const to = this.targetOf(link);
        if (to === undefined || to === node) continue;
        const undoneBy = to.links.filter(({ value }) => value === node.address).map(({ selector }) => selector);
        edges.push({ selector: link.selector, undoneBy });
        if (sample.length < SAMPLE && !sample.includes(to)) sample.push(to);
      }
    }
    const candidates = start.links.filter(({ selector }) => !FORWARD_NAME.test(selector) && !selector.endsWith(']'));
    for (const { selector } of candidates.toReversed()) {
      const others = edges.filter((edge) => edge.selector !== selector);
      const undone = others.filter(({ undoneBy }) => undoneBy.includes(selector)).length;
      // In a tree with parents, `left` also undoes the parent link of every left child, but never `right`.
      const undoesEach = others.every((edge) =>
        others.some((it) => it.selector === edge.selector && it.undoneBy.includes(selector)),
      );
      if (2 * undone <= others.length || !undoesEach) continue;
      if (undone > 2) knownBackLinks.set(kindOf(start), selector);
      return selector;
    }
    return undefined;
  }
}

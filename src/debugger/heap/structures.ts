/**
 * Divides what the roots lead to into chains and trees. It looks only at as many nodes as it is to draw, so a picture
 * of a million nodes costs what one of fifty does.
 */

import type { Changes } from '../changes.ts';
import type {
  HeapRequest,
  Hop,
  LinkTarget,
  PictureLink,
  PictureNode,
  PicturePointer,
  Structure,
} from '../views/pictures.ts';
import type { HeapGraph } from './graph.ts';
import { type HeapNode, type Link, typeNameOf, valuesOf } from './nodes.ts';
import { nodeExpression, partExpression } from './paths.ts';
import type { Root } from './roots.ts';
import { follow } from './walk.ts';

const MOST_STRUCTURES = 40;
const MOST_NODES = 600;
const LONGEST_NAME = 20;

export interface Recollection {
  /** By address, the values of pointers, and the text of nodes' values. */
  readonly links: Changes<number, number | string>;
  readonly nodes: Changes<number, string>;
  /** Whether a node that was not drawn at the previous stop must be new. */
  readonly sawAll: boolean;
}

interface Drawn {
  readonly source: HeapNode;
  readonly parent?: Drawn;
  readonly level: number;
  readonly whole: string | undefined;
  readonly view: PictureNode & { pointers: PicturePointer[]; links: PictureLink[]; strayLinks: PictureLink[] };
}

export class StructureFinder {
  readonly structures: Structure[] = [];
  readonly drawn = new Map<number, Drawn>();
  /** No node that the roots lead to was left out. */
  complete = true;
  /** A pointer's node was left out. */
  cut = false;
  private readonly pointers: Root[];
  /** Of the nodes near the roots, those that a forward link leads to. A structure starts at one of the others. */
  private readonly inner = new Set<number>();
  private readonly surveyed = new Set<number>();
  /** The pointers that have been drawn from, since one that was opened further on is itself not in the picture. */
  private readonly started = new Set<number>();

  constructor(
    private readonly graph: HeapGraph,
    roots: readonly Root[],
    private readonly request: HeapRequest,
    private readonly memory: Recollection,
  ) {
    this.pointers = roots.filter(({ link }) => !link.deadEnd);
    for (const { link } of this.pointers) this.survey(link);
    for (let root = this.nextRoot(); root; root = this.nextRoot()) this.draw(root);
    this.sortStructures();
    for (const drawn of this.drawn.values()) this.addStrayLinks(drawn);
    for (const root of this.pointers) {
      const pointers = this.drawn.get(root.link.value)?.view.pointers;
      const pointer = this.pointerView(root);
      if (!pointers?.some(({ name }) => name === root.name)) pointers?.push(pointer);
      else if (!root.inCaller) pointers[pointers.findIndex(({ name }) => name === root.name)] = pointer;
    }
  }

  pointerView({ name, expression, link, inCaller }: Root): PicturePointer {
    return { name, expression, inCaller, moved: this.hasChanged(link) && !inCaller };
  }

  /** By type, and by the first pointer into each, so that a structure keeps its place while its first node changes. */
  private sortStructures(): void {
    const topOf = (drawn: Drawn | undefined): Drawn | undefined => (drawn?.parent ? topOf(drawn.parent) : drawn);
    const tops = this.pointers.map(({ link }) => topOf(this.drawn.get(link.value))?.view);
    const rank = ({ key, root }: Structure): number =>
      this.pointers.findIndex(({ name }, at) => name === key || tops[at] === root);
    const types = this.structures.sort((one, other) => rank(one) - rank(other)).map(({ root }) => root.type);
    this.structures.sort((one, other) => types.indexOf(one.root.type) - types.indexOf(other.root.type));
  }

  private hasChanged({ address, value, deadEnd }: Link): boolean {
    return this.memory.links.differs(address, deadEnd === 'unassigned' ? deadEnd : value) && deadEnd !== 'unassigned';
  }

  private survey(start: Link): void {
    const queue = [start];
    for (const [count, link] of queue.entries()) {
      if (count > 2 * this.request.chainLength || this.surveyed.size > 2 * MOST_NODES) return;
      const node = this.surveyed.has(link.value) ? undefined : this.graph.targetOf(link);
      if (node === undefined) continue;
      this.surveyed.add(node.address);
      const { forward, foreign } = this.graph.linksOf(node);
      for (const next of forward) if (!next.deadEnd) this.inner.add(next.value);
      for (const next of [...forward, ...foreign]) if (!next.deadEnd) queue.push(next);
    }
  }

  private nextRoot(): Root | undefined {
    const waiting = this.pointers.filter(({ link }) => !this.drawn.has(link.value) && !this.started.has(link.value));
    this.cut = waiting.length > 0 && (this.structures.length >= MOST_STRUCTURES || this.drawn.size >= MOST_NODES);
    this.complete &&= !this.cut;
    return this.cut ? undefined : (waiting.find(({ link }) => !this.inner.has(link.value)) ?? waiting[0]);
  }

  /** Where only a backward link leads to the first nodes, as from `tail`, the structure starts there if that is near. */
  private firstNode(node: HeapNode, pointer: string | undefined): [HeapNode, string | undefined] {
    let [first, path] = [node, pointer];
    for (let count = 0; count < this.request.chainLength - 1; count++) {
      const before = this.graph.predecessorOf(first);
      if (before === node) break;
      if (before === undefined || this.drawn.has(before.address)) return [first, path];
      path = partExpression(nodeExpression(first, path), this.graph.linksOf(first).backward[0].selector);
      first = before;
    }
    return [node, pointer];
  }

  private draw({ name, expression, link }: Root): void {
    const { graph, request } = this;
    this.started.add(link.value);
    const [first, path] = this.firstNode(graph.targetOf(link) as HeapNode, expression);
    const hops: readonly Hop[] =
      request.openedAt && Object.hasOwn(request.openedAt, name) ? request.openedAt[name] : [];
    const opened = follow(graph, first, path, hops);
    const start = opened && !this.drawn.has(opened.node.address) ? opened : { node: first, pointer: path };
    this.complete &&= start.node === first;
    const queue = [this.add(start.node, start.pointer)];
    let shape: Structure['shape'] = 'chain';
    for (const drawn of queue) {
      const { forward } = graph.linksOf(drawn.source);
      if (forward.length > 1) shape = 'tree';
      const most = shape === 'tree' ? request.treeDepth : request.chainLength;
      for (const next of forward) {
        const isNew = !next.deadEnd && !this.drawn.has(next.value);
        const hasRoom = drawn.level + 1 < most && this.drawn.size < MOST_NODES;
        const pointer = partExpression(drawn.whole, next.selector);
        const child = isNew && hasRoom ? this.add(graph.targetOf(next) as HeapNode, pointer, drawn) : undefined;
        if (child) queue.push(child);
        drawn.view.links.push(this.linkView(drawn, next, child));
      }
    }
    this.structures.push({ key: name, shape, root: queue[0].view, skipped: start === opened ? hops : [] });
  }

  private add(source: HeapNode, pointer: string | undefined, parent?: Drawn): Drawn {
    const { graph, memory } = this;
    const { reader } = graph;
    const whole = nodeExpression(source, pointer);
    const [label, fields] = [reader.label(source), reader.fields(source)];
    const isNew = memory.sawAll && !memory.nodes.before.has(source.address);
    const view = {
      id: source.address,
      label,
      type: typeNameOf(source),
      fields,
      expression: partExpression(whole, valuesOf(reader.inspector, source).at(0)?.selector ?? ''),
      pointers: [],
      links: [],
      strayLinks: [],
      changed: memory.nodes.differs(source.address, fields) || isNew,
    };
    const drawn = { source, parent, level: parent ? parent.level + 1 : 0, whole, view };
    this.drawn.set(source.address, drawn);
    const { foreign, backward } = graph.linksOf(source);
    // A backward link whose node no forward link leads to is all that keeps that node in sight.
    const strays = backward.filter(({ value }) => !this.surveyed.has(value) && !graph.predecessorOf(source));
    for (const link of [...foreign, ...strays].filter(({ deadEnd }) => !deadEnd)) {
      const expression = partExpression(whole, link.selector);
      const name =
        expression !== undefined && expression.length <= LONGEST_NAME ? expression : `[${label}]${link.selector}`;
      this.pointers.push({ name: name.replaceAll('.FItems[', '['), expression, link, inCaller: false });
    }
    return drawn;
  }

  private targetOf(from: Drawn, { value, deadEnd }: Link): LinkTarget {
    if (deadEnd) return { kind: deadEnd };
    const drawn = this.drawn.get(value);
    this.complete &&= drawn !== undefined;
    if (drawn === undefined) return { kind: 'more' };
    let ancestor: Drawn | undefined = from;
    while (ancestor && ancestor !== drawn) ancestor = ancestor.parent;
    return { kind: ancestor ? 'cycle' : 'shared', id: value, label: drawn.view.label };
  }

  private linkView(from: Drawn, link: Link, child?: Drawn): PictureLink {
    return {
      name: link.selector.replace(/^\./, ''),
      expression: partExpression(from.whole, link.selector),
      target: child ? { kind: 'node', node: child.view } : this.targetOf(from, link),
      mutual: this.graph.isMutual(from.source, link),
      changed: this.hasChanged(link),
    };
  }

  /** The backward links that do not agree with the forward ones, and the links to other kinds that dangle. */
  private addStrayLinks(drawn: Drawn): void {
    const { source, parent, view } = drawn;
    const { backward, foreign } = this.graph.linksOf(source);
    for (const link of backward) {
      const stray = this.linkView(drawn, link);
      const expected = parent?.source ?? this.graph.predecessorOf(source);
      const agrees = expected ? link.value === expected.address : link.deadEnd === 'nil';
      if (!agrees || stray.changed) view.strayLinks.push(stray);
    }
    const dangling = foreign.filter(({ deadEnd }) => deadEnd === 'disposed' || deadEnd === 'invalid');
    view.strayLinks.push(...dangling.map((link) => this.linkView(drawn, link)));
  }
}

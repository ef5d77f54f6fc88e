/**
 * The whole program as one graph, with a copy of the callee at each call. A recursive call goes back to the copy that
 * is under way, and so is a loop like any other. A shared routine has one copy, which no arc enters: see `Region`.
 *
 *   call ── enter ──▶ entry … exit ──▶ return ──▶ what follows the call
 *     └──────────────── wait ────────────┘
 */

import type { Work } from '../../../base/work.ts';
import type { CallGraph } from '../../../language/flow/call-graph.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { PointsTo } from '../../dependence/memory/points-to/points-to.ts';
import { Activation } from './activation.ts';
import { DerivedCells } from './derived.ts';
import type { Layout } from './layout.ts';

/** An activation with the vertices that have been made for it. */
export interface Copy {
  readonly activation: Activation;
  readonly derived: DerivedCells;
  /** A caller may catch an exception that leaves it. */
  readonly isGuarded: boolean;
  /** By node, the vertex that runs it or, for a label of a caller, that leaves for it. */
  readonly vertices: Map<FlowNode, number>;
  readonly departures: Map<FlowNode, number>;
}

/** `branch` counts a node's normal successors: true and then false, or each arm and then `otherwise`. */
export type Arc = { readonly to: number } & (
  | { readonly kind: 'branch'; readonly branch: number }
  | { readonly kind: 'enter'; readonly callee: Routine }
  | { readonly kind: 'exception' }
);

export type Action =
  /** The run begins, or a shared routine does. */
  | { readonly kind: 'start'; readonly isProgram: boolean }
  | { readonly kind: 'node'; readonly node: FlowNode }
  /** A `goto` leaves the routine. */
  | { readonly kind: 'depart' }
  /** The vertex `call` goes on after `callee` has ended, which is with a result only if it reached its `exit`. */
  | {
      readonly kind: 'return';
      readonly node: CallNode;
      readonly call: number;
      readonly callee: Routine;
      readonly isNormal: boolean;
    };

export type Vertex = Action & { readonly copy: Copy; readonly arcs: Arc[] };

/** The copies of some shared routines that call one another, and of all that they call but other shared ones. */
export interface Region {
  /** For each of its routines that is called from outside, its `start` vertex and the vertices of those calls. */
  readonly entrances: Map<Routine, { readonly start: number; readonly calls: number[] }>;
  readonly activations: Map<Routine, Activation>;
  readonly vertices: number[];
}

const VERTICES_IN_A_QUANTUM = 512;

export function copyOf(activation: Activation, isGuarded: boolean): Copy {
  return { activation, derived: new DerivedCells(activation), isGuarded, vertices: new Map(), departures: new Map() };
}

export class Supergraph {
  readonly vertices: Vertex[] = [];
  readonly roots: number[] = [];
  private readonly copies = new Map<Activation, Copy>();
  private readonly groupOf: Map<Routine, readonly Routine[]>;
  private readonly regionsByGroup = new Map<readonly Routine[] | undefined, Region>();
  private readonly regionOf = new Map<Copy, Region | undefined>();
  private readonly catches: boolean;
  private readonly main: Copy;

  constructor(
    private readonly program: FlowProgram,
    private readonly calls: CallGraph,
    private readonly layout: Layout,
    private readonly shared: ReadonlySet<Routine>,
    private readonly pointsTo: PointsTo,
  ) {
    this.groupOf = new Map(calls.groups.flatMap((group) => group.map((routine) => [routine, group] as const)));
    this.catches = program.nodes.some(({ kind }) => kind === 'catch');
    this.main = this.newCopy(new Activation(layout, program.main), false, undefined);
    this.start(this.main);
  }

  /** Each comes before those that it calls. */
  get regions(): Region[] {
    return this.calls.groups.toReversed().flatMap((group) => this.regionsByGroup.get(group) ?? []);
  }

  *build(): Work<void> {
    for (const [id, vertex] of this.vertices.entries()) {
      if (vertex.kind === 'node') this.connect(id, vertex.copy, vertex.node);
      if (id % VERTICES_IN_A_QUANTUM === 0) yield;
    }
  }

  private connect(id: number, copy: Copy, node: FlowNode): void {
    const { arcs } = this.vertices[id];
    for (const [branch, to] of this.branchesOf(copy, node).entries()) arcs.push({ kind: 'branch', branch, to });
    const handler = this.handlerOf(copy, node);
    if (handler) arcs.push({ kind: 'exception', to: this.vertexOf(copy, handler) });
    if (node.kind !== 'call') return;
    for (const callee of this.calls.calleesOf(node))
      if (this.pointsTo.canCall(node, callee)) this.connectCall(id, copy, node, callee);
  }

  private branchesOf(copy: Copy, node: FlowNode): number[] {
    const here = (next: FlowNode): number => this.vertexOf(copy, next);
    switch (node.kind) {
      case 'test':
        return [here(node.whenTrue), here(node.whenFalse)];
      case 'select':
        return [...node.arms.map(({ target }) => here(target)), here(node.otherwise)];
      case 'jump':
        return [node.target.routine === node.routine ? here(node.target) : this.departureOf(copy, node.target)];
      case 'halt':
        return [this.vertexOf(this.main, this.program.shutdown)];
      case 'call':
      case 'exit':
      case 'unwind':
      case 'raise':
        return [];
      case 'entry':
      case 'assign':
      case 'bind':
      case 'builtin':
      case 'catch':
      case 'skip':
        return [here(node.next)];
    }
  }

  private handlerOf(copy: Copy, { onException }: FlowNode): FlowNode | undefined {
    return onException?.kind === 'catch' || copy.isGuarded ? onException : undefined;
  }

  private connectCall(call: number, copy: Copy, node: CallNode, callee: Routine): void {
    const { arcs } = this.vertices[call];
    const { entry, exit, unwind } = this.program.graphs[callee.id];
    const isRecursive = this.groupOf.get(callee) === this.groupOf.get(node.routine);
    const isShared = this.shared.has(callee) && !isRecursive;
    const inner = isShared ? this.sharedCopy(callee, call) : this.calleeCopy(copy, node, callee, isRecursive);
    if (!isShared) arcs.push({ kind: 'enter', callee, to: this.vertexOf(inner, entry) });

    const returnFrom = (end: number, targets: readonly number[], isNormal: boolean = false): void => {
      const to = this.add(copy, { kind: 'return', node, call, callee, isNormal });
      for (const from of [call, end]) this.link(from, to);
      for (const target of targets) this.link(to, target);
    };
    returnFrom(this.vertexOf(inner, exit), [this.vertexOf(copy, node.next)], true);
    const handler = this.handlerOf(copy, node);
    if (handler && unwind) returnFrom(this.vertexOf(inner, unwind), [this.vertexOf(copy, handler)]);
    for (const label of this.calls.landingsOf(node)) {
      const landing = label.routine === node.routine ? [this.vertexOf(copy, label)] : [];
      returnFrom(this.departureOf(inner, label), [...landing, this.departureOf(copy, label)]);
    }
  }

  private calleeCopy(copy: Copy, node: CallNode, callee: Routine, isRecursive: boolean): Copy {
    const caller = copy.activation;
    const group = isRecursive ? caller.group : undefined;
    const isGuarded = this.calls.isRecursive(callee) ? this.catches : this.handlerOf(copy, node) !== undefined;
    const graph = this.program.graphs[callee.id];
    const newCopy = (): Copy =>
      this.newCopy(new Activation(this.layout, graph, { caller, node }, group), isGuarded, this.regionOf.get(copy));
    return this.copyIn(group, callee) ?? newCopy();
  }

  private sharedCopy(routine: Routine, call: number): Copy {
    const group = this.groupOf.get(routine);
    const region: Region = this.regionsByGroup.get(group) ?? {
      entrances: new Map(),
      activations: new Map(),
      vertices: [],
    };
    this.regionsByGroup.set(group, region);
    const { activations, entrances } = region;
    const graph = this.program.graphs[routine.id];
    const copy =
      this.copyIn(activations, routine) ??
      this.newCopy(new Activation(this.layout, graph, undefined, activations), this.catches, region);
    if (!entrances.get(routine)?.calls.push(call)) entrances.set(routine, { start: this.start(copy), calls: [call] });
    return copy;
  }

  private copyIn(group: Map<Routine, Activation> | undefined, routine: Routine): Copy | undefined {
    const activation = group?.get(routine);
    return activation && this.copies.get(activation);
  }

  private newCopy(activation: Activation, isGuarded: boolean, region: Region | undefined): Copy {
    const copy = copyOf(activation, isGuarded);
    this.regionOf.set(copy, region);
    this.copies.set(activation, copy);
    return copy;
  }

  private start(copy: Copy): number {
    const root = this.add(copy, { kind: 'start', isProgram: copy === this.main });
    this.link(root, this.vertexOf(copy, copy.activation.graph.entry));
    this.roots.push(root);
    return root;
  }

  private vertexOf(copy: Copy, node: FlowNode): number {
    const vertex = copy.vertices.get(node) ?? this.add(copy, { kind: 'node', node });
    copy.vertices.set(node, vertex);
    return vertex;
  }

  private departureOf(copy: Copy, label: FlowNode): number {
    const vertex = copy.departures.get(label) ?? this.add(copy, { kind: 'depart' });
    copy.departures.set(label, vertex);
    return vertex;
  }

  private add(copy: Copy, action: Action): number {
    this.regionOf.get(copy)?.vertices.push(this.vertices.length);
    return this.vertices.push(Object.assign(action, { copy, arcs: [] })) - 1;
  }

  private link(from: number, to: number): void {
    this.vertices[from].arcs.push({ kind: 'branch', branch: 0, to });
  }
}

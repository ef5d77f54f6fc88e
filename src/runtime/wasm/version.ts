/**
 * The compiled code of a program, for one set of duties. Routines are compiled in batches as they get hot. A batch is
 * a module: calls within it are direct, and others go through a table, whose other slots leave to the walker.
 */

import type { FlowNode, RoutineGraph } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import { isLargeFrame } from '../call-stack.ts';
import type { Processor } from '../processor.ts';
import type { Duties } from '../tier.ts';
import { paddingIn } from '../walker/assignments.ts';
import { DefiniteAssignments } from '../walker/definite-assignments.ts';
import { type Arena, Return, Room } from './arena.ts';
import { type FunctionTable, webAssembly } from './binary/engine.ts';
import { ModuleBuilder } from './binary/module.ts';
import { landingsIn, successorsIn } from './blocks.ts';
import { Body, type Linker } from './body.ts';
import { Clock, type Exit, HOST, ROUTINE } from './clock.ts';
import { Cost } from './costs.ts';
import type { Filters } from './filters.ts';
import { defineGate, type Gate } from './gate.ts';
import { RoutineTranslator } from './routine.ts';
import type { Shapes } from './shapes.ts';
import type { WatchScope } from './watch-scope.ts';

/** Where compiled code lives, and what it calls. */
export interface Platform {
  readonly arena: Arena;
  readonly shapes: Shapes;
  readonly host: object;
}

/** A routine joins a batch if it has been walked this much for each of its nodes. */
const WARM = 1;
/** V8's stack has 984 KB. The frame of an optimised function was measured at up to 1/30 of the size of its code. */
const NATIVE_STACK = { bytes: 600_000, ofCode: 1 / 24 };

export class Version {
  /** By node id: whether the walker offers the node to the tier. */
  readonly entries: Uint8Array;
  /** By node id: its index in its function's `br_table`, or -1. */
  readonly entryIndices: Int32Array;
  /** By node id, a `Return`. It is replaced, never changed, so that the driver can tell when to copy it. */
  returns: Int32Array;
  gate!: Gate;
  /** How deeply its calls may nest. */
  nativeDepth: number = Room.NativeDepth;
  readonly exits: Exit[] = [];
  private readonly assignments: DefiniteAssignments;
  readonly staticPages = new Set<number>();
  /** By routine id, the routines of its module. */
  private readonly batches = new Map<number, readonly RoutineGraph[]>();
  private readonly landings: ReadonlySet<FlowNode>;
  private readonly tolerant = new Set<FlowNode>();
  private outdated: { readonly batch: readonly RoutineGraph[]; readonly at: number } | undefined;
  private refreshes = 0;
  private table: FunctionTable | undefined;
  /** By routine id, how many of its nodes have been walked. */
  private readonly heat: Float64Array;
  /** The routines of the next batch. */
  private warm: RoutineGraph[] = [];
  /** How much more they must be walked to be worth compiling. */
  private price: number = Cost.Module;

  constructor(
    private readonly processor: Processor,
    readonly duties: Duties,
    readonly filters: Filters,
  ) {
    const { program } = processor;
    this.entries = new Uint8Array(program.nodes.length);
    this.entryIndices = new Int32Array(program.nodes.length).fill(-1);
    this.returns = new Int32Array((Return.Size / 4) * program.nodes.length).fill(-1);
    this.heat = new Float64Array(program.graphs.length);
    this.assignments = new DefiniteAssignments(program, duties.skips);
    this.landings = landingsIn(program);
    for (const node of program.nodes) {
      if (node.kind === 'entry' || this.landings.has(node)) this.entries[node.id] = 1;
      for (const { id } of successorsIn(duties.skips, node))
        if (id <= node.id || node.kind === 'call') this.entries[id] = 1;
    }
  }

  /** Notes that some nodes of a routine were walked, and gives whether it is time to compile. */
  addHeat({ routine }: FlowNode, nodes: number): boolean {
    const graph = this.processor.program.graphs[routine.id];
    const threshold = WARM * graph.nodes.length;
    if (this.heat[routine.id] < threshold && this.heat[routine.id] + nodes >= threshold) {
      this.warm.push(graph);
      this.price += Cost.Node * graph.nodes.length;
    }
    this.heat[routine.id] += nodes;
    if (this.heat[routine.id] >= threshold) this.price -= nodes;
    return this.price <= 0;
  }

  /** A node has met what its line has already had a notice for. Its batch is to be compiled so that it can go on. */
  tolerate(node: FlowNode): void {
    const batch = this.batches.get(node.routine.id);
    if (!batch || this.tolerant.has(node)) return;
    this.tolerant.add(node);
    this.outdated ??= {
      batch,
      at: this.processor.effort + costOf(batch) * 2 ** this.refreshes,
    };
    if (this.outdated.batch !== batch) this.tolerant.delete(node);
  }

  /** Compiles such a batch again, once as much has been spent as that costs, and twice as much for each time before. */
  refresh(platform: Platform): void {
    if (!this.outdated || this.processor.effort < this.outdated.at) return;
    this.compile(platform, this.outdated.batch);
    this.processor.effort += costOf(this.outdated.batch);
    this.outdated = undefined;
    this.refreshes++;
  }

  compileWarm(platform: Platform): void {
    this.compile(platform, this.warm);
    this.processor.effort += costOf(this.warm);
    this.warm = [];
    this.price = Cost.Module;
  }

  compile({ arena, shapes, host }: Platform, graphs: readonly RoutineGraph[]): void {
    const { processor, duties, filters, assignments, exits } = this;
    for (const { nodes } of graphs) processor.translatedNodes += nodes.length;
    const linker = linkerFor(processor, arena, filters.scope, this.staticPages);
    const { module } = linker;
    const functions = new Map(graphs.map(({ routine: { id } }) => [id, module.declare(ROUTINE, String(id))]));
    const mayBeTold = (node: FlowNode): boolean => {
      if (processor.notices.list.length > 0 && !processor.notices.isWantedAt(node.id)) this.tolerant.add(node);
      return this.tolerant.has(node);
    };
    const batch = {
      processor,
      duties,
      filters,
      shapes,
      assignments,
      exits,
      functions,
      landings: this.landings,
      mayBeTold,
    };
    this.returns = this.returns.slice();
    for (const graph of graphs) {
      const body = new Body(linker, ROUTINE);
      const translator = new RoutineTranslator(batch, graph, body);
      translator.translate();
      this.batches.set(graph.routine.id, graphs);
      this.makeRoomFor(graph, module.define(functions.get(graph.routine.id) as number, body.definition));
      for (const [index, { id }] of translator.blocks.entries.entries()) this.entryIndices[id] = index;
      for (const { id } of graph.nodes) this.entries[id] = Number(this.entryIndices[id] >= 0);
      this.describeReturns(graph);
    }
    if (!this.table) defineGate(linker);
    if (!this.table) defineStub(linker);

    const table = this.table ?? new webAssembly.Table({ element: 'anyfunc', initial: this.heat.length });
    const imports = { host: { ...host, table, memory: arena.memory } };
    const { exports } = new webAssembly.Instance(new webAssembly.Module(module.toBytes()), imports);
    if (!this.table) for (let id = 0; id < this.heat.length; id++) table.set(id, exports.stub);
    for (const id of functions.keys()) table.set(id, exports[id]);
    this.gate ??= exports.gate as Gate;
    this.table = table;
  }

  private makeRoomFor({ routine }: RoutineGraph, codeSize: number): void {
    const depth = Math.ceil(NATIVE_STACK.bytes / (NATIVE_STACK.ofCode * codeSize));
    if (depth >= this.nativeDepth || routine.kind === 'program') return;
    if (structureOf(this.processor.program).calls.isRecursive(routine)) this.nativeDepth = depth;
  }

  /** The gate returns only into frames that lie in the `StackZone`, and only where no probe is asked. */
  private describeReturns({ routine, nodes }: RoutineGraph): void {
    const { duties, processor, entryIndices } = this;
    if (routine.kind === 'program' || isLargeFrame(processor.layout.frameSizeOf(routine))) return;
    for (const node of nodes) {
      if (node.kind !== 'call' || duties.skips.has(node) || duties.code[node.next.id].isProbed) continue;
      const result = node.result ? processor.layout.offsetOf(node.result) : -1;
      this.returns.set([entryIndices[node.next.id], routine.id, result], (Return.Size / 4) * node.id);
    }
  }
}

/** For a new module. */
export function linkerFor(
  { program, values: { staticEnd } }: Processor,
  arena: Arena,
  watches: WatchScope,
  staticPages: Set<number>,
): Linker {
  const padding = paddingIn(program).charCodeAt(0);
  return { module: new ModuleBuilder(HOST), arena, staticEnd, padding, watches, helpers: new Map(), staticPages };
}

function costOf(batch: readonly RoutineGraph[]): number {
  return batch.reduce((sum, { nodes }) => sum + Cost.Node * nodes.length, Cost.Module);
}

/** It stands for a routine that is not compiled, and leaves with its `entry` as the exit. */
function defineStub(linker: Linker): void {
  const body = new Body(linker, ROUTINE);
  const clock = new Clock(body, []);
  body.add(clock.report(clock.entry), clock.unwind());
  linker.module.define(linker.module.declare(ROUTINE, 'stub'), body.definition);
}

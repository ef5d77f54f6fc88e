/**
 * The data dependences that a run exercised, with all the executions of a node in one calling context as one vertex
 * (Agrawal and Horgan, "Dynamic Program Slicing", 1990, on a calling context tree). Its size does not grow with the
 * run.
 */

import { mayFault } from '../../../language/flow/faults.ts';
import type { FlowNode, RoutineGraph } from '../../../language/flow/graph.ts';
import { type DetailedLog, READ, WRITE } from '../../../runtime/detailed-log.ts';
import type { AddressRange } from '../../../runtime/execution.ts';
import { CallParts, entersRoutine } from './entries.ts';
import type { NodeFacts, ProgramFacts } from './facts.ts';
import { Shadow } from './shadow.ts';

/** Past this many vertices, a routine's new calls share the context that it already has. */
const MOST_VERTICES = 500_000;

/** A routine as one chain of calls runs it. A recursive call goes back to the context of the outer one. */
export interface CallingContext {
  readonly graph: RoutineGraph;
  readonly parent: CallingContext | undefined;
  /** The id of the routine's first node, which is that of the first of `vertices`. */
  readonly firstId: number;
  readonly vertices: Vertex[];
  readonly parameters: Vertex[];
  /** The calls that entered it. */
  readonly callers: Vertex[];
}

export interface Vertex {
  /** Counted from 1, since 0 is a byte that nothing wrote. */
  readonly id: number;
  /** A vertex with no node only passes dependences on. */
  readonly node: NodeFacts | undefined;
  readonly context: CallingContext;
  /** The vertices that wrote what it read. */
  sources: Set<Vertex> | undefined;
  /** The contexts that a call entered. */
  callees: CallingContext[] | undefined;
  ran: boolean;
}

/** The writes to a resource so far. */
interface Resource {
  readonly writers: Set<Vertex>;
  /** It depends on them all. */
  latest: Vertex;
}

const CACHE_BITS = 12;

export class ExercisedGraph {
  /** It has the run up to this time. */
  time = 0;
  readonly main: CallingContext;
  /** It reads the values that `observe` is given. */
  readonly observer: Vertex;
  readonly contexts: CallingContext[] = [];
  private readonly vertices: Vertex[] = [];
  private readonly lastWriters = new Shadow();
  private readonly resources = new Map<number, Resource>();
  /** By depth. */
  private readonly stack: CallingContext[];
  private readonly latestContexts = new Map<RoutineGraph, CallingContext>();
  private readonly parts: CallParts;
  private readonly faulty: readonly boolean[];
  /** Pairs of ids that are known to have their edge. Nearly every read finds its own here. */
  private readonly cache = new Int32Array(2 << CACHE_BITS);

  constructor(readonly facts: ProgramFacts) {
    this.parts = new CallParts(facts);
    this.faulty = facts.nodes.map(({ node, isCall }) => isCall && mayFault(node));
    this.main = this.addContext(facts.program.main, undefined);
    this.observer = this.addVertex(undefined, this.main);
    this.stack = [this.main];
  }

  /** Adds the entries of a log that are not in yet, up to a time. */
  addUntil(log: DetailedLog, time: number): void {
    const [first, end] = [this.time - log.start.time, time - log.start.time];
    this.time = time;
    for (let entry = first; entry < end; entry++) {
      const context = this.stack[log.depths[entry]];
      const vertex = context.vertices[log.nodes[entry] - context.firstId];
      const node = vertex.node as NodeFacts;
      vertex.ran = true;
      if (node.isCall && entersRoutine(log, entry)) this.addCall(log, entry, vertex);
      else this.addAccesses(log, log.firstAccess[entry], log.firstAccess[entry + 1], vertex, vertex);
      if (node.hasResources) this.addResources(vertex, node);
    }
  }

  observe({ address, size }: AddressRange): void {
    this.addRead(this.observer, address, size);
  }

  /** The vertex of a node in the call that is now under way at `depth`. */
  vertexAt(node: FlowNode, depth: number): Vertex {
    return vertexOf(this.stack[depth], node);
  }

  private addAccesses(log: DetailedLog, first: number, end: number, reader: Vertex, writer: Vertex): void {
    const { kinds, addresses, sizes } = log;
    for (let access = first; access < end; access++) {
      if (kinds[access] === READ) this.addRead(reader, addresses[access], sizes[access]);
      else this.lastWriters.set(addresses[access], sizes[access], kinds[access] === WRITE ? writer.id : 0);
    }
  }

  private addRead(reader: Vertex, address: number, size: number): void {
    const writer = this.lastWriters.common(address, size);
    if (writer > 0) this.addEdge(reader, writer);
    else if (writer < 0) for (const { value } of this.lastWriters.runs(address, size)) this.addEdge(reader, value);
  }

  private addEdge(reader: Vertex, writer: number): void {
    const { cache } = this;
    const slot = 2 * (Math.imul(Math.imul(reader.id, 0x9e37_79b1) + writer, 0x85eb_ca6b) >>> (32 - CACHE_BITS));
    if (cache[slot] === reader.id && cache[slot + 1] === writer) return;
    cache[slot] = reader.id;
    cache[slot + 1] = writer;
    reader.sources ??= new Set();
    reader.sources.add(this.vertices[writer - 1]);
  }

  /** A call that is kept evaluates all its arguments, so it needs them all if one can fault. */
  private addCall(log: DetailedLog, entry: number, call: Vertex): void {
    const { parts } = this;
    const { bounds } = parts;
    const callee = this.contextFor(call, log.nodes[entry + 1]);
    this.stack[log.depths[entry + 1]] = callee;
    parts.cut(log, entry);
    this.addAccesses(log, bounds[0], bounds[1], call, call);
    for (let part = 1; part < parts.count; part++) {
      const parameter = callee.parameters[parts.parameters[part]];
      this.addAccesses(
        log,
        bounds[part],
        bounds[part + 1],
        this.faulty[log.nodes[entry]] ? call : parameter,
        parameter,
      );
    }
  }

  private addResources(vertex: Vertex, { resourcesRead, resourcesWritten }: NodeFacts): void {
    for (const id of resourcesRead) {
      const resource = this.resources.get(id);
      if (resource) this.addEdge(vertex, resource.latest.id);
    }
    for (const id of resourcesWritten) {
      const resource = this.resources.get(id);
      if (resource?.writers.has(vertex)) continue;
      const latest = this.addVertex(undefined, this.main);
      latest.sources = new Set(resource ? [vertex, resource.latest] : [vertex]);
      this.resources.set(id, { writers: (resource?.writers ?? new Set<Vertex>()).add(vertex), latest });
    }
  }

  private contextFor(call: Vertex, entry: number): CallingContext {
    call.callees ??= [];
    for (const callee of call.callees) if (callee.firstId === entry) return callee;
    const { program } = this.facts;
    const graph = program.graphs[program.nodes[entry].routine.id];
    let context: CallingContext | undefined = call.context;
    while (context && context.graph !== graph) context = context.parent;
    if (this.vertices.length > MOST_VERTICES) context ??= this.latestContexts.get(graph);
    context ??= this.addContext(graph, call.context);
    call.callees.push(context);
    context.callers.push(call);
    return context;
  }

  private addContext(graph: RoutineGraph, parent: CallingContext | undefined): CallingContext {
    const context: CallingContext = {
      graph,
      parent,
      firstId: graph.entry.id,
      vertices: [],
      parameters: [],
      callers: [],
    };
    for (const { id } of graph.nodes) context.vertices.push(this.addVertex(this.facts.nodes[id], context));
    for (const _ of graph.routine.parameters) context.parameters.push(this.addVertex(undefined, context));
    this.contexts.push(context);
    this.latestContexts.set(graph, context);
    return context;
  }

  private addVertex(node: NodeFacts | undefined, context: CallingContext): Vertex {
    const vertex = { id: this.vertices.length + 1, node, context, sources: undefined, callees: undefined, ran: false };
    this.vertices.push(vertex);
    return vertex;
  }
}

export function vertexOf({ vertices, firstId }: CallingContext, { id }: Pick<FlowNode, 'id'>): Vertex {
  return vertices[id - firstId];
}

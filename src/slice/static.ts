/** The four static slices: backward or forward, closure or executable. */

import { cellsIn } from '../dependence/accesses.ts';
import { analyse } from '../dependence/analysis.ts';
import { dependenceGraphOf } from '../dependence/build.ts';
import type { DependenceGraph, Vertex } from '../dependence/graph.ts';
import { type Direction, isCounted, Traversal } from '../dependence/traversal.ts';
import { effectsOf } from '../flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../flow/graph.ts';
import { type Expression, operandsOf, type Place } from '../semantics/expression.ts';
import type { Routine } from '../semantics/symbols.ts';
import { closure } from './closure.ts';
import { executableClosure } from './executable.ts';
import { type Criterion, checkSliceOptions, type Slice, type SliceOptions, type SliceSites } from './slice.ts';
import { closingsFor, isInUnit } from './standalone.ts';

interface Start {
  readonly graph: DependenceGraph;
  readonly seeds: readonly Vertex[];
}

/** Throws a UsageError for options that do not go together. */
export function staticSlice(program: FlowProgram, criterion: Criterion, options: SliceOptions = {}): Slice {
  checkSliceOptions(options);
  const start = startOf(program, criterion, options.direction ?? 'backward');
  return { criterion, distances: sliceFrom(start, [criterion.site], options) };
}

/** The backward slice of the value that a place has when the program ends. */
export function staticSliceAtEnd(program: FlowProgram, place: Place, options: SliceOptions = {}): SliceSites {
  checkSliceOptions(options);
  const graph = dependenceGraphOf(program, { place, when: 'before', takesOver: false });
  const seeds = graph.vertices.filter(({ kind }) => kind === 'observer');
  return { distances: sliceFrom({ graph, seeds }, [], options) };
}

function sliceFrom({ graph, seeds }: Start, own: readonly Site[], options: SliceOptions): Map<Site, number> {
  const { direction = 'backward', deps = 'both', depth = Infinity, executable, standalone } = options;
  const { program } = graph.analysis;
  const sites = new Map(own.map((site) => [site, 0]));
  if (!executable || direction === 'forward') {
    addSites(sites, graph, closure(graph, seeds, new Traversal(direction, deps), depth), depth);
  }
  if (!executable) return sites;
  if (standalone)
    for (const site of closingsFor(graph.analysis, [...sites.keys()])) sites.set(site, sites.get(site) ?? 1);
  const keepsWhole = (routine: Routine): boolean => standalone === true && isInUnit(program.checked, routine);
  if (direction === 'forward') {
    const plain = dependenceGraphOf(program);
    return executableClosure(plain, statementsOf(plain, sites), keepsWhole);
  }
  const observed = new Map(seeds.map((seed) => [seed, 0]));
  return executableClosure(graph, new Map([...observed, ...statementsOf(graph, sites)]), keepsWhole);
}

function statementsOf({ vertices }: DependenceGraph, sites: ReadonlyMap<Site, number>): Map<Vertex, number> {
  const statements = new Map<Vertex, number>();
  for (const vertex of vertices) {
    const distance = vertex.kind === 'statement' && vertex.node?.site ? sites.get(vertex.node.site) : undefined;
    if (distance !== undefined) statements.set(vertex, distance);
  }
  return statements;
}

function startOf(program: FlowProgram, { site, place, onEntry }: Criterion, direction: Direction): Start {
  if (!place) return startAtStatement(dependenceGraphOf(program), site, direction);
  const assignment = site.nodes.findLast((node) => node.kind === 'assign' && isSamePlace(node.target, place));
  if (assignment && !onEntry && site.kind === 'statement' && site.nodes.at(-1) === assignment) {
    const graph = dependenceGraphOf(program);
    const isWhole = analyse(program).direct[assignment.id].writes.every(({ strong }) => strong);
    // Only this way is one element told from the others that the array holds after the statement.
    if (!isWhole) return { graph, seeds: graph.vertices.filter(({ node }) => node === assignment) };
  }
  const takesOver = direction === 'forward';
  const graph = dependenceGraphOf(program, { site, place, when: onEntry ? 'before' : 'after', takesOver });
  const writers = takesOver || onEntry ? [] : site.nodes.filter((node) => writesInto(program, node, place));
  const isSeed = ({ kind, node }: Vertex): boolean =>
    kind === 'observer' || (kind === 'statement' && node !== undefined && writers.includes(node));
  return { graph, seeds: graph.vertices.filter(isSeed) };
}

/** Backward, a call reads what its callee uses; forward, it writes what the callee modifies. */
function startAtStatement(graph: DependenceGraph, site: Site, direction: Direction): Start {
  const { modRef } = graph.analysis.sideEffects;
  const isUsed = ({ outgoing: [{ to }], location }: Vertex): boolean =>
    location !== undefined && modRef.of(to.procedure.routine).used.has(location);
  const seeds = graph.vertices.filter((vertex) => {
    if (vertex.node?.site !== site) return false;
    if (vertex.kind === 'actual-in') return direction === 'backward' && isUsed(vertex);
    return vertex.kind !== 'actual-out' || direction === 'forward';
  });
  return { graph, seeds };
}

function writesInto(program: FlowProgram, node: FlowNode, place: Place): boolean {
  const { memory } = analyse(program);
  const cells = cellsIn(memory.areasOf(place));
  const written = node.kind === 'call' ? [] : effectsOf(node).writes;
  return written.some((target) => cellsIn(memory.areasOf(target)).some((cell) => cells.includes(cell)));
}

/** Whether two expressions are spelled alike. */
function isSamePlace(a: Expression, b: Expression): boolean {
  const labelOf = (it: Expression): unknown => {
    if (it.kind === 'variable') return it.variable;
    if (it.kind === 'constant') return it.value;
    if (it.kind === 'builtin') return it.builtin;
    return it.kind === 'field' ? it.field : 'operator' in it && it.operator;
  };
  if (a.kind !== b.kind || labelOf(a) !== labelOf(b)) return false;
  const [first, second] = [operandsOf(a), operandsOf(b)];
  return first.length === second.length && first.every((operand, index) => isSamePlace(operand, second[index]));
}

/** A call that a path passes through only by its relays is one statement beyond them. */
function addSites(
  distances: Map<Site, number>,
  { vertices }: DependenceGraph,
  reached: Float64Array,
  depth: number,
): void {
  for (const vertex of vertices) {
    const steps = reached[vertex.id];
    const site = vertex.node?.site;
    const distance = isCounted(vertex) ? steps : steps + 1;
    if (site && distance <= depth && distance < (distances.get(site) ?? Infinity)) distances.set(site, distance);
  }
}

/** Static slices: backward or forward, closure or executable; thin slices and chops. */

import { complete, type Work } from '../../base/work.ts';
import { effectsOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { type Expression, operandsOf, type Place } from '../../language/semantics/expression.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { cellsIn } from '../dependence/accesses.ts';
import { analyse, findAnalysis } from '../dependence/analysis.ts';
import { buildGraph } from '../dependence/build.ts';
import { type DependenceGraph, Kind, type Vertex, verticesOf } from '../dependence/graph.ts';
import { withElements } from '../dependence/observation.ts';
import { type Direction, Traversal } from '../dependence/traversal.ts';
import { closure } from './closure.ts';
import { executableClosure, statementsOf } from './executable.ts';
import { reachedSites } from './reached-sites.ts';
import { type Criterion, checkSliceOptions, type Slice, type SliceOptions, type SliceSites, unionOf } from './slice.ts';
import { closingsFor, runsAsWritten } from './standalone.ts';
import { ThinEdges } from './thin.ts';
import { throughStandIn } from './through-stand-in.ts';

interface Start {
  readonly graph: DependenceGraph;
  readonly seeds: readonly Vertex[];
  /** What the graph's observers read. */
  readonly observed?: Place;
}

/** Throws a UsageError for options that do not go together. */
export function* findStaticSlice(program: FlowProgram, criterion: Criterion, options: SliceOptions): Work<Slice> {
  checkSliceOptions(options);
  return { criterion, ...(yield* throughStandIn(program, criterion, options, sliceAt)) };
}

function* sliceAt(program: FlowProgram, criterion: Criterion, options: SliceOptions): Work<SliceSites> {
  const criteria = [criterion, ...(criterion.copies ?? [])];
  const slices: SliceSites[] = [];
  // An executable slice keeps all the copies of a statement, and so is one for them all.
  for (const each of options.executable ? [criterion] : criteria) {
    const start = yield* startOf(program, each, options.direction ?? 'backward');
    slices.push(
      yield* sliceFrom(
        start,
        (options.executable ? criteria : [each]).map(({ site }) => site),
        options,
      ),
    );
  }
  return unionOf(slices);
}

export function staticSlice(program: FlowProgram, criterion: Criterion, options: SliceOptions = {}): Slice {
  return complete(findStaticSlice(program, criterion, options));
}

/** The backward slice of the value that a place has when the program ends. */
export function* findSliceAtEnd(program: FlowProgram, place: Place, options: SliceOptions = {}): Work<SliceSites> {
  checkSliceOptions(options);
  return yield* throughStandIn(program, place, options, sliceAtEnd);
}

function* sliceAtEnd(program: FlowProgram, place: Place, options: SliceOptions): Work<SliceSites> {
  const graph = yield* buildGraph(program, { place, when: 'before', takesOver: false });
  return yield* sliceFrom({ graph, seeds: graph.observers, observed: place }, [], options);
}

function* sliceFrom(start: Start, own: readonly Site[], options: SliceOptions): Work<SliceSites> {
  return options.executable
    ? { distances: yield* executableFrom(start, own, options) }
    : yield* closureFrom(start, own, options);
}

function* closureFrom(
  { graph, seeds, observed }: Start,
  own: readonly Site[],
  options: SliceOptions,
): Work<SliceSites> {
  const { direction = 'backward', deps = 'both', depth = Infinity, thin, widened, from } = options;
  const filter = thin ? new ThinEdges(graph, observed ? withElements(observed) : [], widened) : undefined;
  const kinds = thin ? 'both' : deps;
  const sources = from?.flatMap((site) => startAtStatement(graph, site, 'forward').seeds);
  const affected =
    sources && (yield* closure(yield* Traversal.over(graph, 'forward', kinds, filter), sources, Infinity));
  const traversal = yield* Traversal.over(graph, direction, kinds, filter);
  return reachedSites(traversal, yield* closure(traversal, seeds, depth, affected), own, depth, filter);
}

function* executableFrom(start: Start, own: readonly Site[], options: SliceOptions): Work<Map<Site, number>> {
  const { graph, seeds } = start;
  const { direction, standalone } = options;
  const { program } = graph.analysis;
  const closed = direction === 'forward' ? yield* closureFrom(start, own, options) : undefined;
  const sites = new Map(closed?.distances ?? own.map((site) => [site, 0]));
  if (standalone)
    for (const site of closingsFor(graph.analysis, [...sites.keys()])) sites.set(site, sites.get(site) ?? 1);
  const keepsWhole = (routine: Routine): boolean => standalone === true && runsAsWritten(program.checked, routine);
  if (direction === 'forward') {
    const plain = yield* buildGraph(program);
    return yield* executableClosure(plain, statementsOf(plain, sites), keepsWhole);
  }
  const observed = new Map(seeds.map((seed) => [seed, 0]));
  return yield* executableClosure(graph, new Map([...observed, ...statementsOf(graph, sites)]), keepsWhole);
}

function* startOf(program: FlowProgram, { site, place, onEntry }: Criterion, direction: Direction): Work<Start> {
  if (!place) return startAtStatement(yield* buildGraph(program), site, direction);
  const assignment = site.nodes.findLast((node) => node.kind === 'assign' && isSamePlace(node.target, place));
  if (assignment && !onEntry && site.kind === 'statement' && site.nodes.at(-1) === assignment) {
    const { direct } = yield* findAnalysis(program);
    const isWhole = direct[assignment.id].writes.every(({ strong }) => strong);
    // Only this way is one element told from the others that the array holds after the statement.
    if (!isWhole) {
      const graph = yield* buildGraph(program);
      return { graph, seeds: statementsAt(graph, site, [assignment]) };
    }
  }
  const takesOver = direction === 'forward';
  const graph = yield* buildGraph(program, { site, place, when: onEntry ? 'before' : 'after', takesOver });
  const writers = takesOver || onEntry ? [] : site.nodes.filter((node) => writesInto(program, node, place));
  return { graph, seeds: [...statementsAt(graph, site, writers), ...graph.observers], observed: place };
}

function statementsAt(graph: DependenceGraph, { routine }: Site, nodes: readonly FlowNode[]): Vertex[] {
  return graph.proceduresOf(routine).flatMap((procedure) => nodes.map((node) => graph.statementOf(procedure, node)));
}

/** Backward, a call reads what its callee uses; forward, it writes what the callee modifies. */
function startAtStatement(graph: DependenceGraph, site: Site, direction: Direction): Start {
  const { modRef } = graph.analysis.sideEffects;
  const isUsed = (actual: Vertex): boolean => {
    const location = graph.locationOf(actual);
    return location !== undefined && modRef.of(graph.invocationOf(actual).callee.routine).used.has(location);
  };
  const isParameter = (actual: Vertex): boolean =>
    graph.locationOf(actual)?.owner === graph.invocationOf(actual).callee.routine;
  const isSeed = (vertex: Vertex): boolean => {
    if (graph.nodeOf(vertex)?.site !== site) return false;
    const kind = graph.kindOf(vertex);
    if (kind === Kind.actualIn) return direction === 'backward' ? isUsed(vertex) : isParameter(vertex);
    return kind !== Kind.actualOut || direction === 'forward';
  };
  if (!site.nodes.some(({ kind }) => kind === 'call')) return { graph, seeds: statementsAt(graph, site, site.nodes) };
  return { graph, seeds: graph.proceduresOf(site.routine).flatMap((it) => verticesOf(it).filter(isSeed)) };
}

function writesInto(program: FlowProgram, node: FlowNode, place: Place): boolean {
  const { memory } = analyse(program);
  const cells = cellsIn(memory.areasOf(place));
  const written = node.kind === 'call' ? [] : effectsOf(node).writes;
  return written.some((target) => cellsIn(memory.areasOf(target)).some((cell) => cells.includes(cell)));
}

/** Whether two expressions are written alike. */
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

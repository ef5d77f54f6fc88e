/**
 * The eight slices of §8 of the paper, as closures of the relations on a PDFG. By §9 they are the slices that the usual
 * methods give, so they are a second opinion on those of `src/slice`.
 *
 * A dynamic slice here keeps a token for each port at each step, and takes `and` and `or` to read both operands.
 */

import type { Statement } from '../../../language/semantics/statement.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type { Direction } from '../traversal.ts';
import type { Pdfg, Port } from './graph.ts';
import { type Item, isActive, staticItems, tokensAlong } from './relations.ts';

export interface PdfgCriterion {
  readonly statement: Statement;
  /** One that the statement stores or, going backward, loads. Left out: all of the statement. */
  readonly variable?: Variable;
  readonly direction: Direction;
  readonly executable: boolean;
  /** For a dynamic slice: the side that each switch took, and how many of them came before the statement. */
  readonly run?: { readonly path: readonly boolean[]; readonly history: number };
}

export function pdfgSlice(graph: Pdfg, criterion: PdfgCriterion): Set<Statement> {
  const { run, direction, executable } = criterion;
  const ports = portsOfInterest(graph, criterion);
  const tokens = run && tokensAlong(graph, run.path);
  const items = tokens ?? staticItems(graph);
  const isHere = ({ port, history }: Item & { history?: number }): boolean =>
    port.node.statement === criterion.statement && history === run?.history;
  const seeds = items.filter((item) => isHere(item) && ports.has(item.port));
  const closure = statementsOf(direction === 'forward' ? forwardFrom(seeds, items) : backwardFrom(seeds));
  if (!executable) return closure;
  const past = tokens && direction === 'backward' ? tokens.slice(0, tokens.findLastIndex(isHere) + 1) : tokens;
  return executableFrom(closure, past ? allOccurrences(graph, past) : items);
}

/** Definition 27. All that a test does leads to its decision, or follows from it. */
function portsOfInterest({ nodes }: Pdfg, { statement, variable }: PdfgCriterion): Set<Port> {
  const own = nodes.filter((node) => node.statement === statement && (!variable || node.thread === variable));
  const results = own.filter(({ kind }) => kind === (variable ? 'store' : 'switch-macro'));
  return new Set((results.length > 0 ? results : own).flatMap(({ outputs }) => outputs.filter(isActive)));
}

function backwardFrom(seeds: readonly Item[]): Set<Item> {
  const reached = new Set(seeds);
  for (const { sources, controllers } of reached) for (const item of [...sources, ...controllers]) reached.add(item);
  return reached;
}

function forwardFrom(seeds: readonly Item[], items: readonly Item[]): Set<Item> {
  const dependents = new Map(items.map((item) => [item, [] as Item[]]));
  for (const item of items) for (const it of [...item.sources, ...item.controllers]) dependents.get(it)?.push(item);
  const reached = new Set(seeds);
  for (const item of reached) for (const dependent of dependents.get(item) ?? []) reached.add(dependent);
  return reached;
}

function statementsOf(items: Iterable<Item>): Set<Statement> {
  return new Set([...items].flatMap(({ port }) => (isActive(port) && port.node.statement) || []));
}

/** The relations M_D and M_C: one item for each port, which depends on the work that any of its tokens came from. */
function allOccurrences(graph: Pdfg, tokens: readonly Item[]): Item[] {
  const items = new Map(staticItems(graph).map((item) => [item.port, item]));
  for (const item of items.values()) item.sources.length = 0;
  const origins = new Map<Item, Item | undefined>();
  for (const token of tokens) {
    const item = items.get(token.port) as Item;
    const sources = token.sources.flatMap((source) => origins.get(source) ?? []);
    origins.set(token, isActive(token.port) ? item : sources[0]);
    if (isActive(token.port)) item.sources.push(...sources.filter((source) => !item.sources.includes(source)));
  }
  return [...items.values()];
}

/** A statement is kept whole, so each that comes in brings all its ports. */
function executableFrom(statements: Set<Statement>, items: readonly Item[]): Set<Statement> {
  for (let kept = statements; ; ) {
    const seeds = items.filter(({ port }) => isActive(port) && kept.has(port.node.statement as Statement));
    const needed = statementsOf(backwardFrom(seeds));
    if (needed.size === kept.size) return needed;
    kept = needed;
  }
}

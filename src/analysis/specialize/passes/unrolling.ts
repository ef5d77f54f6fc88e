/**
 * Writes out the passes of a loop whose number of passes is known.
 *
 *   for i := 1 to 2 do if i = 1 then a else b        i := 1; if i = 1 then a else b; i := 2; …        a; b
 */

import { textOf } from '../../../base/source.ts';
import { expressionsOf, variableOf } from '../../../language/flow/effects.ts';
import type { FlowNode, Site } from '../../../language/flow/graph.ts';
import { isStep } from '../../../language/flow/location.ts';
import { subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { For } from '../../../language/semantics/statement.ts';
import type { Fragment } from '../../../language/syntax/edit.ts';
import { indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import { hasDirective } from '../../../language/syntax/scanner.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { type Facts, headerOf } from '../analysis/facts.ts';
import type { Draft } from '../draft.ts';
import { literalOf } from '../rewriting/literals.ts';
import { type Candidate, type Size, sizeOf } from './trial.ts';

const MOST_PASSES = 16;
const MOST_COPIED_STATEMENTS = 200;
const JUMPS = new Set(['goto', 'break', 'continue']);

/** The innermost loops that may get simpler. A test counts for `testWeight` statements. */
export function loopsToUnroll(draft: Draft, testWeight: number): Candidate[] {
  const costOf = ({ statements, tests }: Size): number => statements + (testWeight - 1) * tests;
  const holdsCandidate = new Set<Site | undefined>();
  const candidates: Candidate[] = [];
  for (const loop of draft.steps.reverse()) {
    const starts = holdsCandidate.has(loop) ? undefined : passesOf(loop, draft.facts);
    const body = starts && bodyOf(loop, draft);
    if (!starts || !body || starts.length * body.length > MOST_COPIED_STATEMENTS || !canBeCopied(loop, body)) continue;
    if (changesCounter(loop, body, draft.facts)) continue;
    const sites = [loop, ...body];
    const isShorter = starts.length * costOf(sizeOf(body)) < costOf(sizeOf(sites));
    if (!isShorter && !body.some((site) => mayBeDecided(site, sites, draft.facts))) continue;
    for (let outer = loop.enclosing; outer; outer = outer.enclosing) holdsCandidate.add(outer);
    candidates.push({
      sites,
      apply: (editor) => editor.replace(loop.statement.span, ...unrolled(loop.statement.syntax, starts)),
      isSimpler: (after, before) => costOf(after) < costOf(before),
    });
  }
  return candidates;
}

/** For each pass, the assignment to the counter that starts it, if the loop has one. */
function passesOf(loop: Site, facts: Facts): (string | undefined)[] | undefined {
  const { statement } = loop;
  const header = headerOf(loop);
  const isQuiet = loop.nodes.every(
    (node) => node.kind !== 'call' && node.kind !== 'builtin' && !facts.essential.has(node),
  );
  if (!header || !isQuiet || facts.unbounded.has(header) || statement.kind === 'goto') return undefined;
  if (statement.kind === 'for') return counterSettings(statement);
  const passes = (facts.turns.get(header) ?? Infinity) + (statement.kind === 'repeat' ? 1 : 0);
  return statement.kind !== 'forIn' && passes > 0 && passes <= MOST_PASSES
    ? new Array(passes).fill(undefined)
    : undefined;
}

function counterSettings({ from, to, downward, counter, scope }: For): string[] | undefined {
  if (from.kind !== 'constant' || to.kind !== 'constant') return undefined;
  const [first, last, step] = [Number(from.value), Number(to.value), downward ? -1 : 1];
  const length = (last - first) * step + 1;
  if (length < 1 || length > MOST_PASSES || !Number.isSafeInteger(first)) return undefined;
  const values = Array.from({ length }, (_, pass) => literalOf(first + pass * step, counter.type, scope, counter.span));
  return values.includes(undefined) ? undefined : values.map((value) => `${textOf(counter.span)} := ${value?.text}`);
}

/** A loop's site comes before those in it. */
function bodyOf(loop: Site, { program: { sites } }: Draft): Site[] {
  const inside = new Set<Site | undefined>([loop]);
  for (let id = loop.id + 1; id < sites.length && inside.has(sites[id].enclosing); id++) inside.add(sites[id]);
  return sites.slice(loop.id + 1, loop.id + inside.size).filter(isStep);
}

function canBeCopied({ statement }: Site, body: readonly Site[]): boolean {
  let hasLabel = false;
  walk(statement.syntax, ({ kind }) => {
    if (kind === 'labeled') hasLabel = true;
  });
  const leaves = (site: Site): boolean => JUMPS.has(site.statement.kind);
  return body.length > 0 && !hasLabel && !hasDirective(statement.span) && !body.some(leaves);
}

function changesCounter({ statement }: Site, body: readonly Site[], { slots }: Facts): boolean {
  if (statement.kind !== 'for') return false;
  const counter = variableOf(statement.counter);
  return !counter || body.some(({ nodes }) => nodes.some((node) => slots.changesOf(node).has(counter)));
}

/** Whether a site is a test that reads a variable which the loop itself sets. */
function mayBeDecided({ kind, nodes }: Site, loop: readonly Site[], { slots }: Facts): boolean {
  if (kind !== 'test') return false;
  const counters = loop[0].statement.kind === 'for' ? loop[0].nodes : loop.flatMap((site) => site.nodes);
  const isSet = (node: FlowNode): boolean =>
    nodes
      .flatMap((it) => expressionsOf(it).flatMap(subexpressionsOf))
      .some((it) => it.kind === 'variable' && slots.changesOf(node).has(it.variable));
  return counters.some(isSet);
}

function unrolled(loop: syntax.Statement, starts: readonly (string | undefined)[]): Fragment[] {
  const body = 'body' in loop ? loop.body : loop;
  const statements = 'statements' in body ? body.statements : [body];
  const text = { ...statements[0].span, end: statements[statements.length - 1].span.end };
  const outer = indentOf(loop.span);
  const line = `\n${startsLine(text) ? indentOf(text) : `${outer}  `}`;
  const passes = starts.flatMap((start): Fragment[] => [start ? `${line}${start};${line}` : line, text, ';']);
  // A `while` may begin one more pass that it does not finish. If not, folding deletes this copy.
  const rest = loop.kind === 'while' ? [';', line, loop.span] : [];
  return ['begin', ...passes.slice(0, -1), ...rest, `\n${outer}end`];
}

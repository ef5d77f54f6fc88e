/**
 * Partial evaluation, after Sato and others, "A Debug Support System Based on Program Dependence Analysis", §2.3: the
 * program that is left when some inputs are fixed.
 *
 *   readln(unit); readln(x); if unit = 'm' then x := x * 100; writeln(x)        with unit = 'c':  readln(x); writeln(x)
 *
 * Each pass edits the text, which is then compiled again. So what stays keeps its layout and comments, and no pass has
 * to keep an analysis up to date. Units are used as they are.
 */

import { lineOf, renumber, type Span } from '../../base/source.ts';
import type { Work } from '../../base/work.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { lower } from '../../language/flow/lower.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { findAnalysis } from '../dependence/analysis.ts';
import { asksForEnd } from './analysis/end-tests.ts';
import { Draft } from './draft.ts';
import { type Fix, resolveFixes } from './inputs.ts';
import { removeOrphanedComments } from './passes/comments.ts';
import { removeDeadCode } from './passes/dead-code.ts';
import { fixReads } from './passes/fixing.ts';
import { fold } from './passes/folding.ts';
import { removeUnusedParameters } from './passes/parameters.ts';
import { type Candidate, tryOut } from './passes/trial.ts';
import { loopsToUnroll } from './passes/unrolling.ts';
import { recursionsToUnfold } from './passes/versions.ts';

export interface Residual {
  /** Its own file has the original's path, and its includes written out. Its units are the original's. */
  readonly program: FlowProgram;
  /** The original's steps of which nothing is left. */
  readonly removed: readonly Site[];
  /** Of the program's own file and its includes. */
  readonly statements: { readonly before: number; readonly after: number };
  /** What could not be simplified, and why, for the user. */
  readonly setbacks: readonly string[];
  /** The original's text that a span was copied from, or stands for. */
  originOf(span: Span): Span;
  /** Several sites may come from one. */
  originalSite(site: Site): Site | undefined;
  /** Of a version, the routine that it is a version of. */
  originalRoutine(routine: Routine): Routine;
}

/** Each is run only when those before it find nothing to do. */
const PASSES = [fold, removeDeadCode, removeUnusedParameters];
const MOST_ROUNDS = 24;
/** A round analyses the whole program, so a large one gets as many as make up this number of nodes, and at least two. */
const NODES_IN_ALL_ROUNDS = 3000;
/** What trying a rewriting takes, at the least. */
const ROUNDS_FOR_A_TRIAL = 2;
const DEEPEST_UNROLLING = 3;
/** To someone who has fixed inputs, a few more statements are a fair price for a test less. */
const TEST_WEIGHT = 3;

/** How many more times the program may be rewritten and analysed. */
interface Rounds {
  left: number;
}

export interface SpecializeOptions {
  /** The residual program takes the original's input: a fixed variable is still read, and then given its value. */
  readonly sameInput?: boolean;
}

/** Throws a UsageError for a name that cannot be fixed, or a value that does not suit it. */
export function* specialize(
  program: FlowProgram,
  fixes: readonly Fix[],
  { sameInput = false }: SpecializeOptions = {},
): Work<Residual> {
  const original = Draft.of(program);
  if (fixes.length > 0 && program.nodes.some(asksForEnd)) yield* findAnalysis(program);
  const fixed = resolveFixes(program, fixes);
  yield;
  const rounds = { left: Math.max(2, Math.floor(NODES_IN_ALL_ROUNDS / program.nodes.length)) };
  const simple = yield* simplify(
    yield* original.edited((editor) => fixReads(program, fixed, editor, sameInput)),
    rounds,
  );
  const mayGrow = fixes.length > 0;
  const unfolded = yield* tryIfAffordable(simple, (draft) => recursionsToUnfold(draft, mayGrow), rounds);
  const unrolled = yield* unroll(unfolded, mayGrow ? TEST_WEIGHT : 1, original.steps.length, rounds);
  const tidy = yield* unrolled.improved((editor) => removeOrphanedComments(unrolled, editor));
  return residualOf(tidy, original);
}

/** The same, but that all messages about its runs give the original's lines. */
export function withOriginalLines(residual: Residual, original: FlowProgram): Residual {
  const { checked } = residual.program;
  if (residual.program === original) return residual;
  renumber(checked.files[0], (span) => lineOf(residual.originOf(span)));
  return { ...residual, program: lower(checked) };
}

/** From the innermost loops outward, while the program has no more than `mostSteps` or does not grow. */
function* unroll(first: Draft, testWeight: number, mostSteps: number, rounds: Rounds): Work<Draft> {
  let draft = first;
  for (let depth = 0; depth < DEEPEST_UNROLLING; depth++) {
    let next = yield* tryIfAffordable(draft, (it) => loopsToUnroll(it, testWeight), rounds);
    if (next.steps.length > Math.max(mostSteps, draft.steps.length))
      next = yield* tryIfAffordable(draft, (it) => loopsToUnroll(it, 1), rounds);
    if (next === draft) break;
    draft = next;
  }
  return draft;
}

function* tryIfAffordable(draft: Draft, candidatesIn: (draft: Draft) => Candidate[], rounds: Rounds): Work<Draft> {
  if (rounds.left < ROUNDS_FOR_A_TRIAL) return draft;
  yield* draft.findFacts();
  return yield* tryOut(draft, candidatesIn(draft), (trial) => simplify(trial, rounds));
}

/** It always folds once, and removes the code that this leaves dead. */
function* simplify(first: Draft, rounds: Rounds): Work<Draft> {
  let draft = first;
  for (let round = 0, pass = 0; round < MOST_ROUNDS && pass < PASSES.length; ) {
    if (PASSES[pass] !== removeUnusedParameters) yield* draft.findFacts();
    else if (rounds.left <= 0) break;
    const next: Draft = yield* draft.improved((editor) => PASSES[pass](draft, editor));
    const startsOver = next !== draft && --rounds.left > 1;
    [round, pass] = startsOver ? [round + 1, 0] : [round, pass + 1];
    draft = next;
  }
  return draft;
}

function residualOf(draft: Draft, original: Draft): Residual {
  const [before, after] = [original.steps, draft.steps];
  const { routines, main } = original.program.checked;
  return {
    program: draft.program,
    get removed(): Site[] {
      const surviving = new Set(after.map((site) => draft.originalSite(site)));
      return before.filter((site) => !surviving.has(site));
    },
    statements: { before: before.length, after: after.length },
    setbacks: [...draft.original.setbacks],
    originOf: (span) => draft.originOf(span),
    originalSite: (site) => draft.originalSite(site),
    originalRoutine({ end, kind }: Routine): Routine {
      const { file, start } = draft.originOf(end);
      return routines.find((it) => it.kind === kind && it.end.file === file && it.end.start === start) ?? main;
    },
  };
}

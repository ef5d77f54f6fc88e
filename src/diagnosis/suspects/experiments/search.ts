/**
 * Tries edits, the most promising for their cost first. Each runs on one failing test, and those that bring it closer
 * to right run on the others. An edit that mends some tests is evidence against its line even if it is not the fix
 * (Papadakis and Le Traon, "Metallaxis", 2015).
 */

import type { Work } from '../../../base/work.ts';
import type { Edit } from '../edits/edit.ts';
import type { Naturalness } from '../edits/naturalness.ts';
import type { Outline } from '../edits/outline.ts';
import { type Batch, compileAlone, compileTogether } from './batch.ts';
import type { Bench, BenchTest, Outcome } from './bench.ts';
import { COSTS, costOfStarting, sizeOf } from './budget.ts';
import { Experience } from './experience.ts';
import { fitsSchema } from './schema.ts';
import { type Soundness, soundnessOf, UNEXAMINED } from './soundness.ts';

const BATCH = { least: 4, most: 320, leastShare: 0.04, mostShare: 0.15 };
/** A batch runs in the order of the program, so cutting it off would pass over the last lines. It may overdraw this share. */
const GRACE = 0.06;
const MOST_ALONE_A_ROUND = 8;
/**
 * An edit goes on to the other tests if it has closed this share of the gap. So many of a batch are judged on them all.
 * The rest are dropped when they fail one, unless they have passed so many by then.
 */
const MOST_FOLLOWED_UP = 30;
const PASSES_TO_STAY = 4;
const LEAST_PROGRESS = 0.15;
/** Telling lucky edits takes several more runs of each, which a long run cannot afford. */
const MOST_EFFORT_EXAMINED = 50_000;
const MOST_TESTS_COVERED = 6;

export interface Candidate {
  readonly edit: Edit;
  readonly naturalness: Naturalness;
  /** The odds that it is the fix, before it is tried. */
  readonly promise: number;
  /** The line that it is blamed on. */
  readonly place: string;
  /** How much text it adds to a schema. */
  readonly length: number;
}

export interface Attempt extends Candidate {
  /** On each test that it was tried on. */
  readonly outcomes: Map<BenchTest, Outcome>;
  /** Of one that passes them all. */
  soundness: Soundness;
}

interface Ranked {
  readonly candidate: Candidate;
  /** It can be in a schema with others. */
  readonly isJoinable: boolean;
  readonly cost: number;
  readonly weight: number;
}

/** Changes that are made besides each edit, and what the program does on the tests with those alone. */
export interface Start {
  readonly changes: Edit['changes'];
  readonly outcomes: ReadonlyMap<BenchTest, Outcome>;
}

/** The share of the gap between two outputs that an edit has closed, or below 0, widened. */
export function progressOf(outcome: Outcome, before: Outcome): number {
  return Math.max((outcome.similarity - before.similarity) / Math.max(1 - before.similarity, 0.05), -1);
}

export class EditSearch {
  /** Those that made some progress. */
  readonly attempts: Attempt[] = [];
  tried = 0;
  untried: Candidate[];
  /** False once the program has turned out not to make a schema. */
  private usesSchemata = true;
  private rounds = 0;
  private readonly experience: Experience;

  constructor(
    readonly outline: Outline,
    private readonly bench: Bench,
    readonly candidates: readonly Candidate[],
    private readonly start?: Start,
  ) {
    this.untried = [...candidates];
    this.experience = new Experience(bench.primary);
  }

  /**
   * Tries the next edits, until the budget's `share` is spent at most. `weigh` tells each one's promise by what is known
   * now, and those below `least` are not worth a trial. Gives false if none is left.
   */
  *round(weigh: (candidate: Candidate) => number, least: number, share: number): Work<boolean> {
    const { budget } = this.bench;
    const ranked = this.ranked(weigh, least);
    if (ranked.length === 0) return false;
    const joinable = ranked.filter(({ isJoinable }) => isJoinable);
    const file = joinable[0]?.candidate.edit.blame.file;
    const inFile = joinable.filter(({ candidate }) => candidate.edit.blame.file === file);
    const together = inFile.slice(0, this.batchSize(inFile, share));
    const bar = together.length === inFile.length ? 0 : together[together.length - 1].weight;
    const alone = ranked.filter(({ isJoinable, weight }) => !isJoinable && weight >= bar).slice(0, MOST_ALONE_A_ROUND);
    const taken = new Set([...together, ...alone].map(({ candidate }) => candidate));
    this.untried = this.untried.filter((candidate) => !taken.has(candidate));
    const candidates = new Map([...taken].map((candidate) => [candidate.edit, candidate]));
    const goesOn = (): boolean => budget.isBelow(share + GRACE);

    for (const { candidate } of alone) {
      if (!budget.isBelow(share)) {
        this.untried.push(candidate);
        continue;
      }
      const batch = yield* compileAlone(this.outline, candidate.edit, budget, this.start?.changes);
      if (batch) yield* this.tryBatch(batch, candidates, goesOn);
    }
    if (together.length > 0) {
      const batch = yield* compileTogether(
        this.outline,
        together.map(({ candidate }) => candidate.edit),
        budget,
        this.start?.changes,
      );
      if (batch) yield* this.tryBatch(batch, candidates, goesOn);
      else if (this.rounds === 0) this.giveUpSchemata(together.map(({ candidate }) => candidate));
    }
    this.rounds++;
    return true;
  }

  /** The untried edits, with the most promise for their cost first. */
  private ranked(weigh: (candidate: Candidate) => number, least: number): Ranked[] {
    const { experience, outline, bench } = this;
    bench.budget.charge(COSTS.rankedEdit * this.untried.length);
    // An edit that is compiled alone has no snapshot to start from.
    const ownProgram =
      COSTS.compiledByte * sizeOf(outline.program) + costOfStarting(outline.program) + bench.primary.effort / 2;
    const all: Ranked[] = [];
    for (const candidate of this.untried) {
      const { edit, length } = candidate;
      const [promise, isJoinable] = [weigh(candidate), this.usesSchemata && fitsSchema(edit)];
      if (promise < least) continue;
      const cost = experience.costOf(edit) + (isJoinable ? COSTS.compiledByte * length : ownProgram);
      all.push({ candidate, isJoinable, cost, weight: (promise * experience.hopeFor(edit)) / cost });
    }
    return all.sort((a, b) => b.weight - a.weight);
  }

  private startOf(test: BenchTest): Outcome {
    return this.start?.outcomes.get(test) ?? test.baseline;
  }

  private giveUpSchemata(candidates: readonly Candidate[]): void {
    this.usesSchemata = false;
    this.untried.push(...candidates);
  }

  /** As many as the budget can finish. */
  private batchSize(next: readonly Ranked[], share: number): number {
    const { spent, total } = this.bench.budget;
    let spare = total * Math.max(Math.min(share - spent / total, BATCH.mostShare), BATCH.leastShare);
    const affordable = next.filter(({ cost }) => {
      spare -= cost;
      return spare >= 0;
    }).length;
    const most = Math.max(BATCH.most, sizeOf(this.outline.program) / 20);
    return Math.round(Math.max(BATCH.least, Math.min(most, affordable)));
  }

  private *tryBatch(batch: Batch, candidates: ReadonlyMap<Edit, Candidate>, goesOn: () => boolean): Work<void> {
    const { tests } = this.bench;
    const failing = [this.bench.primary, ...tests].filter((test) => !this.startOf(test).passed);
    const [primary = this.bench.primary] = failing;
    // With several faults, an edit may mend only tests other than the first.
    const second =
      this.rounds === 0 && !this.start
        ? failing.find((test) => test !== primary && test.limit <= 2 * primary.limit)
        : undefined;
    const screened = new Map<Edit, Map<BenchTest, Outcome>>();
    for (const test of second ? [primary, second] : [primary]) {
      for (const [edit, outcome] of yield* batch.run(test, batch.edits, this.startOf(test), goesOn)) {
        screened.set(edit, (screened.get(edit) ?? new Map()).set(test, outcome));
        if (test === primary) this.experience.note(edit, outcome, this.startOf(test));
      }
    }
    // The share of the budget may have ended before their turn.
    this.untried.push(
      ...batch.edits.flatMap((edit) => (screened.has(edit) || goesOn() ? [] : (candidates.get(edit) ?? []))),
    );
    this.tried += screened.size;
    const progress = ({ outcomes }: Attempt): number =>
      Math.max(
        ...[...outcomes].map(([test, it]) => (this.startOf(test).passed ? 0 : progressOf(it, this.startOf(test)))),
      );
    const hopeful = [...screened]
      .flatMap(([edit, outcomes]): Attempt[] => {
        const candidate = candidates.get(edit);
        return candidate ? [{ ...candidate, outcomes, soundness: UNEXAMINED }] : [];
      })
      .filter((attempt) => progress(attempt) >= LEAST_PROGRESS)
      .sort((a, b) => progress(b) ** 4 * b.promise - progress(a) ** 4 * a.promise);
    const judged = yield* this.followUp(
      batch,
      hopeful,
      failing.find((test) => test !== primary),
    );
    const passing = judged.filter(({ outcomes }) => [...outcomes.values()].every(({ passed }) => passed));
    if (passing.length > 0 && primary.effort <= MOST_EFFORT_EXAMINED) yield* this.examine(batch, passing);
    this.attempts.push(...judged);
  }

  /** Runs edits, best first, on the other tests, and gives those that stay. `first` is the likeliest to refute a lucky one. */
  private *followUp(batch: Batch, hopeful: readonly Attempt[], first: BenchTest | undefined): Work<Attempt[]> {
    const { tests, budget } = this.bench;
    const stays = ({ outcomes }: Attempt, rank: number): boolean => {
      const passes = [...outcomes.values()].filter(({ passed }) => passed).length;
      return tests.length === 1 || rank < MOST_FOLLOWED_UP || passes >= Math.min(outcomes.size, PASSES_TO_STAY);
    };
    for (const test of new Set(first ? [first, ...tests] : tests)) {
      const waiting = hopeful.filter(stays).filter((it) => !it.outcomes.has(test) && !this.isRefuted(it, test));
      if (waiting.length === 0) continue;
      // What has been found is judged to the end, even if that takes a little more than the budget.
      const outcomes = yield* batch.run(
        test,
        waiting.map(({ edit }) => edit),
        this.startOf(test),
        () => budget.isBelow(1.15),
      );
      for (const attempt of waiting) {
        const outcome = outcomes.get(attempt.edit);
        if (outcome) attempt.outcomes.set(test, outcome);
      }
    }
    return hopeful.filter(stays);
  }

  private *examine(batch: Batch, attempts: readonly Attempt[]): Work<void> {
    const { primary, tests, unanswered } = this.bench;
    const edits = attempts.map(({ edit }) => edit);
    const [before, ...after] = [undefined, ...edits].map(() => new Set<number>());
    const cheap = tests.filter(({ effort }) => effort <= MOST_EFFORT_EXAMINED).slice(0, MOST_TESTS_COVERED);
    for (const test of new Set([primary, ...cheap])) {
      for (const [index, covered] of ((batch.cover && (yield* batch.cover(test, edits))) ?? []).entries())
        for (const offset of covered) (index === 0 ? before : after[index - 1]).add(offset);
    }
    const varied: [BenchTest, Map<Edit, Outcome>][] = [];
    for (const test of unanswered) varied.push([test, yield* batch.run(test, edits, test.baseline, () => true)]);
    for (const [index, attempt] of attempts.entries()) {
      const outcomes = varied.map(([test, all]) => [test, all.get(attempt.edit) ?? test.baseline] as const);
      attempt.soundness = soundnessOf(before, after[index], new Map(outcomes));
    }
  }

  /** One that has failed a test is not the fix, and a dozen tests, or the cheap ones, tell how close it is. */
  private isRefuted({ outcomes }: Attempt, next: BenchTest): boolean {
    const isCostly = outcomes.size >= 12 || next.effort > 4 * this.bench.primary.effort + 6 * COSTS.trial;
    return isCostly && [...outcomes.values()].some(({ passed }) => !passed);
  }
}

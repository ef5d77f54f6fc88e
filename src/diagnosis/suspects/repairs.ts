/** Searches for edits that mend the failing tests: one edit, or where none is enough, two. */

import { CompileError } from '../../base/errors.ts';
import { type Bytes, lineOf, type Span } from '../../base/source.ts';
import type { Work } from '../../base/work.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import type { SourceEdit } from '../../language/syntax/source-set.ts';
import { type Dossier, placeOf } from './clue.ts';
import { describe, type Edit } from './edits/edit.ts';
import { editsOf, type Hints, oddsOf } from './edits/edits.ts';
import { NaturalnessModel } from './edits/naturalness.ts';
import { Outline } from './edits/outline.ts';
import { originalOffset, patchesOf, patchesThen } from './edits/patches.ts';
import { Vocabulary } from './edits/vocabulary.ts';
import type { Shape } from './evidence/shape.ts';
import { compileWith, runWhole } from './experiments/batch.ts';
import { type Bench, type BenchTest, FAILED, type Outcome } from './experiments/bench.ts';
import { COSTS } from './experiments/budget.ts';
import { type Attempt, type Candidate, EditSearch } from './experiments/search.ts';
import { type Effect, effectOf, isPerfect, merit, ORDINARY, promiseOf, support, WEIGHTS } from './model.ts';

const MOST_SITES_EDITED = 120;
/** Clues count for more in the order of trials than in the ranking, since few edits of an innocent line work at all. */
const FOCUS = 2;
const MOST_OVERDRAWN = 1.3;
/** Of two edits that each mend something, the one that breaks nothing is far likelier to be half of the fix. */
const HARM = 4;
const SECOND_OF_PAIR = 0.3;
/** The search for a second edit is short, and does not come to those with lower odds than this. */
const LEAST_SECOND = 0.02;

/** An edit, or two, with what came of trying it. */
export interface Repair {
  readonly span: Span;
  /** That it is the fix. */
  readonly odds: number;
  readonly effect: Effect;
  readonly outcomes: ReadonlyMap<BenchTest, Outcome>;
  readonly family?: string;
  /** What it was made of, for measuring the model. */
  readonly attempts: readonly Attempt[];
  describe(): Bytes;
  patches(): SourceEdit[];
}

export function ownSitesOf(program: FlowProgram): Site[] {
  const sites = program.sites.filter(({ span, kind }) => !span.file.isLibrary && kind !== 'on');
  // Each instance of a generic has sites of its own, for the same text.
  return [...new Map(sites.toReversed().map((site) => [site.statement.syntax, site])).values()].reverse();
}

/** A description that has an aside ends with a comma of its own. */
function both(first: Bytes, where: string, second: Bytes): Bytes {
  return `${first.replace(/,$/, '')}, and${where} ${second.replace(/,$/, '')},`;
}

export class RepairSearch {
  private first?: EditSearch;
  private pairs: Repair[] = [];
  private readonly followedUp = new Set<string>();
  private readonly checked = new Set<Attempt>();

  constructor(
    private readonly bench: Bench,
    private readonly dossier: Dossier,
    private readonly hints: Hints,
    private readonly shape: Shape | undefined,
  ) {}

  get tried(): number {
    return this.first?.tried ?? 0;
  }

  /** The best first. */
  repairs(): Repair[] {
    const { first } = this;
    const singles = first?.attempts.map((attempt) => this.repairOf(attempt, first.outline)) ?? [];
    return [...singles, ...this.pairs].sort((a, b) => b.odds - a.odds);
  }

  /** The odds of the best edit that passes every test, or 0. */
  get best(): number {
    return this.repairs().find(({ effect }) => isPerfect(effect))?.odds ?? 0;
  }

  /** Tries single edits until the budget's `share` is spent, or none is left with `rivalry` times the odds of the best. */
  *trySingles(vocabulary: Vocabulary, share: number, rivalry: number): Work<void> {
    const { bench } = this;
    const { outline } = vocabulary;
    // The site of a `repeat` is its test, which a run that fails in the first pass does not come to.
    const begins = (site: Site): Site[] =>
      site.statement.kind === 'repeat' ? outline.sitesIn(site.statement.syntax) : [site];
    const ran = outline.ownSites.filter((site) =>
      begins(site).some((it) => bench.failing.some((test) => test.countOf(it) > 0)),
    );
    this.first ??= new EditSearch(
      vocabulary.outline,
      bench,
      yield* this.candidates(vocabulary, ran, ({ span }) => span),
    );
    while (bench.budget.isBelow(share)) {
      if (
        !(yield* this.first.round(
          this.weigher(({ blame }) => blame),
          rivalry * this.best,
          share,
        ))
      )
        return;
    }
  }

  /** Takes the best edit that is not enough by itself, and looks for a second. Gives false if there is no such edit. */
  *tryPair(share: number): Work<boolean> {
    const { bench } = this;
    const isNew = ({ span, effect, attempts }: Repair): boolean =>
      attempts.length === 1 && !isPerfect(effect) && effect.progress > 0 && !this.followedUp.has(placeOf(span));
    const hopeOf = ({ odds, effect }: Repair): number =>
      odds * Math.exp((-HARM * effect.breaks) / Math.max(effect.passing, 1));
    const [base] = this.repairs()
      .filter(isNew)
      .sort((a, b) => hopeOf(b) - hopeOf(a));
    if (!base) return false;
    this.followedUp.add(placeOf(base.span));
    const patches = base.patches();
    const program = yield* compileWith(bench.program, patches, bench.budget);
    if (program instanceof CompileError) return true;
    const { file } = base.span;
    const original = ({ start, end }: Span): Span => ({
      file,
      start: originalOffset(patches, start),
      end: originalOffset(patches, end),
    });
    const vocabulary = new Vocabulary(new Outline(program, ownSitesOf(program)));
    const sites = vocabulary.outline.ownSites.filter(({ span }) => span.file.path === file.path);
    const candidates = (yield* this.candidates(vocabulary, sites, ({ span }) => original(span), LEAST_SECOND)).filter(
      ({ edit }) => edit.blame.file.path === file.path,
    );
    const search = new EditSearch(vocabulary.outline, bench, candidates, base.outcomes);
    const [{ promise }] = base.attempts;
    const isFound = (): boolean => search.attempts.some(({ outcomes }) => isPerfect(effectOf(outcomes)));
    const weigh = this.weigher(({ blame }) => original(blame));
    while (bench.budget.isBelow(share) && !isFound() && (yield* search.round(weigh, 0, share)));
    for (const attempt of search.attempts) {
      const effect = effectOf(attempt.outcomes);
      if (!isPerfect(effect)) continue;
      const other = original(attempt.edit.blame);
      const where = placeOf(other) === placeOf(base.span) ? '' : ` on line ${lineOf(other)}`;
      const pair: Repair = {
        span: base.span,
        odds:
          promise *
          attempt.promise *
          Math.exp(WEIGHTS.pair) *
          merit(effect, attempt) *
          this.supportOf(base.attempts[0].edit),
        effect,
        outcomes: attempt.outcomes,
        attempts: [...base.attempts, attempt],
        describe: () => both(base.describe(), where, describe(attempt.edit)),
        patches: () => patchesThen(file, patches, patchesOf(attempt.edit, vocabulary.outline)),
      };
      this.pairs.push(pair);
      if (where === '') continue;
      // The second line is as much at fault as the first.
      const describeOther = (): Bytes => both(describe(attempt.edit), ` on line ${lineOf(base.span)}`, base.describe());
      this.pairs.push({ ...pair, span: other, odds: SECOND_OF_PAIR * pair.odds, describe: describeOther });
    }
    return true;
  }

  /** A schema only stands for its edits, and an edit that has failed a test is spared the costly ones. */
  isInDoubt({ attempts, effect, outcomes }: Repair): boolean {
    const isPartlyTried = effect.fixes > 0 && outcomes.size < this.bench.tests.length;
    return !this.checked.has(attempts[attempts.length - 1]) && (isPerfect(effect) || isPartlyTried);
  }

  /** Compiles it as it is written, and runs it on every test. */
  *confirm(repair: Repair): Work<void> {
    const attempt = repair.attempts[repair.attempts.length - 1];
    this.checked.add(attempt);
    const program = yield* compileWith(this.bench.program, repair.patches(), this.bench.budget);
    for (const test of this.bench.tests) {
      if (!attempt.outcomes.has(test) && !this.bench.budget.isBelow(MOST_OVERDRAWN)) continue;
      const outcome = program instanceof CompileError ? undefined : yield* runWhole(program, test);
      attempt.outcomes.set(test, outcome ?? FAILED);
    }
    if (!isPerfect(effectOf(attempt.outcomes))) this.pairs = this.pairs.filter((it) => it.attempts[1] !== attempt);
  }

  private repairOf(attempt: Attempt, outline: Outline): Repair {
    const { edit, promise, outcomes } = attempt;
    const effect = effectOf(outcomes);
    return {
      span: edit.blame,
      odds: promise * merit(effect, attempt) * this.supportOf(edit),
      effect,
      outcomes,
      family: edit.family,
      attempts: [attempt],
      describe: () => describe(edit),
      patches: () => patchesOf(edit, outline),
    };
  }

  private supportOf({ site }: Edit): number {
    return site ? support(this.dossier.weightAt(placeOf(site.span))) : 1;
  }

  /** An edit is worth trying sooner if there are clues against its line, or other edits there have made progress. */
  private weigher(placeIn: (edit: Edit) => Span): (candidate: Candidate) => number {
    const progress = new Map<string, number>();
    for (const { span, effect } of this.repairs())
      progress.set(placeOf(span), Math.max(progress.get(placeOf(span)) ?? 0, isPerfect(effect) ? 0 : effect.progress));
    const factors = new Map<Site, number>();
    return ({ edit, promise }) => {
      if (!edit.site) return promise;
      const known = factors.get(edit.site);
      if (known !== undefined) return promise * known;
      const place = placeOf(placeIn(edit));
      const factor =
        support(Math.min(this.dossier.weightAt(place), ORDINARY + 3)) ** FOCUS * (1 + 3 * (progress.get(place) ?? 0));
      factors.set(edit.site, factor);
      return promise * factor;
    };
  }

  private *candidates(
    vocabulary: Vocabulary,
    sites: readonly Site[],
    spanOf: (site: Site) => Span,
    leastOdds = 0,
  ): Work<Candidate[]> {
    const chosen = sites
      .map((site) => ({ site, weight: this.dossier.weightAt(placeOf(spanOf(site))) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, MOST_SITES_EDITED)
      .map(({ site }) => site);
    const proposed = yield* editsOf(vocabulary, chosen, this.hints);
    const edits = proposed.filter((edit) => oddsOf(edit) >= leastOdds);
    this.bench.budget.charge(COSTS.proposedEdit * proposed.length + COSTS.weighedEdit * edits.length);
    const model = new NaturalnessModel(vocabulary);
    const candidates: Candidate[] = [];
    for (const edit of edits) {
      const naturalness = model.of(edit);
      if (candidates.push({ edit, naturalness, promise: promiseOf(edit, naturalness, this.shape) }) % 500 === 0) yield;
    }
    return candidates;
  }
}

/**
 * Ranks the lines that are most likely to have caused a symptom. The cheap evidence comes first; experiments then add
 * to it within a budget: forcing one test the other way, and trying small edits to see which make the output right.
 *
 * An edit that works on this input is evidence of where the fault is, and not a proof that the edit is the fix.
 */

import type { Span } from '../../base/source.ts';
import type { Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Journal } from '../../runtime/io/journal.ts';
import type { Expectation } from '../comparison.ts';
import type { RecordedRun } from '../scene.ts';
import type { Symptom } from '../symptom.ts';
import type { Clue } from './clue.ts';
import { placeOf } from './clue.ts';
import type { Edit } from './edits/edit.ts';
import { editsOf } from './edits/edits.ts';
import { type Evidence, gatherEvidence, type KnownViolation } from './evidence.ts';
import { switchesBefore, trySwitch } from './switching.ts';
import { type Outcome, tryEdit } from './trial.ts';

/** Work is counted in steps of the interpreter, so that the result does not depend on the machine. */
const BUDGET = 250_000_000;
const SWITCHING_SHARE = 0.15;
const COST_OF_TRIAL = 60_000;
const COST_OF_BYTE = 40;
/** An experiment may run this many times as long as the run did, or this many steps if that is more. */
const PATIENCE = 3;
const LEAST_STEPS = 30_000;
const MOST_STEPS_IF_ENDLESS = 300_000;
const LEAST_LIKENESS = 0.75;
/** Once an edit works, those that are less likely than this share of it are not tried. */
const RIVALRY = 0.68;
const MOST_SITES_EDITED = 150;
const MOST_SUSPECTS = 20;

export interface Case {
  readonly symptom: Symptom;
  /** Without it, there are no experiments. */
  readonly expectation?: Expectation;
  readonly journal: Journal;
  readonly violations?: readonly KnownViolation[];
}

export interface Suspect {
  readonly span: Span;
  readonly reason: string;
  /** The time of the execution to look at, if the line ran. */
  readonly time?: number;
}

export class FaultLocalizer {
  /** Both are in units of the budget. */
  readonly progress = { done: 0, total: BUDGET };
  private evidence: Evidence | undefined;
  private readonly findings: Clue[] = [];
  private readonly tried: { readonly edit: Edit; readonly outcome: Outcome }[] = [];
  private hasSwitched = false;
  private untried: Edit[] | undefined;
  private likeness = 0;

  constructor(
    private readonly run: RecordedRun,
    private readonly failure: Case,
  ) {}

  *gather(): Work<void> {
    const { symptom, violations = [] } = this.failure;
    if (symptom.kind !== 'none') this.evidence ??= yield* gatherEvidence(this.run, symptom, violations);
  }

  /** Cancelled, it keeps what it has found, and goes on from there when it is called again. */
  *experiment(): Work<void> {
    yield* this.gather();
    const { evidence, run, progress } = this;
    const { expectation, journal, symptom } = this.failure;
    if (evidence && expectation) {
      const { step } = run.timeline.frontier;
      const maxSteps =
        symptom.kind === 'endless' ? Math.min(step, MOST_STEPS_IF_ENDLESS) : Math.max(PATIENCE * step, LEAST_STEPS);
      if (!this.hasSwitched) yield* this.switchTests(expectation, maxSteps);
      // Against a run that did not end, any edit that ends it would look like progress.
      const least = symptom.kind === 'endless' || symptom.kind === 'error' ? LEAST_LIKENESS : 0;
      this.untried ??= this.plan(evidence);
      const cost =
        COST_OF_TRIAL + COST_OF_BYTE * run.program.checked.files.reduce((sum, { text }) => sum + text.length, 0);
      for (let edit = this.untried.at(-1); edit && progress.done < BUDGET; edit = this.untried.at(-1)) {
        if (this.isOutdone(edit)) {
          this.untried.pop();
          continue;
        }
        const outcome = yield* tryEdit(run.program, edit, journal, expectation, maxSteps);
        if (outcome.isRight || outcome.likeness > Math.max(this.likeness, least)) this.tried.push({ edit, outcome });
        this.untried.pop();
        progress.done += cost + outcome.steps;
        progress.total = Math.min(BUDGET, progress.done + cost * this.untried.length);
        yield run.timeline.frontier;
      }
    }
    progress.total = progress.done;
  }

  /** Best first. */
  suspects(): Suspect[] {
    const times = new Map([...(this.evidence?.ran ?? [])].map(([{ span }, time]) => [placeOf(span), time]));
    const ranked = [...this.cluesByLine()].map(([place, clues]) => {
      const [first, second] = clues;
      const reasons = second && second.kind !== 'slice' && second.weight > 5 ? [first, second] : [first];
      const time = clues.find((clue) => clue.time !== undefined)?.time ?? times.get(place);
      return {
        span: first.span,
        reason: reasons.map(({ reason }) => reason).join('; '),
        time,
        weight: weightOf(clues),
      };
    });
    return ranked.sort((a, b) => b.weight - a.weight).slice(0, MOST_SUSPECTS);
  }

  private isOutdone({ likelihood, blames }: Edit): boolean {
    return this.tried.some(({ edit, outcome }) => {
      const isSameLine = placeOf(edit.blames[0]) === placeOf(blames[0]);
      return outcome.isRight && likelihood <= edit.likelihood * (isSameLine ? 1 : RIVALRY);
    });
  }

  /** Of each kind the heaviest, and those heaviest first. */
  private cluesByLine(): Map<string, Clue[]> {
    const all = [...(this.evidence?.clues ?? []), ...this.findings, ...this.repairClues()].sort(
      (a, b) => b.weight - a.weight,
    );
    const lines = new Map<string, Clue[]>();
    for (const clue of all) {
      const clues = lines.get(placeOf(clue.span)) ?? [];
      if (!clues.some(({ kind }) => kind === clue.kind)) lines.set(placeOf(clue.span), [...clues, clue]);
    }
    return lines;
  }

  private repairClues(): Clue[] {
    const families = new Set<string>();
    const clues = this.tried.map(({ edit, outcome }) => {
      const gain = outcome.isRight ? 1 : (0.2 * (outcome.likeness - this.likeness)) / (1 - this.likeness);
      return { edit, weight: 100 * gain * edit.likelihood, effect: outcome.isRight ? 'right' : 'nearly right' };
    });
    return clues
      .sort((a, b) => b.weight - a.weight)
      .flatMap(({ edit: { blames, description, family }, weight, effect }) => {
        if (family !== undefined && families.has(family)) return [];
        if (family !== undefined) families.add(family);
        const reason = `${description} makes the output ${effect === 'right' ? effect : 'closer to right'}`;
        return blames.map(
          (span, rank): Clue => ({ kind: 'repair', span, weight: weight * (rank === 0 ? 1 : 0.8), reason }),
        );
      });
  }

  private *switchTests(expectation: Expectation, maxSteps: number): Work<void> {
    const { run, progress } = this;
    const { kind, moment } = this.failure.symptom;
    this.likeness = yield* run.timeline.excursion(this.likenessAtFrontier(expectation));
    const end = kind === 'endless' ? Math.min(moment.nodeTime, LEAST_STEPS) : moment.nodeTime;
    for (const one of yield* switchesBefore(run, end)) {
      if (progress.done > SWITCHING_SHARE * BUDGET) break;
      if (this.findings.some(({ span }) => span === one.node.site?.span)) continue;
      const { clue, steps } = yield* trySwitch(run, one, expectation, maxSteps);
      if (clue) this.findings.push(clue);
      progress.done += COST_OF_TRIAL + steps;
    }
    this.hasSwitched = true;
  }

  private *likenessAtFrontier(expectation: Expectation): Work<number> {
    const { timeline, io } = this.run;
    yield* timeline.seek({ time: timeline.frontier.time });
    return expectation.likenessOf(io.output.text());
  }

  /** The edits in the reverse of the order to try them: likely slips on lines that are already suspect come first. */
  private plan({ ran }: Evidence): Edit[] {
    const { program } = this.run;
    const { symptom } = this.failure;
    const lines = this.cluesByLine();
    const suspicion = new Map<Site, number>();
    for (const [site, time] of ran) {
      const weight = Math.min(weightOf(lines.get(placeOf(site.span)) ?? []), 20);
      suspicion.set(site, (time <= symptom.moment.nodeTime ? 10 : 2) + weight);
    }
    const sites = [...suspicion].sort((a, b) => b[1] - a[1]).slice(0, MOST_SITES_EDITED);
    const promise = (edit: Edit): number =>
      edit.likelihood ** 2 * edit.sites.reduce((most, it) => Math.max(most, suspicion.get(it) ?? 0), 0);
    const edits = editsOf(
      program,
      sites.map(([site]) => site),
      symptom,
    ).map((edit) => ({ edit, promise: promise(edit) }));
    return edits
      .filter((it) => it.promise > 0)
      .sort((a, b) => a.promise - b.promise)
      .map(({ edit }) => edit);
  }
}

function weightOf(clues: readonly Clue[]): number {
  return clues.reduce((sum, { weight }) => sum + weight, 0);
}

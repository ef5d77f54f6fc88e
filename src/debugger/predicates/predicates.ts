/** The user's detection predicates. One that is added in mid-run is checked over what has already run. */

import { inferPredicates } from '../../analysis/predicates/infer/infer.ts';
import type { Violation } from '../../analysis/predicates/monitor.ts';
import type { Placement } from '../../analysis/predicates/placement.ts';
import { type Predicate, resolvePredicate } from '../../analysis/predicates/predicate.ts';
import type { PredicateLine } from '../../analysis/predicates/predicate-file.ts';
import { type Template, templateAt } from '../../analysis/predicates/template.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import { siteAt, stepsOn } from '../../language/flow/location.ts';
import { formatSourceLine } from '../breakpoints/record.ts';
import type { Expressions } from '../expressions.ts';
import type { Navigator } from '../navigator.ts';
import type { NumberedList, Numbering } from '../numbering.ts';
import { orProblem } from '../problem.ts';
import { findLine, sourceLineOf } from '../ranges.ts';
import type { Stack } from '../stack.ts';
import type { StopCondition, StopConditionSource } from '../stop-condition.ts';
import type { Run, Target } from '../target.ts';
import type { LineReference, SourceLine, TimelineMark } from '../views/position.ts';
import type { PredicateView } from '../views/stops.ts';
import { ArmedPredicate } from './armed.ts';
import type { PredicateRecord } from './record.ts';

interface Arming {
  readonly armed?: ArmedPredicate;
  readonly problem?: string;
}

export class Predicates implements StopConditionSource, NumberedList {
  records: readonly PredicateRecord[] = [];
  /** By id, each as it is resolved in the user's program. Those that were restored are resolved from their text. */
  private resolved = new Map<number, Predicate>();
  private armings = new Map<number, Arming>();
  private armedFor?: Run;

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly numbering: Numbering,
  ) {}

  /** One that names no line is about the statement shown. Throws a CompileError. */
  resolve(text: string, frame: number): Predicate {
    const { site } = this.stack.evaluationScope(frame).node;
    return resolvePredicate(this.target.source, this.expressions.typed(text), site && this.target.originOf(site));
  }

  /** Gives its id. One that is already there is only enabled. */
  add(predicate: Predicate, origin: PredicateRecord['origin']): number {
    const placement = predicate.kind === 'always' ? undefined : predicate.placement;
    const place = placement && this.placeOf(placement);
    const draft = { claim: predicate.claim, place, enabled: true, origin };
    const twin = origin === 'comment' ? undefined : this.records.find((it) => this.textOf(it) === this.textOf(draft));
    const id = twin?.id ?? this.numbering.take();
    if (twin) this.enable(id, true);
    else this.records = [...this.records, { ...draft, id }];
    if (!twin) this.resolved.set(id, predicate);
    return id;
  }

  /** Takes these in the place of all that there are. Those of comments are left out, since the text has changed. */
  restore(records: readonly PredicateRecord[]): void {
    this.records = records.filter(({ origin }) => origin !== 'comment');
    for (const { id } of this.records) this.numbering.take(id);
    this.resolved = new Map();
    this.armings = new Map();
  }

  remove(id: number): void {
    this.records = this.records.filter((record) => record.id !== id);
    for (const table of [this.resolved, this.armings]) table.delete(id);
  }

  enable(id: number, enabled: boolean): void {
    this.records = this.records.map((record) => (record.id === id ? { ...record, enabled } : record));
  }

  /** A changed run is checked again from its start. */
  forgetAfter(): void {
    this.armings = new Map();
  }

  *catchUp(): Work<void> {
    for (const armed of this.active()) yield* armed.catchUp();
  }

  *stopConditions(): Work<StopCondition[]> {
    yield* this.catchUp();
    return this.active().flatMap((armed) => armed.stopConditions());
  }

  /** Goes to the first violation of one predicate, or of any. */
  *goToViolation(id?: number): Work<void> {
    yield* this.catchUp();
    const [earliest] = this.active(id)
      .flatMap((armed) => (armed.first ? [{ armed, time: armed.first.time }] : []))
      .sort((a, b) => a.time - b.time);
    if (!earliest)
      throw new UsageError(`${id === undefined ? 'no predicate has' : `predicate ${id} has not`} been violated so far`);
    yield* this.navigator.goToHit(earliest.time, earliest.armed.stopConditions());
  }

  /** Those that have held in what has run, and are not there yet. */
  *infer(line?: LineReference): Work<PredicateLine[]> {
    const { source, run, timeline } = this.target;
    if (run.mask || run.program !== source) throw new UsageError('predicates are inferred from the whole program only');
    if (timeline.frontier.step === 0)
      throw new UsageError('nothing has run yet: continue to the end of a good run first');
    const at = line === undefined ? undefined : siteAt(source, findLine(source, line));
    const known = this.records.map((record) => this.textOf(record));
    return (yield* inferPredicates(source, [timeline], { at })).filter(({ text }) => !known.includes(text));
  }

  list(): PredicateView[] {
    return this.records.map((record) => {
      const { id, place, enabled, origin } = record;
      const { armed, problem } = this.arming(record);
      const violation = enabled && armed?.first ? this.violationView(armed.first) : undefined;
      const state = { enabled, problem, checks: armed?.checks ?? 0, violation };
      return { id, text: this.textOf(record), place, inSource: origin === 'comment', ...state };
    });
  }

  firstViolations(): Violation[] {
    return this.active().flatMap(({ first }) => first ?? []);
  }

  marks(): TimelineMark[] {
    return this.list().flatMap(({ violation }) => (violation ? [{ ...violation, kind: 'violation' as const }] : []));
  }

  /** The text that `p` offers for a line, and where in it the caret goes. */
  template(line: SourceLine): Template {
    const { source } = this.target;
    return orProblem(
      () => templateAt(source, siteAt(source, findLine(source, line))),
      () => ({ text: 'always ', caret: 'always '.length }),
    );
  }

  private textOf({ claim, place }: Pick<PredicateRecord, 'claim' | 'place'>): string {
    if (!place) return claim;
    return `${claim} ${place.when} ${formatSourceLine(place, this.target.mainFile.path)}${place.nth > 1 ? `.${place.nth}` : ''}`;
  }

  private placeOf({ site, when }: Placement): PredicateRecord['place'] {
    const nth = stepsOn(this.target.source, { file: site.span.file, line: site.line }).indexOf(site) + 1;
    return { ...sourceLineOf(site.span), when, nth };
  }

  private violationView({ step, span, message }: Violation): NonNullable<PredicateView['violation']> {
    return { step, ...sourceLineOf(this.target.originalSpan(span)), message };
  }

  private active(id?: number): ArmedPredicate[] {
    const records = this.records.filter((record) => record.enabled && (id === undefined || record.id === id));
    return records.flatMap((record) => this.arming(record).armed ?? []);
  }

  private arming(record: PredicateRecord): Arming {
    const { target, expressions } = this;
    if (this.armedFor !== target.run) this.armings = new Map();
    this.armedFor = target.run;
    const arm = (): Arming => {
      const predicate =
        this.resolved.get(record.id) ?? resolvePredicate(target.source, expressions.typed(this.textOf(record)));
      return { armed: new ArmedPredicate(target, predicate) };
    };
    const arming = this.armings.get(record.id) ?? orProblem(arm, (problem) => ({ problem }));
    this.armings.set(record.id, arming);
    return arming;
  }
}

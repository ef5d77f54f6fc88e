/** The user's breakpoints: on lines, on routines, on exceptions, and on changes of a variable. */

import { complete, type Work } from '../../base/work.ts';
import type { Direction } from '../../runtime/recording/timeline.ts';
import type { Expressions } from '../expressions.ts';
import type { NumberedList, Numbering } from '../numbering.ts';
import { orProblem } from '../problem.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Stack } from '../stack.ts';
import { probesOf, type StopCondition, type StopConditionSource } from '../stop-condition.ts';
import { Storage } from '../storage.ts';
import type { Run, Target } from '../target.ts';
import type { LineReference, SourceLine, TimelineMark } from '../views/position.ts';
import type { BreakpointView } from '../views/stops.ts';
import { ArmedBreakpoint, type BreakpointEnvironment, Inactive } from './armed.ts';
import { breakpointSpanAt } from './lines.ts';
import { type BreakpointOptions, type BreakpointPlace, type BreakpointRecord, formatBreakpoint } from './record.ts';
import { firstStepOf, graphsNamed } from './routines.ts';

const MAX_LOG_LINES = 10_000;

function markOf({ log, condition, fromHit }: BreakpointOptions): BreakpointView['mark'] {
  if (log !== undefined) return 'log';
  return condition === undefined && fromHit === undefined ? 'plain' : 'conditional';
}

export class Breakpoints implements StopConditionSource, NumberedList {
  records: readonly BreakpointRecord[] = [];
  private armed = new Map<number, ArmedBreakpoint>();
  private armedFor?: Run;
  private logged: string[] = [];
  private dropped = 0;
  private readonly around: BreakpointEnvironment;

  constructor(
    private readonly target: Target,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly numbering: Numbering,
  ) {
    this.around = { target, stack, expressions, log: (message) => this.log(message) };
  }

  /** On a line with no step, it moves down to the next, or to the `end` of its routine. */
  addOnLine(line: LineReference, options: BreakpointOptions = {}): BreakpointView {
    return this.add({ kind: 'line', ...this.stepLineFrom(line) }, options);
  }

  addOnRoutine(name: string, options: BreakpointOptions): BreakpointView {
    return this.add({ kind: 'routine', name }, options);
  }

  addOnRaise(className: string | undefined, options: BreakpointOptions): BreakpointView {
    return this.add({ kind: 'raise', className }, options);
  }

  /** Whether one would stop a run that came to this position. One that logs does so now. */
  stopsHere(): boolean {
    const { node } = this.target.execution;
    const probes = probesOf(complete(this.stopConditions('forward')));
    return probes.some((probe) => probe.kind === 'before' && probe.nodes.includes(node) && probe.stops(node));
  }

  /** It watches the memory that the expression stands for now: `a[i]` stays the same element when `i` changes. */
  addOnChange(text: string, options: BreakpointOptions, frame: number): BreakpointView {
    const { scope, depth, node } = this.stack.evaluationScope(frame);
    const { program } = this.target.run;
    const { holder, path } = new Storage(this.target.execution, this.expressions.checkPlace(text, scope), depth);
    const isPlain = options.condition === undefined && options.log === undefined;
    const isGlobal = holder !== undefined && program.main.routine.scope.visibleVariables().includes(holder);
    if (path && isGlobal && isPlain) return this.add({ kind: 'change', expression: path }, options);
    const expression = path && holder && scope.visibleVariables().includes(holder) ? path : text;
    const routine = scope === program.main.routine.scope ? undefined : this.target.routineOf(node).name;
    return this.add({ kind: 'change', expression, routine }, options, frame);
  }

  /** Removes the breakpoints of a line or, if it has none, adds one and gives it. */
  toggle(at: LineReference): BreakpointView | undefined {
    const { file, line } = this.stepLineFrom(at);
    const present = this.list().filter(({ place }) => place?.file === file && place.line === line);
    for (const { id } of present) this.remove(id);
    return present.length === 0 ? this.addOnLine(at) : undefined;
  }

  restore(records: readonly BreakpointRecord[]): void {
    for (const { id } of records) this.numbering.take(id);
    this.records = records;
    this.armed.clear();
  }

  remove(id: number): void {
    this.records = this.records.filter((record) => record.id !== id);
    this.armed.delete(id);
  }

  enable(id: number, enabled: boolean): void {
    this.records = this.records.map((record) => (record.id === id ? { ...record, enabled } : record));
  }

  list(): BreakpointView[] {
    return this.records.map((record) => this.view(record));
  }

  marks(): TimelineMark[] {
    return this.records.flatMap((record) => [...(this.armedOrProblem(record).armed?.marks.values() ?? [])]);
  }

  forgetAfter(time: number): void {
    for (const armed of this.armed.values()) armed.forgetAfter(time);
  }

  /** What logging breakpoints have said since this was last asked. */
  takeLog(): string[] {
    const { logged, dropped } = this;
    this.logged = [];
    this.dropped = 0;
    return dropped > 0 ? [`… ${dropped} earlier messages`, ...logged] : logged;
  }

  *stopConditions(direction: Direction): Work<StopCondition[]> {
    const conditions: StopCondition[] = [];
    for (const record of this.records) {
      const armed = record.enabled ? this.armedOrProblem(record).armed : undefined;
      if (armed) conditions.push(...(yield* armed.stopConditions(direction)));
    }
    return conditions;
  }

  private log(message: string): void {
    if (this.logged.push(message) === MAX_LOG_LINES) this.dropped += this.logged.splice(0, MAX_LOG_LINES / 2).length;
  }

  private stepLineFrom(line: LineReference): SourceLine {
    return sourceLineOf(breakpointSpanAt(this.target.source, line));
  }

  private add(place: BreakpointPlace, options: BreakpointOptions, frame = 0): BreakpointView {
    const draft = { ...options, id: 0, place, enabled: true };
    try {
      new ArmedBreakpoint(draft, this.around, frame);
    } catch (error) {
      if (!(error instanceof Inactive)) throw error;
    }
    const record = { ...draft, id: this.numbering.take() };
    this.records = [...this.records, record];
    this.armedOrProblem(record, frame);
    return this.view(record);
  }

  /** One that cannot be armed is tried again each time, since a later stop may be where its names mean something. */
  private armedOrProblem(record: BreakpointRecord, frame = 0): { armed?: ArmedBreakpoint; problem?: string } {
    if (this.armedFor !== this.target.run) this.armed = new Map();
    this.armedFor = this.target.run;
    return orProblem(
      () => {
        const armed = this.armed.get(record.id) ?? new ArmedBreakpoint(record, this.around, frame);
        this.armed.set(record.id, armed);
        return { armed };
      },
      (problem) => ({ problem }),
    );
  }

  private lineOf(place: BreakpointPlace): SourceLine | undefined {
    if (place.kind === 'line') return { file: place.file, line: place.line };
    const [graph] = place.kind === 'routine' ? graphsNamed(this.target.source, place.name) : [];
    const site = graph && firstStepOf(graph)?.node.site;
    return site && sourceLineOf(site.span);
  }

  private view(record: BreakpointRecord): BreakpointView {
    const { id, place, enabled } = record;
    const { armed, problem } = this.armedOrProblem(record);
    const formatted = formatBreakpoint(record, this.target.mainFile.path);
    const mark = enabled && armed ? markOf(record) : 'inactive';
    const hits = armed?.hits ?? 0;
    return { id, kind: place.kind, ...formatted, place: this.lineOf(place), enabled, problem, mark, hits };
  }
}

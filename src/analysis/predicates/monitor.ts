/**
 * Watches one predicate over a run. Its detector sees each position once, in order; what it found is remembered, so
 * the same probes serve to go over the past again, in either direction.
 */

import type { Span } from '../../base/source.ts';
import type { Work } from '../../base/work.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { AddressRange, Execution, Position, Probe, WriteEffect } from '../../runtime/execution.ts';
import type { Timeline } from '../../runtime/recording/timeline.ts';
import { alwaysDetector, merged } from './always.ts';
import type { Detector, Finding, Watch } from './detector.ts';
import { operandsIn } from './explanation.ts';
import { type Predicate, predicateText } from './predicate.ts';
import { progressionDetector } from './progression.ts';
import { zenkaDetector } from './zenka.ts';

/** Past this many violations, the first and the latest quarter are kept and those between them forgotten. */
const MOST_VIOLATIONS = 400_000;

export const VIOLATION_EXIT_CODE = 227;

export interface Violation extends Position {
  /** The statement that the predicate is on or, for `always`, that made the change. */
  readonly span: Span;
  /** Starts with `LOOP ERROR` or `ZENKA ERROR`. */
  readonly message: string;
  /** The places whose values made it false, and the frame that they are in. */
  readonly operands: readonly Expression[];
  readonly depth: number;
}

interface Remembered {
  readonly time: number;
  /** The index of the probe that found it. */
  readonly probe: number;
  readonly finding: Finding;
}

export function errorName({ kind }: Predicate): string {
  return kind === 'loop' ? 'LOOP ERROR' : 'ZENKA ERROR';
}

/** At one position, a run asks its probes in this order. */
const PROBE_ORDER = ['write', 'after', 'before'];

export function detectorOf(watch: Watch, predicate: Predicate): Detector {
  if (!predicate.copies) return singleDetector(watch, predicate);
  const detectors = [predicate, ...predicate.copies].map((each, copy) =>
    singleDetector({ ...watch, report: (finding) => watch.report(finding && { ...finding, copy }) }, each),
  );
  const probes = detectors.flatMap((detector) => detector.probes);
  return {
    probes: probes.sort((a, b) => PROBE_ORDER.indexOf(a.kind) - PROBE_ORDER.indexOf(b.kind)),
    explain: (finding) => detectors[finding.copy ?? 0].explain(finding),
  };
}

function singleDetector(watch: Watch, predicate: Predicate): Detector {
  switch (predicate.kind) {
    case 'zenka':
      return zenkaDetector(watch, predicate);
    case 'loop':
      return progressionDetector(watch, predicate);
    case 'always':
      return alwaysDetector(watch, predicate);
  }
}

/** A `set` makes another run, which needs another monitor. */
export class Monitor {
  /** They stop at each violation. Before a run that does not start at time 0, `catchUp`. */
  readonly probes: readonly Probe[];
  checks = 0;
  first: Violation | undefined = undefined;
  private readonly detector: Detector;
  private readonly remembered: Remembered[] = [];
  /** Where the writes that caused violations went. */
  private violated: readonly AddressRange[] = [];
  /** The last position that the detector has seen, and the last of its probes that was asked there. */
  private checkedTime = 0;
  private checkedProbe = Number.POSITIVE_INFINITY;
  private stopsAtViolations = true;

  constructor(
    private readonly program: FlowProgram,
    private readonly execution: Execution,
    readonly predicate: Predicate,
  ) {
    const progress = {
      quietUntil: () => this.quietUntil(),
      passed: (checks: number, time: number) => this.passed(checks, time),
    };
    this.detector = detectorOf({ program, execution, progress, report: (finding) => this.report(finding) }, predicate);
    this.probes = this.detector.probes.map((probe, index) => this.replayable(probe, index));
  }

  /** Checks what has run since it last looked, up to the present position. */
  *catchUp(timeline: Timeline): Work<void> {
    if (this.execution.time <= this.checkedTime) return;
    this.stopsAtViolations = false;
    try {
      yield* timeline.scan({ from: this.checkedTime, to: this.execution.time }, this.probes);
      this.reached();
    } finally {
      this.stopsAtViolations = true;
    }
  }

  /** Says that a forward run with its probes has come to the present position, which spares `catchUp` that stretch. */
  reached(): void {
    if (this.execution.time < this.checkedTime) return;
    this.checkedTime = this.execution.time;
    this.checkedProbe = Number.POSITIVE_INFINITY;
  }

  violationHere(): Violation | undefined {
    const here = this.rememberedAt(this.execution.time);
    return here && this.describe(here.finding);
  }

  private replayable(probe: Probe, index: number): Probe {
    switch (probe.kind) {
      case 'before':
        return {
          ...probe,
          stops: (node: FlowNode) => (this.isNew(index) ? probe.stops(node) : this.stoppedBefore(index)),
        };
      case 'after':
        return {
          ...probe,
          stops: (site: Site, last: FlowNode) =>
            this.isNew(index) ? probe.stops(site, last) : this.stoppedBefore(index),
        };
      case 'write': {
        const ranges = (): readonly AddressRange[] =>
          this.violated.length === 0 ? probe.ranges : merged([...probe.ranges, ...this.violated]);
        return {
          ...probe,
          get ranges() {
            return ranges();
          },
          stops: (node: FlowNode, effect: WriteEffect) => {
            if (!this.isNew(index)) return this.stoppedBefore(index);
            const [watched, { length }] = [probe.ranges, this.remembered];
            const stops = probe.stops(node, effect);
            if (this.remembered.length !== length) this.violated = merged([...this.violated, ...watched]);
            return stops;
          },
        };
      }
    }
  }

  /** In the past that it has seen, nothing happens until the next violation. */
  private quietUntil(): number {
    return Math.min(this.checkedTime, this.rememberedFrom(this.execution.time + 1)?.time ?? Infinity);
  }

  private passed(checks: number, time: number): void {
    this.checks += checks;
    if (time <= this.checkedTime) return;
    this.checkedTime = time;
    this.checkedProbe = Number.POSITIVE_INFINITY;
  }

  /** At one position, a detector's probes are asked in the order that it lists them. */
  private isNew(probe: number): boolean {
    const { time } = this.execution;
    if (time < this.checkedTime || (time === this.checkedTime && probe <= this.checkedProbe)) return false;
    this.checkedTime = time;
    this.checkedProbe = probe;
    return true;
  }

  private stoppedBefore(probe: number): boolean {
    return this.rememberedAt(this.execution.time)?.probe === probe;
  }

  private report(finding: Finding | undefined): boolean {
    this.checks++;
    if (finding === undefined) return false;
    this.first ??= this.describe(finding);
    if (this.remembered.length === MOST_VIOLATIONS) this.remembered.splice(MOST_VIOLATIONS / 4, MOST_VIOLATIONS / 2);
    this.remembered.push({ time: this.checkedTime, probe: this.checkedProbe, finding });
    return this.stopsAtViolations;
  }

  private rememberedAt(time: number): Remembered | undefined {
    const first = this.rememberedFrom(time);
    return first?.time === time ? first : undefined;
  }

  private rememberedFrom(time: number): Remembered | undefined {
    const { remembered } = this;
    let [low, high] = [0, remembered.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (remembered[middle].time < time) low = middle + 1;
      else high = middle;
    }
    return remembered[low];
  }

  private describe(finding: Finding): Violation {
    const { program } = this;
    const predicate = [this.predicate, ...(this.predicate.copies ?? [])][finding.copy ?? 0];
    const { time, step, node } = this.execution;
    const { pass, writer = node, depth } = finding;
    const when = `at step ${step}${pass === undefined ? '' : `, pass ${pass}`}`;
    const operands = operandsIn(predicate.kind === 'loop' ? predicate.variable : predicate.condition);
    return {
      time,
      step,
      depth,
      span: predicate.kind === 'always' ? (writer.site ?? writer).span : predicate.placement.site.span,
      message: `${errorName(predicate)}: ${predicateText(program, predicate)} fails ${when}: ${this.detector.explain(finding)}`,
      operands: operands.filter(({ kind }) => kind !== 'old'),
    };
  }
}

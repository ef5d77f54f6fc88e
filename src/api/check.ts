/** Which run-time checks can never fail, which may, and which must; and which of Pascal's traps the program falls in. */

import { analyzeIntervals, type IntervalAnalysis } from '../analysis/intervals/analysis.ts';
import { IterationTable } from '../analysis/intervals/iterations.ts';
import {
  findingLines,
  intervalLines,
  iterationLines,
  summaryLines,
  unreachableLines,
} from '../analysis/intervals/report.ts';
import { intervalsAt, type NamedInterval } from '../analysis/intervals/variables.ts';
import { lineOf, type Span } from '../base/source.ts';
import { columnOf, formatDiagnostic } from '../base/text/display.ts';
import type { Work } from '../base/work.ts';
import { findRefusals } from '../diagnosis/refusals/refusals.ts';
import type { Trap } from '../diagnosis/traps/trap.ts';
import { findTraps } from '../diagnosis/traps/traps.ts';
import type { FlowProgram, Site } from '../language/flow/graph.ts';
import { parseLine, siteAt } from '../language/flow/location.ts';
import type { Integer } from '../language/values/value.ts';
import { flowOf, type Program } from './program.ts';

export interface CheckRequest {
  /** Also give the variables' intervals on entry to this line: `12` or `unit.pas:12`. */
  readonly at?: string;
  /** Also list, in the text, possible overflows and reads of unassigned variables. */
  readonly all?: boolean;
  /** Also tell how the intervals are found, round by round. */
  readonly iterations?: boolean;
}

interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** By name, the least and the greatest value. A bound that a number cannot hold exactly is a string. */
type Bounds = Record<string, (number | string)[]>;

export interface CheckFindings {
  readonly checks: readonly (Place & { kind: string; verdict: string; message: string })[];
  readonly traps: readonly (Place & { kind: string; message: string })[];
  /** What pdbg accepts, and Free Pascal would refuse to compile in this mode. */
  readonly refusals: readonly (Place & { message: string })[];
  /** With `at`: whether any run gets there, the intervals of whole variables, and those of their parts. */
  readonly reachable?: boolean;
  readonly intervals?: Bounds;
  readonly parts?: Bounds;
  readonly iterations?: readonly (Place & { round: number; action: string; context?: Record<string, string> })[];
  readonly limitations: readonly string[];
}

export interface CheckReport {
  readonly findings: CheckFindings;
  /** The same for people to read, safe for a terminal. */
  readonly text: string;
  /** Some check fails whenever it is reached, and stops the run. */
  readonly hasCertainError: boolean;
}

interface Analysed {
  readonly flow: FlowProgram;
  readonly analysis: IntervalAnalysis;
  readonly traps: readonly Trap[];
  readonly site?: Site;
  readonly iterations?: IterationTable;
}

export function* check(program: Program, request: CheckRequest = {}): Work<CheckReport> {
  const flow = flowOf(program);
  const site = request.at === undefined ? undefined : siteAt(flow, parseLine(flow, request.at));
  const iterations = request.iterations ? new IterationTable(flow) : undefined;
  const analysis = yield* analyzeIntervals(flow, { onVisit: iterations?.note.bind(iterations) });
  const analysed = { flow, analysis, traps: findTraps(flow), site, iterations };
  // A client wants one of the two forms, so each is made only when it is read.
  return {
    get findings() {
      return findingsOf(analysed);
    },
    get text() {
      return textOf(analysed, request.all ?? false);
    },
    hasCertainError: analysis.checks.some(({ stopsRun }) => stopsRun),
  };
}

function placeOf(span: Span): Place {
  return { file: span.file.path, line: lineOf(span), column: columnOf(span) };
}

function boundsByName(intervals: readonly NamedInterval[]): Bounds {
  const exact = (bound: Integer): number | string => (typeof bound === 'bigint' ? String(bound) : bound);
  return Object.fromEntries(intervals.map(({ name, interval }) => [name, [exact(interval.low), exact(interval.high)]]));
}

function findingsOf({ flow, analysis, traps, site, iterations }: Analysed): CheckFindings {
  const named = site && intervalsAt(analysis, site);
  return {
    checks: analysis.checks.map(({ span, kind, verdict, message }) => ({ ...placeOf(span), kind, verdict, message })),
    traps: traps.map(({ span, kind, message }) => ({ ...placeOf(span), kind, message })),
    refusals: findRefusals(flow).map(({ span, message }) => ({ ...placeOf(span), message })),
    reachable: site && analysis.isReachable(site),
    intervals: named && boundsByName(named.filter(({ isWhole }) => isWhole)),
    parts: named && boundsByName(named.filter(({ isWhole }) => !isWhole)),
    iterations: iterations?.rows.map(({ site: { span }, ...row }) => ({ ...placeOf(span), ...row })),
    limitations: analysis.limitations,
  };
}

function textOf({ flow, analysis, traps, site, iterations }: Analysed, all: boolean): string {
  const sections = [
    iterations ? iterationLines(iterations) : [],
    findRefusals(flow).map(({ span, message }) => formatDiagnostic({ span, message: `fpc refuses this: ${message}` })),
    traps.map(({ span, message }) => formatDiagnostic({ span, message: `trap: ${message}` })),
    [...findingLines(analysis, all), ...unreachableLines(flow, analysis)],
    summaryLines(analysis, all),
    site ? intervalLines(analysis, site) : [],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

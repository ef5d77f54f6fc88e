/** `pdbg check`: says which run-time checks can never fail, which may, and which must, and lists Pascal's traps. */

import { analyzeIntervals, type IntervalAnalysis } from '../../analysis/intervals/analysis.ts';
import { IterationTable } from '../../analysis/intervals/iterations.ts';
import {
  findingLines,
  intervalLines,
  iterationLines,
  summaryLines,
  unreachableLines,
} from '../../analysis/intervals/report.ts';
import { intervalsAt, type NamedInterval } from '../../analysis/intervals/variables.ts';
import { lineOf, type Span } from '../../base/source.ts';
import { columnOf, formatDiagnostic } from '../../base/text/display.ts';
import { complete } from '../../base/work.ts';
import { findTraps } from '../../diagnosis/traps/traps.ts';
import { print } from '../../host/streams.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { parseLine, siteAt } from '../../language/flow/location.ts';
import type { Integer } from '../../language/values/value.ts';
import { loadProgram } from './loading.ts';
import { single, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

/** All that is printed, in either form. */
interface Findings {
  readonly program: FlowProgram;
  readonly analysis: IntervalAnalysis;
  readonly site?: Site;
  readonly iterations?: IterationTable;
}

function placeOf(span: Span): { file: string; line: number; column: number } {
  return { file: span.file.path, line: lineOf(span), column: columnOf(span) };
}

/** A bound that a JSON number cannot hold exactly is a string. */
function boundsByName(intervals: readonly NamedInterval[]): Record<string, (number | string)[]> {
  const exact = (bound: Integer): number | string => (typeof bound === 'bigint' ? String(bound) : bound);
  return Object.fromEntries(intervals.map(({ name, interval }) => [name, [exact(interval.low), exact(interval.high)]]));
}

function asJson({ program, analysis, site, iterations }: Findings): string {
  const named = site && intervalsAt(analysis, site);
  return JSON.stringify({
    checks: analysis.checks.map(({ span, kind, verdict, message }) => ({ ...placeOf(span), kind, verdict, message })),
    traps: findTraps(program).map(({ span, kind, message }) => ({ ...placeOf(span), kind, message })),
    reachable: site && analysis.isReachable(site),
    intervals: named && boundsByName(named.filter(({ isWhole }) => isWhole)),
    parts: named && boundsByName(named.filter(({ isWhole }) => !isWhole)),
    iterations: iterations?.rows.map(({ site: { span }, ...row }) => ({ ...placeOf(span), ...row })),
    limitations: analysis.limitations,
  });
}

function asText({ program, analysis, site, iterations }: Findings, all: boolean): string {
  const sections = [
    iterations ? iterationLines(iterations) : [],
    findTraps(program).map(({ span, message }) => formatDiagnostic({ span, message: `trap: ${message}` })),
    [...findingLines(analysis, all), ...unreachableLines(program, analysis)],
    summaryLines(analysis, all),
    site ? intervalLines(analysis, site) : [],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withSource(yargs)
      .option('at', { ...single('at', String), describe: "show the variables' intervals on entry to this line" })
      .option('all', { type: 'boolean', describe: 'also list possible overflows and reads of unassigned variables' })
      .option('iterations', { type: 'boolean', describe: 'show how the intervals are found, round by round' })
      .option('json', { type: 'boolean', describe: 'print every check as JSON' }),

  run(args) {
    const program = loadProgram(args);
    const site = args.at === undefined ? undefined : siteAt(program, parseLine(program, args.at));
    const iterations = args.iterations ? new IterationTable(program) : undefined;
    const analysis = complete(analyzeIntervals(program, { onVisit: iterations?.note.bind(iterations) }));
    const findings = { program, analysis, site, iterations };
    print(`${args.json ? asJson(findings) : asText(findings, args.all ?? false)}\n`);
    return analysis.checks.some(({ stopsRun }) => stopsRun) ? 1 : 0;
  },
});

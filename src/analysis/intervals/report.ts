/** What `pdbg check` says of the intervals, as lines of text. */

import { lineOf } from '../../base/source.ts';
import { displaySpan, formatDiagnostic, formatPlace, terminalSafe, widthOf } from '../../base/text/display.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import type { IntervalAnalysis } from './analysis.ts';
import { type Check, isWorthShowing } from './checks.ts';
import type { IterationTable } from './iterations.ts';
import { abridged } from './messages.ts';
import type { CheckKind, Verdict } from './transfer/outcome.ts';
import { intervalsAt } from './variables.ts';

const VERDICTS: readonly Verdict[] = ['safe', 'maybe', 'error', 'unreachable'];
const KINDS: readonly CheckKind[] = ['index', 'range', 'division', 'nil', 'overflow', 'unassigned'];
const MAX_STATEMENT_WIDTH = 32;

/** Columns of text, with two spaces between them. Those from `firstNumeric` on are set flush right. */
function table(rows: readonly (readonly string[])[], firstNumeric: number = Infinity): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0));
  const pad = (text: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(text));
    return column >= firstNumeric ? padding + text : text + padding;
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** The checks that fail or may fail, worst first. One that a line repeats word for word is listed once. */
export function findingLines({ checks }: IntervalAnalysis, all: boolean): string[] {
  const shown = checks.filter((check) => isWorthShowing(check) || (all && check.verdict === 'maybe'));
  const severity = ({ verdict, faults }: Check): number => (verdict === 'error' ? 0 : 2) + (faults ? 0 : 1);
  const distinct = new Map<string, Check>();
  for (const check of shown.toSorted((a, b) => severity(a) - severity(b))) {
    const key = `${check.span.file.path}:${lineOf(check.span)}:${check.message}`;
    if (!distinct.has(key)) distinct.set(key, check);
  }
  return [...distinct.values()].map(({ span, verdict, message }) =>
    formatDiagnostic({ span, message: `${verdict}: ${message}` }),
  );
}

/** The first statement of each stretch that no run reaches. Routines of units that go unused are no news. */
export function unreachableLines({ checked, graphs }: FlowProgram, analysis: IntervalAnalysis): string[] {
  return graphs.flatMap(({ routine, entry, sites }) => {
    if (routine.span.file.isLibrary) return [];
    if (!analysis.reaches(entry)) {
      const isOwn = routine.span.file === checked.files[0];
      return isOwn ? [`${formatPlace(routine.span)}: unreachable: no run calls ${terminalSafe(routine.name)}`] : [];
    }
    return sites
      .filter((site, index) => !analysis.isReachable(site) && (index === 0 || analysis.isReachable(sites[index - 1])))
      .map(({ span }) => formatDiagnostic({ span, message: 'unreachable: no run gets here' }));
  });
}

export function summaryLines({ checks, limitations }: IntervalAnalysis, all: boolean): string[] {
  const notes = limitations.map((limitation) => `Note: ${terminalSafe(limitation)}.`);
  if (checks.length === 0) return ['The program makes no run-time checks.', ...notes];
  const rows = KINDS.map((kind) => checks.filter((check) => check.kind === kind))
    .filter((ofKind) => ofKind.length > 0)
    .map((ofKind) => [
      ofKind[0].kind,
      ...VERDICTS.map((it) => String(ofKind.filter(({ verdict }) => verdict === it).length)),
    ]);
  const hidden = all ? 0 : checks.filter((check) => check.verdict === 'maybe' && !isWorthShowing(check)).length;
  const hint = `--all also lists the ${hidden === 1 ? 'check' : `${hidden} checks`} for overflow or unassigned variables that may fail.`;
  return [...table([['Checks', ...VERDICTS], ...rows], 1), ...(hidden > 0 ? [hint] : []), ...notes];
}

export function intervalLines(analysis: IntervalAnalysis, site: Site): string[] {
  const place = `line ${site.line}, ${shortened(site)}`;
  if (!analysis.isReachable(site)) return [`No run gets to ${place}`];
  const rows = intervalsAt(analysis, site).map(({ name, text }) => [`  ${terminalSafe(name)}`, text]);
  return [`On entry to ${place}`, ...(rows.length > 0 ? table(rows) : ['  no variable has an interval'])];
}

function shortened({ span }: Site): string {
  return abridged(displaySpan(span), MAX_STATEMENT_WIDTH);
}

export function iterationLines({ rows, omitted }: IterationTable): string[] {
  const lines = rows.map(({ site, round, action, context }) => {
    const intervals = Object.entries(context ?? {}).map(([name, text]) => `${terminalSafe(name)} ${text}`);
    const shown = context ? `{${intervals.join(', ')}}` : 'no run gets here';
    return [round > 0 ? String(round) : '', action === 'pass' ? '' : action, String(site.line), shortened(site), shown];
  });
  const rest = omitted > 0 ? [`… and ${omitted} more rows`] : [];
  return [...table([['Round', '', 'Line', 'Arc into', 'Context'], ...lines]), ...rest];
}

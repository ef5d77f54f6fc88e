/** The verdicts for other programs: JUnit's XML for a build server, and CSV for a spreadsheet. */

import { stringify } from 'csv-stringify/sync';
import { terminalSafe } from '../../../base/text/display.ts';
import { isAscii } from '../../../base/text/encoding.ts';
import { type Markup, markup } from './markup.ts';
import type { Outcome } from './plan.ts';
import type { ProgramReport } from './table.ts';

/** To JUnit, a wrong answer is a failure, and whatever kept the program from giving an answer is an error. */
function countsOf(outcomes: readonly Outcome[]): Markup {
  const failures = outcomes.filter(({ verdict }) => verdict === 'wrong').length;
  const errors = outcomes.filter(({ verdict }) => verdict !== 'passed').length - failures;
  return markup`tests="${outcomes.length}" failures="${failures}" errors="${errors}"`;
}

function testCase({ file, test, verdict, message }: Outcome): Markup {
  const start = markup`    <testcase classname="${file}" name="${test}"`;
  if (verdict === 'passed') return markup`${start}/>\n`;
  const tag = verdict === 'wrong' ? 'failure' : 'error';
  return markup`${start}><${tag} type="${verdict}" message="${message}">${message}</${tag}></testcase>\n`;
}

export function asJunit(programs: readonly ProgramReport[]): string {
  const suites = programs.map(
    ({ file, outcomes }) =>
      markup`  <testsuite name="${file}" ${countsOf(outcomes)}>\n${outcomes.map(testCase)}  </testsuite>\n`,
  );
  const all = countsOf(programs.flatMap(({ outcomes }) => outcomes));
  return markup`<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="pdbg" ${all}>\n${suites}</testsuites>\n`.text;
}

export function asCsv(programs: readonly ProgramReport[]): string {
  const rows = programs.flatMap(({ outcomes }) =>
    outcomes.map(({ file, test, verdict, steps, message }) => [
      terminalSafe(file),
      terminalSafe(test),
      verdict,
      steps,
      terminalSafe(message),
    ]),
  );
  const columns = ['file', 'test', 'verdict', 'steps', 'message'];
  // Excel takes a file with no byte order mark to be in the system's code page.
  return stringify(rows, {
    header: true,
    columns,
    escape_formulas: true,
    record_delimiter: 'windows',
    bom: !isAscii(rows.join()),
  });
}

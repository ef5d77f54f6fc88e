/** `pdbg test`: runs each program on each test of a folder. */

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { checkWritable, writeReport } from '../../host/reports.ts';
import { print } from '../../host/streams.ts';
import { programsAt } from '../../host/test-folder.ts';
import { ProgressLine } from './driver.ts';
import { EXIT } from './failure.ts';
import { withJudging, withTests } from './judge-options.ts';
import { loadJudging } from './judging.ts';
import { single, wholeNumber, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';
import { asCsv, asJunit } from './test-run/exports.ts';
import { asPage } from './test-run/page.ts';
import { TestPool } from './test-run/pool.ts';
import { asTable, type ProgramReport, smallestFailure } from './test-run/table.ts';

const FAILED = 1;
/** Each run may take half a gigabyte, so a large machine does not start one on every core unless it is told to. */
const MOST_DEFAULT_JOBS = 8;

async function judgeAll(
  pool: TestPool,
  files: readonly string[],
  tests: number,
  diagnoses: boolean,
): Promise<ProgramReport[]> {
  const progress = new ProgressLine();
  try {
    let done = 0;
    const outcomes = await pool.judge(files, () => progress.show(`testing: ${++done} of ${files.length * tests} runs`));
    const programs = files.map((file, index) => ({ file, outcomes: outcomes[index] }));
    if (!diagnoses) return programs;
    done = 0;
    const diagnosed = programs.map(async (program) => {
      const failure = smallestFailure(program);
      // A run that no worker survived, or that took too much memory, would do so again.
      const isWorthIt = failure && failure.steps > 0 && !(failure.verdict === 'limit' && / MB/.test(failure.message));
      const diagnosis = isWorthIt ? await pool.diagnose(program.file, program.outcomes.indexOf(failure)) : undefined;
      progress.show(`looking for the causes: ${++done} of ${files.length} programs`);
      return { ...program, diagnosis };
    });
    return await Promise.all(diagnosed);
  } finally {
    progress.clear();
    await pool.close();
  }
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withJudging(withTests(withRunLimits(withSource(yargs))))
      .option('jobs', { ...wholeNumber('jobs', 1), describe: 'how many programs run at once' })
      .option('json', { type: 'boolean', describe: 'print the verdicts as JSON' })
      .option('junit', { ...single('junit', String), describe: "save the verdicts as JUnit's XML" })
      .option('csv', { ...single('csv', String), describe: 'save the verdicts for a spreadsheet' })
      .option('html', { ...single('html', String), describe: "save a page with each program's symptom and suspects" }),
  async run(args) {
    const { settings, folder, secrets } = loadJudging({ ...args, file: '' });
    if (!folder) throw new UsageError('test needs --tests, a folder of inputs and their right outputs');
    const files = [...new Set([args.file].flat().flatMap(programsAt))];
    const { junit, csv, html, jobs = Math.min(availableParallelism(), MOST_DEFAULT_JOBS) } = args;
    const reports = [junit, csv, html].filter((path) => path !== undefined);
    const testFiles = folder.tests.flatMap(({ input, answer = input }) =>
      [input, answer].map((it) => join(folder.path, it)),
    );
    for (const path of reports) checkWritable(path, [...files, ...testFiles]);

    // An earlier report holds answers too.
    const pool = new TestPool({ source: args, settings, folder, secrets: [...secrets, ...reports] }, jobs);
    const programs = await judgeAll(pool, files, folder.tests.length, html !== undefined);
    const results = programs.flatMap(({ outcomes }) => outcomes.map(({ fingerprint, ...result }) => result));
    if (junit !== undefined) writeReport(junit, asJunit(programs));
    if (csv !== undefined) writeReport(csv, asCsv(programs));
    if (html !== undefined) writeReport(html, asPage(programs, folder.path));
    print(args.json ? `${JSON.stringify({ results })}\n` : asTable(programs));
    return results.every(({ verdict }) => verdict === 'passed') ? EXIT.success : FAILED;
  },
});

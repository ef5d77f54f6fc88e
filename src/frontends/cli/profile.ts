/** `pdbg profile`: says where the steps of a run went. */

import { type ProfiledRun, profile } from '../../api/profile.ts';
import type { Program } from '../../api/program.ts';
import type { SourceLine } from '../../api/views.ts';
import { displayLine, formatDiagnostic } from '../../base/text/display.ts';
import { checkWritable, writeReport } from '../../host/reports.ts';
import { print, tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import { formatProfile } from '../commands/profile-text.ts';
import { Driver, ProgressLine } from './driver.ts';
import { EXIT } from './failure.ts';
import { withInputFile } from './judge-options.ts';
import { loadRunnableProgram, readInput } from './loading.ts';
import { parametersOf, single, withInput, withRunLimits, withSource } from './options.ts';
import { defineSubcommand } from './subcommand.ts';

const MAX_EXIT_CODE = 255;
const INTERRUPTED = 130;

/** A sampled profile, as https://www.speedscope.app/file-format-schema.json describes it. */
function asSpeedscope({ stacks, profile: { steps } }: ProfiledRun, name: string): string {
  const frames = new Map(stacks.flatMap(({ routines }) => routines.map((it) => [JSON.stringify(it), it] as const)));
  const keys = [...frames.keys()];
  const samples = stacks.map(({ routines }) => routines.map((it) => keys.indexOf(JSON.stringify(it))));
  const weights = stacks.map((stack) => stack.steps);
  return JSON.stringify({
    $schema: 'https://www.speedscope.app/file-format-schema.json',
    exporter: 'pdbg',
    name,
    shared: { frames: [...frames.values()] },
    profiles: [{ type: 'sampled', name, unit: 'none', startValue: 0, endValue: steps, samples, weights }],
  });
}

function textAt({ main, includes, units }: Program, { file, line }: SourceLine): string {
  const source = [main, ...[...includes, ...units].map((it) => it.file)].find(({ path }) => path === file);
  return source ? displayLine(source, line) : '';
}

function reportEnding({ ending, profile: { steps } }: ProfiledRun): number {
  if (ending.reason === 'end') return Math.min(ending.exitCode, MAX_EXIT_CODE) & MAX_EXIT_CODE;
  if (ending.reason === 'error') {
    tell(formatDiagnostic({ ...ending.error, message: `run-time error ${ending.code}: ${ending.error.message}` }));
    return ending.code;
  }
  tell(`pdbg: the run has not ended: this is the profile of its first ${steps} steps`);
  return ending.reason === 'limit' ? EXIT.maxSteps : INTERRUPTED;
}

export const subcommand = defineSubcommand({
  options: (yargs) =>
    withRunLimits(withInputFile(withInput(withSource(yargs))))
      .option('json', { type: 'boolean', describe: 'print every line and routine as JSON' })
      .option('speedscope', { ...single('speedscope', String), describe: 'also save a file for speedscope' }),
  async run(args) {
    const { inputFile, maxSteps, speedscope } = args;
    const program = loadRunnableProgram(args);
    if (speedscope !== undefined) checkWritable(speedscope, [args.file, args.input]);
    const work = profile(program, { input: readInput(args.input), inputFile, maxSteps }, nodeWorld(parametersOf(args)));
    const run = await new Driver(new ProgressLine()).drive(work);
    print(`${args.json ? JSON.stringify(run.profile) : formatProfile(run.profile, (line) => textAt(program, line))}\n`);
    if (speedscope !== undefined) writeReport(speedscope, asSpeedscope(run, args.file));
    return reportEnding(run);
  },
});

/** The options that ask for a slice, which `pdbg slice` and `pdbg graph` share. */

import type { Argv } from 'yargs';
import type { DynamicSliceQuery } from '../../api/dynamic-slice.ts';
import type { Program } from '../../api/program.ts';
import { refusalToRun, type Slice, type SliceQuery, slice } from '../../api/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { complete } from '../../base/work.ts';
import { tell } from '../../host/streams.ts';
import { type JudgeOptions, withJudging, withTests } from './judge-options.ts';
import { readInput } from './loading.ts';
import { type RunLimits, type SourceOptions, single, wholeNumber, withInput, withRunLimits } from './options.ts';

export interface SliceArguments extends RunLimits, JudgeOptions {
  readonly line?: string;
  readonly var?: string;
  readonly forward?: boolean;
  readonly executable?: boolean;
  readonly deps?: SliceQuery['deps'];
  readonly depth?: number;
  readonly thin?: boolean;
  readonly from?: string;
  readonly dynamic?: boolean;
  readonly input?: string;
  readonly occurrence?: number;
  readonly relevant?: boolean;
  readonly dice?: boolean;
  readonly emit?: boolean;
}

const DYNAMIC_ONLY = ['occurrence', 'relevant', 'dice'] as const;
const CHOICES = [
  'line',
  'var',
  'forward',
  'executable',
  'deps',
  'depth',
  'thin',
  'from',
  'dynamic',
  ...DYNAMIC_ONLY,
] as const;

function parseKinds(text: string): SliceQuery['deps'] {
  if (text === 'data' || text === 'control' || text === 'both') return text;
  throw new UsageError(`--deps is data, control or both, not '${text}'`);
}

export function withSliceOptions<Options>(yargs: Argv<Options>): Argv<Options & SliceArguments> {
  const statically = yargs
    .option('line', { ...single('line', String), describe: 'the statement to start from: NUMBER or FILE:NUMBER' })
    .option('var', { ...single('var', String), describe: 'only this variable, element or field of it' })
    .option('forward', { type: 'boolean', describe: 'what it affects, rather than what affects it' })
    .option('executable', { type: 'boolean', describe: 'add all that the slice needs to run alone' })
    .option('deps', { ...single('deps', parseKinds), describe: 'the dependences to follow: data, control or both' })
    .option('depth', { ...wholeNumber('depth'), describe: 'follow them through at most this many statements' })
    .option('thin', { type: 'boolean', describe: 'only the statements that compute or copy the value' })
    .option('from', { ...single('from', String), describe: 'only the statements through which this line affects it' })
    .option('dynamic', { type: 'boolean', describe: 'only what happened in one run' });
  const ofRun = withRunLimits(withInput(statically))
    .option('occurrence', { ...wholeNumber('occurrence', 1), describe: 'which execution of the line, counted from 1' })
    .option('relevant', { type: 'boolean', describe: 'add the tests whose other branch could have changed a value' })
    .option('dice', { type: 'boolean', describe: 'leave out the lines that the passing --tests also used' });
  return withJudging(withTests(ofRun));
}

export function asksForSlice(args: SliceArguments): boolean {
  return CHOICES.some((name) => args[name] !== undefined);
}

async function passingTestsOf(args: SliceArguments & SourceOptions): Promise<DynamicSliceQuery['dice']> {
  if (!args.dice) return undefined;
  const { loadJudging, readTests } = await import('./judging.ts');
  const { settings, host, folder } = loadJudging(args);
  return folder && { settings, host, tests: readTests(folder) };
}

export async function sliceFor(program: Program, args: SliceArguments & SourceOptions): Promise<Slice> {
  const { line, forward, executable, emit, deps, depth, thin, from, dynamic, occurrence, relevant, maxSteps } = args;
  if (line === undefined) throw new UsageError('a slice needs --line, the statement to start from');
  const misplaced = DYNAMIC_ONLY.find((name) => args[name]);
  if (misplaced && !dynamic) throw new UsageError(`--${misplaced} needs --dynamic: it is about one run`);
  if (args.dice && (executable || emit)) throw refusalToRun('--dice');
  if (args.dice && args.tests === undefined)
    throw new UsageError('--dice needs --tests, the folder to compare this run with');
  if (!args.dice && args.tests !== undefined)
    throw new UsageError('--tests is for --dice, which compares this run with them');
  const query = { line, variable: args.var, forward, executable, standalone: emit, deps, depth, thin, from };
  if (!dynamic) return slice(program, query);
  // A static slice does not wait for the interpreter to load.
  const { dynamicSlice } = await import('../../api/dynamic-slice.ts');
  const { nodeWorld } = await import('../../host/world.ts');
  const run = { input: readInput(args.input), inputFile: args.inputFile, occurrence, relevant, maxSteps };
  const found = complete(
    dynamicSlice(program, { ...query, ...run, dice: await passingTestsOf(args) }, nodeWorld([args.file])),
  );
  for (const warning of found.warnings) tell(warning);
  return found;
}

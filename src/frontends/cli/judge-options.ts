/** The options that say how a run is judged. */

import type { Argv } from 'yargs';
import { UsageError } from '../../base/errors.ts';
import { oneOf, single, wholeNumber } from './options.ts';

export type ToolRole = 'reference' | 'checker' | 'generator' | 'valid';

/** Each tool is a Pascal file, or a command. */
export type ToolOptions = { readonly [Role in ToolRole as Role | `${Role}Command`]?: string };

export interface JudgeOptions extends ToolOptions {
  readonly tests?: string;
  readonly compare?: 'lines' | 'tokens';
  readonly tolerance?: number;
  readonly inputFile?: string;
  readonly outputFile?: string;
  /** In megabytes. */
  readonly maxMemory?: number;
}

function parseTolerance(text: string): number {
  const tolerance = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isFinite(tolerance) && tolerance >= 0) return tolerance;
  throw new UsageError(`--tolerance takes a number from 0 up, such as 0.001 or 1e-6, not '${text}'`);
}

export function withTool<Options>(yargs: Argv<Options>, role: ToolRole, purpose: string): Argv<Options & ToolOptions> {
  const command = `${role}-command`;
  return yargs
    .option(role, { ...single(role, String), describe: `a Pascal program that ${purpose}` })
    .option(command, { ...single(command, String), describe: 'the same, as a command', conflicts: role }) as Argv<
    Options & ToolOptions
  >;
}

export function withTests<Options>(yargs: Argv<Options>): Argv<Options & { readonly tests?: string }> {
  return yargs.option('tests', { ...single('tests', String), describe: 'a folder of inputs and their right outputs' });
}

export function withInputFile<Options>(yargs: Argv<Options>): Argv<Options & { readonly inputFile?: string }> {
  const describe = "the name of the program's own file that the input stands for";
  return yargs.option('input-file', { ...single('input-file', String), describe });
}

export function withJudging<Options>(yargs: Argv<Options>): Argv<Options & JudgeOptions> {
  const referenced = withTool(yargs, 'reference', 'prints the right output');
  return withInputFile(withTool(referenced, 'checker', 'accepts an output, given the input, output and answer files'))
    .option('output-file', {
      ...single('output-file', String),
      describe: "the name of the program's own file that holds its answer",
    })
    .option('compare', { ...oneOf('compare', ['lines', 'tokens'] as const), describe: 'lines (the default) or tokens' })
    .option('tolerance', {
      ...single('tolerance', parseTolerance),
      describe: 'how far a number may be off, absolutely or relatively',
    })
    .option('max-memory', {
      ...wholeNumber('max-memory', 1),
      describe: 'the megabytes that the run of a test may touch',
    });
}

export function withValidator<Options>(yargs: Argv<Options>): Argv<Options & ToolOptions> {
  return withTool(yargs, 'valid', 'reads an input, and exits with 0 if it is legal');
}

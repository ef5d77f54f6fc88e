/** The options that several subcommands share. */

import type { Argv } from 'yargs';
import { UsageError } from '../../base/errors.ts';
import { MODES, type Mode } from '../../base/source.ts';

const LARGEST_STACK = 1024;
const ENGINES = ['auto', 'tree'] as const;

export interface SourceOptions {
  readonly file: string;
  readonly mode?: Mode;
  readonly encoding?: string;
  readonly unitPath?: readonly string[];
  readonly includePath?: readonly string[];
  readonly define?: readonly string[];
  /** The words after `--`. */
  readonly '--'?: readonly (string | number)[];
}

export interface RunLimits {
  readonly maxSteps?: number;
  /** In megabytes. */
  readonly stack?: number;
  readonly engine?: (typeof ENGINES)[number];
}

export interface PredicateOptions {
  readonly detect?: readonly string[];
  readonly predicates?: readonly string[];
}

/** An option that takes one value. yargs would make an array of it if it were given twice. */
export function single<Value>(name: string, parse: (text: string) => Value) {
  return {
    type: 'string',
    requiresArg: true,
    coerce: (given: string | string[]): Value => {
      if (Array.isArray(given)) throw new UsageError(`--${name} is given more than once`);
      return parse(given);
    },
  } as const;
}

/** An option that may be given many times, with one value each. */
export const REPEATED = { type: 'string', array: true, nargs: 1 } as const;

export function wholeNumber(name: string, least = 0) {
  return single(name, (text) => {
    const number = text.trim() === '' ? Number.NaN : Number(text.replaceAll('_', ''));
    if (Number.isSafeInteger(number) && number >= least) return number;
    throw new UsageError(`--${name} takes a whole number from ${least} up, not '${text}'`);
  });
}

export function oneOf<Choice extends string>(name: string, choices: readonly Choice[]) {
  return single(name, (text) => {
    const choice = choices.find((it) => it === text.toLowerCase());
    if (choice === undefined) throw new UsageError(`--${name} is one of ${choices.join(', ')}, not '${text}'`);
    return choice;
  });
}

export function withSource<Options>(yargs: Argv<Options>): Argv<Options & SourceOptions> {
  return yargs
    .positional('file', { type: 'string', describe: 'the Pascal program, or a Lazarus project (.lpi)' })
    .option('mode', {
      ...oneOf('mode', MODES),
      defaultDescription: 'fpc; objfpc for .lpr, delphi for .dpr',
      describe: `the dialect: ${MODES.join(', ')}`,
    })
    .option('unit-path', { ...REPEATED, describe: "a folder of units; fpc's -FuDIR" })
    .option('include-path', { ...REPEATED, describe: "a folder of includes; fpc's -FiDIR" })
    .option('define', { ...REPEATED, describe: "a symbol for {$ifdef}; fpc's -dNAME" })
    .option('encoding', {
      ...single('encoding', String),
      describe: 'how to show the source, such as cp1251; by default it is guessed',
    }) as Argv<Options & SourceOptions>;
}

const FPC_OPTIONS: Readonly<Record<string, string>> = { Fu: 'unit-path', Fi: 'include-path', d: 'define', M: 'mode' };

/** Writes fpc's `-FuDIR`, `-FiDIR`, `-dNAME` and `-MMODE` as pdbg's own options. */
export function withoutFpcOptions(words: readonly string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.flatMap((word, at) => {
    const [, flag, value] = (at < end && /^-(Fu|Fi|d|M)(.+)/.exec(word)) || [];
    return flag ? value.split(';').map((one) => `--${FPC_OPTIONS[flag]}=${one}`) : word;
  });
}

/** What `paramstr` gives: the program's name, and then its own arguments. */
export function parametersOf(options: SourceOptions): string[] {
  return [options.file, ...(options['--'] ?? []).map(String)];
}

function megabytesOfStack(text: string): number {
  const megabytes = Number(text);
  if (megabytes > 0 && megabytes <= LARGEST_STACK) return megabytes;
  throw new UsageError(`--stack takes a number of megabytes, above 0 and up to ${LARGEST_STACK}, not '${text}'`);
}

export function withRunLimits<Options>(yargs: Argv<Options>): Argv<Options & RunLimits> {
  return yargs
    .option('max-steps', { ...wholeNumber('max-steps'), describe: 'stop the run after this many steps' })
    .option('engine', {
      ...oneOf('engine', ENGINES),
      defaultDescription: 'auto',
      describe: 'tree runs the tree walker alone; auto also compiles hot code',
    })
    .option('stack', {
      ...single('stack', megabytesOfStack),
      describe: "fail with error 202 where Free Pascal's build would overflow a stack of this many MB",
    });
}

export function withInput<Options>(yargs: Argv<Options>): Argv<Options & { readonly input?: string }> {
  return yargs.option('input', { ...single('input', String), describe: "a file with the program's input" });
}

export function withPredicates<Options>(yargs: Argv<Options>): Argv<Options & PredicateOptions> {
  return yargs
    .option('detect', { ...REPEATED, describe: 'a predicate, such as "zenka n > 0 at 12"' })
    .option('predicates', { ...REPEATED, describe: 'a file of predicates, one a line' });
}

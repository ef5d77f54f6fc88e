/** The command line: picks the subcommand, and turns each kind of failure into a message and an exit code. */

import yargs, { type ArgumentsCamelCase, type Argv } from 'yargs';
import { version } from '../../package.json';
import { UsageError } from '../syntax/diagnostic.ts';
import { subcommand as debug } from './debug.ts';
import { reportFailure } from './failure.ts';
import { print } from './streams.ts';
import type { Subcommand } from './subcommand.ts';
import { SUBCOMMANDS } from './subcommands.ts';

const HELP_WIDTH = 100;

function newParser(): Argv {
  return yargs()
    .scriptName('pdbg')
    .locale('en')
    .parserConfiguration({ 'dot-notation': false, 'parse-positional-numbers': false })
    .strict()
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH));
}

function complaint({ message }: Error, words: readonly string[]): UsageError {
  const cause = message.startsWith('Not enough non-option') ? 'name a Pascal file' : message;
  const asked = SUBCOMMANDS.find(({ name }) => words.includes(name));
  return new UsageError(`${cause}; see pdbg ${asked ? `${asked.name} ` : ''}--help`);
}

/** What the words ask for, ready to be done. */
async function parse(words: readonly string[]): Promise<() => number | Promise<number>> {
  let action = (): number | Promise<number> => 0;
  const parser = newParser();
  const offer = (usage: string, summary: string, subcommand?: Subcommand): void => {
    const choose = (args: ArgumentsCamelCase): void => {
      if (subcommand) action = () => subcommand.run(args);
    };
    parser.command(usage, summary, (inner) => subcommand?.options(inner), choose);
  };
  offer('$0 <file>', 'debug a Pascal program', debug);
  for (const { name, summary, load } of SUBCOMMANDS) {
    offer(`${name} <file>`, summary, words.includes(name) ? (await load()).subcommand : undefined);
  }
  parser.completion('completion', 'print a script that completes pdbg in bash or zsh');
  await parser.parseAsync(words, {}, (error: Error | undefined, _: unknown, output: string) => {
    if (error) throw complaint(error, words);
    if (output !== '') print(`${output}\n`);
  });
  return action;
}

process.on('uncaughtException', (error) => process.exit(reportFailure(error)));
try {
  const action = await parse(process.argv.slice(2));
  process.exitCode = await action();
} catch (error) {
  process.exitCode = reportFailure(error);
}

/** The command line: picks the subcommand, and turns each kind of failure into a message and an exit code. */

import { isMainThread } from 'node:worker_threads';
import yargs, { type ArgumentsCamelCase, type Argv } from 'yargs';
import { version } from '../../../package.json';
import { UsageError } from '../../base/errors.ts';
import { nearestName } from '../../base/text/nearest.ts';
import { isTerminal, print } from '../../host/streams.ts';
import { subcommand as debug } from './debug.ts';
import { EXIT, reportFailure } from './failure.ts';
import { withoutFpcOptions } from './options.ts';
import type { Subcommand } from './subcommand.ts';
import { SUBCOMMANDS } from './subcommands.ts';

const HELP_WIDTH = 100;
const NAMES = SUBCOMMANDS.map(({ name }) => name);

type Action = () => number | Promise<number>;
type Chooser = (action: Action) => void;

/** Where yargs would offer options for a word that is not one, no offer lets the shell complete a file's name. */
function complete(word: string, _: unknown, filter: CompletionFilter, done: (offers: string[]) => void): void {
  filter((_error, offers = []) => {
    done(
      offers.filter((offer) => offer.startsWith(word) && offer.startsWith('-') === word.startsWith('-') && word !== ''),
    );
  });
}

type CompletionFilter = (onCompleted: (error: Error | null, offers: string[] | undefined) => void) => void;

function newParser(): Argv {
  return yargs()
    .scriptName('pdbg')
    .locale('en')
    .parserConfiguration({ 'dot-notation': false, 'parse-positional-numbers': false, 'populate--': true })
    .strict()
    .version(version)
    .alias('help', 'h')
    .wrap(Math.min(HELP_WIDTH, (isTerminal(1) && process.stdout.columns) || HELP_WIDTH));
}

function complaint({ message }: Error, words: readonly string[]): UsageError {
  const asked = NAMES.find((name) => name === words[0]);
  const meant = asked === undefined && words.length > 1 ? nearestName(words[0], NAMES) : undefined;
  if (meant) return new UsageError(`there is no subcommand ${words[0]}; did you mean ${meant}?`);
  const cause = message.startsWith('Not enough non-option') ? 'name a Pascal file' : message;
  return new UsageError(`${cause}; see pdbg ${asked ? `${asked} ` : ''}--help`);
}

/** A subcommand that comes first gets a parser of its own, since yargs lays out its help on every run of any other. */
async function parserFor(words: readonly string[], choose: Chooser): Promise<[Argv, readonly string[]]> {
  const parser = newParser();
  const offer = (usage: string, summary: string, subcommand?: Subcommand): void => {
    const handler = (args: ArgumentsCamelCase): void => subcommand && choose(() => subcommand.run(args));
    parser.command(usage.trim(), summary, (inner) => subcommand?.options(inner), handler);
  };
  const first = SUBCOMMANDS.find(({ name }) => name === words[0]);
  if (first) {
    offer(`$0 ${first.operands ?? '<file>'}`, first.summary, (await first.load()).subcommand);
    return [parser.scriptName(`pdbg ${first.name}`), words.slice(1)];
  }
  offer('$0 <file>', 'debug a Pascal program', debug);
  for (const { name, operands = '<file>', summary, load } of SUBCOMMANDS) {
    offer(`${name} ${operands}`, summary, words.includes(name) ? (await load()).subcommand : undefined);
  }
  // The command that `completion` would add by itself loses to the default one.
  parser.completion('complete-word', false, complete);
  parser.command('completion', 'print a script that completes pdbg in bash or zsh', {}, () => {
    parser.showCompletionScript();
  });
  return [parser, words];
}

/** What the words ask for, ready to be done. */
async function parse(words: readonly string[]): Promise<Action> {
  let action: Action = () => EXIT.success;
  const [parser, rest] = await parserFor(words, (chosen) => {
    action = chosen;
  });
  await parser.parseAsync(rest, {}, (error: Error | undefined, _: unknown, output: string) => {
    if (error) throw complaint(error, words);
    if (output !== '') print(`${output}\n`);
  });
  return action;
}

async function main(): Promise<void> {
  process.on('uncaughtException', (error) => process.exit(reportFailure(error)));
  try {
    const action = await parse(withoutFpcOptions(process.argv.slice(2)));
    process.exitCode = await action();
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
  // Node would otherwise take the heap apart before it ends.
  process.once('beforeExit', () => process.exit());
}

// The worker threads of `pdbg test` run this same bundle.
await (isMainThread ? main() : import('./test-run/worker.ts'));

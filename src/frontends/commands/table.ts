/** The one table of commands. Dispatch, completion, `help` and the reference in the manual all come from it. */

import { UsageError } from '../../base/errors.ts';
import { nearestName } from '../../base/text/nearest.ts';
import type { Work } from '../../base/work.ts';
import { type Command, type CommandContext, inGroup, wholeNumber } from './command.ts';
import { tabulate } from './formatting.ts';
import { CHANGE_COMMANDS } from './groups/changing.ts';
import { PREDICATE_COMMANDS } from './groups/detecting.ts';
import { PICTURE_COMMANDS } from './groups/drawing.ts';
import { CAUSE_COMMANDS } from './groups/explaining.ts';
import { LOOK_COMMANDS } from './groups/looking.ts';
import { REVERSE_COMMANDS, RUN_COMMANDS } from './groups/running.ts';
import { SLICE_COMMANDS } from './groups/slicing.ts';
import { STOP_COMMANDS } from './groups/stopping.ts';
import { TEST_COMMANDS } from './groups/testing.ts';
import { RELEASED_COMMANDS } from './released.ts';
import type { Reply } from './reply.ts';

const REPLACEABLE = ['break', 'break-change', 'detect', 'watch'];

export function synopsisOf({ name, usage }: Command): string {
  return usage ? `${name} ${usage}` : name;
}

function help(_: CommandContext, topic: string): Reply {
  if (topic !== '') {
    const command = commandNamed(topic);
    const aliases = command.aliases ? ` (also ${command.aliases.join(', ')})` : '';
    return { text: `${synopsisOf(command)}: ${command.summary}${aliases}` };
  }
  const namesIn = (group: string): string[] => COMMANDS.filter((it) => it.group === group).map(({ name }) => name);
  const rows = [...new Set(COMMANDS.map(({ group }) => group))].map((group) => [group, namesIn(group).join(' ')]);
  return { text: `${tabulate(rows)}\nSay "help COMMAND" for one of them.` };
}

/** The old item goes only once the new one has been accepted. */
function* replace(context: CommandContext, argument: string): Work<Reply> {
  const [first, line] = splitFirstWord(argument);
  const id = wholeNumber(first, 'an ID');
  context.session.stops.require([id]);
  if (line === '' || !REPLACEABLE.includes(commandNamed(splitFirstWord(line)[0]).name)) {
    throw new UsageError(`after the ID comes one of these commands: ${REPLACEABLE.join(', ')}`);
  }
  const reply = yield* dispatch(context, line);
  if (reply.id !== id) context.session.stops.remove([id]);
  return reply;
}

/** Those that are about other commands. */
const OTHER_COMMANDS: readonly Command[] = inGroup('Other', [
  { name: 'replace', usage: 'ID COMMAND', summary: 'edit a breakpoint, predicate or watch', run: replace },
  { name: 'help', aliases: ['h', '?'], usage: '[COMMAND]', summary: 'list the commands, or explain one', run: help },
  { name: 'quit', aliases: ['q', 'exit'], summary: 'leave', run: () => ({ text: '', quit: true }) },
]);

export const COMMANDS: readonly Command[] = [
  ...RUN_COMMANDS,
  ...REVERSE_COMMANDS,
  ...STOP_COMMANDS,
  ...PREDICATE_COMMANDS,
  ...LOOK_COMMANDS,
  ...PICTURE_COMMANDS,
  ...CAUSE_COMMANDS,
  ...TEST_COMMANDS,
  ...SLICE_COMMANDS,
  ...CHANGE_COMMANDS,
  ...OTHER_COMMANDS,
];

export function splitFirstWord(line: string): [word: string, rest: string] {
  const [, word, rest] = /^\s*([a-z][\w-]*|\S*)(.*)$/is.exec(line) as RegExpExecArray;
  return [word, rest.trim()];
}

/** By its name, a short form, or a beginning that no other name has, or had at some release. */
export function findCommand(word: string): Command | undefined {
  const key = word.toLowerCase();
  const starting = COMMANDS.filter(({ name }) => name.startsWith(key));
  const exact = COMMANDS.find(({ name, aliases }) => name === key || aliases?.includes(key));
  const released = RELEASED_COMMANDS.map((names) => starting.filter(({ name }) => names.includes(name)));
  return exact ?? [...released, starting].find(({ length }) => length === 1)?.[0];
}

function commandNamed(word: string): Command {
  const command = findCommand(word);
  if (command) return command;
  const names = COMMANDS.map(({ name }) => name);
  const starting = names.filter((name) => name.startsWith(word.toLowerCase()));
  if (starting.length > 1) throw new UsageError(`"${word}" could be ${starting.join(', ')}`);
  const nearest = nearestName(word, names);
  throw new UsageError(`there is no command "${word}"; ${nearest ? `did you mean '${nearest}'?` : 'try help'}`);
}

export function* dispatch(context: CommandContext, line: string): Work<Reply> {
  const [word, argument] = splitFirstWord(line);
  if (word === '') return { text: '' };
  const command = commandNamed(word);
  const { name, usage } = command;
  if (argument !== '' && usage === undefined) throw new UsageError(`${name} takes nothing after it`);
  if (argument === '' && usage !== undefined && !usage.startsWith('[')) {
    throw new UsageError(`${name} needs more: ${synopsisOf(command)}`);
  }
  const result = command.run(context, argument);
  return 'text' in result ? result : yield* result;
}

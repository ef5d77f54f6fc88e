/** Completes a command line: the command's name, and then its own words, routines, and the variables in scope. */

import type { Command, CommandContext } from './command.ts';
import { COMMANDS, findCommand, splitFirstWord } from './table.ts';

const COMMAND_NAMES = COMMANDS.map(({ name }) => name);

/** After `a[i].` or `p^.`, the fields. */
function fieldsAfter({ session, frame }: CommandContext, head: string): string[] {
  const whole = /([\w.^]|\[[^\]]*\])+(?=\.$)/.exec(head)?.[0] ?? '';
  return session.values.children(whole, 0, 200, frame).flatMap(({ name }) => (/^\w+$/.test(name) ? name : []));
}

function wordsFor(context: CommandContext, { name, usage = '', words = [] }: Command, head: string): readonly string[] {
  if (name === 'help') return COMMAND_NAMES;
  if (head.endsWith('.')) return fieldsAfter(context, head);
  const isFirst = splitFirstWord(head)[1] === '';
  if (usage.includes('ROUTINE') && isFirst) return context.session.sources.routines();
  if (!/EXPR|VAR|PREDICATE|NAME/.test(usage)) return words;
  return [...context.session.values.names(context.frame), ...words];
}

/** Each candidate is the whole line, with its last word completed. */
export function completions(context: CommandContext, line: string): string[] {
  const isName = /^\s*\S*$/.test(line);
  const stem = (isName ? /\S*$/ : /((?<=\s)--?[\w-]*|(?<=help\s+)[\w-]+|\w*)$/).exec(line)?.[0] ?? '';
  const head = line.slice(0, line.length - stem.length);
  const command = findCommand(splitFirstWord(line)[0]);
  const words = isName ? COMMAND_NAMES : command ? wordsFor(context, command, head) : [];
  const matching = words.filter((word) => word.toLowerCase().startsWith(stem.toLowerCase()));
  return [...new Set(matching)].map((word) => head + word);
}

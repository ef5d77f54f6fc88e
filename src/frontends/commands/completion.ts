/** Completes a command line: the command's name, and then its own words, routines, and the variables in scope. */

import type { Debugger } from '../../debugger/debugger.ts';
import type { Command } from './command.ts';
import { COMMANDS, findCommand, splitFirstWord } from './table.ts';

const COMMAND_NAMES = COMMANDS.map(({ name }) => name);

/** After `a[i].` or `p^.`, the fields. */
function fieldsAfter({ inspector }: Debugger, head: string): string[] {
  const whole = /([\w.^]|\[[^\]]*\])+(?=\.$)/.exec(head)?.[0] ?? '';
  return inspector.children(whole, 0, 200).flatMap(({ name }) => (/^\w+$/.test(name) ? name : []));
}

function wordsFor(session: Debugger, { name, usage = '', words = [] }: Command, head: string): readonly string[] {
  if (name === 'help') return COMMAND_NAMES;
  if (head.endsWith('.')) return fieldsAfter(session, head);
  const isFirst = splitFirstWord(head)[1] === '';
  if (usage.includes('ROUTINE') && isFirst) return session.target.source.graphs.map(({ routine }) => routine.name);
  if (!/EXPR|VAR|PREDICATE|NAME/.test(usage)) return words;
  const variables = session.stack.evaluationScope().scope.visibleVariables();
  return [...variables.map((variable) => variable.name), ...words];
}

/** Each candidate is the whole line, with its last word completed. */
export function completions(session: Debugger, line: string): string[] {
  const isName = /^\s*\S*$/.test(line);
  const stem = (isName ? /\S*$/ : /((?<=\s)--?[\w-]*|(?<=help\s+)[\w-]+|\w*)$/).exec(line)?.[0] ?? '';
  const head = line.slice(0, line.length - stem.length);
  const command = findCommand(splitFirstWord(line)[0]);
  const words = isName ? COMMAND_NAMES : command ? wordsFor(session, command, head) : [];
  const matching = words.filter((word) => word.toLowerCase().startsWith(stem.toLowerCase()));
  return [...new Set(matching)].map((word) => head + word);
}

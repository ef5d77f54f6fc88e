/** All that the user can do, by key or by command, and finding it by its name. */

import type { Command } from '../../commands/command.ts';
import { isScoped, KEYS, type KeyBinding } from '../../commands/keys.ts';
import { COMMANDS } from '../../commands/table.ts';

export type HelpEntry = { readonly binding: KeyBinding } | { readonly command: Command };

function nameOf(entry: HelpEntry): string {
  if ('command' in entry) return entry.command.name;
  const { does } = entry.binding;
  return 'command' in does ? does.command : does.action;
}

function wordsOf(entry: HelpEntry): string[] {
  const about =
    'command' in entry ? [entry.command.summary, ...(entry.command.aliases ?? [])] : [entry.binding.description];
  return [nameOf(entry), ...about].join(' ').toLowerCase().split(/\W+/);
}

/** Those in which each word of the query starts a word. What starts with the query comes first. */
export function findEntries(query: string): HelpEntry[] {
  const stems = query.toLowerCase().split(/\W+/).filter(Boolean);
  const keyed = KEYS.flatMap(({ does }) => ('command' in does ? does.command : []));
  const entries: HelpEntry[] = [
    ...KEYS.filter((binding) => !isScoped(binding)).map((binding) => ({ binding })),
    ...COMMANDS.filter(({ name }) => !keyed.includes(name)).map((command) => ({ command })),
    ...KEYS.filter(isScoped).map((binding) => ({ binding })),
  ];
  const name = stems.join('-');
  const rank = (entry: HelpEntry): number => {
    if ('binding' in entry && isScoped(entry.binding)) return 4;
    if (nameOf(entry) === name) return 0;
    if ('binding' in entry && entry.binding.description.startsWith(query.toLowerCase())) return 1;
    return nameOf(entry).startsWith(name) ? 2 : 3;
  };
  return entries
    .filter((entry) => stems.every((stem) => wordsOf(entry).some((word) => word.startsWith(stem))))
    .sort((one, other) => rank(one) - rank(other));
}

// docs/commands.md is made from the tables of commands and keys. After changing one: npx vitest run reference -u
import { expect, test } from 'vitest';
import { KEYS } from '../../src/frontends/commands/keys.ts';
import { COMMANDS, synopsisOf } from '../../src/frontends/commands/table.ts';

const code = (text) => `\`${text.replaceAll('|', '\\|')}\``;

function sections(items, heading, row) {
  return [...new Set(items.map(({ group }) => group))].flatMap((group) => [
    `### ${group}`,
    '',
    `| ${heading.join(' | ')} |`,
    `|${heading.map(() => '---').join('|')}|`,
    ...items.filter((item) => item.group === group).map((item) => `| ${row(item).join(' | ')} |`),
    '',
  ]);
}

function reference() {
  return [
    '<!-- Made from the tables in src/frontends/commands. To refresh it: npx vitest run reference -u -->',
    '# Commands and keys',
    '',
    'Type a command after `:` on the screen, or give it to `--batch` with `-x`. Any beginning of its name that no other',
    'command shares will do. `LINE` is a number or `FILE:NUMBER`, and `EXPR` is Pascal, with the names that are in scope.',
    '[Debugging](debugging.md) explains what the commands mean.',
    '',
    '## Commands',
    '',
    ...sections(COMMANDS, ['Command', 'Short', 'Does'], (command) => [
      code(synopsisOf(command)),
      (command.aliases ?? []).map(code).join(' '),
      command.summary,
    ]),
    '## Keys',
    '',
    ...sections(KEYS, ['Key', 'Does'], ({ keys, description, does }) => [
      keys.map(code).join(' '),
      'command' in does ? `${description} (${code(does.command)})` : description,
    ]),
  ].join('\n');
}

test('the reference in the manual is up to date', async () => {
  await expect(reference()).toMatchFileSnapshot('../../docs/commands.md');
});

test('no name or short form belongs to two commands', () => {
  const names = COMMANDS.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names).toEqual([...new Set(names)]);
});

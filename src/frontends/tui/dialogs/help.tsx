/** The help: the keys that matter just now, and every action and command by its name. */

import { Box } from 'ink';
import { type ReactNode, useState } from 'react';
import { ESSENTIAL_KEYS, isScoped, type KeyBinding, keysOf } from '../../commands/keys.ts';
import { Menu, type MenuItem } from '../components/menu.tsx';
import { Panel } from '../components/panel.tsx';
import { useKeys, useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row } from '../ink/row.tsx';
import { Styled } from '../ink/styled.tsx';
import { bindingsOf, keyNames, keysThatMatter } from '../key-hints.ts';
import { askForCommand } from '../prompts.tsx';
import { characterOf } from '../terminal/events.ts';
import { span } from '../text/line.ts';
import type { Workbench } from '../workbench.ts';
import { findEntries, type HelpEntry } from './help-entries.ts';
import { Reference } from './reference.tsx';

const KEYS_SHOWN = 14;
const COLUMN_WIDTH = 39;
const KEY_WIDTH = 7;
const NAME_WIDTH = 18;

/** `q` still quits, and `j` and `k` start no action's name. */
const STARTS_SEARCH = /^[a-ilmnopr-z]$/i;

function firstKeys(bench: Workbench): KeyBinding[] {
  const scope = bench.keyHandlers.get(bench.focus)?.scope;
  const keys = [...(scope ? keysOf(scope) : []), ...keysThatMatter(bench), ...bindingsOf(ESSENTIAL_KEYS)];
  return keys.filter(({ keys: [key] }, at) => keys.findIndex((it) => it.keys[0] === key) === at).slice(0, KEYS_SHOWN);
}

function FirstPage({ onSearch }: { onSearch(query: string): void }): ReactNode {
  const bench = useWorkbench();
  const { width, height } = useSlot();
  const columns = Math.min(Math.floor(width / COLUMN_WIDTH), 3);
  const keys = useSession(() => firstKeys(bench)).slice(0, columns * (height - 1));
  const showAll = (): void => bench.open(<Reference />, { whole: true });
  useKeys({
    scope: 'In the help',
    actions: { 'page-down': showAll, 'cursor-down': showAll, help: () => bench.closeDialog() },
    type(key): boolean {
      if (STARTS_SEARCH.test(key)) onSearch(key);
      return STARTS_SEARCH.test(key);
    },
  });
  return (
    <Panel title="Help: the keys that matter here">
      <Box flexDirection="column" flexWrap="wrap" height={Math.ceil(keys.length / columns)}>
        {keys.map((binding, index) => (
          <Row key={index} width={Math.floor(width / columns)}>
            <Styled as="accent">{`  ${keyNames(binding, 1).padEnd(KEY_WIDTH)}`}</Styled>
            {binding.description}
          </Row>
        ))}
      </Box>
      <Row>
        <Styled as="strong">{'  Type what you want to do'}</Styled>
        <Styled as="dim">, such as tree, memory or back, to find its key.</Styled>
      </Row>
    </Panel>
  );
}

function itemFor(bench: Workbench, entry: HelpEntry): MenuItem {
  const item = (name: string, text: string, act: () => unknown): MenuItem => ({
    label: [span(name.padEnd(NAME_WIDTH), 'accent'), span(text)],
    choose(): unknown {
      bench.closeDialog();
      return act();
    },
  });
  if ('command' in entry) {
    const { name, usage, summary } = entry.command;
    return item(`:${name}`, summary, () => (usage ? askForCommand(bench, `${name} `) : bench.execute(name)));
  }
  const { binding } = entry;
  const names = keyNames(binding, 2);
  if (!isScoped(binding)) return item(names, binding.description, () => bench.scheduler.pressNext(binding.keys[0]));
  const where = `${binding.group}: ${binding.description}`;
  return item(names, where, () => bench.say(`${where}, with ${names}.`));
}

export function HelpDialog(): ReactNode {
  const bench = useWorkbench();
  const [query, setQuery] = useState('');
  const selection = useState(0);
  if (query === '') return <FirstPage onSearch={setQuery} />;
  const edit = (key: string): boolean => {
    const character = key === '?' ? undefined : characterOf(key);
    const edited = character ? query + character : { Backspace: query.slice(0, -1), 'Ctrl-U': '' }[key];
    if (edited === undefined) return false;
    setQuery(edited);
    selection[1](0);
    return true;
  };
  const items = findEntries(query).map((entry) => itemFor(bench, entry));
  return (
    <Menu
      title={`Help: ${query}▏`}
      scope="In what the help has found"
      advice={items.length === 0 ? 'No key or command has those words. Backspace rubs out.' : undefined}
      items={items}
      selection={selection}
      actions={() => ({ help: () => bench.closeDialog() })}
      type={edit}
    />
  );
}

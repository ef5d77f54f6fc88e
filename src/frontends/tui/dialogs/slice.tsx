/** The slice dialog. Each setting is in plain words first, with the papers' term after it. */

import { type ReactNode, useState } from 'react';
import type { SliceSettings } from '../../../api/views.ts';
import { Menu } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { span } from '../text/line.ts';

type Choice = readonly [words: string, term: string, settings: Partial<SliceSettings>];

interface Setting {
  readonly label: string;
  choices(settings: SliceSettings): readonly Choice[];
}

const WORDS_WIDTH = 52;
const DEPTHS = [1, 2, 3, 5, 10];

const SETTINGS: readonly Setting[] = [
  {
    label: 'Mark',
    choices: () => [
      ['the lines that affect it', 'backward', { forward: false }],
      ['the lines that it affects', 'forward', { forward: true, relevant: false }],
    ],
  },
  {
    label: 'On',
    choices: ({ forward }) => [
      ['any run', 'static', { dynamic: false, relevant: false }],
      ['this run', 'dynamic', { dynamic: true, relevant: false }],
      ...(forward
        ? []
        : [['this run, and tests that kept a write from it', 'relevant', { dynamic: true, relevant: true }] as const]),
    ],
  },
  {
    label: 'Keep',
    choices: () => [
      ['only those lines', 'closure', { executable: false }],
      ['also what they need to run alone', 'executable', { executable: true, deps: 'both', depth: undefined }],
    ],
  },
  {
    label: 'Through',
    choices: () => [
      ['values and conditions', 'both', { deps: 'both' }],
      ['values only', 'data', { deps: 'data', executable: false }],
      ['conditions only', 'control', { deps: 'control', executable: false }],
    ],
  },
  {
    label: 'How far',
    choices: () => [
      ['all the way', 'any depth', { depth: undefined }],
      ...DEPTHS.map(
        (depth): Choice => [`${depth} link${depth > 1 ? 's' : ''}`, `depth ${depth}`, { depth, executable: false }],
      ),
    ],
  },
];

function valueSetting(variables: readonly string[]): Setting {
  return {
    label: 'Value',
    choices: ({ variable }) => [
      ...[...new Set([...variables, ...(variable ? [variable] : [])])].map(
        (name): Choice => [name, '', { variable: name }],
      ),
      ['the whole statement', '', { variable: undefined }],
    ],
  };
}

function indexIn(choices: readonly Choice[], settings: SliceSettings): number {
  const holds = ([key, value]: [string, unknown]): boolean => settings[key as keyof SliceSettings] === value;
  return choices.findIndex((choice) => Object.entries(choice[2]).every(holds));
}

const USUAL: SliceSettings = { forward: false, dynamic: false, relevant: false, executable: false, deps: 'both' };

export function SliceDialog({ subject }: { readonly subject?: string }): ReactNode {
  const bench = useWorkbench();
  const { cursor } = bench;
  const variables = useSession(() => [...new Set(cursor.mentions().map(({ expression }) => expression))]);
  const variable = subject ?? (variables.length === 1 ? variables[0] : undefined);
  const [settings, setSettings] = useState<SliceSettings>({ ...USUAL, variable });

  const apply = async (): Promise<void> => {
    const line = bench.cursorAtPosition ? undefined : cursor.place;
    const deps = settings.deps === 'both' ? undefined : settings.deps;
    const slice = await bench.request(({ slices }, frame) => slices.shade({ ...settings, deps, line, frame }));
    if (slice) bench.showLine(cursor.place);
  };
  const askVariable = (): void =>
    bench.ask({
      label: 'Variable',
      complete: bench.completer('print'),
      submit: (text) => setSettings({ ...settings, variable: text.trim() || undefined }),
    });
  const items = [valueSetting(variables), ...SETTINGS].map((setting) => {
    const choices = setting.choices(settings);
    const index = indexIn(choices, settings);
    const [words, term] = choices[index];
    return {
      label: [span(setting.label.padEnd(9), 'dim'), span(`‹ ${words} ›`.padEnd(WORDS_WIDTH)), span(` ${term}`, 'dim')],
      choose: apply,
      turn: (by: number) => setSettings({ ...settings, ...choices[(index + by + choices.length) % choices.length][2] }),
    };
  });

  return (
    <Menu
      title={`Slice at ${bench.nameOf(cursor.place)}: which lines matter to a value?`}
      scope="In the slice dialog"
      items={items}
      actions={(chosen) => ({
        'previous-variable': () => chosen?.turn(-1),
        'next-variable': () => chosen?.turn(1),
        change: askVariable,
      })}
    />
  );
}

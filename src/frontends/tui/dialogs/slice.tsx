/** The slice dialog. Each setting is in plain words first, with the papers' term after it. */

import { type ReactNode, useState } from 'react';
import type { SliceSettings } from '../../../api/views.ts';
import { Menu } from '../components/menu.tsx';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { span } from '../text/line.ts';
import { offerOutline } from './slice-guides.tsx';

type Choice = readonly [words: string, term: string, settings: Partial<SliceSettings>];

interface Setting {
  readonly label: string;
  choices(settings: SliceSettings, hasTests: boolean): readonly Choice[];
}

const WORDS_WIDTH = 52;
const DEPTHS = [1, 2, 3, 5, 10];

/** A slice that runs leaves nothing out. */
const WHOLE = { deps: 'both', depth: undefined, thin: false, dice: false, from: undefined } as const;

const SETTINGS: readonly Setting[] = [
  {
    label: 'Mark',
    choices: () => [
      ['the lines that affect it', 'backward', { forward: false }],
      ['the lines that it affects', 'forward', { forward: true, relevant: false, from: undefined }],
    ],
  },
  {
    label: 'On',
    choices: ({ forward, thin, from }, hasTests): Choice[] => {
      const plain = { dynamic: true, relevant: false, dice: false };
      const relevant: Choice = [
        'this run, and tests that kept a write from it',
        'relevant',
        { ...plain, relevant: true },
      ];
      const dice: Choice = [
        'this run, less what the passing tests used',
        'dice',
        { ...plain, dice: true, executable: false },
      ];
      return [
        ['any run', 'static', { ...plain, dynamic: false }],
        ['this run', 'dynamic', plain],
        ...(forward || thin || from !== undefined ? [] : [relevant]),
        ...(hasTests ? [dice] : []),
      ];
    },
  },
  {
    label: 'Keep',
    choices: () => [
      ['only those lines', 'closure', { executable: false }],
      ['also what they need to run alone', 'executable', { executable: true, ...WHOLE }],
    ],
  },
  {
    label: 'Through',
    choices: () => [
      ['values and conditions', 'both', { deps: 'both', thin: false }],
      ['values only', 'data', { deps: 'data', thin: false, executable: false }],
      ['conditions only', 'control', { deps: 'control', thin: false, executable: false }],
      [
        'only what computes or copies the value',
        'thin',
        { deps: 'both', thin: true, executable: false, relevant: false },
      ],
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

function sourceSetting(line: string | undefined): Setting {
  const anywhere: Choice = ['anywhere', '', { from: undefined }];
  const chop = { from: line, forward: false, relevant: false, executable: false };
  return {
    label: 'From',
    choices: () => (line === undefined ? [anywhere] : [anywhere, [`line ${line} only`, 'chop', chop]]),
  };
}

function indexIn(choices: readonly Choice[], settings: SliceSettings): number {
  const holds = ([key, value]: [string, unknown]): boolean => settings[key as keyof SliceSettings] === value;
  return choices.findIndex((choice) => Object.entries(choice[2]).every(holds));
}

const USUAL: SliceSettings = { forward: false, dynamic: false, relevant: false, executable: false, ...WHOLE };

export function SliceDialog({ subject }: { readonly subject?: string }): ReactNode {
  const bench = useWorkbench();
  const { cursor } = bench;
  const variables = useSession(() => [...new Set(cursor.mentions().map(({ expression }) => expression))]);
  const variable = subject ?? (variables.length === 1 ? variables[0] : undefined);
  const [settings, setSettings] = useState<SliceSettings>({ ...USUAL, variable });
  const [source, setSource] = useState<string>();
  const hasTests = useSession(({ tests }) => tests.view().names.length > 0);

  const apply = async (): Promise<void> => {
    const line = bench.cursorAtPosition ? undefined : cursor.place;
    const deps = settings.deps === 'both' ? undefined : settings.deps;
    const slice = await bench.request(({ slices }, frame) => slices.shade({ ...settings, deps, line, frame }));
    if (!slice) return;
    bench.showLine(cursor.place);
    offerOutline(bench);
  };
  const askVariable = (): void =>
    bench.ask({
      label: 'Variable',
      complete: bench.completer('print'),
      submit: (text) => setSettings({ ...settings, variable: text.trim() || undefined }),
    });
  const askSource = (): void =>
    bench.ask({
      label: 'From line',
      hint: 'Only the lines through which that one affects the value are marked.',
      submit(text): void {
        const line = text.trim() || undefined;
        setSource(line);
        setSettings({ ...settings, ...sourceSetting(line).choices(settings, hasTests).at(-1)?.[2] });
      },
    });
  const sourceRow = sourceSetting(source);
  const items = [valueSetting(variables), ...SETTINGS, sourceRow].map((setting) => {
    const choices = setting.choices(settings, hasTests);
    const index = indexIn(choices, settings);
    const [words, term] = choices[index];
    return {
      label: [span(setting.label.padEnd(9), 'dim'), span(`‹ ${words} ›`.padEnd(WORDS_WIDTH)), span(` ${term}`, 'dim')],
      choose: apply,
      change: setting === sourceRow ? askSource : askVariable,
      turn(by: number): void {
        if (setting === sourceRow && source === undefined) askSource();
        else setSettings({ ...settings, ...choices[(index + by + choices.length) % choices.length][2] });
      },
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
        change: () => chosen?.change(),
      })}
    />
  );
}

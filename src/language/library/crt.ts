/** The `crt` unit. What is stored in `TextAttr` directly takes effect at the next call that uses colours. */

import type { Effects, Reference } from './builtin.ts';
import { constants, consulting, type Declared, declaration, having, pure, routine } from './declare.ts';
import { assign } from './files.ts';
import type { Rectangle, Screen } from './io.ts';
import type { Machine } from './machine.ts';
import { TAKES_INTEGERS } from './traits.ts';
import { load, store, storeEach } from './variables.ts';

const COLOURS = `Black Blue Green Cyan Red Magenta Brown LightGray
  DarkGray LightBlue LightGreen LightCyan LightRed LightMagenta Yellow White`.split(/\s+/);

const DRAWS: Effects = { writes: ['screen'] };
const LOOKS: Effects = { reads: ['screen'] };
const ATTRIBUTE = ['TextAttr'];
const WINDOW_VARIABLES = ['WindMin', 'WindMax', 'WindMinX', 'WindMinY', 'WindMaxX', 'WindMaxY'];
const WHOLE_SCREEN: Rectangle = { left: 1, top: 1, right: 255, bottom: 255 };

function recolouring(heading: string, change: (attribute: number, colour: number) => number): Declared {
  const run = (machine: Machine, ...args: (number | Reference)[]): void => {
    const variable = args.at(-1) as Reference;
    const attribute = change(load(machine, variable), args[0] as number);
    store(machine, variable, attribute);
    machine.io.screen.setColours(attribute);
  };
  return routine(heading, DRAWS, run, ATTRIBUTE);
}

/** What is erased takes the present background. */
function erasing(name: string, erase: (screen: Screen) => void): Declared {
  const run = (machine: Machine, attribute: Reference): void => {
    machine.io.screen.setColours(load(machine, attribute));
    erase(machine.io.screen);
  };
  return consulting(ATTRIBUTE, routine(`procedure ${name}`, DRAWS, run));
}

function setWindow(machine: Machine, window: Rectangle, variables: readonly Reference[]): void {
  machine.io.screen.setWindow(window);
  const { left, top, right, bottom } = machine.io.screen.window;
  const packed = (x: number, y: number): number => (y - 1) * 256 + x - 1;
  storeEach(machine, variables, [packed(left, top), packed(right, bottom), left, top, right, bottom]);
}

export const crt = (): Declared[] => [
  ...constants(Object.fromEntries(COLOURS.map((name, number) => [name, number]))),
  ...constants({ Blink: 128, BW40: 0, CO40: 1, BW80: 2, CO80: 3, Mono: 7, C40: 1, C80: 3, Font8x8: 256 }),
  ...constants({ ScreenWidth: 80, ScreenHeight: 25 }),
  ...[
    'type TCrtCoord = 1..255;',
    'var TextAttr: byte = 7;',
    'var LastMode: word = 3;',
    'var WindMin: word = 0;',
    'var WindMax: word = $184F;',
    'var WindMinX: longword = 1;',
    'var WindMinY: longword = 1;',
    'var WindMaxX: longword = 80;',
    'var WindMaxY: longword = 25;',
    ...['CheckBreak', 'CheckEOF', 'CheckSnow', 'DirectVideo'].map((name) => `var ${name}: boolean;`),
  ].map(declaration),

  recolouring(
    'procedure TextColor(colour: byte)',
    (old, colour) => (old & 0x70) | (colour & 15) | (colour > 15 ? 128 : 0),
  ),
  recolouring('procedure TextBackground(colour: byte)', (old, colour) => (old & 0x8f) | ((colour & 7) << 4)),
  recolouring('procedure HighVideo', (old) => old | 8),
  recolouring('procedure LowVideo', (old) => old & ~8),
  recolouring('procedure NormVideo', () => 7),
  erasing('ClrScr', (screen) => screen.clear()),
  erasing('ClrEol', (screen) => screen.clearToLineEnd()),
  erasing('InsLine', (screen) => screen.insertLine()),
  erasing('DelLine', (screen) => screen.deleteLine()),
  having(
    { leeway: ['smallPositive'] },
    routine('procedure GotoXY|GotoXY32(x, y: longint)', DRAWS, ({ io }, x: number, y: number) =>
      io.screen.moveTo(x, y),
    ),
  ),
  routine('function WhereX|WhereX32: byte', LOOKS, ({ io }) => io.screen.column & 255),
  routine('function WhereY|WhereY32: byte', LOOKS, ({ io }) => io.screen.row & 255),
  routine(
    'procedure Window|Window32(left, top, right, bottom: byte)',
    { ...DRAWS, ...LOOKS },
    (machine, left: number, top: number, right: number, bottom: number, ...variables: Reference[]) =>
      setWindow(machine, { left, top, right, bottom }, variables),
    WINDOW_VARIABLES,
  ),
  routine(
    'procedure TextMode(mode: word)',
    DRAWS,
    (machine, _, ...variables: Reference[]) => {
      setWindow(machine, WHOLE_SCREEN, variables);
      machine.io.screen.clear();
    },
    WINDOW_VARIABLES,
  ),
  routine('procedure CursorOn|CursorBig', DRAWS, ({ io }) => io.screen.showCursor(true)),
  routine('procedure CursorOff', DRAWS, ({ io }) => io.screen.showCursor(false)),

  having(
    { usesKeyboard: true },
    routine('function ReadKey: char', { reads: ['input'], writes: ['input'] }, ({ io }) => io.readKey()),
  ),
  having(
    { usesKeyboard: true },
    routine('function KeyPressed: boolean', { reads: ['input'], writes: ['input'] }, ({ io }) => io.keyPressed()),
  ),
  having(
    TAKES_INTEGERS,
    routine('procedure Delay(milliseconds: longword)', { writes: ['clock'] }, ({ io }, time: number) => io.delay(time)),
  ),
  having(
    { fileOperation: 'assign' },
    routine(
      'procedure AssignCrt(var f: text)',
      { file: 'open' },
      (machine, file: Reference) => void assign(machine, file, ''),
    ),
  ),
  // As in Free Pascal on Linux, there is no speaker.
  pure('procedure Sound(hertz: word)', () => {}),
  pure('procedure NoSound', () => {}),
];

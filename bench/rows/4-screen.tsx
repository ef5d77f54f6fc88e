// The screen's first frame, and the time from a key to its frame. Both pdbg and its peer are processes whose pipes
// claim to be a terminal of 120×40, so no terminal's own speed is in the figures.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Box, render, Text, useInput } from 'ink';
import { type ReactNode, useState } from 'react';
import { bareNode, median, printRatio, projectPath, scratchFolder, secondsOf } from '../harness.ts';

const [COLUMNS, ROWS] = [120, 40];
const STARTS = 9;
const KEYS = 200;
/** Ink and pdbg both end a frame by ending a synchronised update. */
const FRAME_END = '\x1b[?2026l';
const AS_TERMINAL = `Object.assign(process.stdin, { isTTY: true, setRawMode() { return this; } });
Object.assign(process.stdout, { isTTY: true, columns: ${COLUMNS}, rows: ${ROWS} });`;

/** The peer: a full screen of plain text, which scrolls at each key. */
function BareFrame(): ReactNode {
  const [top, setTop] = useState(0);
  useInput(() => setTop(top + 1));
  const rows = Array.from({ length: ROWS - 1 }, (_, row) => `line ${top + row} `.repeat(COLUMNS).slice(0, COLUMNS));
  return (
    <Box flexDirection="column">
      {rows.map((text) => (
        <Text key={text}>{text}</Text>
      ))}
    </Box>
  );
}

/** Routines of ten lines, and a loop over an array of a million elements. */
function programOf(lines: number): string {
  const routine = (index: number): string => `procedure mix${index}(var value: longint; salt: longint);
var round: integer;
begin
  for round := 1 to 3 do
    if odd(value + salt) then
      value := (value * 3 + ${index}) mod 1000 { keeps it small }
    else
      value := value div 2 + salt
end;
`;
  const indexes = Array.from({ length: Math.floor(lines / 11) }, (_, index) => index);
  return `var a: array[1..1000000] of longint; i: longint;
${indexes.map(routine).join('\n')}
begin
  for i := 1 to 1000000 do begin
${indexes.map((index) => `    mix${index}(a[i], i);`).join('\n')}
  end
end.`;
}

const folder = scratchFolder();

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

interface Screen {
  /** Each gives the seconds until the next frame is complete. */
  readonly opened: Promise<number>;
  press(keys: string): Promise<number>;
  close(): void;
}

function open(args: readonly string[]): Screen {
  const { CI: _, ...inherited } = process.env;
  const env = { ...inherited, XDG_STATE_HOME: folder, COLORFGBG: '15;0' };
  const preload = saved('as-terminal.cjs', AS_TERMINAL);
  let drawn = (): void => {};
  const nextFrame = (start = performance.now()): Promise<number> =>
    new Promise((resolve) => {
      drawn = () => resolve((performance.now() - start) / 1000);
    });
  const opened = nextFrame();
  const child = spawn(process.execPath, ['--require', preload, ...args], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  child.stdout.on('data', (chunk) => chunk.includes(FRAME_END) && drawn());
  const press = (keys: string): Promise<number> => {
    const frame = nextFrame();
    child.stdin.write(keys);
    return frame;
  };
  return { opened, press, close: () => child.kill('SIGKILL') };
}

async function firstFrame(measure: string, file: string, most: number): Promise<void> {
  const [own, peer]: number[][] = [[], []];
  for (let round = 0; round < STARTS; round++) {
    const screen = open([projectPath('bin/pdbg.js'), file]);
    own.push(await screen.opened);
    screen.close();
    await sleep(100);
    peer.push(secondsOf(bareNode));
  }
  printRatio(measure, median(own), '`node -e 0`', median(peer), most);
}

/** The median seconds for each screen's key. They take turns, with a pause as between a person's keys. */
async function keyTimes(...turns: (readonly [Screen, string])[]): Promise<number[]> {
  const times = turns.map((): number[] => []);
  for (let round = 0; round < KEYS; round++) {
    for (const [index, [screen, key]] of turns.entries()) {
      times[index].push(await screen.press(key));
      await sleep(5);
    }
  }
  return times.map(median);
}

async function keyToFrame(measure: string, file: string, withStepBack: boolean): Promise<void> {
  const [screen, bare] = [open([projectPath('bin/pdbg.js'), file]), open([process.argv[1], 'bare'])];
  await Promise.all([screen.opened, bare.opened]);
  await screen.press(':goto 1000000\r\t\r\t\t\t\t');
  await sleep(3000);
  const [step, peer] = await keyTimes([screen, 's'], [bare, 's']);
  printRatio(measure, step, 'a bare Ink frame', peer, 1.5);
  if (withStepBack) {
    const [back] = await keyTimes([screen, 'S'], [bare, 's']);
    printRatio('One step back, repeated, on screen', back, 'a step forward', step, 2);
  }
  screen.close();
  bare.close();
}

if (process.argv[2] === 'bare') render(<BareFrame />, { maxFps: 1000 });
else {
  const [small, large] = [saved('small.pas', programOf(50)), saved('large.pas', programOf(5000))];
  await firstFrame('First frame', small, 8);
  await firstFrame('First frame, 5,000 lines', large, 16);
  await keyToFrame('Key to frame at 120×40', small, false);
  await keyToFrame('Key to frame, 5,000 lines and a million elements', large, true);
}

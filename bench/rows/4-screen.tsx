// The screen's first frame, and the time from a key to its frame, and its memory. Both pdbg and its peer are processes whose pipes
// claim to be a terminal of 120×40, so no terminal's own speed is in the figures.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Box, render, Text, useInput } from 'ink';
import { type ReactNode, useState } from 'react';
import { bareNode, median, printRatio, printRow, projectPath, scratchFolder, secondsOf } from '../harness.ts';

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

/** A list of a million nodes, which is then walked and changed. */
const MILLION_NODES = `type Link = ^Node; Node = record key: longint; next: Link end;
var head, cur: Link; i: longint;
begin
  for i := 1000000 downto 1 do begin new(cur); cur^.key := i; cur^.next := head; head := cur end;
  while cur <> nil do begin
    cur^.key := cur^.key * 3;
    cur := cur^.next
  end
end.`;

/** It answers each line on descriptor 3 with the bytes that are alive after a collection. */
const REPORTS_MEMORY = `const channel = new (require('node:net').Socket)({ fd: 3 });
channel.on('data', () => {
  gc();
  const { heapUsed, external } = process.memoryUsage();
  channel.write(String(heapUsed + external));
});`;

const folder = scratchFolder();

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

interface Screen {
  /** Each gives the seconds until the next frame is complete. */
  readonly opened: Promise<number>;
  press(keys: string): Promise<number>;
  liveBytes(): Promise<number>;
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
  const child = spawn(process.execPath, ['--require', preload, ...args], {
    env,
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
  });
  const [stdin, stdout, , channel] = child.stdio as Duplex[];
  stdout.on('data', (chunk) => chunk.includes(FRAME_END) && drawn());
  const press = (keys: string): Promise<number> => {
    const frame = nextFrame();
    stdin.write(keys);
    return frame;
  };
  const liveBytes = async (): Promise<number> => {
    channel.write('\n');
    return Number(await once(channel, 'data'));
  };
  return { opened, press, liveBytes, close: () => child.kill('SIGKILL') };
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

async function keyToFrame(measure: string, file: string, keys: string, withStepBack = false): Promise<void> {
  const [screen, bare] = [open([projectPath('bin/pdbg.js'), file]), open([process.argv[1], 'bare'])];
  await Promise.all([screen.opened, bare.opened]);
  await screen.press(keys);
  await sleep(5000);
  const [step, peer] = await keyTimes([screen, 's'], [bare, 's']);
  printRatio(measure, step, 'a bare Ink frame', peer, 1.5);
  if (withStepBack) {
    const [back] = await keyTimes([screen, 'S'], [bare, 's']);
    printRatio('One step back, repeated, on screen', back, 'a step forward', step, 2);
  }
  screen.close();
  bare.close();
}

/** Each step shows a number that has not been shown before, which is what a cache of texts would keep. */
async function memoryOverKeys(file: string, keys: string): Promise<void> {
  const screen = open([
    '--expose-gc',
    '--require',
    saved('memory.cjs', REPORTS_MEMORY),
    projectPath('bin/pdbg.js'),
    file,
  ]);
  await screen.opened;
  await screen.press(keys);
  const megabytesAfter = async (count: number): Promise<number> => {
    for (let key = 0; key < count; key++) await screen.press('s');
    return (await screen.liveBytes()) / 2 ** 20;
  };
  const [early, late] = [await megabytesAfter(1000), await megabytesAfter(10_000)];
  screen.close();
  const ratio = late / early;
  const peer = `before them: ${early.toFixed(1)} MB`;
  printRow(
    'Live memory after 10,000 keys',
    `${late.toFixed(1)} MB`,
    peer,
    `${ratio.toFixed(2)}×`,
    '≤ 1.1×',
    ratio <= 1.1,
  );
}

if (process.argv[2] === 'bare') render(<BareFrame />, { maxFps: 1000 });
else {
  const [small, large] = [saved('small.pas', programOf(50)), saved('large.pas', programOf(5000))];
  await firstFrame('First frame', small, 8);
  await firstFrame('First frame, 5,000 lines', large, 16);
  const withArrayOpen = ':goto 1000000\r\tG\r\t\t\t\t';
  await keyToFrame('Key to frame at 120×40', small, withArrayOpen);
  await keyToFrame('Key to frame, 5,000 lines and a million elements', large, withArrayOpen, true);
  await keyToFrame(
    'Key to frame, with a picture of a million nodes',
    saved('list.pas', MILLION_NODES),
    ':goto 6000000\rd',
  );
  await memoryOverKeys(saved('short.pas', MILLION_NODES.replace('1000000', '10000')), ':until 6\rd');
}

// The time of specialising beside a static slice's, and how it grows with the program, from the start of the command to its end.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdbg, printRatio, scratchFolder, sideBySide } from '../harness.ts';

const GLOBALS = 40;

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);
const global = (index: number) => `g${index % GLOBALS}`;
const HEADING = [`var ${numbers(GLOBALS).map(global).join(', ')}, i, option: longint;`];
const READING = ['begin', '  readln(option);', ...numbers(GLOBALS / 2).map((n) => `  readln(${global(2 * n)});`)];

/** Each has a decided test, a loop that is worth unrolling, one that is not, and a call of an earlier one. */
function routines(lines: number): string[] {
  const count = Math.round(lines / 15);
  const routine = (n: number) => [
    `procedure p${n}(var a: longint; b: longint);`,
    'var k, t: longint;',
    'begin',
    `  t := ${global(n)} + b;`,
    '  if option = 1 then',
    `    writeln('p${n}: ', t)`,
    '  else',
    `    ${global(7 * n + 3)} := t mod 100;`,
    '  for k := 1 to option do',
    '    if k = 1 then t := t + a else t := t div 2;',
    '  for k := 1 to 50 do t := (t + k) mod 1000;',
    n > 0 ? `  if t > 50 then p${n >> 1}(${global(3 * n)}, option);` : '',
    '  a := a + t',
    'end;',
  ];
  const calls = numbers(count).map((n) => `  p${n}(g0, ${n % 3});`);
  return [...HEADING, ...numbers(count).flatMap(routine), ...READING, ...calls];
}

/** The variables grow with the lines. */
function oneBlock(lines: number): string[] {
  const count = lines / 8;
  const stretch = (n: number) => [
    `  v${n} := option + ${n};`,
    `  if v${n} mod 3 = 0 then`,
    `    ${global(7 * n + 3)} := ${global(n + 1)} + v${n}`,
    `  else if ${global(n)} > v${n} then`,
    `    writeln(${global(n + 5)});`,
    '  for i := 1 to option do',
    `    g0 := (g0 + ${global(3 * n)}) mod 1000;`,
  ];
  return [
    ...HEADING,
    ...numbers(count).map((n) => `  v${n}: longint;`),
    ...READING,
    ...numbers(count).flatMap(stretch),
  ];
}

const folder = scratchFolder();

function commands(shape: (lines: number) => string[], size: number): { specialize(): void; slice(): void } {
  const lines = [...shape(size), '  writeln(g0)', 'end.'];
  const path = join(folder, `${shape.name}${size}.pas`);
  writeFileSync(path, lines.join('\n'));
  return {
    specialize: () => assert.doesNotMatch(pdbg(['specialize', path, '--fix', 'option=2']), /option/),
    slice: () => pdbg(['slice', path, '--line', `${lines.length - 1}`, '--json']),
  };
}

for (const [name, shape] of [
  ['many routines', routines],
  ['one block', oneBlock],
] as const) {
  const [short, long] = [commands(shape, 1000), commands(shape, 10_000)];
  const [slice, small, large] = sideBySide([long.slice, short.specialize, long.specialize], 3);
  printRatio(`Specialising 10,000 lines, ${name}`, large, 'a static slice', slice, 3);
  printRatio('The same, beside a tenth of the lines', large, '1,000 lines', small, 15);
}

// The time of `pdbg check` beside a static slice's, and how it grows with the program, from the start of the command to its end.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdbg, printRatio, scratchFolder, sideBySide } from '../harness.ts';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Variables grow with the lines, as they do in real programs. */
function heading(count: number): string[] {
  return ['var i, j: longint; table: array[0..99] of longint;', ...numbers(count).map((n) => `  g${n}: longint;`)];
}

/** Each routine calls two earlier ones, so the chains of calls grow exponentially. */
function routines(lines: number): string[] {
  const count = Math.round(lines / 14);
  const routine = (n: number) => [
    `procedure p${n}(var a: longint; b: longint);`,
    'var k, t: longint;',
    'begin',
    `  t := g${n} + b;`,
    '  for k := 0 to 9 do',
    '    if table[k] > t then',
    `      g${(7 * n + 3) % count} := t mod 100`,
    '    else',
    '      table[k] := a;',
    n > 0 ? `  if b > 0 then p${n - 1}(t, b - 1);` : '',
    n > 0 ? `  if t > 50 then p${n >> 1}(a, 0);` : '',
    '  a := a + t',
    'end;',
  ];
  return [...heading(count), ...numbers(count).flatMap(routine), 'begin', `  readln(i, j); p${count - 1}(i, j);`];
}

function oneBlock(lines: number): string[] {
  const count = Math.round(lines / 8);
  const stretch = (n: number) => [
    `  readln(g${n});`,
    `  for i := 1 to g${n} do begin`,
    '    j := i;',
    '    while (j > 0) and (table[j] < table[j - 1]) do',
    '      dec(j);',
    `    g${(7 * n + 3) % count} := table[j] + i`,
    '  end;',
  ];
  return [...heading(count), 'begin', ...numbers(count).flatMap(stretch)];
}

const folder = scratchFolder();

function commands(shape: (lines: number) => string[], size: number): { check(): void; slice(): void } {
  const lines = [...shape(size), '  writeln(table[5])', 'end.'];
  const path = join(folder, `${shape.name}${size}.pas`);
  writeFileSync(path, lines.join('\n'));
  return {
    check: () => assert.ok(Number(/^index +(\d+)/m.exec(pdbg(['check', path]))?.[1]) > size / 10),
    slice: () => pdbg(['slice', path, '--line', `${lines.length - 1}`, '--json']),
  };
}

for (const [name, shape] of [
  ['many routines', routines],
  ['one block', oneBlock],
] as const) {
  const [short, long] = [commands(shape, 2000), commands(shape, 20_000)];
  const [slice, small, large] = sideBySide([short.slice, short.check, long.check], 3);
  printRatio(`\`pdbg check\` of 2,000 lines, ${name}`, small, 'a static slice', slice, 3);
  printRatio('The same of 20,000 lines', large, '2,000 lines', small, 15);
}

// How the time of `pdbg check` grows with the program, from the start of the command to its end.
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

function checker(shape: (lines: number) => string[], size: number): () => void {
  const path = join(folder, `${shape.name}${size}.pas`);
  writeFileSync(path, [...shape(size), 'end.'].join('\n'));
  return () => assert.ok(Number(/^index +(\d+)/m.exec(pdbg(['check', path]))?.[1]) > size / 10);
}

for (const [name, shape] of [
  ['many routines', routines],
  ['one block', oneBlock],
] as const) {
  const [small, large] = sideBySide([checker(shape, 2000), checker(shape, 20_000)], 3);
  printRatio(`\`pdbg check\` of 20,000 lines, ${name}`, large, '2,000 lines', small, 15);
}

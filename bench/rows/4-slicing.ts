// How the time of a static slice grows with the program, from the start of the command to its end.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bareNode, pdbg, printRatio, scratchFolder, sideBySide } from '../harness.ts';
import { manyRoutines, oneBlock } from '../long-programs.ts';

const folder = scratchFolder();

function slicer(shape: (lines: number) => string[], size: number): () => void {
  const lines = [...shape(size), '  writeln(g0)', 'end.'];
  const path = join(folder, `${shape.name}${size}.pas`);
  writeFileSync(path, lines.join('\n'));
  return () => {
    const slice = JSON.parse(pdbg(['slice', path, '--line', `${lines.length - 1}`, '--json']));
    assert.ok(slice.lines.length > size / 3);
  };
}

for (const [name, shape] of [
  ['many routines', manyRoutines],
  ['one block', oneBlock],
] as const) {
  const [node, small, large] = sideBySide([bareNode, slicer(shape, 5000), slicer(shape, 50_000)]);
  printRatio(`A static slice in 5,000 lines, ${name}`, small, '`node -e 0`', node, 25);
  printRatio(`The same in 50,000 lines`, large, '5,000 lines', small, 15);
}

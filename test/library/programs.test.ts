// Each program in programs/ exercises one family of routines. Beside it is what Free Pascal's build of it prints.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { run } from '../support/run.ts';

const folder = new URL('programs/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'latin1');

describe.each(readdirSync(folder).filter((name) => name.endsWith('.pas')))('%s', (name) => {
  const expected = read(name.replace('.pas', '.out'));

  test('prints what is expected', () => {
    const { output, failure } = run(read(name));
    expect({ output, failure }).toEqual({ output: expected, failure: undefined });
  });

  test.runIf(hasFpc)('prints the same under fpc', () => {
    expect(runWithFpc(read(name)).stdout).toBe(expected);
  });
});

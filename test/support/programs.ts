// Tests for a folder in which each NAME.pas has a NAME.out: pdbg prints that, and so does fpc where it is installed.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasFpc, runWithFpc } from './fpc.ts';
import { run } from './run.ts';

export function describePrograms(folder: URL) {
  const read = (name: string) => readFileSync(new URL(name, folder), 'latin1');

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
}

import { describe, expect, it } from 'vitest';
import { specialize } from '../../src/analysis/specialize/specialize.ts';
import { complete } from '../../src/base/work.ts';
import { compile as compileSources, recompile } from '../../src/language/flow/compile.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { compile } from '../support/compile.ts';
import { run } from '../support/run.ts';

// The name of one include is part of the other's, and the unit has no {$mode} while the program has.
const files = {
  'tables.pas': 'unit tables; interface const {$I data.inc} {$I a.inc} size = sizeof(integer); implementation end.',
  'data.inc': 'first = 1;',
  'a.inc': 'second = 2;',
};
const source = '{$mode tp} uses tables; begin if true then writeln(first, second, size, sizeof(integer)) end.';
const original = () => compile(source, { files, mode: 'objfpc' });

describe('a source set', () => {
  it('compiles to the same program after it is copied, as it is for a worker', () => {
    expect(run(compileSources(structuredClone(original().sources))).output).toBe('1242\n');
  });

  it('takes edits in an include of a unit, and is itself unchanged', () => {
    const { sources } = original();
    const edits = [
      { path: 'a.inc', start: 9, end: 10, text: '77' },
      { path: 'a.inc', start: 10, end: 10, text: ' + 1' },
    ];
    expect(run(recompile(sources, edits)).output).toBe('17842\n');
    expect(run(compileSources(sources)).output).toBe('1242\n');
  });

  it('parses only the files that an edit reaches', () => {
    const { sources, parsed } = original();
    const same = (path) =>
      recompile(sources, [{ path, start: 0, end: 0, text: ' ' }]).checked.parsed.map((it, at) => it === parsed[at]);
    expect(same('main.pas')).toEqual([false, true]);
    expect(same('data.inc')).toEqual([true, false]);
  });

  it('gives a residual program the very includes of the original', () => {
    const residual = complete(specialize(lower(original()), []));
    expect(residual.setbacks).toEqual([]);
    expect(residual.program.checked.sources.main.text).not.toContain('if true');
    expect(run(residual.program).output).toBe('1242\n');
  });
});

import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../scripts/api-examples.js';
import { root } from '../../scripts/set-up.js';
import { compile, memoryHost, runCase, slice, UsageError } from '../../src/api/index.ts';

/** Runs a module that imports the built package by its name. */
const runModule = (code: string, flags: string[] = []) =>
  execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', code], {
    cwd: root,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });

test("the manual's examples print what it says", () => {
  expect(EXAMPLES).toHaveLength(2);
  for (const { code, output } of EXAMPLES) expect(runModule(code)).toBe(output);
});

test('importing and using it sets no global, and no V8 flag', () => {
  const code = `import v8 from 'node:v8';
    const state = () => JSON.stringify([Object.getOwnPropertyNames(globalThis), process.eventNames(), v8.cachedDataVersionTag()]);
    const before = state();
    const { compile, runCase } = await import('pdbg');
    const { program } = compile('var i, n: longint; begin for i := 1 to 300000 do n := n xor i; write(n) end.');
    const { output } = runCase(program);
    const isSame = state() === before;
    console.log(output, isSame);`;
  expect(runModule(code)).toBe('300000 true\n');
});

describe('a host', () => {
  const READER =
    "uses Names; var f: text; s: string; begin assign(f, Name); reset(f); readln(f, s); write('<', s, '>') end.";
  const naming = (name: string) => `unit Names; interface const Name = '${name}'; implementation end.`;

  test('gives units and data files', () => {
    const host = memoryHost({ 'src/names.pas': naming('data.txt'), 'data.txt': 'né\n' });
    const { program } = compile(READER, { path: 'src/main.pas', host });
    expect(runCase(program, {}, { host })).toMatchObject({ verdict: 'passed', output: '<né>' });
  });

  test('is all that a program sees', () => {
    const files = memoryHost({ 'names.pas': naming('../../package.json') });
    const asked: string[] = [];
    const host = { ...files, read: (path: string) => asked.push(path) && files.read(path) };
    const { program } = compile(READER, { host });
    expect(runCase(program, { expected: '' }, { host }).verdict).not.toBe('passed');
    expect(asked.filter((path) => /^[./]./.test(path))).toEqual([]);
    expect(compile(READER).problems[0]).toMatchObject({
      file: 'main.pas',
      line: 1,
      message: expect.stringMatching(/Names/),
    });
  });
});

test('a dynamic slice has only what ran, and a wrong line is refused', () => {
  const { program } = compile('var n, m: integer;\nbegin read(n);\nif n > 0 then\nm := 1 else\nm := 2;\nwrite(m) end.');
  expect(slice(program, { line: 6, run: { input: '5' } }).lines).toEqual([2, 3, 4, 6]);
  expect(() => slice(program, { line: 1 })).toThrow(UsageError);
});

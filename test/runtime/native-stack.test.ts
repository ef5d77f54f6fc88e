import { describe, expect, test } from 'vitest';
import { sourceFile } from '../../src/base/text/encoding.ts';
import { load } from '../../src/language/flow/compile.ts';
import { nativeFrameSize } from '../../src/runtime/native-stack.ts';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { run } from '../support/run.ts';

const compiled = (source, stack) =>
  load(sourceFile('main.pas', source), { list: () => undefined, read: () => undefined }, { stack });

// Each routine calls itself once, and fpc's build prints how far apart the two frames are.
describe.each([
  ['procedure p(k: longint);', 'p(0)', 32],
  ['procedure p(k: longint); var i, j, l: longint;', 'p(0)', 48],
  ['procedure p(k: longint); var i: longint;', 'for i := 1 to k do p(0)', 48],
  ['function p(k: longint): longint;', 'p := p(0) + 1', 48],
  ['function p(k: longint): longint;', 'p := p(0) + p(2 - k - k - k)', 48],
  ['function p(k: longint): shortstring;', "p := p(0) + 'a'", 304],
  ['procedure p(k: longint; b: big);', 'p(0, b)', 4048, ', g'],
  ['procedure p(k: longint; const b: big);', 'p(0, b)', 48, ', g'],
  ['procedure p(k: longint; s: shortstring);', "p(0, s + 'a')", 560, ", ''"],
  ['procedure p(k: longint; s: ansistring);', 'p(0, s)', 144, ", ''"],
])('%s %s', (heading, statement, bytes, more = '') => {
  const source = `type big = array[1..1000] of longint; var g: big; last: pointer;
    ${heading} begin if k = 1 then begin last := @k; ${statement} end else if k = 0 then write(last - pointer(@k)) end;
    begin p(1${more}) end.`;

  test(`takes ${bytes} bytes`, () => {
    expect(nativeFrameSize(compiled(source).graphs.find(({ routine }) => routine.name === 'p'))).toBe(bytes);
  });

  test.runIf(hasFpc)('and as many under fpc', () => expect(runWithFpc(source).stdout).toBe(String(bytes)));
});

const descent = (depth) =>
  `procedure down(n: longint); begin if n > 1 then down(n - 1) end; begin down(${depth}); down(${depth}); write('done') end.`;

test.each(['tree', 'eager'])('passing 8 MB earns one notice, and the run goes on: %s', (engine) => {
  expect(run(descent(262_144), { engine }).notices).toEqual([]);
  expect(run(descent(262_145), { engine })).toMatchObject({
    output: 'done',
    notices: [{ kind: 'stack', message: expect.stringMatching(/262145 deep.*32 bytes.*stack of 8 MB/) }],
  });
});

test('a stack whose size is given overflows with error 202', () => {
  expect([32_768, 32_769].map((depth) => run(compiled(descent(depth), 1)).exitCode)).toEqual([0, 202]);
});

test('one large local array is enough', () => {
  const { notices } = run('procedure p; var a: array[1..3000000] of longint; begin a[1] := 1 end; begin p end.');
  expect(notices).toMatchObject([{ message: expect.stringContaining('the variables of p take 11.44 MB') }]);
});

import { expect, test } from 'vitest';
import { profile } from '../../src/api/profile.ts';
import { complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';
import { memoryWorld } from '../support/world.ts';
import { programOf } from './support.ts';

const DECLARATIONS = 'var i, j, n, head, tail: longint; b: byte; x: real; q: array[0..999999] of longint;';

test.each([
  ['slow', 'nested fors', 'begin for i := 1 to 100000 do\nfor j := 1 to 1000 do {#here}\nn := j end.'],
  ['slow', 'a while that counts up', 'begin n := 1000000000;\nwhile i < n do {#here}\ninc(i) end.'],
  ['slow', 'a while that will land on its bound', 'begin\nwhile i <> 100000000 do {#here}\ninc(i, 2) end.'],
  ['slow', 'a real that grows', 'begin\nrepeat inc(i); x := x + 1 / i\nuntil x > 100 {#here}\nend.'],
  ['slow', 'a queue', 'begin\nwhile head <= tail do {#here}\nbegin n := q[head]; inc(head); inc(tail, 2) end end.'],
  [
    'slow',
    'a recursion that branches',
    'function f(k: longint): longint; begin\nif k < 2 then {#here}\nf := 1 else f := f(k - 1) + f(k - 2) end; begin n := f(60) end.',
  ],
  ['endless', 'a while that will step over its bound', 'begin\nwhile i <> 100000001 do {#here}\ninc(i, 2) end.'],
  ['endless', 'a while that goes the wrong way', 'begin i := 1;\nwhile i > 0 do {#here}\ninc(i) end.'],
  ['endless', 'a byte that cannot pass 255', 'begin\nwhile b <= 255 do {#here}\nb := (b + 1) and 255 end.'],
  ['endless', 'a real that has stalled', 'begin\nwhile x < 2 do {#here}\nx := (x + 1) / 2 end.'],
  ['endless', 'a while around a for', 'begin\nwhile n < 1 do {#here}\nfor j := 1 to 1000 do i := j end.'],
  [
    'endless',
    'a recursion that never comes to its base',
    'procedure p(k: longint); begin\np(k + 1) {#here}\nend; begin p(0) end.',
  ],
  [
    'endless',
    'a call that repeats, but changes what it reads',
    'procedure p; begin inc(n); if n < 1000000 then\np {#here}\nend; begin p end.',
  ],
  [
    'recursion',
    'a call that repeats',
    'procedure p(k: longint); begin q[k] := 1;\np(1 - k) {#here}\nend; begin p(0) end.',
  ],
])('%s: %s', (kind, _, source) => {
  const { session, line } = openDebugger(`${DECLARATIONS} ${source}`, { input: '', expect: 'done', maxSteps: 100_000 });
  expect([session.diagnosis.symptom().kind, session.position().line]).toEqual([kind, line('here')]);
});

test('an endless recursion is shown at its first repetition, and is not followed far', () => {
  const { session } = openDebugger('procedure p(k: longint); begin p(1 - k) end; begin p(0) end.', {
    input: '',
    expect: '',
  });
  expect(session.diagnosis.symptom().message).toMatch(/^endless recursion: p\(0\) is called again/);
  expect(session.position().step).toBe(2);
  expect(session.timeline().recordedSteps).toBeLessThan(20_000);
});

const PROFILED = `var i, n: longint;
function odd1(k: longint): longint; forward;
function even1(k: longint): longint; begin if k = 0 then even1 := 1 else even1 := odd1(k - 1) end;
function odd1(k: longint): longint; begin if k = 0 then odd1 := 0 else odd1 := even1(k - 1) end;
procedure stop; begin halt end;
begin
  for i := 1 to 3 do
    n := even1(2);
  stop
end.`;

test('a profile accounts for every step, once, in a mutual recursion too', () => {
  const { steps, lines, routines } = complete(profile(programOf(PROFILED), {}, memoryWorld())).profile;
  expect(steps).toBe(27);
  expect(lines.map(({ line, steps }) => `${line}:${steps}`).join(' ')).toBe('3:12 4:6 7:4 8:3 5:1 9:1');
  expect(routines).toEqual([
    { name: 'even1', calls: 6, self: 12, total: 18 },
    { name: 'main', calls: 1, self: 8, total: 27 },
    { name: 'odd1', calls: 3, self: 6, total: 12 },
    { name: 'stop', calls: 1, self: 1, total: 1 },
  ]);
});

test.each([0, 1, 7, 26, 27])("the debugger's profile after %d steps is that of a run of as many", (steps) => {
  const { run, session } = openDebugger(PROFILED);
  const whole = complete(profile(programOf(PROFILED), { maxSteps: steps }, memoryWorld())).profile;
  expect(whole.lines.reduce((sum, row) => sum + row.steps, 0)).toBe(steps);
  expect(run(`goto ${steps}`, 'profile')).toMatchObject(whole);
  expect(session.sources.marks('main.pas', 7, 7)[0].heat > 0).toBe(steps > 0);
  run('profile off');
  expect(session.sources.marks('main.pas', 7, 7)[0].heat).toBeUndefined();
});

// Compiled code is made and entered only where that pays. These count its makings and entries, and take no times.
import { spawnSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { Driver } from '../../src/runtime/wasm/driver.ts';
import { WasmTier } from '../../src/runtime/wasm/tier.ts';
import { ENTRY, folderWith } from '../support/cli.ts';
import { assertEnginesAgree } from '../support/engines.ts';
import { start } from '../support/run.ts';

afterEach(() => vi.restoreAllMocks());

function counted(source: string) {
  const [offers, entries] = [vi.spyOn(WasmTier.prototype, 'run'), vi.spyOn(Driver.prototype, 'enter')];
  const { execution } = start(source);
  expect(execution.run({}).reason).toBe('end');
  const { translatedNodes, effort, time } = execution;
  return { offers: offers.mock.calls.length, entries: entries.mock.calls.length, translatedNodes, effort, time };
}

const program = (statements: string) => `{$mode objfpc}{$H+} uses sysutils, math;
  var i, n: longint; s, t: string; c: currency; x, y: double; begin ${statements} end.`;
const WALKED_LOOP = 'for i := 1 to 60000 do str(i / 7:0:2, s)';

test.each([
  ['has no translation', WALKED_LOOP],
  ['tests what has none', 'for i := 1 to 60000 do if c > 1 then inc(n)'],
  ['faults', 'for i := 1 to 5000 do try n := i div n except end'],
  ['adds to infinity', 'x := infinity; for i := 1 to 500000 do y := x + i'],
  ['reads a long string', `s := stringofchar('a', 5000); t := s + 'b'; for i := 1 to 9000 do n := ord(s < t)`],
])('a short loop that %s on each pass is never compiled', (_, statements) => {
  expect(counted(program(statements))).toMatchObject({ offers: 0, translatedNodes: 0 });
});

test('a hot loop after such a one is compiled all the same', () => {
  const { effort, time } = counted(program(`${WALKED_LOOP}; for i := 1 to 3000000 do n := n xor i`));
  expect(effort / time).toBeLessThan(0.1);
});

test.each([
  ['leaves it', 'for i := 1 to 100000 do n := n xor i; x := infinity; for i := 1 to 500000 do y := x + i'],
  [
    'calls the walker from it',
    'for i := 1 to 100000 do n := n xor i; for i := 1 to 300000 do begin c := c + 1; c := c - 1 end',
  ],
])('a compiled loop that %s on each pass is soon left to the walker', (_, statements) => {
  const walks = vi.spyOn(Driver.prototype as unknown as { walk(): number }, 'walk');
  const { offers, translatedNodes } = counted(program(statements));
  expect(translatedNodes).toBeGreaterThan(0);
  expect(offers + walks.mock.calls.length).toBeLessThan(15_000);
});

test('a loop that was left to the walker is entered again when the run goes back', () => {
  const { execution } = start(
    program('for n := 1 to 2 do begin for i := 1 to 100000 do y := x + i; x := infinity end'),
  );
  execution.run({ time: 100 });
  const inLoop = execution.snapshot();
  execution.run({});
  execution.restore(inLoop);
  const { effort } = execution;
  execution.run({ time: 200_000 });
  expect(execution.effort - effort).toBeLessThan(20_000);
});

const ESCAPES = {
  'a goto out of nested routines': `program p; label 1; var i: integer;
    procedure outer; label 2; var k: integer; s: ansistring;
      procedure inner(n: integer); var t: ansistring;
      begin t := s + 'b'; if n > 0 then inner(n - 1); if k < 3 then goto 2; goto 1 end;
    begin k := 0; s := 'a'; 2: k := k + 1; inner(k) end;
    begin 1: i := i + 1; if i < PASSES then outer end.`,
  'an exception': `{$mode objfpc} uses sysutils; var i, n: longint;
    procedure p(k: longint); begin try if k = 0 then raise exception.create('x'); p(k - 1) finally inc(n) end end;
    procedure q(const row: array of longint); begin if odd(row[0]) then p(row[0] mod 3) end;
    begin for i := 1 to PASSES do try q([i]) except on e: exception do inc(n) end; write(n) end.`,
};

test.each(Object.entries(ESCAPES))('%s lands alike in both engines', (_, source) => {
  for (let seed = 0; seed < 12; seed++) assertEnginesAgree(`{$goto on} ${source.replace('PASSES', '60')}`, seed);
});

test.each(Object.entries(ESCAPES))('%s lands in compiled code', (_, source) => {
  const { entries, effort, time } = counted(`{$goto on} ${source.replace('PASSES', '30000')}`);
  expect(effort / time).toBeLessThan(0.5);
  expect(entries).toBeLessThan(3000);
});

test('a long recursive routine fits the native stack, also once V8 has optimised it', () => {
  const arms = Array.from(
    { length: 120 },
    (_, arm) =>
      `${arm + 1}: if l[d mod 9, (x + ${arm}) mod 9] = l[g(d - 1), g(x - a[d mod 9])] then f(d - 1, a[g(d)]);`,
  );
  const cwd = folderWith({
    'deep.pas': `var a: array[0..8] of longint; l: array[0..8, 0..8] of longint; m, t, j: longint;
      function g(n: longint): longint; begin g := abs(n) mod 9 end;
      procedure f(d, x: longint); begin if d = 0 then exit; inc(t); case m of ${arms.join('\n')} else f(d - 1, x) end end;
      begin for j := 1 to 200 do f(3000, j); writeln(t) end.`,
  });
  const { stdout } = spawnSync(process.execPath, ['--no-liftoff', ENTRY, 'run', 'deep.pas'], { cwd, encoding: 'utf8' });
  expect(stdout.trim()).toBe('600000');
});

// Answers of the debugger that are easy to get subtly wrong.

import { describe, expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';

const CALLS = `var total: longint;
function Gcd(a, b: longint): longint;
var rest: longint;
begin
  while b <> 0 do begin rest := a mod b; a := b; b := rest end; {#loop}
  Gcd := a {#result}
  {#blank}
end; {#end}
function Unset: longint;
begin total := 0 end; {#unset}
procedure Bump(var n: longint);
begin
  inc(n);
  inc(n) {#second}
end;
begin
  total := Unset;
  total := Gcd(48, 18); {#call}
  Bump(total);
  writeln(Gcd(total, 12)) {#last}
end. {#finish}`;

describe("a breakpoint on a routine's end", () => {
  test.each(['end', 'blank'])('set on the line "%s", stops before the return, with the locals in scope', (line) => {
    const { run, value } = openDebugger(CALLS);
    expect(run(`break #${line}`, 'continue')).toMatchObject({ reason: 'breakpoint', at: 'end' });
    expect([value('rest'), value('a')]).toEqual(['0', '6']);
  });

  test('is no step, and is met going back too', () => {
    const { run } = openDebugger(CALLS);
    const { step } = run('break #end if a = 6', 'continue');
    expect(run('step')).toMatchObject({ step });
    expect(run('continue', 'reverse-continue')).toMatchObject({ at: 'end', step });
    expect(run('reverse-step')).toMatchObject({ at: 'result', step: step - 1 });
  });

  test('on "end." stops before the run ends', () => {
    const { run } = openDebugger(CALLS);
    expect(run('break #finish', 'continue')).toMatchObject({ reason: 'breakpoint', at: 'finish', output: '4\n' });
    expect(run('continue').reason).toBe('end');
  });
});

describe('finish', () => {
  test.each([
    [['break #loop', 'continue', 'delete'], '6'],
    [['break #end', 'continue'], '6'],
    [['until #last', 'step'], '4'],
    [['until #second'], undefined],
  ])('after %j gives %s', (commands, result) => {
    expect(openDebugger(CALLS).run(...commands, 'finish').value).toBe(result);
  });

  test('says that a result was never set', () => {
    expect(openDebugger(CALLS).run('step', 'finish').text).toMatch(/Unset returned .*never set/);
  });

  test('gives nothing if a breakpoint comes before the return', () => {
    expect(openDebugger(CALLS).run('until #loop', 'break #result', 'finish').value).toBeUndefined();
  });
});

test('the stack shows calls as they were made', () => {
  const { run } = openDebugger(CALLS);
  expect(run('until #result', 'backtrace').text).toMatch(/^#0 Gcd\(48, 18\)/);
  expect(run('until #second', 'backtrace').text).toMatch(/^#0 Bump\(6\)/);
  expect(run('reverse-finish', 'set total := 1', 'until #second', 'backtrace').text).toMatch(/^#0 Bump\(1\)/);
});

test('deep in a stack, a changed parameter is not passed off as the argument', () => {
  const { run } = openDebugger(`procedure Down(n: integer);
begin dec(n); if n > 0 then Down(n) else
writeln end; {#bottom}
begin Down(40) end.`);
  const calls = run('until #bottom', 'backtrace 40').text.match(/Down\(.*?\)/g);
  expect([calls[0], calls[20], calls[39]]).toEqual(['Down(1)', 'Down(n now 20)', 'Down(40)']);
});

describe('an element of a dynamic array', () => {
  const GROWING = `var d, e: array of record k, v: longint end; m: array of array of byte; i: longint;
begin
  setlength(d, 1); setlength(m, 1, 1); {#make}
  d[0].v := 7; m[0, 0] := 1; {#first}
  for i := 2 to 100 do begin setlength(d, i); setlength(m, i, i) end; {#grow}
  d[1].v := 9; {#other}
  d[0].v := 8; m[0, 0] := 2; {#second}
  setlength(e, 1); d := e; {#replace}
  writeln {#last}
end.`;

  test.each(['d[0].v', 'm[0, 0]'])('%s is followed by break-change as the array grows', (place) => {
    const { run } = openDebugger(GROWING);
    expect(run('until #grow', `break-change ${place}`, 'continue')).toMatchObject({ reason: 'change', at: 'second' });
    expect(run('reverse-continue').at).toBe('first');
  });

  test('has one history, which ends with the array being replaced', () => {
    const { run, line } = openDebugger(GROWING);
    const { writes } = run('until #last', 'history d[0].v');
    const expected = Object.entries({ make: '0', first: '7', second: '8', replace: '0' });
    expect(writes.map((it) => [it.line, it.value])).toEqual(expected.map(([name, value]) => [line(name), value]));
  });

  test('was written by its assignment, not by the resizing', () => {
    const { run, line } = openDebugger(GROWING);
    expect(run('until #other', 'why d[0].v').origin.line).toBe(line('first'));
    expect(run('why d[50].v').origin.line).toBe(line('grow'));
  });
});

describe('why-ran in a handler', () => {
  const HANDLERS = `{$mode objfpc} uses sysutils;
var n: integer;
procedure Take;
begin
  try
    raise Exception.Create('none left') {#raise}
  finally n := 0 end
end;
begin
  try Take except on EDivByZero do n := 5; on Exception do
    n := 1 {#on}
  end;
  try
    n := 1 div (n - 1) {#fault}
  except
    n := 2; {#plain}
    if n = 2 then {#test}
      n := 3 {#inner}
  end
end.`;

  test.each([
    ['on', 'raise'],
    ['plain', 'fault'],
    ['inner', 'test'],
  ])('goes from "%s" to "%s"', (from, to) => {
    expect(openDebugger(HANDLERS).run(`until #${from}`, 'why-ran').at).toBe(to);
  });
});

describe('in a program of several files', () => {
  const files = {
    'stock.pas': `unit Stock; interface procedure Add; implementation uses Ledger; var count: longint;
procedure Add; begin count := 105; Note end; end.`,
    'ledger.pas': `unit Ledger; interface procedure Note; implementation var count: longint;
procedure Note; begin count := 7 end; end.`,
    'bump.inc': 'inc(n);',
  };
  const SHOP = 'uses Stock; var n: longint;\nbegin Add;\n{$I bump.inc}\n{$I bump.inc}\nend.';

  test("a unit's private names can be printed and set", () => {
    const { run, value } = openDebugger(SHOP, { files });
    run('continue', 'set ledger.count := ledger.count + 1');
    expect(value('stock.count + Ledger.Count + n')).toBe('115');
  });

  test('a routine can be named by its unit', () => {
    const { run, attempt } = openDebugger(SHOP, { files });
    expect(run('break ledger.note', 'continue').file).toBe('ledger.pas');
    expect(attempt('break stock.note').error).toMatch(/no routine/);
  });

  test('a breakpoint stops in each copy of an include', () => {
    const { run, value } = openDebugger(SHOP, { files });
    run('break bump.inc:1');
    expect([1, 2].map(() => [run('continue').reason, value('n')])).toEqual([
      ['breakpoint', '0'],
      ['breakpoint', '1'],
    ]);
  });
});

test('a block is printed only as far as it goes', () => {
  const { run, value, session } = openDebugger(`type Row = array[1..1000] of longint;
  Pile = record count: longint; items: Row end;
var p: ^Row; q: ^Pile;
begin getmem(p, 8); p^[1] := 4; p^[2] := 5; getmem(q, 8); q^.count := 1; q^.items[1] := 6 end.`);
  run('continue');
  expect(['p', 'p^', 'q^'].map(value)).toEqual(['^(4, 5)', '(4, 5)', '(count: 1; items: (6))']);
  expect(session.values.evaluate('p^').childCount).toBe(2);
});

test('a run-time error is still the symptom after going to its cause', () => {
  const { run, line } = openDebugger('var a, b: integer;\nbegin\nb := 0; {#zero}\na := 1 div b\nend.');
  expect(run('continue', 'goto-why', 'suspects').suspects.map((it) => it.line)).toContain(line('zero'));
});

test('break-raise stops at a raise of a class or of its descendants, in both directions', () => {
  const { run, attempt } = openDebugger(`{$mode objfpc} uses sysutils;
type EStock = class(Exception) end; EEmpty = class(EStock) end;
begin
  try raise Exception.Create('other') except end; {#other}
  try try raise EEmpty.Create('none left') {#empty}
  finally writeln end except end
end.`);
  expect(attempt('break-raise EStok').error).toMatch(/no class EStok.*EStock/);
  const stop = run('break-raise estock', 'continue');
  expect(stop).toMatchObject({ reason: 'raise', at: 'empty', message: expect.stringMatching(/EEmpty.*none left/) });
  expect(run('continue').reason).toBe('end');
  expect(run('break-raise', 'reverse-continue', 'reverse-continue')).toMatchObject({ reason: 'raise', at: 'other' });
});

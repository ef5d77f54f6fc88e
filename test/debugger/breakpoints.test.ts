import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES, TRIANGLE } from './programs.ts';

/** The values of an expression at each stop on the way to the end, which the way back must meet in reverse. */
function stopsOf(source, commands, expression, input = '') {
  const { run, value } = openDebugger(source, { input });
  run(...commands);
  const collect = (command, last) => {
    const seen = [];
    for (let stop = run(command); stop.reason !== last; stop = run(command))
      seen.push(`${stop.at} ${value(expression)}`);
    return seen;
  };
  const forward = collect('continue', 'end');
  expect(collect('reverse-continue', 'start').reverse()).toEqual(forward);
  return forward.join(', ');
}

test.each([
  ['break #add', 'amount', 'add 1, add 4, add 9, add 16, add 25'],
  ['break #add if odd(amount)', 'amount', 'add 1, add 9, add 25'],
  ['break #add hit 4', 'amount', 'add 16, add 25'],
  ['break add hit 2 if odd(amount)', 'amount', 'add 9, add 25'],
  ['break #for if i > 3', 'i', 'for 4, for 5'],
  ['break 12', 'total', 'total 55'],
  ['break-change total', 'total', 'zero 0, add 1, add 5, add 14, add 30, add 55'],
  ['break-change total if total > 20', 'total', 'add 30, add 55'],
  ['break-change a[2]', 'a[2]', 'square 4'],
  ['break-change a', 'i', 'square 1, square 2, square 3, square 4, square 5'],
])('%s', (command, expression, stops) => {
  expect(stopsOf(SQUARES, [command], expression)).toBe(stops);
});

test('a change and the breakpoint just after it are two stops', () => {
  expect(stopsOf(SQUARES, ['break-change a[3]', 'break #call if i = 3'], 'i')).toBe('square 3, call 3');
});

test('a hit counts from the start of the run, whenever the breakpoint is set', () => {
  const { run, value } = openDebugger(SQUARES);
  run('until #add', 'until #add', 'break #add hit 4', 'c');
  expect(value('amount')).toBe('16');
});

test('a routine that starts with a loop stops once a call', () => {
  const source =
    'procedure down(n: integer);\nbegin\nwhile n > 0 do {#loop}\ndec(n)\nend;\nbegin down(3); down(2) end.';
  expect(stopsOf(source, ['break down'], 'n')).toBe('loop 3, loop 2');
});

test('a change of a local is watched in its own call only', () => {
  const { run, value } = openDebugger(TRIANGLE, { input: '2\n' });
  expect(run('until #recurse', 'break-change below', 'c')).toMatchObject({
    reason: 'change',
    at: 'recurse',
    after: true,
  });
  expect([value('k'), value('below')]).toEqual(['2', '1']);
  expect(run('c').reason).toBe('end');
});

test('an element stays the same one when its index changes, and a var parameter means its argument', () => {
  const { run } = openDebugger(SQUARES);
  expect(run('until #add', 'break-change a[i + 2]').text).toMatch(/when a\[3\] changes/);
  expect(run('break-change into').text).toMatch(/when total changes/);
});

test('the elements of a dynamic array are followed when it grows', () => {
  const source =
    'var d: array of integer;\nbegin\nsetlength(d, 1); {#one}\nd[0] := 5; {#five}\nsetlength(d, 900); {#more}\nd[800] := 6 {#six}\nend.';
  expect(stopsOf(source, ['break-change d'], 'length(d)')).toBe('one 1, five 1, more 900, six 900');
});

test('a log message is said in place of a stop', () => {
  const { run } = openDebugger(SQUARES);
  const end = run("break #add if amount > 10 log adding {amount} to {into}, if it's odd or not", 'c');
  expect(end).toMatchObject({
    reason: 'end',
    log: ["adding 16 to 14, if it's odd or not", "adding 25 to 30, if it's odd or not"],
  });
});

test('a condition that faults stops, and says so', () => {
  const stop = openDebugger(SQUARES).run('break #square if a[i - 1] > 99', 'c');
  expect(stop).toMatchObject({ reason: 'breakpoint', message: expect.stringMatching(/cannot be evaluated.*0/) });
});

test('breakpoints are disabled, enabled, replaced, toggled and deleted by number', () => {
  const { run, session, attempt } = openDebugger(SQUARES);
  const commands = () => session.stops.breakpoints().map(({ command }) => command);
  expect(run('break #add', 'break #last', 'watch i', 'disable 1', 'c').at).toBe('last');
  expect(run('enable 1', 'rc').at).toBe('add');
  expect(attempt('replace 1 break #add if nonsense').error).toMatch(/nonsense/);
  run('replace 1 break #add if i = 2', 'toggle-break #last');
  expect(commands()).toEqual(['break 5 if i = 2']);
  expect(attempt('delete 4 9').error).toMatch(/9/);
  expect(commands()).toHaveLength(1);
  run('delete');
  expect([commands(), session.stops.watches().length]).toEqual([[], 1]);
});

test('a breakpoint in a unit, whose initialisation runs first', () => {
  const unit =
    'unit tally;\ninterface\nprocedure add;\nimplementation\nvar n: integer;\nprocedure add;\nbegin\ninc(n)\nend;\nbegin n := 10 end.';
  const { run, value } = openDebugger('uses tally;\nbegin add; add end.', { files: { 'tally.pas': unit } });
  expect(run('restart')).toMatchObject({ file: 'tally.pas', line: 10 });
  expect(run('break TALLY.pas:8', 'c', 'c')).toMatchObject({ file: 'tally.pas', line: 8 });
  expect(value('n')).toBe('11');
});

test('a field that a with names is watched on the heap, also outside the with', () => {
  const source = `type cell = record v: integer end;
var p: ^cell; v: integer;
begin new(p); p^.v := 1; {#first}
with p^ do
v := 2; {#within}
v := 3;
p^.v := 4 {#last}
end.`;
  expect(stopsOf(source, ['until #within', 'break-change v', 'restart'], 'p^.v')).toBe('first 1, within 2, last 4');
  expect(openDebugger(source).run('break-change v if v > 0').text).toBe('breakpoint 1: when v changes if v > 0');
});

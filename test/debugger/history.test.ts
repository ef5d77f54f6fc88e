import { expect, test } from 'vitest';
import { complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';
import { SQUARES, TRIANGLE } from './programs.ts';

/** Each write as `LINE=VALUE`, once its step is seen to lead to its line. */
function writesOf(bench, variable) {
  const { writes } = bench.run(`history ${variable}`);
  return writes
    .map(({ step, line, value }) => {
      const stop = bench.run(`goto ${step}`);
      expect(stop.line).toBe(line);
      return `${stop.at}=${value}`;
    })
    .join(' ');
}

test.each([
  [SQUARES, ['c'], 'total', 'zero=0 add=1 add=5 add=14 add=30 add=55'],
  [SQUARES, ['until #add', 'until #add'], 'into', 'zero=0 add=1'],
  [SQUARES, ['until #add', 'until #add'], 'amount', 'call=4'],
  [SQUARES, ['c'], 'i', 'for=1 for=2 for=3 for=4 for=5'],
  [SQUARES, ['c'], 'a[i - 1]', 'square=16'],
  [SQUARES, ['s'], 'i', ''],
  [SQUARES, ['until #for', 'set total := 7', 'until #call', 'n'], 'total', 'zero=0 for=7 add=8'],
  [TRIANGLE, ['c'], 'total', 'call=3 twice=4'],
  [TRIANGLE, ['c'], 'n', 'read=2'],
  [TRIANGLE, ['until #add', 'until #add'], 'below', 'recurse=1'],
])('history %#: %2$s', (source, commands, variable, writes) => {
  const bench = openDebugger(source, { input: '2\n' });
  bench.run(...commands);
  expect(writesOf(bench, variable)).toBe(writes);
});

test('the table pages both ways through a long run, with no row lost or repeated', () => {
  const source = 'var i, n: longint;\nbegin for i := 1 to 300000 do\nif i mod 30000 = 0 then\nn := n + 1 end.';
  const { run, session } = openDebugger(source);
  const { step } = run('c');
  const pagesFrom = (start, direction) => {
    const pages = [];
    for (let request = { expressions: ['n', 'n * 2', 'nonsense'], step: start, direction, count: 4 }; ; ) {
      const { rows, more } = complete(session.values.historyPage(request));
      pages.push(rows.map(({ cells }) => cells.map(({ text }) => text).join('/')).join(' '));
      if (!more) return pages;
      request = { ...request, time: rows.at(direction === 'forward' ? -1 : 0).time };
    }
  };
  expect(pagesFrom(step, 'backward')).toEqual(['7/14/ 8/16/ 9/18/ 10/20/', '3/6/ 4/8/ 5/10/ 6/12/', '1/2/ 2/4/']);
  expect(pagesFrom(0, 'forward')).toEqual(['1/2/ 2/4/ 3/6/ 4/8/', '5/10/ 6/12/ 7/14/ 8/16/', '9/18/ 10/20/']);
  expect(session.timeline().step).toBe(step);
});

test('the step of a notice leads to its statement, also when that calls a routine first', () => {
  const source = `var b: byte;
function big: integer; begin big := 1; big := 300 end;
begin
  b := big; {#wrap}
  readln(b, b) {#cut}
end.`;
  const { run } = openDebugger(source, { input: '1 999\n' });
  const { notices } = run('continue', 'notices');
  expect(notices.map(({ step }) => run(`goto ${step}`).at)).toEqual(['wrap', 'cut']);
});

test("a local's initial value is the call's write, and a character of a long string is shown alone", () => {
  const source = `procedure p;
var s: ansistring = 'abc';
begin
  s[2] := 'x'; {#change}
  write(s) {#write}
end;
begin p end. {#call}`;
  const bench = openDebugger(source);
  bench.run('until #write');
  expect(writesOf(bench, 's[2]')).toBe("call='b' change='x'");
});

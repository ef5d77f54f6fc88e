import { expect, test } from 'vitest';
import { complete } from '../../src/base/work.ts';
import { openDebugger } from '../support/debugger.ts';

const fibonacci = (n) => `function fib(n: longint): longint;
begin if n < 2 then fib := n else fib := fib(n - 1) + fib(n - 2); n := 0 end;
begin writeln(fib(${n})) end.`;

const brief = ({ depth, routine, arguments: values, result, state }) =>
  `${depth} ${routine}(${values}) ${result ?? state}`;

test('calls gives the arguments at entry, and no result before its return', () => {
  const { run } = openDebugger(fibonacci(2));
  const { calls } = run('continue', 'calls');
  expect(calls.map(brief)).toEqual(['1 fib(2) 1', '2 fib(1) 1', '2 fib(0) 0']);
  expect(run(`goto ${calls[2].step}`, 'print n').value).toBe('0');
  expect(run('calls').calls.map(brief)).toEqual(['1 fib(2) under way', '2 fib(1) 1', '2 fib(0) under way']);
});

test('a call that an exception or a halt ends has no result', () => {
  const { run } = openDebugger(
    `uses sysutils;
    function fail(n: byte): byte; begin if n = 0 then raise Exception.Create('x'); result := fail(n - 1) end;
    function stop: byte; begin halt end;
    begin try fail(1) except end; stop end.`,
    { mode: 'objfpc' },
  );
  expect(run('continue', 'calls').calls.map(brief)).toEqual([
    '1 fail(1) abandoned',
    '2 fail(0) abandoned',
    '1 stop() abandoned',
  ]);
});

test('opened a level and a page at a time, the tree is the whole one', () => {
  const { run, session } = openDebugger(fibonacci(7));
  const { calls } = run('continue', 'calls');
  const under = (parent, after) => {
    const page = complete(session.pictures.callPage({ parent, after, levels: 1, count: 1 }));
    return [
      ...page.calls.flatMap((call) => [call, ...under(call)]),
      ...(page.more ? under(parent, page.calls[0]) : []),
    ];
  };
  expect(calls.length).toBe(41);
  expect(under()).toMatchObject(calls);
});

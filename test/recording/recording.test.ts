import { expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled, cancel, complete } from '../../src/base/work.ts';
import { EDIT } from '../../src/runtime/detailed-log.ts';
import type { Probe } from '../../src/runtime/execution.ts';
import { probing } from '../support/probing.ts';
import { type RunOptions, record } from '../support/run.ts';

/** Long enough for several checkpoints, in the walker. */
const LONG = `var early, i, sum: longint; a: array[0..9999] of longint;
begin
  early := 7;
  for i := 1 to 300000 do begin
    sum := (sum + i) mod 1000; a[i mod 10000] := i;
    if i mod 100000 = 0 then
      writeln(i)
  end;
  if early = 7 then
    writeln('seven')
end.`;

function finished(source = LONG, options: RunOptions = {}) {
  const recorded = record(source, options);
  const stop = complete(recorded.timeline.run({}));
  return { ...recorded, ...probing(recorded), stop, end: recorded.execution.time };
}

test('running back finds each stop of a forward run, last first', () => {
  const { timeline, breakAt, print } = finished();
  const found = [];
  while (complete(timeline.runBack([breakAt(7)]))) found.push(print('i'));
  expect([found, print('i')]).toEqual([[300000, 200000, 100000], 100000]);
});

test('stretches that did not write a range are not replayed', () => {
  const { timeline, execution, evaluator, end } = finished(LONG, { engine: 'tree' });
  const probe: Probe = { kind: 'write', ranges: [evaluator('early').cell()], stops: () => true };
  const visited = [...timeline.runBack([probe])];
  expect(execution.step).toBe(1);
  expect(Math.max(0, ...visited.map(({ time }) => time))).toBeLessThan(end / 4);
});

test('the speed of the machine does not move the checkpoints', () => {
  const clock = vi.spyOn(process, 'uptime');
  onTestFinished(() => clock.mockRestore());
  const checkpointTimes = (tick: number) => {
    let now = 0;
    clock.mockImplementation(() => (now += tick));
    const { execution, timeline } = record(LONG, { engine: 'tree' });
    const snapshot = vi.spyOn(execution, 'snapshot');
    complete(timeline.run({}));
    return snapshot.mock.results.map(({ value }) => value.time);
  };
  const fastest = checkpointTimes(0);
  expect(fastest.length).toBeGreaterThan(3);
  expect(clock).toHaveBeenCalled();
  for (const tick of [0.0002, 0.003, 0.05]) expect(checkpointTimes(tick)).toEqual(fastest);
});

test('a scan sees every write in order, and comes back', () => {
  const { timeline, execution, evaluator, end } = finished(LONG, { engine: 'tree' });
  const [element, values] = [evaluator('a[5]'), [] as unknown[]];
  const probe: Probe = { kind: 'write', ranges: [element.cell()], stops: () => values.push(element.value()) < 0 };
  complete(timeline.scan({ from: 0, to: end }, [probe]));
  expect([values, execution.time]).toEqual([Array.from({ length: 30 }, (_, index) => 10000 * index + 5), end]);
});

test.each([undefined, 1])('logs cover an interval exactly in both directions, with a budget of %s', (budgetBytes) => {
  const { timeline, end } = finished(LONG, { budgetBytes });
  for (const direction of ['forward', 'backward'] as const) {
    const covered: [number, number][] = [];
    const visit = ({ start, length }) => covered.push([start.time, start.time + length]) > 0;
    complete(timeline.visitLogs({ from: 10, to: end - 5 }, direction, visit));
    if (direction === 'backward') covered.reverse();
    expect([...covered.map(([from]) => from), end - 5]).toEqual([10, ...covered.map(([, to]) => to)]);
  }
});

test('the checkpoints stay within their budget, and every step within reach', () => {
  const { timeline, print } = finished(LONG, { budgetBytes: 200_000 });
  complete(timeline.seek({ step: 4 * 12345 + 1 }));
  expect(print('i')).toBe(12345);
  expect(timeline.bytes).toBeLessThanOrEqual(200_000);
});

test('cancelled work leaves the position as it was', () => {
  const { timeline, execution, breakAt, end } = finished();
  const work = timeline.runBack([breakAt(3)]);
  work.next();
  expect(execution.time).toBeLessThan(end);
  expect(() => cancel(work)).toThrow(Cancelled);
  expect(execution.time).toBe(end);
});

test('an edit drops the future, and is met again by every replay', () => {
  const { timeline, execution, assignment, evaluator, io } = finished(LONG, { budgetBytes: 1 });
  complete(timeline.seek({ step: 1000 }));
  timeline.edit(assignment('early', '8'));
  expect(timeline.frontier.step).toBe(1000);
  for (let round = 0; round < 2; round++) {
    complete(timeline.run({}));
    expect(io.output.text()).toBe('100000\n200000\n300000\n');
    complete(timeline.seek({ step: 0 }));
  }
  const edited: number[] = [];
  const visit = (log) => log.kinds[log.accessCount - 1] !== EDIT || edited.push(log.addresses[log.accessCount - 1]) < 0;
  complete(timeline.visitLogs({ from: execution.time, to: 5000 }, 'forward', visit));
  expect(edited).toEqual([evaluator('early').address()]);
});

test('an experiment leaves the recording as it was', () => {
  const { timeline, execution, breakAt, io, end } = finished();
  complete(timeline.runBack([breakAt(9)]));
  const { node, time } = execution;
  const change = { kind: 'branch', next: node.kind === 'test' ? node.whenFalse : node } as const;
  expect(complete(timeline.experiment(time, change, {}, () => io.output.text()))).toBe('100000\n200000\n300000\n');
  complete(timeline.run({}));
  expect([io.output.text(), execution.time]).toEqual(['100000\n200000\n300000\nseven\n', end]);
});

test('a byte of the output leads to the node that printed it', () => {
  const { timeline, print, line } = finished();
  complete(timeline.seek({ time: complete(timeline.timeOfOutput(8)) ?? 0 }));
  expect([line(), print('i'), complete(timeline.timeOfOutput(99))]).toEqual([7, 200000, undefined]);
});

test('an unhandled exception stops where it was raised, with its frame', () => {
  const { stop, line, print } = finished(`{$mode objfpc} uses sysutils;
    procedure p(n: integer); begin try
      writeln(1 div n)
    finally writeln end end;
    begin p(0) end.`);
  expect([stop.reason, line(), print('n')]).toEqual(['fault', 3, 0]);
});

test('zeroing an array that is larger than the budget does not stop the checkpoints', () => {
  const source = `var a: array[1..20000000] of byte; i: longint;
    begin fillchar(a, sizeof(a), 0); for i := 1 to 1000000 do a[1] := 1 end.`;
  expect(finished(source, { budgetBytes: 4_000_000, engine: 'tree' }).timeline.bytes).toBeGreaterThan(400_000);
});

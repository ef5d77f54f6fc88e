import { expect, test } from 'vitest';
import { CREATE, DetailedLog, READ, WRITE } from '../../src/runtime/detailed-log.ts';
import type { Probe } from '../../src/runtime/execution.ts';
import { probing } from '../support/probing.ts';
import { run, start } from '../support/run.ts';

const SOURCE = `var total, calls, i: longint; s: ansistring; a: array[1..4] of longint;
function twice(n: longint): longint;
begin inc(calls); twice := 2 * n end;
function forever: longint; begin while true do end;
procedure add(var sum: longint; n: longint);
begin sum := sum + n end;
begin
  for i := 0 to 3 do
    add(total, twice(i));
  s := 'ab'; s := 'a' + s[2]; s := s + 'c'; s[1] := 'a'; s[1] := 'x';
  writeln(total)
end.`;

function started() {
  const run = start(SOURCE);
  return { ...run, ...probing(run) };
}

test('a probe is asked once at each position, however the run is cut', () => {
  const timesWith = (slice: number) => {
    const { execution, breakAt } = started();
    const times: number[] = [];
    const probes = [breakAt(6, () => times.push(execution.time) < 0)];
    while (execution.run({ time: execution.time + slice, probes }).reason === 'limit');
    return times;
  };
  expect(timesWith(1000)).toHaveLength(4);
  expect(timesWith(1)).toEqual(timesWith(1000));
});

test('a site completes when its last call has returned', () => {
  const { execution, sitesOn, print } = started();
  const seen: unknown[] = [];
  execution.run({ probes: [{ kind: 'after', sites: sitesOn(9), stops: () => seen.push(print('total')) < 0 }] });
  expect(seen).toEqual([0, 2, 6, 12]);
});

test.each([
  ['total', ['first', 'changed', 'changed', 'changed']],
  ['s', ['changed', 'same', 'changed', 'same', 'changed']],
])('a write probe on %s tells what each write did', (name, expected) => {
  const { execution, evaluator } = started();
  const effects: string[] = [];
  const probe: Probe = {
    kind: 'write',
    ranges: [evaluator(name).cell()],
    stops: (_, effect) => effects.push(effect) < 0,
  };
  execution.run({ probes: [probe] });
  expect(effects).toEqual(expected);
});

test('frames know their call, and their activation is its time', () => {
  const { execution, breakAt } = started();
  execution.run({ probes: [breakAt(6)] });
  const [outer, inner] = [execution.frame(0), execution.frame(1)];
  expect([inner.routine.name, inner.call, inner.activation]).toEqual(['add', outer.node, execution.time - 2]);
});

test('a call in an expression is rolled back, and bounded', () => {
  const { execution, breakAt, print, io } = started();
  execution.run({ probes: [breakAt(11)] });
  expect([print('twice(twice(total))'), print('calls')]).toEqual([48, 4]);
  expect(() => print('forever')).toThrow(expect.objectContaining({ message: expect.stringContaining('limit') }));
  expect(() => print('a[total]')).toThrow(expect.objectContaining({ code: 201 }));
  expect([execution.run({}), io.output.text()]).toEqual([{ reason: 'end', exitCode: 0 }, '12\n']);
});

test('an evaluator tells what it reads', () => {
  const { execution, breakAt, evaluator } = started();
  execution.run({ probes: [breakAt(11)] });
  const reads = evaluator('(a[calls] = 0) or (total = 1)').reads();
  expect(reads).toEqual([evaluator('calls').cell(), evaluator('a[4]').cell()]);
});

test('the log has what each node reads, writes and creates', () => {
  const { program, execution, breakAt, evaluator } = started();
  const total = evaluator('total').address();
  const log = new DetailedLog();
  execution.runLogged({ probes: [breakAt(6)] }, log);
  const accesses = (entry: number, kind: number) =>
    [...log.addresses.subarray(log.firstAccess[entry], log.firstAccess[entry + 1])].filter(
      (_, index) => log.kinds[log.firstAccess[entry] + index] === kind,
    );
  const [frame] = accesses(log.length - 2, CREATE);
  expect(program.nodes[log.nodes[log.length - 2]].kind).toBe('call');
  expect(accesses(log.length - 2, WRITE)).toEqual([frame, frame + 8]);
  execution.runLogged({ time: execution.time + 1 }, log);
  expect(new Set(accesses(0, READ))).toEqual(new Set([frame, frame + 8, total]));
  expect(accesses(0, WRITE)).toEqual([total]);
});

test('a masked node does nothing, and is no step', () => {
  const { program, sitesOn } = started();
  const [node] = sitesOn(6)[0].nodes;
  const masked = run(program, { skips: new Map([[node, program.graphs[node.routine.id].exit]]) });
  expect([masked.output, masked.steps]).toEqual(['0\n', run(program).steps - 4]);
});

test('a run can be interrupted before its time', () => {
  const { execution } = start('begin while true do end.');
  expect(execution.run({ interrupts: () => execution.time > 5000 })).toEqual({ reason: 'limit', interrupted: true });
});

test('moving many bytes counts as work, and lets a run be interrupted after that very node', () => {
  const source = `var s, t: ansistring; begin s := stringofchar('x', 3200000); while true do t := s + 'y' end.`;
  const { execution } = start(source);
  expect(execution.run({ work: 1_000_000 })).toEqual({ reason: 'limit' });
  expect(execution.time).toBeLessThan(30);
  const { time } = execution;
  expect(execution.run({ interrupts: () => true })).toEqual({ reason: 'limit', interrupted: true });
  expect(execution.time - time).toBeLessThan(4);
});

test.each([0, 5, 1500, 2999])('a write probe on element %i of a large array is told of each fill', (index) => {
  const source =
    'var a: array[0..2999] of longint; i: longint; begin for i := 1 to 3 do fillchar(a, sizeof(a), i) end.';
  const { execution, program } = start(source);
  const array = program.variables.find(({ name }) => name === 'a');
  const ranges = [{ address: execution.inspector.addressOf(array) + 4 * index, size: 4 }];
  const effects: string[] = [];
  execution.run({ probes: [{ kind: 'write', ranges, stops: (_, effect) => effects.push(effect) < 0 }] });
  expect(effects).toEqual(['changed', 'changed', 'changed']);
});

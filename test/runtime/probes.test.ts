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

test('a probe with a waiver is asked only where it must be, and hears of every pass', () => {
  const source = `var total: int64; s: string;
    procedure walk(n: longint); var i: longint;
    begin for i := 1 to 40 do
      if (i > 2) and (n > 2) and (total * total * total < 9) or (i mod 20 = 0) then
        if n > 0 then walk(n - 1) else total := total + 99999;
      s := s + 'x' end;
    begin walk(3) end.`;
  const visits = (slice: number, waives: boolean) => {
    const run = start(source);
    const { execution } = run;
    const { breakAt, checked, print } = probing(run);
    const byDepth = [0, 0, 0, 0, 0];
    const unusual: number[][] = [];
    let asked = 0;
    const stops = () => {
      asked++;
      byDepth[execution.depth]++;
      if (print('i <> 33') === 0) unusual.push([execution.time, ...byDepth]);
      return false;
    };
    const passed = (count: number, depth: number) => {
      byDepth[depth] += count;
    };
    const waiver = { conditionAt: () => checked('i <> 33'), usual: true, isOpen: () => waives, passed };
    const probes = [{ ...breakAt(4, stops), waiver }];
    while (execution.run({ time: execution.time + slice, probes }).reason === 'limit');
    return { asked, seen: { byDepth, unusual } };
  };
  const every = visits(1e6, false);
  expect(every.seen.unusual.length).toBeGreaterThan(10);
  for (const slice of [1, 2, 7, 50, 1e6]) expect(visits(slice, true).seen).toEqual(every.seen);
  expect(visits(1e6, true).asked).toBeLessThan(every.asked / 2);
});

test('a watch is asked about the same writes that matter, whether or not shortcuts make the others', () => {
  const source = `procedure walk(n: longint); var i, near: longint; sum: int64; row: array[0..7] of byte;
    begin near := 0; sum := 0;
      for i := 1 to 99 do begin near := near + 1; sum := sum + i mod 7 - 3; row[i mod 8] := i end;
      if n > 0 then walk(n - 1) end;
    begin walk(1); walk(1) end.`;
  const stopsOf = (coldRuns: number, place: string, condition: string) => {
    const run = start(source, { coldRuns });
    const { execution } = run;
    const { breakAt, checked, evaluator } = probing(run);
    execution.run({ probes: [breakAt(3)] });
    const holds = evaluator(condition);
    const seen: unknown[] = [];
    let asked = 0;
    const probe: Probe = {
      kind: 'write',
      ranges: [evaluator(place).cell()],
      onlyIf: { condition: checked(condition), depth: 1 },
      stops(_, effect) {
        asked++;
        if (holds.value(1) !== 0) seen.push([execution.time, effect]);
        return false;
      },
    };
    execution.run({ probes: [probe] });
    return { asked, seen };
  };
  for (const [place, condition] of [
    ['sum', 'sum = -3'],
    ['i', 'i mod 40 = 0'],
    ['row[3]', 'row[3] > 80'],
  ]) {
    const [quick, general] = [stopsOf(0, place, condition), stopsOf(Infinity, place, condition)];
    expect(general.seen).not.toEqual([]);
    expect(quick.seen).toEqual(general.seen);
    expect(quick.asked).toBeLessThan(general.asked / 2);
  }
});

test("a watch's condition is not read from the frame of another routine that has taken its place", () => {
  const source = `var total: longint;
    procedure first; var i, wanted: longint; begin wanted := 0;
      for i := 1 to 20 do total := total + 1 end;
    procedure second; var i, other: longint; begin other := 0;
      for i := 1 to 20 do total := total + 1 end;
    begin second; total := 0; first; second end.`;
  const run = start(source, { coldRuns: 0 });
  const { breakAt, checked, evaluator } = probing(run);
  run.execution.run({ probes: [breakAt(3)] });
  const total = evaluator('total');
  const totals: unknown[] = [];
  const probe: Probe = {
    kind: 'write',
    ranges: [total.cell()],
    onlyIf: { condition: checked('wanted = 1'), depth: 1 },
    stops: () => totals.push(total.value(1)) < 0,
  };
  run.execution.run({ probes: [probe] });
  // The first write is always asked about; then none in `first`, and every one in `second`.
  expect(totals).toEqual([1, ...Array.from({ length: 20 }, (_, index) => 21 + index)]);
});

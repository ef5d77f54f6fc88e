import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeAt } from '../../../src/analysis/slice/criterion.ts';
import { dynamicSlice } from '../../../src/analysis/slice/dynamic/dynamic.ts';
import { Shadow } from '../../../src/analysis/slice/dynamic/shadow.ts';
import type { DynamicCriterion } from '../../../src/analysis/slice/dynamic/start.ts';
import { Cancelled, cancel, complete } from '../../../src/base/work.ts';
import type { FlowProgram } from '../../../src/language/flow/graph.ts';
import { record } from '../../support/run.ts';

const SOURCE = `var a, b, c: integer;
procedure show;
begin
  writeln(a, b)
end;
begin
  a := 1;
  b := 2;
  c := 3;
  if c < 0 then a := 9;
  show
end.`;

const siteOn = ({ sites }: FlowProgram, line: number) => sites.filter((site) => site.line === line)[0];
const linesIn = (sites: Iterable<{ line: number }>) => [...sites].map(({ line }) => line).sort((a, b) => a - b);

function stoppedAt(line: number, source = SOURCE) {
  const { program, timeline, execution } = record(source);
  const site = siteOn(program, line);
  complete(timeline.run({ probes: [{ kind: 'before', nodes: site.nodes, stops: () => true }] }));
  const slice = (criterion: DynamicCriterion, options = {}) =>
    complete(dynamicSlice(program, timeline, criterion, options));
  return { program, timeline, execution, site, slice, time: execution.time };
}

test('a slice of one node is of one argument of a write, and the run comes back to where it was', () => {
  const { slice, time, execution } = stoppedAt(4);
  expect(linesIn(slice({ kind: 'node', time: time + 1 }).distances.keys())).toEqual([4, 8, 11]);
  expect(execution.time).toBe(time);
});

test("a slice of values can be in a caller's frame", () => {
  const { slice, time, site } = stoppedAt(4);
  const { distances } = slice({ kind: 'values', time, depth: 0, expressions: [placeAt(site, 'c')] });
  expect(linesIn(distances.keys())).toEqual([9, 11]);
});

test('a relevant slice tells how far each site is, when it last ran, and whether it only could have mattered', () => {
  const { slice, time, program, timeline, execution } = stoppedAt(4);
  const { distances, times, potential } = slice({ kind: 'node', time }, { relevant: true });
  expect([4, 7, 10, 9].map((line) => distances.get(siteOn(program, line)))).toEqual([0, 1, 1, 2]);
  expect(linesIn(potential)).toEqual([9, 10]);
  complete(timeline.seek({ time: times.get(siteOn(program, 10)) ?? 0 }));
  expect(execution.node.site?.line).toBe(10);
});

test('a value that the user set has no origin in the program', () => {
  const { slice, time, site, timeline } = stoppedAt(4);
  timeline.edit({ kind: 'assign', target: placeAt(site, 'a'), value: placeAt(site, 'c'), depth: 1 });
  expect(linesIn(slice({ kind: 'statement', time, depth: 1 }).distances.keys())).toEqual([4, 8, 11]);
});

const LONG = `var i, first, sum, other: longint;
begin
  first := 7;
  other := 1;
  for i := 1 to 150000 do
    sum := (sum + first) mod 1000;
  writeln(sum)
end.`;

test('a slice crosses the stretches of a long run, and loses nothing when it is cancelled', () => {
  const { slice, time, program, timeline, execution } = stoppedAt(7, LONG);
  const criterion = { kind: 'statement', time, depth: 0 } as const;
  const cancelled = dynamicSlice(program, timeline, criterion);
  while (cancelled.next().value && execution.time >= time);
  expect(() => cancel(cancelled)).toThrow(Cancelled);
  expect(execution.time).toBe(time);
  for (const executable of [false, true]) {
    expect(linesIn(slice(criterion, { executable }).distances.keys())).toEqual([3, 5, 6, 7]);
  }
});

test('a shadow agrees with a plain array', () => {
  const range = fc.tuple(fc.nat(12_000), fc.oneof(fc.nat(8), fc.nat(9000)));
  const property = fc.property(fc.array(fc.tuple(range, fc.nat(2))), range, (writes, [address, size]) => {
    const [shadow, plain, seen] = [new Shadow(), new Int32Array(21_000), new Int32Array(21_000)];
    for (const [[start, length], value] of writes) {
      shadow.set(start, length, value);
      plain.fill(value, start, start + length);
    }
    for (const run of shadow.runs()) seen.fill(run.value, run.address, run.address + run.size);
    expect(seen.join('')).toBe(plain.join(''));
    const common = shadow.common(address, size);
    expect(common < 0 || plain.subarray(address, address + size).every((value) => value === common)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a shadow keeps each byte apart when cells of different sizes overlap', () => {
  const range = fc.tuple(fc.integer({ min: 4080, max: 4110 }), fc.integer({ min: 1, max: 12 }));
  const moves = fc.array(fc.tuple(range, fc.nat(2), range), { minLength: 30, maxLength: 60 });
  const property = fc.property(moves, (all) => {
    const [shadow, plain] = [new Shadow(), new Int32Array(4200)];
    for (const [[start, length], value, [address, size]] of all) {
      shadow.set(start, length, value);
      plain.fill(value, start, start + length);
      const bytes = [...plain.subarray(address, address + size)];
      const isInOnePage = address >= 4096 || address + size <= 4096;
      expect(shadow.common(address, size)).toBe(isInOnePage && new Set(bytes).size === 1 ? bytes[0] : -1);
      const seen = bytes.map(() => 0);
      for (const run of shadow.runs(address, size)) {
        seen.fill(run.value, run.address - address, run.address - address + run.size);
      }
      expect(seen).toEqual(bytes);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

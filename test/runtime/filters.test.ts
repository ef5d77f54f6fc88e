// Conditions and predicates that are compiled into the code give the answers that asking their probes gives.
import { expect, test } from 'vitest';
import { Monitor } from '../../src/analysis/predicates/monitor.ts';
import { complete } from '../../src/base/work.ts';
import type { Probe } from '../../src/runtime/execution.ts';
import { predicatesOf } from '../predicates/support.ts';
import { probing } from '../support/probing.ts';
import { record, start } from '../support/run.ts';

const SOURCE = `var total, k: longint; a: array[0..9] of longint; x: double;
procedure walk(n: longint);
var i: longint; y: single;
begin
  for i := 1 to 400 do
  begin
    total := total + 1; y := i / 4;
    k := total mod 10; a[k] := total mod 9973;
    if i mod 150 = 0 then
      if n > 0 then walk(n - 1);
    x := x + 0.5
  end
end;
begin
  walk(3); walk(3)
end.`;

const ENGINES = ['eager', 'tree'] as const;

/** The stops of a whole run, and how often probes were asked for them. */
function monitored(text: string, engine: (typeof ENGINES)[number]) {
  const { program, execution, timeline } = record(SOURCE, { engine });
  const monitor = new Monitor(program, execution, predicatesOf(program, [text])[0]);
  const { probes } = monitor;
  const stops: unknown[] = [];
  for (let reason = 'limit'; reason !== 'end' && stops.length < 20; ) {
    ({ reason } = complete(timeline.run({ time: execution.time + 7001, probes })));
    if (reason === 'probe') stops.push([execution.time, monitor.checks, monitor.violationHere()?.message]);
  }
  const { checks } = monitor;
  const { effort } = execution;
  complete(timeline.runBack(probes));
  stops.push(execution.time);
  complete(timeline.seek({ time: 0 }));
  complete(timeline.run({ probes }));
  return { effort, seen: { stops, checks, again: execution.time } };
}

test.each([
  'zenka total <> 11000 at 8',
  'zenka (i > old(i)) and (total < old(total) + 1000) at 8',
  'zenka old(old(y)) + total / 11990 < y + 0.5 at 8',
  'zenka (i <> 399) or (n < 3) at 9',
  'zenka forall j in 0..9: a[j] <> 9972 at 11',
  'zenka not (prime(total) and congruent(total - 5000, 3, 1000)) at 8',
  'zenka (total < 3000) or not powerof(total, 3 + i mod 2) at 8',
  'loop i from 1 by 1 to 399 at 7',
  'loop y from 0.25 by 0.25 at 11',
  'loop i from 1 next i + 1 + ord(total = 9000) at 7',
  'always total <> 9000',
])('%s finds the same in both engines, forwards and back, and is seldom asked', (text) => {
  const [compiled, walked] = ENGINES.map((engine) => monitored(text, engine));
  expect(walked.seen.checks).toBeGreaterThan(1000);
  expect(compiled.seen).toEqual(walked.seen);
  expect(compiled.effort).toBeLessThan(walked.effort / 8);
});

test('an always whose operands move still finds its violation after it has been widened', () => {
  const [compiled, walked] = ENGINES.map((engine) => monitored('always a[k] <> 9972', engine));
  expect(walked.seen.stops[0]).toEqual([expect.any(Number), expect.any(Number), expect.stringContaining('9972')]);
  expect(compiled.seen).toEqual(walked.seen);
});

test.each([
  ['total', 'total mod 5000 = 0'],
  ['i', 'i = 399'],
  ['a[3]', 'a[3] < 10'],
  ['x', '1 / (x - 100) > 1'],
])('a watch on %s and a breakpoint stop where %s, and are seldom asked', (place, condition) => {
  const [compiled, walked] = ENGINES.map((engine) => {
    const run = start(SOURCE, { engine });
    const { execution } = run;
    const { breakAt, checked, evaluator } = probing(run);
    execution.run({ probes: [breakAt(5)] });
    const [test, expression] = [evaluator(condition), checked(condition)];
    const seen: number[] = [];
    let asked = 0;
    const note = (depth: number) => {
      asked++;
      try {
        if (test.value(depth) !== 0) seen.push(execution.time);
      } catch {
        seen.push(-execution.time);
      }
      return false;
    };
    const probes: Probe[] = [
      {
        kind: 'write',
        ranges: [evaluator(place).cell()],
        onlyIf: { condition: expression, depth: 1 },
        stops: () => note(1),
      },
      { ...breakAt(11, () => note(execution.depth)), onlyIf: () => expression } as Probe,
    ];
    execution.run({ probes });
    return { seen, asked };
  });
  expect(walked.seen).not.toEqual([]);
  expect(compiled.seen).toEqual(walked.seen);
  expect(compiled.asked).toBeLessThan(walked.asked / 10);
});

test('a probe with a greatest depth is not asked inside a call', () => {
  const { program, execution } = start(SOURCE, { engine: 'eager' });
  const depths: number[] = [];
  const nodes = program.nodes.filter(({ beginsStep }) => beginsStep);
  execution.run({ probes: [{ kind: 'before', nodes, maxDepth: 0, stops: () => depths.push(execution.depth) < 0 }] });
  expect(depths.filter((depth) => depth === 0)).toHaveLength(2);
  expect(depths.length).toBeLessThan(execution.step / 100);
});

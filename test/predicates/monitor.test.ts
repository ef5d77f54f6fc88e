import { describe, expect, test } from 'vitest';
import { Monitor } from '../../src/analysis/predicates/monitor.ts';
import { predicateText } from '../../src/analysis/predicates/predicate.ts';
import { formatPredicateFile, readPredicateFile } from '../../src/analysis/predicates/predicate-file.ts';
import { templateAt } from '../../src/analysis/predicates/template.ts';
import { textOf } from '../../src/base/source.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { record } from '../support/run.ts';
import { CASES, INPUT, markedLine } from './cases.ts';
import { predicatesOf, programOf, violationOf } from './support.ts';

test.each(Object.entries(CASES))('%s', (_, source) => {
  expect(violationOf(source, [], { input: INPUT })?.line).toBe(markedLine(source));
});

const summing = `var a: array[1..5] of longint; i, sum, spare: longint;
function twice(n: longint): longint; begin twice := 2 * n; inc(spare) end;
begin
  for i := 1 to 5 do
  begin
    a[i] := 6 - i;
    sum := sum + a[i];
    spare := spare + 2
  end;
  writeln(sum)
end.`;

test.each([
  [
    'loop i from 1 by 2 at 7',
    'LOOP ERROR: loop i from 1 by 2 at 7 fails at step 6, pass 2: i should be 3, but is 2; i = 2',
  ],
  ['loop i from 1 by 1 to 3 at 7', 'pass 4: i should not go past 3, but is 4'],
  ['zenka sum = old(sum) + 4 after 7', 'pass 3: sum should be 13, but is 12; sum = 12, old(sum) = 9'],
  ['zenka (i > 0) and (a[i] > 0) at 6', 'a[i] should be above 0, but is 0; i = 1, a[i] = 0 (unassigned)'],
  ['zenka forall k in 1..5: a[k] > 2 at 10', 'a[k] > 2 is false for k = 4'],
  ['zenka a[i + 1] >= 0 at 7', 'pass 5: checking it gives run-time error 201: index 6 is outside'],
  ['always sum < 10', 'ZENKA ERROR: always sum < 10 fails at step 11: sum should be below 10, but is 12; sum = 12'],
])('%s explains itself', (predicate, explanation) => {
  expect(violationOf(summing, [predicate])?.message).toContain(explanation);
});

test.each([
  ['zenka sum + 1 at 7', 'sum + 1', /boolean/],
  ['zenka summ > 0 at 7', 'summ', /sum/],
  ['zenka twice(i) > 0 at 7', 'twice(i)', /state/],
  ['zenka random(2) = 0 at 7', 'random(2)', /state|RandSeed/],
  ['zenka sum > 0', 'zenka sum > 0', /at LINE/],
  ['zenka sum > 0 at 5', 'at 5', /no statement/],
  ['zenka sum > 0 at 7.2', 'at 7.2', /no step 2/],
  ['loop i from 1 by 1 at 10', 'at 10', /not in a loop/],
  ['always sum > old(sum)', 'old(sum)', /no passes/],
  ['zenka forall k in 1..5: a[k] = old(a[k]) at 7', 'old(a[k])', /cannot use k/],
])('%s is refused at %s', (predicate, culprit, cause) => {
  let diagnostic: { span: never; message: string } | undefined;
  try {
    predicatesOf(programOf(summing), [predicate]);
  } catch (error) {
    [diagnostic] = error.diagnostics;
  }
  expect(diagnostic?.message).toMatch(cause);
  expect(textOf(diagnostic.span)).toBe(culprit);
});

describe.each(['zenka odd(a[i]) after 6', 'always odd(sum)'])('%s, added late', (text) => {
  function stopsOf(addAtStep: number) {
    const { program, execution, timeline } = record(summing);
    complete(timeline.run({ step: addAtStep }));
    const monitor = new Monitor(program, execution, predicatesOf(program, [text])[0]);
    complete(monitor.catchUp(timeline));
    complete(timeline.seek({ time: 0 }));
    const [forward, backward] = [[], []];
    while (complete(timeline.run({ probes: monitor.probes })).reason === 'probe')
      forward.push(monitor.violationHere().message);
    while (complete(timeline.runBack(monitor.probes))) backward.unshift(monitor.violationHere().message);
    return { forward, backward, first: monitor.first.message, checks: monitor.checks };
  }

  test.each([9, 99])('at step %i, stops where it would have from the start, in both directions', (step) => {
    const fromStart = stopsOf(0);
    expect(fromStart.forward).toHaveLength(2);
    expect(fromStart.backward).toEqual(fromStart.forward);
    expect(stopsOf(step)).toEqual(fromStart);
  });
});

test('always is evaluated only when an operand changes', () => {
  const { program, execution } = record('var x, y: longint; begin x := 1; for y := 1 to 50 do x := 1; x := 2 end.');
  const monitor = new Monitor(program, execution, predicatesOf(program, ['always x > 0'])[0]);
  execution.run({ probes: monitor.probes });
  // At the start, and at the two changes.
  expect(monitor.checks).toBe(3);
});

describe('a predicate file', () => {
  const program = programOf(summing);
  const read = (text: string, encoding: BufferEncoding = 'utf8') =>
    readPredicateFile(program, decodeSource('p.checks', Buffer.from(text, encoding))).map((it) =>
      predicateText(program, it),
    );
  const predicates = ["zenka (chr(i) <> #10) and (chr(i) <> '#') at 6", 'always sum >= 0'];

  test('of version 1 opens whole, however it is saved', () => {
    const saved = `# pdbg predicates, version 1\n\n${predicates[0]}  # why\n  #9 is a comment\n${predicates[1]}`;
    expect(read(saved)).toEqual(predicates);
    expect(read(`\ufeff${saved.replaceAll('\n', '\r\n')}`, 'utf16le')).toEqual(predicates);
    expect(read(formatPredicateFile(predicates.map((text) => ({ text, comment: 'why' }))))).toEqual(predicates);
  });

  test('of a later version is refused', () => {
    expect(() => read('# pdbg predicates, version 2\n')).toThrow(/version 2/);
  });
});

test.each([
  [4, 'loop i from 1 by 1 to 5| at 4'],
  [6, 'zenka a[i] = | after 6'],
  [8, 'loop spare from | by 2 at 8'],
  [10, 'zenka | at 10'],
])('the template for line %i is %s', (line, expected) => {
  const program = programOf(summing);
  const { text, caret } = templateAt(
    program,
    program.sites.find((site) => site.line === line),
  );
  expect(`${text.slice(0, caret)}|${text.slice(caret)}`).toBe(expected);
});

// An edit that is chosen in a schema must do what the program does with that edit written out.
import { expect, test } from 'vitest';
import { complete } from '../../src/base/work.ts';
import { describe } from '../../src/diagnosis/suspects/edits/edit.ts';
import { editsOf } from '../../src/diagnosis/suspects/edits/edits.ts';
import { Outline } from '../../src/diagnosis/suspects/edits/outline.ts';
import { Vocabulary } from '../../src/diagnosis/suspects/edits/vocabulary.ts';
import { compileAlone, compileTogether } from '../../src/diagnosis/suspects/experiments/batch.ts';
import { BenchTest } from '../../src/diagnosis/suspects/experiments/bench.ts';
import { Budget } from '../../src/diagnosis/suspects/experiments/budget.ts';
import { Runner } from '../../src/diagnosis/suspects/experiments/runner.ts';
import { canJoin, fitsSchema } from '../../src/diagnosis/suspects/experiments/schema.ts';
import { ownSitesOf } from '../../src/diagnosis/suspects/repairs.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { Expectation } from '../../src/testing/comparison.ts';
import { compile } from '../support/compile.ts';
import { run } from '../support/run.ts';
import { memoryWorld } from '../support/world.ts';

const EVERY_STATEMENT = `var a: array[0..20] of longint; i, n, k: longint; c: char;
function gcd(x, y: longint): longint;
begin if y = 0 then gcd := x else gcd := gcd(y, x mod y) end;
begin
  n := 6; k := 1;
  for i := 1 to n do a[i] := i*i-k;
  for c := 'a' to 'c' do write(c, ' ');
  if n > 2 then if k > 1 then write('x ') else write('y ') else write('z ');
  if k < 0 then;
  while (k < n) and (a[k] < 20) do begin
    case k of 1: write(k, ' '); 2, 3: inc(n) else write(gcd(n, k), ' ') end;
    k := k + 1
  end;
  repeat dec(k); if odd(k) then continue; write(a[k], ' ') until k <= 1;
  repeat n := n div 2; // halves it
    write(n, ' ') until n = 0;
  writeln(k)
end.`;

const program = lower(compile(EVERY_STATEMENT));
const outline = new Outline(program, ownSitesOf(program));
const hints = { strain: {} };
const all = complete(editsOf(new Vocabulary(outline), outline.ownSites, hints));
const edits = [...new Map(all.filter(fitsSchema).map((edit) => [`${edit.slip} ${edit.site?.id}`, edit])).values()];

/** Gives the outcomes in the schema, once they are seen to be those of each edit written out. */
function compared(chosen, given) {
  const budget = new Budget(program);
  const source = {
    journal: new Journal(memoryWorld(), new Uint8Array()),
    expectation: new Expectation(run(program).output),
  };
  const bench = new BenchTest(source, new Runner(budget), Infinity);
  complete(bench.measure(program));
  const outcomesOf = (batch) => complete(batch.run(bench, batch.edits, undefined, () => true));
  const together = outcomesOf(complete(compileTogether(outline, chosen, budget, given)));
  // A run that is cut off at its limit has printed less in a schema, whose choices take time too.
  const ended = ({ passed, isWhole, similarity }) => isWhole && { passed, similarity };
  const reached = [...together].filter(([, outcome]) => outcome);
  for (const [edit, outcome] of reached) {
    const alone = outcomesOf(complete(compileAlone(outline, edit, budget, given))).get(edit);
    expect(ended(outcome), describe(edit)).toEqual(ended(alone));
  }
  return { compiled: together.size, outcomes: reached.map(([, outcome]) => outcome) };
}

test('a schema stands for its edits, of every kind and at every kind of statement', () => {
  const { compiled, outcomes } = compared(edits, []);
  expect(compiled).toBeGreaterThan(0.95 * edits.length);
  expect(new Set(outcomes.map(({ similarity }) => similarity)).size).toBeGreaterThan(20);
});

test('and for each of them together with changes that are given', () => {
  const compiles = (edit) => complete(compileAlone(outline, edit, new Budget(program)));
  const givens = [...new Map(all.map((edit) => [edit.slip, edit])).values()].filter(compiles);
  let count = 0;
  for (const [index, { changes, site }] of givens.entries()) {
    const isNear = (edit, at) => edit.site?.line === site?.line || at % 20 === 0;
    const fitting = edits.filter(isNear).filter((edit) => canJoin(outline, edit.changes, changes));
    count += compared(
      fitting.filter((_, at) => (at + index) % 4 === 0),
      changes,
    ).outcomes.length;
  }
  expect(count).toBeGreaterThan(200);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placementOf } from '../../src/analysis/predicates/placement.ts';
import { lineText } from '../../src/analysis/predicates/predicate.ts';
import { isStep } from '../../src/language/flow/location.ts';
import { generateProgram } from '../generator/program.ts';
import { hasFpc, runWithFpc } from '../support/fpc.ts';
import { run } from '../support/run.ts';
import { CASES, INPUT, markedLine } from './cases.ts';
import { instrumented, programOf, violationOf } from './support.ts';

const PROGRAMS = Number(process.env.PDBG_PROGRAMS ?? 120);

function expectedOf(source: string) {
  return markedLine(source) ? { exitCode: 227 } : { exitCode: 0, output: run(source, { input: INPUT }).output };
}

test.each(Object.entries(CASES))('%s', (_, source) => {
  expect(run(instrumented(source), { input: INPUT })).toMatchObject(expectedOf(source));
});

test.skipIf(!hasFpc).each(Object.entries(CASES).filter(([name]) => !/Table|Example/.test(name)))(
  'fpc: %s',
  (_, source) => {
    const { exitCode, stdout, stderr } = runWithFpc(instrumented(source), { input: INPUT });
    expect({ exitCode, output: stdout }).toMatchObject(expectedOf(source));
    expect(stderr).toMatch(markedLine(source) ? /(ZENKA|LOOP) ERROR: (zenka|loop|always) / : /^$/);
  },
);

test.skipIf(!hasFpc).each(['fpc', 'objfpc', 'tp', 'delphi', 'iso'] as const)(
  'all its support compiles in mode %s',
  (mode) => {
    const source = `program all(output);
procedure p(n: integer); var i: integer;
begin
  for i := 1 to n do
    {@ loop i from 1 by 1 to n} {@ always i < 3} {@ zenka prime(2) and powerof(8, 2) and congruent(-1, 2, 3)} writeln(i:1)
end;
begin p(3) end.`;
    expect(runWithFpc(instrumented(source, [], { mode }), { mode })).toMatchObject({ exitCode: 227, stdout: '1\n2\n' });
  },
);

test('a predicate inside a unit is refused', () => {
  const files = { 'lib.pas': 'unit lib; interface var n: longint; implementation\nbegin n := 1 end.' };
  expect(() => instrumented('uses lib; begin end.', ['zenka n = 0 at lib.pas:2'], { files })).toThrow(/unit/);
});

test('a predicate on a variable that is declared further down is refused', () => {
  const source = 'procedure p(x: longint);\nbegin\n  writeln(x)\nend;\nvar n: longint;\nbegin p(n) end.';
  expect(() => instrumented(source, ['zenka x >= 0 at 3', 'zenka x = n at 3'])).toThrow(/"zenka x = n at 3".*'n'/);
});

/** A predicate over the program's globals, which no run reads unassigned by accident: they start at zero. */
function generatedCase(seed: number) {
  const { source, input } = generateProgram(seed);
  const program = programOf(source);
  const [picks] = fc.sample(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), { seed, numRuns: 1, unbiased: true });
  const pick = <T>(items: readonly T[]): T => items[picks.pop() % items.length];
  const site = pick(program.sites.filter(isStep));
  const isGlobal = (it) => !it.owner && it.role === 'declared' && it.type.kind === 'integer' && it.type.size < 8;
  const names = site.statement.scope
    .visibleVariables()
    .filter(isGlobal)
    .filter((it) => program.checked.main.locals.includes(it));
  const [x, y] = [pick(names)?.name ?? '1', pick(names)?.name ?? '2'];
  const line = lineText(program, site);
  const forms = [
    `zenka ${x} <= ${y} at ${line}`,
    `zenka odd(${x}) after ${line}`,
    `zenka ${x} >= old(${x}) after ${line}`,
    `zenka ${y} = old(${y}) at ${line}`,
    `zenka exists q_ in 0..40: q_ = ${x} after ${line}`,
    `always ${x} <= ${y} + 20`,
    `always not congruent(${x}, 3, 7)`,
    ...(placementOf(program, site, 'at', 'loop').loop
      ? [`loop ${x} from ${x} by 0 at ${line}`, `loop ${y} from ${y} by 1 at ${line}`]
      : []),
  ];
  const predicate = pick(forms);
  const { exitCode, output } = run(program, { input });
  const expected = violationOf(program, [predicate], { input }) ? { exitCode: 227 } : { exitCode, output };
  return { seed, predicate, input, source: instrumented(program, [predicate]), expected };
}

test('the instrumented program and the monitor agree on generated programs', { timeout: 0 }, () => {
  const cases = Array.from({ length: PROGRAMS }, (_, seed) => generatedCase(seed));
  const violated = cases.filter(({ expected }) => expected.exitCode === 227).length;
  expect(Math.min(violated, PROGRAMS - violated)).toBeGreaterThan(PROGRAMS / 10);
  for (const { seed, predicate, source, input, expected } of cases) {
    expect(run(source, { input }), `seed ${seed}: ${predicate}`).toMatchObject(expected);
  }
  if (!hasFpc) return;
  for (const { seed, predicate, source, input, expected } of cases.slice(0, PROGRAMS / 10)) {
    const { exitCode, stdout } = runWithFpc(source, { input });
    expect({ exitCode, output: stdout }, `fpc, seed ${seed}: ${predicate}`).toMatchObject(expected);
  }
});

import { expect, test } from 'vitest';
import { start } from '../support/run.ts';
import { generatedCases } from './generated.ts';
import { Oracle } from './oracle.ts';
import { analyzed, observed } from './support.ts';

test('no run of a generated program contradicts its analysis', { timeout: 120_000 }, () => {
  let failures = 0;
  for (let seed = 0; seed < 60; seed++) {
    for (const { name, source, program, options } of generatedCases(seed)) {
      const { violations, oracle } = observed(program, options);
      expect(violations, `${name}:\n${source}`).toEqual([]);
      failures += oracle.counts.failures;
    }
  }
  expect(failures).toBeGreaterThan(0);
});

test('the oracle sees a run that the analysis did not foresee', () => {
  const { program, analysis } = analyzed(`var a: array[1..3] of byte; i: integer;
    begin
      i := 1;
      if i > 1 then
        writeln(a[i]);
    end.`);
  const { execution } = start(program);
  execution.run({ step: 1 });
  const [target] = program.nodes.flatMap((node) => (node.kind === 'assign' ? node.target : []));
  execution.apply({ kind: 'assign', target, value: { ...target, kind: 'constant', value: 9 }, depth: 0 });
  const oracle = new Oracle(program, analysis, execution);
  oracle.run(100);
  expect([...oracle.violations]).toEqual([
    'line 5: unreachable, but it runs',
    'line 5: the index check of a[i] is unreachable, but fails',
  ]);
});

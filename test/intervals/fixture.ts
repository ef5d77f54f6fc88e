// A fixture states its expectations in comments, on the line that they are about:
//
//   { i = 1..100 }     the interval on entry to the line's first statement, as `pdbg check --at` spells it
//   { index safe }     the verdict on every check of that kind on the line; several are listed from left to right
//   { unreachable }    no run gets to the line's first statement
//
// Each fixture is also run, and the whole analysis is held against that run.
import { expect } from 'vitest';
import { intervalsAt } from '../../src/analysis/intervals/variables.ts';
import { lineOf } from '../../src/base/source.ts';
import { siteAt } from '../../src/language/flow/location.ts';
import { NO_BUDGET, type Options, observed } from './support.ts';

export function expectAnalysis(source: string, options: Options = {}) {
  const { program, analysis, violations } = observed(source, options);
  expect(violations).toEqual([]);
  expect(observed(program, { ...options, budget: NO_BUDGET }).violations).toEqual([]);

  const [file] = program.checked.files;
  const actualFor = (claim: string, line: number): string => {
    const site = () => siteAt(program, { file, line });
    const [name, value] = claim.split(' = ');
    if (value) return `${name} = ${intervalsAt(analysis, site()).find((it) => it.name === name)?.text}`;
    if (claim.endsWith('reachable') && !claim.includes(' '))
      return analysis.isReachable(site()) ? 'reachable' : 'unreachable';
    const [kind, ...expected] = claim.split(' ');
    const checks = analysis.checks.filter(
      (it) => it.kind === kind && it.span.file === file && lineOf(it.span) === line,
    );
    const verdicts = checks.map(({ verdict }) => verdict);
    return [kind, ...(expected.length === 1 ? new Set(verdicts) : verdicts)].join(' ');
  };
  const actual = source
    .split('\n')
    .map((text, index) => text.replace(/\{ (.*?) \}/g, (_, claim) => `{ ${actualFor(claim, index + 1)} }`));
  expect(source).toMatch(/\{ .* \}/);
  expect(actual.join('\n')).toBe(source);
}

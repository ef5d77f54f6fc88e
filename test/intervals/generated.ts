// Generated programs never fail a check, so each is also run with mistakes put in, to see wrong verdicts of both kinds.

import { CompileError } from '../../src/base/errors.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { Choices } from '../generator/choices.ts';
import { generateProgram } from '../generator/program.ts';
import { compile } from '../support/compile.ts';
import { NO_BUDGET, type Options } from './support.ts';

export interface GeneratedCase {
  readonly name: string;
  readonly source: string;
  readonly program: FlowProgram;
  readonly options: Options;
}

const COMPARISONS = [' < ', ' <= ', ' > ', ' >= ', ' = ', ' <> '];

/** Drops some assignments, shifts some indices and numbers, changes some comparisons, and may turn checks on. */
function withMistakes(source: string, choose: Choices): string {
  const spoil = (line: string) =>
    line
      .replace(/^( *)[\w.^]+ := .*;$/, (all, indent) => (choose.chance(0.12) ? `${indent};` : all))
      .replace(/ (<|<=|>|>=|=|<>) /g, (all) => (choose.chance(0.1) ? choose.one(COMPARISONS) : all))
      .replace(/(?<=\w\[[^\]']*)\]/g, (all) => (choose.chance(0.1) ? choose.one([' + 1]', ' - 1]']) : all))
      .replace(/(?<= (mod|div|to|-|\+) )\d+\b/g, (all) => (choose.chance(0.1) ? String(Number(all) + 1) : all));
  const isStatement = (line: string) => /:=|\b(if|while|until|writeln)\b/.test(line);
  const lines = source.split('\n').map((line) => (isStatement(line) ? spoil(line) : line));
  return choose.one(['', '', '{$R+}', '{$R+,Q+}']) + lines.join('\n');
}

export function generatedCases(seed: number): GeneratedCase[] {
  const { source, input } = generateProgram(seed, { faults: seed % 2 === 1 });
  const caseOf = (name: string, text: string, options: Options) => {
    return { name, source: text, program: lower(compile(text)), options: { input, time: 50_000, ...options } };
  };
  const cases = [caseOf(`seed ${seed}`, source, {})];
  try {
    const spoilt = withMistakes(source, new Choices(seed));
    cases.push(caseOf(`seed ${seed} with mistakes`, spoilt, seed % 4 === 0 ? { budget: NO_BUDGET } : {}));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  return cases;
}

// Specialises source text, and compares the residual's runs with the original's.

import assert from 'node:assert/strict';
import { parseFix } from '../../src/analysis/specialize/inputs.ts';
import { type Residual, specialize } from '../../src/analysis/specialize/specialize.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { lower } from '../../src/language/flow/lower.ts';
import { Choices } from '../generator/choices.ts';
import { generateProgram } from '../generator/program.ts';
import { type CompileOptions, compile } from '../support/compile.ts';
import { type RunOptions, run } from '../support/run.ts';

export function specialized(source: string, fixes: string[] = [], options?: CompileOptions) {
  const original = lower(compile(source, options));
  const residual = complete(specialize(original, fixes.map(parseFix)));
  assert.deepEqual(residual.setbacks, []);
  return { original, residual, text: textOfResidual(residual) };
}

export const textOfResidual = ({ program }: Residual) => program.checked.files[0].text;

/** What can be seen of a run. */
export function behaviour(program: FlowProgram, options: RunOptions) {
  const { output, exitCode } = run(program, { maxSteps: 2_000_000, ...options });
  return { output, exitCode };
}

/** A generated program with some of its inputs fixed, and the input that is left. */
export function generatedCase(seed: number) {
  const { source, input, inputs } = generateProgram(seed, { faults: seed % 4 === 0 });
  const choose = new Choices(seed + 1);
  const share = choose.one([0.2, 0.5, 0.9]);
  const isFixed = inputs.map(() => choose.chance(share));
  const fixes = inputs.filter((_, index) => isFixed[index]).map(({ name, text }) => `${name}=${text}`);
  // With the feature `input`, a variable may be read again later, and that read is fixed too.
  const isReadAgain = (fix: string) => source.split(new RegExp(`read(?:ln)?\\(${fix.split('=')[0]}\\)`)).length > 2;
  const lines = input.split('\n');
  const chosen = fixes.filter((fix) => !isReadAgain(fix) && !mayBeReadByReference(source));
  const rest = lines.filter((_, index) => !chosen.includes(`${inputs[index]?.name}=${inputs[index]?.text}`));
  return { source, input, rest: rest.join('\n'), fixes: chosen };
}

/** Whether a routine reads into one of its parameters. */
function mayBeReadByReference(source: string): boolean {
  const references = [...source.matchAll(/(?:\(|; )(?:var|out) (\w+)/g)].map(([, name]) => name);
  return references.some((name) => new RegExp(`read(ln)?\\(${name}\\)`).test(source));
}

// Checks by execution that a residual program prints what the original prints, and ends as it ends.
//
//   residuals COUNT [FIRST_SEED] [--fpc]    COUNT generated programs, each with a random choice of fixed inputs
//   residuals FOLDER [--fpc] [--keep DIR]   each program under FOLDER (see program-folders.ts), with nothing fixed, and
//                                           with its first input fixed where that is a scalar which is read once
//
// With --fpc, the residuals also run under Free Pascal. --keep saves each one, to be read.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { inputsOf } from '../../src/analysis/specialize/inputs.ts';
import { type Residual, specialize } from '../../src/analysis/specialize/specialize.ts';
import { textOf } from '../../src/base/source.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowNode } from '../../src/language/flow/graph.ts';
import { PRIMITIVES } from '../../src/language/library/primitives.ts';
import { type BatchProgram, runAllWithFpc } from '../generator/batch.ts';
import { start } from '../slice/promise.ts';
import { behaviour, generatedCase, specialized, textOfResidual } from '../specialize/support.ts';
import { runWithFpc } from '../support/fpc.ts';
import { type FolderProgram, MODES, programsUnder } from './program-folders.ts';

const { values: options, positionals } = parseArgs({
  options: { fpc: { type: 'boolean' }, keep: { type: 'string' } },
  allowPositionals: true,
});
const FPC_BATCH = 200;
const reductions = new Map<string, number[]>();
let failures = 0;

function attempt(name: string, check: () => void) {
  try {
    check();
  } catch (error) {
    failures++;
    console.log(`${name}: ${error instanceof Error ? error.stack?.split('\n').slice(0, 4).join('\n') : error}`);
  }
}

function expectSame(actual: object, expected: object) {
  const [got, wanted] = [actual, expected].map((it) => JSON.stringify(it));
  if (got === wanted) return;
  const from = Math.max([...got].findIndex((character, index) => character !== wanted[index]) - 40, 0);
  throw `…${got.slice(from, from + 100)} in place of …${wanted.slice(from, from + 100)}`;
}

function measure(group: string, { statements: { before, after } }: Residual) {
  if (before > 0) reductions.set(group, [...(reductions.get(group) ?? []), 1 - after / before]);
}

function checkGenerated(count: number, first: number) {
  const waiting: { seed: number; original: BatchProgram; residual: BatchProgram }[] = [];
  for (let seed = first; seed < first + count; seed++) {
    attempt(`seed ${seed}`, () => {
      const { source, input, rest, fixes } = generatedCase(seed);
      const { original, residual, text } = specialized(source, fixes);
      expectSame(behaviour(residual.program, { input: rest }), behaviour(original, { input }));
      measure(fixes.length > 0 ? 'some inputs fixed' : 'nothing fixed', residual);
      if (options.fpc) waiting.push({ seed, original: { source, input }, residual: { source: text, input: rest } });
    });
    if (seed % 500 === 0) console.log(`up to seed ${seed}: ${failures} failures`);
    if (waiting.length < FPC_BATCH && seed < first + count - 1) continue;
    const batch = waiting.splice(0);
    attempt(`seeds up to ${seed} under fpc`, () => {
      const results = runAllWithFpc(batch.flatMap(({ original, residual }) => [original, residual]));
      const seen = results.map(({ stdout, exitCode }) => ({ stdout, exitCode }));
      for (const [at, it] of batch.entries())
        attempt(`seed ${it.seed} under fpc`, () => expectSame(seen[2 * at + 1], seen[2 * at]));
    });
  }
}

/** The variable that a run reads first, if it is read only then, with its value and the input without it. */
function firstInput(subject: FolderProgram) {
  const { program, input = '' } = subject;
  const reads: (FlowNode & { kind: 'builtin' })[] = [];
  const nodes = program.nodes.filter(
    (it) => it.kind === 'builtin' && it.call.builtin.effects.writes?.includes('input'),
  );
  const stops = (node: FlowNode) => node.kind === 'builtin' && reads.push(node) < 0;
  start(subject).execution.run({ time: subject.timeLimit, probes: [{ kind: 'before', nodes, stops }] });
  const [first, second] = reads;
  const file = first?.call.args[0];
  if (
    first?.call.builtin !== PRIMITIVES.read ||
    file.kind !== 'variable' ||
    file.variable.name.toLowerCase() !== 'input'
  ) {
    return undefined;
  }
  const spelling = (node: typeof first) => textOf(node.call.span).toLowerCase();
  const names = [spelling(first), `${first.routine.name.toLowerCase()}.${spelling(first)}`];
  const fixable = inputsOf(program).findLast(({ name }) => names.includes(name.toLowerCase()));
  if (!fixable || reads.slice(1).some((node) => spelling(node) === spelling(first))) return undefined;
  const { name, type } = fixable;
  const pattern = { char: /^./, shortString: /^.*/, longString: /^.*/ }[type.kind as string] ?? /^\s*\S+/;
  const [taken = ''] = pattern.exec(input) ?? [];
  const value = type.kind === 'shortString' ? taken.slice(0, type.capacity) : taken;
  const takesLine = second?.site === first.site && second.call.builtin === PRIMITIVES.readLine;
  const rest = input.slice(value.length);
  return { fix: { name, value }, rest: takesLine ? rest.replace(/^.*\r?\n?/, '') : rest };
}

/** Free Pascal, in the first mode in which it runs the original. */
function oracleFor({ program, path, input = '', files }: FolderProgram) {
  for (const mode of MODES) {
    const run = (source: string, given: string) => {
      const { stdout, exitCode } = runWithFpc(source, { mode, files, input: given });
      return { stdout, exitCode };
    };
    try {
      return { run, expected: run(program.checked.files[0].text, input) };
    } catch {
      // It is refused in this mode, or does not end.
    }
  }
  console.log(`${path}: Free Pascal does not run the original`);
  return undefined;
}

function checkFolder(root: string) {
  let number = 0;
  for (const subject of programsUnder(root)) {
    const { program, path, input = '', files } = subject;
    const limits = { files, maxSteps: 50_000_000 };
    const expected = behaviour(program, { ...limits, input });
    const oracle = options.fpc ? oracleFor(subject) : undefined;
    const check = (group: string, fixes: Parameters<typeof specialize>[1], rest: string) => {
      const residual = complete(specialize(program, fixes));
      const text = textOfResidual(residual);
      expectSame(residual.setbacks, []);
      const heading = `{ ${path} ${JSON.stringify(fixes).replaceAll(/[{}]/g, '')} }\n`;
      if (options.keep) writeFileSync(join(options.keep, `${number}-${fixes.length}.pas`), heading + text, 'latin1');
      if (expected.exitCode !== 124) expectSame(behaviour(residual.program, { ...limits, input: rest }), expected);
      if (oracle) expectSame(oracle.run(text, rest), oracle.expected);
      measure(group, residual);
    };
    number++;
    attempt(`${number} ${path}`, () => check('nothing fixed', [], input));
    const first = expected.exitCode === 0 ? firstInput(subject) : undefined;
    if (first)
      attempt(`${number} ${path}, ${first.fix.name} fixed`, () => check('first input fixed', [first.fix], first.rest));
  }
}

const [what = '10000', firstSeed = '1'] = positionals;
if (/^\d+$/.test(what)) checkGenerated(Number(what), Number(firstSeed));
else checkFolder(what);
for (const [group, shares] of reductions) {
  const mean = (100 * shares.reduce((sum, share) => sum + share)) / shares.length;
  const grown = shares.filter((share) => share < 0).length;
  console.log(`${group}: ${shares.length} programs, ${mean.toFixed(1)}% fewer statements on average; ${grown} grew`);
}
console.log(`${failures} failures`);
process.exitCode = failures > 0 ? 1 : 0;

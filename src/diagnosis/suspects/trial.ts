/** Compiles the program with one edit, and runs it on the same input. The user's files are never touched. */

import { CompileError } from '../../base/errors.ts';
import type { SourceFile } from '../../base/source.ts';
import { sourceFile } from '../../base/text/encoding.ts';
import type { Work } from '../../base/work.ts';
import { compile } from '../../language/flow/compile.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { Interpreter } from '../../runtime/interpreter.ts';
import type { Journal } from '../../runtime/io/journal.ts';
import { ProgramIo } from '../../runtime/io/program-io.ts';
import { LIMITS } from '../../runtime/limits.ts';
import type { Expectation } from '../comparison.ts';
import { applied, type Edit } from './edits/edit.ts';

export interface Outcome {
  readonly steps: number;
  /** It came to its end, having printed what was expected. */
  readonly isRight: boolean;
  /** Of its output to the expected one, from 0 to 1; 0 if it did not end. */
  readonly likeness: number;
}

const FAILED: Outcome = { steps: 0, isRight: false, likeness: 0 };

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]|\.\w*$/g, '').toLowerCase();
}

function recompile({ checked }: FlowProgram, edit: Edit): FlowProgram {
  const { file: changed } = edit.patches[0].span;
  const edited = (file?: SourceFile): SourceFile | undefined =>
    file === changed ? sourceFile(file.path, applied(edit), file.encoding) : file;
  const units = checked.parsed.slice(1).map(({ files }) => files[0]);
  const includes = checked.parsed.flatMap(({ files }) => files.slice(1));
  const find = (files: readonly SourceFile[], name: string): SourceFile | undefined =>
    edited(files.find(({ path }) => stemOf(path) === stemOf(name)));
  // A file that names no mode shows the one that the user chose.
  const mode = checked.parsed.find(({ files }) => !/\$mode\s/i.test(files[0].text))?.mode ?? 'fpc';
  return compile(edited(checked.files[0]) ?? checked.files[0], {
    mode,
    findInclude: (name) => find(includes, name),
    findUnit: (name, _from, path) => find(units, path ?? `${name}.pas`),
  });
}

export function* tryEdit(
  program: FlowProgram,
  edit: Edit,
  journal: Journal,
  expectation: Expectation,
  maxSteps: number,
): Work<Outcome> {
  const io = new ProgramIo(journal, 'overlay');
  let execution: Interpreter;
  try {
    execution = new Interpreter(recompile(program, edit), { io });
  } catch (error) {
    if (error instanceof CompileError) return FAILED;
    throw error;
  }
  const longest = 4 * expectation.lines.reduce((sum, { length }) => sum + length + 2, 1000);
  for (;;) {
    const { reason } = execution.run({ time: execution.time + LIMITS.nodesInSlice / 8, step: maxSteps });
    const { step: steps } = execution;
    if (io.output.length > longest || (reason !== 'end' && (reason !== 'limit' || steps >= maxSteps)))
      return { ...FAILED, steps };
    if (reason === 'end') {
      const output = io.output.text();
      return { steps, isRight: !expectation.differenceFrom(output), likeness: expectation.likenessOf(output) };
    }
    yield { step: steps };
  }
}

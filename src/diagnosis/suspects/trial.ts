/** Compiles the program with one edit, and runs it on the same input. The user's files are never touched. */

import { CompileError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import { recompile } from '../../language/flow/compile.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import { Interpreter } from '../../runtime/interpreter.ts';
import type { Journal } from '../../runtime/io/journal.ts';
import { ProgramIo } from '../../runtime/io/program-io.ts';
import { LIMITS } from '../../runtime/limits.ts';
import type { Expectation } from '../comparison.ts';
import type { Edit } from './edits/edit.ts';

export interface Outcome {
  readonly steps: number;
  /** It came to its end, having printed what was expected. */
  readonly isRight: boolean;
  /** Of its output to the expected one, from 0 to 1; 0 if it did not end. */
  readonly likeness: number;
}

const FAILED: Outcome = { steps: 0, isRight: false, likeness: 0 };

function compileWith({ checked }: FlowProgram, { patches }: Edit): FlowProgram {
  const edits = patches.map(({ span: { file, start, end }, text }) => ({ path: file.path, start, end, text }));
  return recompile(checked.sources, edits);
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
    execution = new Interpreter(compileWith(program, edit), { io });
  } catch (error) {
    if (error instanceof CompileError) return FAILED;
    throw error;
  }
  const longest = 4 * expectation.lines.reduce((sum, { length }) => sum + length + 2, 1000);
  for (;;) {
    const { reason } = execution.run({ time: execution.time + LIMITS.nodesInQuantum / 8, step: maxSteps });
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

/**
 * Incremental analysis. After an edit, a static slice is taken of a stand-in for the edited program: a graft on the
 * program that was analysed before, which takes over all of that analysis that the edit cannot reach.
 */

import type { Work } from '../../../base/work.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { CheckedProgram } from '../../../language/semantics/symbols.ts';
import { isAnalysed, reviseAnalysis } from '../analysis.ts';
import { type Graft, graft } from './graft.ts';
import { untouchedRoutines } from './untouched.ts';

interface Base {
  readonly program: FlowProgram;
  /** The text that it stands for. A graft's own `checked` is that of the program which was analysed afresh. */
  readonly written: CheckedProgram;
  /** How many grafts it is from a program that was analysed afresh. */
  readonly generation: number;
}

/** Each graft keeps the text of another version in memory, so after this many the analysis starts afresh. */
const MOST_GENERATIONS = 8;

const bases = new WeakMap<FlowProgram, Base>();
const standIns = new WeakMap<FlowProgram, Graft & Base>();

/** It costs nothing until the edited program is sliced. */
export function noteEdit(before: FlowProgram, after: FlowProgram): void {
  const own = isAnalysed(before) ? { program: before, written: before.checked, generation: 0 } : undefined;
  const base = standIns.get(before) ?? own ?? bases.get(before);
  if (base && base.generation < MOST_GENERATIONS) bases.set(after, base);
}

/** A program has none if it comes from no edit, or from one that can change what holds of the whole program. */
export function* standInFor(program: FlowProgram): Work<Graft | undefined> {
  const base = bases.get(program);
  const grafted = base && (yield* graft(base.program, program, untouchedRoutines(base.written, program)));
  if (grafted && (yield* reviseAnalysis(base.program, grafted.program)))
    standIns.set(program, { ...grafted, written: program.checked, generation: base.generation + 1 });
  bases.delete(program);
  return standIns.get(program);
}

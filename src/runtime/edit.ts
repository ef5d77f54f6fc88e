/** An assignment that the user, or an experiment, makes in the middle of a run. */

import { DetailedLog, WRITE } from './detailed-log.ts';
import { type Evaluation, rangesIn } from './evaluator.ts';
import type { AddressRange, Change } from './execution.ts';
import { nodeIdAt } from './frames.ts';
import { SandboxBuilder, sandboxFault } from './sandbox.ts';
import { buildAssignment } from './walker/assignments.ts';
import { Instruction } from './walker/instruction.ts';

/** One log serves them all, since experiments make thousands of assignments. */
const log = new DetailedLog();

/** Gives the memory that it wrote. If its value calls a function, what that function does is part of the edit. */
export function assign(evaluation: Evaluation, change: Extract<Change, { kind: 'assign' }>): AddressRange[] {
  const { processor, routines, code } = evaluation;
  const { memory, frame } = processor;
  const routine = routines[nodeIdAt(processor, change.depth)];
  const builder = new SandboxBuilder(processor, routine, { logged: false, code: () => code(false) });
  const instruction = Object.assign(new Instruction(), buildAssignment(builder, change.target, change.value));
  const saved = processor.save();
  log.begin(processor, processor.at, change.depth, frame);
  processor.frame = processor.stack.baseAt(change.depth);
  processor.quiet = true;
  memory.setLog(log);
  try {
    instruction.run(instruction, processor);
    processor.releaseTemporaries();
    return rangesIn(log, WRITE);
  } catch (thrown) {
    processor.restore(saved);
    throw sandboxFault(thrown);
  } finally {
    memory.setLog(undefined);
    processor.quiet = false;
    processor.frame = frame;
  }
}

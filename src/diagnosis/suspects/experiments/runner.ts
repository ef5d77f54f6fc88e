/** Starts the runs of experiments. Those of one program share an interpreter, which is costly to make. */

import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Snapshot } from '../../../runtime/execution.ts';
import { Interpreter } from '../../../runtime/interpreter.ts';
import type { Journal } from '../../../runtime/io/journal.ts';
import { ProgramIo } from '../../../runtime/io/program-io.ts';
import { type Budget, COSTS, costOfStarting } from './budget.ts';

export interface TrialRun {
  readonly execution: Interpreter;
  readonly io: ProgramIo;
}

interface Shared {
  readonly program: FlowProgram;
  readonly isWalked: boolean;
  /** A snapshot has the working directory in it. */
  readonly directory: string;
  readonly execution: Interpreter;
  readonly start: Snapshot;
}

export class Runner {
  private shared?: Shared;

  constructor(readonly budget: Budget) {}

  /**
   * For about so many `nodes`, which are walked unless that costs more than translating the program. This ends the run
   * that was started before. Throws a CompileError if the program's variables do not fit in memory.
   */
  start(program: FlowProgram, journal: Journal, nodes: number): TrialRun {
    const { shared } = this;
    const { directory } = journal.world.files;
    const isWalked = nodes < COSTS.translatedNode * program.nodes.length;
    if (shared?.program === program && (isWalked || !shared.isWalked) && shared.directory === directory) {
      const io = new ProgramIo(journal, 'overlay');
      this.budget.charge(COSTS.trial);
      shared.execution.restart(shared.start, io);
      return { execution: shared.execution, io };
    }
    const { execution, io } = this.startApart(program, journal, isWalked);
    this.shared = { program, isWalked, directory, execution, start: execution.snapshot() };
    return { execution, io };
  }

  /** A run that no later one ends. */
  startApart(program: FlowProgram, journal: Journal, isWalked: boolean): TrialRun {
    this.budget.charge(costOfStarting(program));
    const io = new ProgramIo(journal, 'overlay');
    return { execution: new Interpreter(program, { io, engine: isWalked ? 'tree' : undefined }), io };
  }
}

/** `pdbg run`: the program runs on the real console and the real files, with no recording. */

import { Monitor } from '../../analysis/predicates/monitor.ts';
import { formatDiagnostic, terminalSafe } from '../../base/text/display.ts';
import { formatCall } from '../../debugger/calls.ts';
import { sourceLineOf } from '../../debugger/ranges.ts';
import { tell } from '../../host/streams.ts';
import { nodeWorld } from '../../host/world.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { Execution, Failure, Frame, RunRequest, Stop } from '../../runtime/execution.ts';
import { Interpreter } from '../../runtime/interpreter.ts';
import { Journal } from '../../runtime/io/journal.ts';
import { ProgramIo } from '../../runtime/io/program-io.ts';
import { LIMITS } from '../../runtime/limits.ts';
import { formatStack } from '../commands/backtrace.ts';
import { EXIT } from './failure.ts';
import { loadRunnable, readInput } from './loading.ts';
import { parametersOf, withInput, withPredicates, withRunLimits, withSource } from './options.ts';
import { loadPredicates } from './predicates.ts';
import { defineSubcommand } from './subcommand.ts';

/** As in Free Pascal on Linux, a larger code does not wrap round to look like success. */
const MAX_EXIT_CODE = 255;

function tellAt(node: FlowNode, message: string): void {
  tell(formatDiagnostic({ span: node.site?.span ?? node.span, message }));
}

function tellStack(
  count: number,
  frameAt: (index: number) => Frame,
  call: (frame: Frame) => string,
  limit?: number,
): void {
  const describe = (index: number): { call: string; file: string; line: number } => {
    const frame = frameAt(index);
    return { call: call(frame), ...sourceLineOf(frame.node.site?.span ?? frame.node.span) };
  };
  tell(formatStack(count, describe, limit).map(terminalSafe).join('\n'));
}

/** After a statement, the innermost frame has moved on from the `shown` one. */
function tellPresentStack(execution: Execution, shown?: FlowNode): void {
  const frameAt = (index: number): Frame => {
    const frame = execution.frame(execution.depth - index);
    return index === 0 && shown ? { ...frame, node: shown } : frame;
  };
  tellStack(execution.depth + 1, frameAt, ({ routine, depth }) => formatCall(execution, routine, depth));
}

function tellFailure(execution: Execution, { fault, node, time, frames, depth }: Failure): void {
  tellAt(node, `run-time error ${fault.code}: ${fault.message}`);
  if (execution.time === time) tellPresentStack(execution);
  else
    tellStack(
      depth + 1,
      (index) => frames[index],
      ({ routine }) => routine.name,
      Math.min(frames.length, 16),
    );
}

/** Runs in slices, so that output and notices appear as the program goes. */
function runToStop(execution: Execution, io: ProgramIo, request: RunRequest): Stop {
  for (let told = 0; ; ) {
    const time = execution.time + LIMITS.nodesInSlice;
    const stop = execution.run({ ...request, time });
    io.flush();
    for (const { node, message } of execution.notices.slice(told)) tellAt(node, `notice: ${message}`);
    told = execution.notices.length;
    if (stop.reason !== 'limit' || execution.time < time) return stop;
  }
}

export const subcommand = defineSubcommand({
  options: (yargs) => withRunLimits(withPredicates(withInput(withSource(yargs)))),
  run(args) {
    const program = loadRunnable(args);
    const predicates = loadPredicates(program, args);
    const io = new ProgramIo(new Journal(nodeWorld(parametersOf(args)), readInput(args.input)), 'real');
    const execution = new Interpreter(program, { io });
    const monitors = predicates.map((predicate) => new Monitor(program, execution, predicate));
    const stop = runToStop(execution, io, { step: args.maxSteps, probes: monitors.flatMap(({ probes }) => probes) });
    if (stop.reason === 'end') return Math.min(stop.exitCode, MAX_EXIT_CODE) & MAX_EXIT_CODE;
    if (stop.reason === 'fault') {
      tellFailure(execution, stop.failure);
      return stop.failure.fault.code;
    }
    if (stop.reason === 'probe') {
      const violations = monitors.flatMap((monitor) => monitor.violationHere() ?? []);
      for (const violation of violations) tell(formatDiagnostic(violation));
      const { sites } = program.graphs[execution.node.routine.id];
      tellPresentStack(execution, sites.find(({ span }) => span === violations[0]?.span)?.nodes[0]);
      return EXIT.predicate;
    }
    tellAt(execution.node, `stopped: the run has reached --max-steps ${args.maxSteps}`);
    tellPresentStack(execution);
    return EXIT.maxSteps;
  },
});

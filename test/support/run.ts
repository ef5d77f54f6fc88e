// Runs Pascal in the interpreter, in a world in memory. Bytes travel as latin1 strings.

import { lineOf, type Mode } from '../../src/base/source.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { lower } from '../../src/language/flow/lower.ts';
import type { Engine } from '../../src/language/syntax/source-set.ts';
import { Interpreter } from '../../src/runtime/interpreter.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { fromBytes } from '../../src/runtime/io/paged-bytes.ts';
import { ProgramIo } from '../../src/runtime/io/program-io.ts';
import { Recording } from '../../src/runtime/recording/recording.ts';
import type { Skips } from '../../src/runtime/walker/code.ts';
import { compile } from './compile.ts';
import { memoryWorld } from './world.ts';

export interface RunOptions {
  input?: string;
  mode?: Mode;
  /** Units, includes and data files. */
  files?: Record<string, string>;
  skips?: Skips;
  engine?: Engine | 'eager';
  maxSteps?: number;
  budgetBytes?: number;
}

/** A run at time 0. */
export function start(source: string | FlowProgram, { input = '', mode, files, skips, engine }: RunOptions = {}) {
  const program = typeof source === 'string' ? lower(compile(source, { mode, files })) : source;
  const io = new ProgramIo(new Journal(memoryWorld({ files }), fromBytes(input)), 'overlay');
  return { program, io, execution: new Interpreter(program, { io, skips, engine }) };
}

/** A recorded run at time 0. */
export function record(source: string | FlowProgram, options: RunOptions = {}) {
  const started = start(source, options);
  return { ...started, timeline: new Recording(started.execution, options) };
}

/** Runs to the end. The exit code is that of `pdbg run`. */
export function run(source: string | FlowProgram, options: RunOptions = {}) {
  const { io, execution } = start(source, options);
  const stop = execution.run({ step: options.maxSteps ?? 50_000_000 });
  const failure = stop.reason === 'fault' ? stop.failure : undefined;
  return {
    output: io.output.text(),
    exitCode: stop.reason === 'end' ? stop.exitCode : (failure?.fault.code ?? 124),
    steps: execution.step,
    notices: execution.notices.map(({ kind, node, message }) => ({ kind, line: lineOf(node.span), message })),
    failure: failure && { line: lineOf(failure.node.span), message: failure.fault.message },
    io,
  };
}

// A program in a world in memory, under either policy, with its input given or still to be typed.
import { lower } from '../../src/language/flow/lower.ts';
import { Interpreter } from '../../src/runtime/interpreter.ts';
import { Journal } from '../../src/runtime/io/journal.ts';
import { fromBytes } from '../../src/runtime/io/paged-bytes.ts';
import { ProgramIo } from '../../src/runtime/io/program-io.ts';
import type { Policy } from '../../src/runtime/io/world.ts';
import { compile } from '../support/compile.ts';
import { memoryWorld, type WorldOptions } from '../support/world.ts';

interface SessionOptions extends WorldOptions {
  policy?: Policy;
  given?: string;
}

export function session(source: string, { policy = 'overlay', given, ...options }: SessionOptions = {}) {
  const world = memoryWorld(options);
  const journal = new Journal(world, given === undefined ? undefined : fromBytes(given));
  const program = lower(compile(source));
  const restart = () => {
    const io = new ProgramIo(journal, policy);
    return { io, execution: new Interpreter(program, { io }) };
  };
  return { world, ...restart(), restart, type: (text: string) => journal.input.append(fromBytes(text)) };
}

/** The same, after a run to its first stop. */
export function finished(source: string, options?: SessionOptions) {
  const started = session(source, options);
  const stop = started.execution.run({});
  started.io.flush();
  return { ...started, stop, output: started.io.output.text() };
}

/** The debugger on the screen, with its breakpoints, watches and predicates kept from one start to the next. */

import { UsageError } from '../../base/errors.ts';
import { SavedState, stateFileOf } from '../../host/saved-state.ts';
import { tell } from '../../host/streams.ts';
import { EXIT } from './failure.ts';
import { readPredicates } from './loading.ts';
import { type DebugOptions, openFiles } from './session.ts';

export async function runInteractively(options: DebugOptions): Promise<number> {
  const session = openFiles(options);
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UsageError(
      `the debugger's screen needs a terminal. Without one, "pdbg run ${options.file}" runs the program, ` +
        `and "pdbg ${options.file} --batch -x COMMAND" runs debugger commands`,
    );
  }
  const state = new SavedState(stateFileOf(options.file, process.env));
  const { memento, remarks } = state.load();
  const greeting = [...remarks, ...(memento ? session.restore(memento) : [])];
  session.stops.addGiven(readPredicates(options));
  // Node ignores the signal of a file past its size limit, and the write fails. Ink would end the process on it.
  process.on('SIGXFSZ', () => {});
  const { openScreen } = await import('../tui/screen.ts');
  await openScreen(session, { greeting, afterCommand: () => state.save(session.memento()) });
  if (state.failure) tell(`pdbg: ${state.failure}`);
  return EXIT.success;
}

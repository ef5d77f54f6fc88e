/** Opens the debugger on the files that the command line names. */

import { Debugger } from '../../debugger/debugger.ts';
import { nodeWorld } from '../../host/world.ts';
import { loadRunnable, readExpected, readInput } from './loading.ts';
import { type PredicateOptions, parametersOf, type RunLimits, type SourceOptions } from './options.ts';
import { givenPredicates } from './predicates.ts';

export interface SessionOptions extends SourceOptions, RunLimits, PredicateOptions {
  readonly input?: string;
  readonly expect?: string;
  /** In megabytes. */
  readonly historyMemory?: number;
}

/** Adds the predicates of the command line. It comes after saved state is restored, which replaces all there are. */
export function addGivenPredicates({ target, predicates }: Debugger, options: PredicateOptions): void {
  for (const predicate of givenPredicates(target.source, options)) predicates.add(predicate, 'option');
}

export function openSession(options: SessionOptions): Debugger {
  return new Debugger({
    world: nodeWorld(parametersOf(options)),
    compile: () => loadRunnable(options),
    input: readInput(options.input),
    expected: readExpected(options.expect),
    maxSteps: options.maxSteps,
    budgetBytes: options.historyMemory && options.historyMemory * 2 ** 20,
  });
}

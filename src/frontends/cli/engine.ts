/** Settings of V8 that suit a command. */

import v8 from 'node:v8';

/** Node 20's. The names of V8's flags change between versions, and it complains of one that it does not know. */
const MEASURED_VERSION = '11.3.';

/**
 * An analysis of a large program makes hundreds of functions warm, each for a moment. By default V8 then spends as
 * long on optimising them as the analysis takes, and the few hot ones wait their turn. With these it picks fewer, and
 * inlines less. That would slow the interpreter, so it is for commands that run no program.
 */
const FOR_ONE_PASS = [
  '--max-inlined-bytecode-size-cumulative=100',
  '--interrupt-budget=130000',
  '--no-turbo-loop-peeling',
];

export function tuneForAnalysis(): void {
  if (process.versions.v8.startsWith(MEASURED_VERSION)) v8.setFlagsFromString(FOR_ONE_PASS.join(' '));
  // Node would otherwise take the heap apart before it ends.
  process.once('beforeExit', () => process.exit());
}

/** V8's limit on how much it inlines into one function is too low for `runPlain`, which is slow with calls in it. */

import { createRequire } from 'node:module';

let isRaised = false;

/** A flag cannot be set at the start, since V8 would then reject the cache of its compiled code. */
export function raiseInliningLimit(): void {
  if (isRaised) return;
  isRaised = true;
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=4000');
}

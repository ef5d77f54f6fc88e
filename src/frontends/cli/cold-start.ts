/**
 * A short program that uses the library's containers brings hundreds of lines of Pascal with it. That is enough for V8
 * to set about optimising the parser and the checker, which are done before it is, and slower for it.
 */

import { createRequire } from 'node:module';
import type { SourceFile } from '../../base/source.ts';

/** Node 20's, with its own budget: the bytes of code that a function runs between V8's looks at it. */
const MEASURED_VERSION = '11.3.';
const [USUAL_BUDGET, LONG_BUDGET] = [67_584, 1_000_000];
const SHORT_BYTES = 10_000;

/** Puts off optimising while such a program is compiled. Any other is spared the time that `node:v8` takes to load. */
export function compileCold<Result>({ text }: SourceFile, compile: () => Result): Result {
  const isWorthIt = text.length < SHORT_BYTES && /\b(classes|generics|fgl|contnrs)\b/i.test(text);
  if (!isWorthIt || !process.versions.v8.startsWith(MEASURED_VERSION)) return compile();
  const v8: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  v8.setFlagsFromString(`--interrupt-budget=${LONG_BUDGET}`);
  try {
    return compile();
  } finally {
    v8.setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  }
}

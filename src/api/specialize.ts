/** The smaller program that is left when some inputs are fixed. */

import { parseFix } from '../analysis/specialize/inputs.ts';
import { type SpecializeOptions, specialize as specializeFlow } from '../analysis/specialize/specialize.ts';
import type { Bytes } from '../base/source.ts';
import { withMarkOf } from '../base/text/encoding.ts';
import type { Work } from '../base/work.ts';
import { SourceEditor } from '../language/syntax/edit.ts';
import { flowOf, type Program } from './program.ts';

export interface Specialization {
  readonly residual: Bytes;
  /** The program as it was. Like the residual, it has its includes written out, so the two can be compared. */
  readonly original: Bytes;
  readonly statements: { readonly before: number; readonly after: number };
  /** What could not be simplified, and why. */
  readonly setbacks: readonly string[];
}

/** Each fix is `NAME=VALUE`: every read of that variable gives that value. */
export function* specialize(
  program: Program,
  fixes: readonly string[],
  options?: SpecializeOptions,
): Work<Specialization> {
  const flow = flowOf(program);
  const { program: residual, statements, setbacks } = yield* specializeFlow(flow, fixes.map(parseFix), options);
  const [{ files, inclusions }] = flow.checked.parsed;
  const original = new SourceEditor(inclusions).render(files[0]).text;
  return {
    residual: withMarkOf(files[0], residual.checked.files[0].text),
    original: withMarkOf(files[0], original),
    statements,
    setbacks,
  };
}

// Source text to a checked program. Text is bytes, one character for each.

import { CompileError } from '../../src/base/errors.ts';
import { lineOf, type Mode } from '../../src/base/source.ts';
import { decodeSource } from '../../src/base/text/encoding.ts';
import { complete } from '../../src/base/work.ts';
import { checkProgram } from '../../src/language/semantics/check.ts';
import type { CheckedProgram } from '../../src/language/semantics/symbols.ts';
import { SourceFinder } from '../../src/language/syntax/files.ts';

export interface CompileOptions {
  mode?: Mode;
  /** Units and includes beside the source, by name. */
  files?: Record<string, string>;
  path?: string;
}

export function compile(
  source: string,
  { mode = 'fpc', files = {}, path = 'main.pas' }: CompileOptions = {},
): CheckedProgram {
  const read = (name: string) => (Object.hasOwn(files, name) ? Buffer.from(files[name], 'latin1') : undefined);
  const finder = new SourceFinder({ list: () => Object.keys(files), read }, path);
  return complete(checkProgram(decodeSource(path, Buffer.from(source, 'latin1')), { mode }, finder));
}

/** What is wrong with a source: nothing, if it compiles. */
export function mistakesOf(source: string, options?: CompileOptions): { line: number; message: string }[] {
  try {
    compile(source, options);
    return [];
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return error.diagnostics.map(({ span, message }) => ({ line: lineOf(span), message }));
  }
}

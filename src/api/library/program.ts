/** Compiling, for users of the library. */

import { CompileError } from '../../base/errors.ts';
import { lineOf, type Mode } from '../../base/source.ts';
import { columnOf } from '../../base/text/display.ts';
import { decodeSource } from '../../base/text/encoding.ts';
import { checkRunnable, compile as compileSources } from '../compile.ts';
import type { Program as SourceSet } from '../program.ts';
import { bytesOf, type Content, confined, type Host } from './host.ts';

/** A program that compiles. */
export interface Program {
  readonly path: string;
  /** @internal It is left out of the declarations, so no exported heading may destructure it. */
  readonly sources: SourceSet;
}

export interface CompileOptions {
  /** What messages call the source, and the place in the host beside which its units lie. The default is `main.pas`. */
  readonly path?: string;
  readonly mode?: Mode;
  /** That of the source, where pdbg's guess is wrong. */
  readonly encoding?: string;
  /** Has the program's units and includes. */
  readonly host?: Host;
}

export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** A program, or at least one problem. */
export type Compilation =
  | { readonly program: Program; readonly problems: readonly [] }
  | { readonly program?: undefined; readonly problems: readonly Problem[] };

export function compile(
  source: Content,
  { path = 'main.pas', mode, encoding, host }: CompileOptions = {},
): Compilation {
  try {
    const main = decodeSource(path, bytesOf(source), typeof source === 'string' ? 'utf-8' : encoding);
    const sources = compileSources(main, { mode, encoding }, confined(host));
    checkRunnable(sources);
    return { program: { path, sources }, problems: [] };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const problems = error.diagnostics.map(({ span, message }) => ({
      file: span.file.path,
      line: lineOf(span),
      column: columnOf(span),
      message,
    }));
    return { problems };
  }
}

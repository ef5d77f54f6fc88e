/** From source files to a `Program`. */

import type { SourceFile } from '../base/source.ts';
import { type LoadOptions, load } from '../language/flow/compile.ts';
import type { SourceDisk } from '../language/syntax/files.ts';
import { Layout } from '../runtime/layout.ts';
import { flowOf, type Program, programOf } from './program.ts';

export type { LoadOptions as CompileOptions, SourceDisk };

const NO_DISK: SourceDisk = { list: () => undefined, read: () => undefined };

/** Includes and units are looked for on `disk`. Throws a CompileError with every mistake that it finds. */
export function compile(main: SourceFile, options: LoadOptions = {}, disk: SourceDisk = NO_DISK): Program {
  return programOf(load(main, disk, options));
}

/** Throws a CompileError if the program's variables do not fit in memory. It can then be analysed, but not run. */
export function checkRunnable(program: Program): void {
  new Layout(flowOf(program));
}

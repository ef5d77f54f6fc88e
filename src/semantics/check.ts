/** From a source file to a checked program. */

import type { Mode, SourceFile } from '../syntax/source.ts';
import type { CheckedProgram } from './symbols.ts';

export interface CheckOptions {
  /** The mode of each file that has no `{$mode}`. */
  readonly mode: Mode;
  /** Finds a unit's or an include's file by its name with an extension, in any letter case, beside `from`. */
  readonly findSource?: (name: string, from: SourceFile) => SourceFile | undefined;
}

/** Throws a CompileError with every mistake that it finds. */
export function checkProgram(file: SourceFile, options: CheckOptions): CheckedProgram {
  throw new Error("The checker is not written yet.");
}

/** From a source file to a checked program. */

import { CompileError, type Diagnostic } from '../../base/errors.ts';
import type { Mode, SourceFile } from '../../base/source.ts';
import type { SourceFinder } from '../syntax/files.ts';
import { Compilation } from './compilation.ts';
import { Library } from './predeclared/library.ts';
import { reportUnplacedLabels } from './statements/jumps.ts';
import type { CheckedProgram, Routine } from './symbols.ts';
import { Loader } from './units.ts';

export interface CheckOptions {
  /** The mode of each file that has no `{$mode}`. */
  readonly mode: Mode;
  readonly findInclude?: SourceFinder['findInclude'];
  readonly findUnit?: SourceFinder['findUnit'];
}

/** Throws a CompileError with every mistake that it finds. */
export function checkProgram(file: SourceFile, options: CheckOptions): CheckedProgram {
  return parseProgram(file, options)();
}

/** The same in two stages, for a caller that pauses between them. It parses the file, and gives what checks it. */
export function parseProgram(file: SourceFile, options: CheckOptions): () => CheckedProgram {
  const compilation = new Compilation((owner) => new Library(owner));
  const loader = new Loader(compilation, options);
  const parsed = compilation.attempt(() => loader.parse(file));
  return () => conclude(compilation, loader, parsed && compilation.attempt(() => loader.program(file, parsed)));
}

function conclude(compilation: Compilation, loader: Loader, main: Routine | undefined): CheckedProgram {
  if (main) reportUnplacedLabels(compilation);
  const { parsed, initializations, finalizations } = loader;
  const files = [...new Set(parsed.flatMap((module) => module.files))];
  const { diagnostics, meanings, routines, variables, classes } = compilation;
  if (!main || diagnostics.length > 0) throw new CompileError(inSourceOrder(diagnostics));
  compilation.sealed = true;
  const { standardFiles } = compilation.library;
  const { mode } = parsed[0];
  return {
    mode,
    files,
    parsed,
    get meanings() {
      return meanings.all;
    },
    main,
    initializations,
    finalizations,
    routines,
    variables,
    standardFiles,
    classes,
  };
}

/** File by file, in the order in which their first mistakes were found. */
function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ span }) => span.file))];
  return diagnostics.toSorted(
    ({ span: a }, { span: b }) => files.indexOf(a.file) - files.indexOf(b.file) || a.start - b.start,
  );
}

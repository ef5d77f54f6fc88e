/** Reads the files that the command line names, and compiles the program. */

import { type CompileOptions, checkRunnable, compile } from '../../api/compile.ts';
import type { PredicateSources } from '../../api/predicates.ts';
import type { Program } from '../../api/program.ts';
import { CompileError } from '../../base/errors.ts';
import type { Bytes } from '../../base/source.ts';
import { savedBytes } from '../../base/text/encoding.ts';
import { readData, readSource, SOURCE_DISK } from '../../host/files.ts';
import { SourceError } from './failure.ts';
import type { PredicateOptions, SourceOptions } from './options.ts';

/** What `--input` names, if it is given. */
export function readInput(path: string | undefined): Uint8Array | undefined {
  return path === undefined ? undefined : readData(path);
}

export function readExpected(path: string | undefined): Bytes | undefined {
  return path === undefined ? undefined : savedBytes(readData(path));
}

export function readPredicates({ detect, predicates = [] }: PredicateOptions): PredicateSources {
  return { detect, files: predicates.map((path) => readSource(path)) };
}

function blamingSource<Result>(attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    throw error instanceof CompileError ? new SourceError(error.diagnostics) : error;
  }
}

/** Throws a SourceError if it does not compile, and a UsageError if it cannot be read. */
export function loadProgram(options: SourceOptions & CompileOptions, disk = SOURCE_DISK): Program {
  return blamingSource(() => compile(readSource(options.file, options.encoding), options, disk));
}

/** The same, for a program that is to run, and so must also fit in memory. What the library lacks stops only a run that needs it. */
export function loadRunnableProgram(options: SourceOptions & CompileOptions, disk = SOURCE_DISK): Program {
  const program = loadProgram({ ...options, postponesLacks: true }, disk);
  blamingSource(() => checkRunnable(program));
  return program;
}

/** The ways from source to a flow graph. Each throws a CompileError with every mistake that it finds. */

import type { Mode, SourceFile } from '../../base/source.ts';
import { complete, type Work } from '../../base/work.ts';
import { checkProgram } from '../semantics/check.ts';
import { type SourceDisk, SourceFinder } from '../syntax/files.ts';
import { resolverOf, type SourceEdit, type SourceSet, withEdits } from '../syntax/source-set.ts';
import type { FlowProgram } from './graph.ts';
import { lower } from './lower.ts';

/** What the user may say about how to read and compile a program. */
export interface LoadOptions {
  /** The mode of each file that has no `{$mode}`. */
  readonly mode?: Mode;
  /** Overrides the guess of each file's encoding. */
  readonly encoding?: string;
  /** The stack of Free Pascal's build, in megabytes. A run that would overflow it fails. */
  readonly stack?: number;
}

/** Compiles a program whose includes and units are on a disk. Its `checked.sources` then stand in for the disk. */
export function load(
  main: SourceFile,
  disk: SourceDisk,
  { mode = 'fpc', encoding, stack }: LoadOptions = {},
): FlowProgram {
  const settings = { mode, ...(stack && { stackBytes: Math.floor(stack * 2 ** 20) }) };
  return lower(complete(checkProgram(main, settings, new SourceFinder(disk, main.path, encoding))));
}

export function compile(sources: SourceSet): FlowProgram {
  return recompile(sources, []);
}

/** The only way to compile a changed program. Files that no edit reaches keep their syntax trees and their spans. */
export function recompile(sources: SourceSet, edits: readonly SourceEdit[]): FlowProgram {
  return complete(recompiling(sources, edits));
}

/** `recompile`, with a pause after each stage. */
export function* recompiling(sources: SourceSet, edits: readonly SourceEdit[]): Work<FlowProgram> {
  const edited = withEdits(sources, edits);
  const checked = yield* checkProgram(edited.main, edited.settings, resolverOf(edited));
  yield;
  return lower(checked);
}

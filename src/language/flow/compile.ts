/** The ways from source to a flow graph. Each throws a CompileError with every mistake that it finds. */

import type { SourceFile } from '../../base/source.ts';
import { complete, type Work } from '../../base/work.ts';
import { checkProgram } from '../semantics/check.ts';
import type { SourceDisk } from '../syntax/files.ts';
import { type LoadOptions, programFiles } from '../syntax/program-files.ts';
import { resolverOf, type SourceEdit, type SourceSet, withEdits } from '../syntax/source-set.ts';
import type { FlowProgram } from './graph.ts';
import { lower } from './lower.ts';

export type { LoadOptions };

/**
 * Compiles a program, or a Lazarus project, whose includes and units are on a disk. Its `checked.sources` then stand in
 * for the disk.
 */
export function load(named: SourceFile, disk: SourceDisk, options: LoadOptions = {}): FlowProgram {
  const { main, settings, finder } = programFiles(named, disk, options);
  return lower(complete(checkProgram(main, settings, finder)));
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

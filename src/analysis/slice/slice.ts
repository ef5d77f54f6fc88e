/** What a slice is asked for with, and what it consists of. Static and dynamic slices share these. */

import { UsageError } from '../../base/errors.ts';
import type { SourceFile } from '../../base/source.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Place } from '../../language/semantics/expression.ts';
import type { DependenceKinds, Direction } from '../dependence/traversal.ts';

export interface Criterion {
  readonly site: Site;
  /**
   * Backward, the value that the statement writes to it or else its value on entry; forward, its value after the
   * statement. Left out: all that the statement reads (backward) or writes (forward).
   */
  readonly place?: Place;
  /** The place's value on entry to the statement, in either direction, even if the statement writes it. */
  readonly onEntry?: boolean;
}

export type { DependenceKinds, Direction };

export interface SliceOptions {
  /** The default is `backward`. */
  readonly direction?: Direction;
  readonly executable?: boolean;
  /**
   * Makes an executable slice one for `emitSlice`: units, whose text is not printed, are kept whole where they run,
   * and a file that the criterion writes is closed.
   */
  readonly standalone?: boolean;
  /** The default is `both`. */
  readonly deps?: DependenceKinds;
  /** Through how many statements to follow dependences. */
  readonly depth?: number;
}

export interface SliceSites {
  /**
   * Its sites, each with the number of statements from the criterion to it: 0 for the criterion's own. With no limit on
   * depth, those past 2 may be too low.
   */
  readonly distances: ReadonlyMap<Site, number>;
}

export interface Slice extends SliceSites {
  readonly criterion: Criterion;
}

/** Throws a UsageError for options that do not go together. */
export function checkSliceOptions({ executable, deps, depth }: SliceOptions): void {
  if (depth !== undefined && !(Number.isInteger(depth) && depth >= 0)) {
    throw new UsageError('--depth takes a whole number, 0 or more');
  }
  if (executable && (deps !== undefined || depth !== undefined)) {
    const option = deps === undefined ? '--depth' : '--deps';
    throw new UsageError(`${option} cannot go with --executable or --emit: a slice that runs needs every dependence`);
  }
}

export function sitesOf(slice: SliceSites): Set<Site> {
  return new Set(slice.distances.keys());
}

/** For each file with a part in the slice, the first lines of its statements and conditions, ascending. */
export function linesOf(slice: SliceSites): Map<SourceFile, number[]> {
  const lines = new Map<SourceFile, Set<number>>();
  for (const { span, line } of slice.distances.keys()) {
    lines.set(span.file, (lines.get(span.file) ?? new Set<number>()).add(line));
  }
  return new Map([...lines].map(([file, numbers]) => [file, [...numbers].sort((a, b) => a - b)]));
}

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
  /** The same statement in the other specialisations of its generic. */
  readonly copies?: readonly Criterion[];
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
  /** Follows only the statements that compute or copy the value. */
  readonly thin?: boolean;
  /** The statements of a thin slice at which it follows more. */
  readonly widened?: Widening;
  /** Keeps only the statements through which these affect the criterion: a chop. */
  readonly from?: readonly Site[];
}

export interface Widening {
  /** The statements for which it adds why they ran: the tests, jumps and calls that decided it. */
  readonly ran: ReadonlySet<Site>;
  /** Those for which it adds what chose their elements and pointers. */
  readonly chose: ReadonlySet<Site>;
}

export const NOT_WIDENED: Widening = { ran: new Set(), chose: new Set() };

export interface SliceSites {
  /**
   * Its sites, each with the number of statements from the criterion to it: 0 for the criterion's own. With no limit on
   * depth, those past 2 may be too low.
   */
  readonly distances: ReadonlyMap<Site, number>;
  /** A shortest chain of dependences from one of its sites to the criterion, both included. A closure slice has them. */
  readonly chainFrom?: (site: Site) => Site[];
}

export interface Slice extends SliceSites {
  readonly criterion: Criterion;
}

/** Throws a UsageError for options that do not go together. */
export function checkSliceOptions({ direction, executable, deps, depth, thin, from }: SliceOptions): void {
  if (executable && (thin || from)) throw refusalToRun(thin ? '--thin' : '--from');
  if (thin && deps === 'control') throw new UsageError('--thin cannot go with --deps control: it follows only values');
  if (from && direction === 'forward') {
    throw new UsageError(
      '--from cannot go with --forward: give the earlier line with --from, and the later with --line',
    );
  }
  if (depth !== undefined && !(Number.isInteger(depth) && depth >= 0)) {
    throw new UsageError('--depth takes a whole number, 0 or more');
  }
  if (executable && (deps !== undefined || depth !== undefined)) {
    throw refusalToRun(deps === undefined ? '--depth' : '--deps');
  }
}

export function refusalToRun(option: string): UsageError {
  return new UsageError(`${option} cannot go with --executable or --emit: a slice that runs needs every dependence`);
}

/** The closure slice of several criteria, from that of each. */
export function unionOf(slices: readonly SliceSites[]): SliceSites {
  if (slices.length === 1) return slices[0];
  const distances = new Map<Site, number>();
  for (const [site, distance] of slices.flatMap((slice) => [...slice.distances])) {
    distances.set(site, Math.min(distance, distances.get(site) ?? Infinity));
  }
  const nearest = (site: Site): SliceSites | undefined =>
    slices.find((it) => it.distances.get(site) === distances.get(site));
  return { distances, chainFrom: (site) => nearest(site)?.chainFrom?.(site) ?? [site] };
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

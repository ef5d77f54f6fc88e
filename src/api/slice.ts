/** Static slices, and the plain data that they share with the dynamic ones of `dynamic-slice.ts`. */

import { criterionAt } from '../analysis/slice/criterion.ts';
import { emitSlice as emitSites } from '../analysis/slice/emit.ts';
import { type Criterion, checkSliceOptions, linesOf, type SliceOptions } from '../analysis/slice/slice.ts';
import { staticSlice } from '../analysis/slice/static.ts';
import type { Stop } from '../analysis/slice/stop.ts';
import type { Bytes, SourceFile } from '../base/source.ts';
import { withMarkOf } from '../base/text/encoding.ts';
import type { FlowProgram, Site } from '../language/flow/graph.ts';
import { parseLine, stepsOn } from '../language/flow/location.ts';
import { flowOf, type Program } from './program.ts';

export { refusalToRun } from '../analysis/slice/slice.ts';
export { describeSlice } from '../analysis/slice/wording.ts';

export interface SliceQuery {
  /** The statement to start from: `12` or `unit.pas:12`. */
  readonly line: string;
  /** Only this variable, element or field of the statement. */
  readonly variable?: string;
  /** What the statement affects, rather than what affects it. */
  readonly forward?: boolean;
  /** Adds all that the slice needs to run alone. */
  readonly executable?: boolean;
  /** Makes an executable slice that `emitSlice` can print. */
  readonly standalone?: boolean;
  readonly deps?: 'data' | 'control' | 'both';
  /** Through how many statements to follow dependences. */
  readonly depth?: number;
  /** Only the statements that compute or copy the value. */
  readonly thin?: boolean;
  /** Only the statements through which this line affects the criterion: a chop. */
  readonly from?: string;
}

/** A statement's number means something only together with the program that was sliced. */
export interface Slice {
  readonly criterion: { readonly file: string; readonly line: number; readonly statement: number };
  /** Every file of the program, its own first, with the first lines of its statements in the slice, ascending. */
  readonly files: readonly { readonly file: SourceFile; readonly lines: readonly number[] }[];
  /** For each statement in the slice, but for the library's, the number of statements between the criterion and it. */
  readonly distances: ReadonlyMap<number, number>;
  /** How many statements the whole program has. */
  readonly total: number;
  /** The execution of a statement past which a dynamic slice promises nothing. */
  readonly stopAfter?: { readonly statement: number; readonly occurrence: number };
  readonly warnings: readonly string[];
}

export function slice(program: Program, query: SliceQuery): Slice {
  const flow = flowOf(program);
  const { criterion, options } = resolveQuery(flow, query);
  return plainSlice(flow, criterion, staticSlice(flow, criterion, options));
}

/** A standalone slice as a Pascal program, with its layout and comments. */
export function emitSlice(program: Program, { distances, stopAfter }: Slice): Bytes {
  const flow = flowOf(program);
  const stop = stopAfter && { site: flow.sites[stopAfter.statement], occurrence: stopAfter.occurrence };
  const { text } = emitSites(flow, new Set(Array.from(distances.keys(), (id) => flow.sites[id])), { stopAfter: stop });
  return withMarkOf(flow.checked.files[0], text);
}

/** Throws a UsageError for a line with no statement, or options that do not go together. */
export function resolveQuery(flow: FlowProgram, query: SliceQuery): { criterion: Criterion; options: SliceOptions } {
  const { line, variable, forward, executable, standalone, deps, depth, thin } = query;
  const from = query.from === undefined ? undefined : stepsOn(flow, parseLine(flow, query.from));
  const direction = forward ? 'forward' : 'backward';
  const options = { direction, executable: executable || standalone, standalone, deps, depth, thin, from } as const;
  checkSliceOptions(options);
  return { criterion: criterionAt(flow, parseLine(flow, line), variable), options };
}

export function plainSlice(
  flow: FlowProgram,
  { site }: Criterion,
  found: { readonly distances: ReadonlyMap<Site, number>; readonly stop?: Stop },
  warnings: readonly string[] = [],
): Slice {
  const lines = linesOf(found);
  const isUsers = ({ span }: Site): boolean => !span.file.isLibrary;
  return {
    criterion: { file: site.span.file.path, line: site.line, statement: site.id },
    files: flow.checked.files.map((file) => ({ file, lines: lines.get(file) ?? [] })),
    distances: new Map([...found.distances].filter(([it]) => isUsers(it)).map(([{ id }, distance]) => [id, distance])),
    total: flow.sites.filter(isUsers).length,
    stopAfter: found.stop && { statement: found.stop.site.id, occurrence: found.stop.occurrence },
    warnings,
  };
}

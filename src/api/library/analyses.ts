/** Slices and checks, for users of the library. */

import { complete } from '../../base/work.ts';
import { type CheckFindings, check as checkSources } from '../check.ts';
import { dynamicSlice } from '../dynamic-slice.ts';
import { slice as staticSlice } from '../slice.ts';
import { bytesOf, type Content, type Host, worldOf } from './host.ts';
import type { Program } from './program.ts';

export interface DynamicRun {
  readonly input?: Content;
  /** Which execution of the line, counted from 1. The default is the last going backward, the first going forward. */
  readonly occurrence?: number;
  /** Adds each test whose other branch could have written a value in the slice. */
  readonly relevant?: boolean;
  readonly maxSteps?: number;
  readonly host?: Host;
}

export interface SliceOptions {
  /** A line of the program's own file, or `unit.pas:12`. */
  readonly line: number | string;
  readonly variable?: string;
  readonly forward?: boolean;
  /** Only the statements that compute or copy the value. */
  readonly thin?: boolean;
  /** Adds all that the slice needs to run alone. */
  readonly executable?: boolean;
  /** Makes it the slice of this one run. */
  readonly run?: DynamicRun;
}

export interface SliceLines {
  /** Those of the program's own file, ascending. */
  readonly lines: readonly number[];
  /** Those of its other files, by path. */
  readonly files: Readonly<Record<string, readonly number[]>>;
  /** Such as that the run fails before its end. */
  readonly warnings: readonly string[];
}

/** Throws a UsageError if no statement starts on the line, or the options do not go together. */
export function slice(program: Program, options: SliceOptions): SliceLines {
  const { sources, path } = program;
  const { line, variable, forward, thin, executable, run } = options;
  const query = { line: String(line), variable, forward, thin, executable };
  const sliceRun = ({ input = '', occurrence, relevant, maxSteps, host }: DynamicRun): ReturnType<typeof staticSlice> =>
    complete(
      dynamicSlice(sources, { ...query, occurrence, relevant, maxSteps, input: bytesOf(input) }, worldOf(host, path)),
    );
  const { files, warnings } = run ? sliceRun(run) : staticSlice(sources, query);
  const others = files.slice(1).filter(({ lines }) => lines.length > 0);
  return {
    lines: files[0].lines,
    files: Object.fromEntries(others.map(({ file, lines }) => [file.path, lines])),
    warnings,
  };
}

/** What `pdbg check --json` prints. */
export function check(program: Program): Pick<CheckFindings, 'checks' | 'traps' | 'limitations'> {
  const { sources } = program;
  const { checks, traps, limitations } = complete(checkSources(sources)).findings;
  return { checks, traps, limitations };
}

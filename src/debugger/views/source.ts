/** Source text, and what the debugger knows about each line of it. */

import type { LineReference, SourceLine, SourceRange } from './position.ts';

/** The same object until a reload, so a front end can cache what it derives. */
export interface SourceView {
  readonly file: string;
  readonly lines: readonly string[];
}

/** `direct` is one dependence away from the criterion. */
export type SliceRole = 'criterion' | 'direct' | 'member';

/** What interval analysis or the search for traps says about a line. */
export interface Finding extends SourceLine {
  readonly column: number;
  readonly kind: 'error' | 'maybe' | 'trap';
  readonly message: string;
  /** A predicate that checks a `maybe` as the program runs, for `detect`. */
  readonly predicate?: string;
}

export interface LineMarks {
  readonly line: number;
  /** A step starts on it. */
  readonly hasStep: boolean;
  /** `inactive`: disabled, or on a statement that does not run in this program. */
  readonly breakpoint?: 'plain' | 'conditional' | 'log' | 'inactive';
  readonly predicate?: 'holds' | 'violated' | 'inactive';
  readonly slice?: SliceRole;
  /** It is in the slice, but not in its core. */
  readonly faint?: true;
  /** Why it does not run: slice-only execution skips it, specialising removed it, or no run can reach it. */
  readonly dead?: 'skipped' | 'removed' | 'unreachable';
  readonly findings: readonly Finding[];
  readonly notice?: string;
  /** From a reload that did not compile. */
  readonly compileError?: string;
  /** How often it has run up to this position, while `counts on` is in force. */
  readonly count?: number;
  /** Its share of the run's steps, from 0 to 1, while a profile is shown. */
  readonly heat?: number;
}

/** A variable, element or field that a line names. */
export interface Mention extends SourceRange {
  /** For `print`, `watch`, `why`, `history` and `slice`. */
  readonly expression: string;
  /** Its present value, if it has one in the frame that was asked about. */
  readonly value?: string;
}

export interface DiagnosticView extends SourceRange {
  readonly message: string;
}

export interface SliceSettings {
  readonly variable?: string;
  readonly forward: boolean;
  readonly dynamic: boolean;
  readonly relevant: boolean;
  readonly executable: boolean;
  readonly deps: 'data' | 'control' | 'both';
  readonly depth?: number;
  /** Only the lines that compute or copy the value. */
  readonly thin?: boolean;
  /** Only the lines through which this one affects the criterion. */
  readonly from?: LineReference;
  /** Less the lines that are in the criterion's slices on the passing tests. */
  readonly dice?: boolean;
  /** A backward dynamic slice is shaded faintly, and its core strongly: the thin slice, with its widenings. */
  readonly withCore?: boolean;
}

/** What widening adds for a line: why it `ran`, what `chose` its elements and pointers, or `both`. */
export type WideningKind = 'ran' | 'chose' | 'both';

/** One statement in a chain of dependences. */
export interface ChainLink extends SourceLine {
  readonly text: string;
  /** How it bears on the next: "sets k, which line 9 uses". The last has none. */
  readonly reason?: string;
}

/** A routine's part of a slice, in lines. It is placed at its first strong line, or else at its first. */
export interface RoutineShare extends SourceLine {
  readonly routine: string;
  /** Those of `lines` that are not faint. */
  readonly strong: number;
  readonly lines: number;
  /** How many of the routine's lines have a step. */
  readonly total: number;
}

export interface SliceView {
  /** For someone who has never heard of slicing: "lines that affect g at 36". */
  readonly title: string;
  readonly criterion: SourceLine;
  readonly settings: SliceSettings;
  /** By file, ascending. */
  readonly lines: readonly SourceLine[];
  /** If some lines are faint, the others. */
  readonly core?: readonly SourceLine[];
  /** The lines at which it has been widened. */
  readonly widened: readonly SourceLine[];
  /** How many lines of the program have a step. */
  readonly totalLines: number;
  /** Slice-only execution is on. */
  readonly alone: boolean;
}

export interface SpecializationView {
  /** The variables that the program reads, by the names that `specialize` takes. */
  readonly inputs: readonly {
    readonly name: string;
    readonly type: string;
    readonly isNumber: boolean;
    readonly fixed?: string;
  }[];
  /** Present while a residual program is being debugged. */
  readonly statements?: { readonly before: number; readonly after: number };
}

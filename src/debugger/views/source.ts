/** Source text, and what the debugger knows about each line of it. */

import type { SourceLine, SourceRange } from './position.ts';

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
  /** Why it does not run: slice-only execution skips it, specialising removed it, or no run can reach it. */
  readonly dead?: 'skipped' | 'removed' | 'unreachable';
  readonly findings: readonly Finding[];
  readonly notice?: string;
  /** From a reload that did not compile. */
  readonly compileError?: string;
  /** How often it has run up to this position, while `counts on` is in force. */
  readonly count?: number;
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
}

export interface SliceView {
  /** For someone who has never heard of slicing: "lines that affect g at 36". */
  readonly title: string;
  readonly criterion: SourceLine;
  readonly settings: SliceSettings;
  /** By file, ascending. */
  readonly lines: readonly SourceLine[];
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

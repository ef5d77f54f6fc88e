/** From a symptom to its cause. */

import type { SourceLine } from './position.ts';

export interface SymptomView {
  readonly kind: 'none' | 'wrong' | 'error' | 'endless' | 'slow' | 'recursion' | 'missing';
  /** In plain words. For `none`, that all matches. */
  readonly message: string;
  readonly step: number;
  /** The lines of both texts around the first difference. `line` and `column` are its place in them. */
  readonly comparison?: {
    readonly firstLine: number;
    readonly expected: readonly string[];
    readonly actual: readonly string[];
    readonly line: number;
    readonly column: number;
  };
}

/** One answer to "why?": a statement that ran, and what it worked with. */
export interface Explanation extends SourceLine {
  readonly step: number;
  /** Such as "why is Max 1?". */
  readonly question: string;
  readonly statement: string;
  readonly value: string;
  /** What `follow NUMBER` asks about next. */
  readonly operands: readonly {
    readonly number: number;
    readonly expression: string;
    readonly value: string;
    /** If it leads to a list or a tree: `10 → 20 → nil`. */
    readonly sketch?: string;
  }[];
  /** Sub-expressions with their values, such as `round(6.5) = 6`, and the input that was read. */
  readonly details: readonly string[];
  /** Writes that were skipped, or that went to a copy or to a local of the same name. */
  readonly missed: readonly Suspect[];
}

export interface Suspect extends SourceLine {
  readonly reason: string;
  /** Absent if the line never ran. */
  readonly step?: number;
  /**
   * Of a ranked line. `fix`: its edit passes every test, and there are at least three. `hint`: its edit mends some
   * output, perhaps by luck. `clue`: something else speaks against it. `none`: it only took part.
   */
  readonly confidence?: 'fix' | 'hint' | 'clue' | 'none';
  /** The new text of its line, and how many tests that makes pass and fail. An added statement adds a line to it. */
  readonly edit?: { readonly text: string; readonly fixes: number; readonly breaks: number };
}

export interface RankingView {
  /** Best first. */
  readonly suspects: readonly Suspect[];
  /** False while experiments may yet change the order. */
  readonly isFinished: boolean;
  /** What there is to say of them all, such as that no line stands out. */
  readonly remarks: readonly string[];
}

export interface ChangedLine {
  readonly change: 'kept' | 'removed' | 'added';
  /** Its number before the edit. An added line has none. */
  readonly line?: number;
  readonly text: string;
}

/** A suspect's edit, to be looked at before it is written. */
export interface ProposedEdit {
  /** The suspect's, from 1. */
  readonly number: number;
  readonly file: string;
  readonly reason: string;
  /** Those that it changes, and a few around them. */
  readonly lines: readonly ChangedLine[];
}

export interface NoticeView extends SourceLine {
  readonly step: number;
  readonly message: string;
}

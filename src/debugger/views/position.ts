/**
 * Where the run is, as front ends see it. Every view is plain data. Its text is decoded, but may hold control
 * characters. Lines and columns count from 1, and a column counts UTF-16 units of the decoded line.
 */

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** A line of the program's own file, a line of any file, or what the user typed for either: `12` or `unit.pas:12`. */
export type LineReference = number | SourceLine | string;

export interface SourceRange extends SourceLine {
  readonly column: number;
  readonly endLine: number;
  /** Just past the last character. */
  readonly endColumn: number;
}

export type StopReason =
  'start' | 'step' | 'breakpoint' | 'change' | 'predicate' | 'raise' | 'error' | 'input' | 'limit' | 'paused' | 'end';

export interface PositionView extends SourceRange {
  readonly routine: string;
  readonly step: number;
  readonly reason: StopReason;
  /** What happened, without the place: the fault, the violation, the change, the loop that does not end. */
  readonly message?: string;
  /** The statement shown has just had its effect. Otherwise the stop is before it. */
  readonly after: boolean;
  /** Present at the end. */
  readonly exitCode?: number;
}

export interface FrameView extends SourceLine {
  /** 0 is the innermost. */
  readonly index: number;
  readonly routine: string;
  /** As it was made, such as `gcd(48, 18)`. Deep in a long stack, a parameter that changes is shown as `a now 6`. */
  readonly call: string;
}

/** What a function gave back. */
export interface ReturnView {
  readonly routine: string;
  readonly value: string;
  /** It never set its result. */
  readonly unassigned: boolean;
}

export interface TimelineMark {
  readonly step: number;
  readonly kind: 'breakpoint' | 'violation' | 'notice' | 'error' | 'symptom' | 'edit';
}

export interface TimelineView {
  readonly step: number;
  /** The furthest step that has run. */
  readonly recordedSteps: number;
  /** The run has been seen to its end, so `recordedSteps` is its length. */
  readonly complete: boolean;
  readonly marks: readonly TimelineMark[];
  /** What the recording takes. */
  readonly bytes: number;
}

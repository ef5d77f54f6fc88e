/** The debugger with no screen. A front end reads plain data from its parts, and changes it through commands. */

import type { Bytes } from '../syntax/source.ts';
import type { Task } from './task.ts';
import type { InputView, TranscriptView, WrittenFile } from './views/console.ts';
import type { Explanation, NoticeView, Suspect, SymptomView } from './views/diagnosis.ts';
import type { FrameView, PositionView, SourceLine, TimelineView } from './views/position.ts';
import type { DiagnosticView, LineMarks, Mention, SliceView, SourceView, SpecializationView } from './views/source.ts';
import type { BreakpointView, PredicateView } from './views/stops.ts';
import type { HistoryPage, HistoryRequest, ValueView, VariableGroup, WatchView } from './views/values.ts';

export interface Debugger {
  /** What to do before the first command: with an expected output, it runs to the symptom. */
  open(): Task<void>;
  /** Interval analysis and traps. Drive it while idle; it never moves the position, and is a no-op once done. */
  analyze(): Task<void>;

  readonly navigator: {
    position(): PositionView;
    timeline(): TimelineView;
  };
  readonly sources: {
    /** The program's own file first. */
    files(): readonly string[];
    text(file: string): SourceView;
    /** For the lines `first` to `last`. */
    marks(file: string, first: number, last: number): LineMarks[];
    mentions(place: SourceLine): Mention[];
    /** Of the last reload, if it did not compile. `text` then gives the new text. */
    compileErrors(): readonly DiagnosticView[];
  };
  readonly stack: {
    depth(): number;
    frames(from: number, count: number): FrameView[];
    /** The frame in which names are looked up. Every move selects 0. */
    readonly selected: number;
  };
  readonly inspector: {
    /** Those visible in the selected frame, innermost first. */
    variables(): VariableGroup[];
    children(expression: string, from: number, count: number): ValueView[];
  };
  readonly watches: { list(): WatchView[] };
  readonly breakpoints: { list(): BreakpointView[] };
  readonly predicates: {
    list(): PredicateView[];
    /** The text that `p` offers for a line, and where in it the caret goes. */
    template(place: SourceLine): { text: string; caret: number };
  };
  readonly slicer: { view(): SliceView | undefined };
  readonly specializer: { view(): SpecializationView };
  readonly history: { page(request: HistoryRequest): Task<HistoryPage> };
  readonly console: {
    /** The last `limit` bytes or so, up to this position. */
    transcript(limit: number): TranscriptView;
    input(): InputView;
    /** Adds typed text to the input: a line with its `\n`, or a key. The command `resume` then runs on. */
    type(text: string): void;
    endInput(): void;
    writtenFiles(): WrittenFile[];
    fileContent(path: string): Bytes;
  };
  readonly diagnosis: {
    symptom(): SymptomView | undefined;
    /** The chain of `why`s so far, the latest last. */
    trail(): readonly Explanation[];
    /** The best ranking so far. It improves while the command `suspects` runs. */
    suspects(): readonly Suspect[];
    notices(): NoticeView[];
  };
}

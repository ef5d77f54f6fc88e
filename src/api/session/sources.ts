/** The text of the program, and what the debugger knows about each line. */

import { formatDiagnostic } from '../../base/text/display.ts';
import type { Work } from '../../base/work.ts';
import { findLine } from '../../debugger/ranges.ts';
import { isInLibrary } from '../../runtime/user-frames.ts';
import type { DiagnosticView, LineMarks, LineReference, Mention, SourceLine, SourceView } from '../views.ts';
import { Service } from './core.ts';

export class SourceService extends Service {
  /** The program's own file first. */
  files(): readonly string[] {
    return this.parts.sources.files();
  }

  text(file: string): SourceView {
    return this.parts.sources.text(file);
  }

  /** Throws if the program has no such line. */
  findLine(reference: LineReference): SourceLine {
    const { file, line } = findLine(this.parts.target.source, reference);
    return { file: file.path, line };
  }

  routines(): string[] {
    return this.parts.target.source.graphs.flatMap((graph) => (isInLibrary(graph) ? [] : graph.routine.name));
  }

  marks(file: string, first: number, last: number): LineMarks[] {
    return this.parts.sources.marks(file, first, last);
  }

  mentions(line: SourceLine, frame = 0): Mention[] {
    return this.parts.sources.mentions(line, frame);
  }

  /** Those of a reload that failed, until the old program moves again. */
  compileErrors(): readonly DiagnosticView[] {
    return this.parts.sources.compileErrors();
  }

  /** A message about the position: its place, the message, and the line with a caret. */
  formatAtPosition(message: string): string {
    return formatDiagnostic({ span: this.parts.navigator.span(), message });
  }

  /** Whether `marks` says how often each line has run. */
  isCounting(): boolean {
    return this.parts.counts.enabled;
  }

  setCounting(enabled: boolean): Work<void> {
    this.parts.counts.enabled = enabled;
    return this.core.change('sources', 'counting', this.core.settle());
  }

  /** Adds interval verdicts and traps to `marks`. Drive it while idle; it may be dropped at any pause. */
  *analyze(): Work<void> {
    const { findings } = this.parts;
    if (findings.intervals) return;
    yield* this.parts.analyze();
    this.core.changed('sources', undefined);
  }
}

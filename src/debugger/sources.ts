/** The text of the program, with what each part of the debugger says about its lines. */

import type { Diagnostic } from '../base/errors.ts';
import { lineAt, lineOf, type SourceFile, textOf } from '../base/source.ts';
import { lineCount, lineSpan } from '../base/text/display.ts';
import { decodeText } from '../base/text/encoding.ts';
import type { FlowProgram, Site } from '../language/flow/graph.ts';
import { isStep } from '../language/flow/location.ts';
import type { ValueInspector } from './inspector.ts';
import type { LineMarker } from './markers.ts';
import { placesOnLine } from './mentions.ts';
import type { Navigator } from './navigator.ts';
import { orProblem } from './problem.ts';
import { rangeOf } from './ranges.ts';
import type { Stack } from './stack.ts';
import type { StopPoint } from './stop-condition.ts';
import type { Target } from './target.ts';
import type { SourceLine } from './views/position.ts';
import type { DiagnosticView, LineMarks, Mention, SourceView } from './views/source.ts';

const INLINE_ROOM = 24;

/** By file and line, the sites whose text lies on that line. */
type SiteIndex = Map<string, Site[][]>;

function indexSites({ sites }: FlowProgram): SiteIndex {
  const index: SiteIndex = new Map();
  for (const site of [...sites].sort((a, b) => a.span.start - b.span.start)) {
    const { file, end } = site.span;
    const lines = index.get(file.path) ?? [];
    index.set(file.path, lines);
    for (let line = site.line; line <= lineAt(file, end); line++) {
      lines[line] ??= [];
      lines[line].push(site);
    }
  }
  return index;
}

export class Sources {
  readonly markers: (() => LineMarker)[] = [];
  private readonly views = new WeakMap<SourceFile, SourceView>();
  private readonly indexes = new WeakMap<FlowProgram, SiteIndex>();
  private rejected?: { readonly diagnostics: readonly Diagnostic[]; readonly at: StopPoint };

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly inspector: ValueInspector,
  ) {}

  /** The program's own file first. */
  files(): readonly string[] {
    return [...new Set([...this.target.source.checked.files, ...this.rejectedFiles()].map(({ path }) => path))];
  }

  text(path: string): SourceView {
    const file = [...this.rejectedFiles(), ...this.target.source.checked.files].find((each) => each.path === path);
    if (!file) return { file: path, lines: [] };
    const decodeLine = (_: unknown, index: number): string =>
      decodeText(textOf(lineSpan(file, index + 1)), file.encoding);
    const view = this.views.get(file) ?? { file: path, lines: Array.from({ length: lineCount(file) }, decodeLine) };
    this.views.set(file, view);
    return view;
  }

  /** Shows the text that did not compile, until the old program moves again. */
  showRejected(diagnostics: readonly Diagnostic[]): void {
    this.rejected = { diagnostics, at: this.navigator.stop };
  }

  compileErrors(): readonly DiagnosticView[] {
    return this.diagnostics().map(({ span, message }) => ({ ...rangeOf(span), message }));
  }

  marks(file: string, first: number, last: number): LineMarks[] {
    const errors = this.diagnostics().filter(({ span }) => span.file.path === file);
    const markers = errors.length > 0 ? [] : this.markers.map((make) => make());
    return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => {
      const line = first + offset;
      const steps = errors.length > 0 ? [] : this.stepsOn({ file, line });
      const compileError = errors.find(({ span }) => lineOf(span) === line)?.message;
      const marks: LineMarks = { line, hasStep: steps.length > 0, findings: [], compileError };
      return Object.assign(marks, ...markers.map((marker) => marker({ file, line }, steps)));
    });
  }

  /** The user's steps that start on a line, from left to right. */
  stepsOn(place: SourceLine): Site[] {
    return this.sitesOn(place).filter((site) => isStep(site) && site.line === place.line);
  }

  mentions(at: SourceLine, frame = 0): Mention[] {
    if (this.diagnostics().length > 0) return [];
    const routine = this.target.routineOf(this.stack.evaluationScope(frame).node);
    return placesOnLine(this.sitesOn(at), at.line).map(({ site, place, text, callsRoutine }) => {
      const isHere = site.routine === routine && !callsRoutine;
      return { ...rangeOf(place.span), expression: text, value: isHere ? this.valueOf(text, frame) : undefined };
    });
  }

  private valueOf(expression: string, frame: number): string | undefined {
    const view = orProblem(
      () => this.inspector.evaluate(expression, frame, INLINE_ROOM),
      () => undefined,
    );
    return view && !view.skipped && !view.unassigned ? (view.sketch ?? view.text) : undefined;
  }

  private sitesOn({ file, line }: SourceLine): readonly Site[] {
    const { source } = this.target;
    const index = this.indexes.get(source) ?? indexSites(source);
    this.indexes.set(source, index);
    return index.get(file)?.[line] ?? [];
  }

  private diagnostics(): readonly Diagnostic[] {
    return this.rejected?.at === this.navigator.stop ? this.rejected.diagnostics : [];
  }

  private rejectedFiles(): SourceFile[] {
    return this.diagnostics().map(({ span }) => span.file);
  }
}

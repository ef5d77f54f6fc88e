/** From source files and typed text to syntax trees. Each function throws a CompileError at the first mistake. */
import type { Mode, SourceFile, Span } from './source.ts';
import type { Switches } from './switches.ts';
import type { PredicateSyntax } from './tree/predicates.ts';
import type { Expression, Program, Unit } from './tree.ts';

export interface ParseOptions {
  /** The mode, unless the file has a `{$mode}`. */
  readonly mode: Mode;
  /** Finds the file that `from` includes. See `findSource` in files.ts. */
  readonly findInclude?: (name: string, from: SourceFile) => SourceFile | undefined;
}

/** A `{@ … }` comment. */
export interface Annotation {
  readonly span: Span;
  /** What stands between `{@` and `}`, for `parsePredicate`. */
  readonly content: Span;
  /** The first token after the comment. */
  readonly next: Span;
}

export interface ParsedFile {
  readonly tree: Program | Unit;
  readonly mode: Mode;
  /** The switches in force where a span starts. For a span of typed text, those in force at the end of the file. */
  readonly switchesAt: (span: Span) => Switches;
  readonly annotations: readonly Annotation[];
  /** The file itself, then each file that it includes. */
  readonly files: readonly SourceFile[];
}

export declare function parseFile(file: SourceFile, options: ParseOptions): ParsedFile;

/** An expression that the user typed; `typedText` in encoding.ts makes the span. It may use `exists` and `forall`. */
export declare function parseExpression(text: Span): Expression;

/** `always x in s` is ambiguous, so `isRoutine` says whether a lower-case name is that of a routine. */
export declare function parsePredicate(text: Span, isRoutine: (key: string) => boolean): PredicateSyntax;

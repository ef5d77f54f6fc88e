/** From source files and typed text to syntax trees. Each function throws a CompileError at the first mistake. */

import { CompileError, type Diagnostic, refuse } from '../../base/errors.ts';
import { type Mode, type SourceFile, type Span, textOf } from '../../base/source.ts';
import { decodeText } from '../../base/text/encoding.ts';
import type { CheckedNames, TokenChecker } from './declarations-so-far.ts';
import { parseTokens } from './parser.ts';
import { type IncludeFinder, type Inclusion, Preprocessor } from './preprocessor.ts';
import type { CompileSettings } from './source-set.ts';
import type { Switches } from './switches.ts';
import { type Token, tokensOf } from './token.ts';
import type { LinePlace, PredicateSyntax } from './tree/predicates.ts';
import type { Expression, Identifier, Program, Unit } from './tree.ts';
import { LIST } from './words.ts';

/** Checks the small program that a `{$if}` needs. See declarations-so-far.ts. */
export type ConditionChecker = (parsed: ParsedFile) => CheckedNames;

export interface ParseOptions extends CompileSettings {
  /** Finds the file that `from` includes. See `SourceFinder` in files.ts. */
  readonly findInclude?: IncludeFinder;
  readonly checkCondition?: ConditionChecker;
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
  readonly inclusions: readonly Inclusion[];
  /** Every keyword and name in its code, in lower case, and `LIST` if it has one. */
  readonly words: ReadonlySet<string>;
  /** The folders of its `{$unitpath}` directives. */
  readonly unitPaths: readonly string[];
  /** The directives that fpc ignores. */
  readonly notices: readonly Diagnostic[];
}

export function parseFile(file: SourceFile, options: ParseOptions): ParsedFile {
  const preprocessor = preprocessorFor(file, options, false);
  try {
    return parseWith(preprocessor, file);
  } catch (error) {
    if (!(error instanceof CompileError && preprocessor.sawDoubtfulComment)) throw error;
    // Comments do not nest in Turbo Pascal, whose programs have no {$mode}; and fpc lets no `*)` close a `{`.
    try {
      return parseWith(preprocessorFor(file, options, true), file);
    } catch (other) {
      throw other instanceof CompileError && isFurther(other, error) ? other : error;
    }
  }
}

function preprocessorFor(file: SourceFile, options: ParseOptions, flatComments: boolean): Preprocessor {
  const check: TokenChecker = (tokens) => {
    const { checkCondition = () => refuse(tokens[0].span, 'this condition needs the checker') } = options;
    return checkCondition({ ...parsedFrom(preprocessor, file, tokens, false), annotations: [] });
  };
  const preprocessor = new Preprocessor(options, options.findInclude, check, flatComments);
  return preprocessor;
}

/** Of two readings that both fail, the one that gets further is more likely the author's. */
function isFurther({ diagnostics: [a] }: CompileError, { diagnostics: [b] }: CompileError): boolean {
  return a.span.file === b.span.file && a.span.start > b.span.start;
}

function parseWith(preprocessor: Preprocessor, file: SourceFile): ParsedFile {
  preprocessor.read(file);
  const { tokens, annotations, expansions } = preprocessor;
  return {
    ...parsedFrom(preprocessor, file, tokens, expansions === 0),
    annotations: annotations.map(({ span, nextToken }) => ({
      span,
      content: { ...span, start: span.start + 2, end: span.end - 1 },
      next: tokens[nextToken].span,
    })),
  };
}

function parsedFrom(
  { mode, switches, history, inclusions, unitPaths, notices }: Preprocessor,
  file: SourceFile,
  tokens: readonly Token[],
  isPlain: boolean,
): Omit<ParsedFile, 'annotations'> {
  return {
    tree: parseTokens(tokens, 'File', switches.modeSwitches.has('isounaryminus'), isPlain),
    mode,
    switchesAt: (span) => history.at(span) ?? switches,
    unitPaths,
    notices,
    files: [...new Set([file, ...inclusions.map((inclusion) => inclusion.file)])],
    inclusions,
    words: new Set(tokens.map(({ key }, at) => (opensList(key, tokens[at - 1]?.key) ? LIST : key))),
  };
}

function opensList(key: string, before: string | undefined): boolean {
  return key === '[' ? before === '(' || before === ',' : key === 'const' && before === 'of';
}

/** An expression that the user typed; `typedText` in encoding.ts makes the span. It may use `exists` and `forall`. */
export function parseExpression(text: Span, mode: Mode = 'fpc'): Expression {
  return parseTokens(tokensOf(text), 'Expression', mode === 'iso');
}

/** `always x in s` is ambiguous, so `isRoutine` says whether a lower-case name is that of a routine. */
export function parsePredicate(text: Span, isRoutine: (key: string) => boolean, mode: Mode = 'fpc'): PredicateSyntax {
  const place = trailingPlace(text);
  const tokens = tokensOf({ ...text, end: place?.span.start ?? text.end });
  const routine = takeTrailingRoutine(tokens, isRoutine);
  const predicate = parseTokens(tokens, 'Predicate', mode === 'iso');
  const span = { ...predicate.span, end: (place ?? routine ?? predicate).span.end };
  if (predicate.kind === 'always') {
    if (place !== undefined)
      refuse(place.span, "'always' holds everywhere, or 'in ROUTINE'; for one line, use 'zenka'");
    return { ...predicate, span, routine };
  }
  if (predicate.kind === 'loop' && place?.when === 'after')
    refuse(place.span, "a 'loop' predicate is placed with 'at'");
  return { ...predicate, span, place };
}

function trailingPlace(text: Span): LinePlace | undefined {
  const match = /^(.*[\s)\]'])(at|after)\s+(?:([^']+):)?(\d+)(?:\.(\d+))?$/is.exec(textOf(text).trimEnd());
  if (match === null) return undefined;
  const [whole, before, when, file, line, nth = 1] = match;
  return {
    span: { ...text, start: text.start + before.length, end: text.start + whole.length },
    when: when.toLowerCase() === 'at' ? 'at' : 'after',
    file: file === undefined ? undefined : decodeText(file, text.file.encoding),
    line: Number(line),
    nth: Number(nth),
  };
}

/** Removes an `in NAME` or `in TYPE.NAME` from the end of an `always`, if that names a routine. */
function takeTrailingRoutine(tokens: Token[], isRoutine: (key: string) => boolean): Identifier | undefined {
  const start = tokens.findLastIndex(({ key }) => key === 'in');
  if (start < 2 || tokens[0].key !== 'always') return undefined;
  const parts = tokens.slice(start + 1, -1);
  const key = parts.map((part) => part.key).join('');
  if (parts.length === 0 || parts.some((part) => part.key === '') || !isRoutine(key)) return undefined;
  tokens.splice(start, parts.length + 1);
  const span = { ...parts[0].span, end: parts[parts.length - 1].span.end };
  return { kind: 'identifier', span, name: parts.map(({ text }) => text).join(''), key };
}

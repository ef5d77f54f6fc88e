/** Predicates in a file, one a line, and in the source's `{@ … }` comments. */

import { CompileError, type Diagnostic } from '../../base/errors.ts';
import { type SourceFile, type Span, textOf } from '../../base/source.ts';
import { lineCount, lineSpan } from '../../base/text/display.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import type { Annotation } from '../../language/syntax/parse.ts';
import { type Predicate, resolvePredicate } from './predicate.ts';

const VERSION = 1;
const HEADING = /^# pdbg predicates, version (\d+)/;
/** `#` starts a comment, except in a string, or where it spells a character, as in `c <> #10`. */
const BEFORE_COMMENT = /^(?!\s*#)(?:[^'#]|'[^']*'?|#(?=[\d$]))*/;

export interface PredicateLine {
  readonly text: string;
  readonly comment?: string;
}

export function formatPredicateFile(lines: readonly PredicateLine[]): string {
  const width = Math.min(Math.max(0, ...lines.map(({ text }) => text.length)), 60);
  const body = lines.map(({ text, comment }) => (comment ? `${text.padEnd(width)}  # ${comment}` : text));
  return [`# pdbg predicates, version ${VERSION}`, ...body, ''].join('\n');
}

/** Throws a CompileError with the mistakes of every line. A file with no heading is of version 1. */
export function readPredicateFile(program: FlowProgram, file: SourceFile): Predicate[] {
  const version = Number(HEADING.exec(file.text)?.[1] ?? VERSION);
  if (version > VERSION) {
    const message = `this file is of version ${version}, and this pdbg reads up to version ${VERSION}: upgrade pdbg`;
    throw new CompileError([{ span: lineSpan(file, 1), message }]);
  }
  const lines = Array.from({ length: lineCount(file) }, (_, index) => withoutComment(lineSpan(file, index + 1)));
  return resolveEach(
    lines.filter((line) => textOf(line).trim() !== ''),
    (line) => resolvePredicate(program, line),
  );
}

/** Throws a CompileError with the mistakes of every comment. */
export function annotatedPredicates(program: FlowProgram): Predicate[] {
  return resolveEach(
    program.checked.parsed.flatMap(({ annotations }) => annotations),
    (annotation) => resolvePredicate(program, annotation.content, nextStatement(program, annotation)),
  );
}

function withoutComment(line: Span): Span {
  return { ...line, end: line.start + (BEFORE_COMMENT.exec(textOf(line))?.[0].length ?? 0) };
}

function resolveEach<Item>(items: readonly Item[], resolve: (item: Item) => Predicate): Predicate[] {
  const diagnostics: Diagnostic[] = [];
  const predicates = items.flatMap((item) => {
    try {
      return [resolve(item)];
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      diagnostics.push(...error.diagnostics);
      return [];
    }
  });
  if (diagnostics.length > 0) throw new CompileError(diagnostics);
  return predicates;
}

function nextStatement({ sites }: FlowProgram, { span, next }: Annotation): Site {
  const following = sites.filter(
    (site) => isStep(site) && site.span.file === next.file && site.span.start >= next.start,
  );
  const [site] = following.sort((a, b) => a.span.start - b.span.start);
  const holdsComment = ({ block }: Site['routine']): boolean =>
    block.span.file === span.file && block.span.start < span.start && span.end < block.span.end;
  const host = sites.find(({ routine }) => holdsComment(routine))?.routine;
  if (site && (!host || host === site.routine)) return site;
  throw new CompileError([
    { span, message: 'no statement follows this predicate: put it before the one that it is about' },
  ]);
}

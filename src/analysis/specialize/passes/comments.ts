/**
 * Removes the comments whose code is gone. A comment after code is about its line, and one on a line of its own is about
 * the paragraph below it. Annotations go too, since the values that they speak of may no longer be computed.
 */

import { lineAt, lineOf, type SourceFile, type Span } from '../../../base/source.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import { type LexemeKind, Scanner } from '../../../language/syntax/scanner.ts';
import type { Draft } from '../draft.ts';

interface Lexeme extends Span {
  readonly kind: LexemeKind;
  readonly value: string;
}

/** Words that stay when all that they were about has gone. */
const SCAFFOLDING = new Set(['var', 'const', 'type', 'label']);

export function removeOrphanedComments(draft: Draft, editor: SourceEditor): void {
  for (const { span } of draft.program.checked.parsed[0].annotations) editor.remove(span);
  const present = /\{[^$]|\(\*|\/\//.test(draft.file.text) ? lexemesOf(draft.file) : [];
  if (!present.some(({ kind }) => kind === 'comment')) return;
  const origins = present.map((lexeme) => ({ lexeme, origin: draft.originOf(lexeme) }));
  for (const file of draft.original.program.checked.parsed[0].files) {
    const own = origins.filter(({ origin }) => origin.file === file);
    const surviving = new Set(own.map(({ origin }) => origin.start));
    const lexemes = lexemesOf(file);
    const orphans = new Set<number>();
    lexemes.forEach(({ kind, start }, index) => {
      const subject = kind === 'comment' ? subjectOf(lexemes, index).filter(isMeaningful) : [];
      if (subject.length > 0 && !subject.some((it) => surviving.has(it.start))) orphans.add(start);
    });
    for (const { lexeme, origin } of own)
      if (lexeme.kind === 'comment' && orphans.has(origin.start)) editor.remove(lexeme);
  }
}

/** None, if it depends on the dialect where a comment ends. */
function lexemesOf(file: SourceFile): Lexeme[] {
  const scanner = new Scanner(file.text, 'nested');
  const lexemes: Lexeme[] = [];
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    lexemes.push({ kind, value: scanner.value, file, start: scanner.start, end: scanner.end });
  }
  return scanner.sawDoubtfulComment ? [] : lexemes;
}

function isMeaningful({ kind, value }: Lexeme): boolean {
  return kind !== 'comment' && kind !== 'symbol' && !(kind === 'word' && SCAFFOLDING.has(value));
}

function subjectOf(lexemes: readonly Lexeme[], index: number): Lexeme[] {
  const comment = lexemes[index];
  if (startsLine(comment)) return index === 0 ? [] : paragraphAfter(lexemes, index);
  const lineStart = comment.file.lineStarts[lineOf(comment) - 1];
  let first = index;
  while (first > 0 && lexemes[first - 1].start >= lineStart) first--;
  return lexemes.slice(first, index);
}

/** A long run of comments is more likely to be a text of its own than to be about what follows it. */
const LONGEST_RUN = 40;

function paragraphAfter(lexemes: readonly Lexeme[], index: number): Lexeme[] {
  const offset = lexemes.slice(index, index + LONGEST_RUN).findIndex(({ kind }) => kind !== 'comment');
  if (offset < 0) return [];
  const first = lexemes[index + offset];
  if (first.value === 'procedure' || first.value === 'function') return [first];
  const depth = indentOf(first).length;
  let end = index + offset + 1;
  for (; end < lexemes.length; end++) {
    const next = lexemes[end];
    const distance = lineOf(next) - lineAt(next.file, lexemes[end - 1].end);
    if (distance > 1 || (distance === 1 && (next.kind === 'comment' || indentOf(next).length < depth))) break;
  }
  return lexemes.slice(index + offset, end);
}

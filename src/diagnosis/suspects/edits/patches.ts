/** An edit as changes of text, laid out as the user would write them. */

import type { Bytes, Span } from '../../../base/source.ts';
import { indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import type { SourceEdit } from '../../../language/syntax/source-set.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import type { Change, Edit } from './edit.ts';
import type { Outline } from './outline.ts';

const ELSE_FOLLOWS = /(?:\s|\{[^}]*\}|\(\*[\s\S]*?\*\)|\/\/.*)*else\b/iy;
const REST_OF_STATEMENT = /[ \t]*;?[ \t]*(\n)?/y;

function patch({ file }: Span, start: number, end: number, text: Bytes): SourceEdit {
  return { path: file.path, start, end, text };
}

function matchAfter(pattern: RegExp, { file, end }: Span): RegExpExecArray | null {
  pattern.lastIndex = end;
  return pattern.exec(file.text);
}

/** In the order of the text. They do not overlap or touch. */
export function patchesOf({ changes }: Pick<Edit, 'changes'>, outline: Outline): SourceEdit[] {
  const all = changes.flatMap((change) => patchesFor(change, outline));
  return merged(all.sort((a, b) => a.start - b.start || a.end - b.end));
}

function merged(sorted: readonly SourceEdit[]): SourceEdit[] {
  const patches: SourceEdit[] = [];
  for (const next of sorted) {
    const last = patches.at(-1);
    if (!last || next.start > last.end) patches.push(next);
    else patches[patches.length - 1] = { ...last, end: Math.max(last.end, next.end), text: last.text + next.text };
  }
  return patches;
}

function patchesFor(change: Change, outline: Outline): SourceEdit[] {
  if (change.kind === 'insert') return insertion(change, outline.listOf(change.statement) !== undefined);
  const { span, text } = change;
  if (change.kind === 'declare' || span !== change.statement.span) return [patch(span, span.start, span.end, text)];
  if (text === '' && outline.listOf(change.statement)) return [removal(change.statement)];
  // An `if` must not take the `else` that follows it.
  const isCaught = /\bif\b/i.test(text) && matchAfter(ELSE_FOLLOWS, span) !== null;
  const lead = span.start === span.end ? ' ' : '';
  return [patch(span, span.start, span.end, lead + (isCaught ? `begin ${text} end` : text))];
}

/** With its `;`, and with its line if it has that to itself. */
function removal({ span }: syntax.Statement): SourceEdit {
  const [rest = '', lineEnd] = matchAfter(REST_OF_STATEMENT, span) ?? [];
  const hasLine = lineEnd !== undefined && startsLine(span);
  const start = hasLine ? span.start - indentOf(span).length : span.start;
  return patch(span, start, span.end + rest.length - (lineEnd && !hasLine ? 1 : 0), '');
}

function insertion({ statement, side, text }: Extract<Change, { kind: 'insert' }>, isListed: boolean): SourceEdit[] {
  const { span } = statement;
  const { start, end } = span;
  const gap = startsLine(span) ? `\n${indentOf(span)}` : ' ';
  const [lead, tail] = side === 'before' ? [`${text};${gap}`, ''] : ['', `;${gap}${text}`];
  if (isListed) return [side === 'before' ? patch(span, start, start, lead) : patch(span, end, end, tail)];
  if (start === end) return [patch(span, start, end, ` begin ${text} end`)];
  return [patch(span, start, start, `begin${gap}${lead}`), patch(span, end, end, `${tail}${gap}end`)];
}

export function patched(text: Bytes, patches: readonly SourceEdit[]): Bytes {
  return patches.reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), text);
}

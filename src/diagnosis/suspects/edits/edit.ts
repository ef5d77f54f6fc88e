/** A small change to the source that might undo a slip. Mutation testing would call the result a mutant. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import type { Slip } from './slips.ts';

export type Change =
  /** `span` is the whole statement, or lies in its own text and not in a statement inside it. */
  | { readonly kind: 'replace'; readonly statement: syntax.Statement; readonly span: Span; readonly text: Bytes }
  /** `text` is one or more whole statements. */
  | {
      readonly kind: 'insert';
      readonly statement: syntax.Statement;
      readonly side: 'before' | 'after';
      readonly text: Bytes;
    }
  /** Outside all statements. */
  | { readonly kind: 'declare'; readonly span: Span; readonly text: Bytes };

export interface Edit {
  readonly slip: Slip;
  /** From 0 to 1: of the ways to undo such a slip at this place, how likely this one is. */
  readonly share: number;
  /** All in one file, and apart. */
  readonly changes: readonly Change[];
  /** The one place to suspect if it works. */
  readonly blame: Span;
  /** The statement whose evidence speaks for it. A declaration has none. */
  readonly site?: Site;
  /** The subject of a sentence, such as "removing this statement". With none, its replacement is quoted. */
  readonly description?: Bytes;
  /** The text around a replacement to quote with it. */
  readonly context?: Span;
  /** Edits that make one change in different places have one family, of which only the best is reported. */
  readonly family?: string;
}

/** Takes the edits that a generator proposes. */
export type Propose = (edit: Edit) => void;

export function replacing(statement: syntax.Statement, text: Bytes, span: Span = statement.span): Change {
  return { kind: 'replace', statement, span, text };
}

export function inserting(statement: syntax.Statement, side: 'before' | 'after', text: Bytes): Change {
  return { kind: 'insert', statement, side, text };
}

export function spanOf(change: Change): Span {
  return change.kind === 'insert' ? change.statement.span : change.span;
}

/** Its last character. What is missing after a statement, or ends it wrongly, is blamed on that line. */
export function endOf(span: Span): Span {
  return { ...span, start: Math.max(span.end - 1, span.start) };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

/** The text of `span`, with replacements that lie inside it. */
export function textWith(span: Span, replacements: readonly { readonly span: Span; readonly text: Bytes }[]): Bytes {
  let [text, at] = ['', span.start];
  for (const replacement of replacements.toSorted((a, b) => a.span.start - b.span.start)) {
    text += span.file.text.slice(at, replacement.span.start) + replacement.text;
    at = replacement.span.end;
  }
  return text + span.file.text.slice(at, span.end);
}

/** Statements, one after the other. */
export function sequenceText(statements: readonly syntax.Statement[]): Bytes {
  return statements.map(({ span }) => textOf(span)).join('; ');
}

/** Pascal inside a sentence. */
export function code(text: Bytes): Bytes {
  return `\`${text}\``;
}

export function changing(from: Bytes, to: Bytes): Bytes {
  return `${code(to)} in place of ${code(from)}`;
}

export function describe({ description, changes, context }: Edit): Bytes {
  if (description !== undefined) return description;
  const [first] = changes;
  const span = spanOf(first);
  const quoted = context ?? span;
  const change = changing(textWith(quoted, []), textWith(quoted, [{ span, text: first.text }]));
  return changes.length === 1 ? change : `${change}, here and in ${changes.length - 1} more,`;
}

/** Scales weights so that they add up to 1, and keeps the heaviest. */
export function shares<Item>(weighted: readonly (readonly [Item, number])[], most = Infinity): [Item, number][] {
  const total = weighted.reduce((sum, [, weight]) => sum + weight, 0);
  return weighted
    .toSorted((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([item, weight]) => [item, weight / total]);
}

/** A small change to the source that might undo a slip. */

import type { Bytes, Span } from '../../../base/source.ts';
import { displaySpan, displayText } from '../../../base/text/display.ts';
import type { Site } from '../../../language/flow/graph.ts';

export interface Patch {
  readonly span: Span;
  readonly text: Bytes;
}

export interface Edit {
  /** All in one file, and apart. */
  readonly patches: readonly Patch[];
  /** From 0 to 1: how often a slip is of the kind that this undoes, and how seldom this works by chance. */
  readonly likelihood: number;
  /** The subject of a sentence, such as "removing this statement". */
  readonly description: string;
  /** The lines to suspect if it works, most of all the first. */
  readonly blames: readonly Span[];
  /** It can make a difference only if one of these ran. */
  readonly sites: readonly Site[];
  /** Edits that make the same change in different places have one family, of which only the best is reported. */
  readonly family?: string;
}

export function startOf(span: Span): Span {
  return { ...span, end: span.start };
}

export function endOf(span: Span): Span {
  return { ...span, start: span.end };
}

/** Pascal inside a sentence. */
export function code(text: string): string {
  return `\`${text}\``;
}

export function changing(from: string, to: string): string {
  return `${code(to)} in place of ${code(from)}`;
}

/** `context` is the text around `span` that the description quotes. */
export function replacement(site: Site, span: Span, text: Bytes, likelihood: number, context: Span = span): Edit {
  const { file } = span;
  const changed = file.text.slice(context.start, span.start) + text + file.text.slice(span.end, context.end);
  const description = changing(displaySpan(context), displayText(changed.replace(/\s+/g, ' '), file.encoding));
  return { patches: [{ span, text }], likelihood, description, blames: [span], sites: [site] };
}

/** Proposes replacements in the text of one site, with the parentheses that their place needs. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { effectsOf } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { contains, type Propose, replacing, shares } from './edit.ts';
import { type Outline, precedenceOf, type Sort } from './outline.ts';
import type { Slip } from './slips.ts';
import { plain, type Term, type Vocabulary } from './vocabulary.ts';

const LONGEST_CONTEXT = 40;

export class SiteEditor {
  readonly outline: Outline;
  readonly statement: syntax.Statement;
  readonly parts: readonly syntax.Node[];
  private readonly written: readonly Span[];

  constructor(
    readonly vocabulary: Vocabulary,
    readonly site: Site,
    readonly propose: Propose,
  ) {
    this.outline = vocabulary.outline;
    this.statement = site.statement.syntax;
    this.parts = this.outline.partsOf(site);
    this.written = site.nodes
      .flatMap((node) => effectsOf(node).writes)
      .filter((place) => place.kind !== 'variable' || place.variable.role !== 'temporary')
      .map(({ span }) => span);
  }

  /** Whether the statement writes to this very expression, so that only another place can stand for it. */
  isWritten({ span }: syntax.Node): boolean {
    return this.written.some(({ start, end }) => start === span.start && end === span.end);
  }

  /** The terms of a sort that pass a test, with their shares. */
  terms(sort: Sort, accepts: (term: Term) => boolean, most: number): [Term, number][] {
    const offered = this.vocabulary.offeredAt(this.site);
    return shares(
      offered.filter(([term]) => term.sort === sort && accepts(term)),
      most,
    );
  }

  /** `precedence` is that of the new text. */
  replace(slip: Slip, share: number, node: syntax.Node, text: Bytes, precedence = 4): void {
    const parent = this.outline.parentOf(node);
    const isQuotable =
      parent && contains(this.site.span, parent.span) && parent.span.end - parent.span.start <= LONGEST_CONTEXT;
    const fitted = precedence < leastPrecedenceAt(node, parent) ? `(${text})` : text;
    this.replaceText(slip, share, node.span, fitted, isQuotable ? parent.span : undefined);
  }

  replaceText(slip: Slip, share: number, span: Span, text: Bytes, context?: Span): void {
    const old = textOf(span);
    if (old === text || (!text.includes("'") && plain(old) === plain(text))) return;
    // `a+b` must not become `adivb`.
    const touches = (inside: string, outside: string): string => (/\w/.test(inside) && /\w/.test(outside) ? ' ' : '');
    const { text: source } = span.file;
    const spaced =
      touches(text.charAt(0), source.charAt(span.start - 1)) + text + touches(text.slice(-1), source.charAt(span.end));
    const changes = [replacing(this.statement, spaced, span)];
    this.propose({
      slip,
      share,
      changes,
      blame: { ...span, start: span.start + alikeAtStart(old, text) },
      site: this.site,
      context,
    });
  }
}

/** In an expression of several lines, the line to suspect is the one that changes. */
function alikeAtStart(old: Bytes, text: Bytes): number {
  let length = 0;
  while (length < old.length - 1 && old[length] === text[length]) length++;
  return old.lastIndexOf('\n', length - 1) + 1;
}

function leastPrecedenceAt(node: syntax.Node, parent: syntax.Node | undefined): number {
  if (parent?.kind === 'binary') {
    const own = precedenceOf(parent);
    return parent.left === node && own > 1 ? own : own + 1;
  }
  return parent?.kind === 'unary' || (parent && 'base' in parent && parent.base === node) ? 4 : 0;
}

/** An expression's text, in parentheses if it binds less tightly than `least`. */
export function operand(node: syntax.Node, least: number): Bytes {
  return precedenceOf(node) < least ? `(${textOf(node.span)})` : textOf(node.span);
}

export function termText({ text, precedence }: Pick<Term, 'text' | 'precedence'>, least: number): Bytes {
  return precedence < least ? `(${text})` : text;
}

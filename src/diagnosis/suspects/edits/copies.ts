/** Missing statements that the routine already has somewhere else, as in another branch or before a loop. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { sequenceText, shares } from './edit.ts';
import { offer, type Weighted } from './omissions.ts';
import { isLoop, isSimple, loopAround } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';
import { plain } from './vocabulary.ts';

/** In statements. */
const REACH = { copied: 16, priming: 4 };
const MOST_TOGETHER = 3;
const LONGEST_COPIED = 240;
/** What a copy's share is multiplied by. */
const LIKELIER = { sameNeighbour: 6, recursive: 6, bothLast: 2, printing: 0.4, together: 0.4 };

export function copyEdits(editor: SiteEditor): void {
  const { statement, site, outline } = editor;
  offer(editor, 'missingCopy', 'before', copies(editor, outline.siblingsOf(statement).before.at(-1), statement));
  if (isLoop(statement)) offer(editor, 'missingCounterpart', 'after', shares(lastTurns(editor)));
  if (!outline.isLast(statement)) return;
  offer(editor, 'missingCopy', 'after', copies(editor, statement, undefined));
  if (site.enclosing?.statement.kind === 'while')
    offer(editor, 'missingCounterpart', 'after', primings(editor, site.enclosing));
}

function isSame(one: syntax.Statement | undefined, other: syntax.Statement | undefined): boolean {
  return one !== undefined && other !== undefined && plain(textOf(one.span)) === plain(textOf(other.span));
}

/** For the gap between two statements: those of other blocks, alone or with the next few. */
function copies(
  editor: SiteEditor,
  previous: syntax.Statement | undefined,
  next: syntax.Statement | undefined,
): Weighted[] {
  const { vocabulary, outline, site } = editor;
  const counters = vocabulary.countersAround(site);
  const callers = structureOf(outline.program).calls.callersOf(site.routine);
  const isRecursive = (it: syntax.Statement): boolean => callers.some((call) => call.site === outline.siteOf(it));
  const canCopy = (it: syntax.Statement): boolean => {
    const target = it.kind === 'assignment' ? outline.variableOf(it.target) : undefined;
    return isSimple(it) && !(target && counters.includes(target)) && vocabulary.canName(vocabulary.namesIn(it), site);
  };
  const all = new Map<Bytes, number>();
  for (const [other, distance] of vocabulary.neighboursOf(site, REACH.copied)) {
    const { syntax } = other.statement;
    const isElsewhere =
      other.enclosing !== site.enclosing || outline.listOf(syntax) !== outline.listOf(editor.statement);
    if (other.routine !== site.routine || other === site || !isElsewhere || !canCopy(syntax)) continue;
    const { before, after } = outline.siblingsOf(syntax);
    const run = [syntax, ...after.slice(0, MOST_TOGETHER - 1)];
    for (let count = 1; count <= run.length && canCopy(run[count - 1]); count++) {
      const copied = run.slice(0, count);
      const following = after.at(count - 1);
      const isRecursion = copied.every(isRecursive);
      const share =
        (LIKELIER.together ** (isRecursion ? 0 : count - 1) / (4 + distance)) *
        (isSame(before.at(-1), previous) || isSame(following, next) ? LIKELIER.sameNeighbour : 1) *
        (isRecursion ? LIKELIER.recursive : 1) *
        (!following && !next ? LIKELIER.bothLast : 1) *
        (other.nodes.some((node) => isRead(node) || isWrite(node)) ? LIKELIER.printing : 1);
      const orders = isRecursion && count > 1 ? [copied, copied.toReversed()] : [copied];
      for (const text of orders.map(sequenceText))
        all.set(text, Math.min((all.get(text) ?? 0) + share / orders.length, 1));
    }
  }
  return [...all];
}

/** What prepares the first test of a `while`, as a prompt and a read do, must prepare the next one too. */
function primings({ outline, vocabulary }: SiteEditor, loop: Site): Weighted[] {
  const list = outline.siblingsOf(loop.statement.syntax).before;
  const tested = new Set<Variable | undefined>(
    vocabulary.termsIn(loop).flatMap((term) => vocabulary.rootOf(term) ?? []),
  );
  const prepares = (statement: syntax.Statement): boolean =>
    statement.kind === 'call-statement' &&
    vocabulary.namesIn(statement).some((name) => tested.has(outline.variableOf(name)));
  const last = list.findLastIndex((it, index) => index >= list.length - REACH.priming && prepares(it));
  return [0, 1, 2].flatMap((earlier): Weighted[] => {
    const copied = last < earlier ? [] : list.slice(last - earlier, last + 1);
    return copied.length > 0 && copied.every(isSimple) ? [[sequenceText(copied), 2 / (1 + earlier)]] : [];
  });
}

/** A loop that closes a group when the next begins leaves the last group open. */
function lastTurns({ statement, outline, vocabulary, site }: SiteEditor): Weighted[] {
  const counter = statement.kind === 'for' ? outline.variableOf(statement.variable) : undefined;
  return outline.sitesIn(statement).flatMap((inner): Weighted[] => {
    const { syntax } = inner.statement;
    const text = textOf(syntax.span);
    if (syntax.kind !== 'if' || loopAround(inner) !== site || text.length > LONGEST_COPIED) return [];
    const names = vocabulary.namesIn(syntax);
    const isMovable = vocabulary.canName(names, site) && !/\b(break|continue)\b/i.test(text);
    return isMovable && !(counter && names.some((name) => outline.variableOf(name) === counter)) ? [[text, 1]] : [];
  });
}

/** Edits of whole statements: one too many, one in the wrong place, or a `begin` or `end` in the wrong place. */

import { type Bytes, lineOf, type Span } from '../../../base/source.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import { indentOf, startsLine } from '../../../language/syntax/indentation.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { type Change, endOf, inserting, replacing, sequenceText } from './edit.ts';
import { isLoop, isSimple, tailOf } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';
import type { Slip } from './slips.ts';

/** A statement is moved past this many others at most, and a `begin` takes in as many, or more that are indented. */
const FURTHEST = 3;
const LONGEST_BLOCK = 8;

export function statementEdits(editor: SiteEditor): void {
  const { statement, site, outline } = editor;
  const offer: Offer = (slip, share, changes, description) =>
    editor.propose({ slip, share, changes, blame: statement.span, site, description });
  const removal = site.nodes.some(isRead) ? 0.3 : isSimple(statement) ? 1 : 0.4;
  offer('strayStatement', removal, [replacing(statement, '')], 'removing this statement');
  const list = outline.listOf(statement);
  if (!list) return;
  moves(editor, list, offer);
  adoptions(editor);
  releases(editor, list, offer);
}

type Offer = (slip: Slip, share: number, changes: readonly Change[], description: Bytes) => void;

function statementsOf(body: syntax.Statement | undefined): readonly syntax.Statement[] {
  if (!body || body.kind === 'empty') return [];
  return body.kind === 'compound' ? body.statements : [body];
}

function bodyOf(statement: syntax.Statement): readonly syntax.Statement[] {
  if (statement.kind === 'repeat') return statement.statements;
  return statementsOf(statement.kind === 'if' ? statement.thenBranch : tailOf(statement));
}

function moves({ statement, outline, site }: SiteEditor, list: readonly syntax.Statement[], offer: Offer): void {
  const size = isSimple(statement) ? 1 : 0.4;
  const index = list.indexOf(statement);
  const previous = index > 0 && isSimple(list[index - 1]) ? outline.siteOf(list[index - 1]) : undefined;
  const prompt = site.nodes.some(isRead) && previous?.nodes.some(isWrite) ? list[index - 1] : undefined;
  const move = (share: number, beside: syntax.Statement | undefined, side: 'before' | 'after', where: Bytes): void => {
    if (!beside) return;
    const moved = prompt && prompt !== beside ? [prompt, statement] : [statement];
    const changes = [...moved.map((it) => replacing(it, '')), inserting(beside, side, sequenceText(moved))];
    const subject = moved.length > 1 ? 'it and its prompt' : 'it';
    offer('misplacedStatement', share * size, changes, `moving ${subject} ${where} line ${lineOf(beside.span)}`);
  };
  for (let by = 1; by <= FURTHEST; by++) {
    move(0.6 / by, list[index + by], 'after', 'to after the statement on');
    // Two neighbours are swapped by moving the first, unless only the second is simple.
    if (by > 1 || (isSimple(statement) && index > 0 && !isSimple(list[index - 1])))
      move(0.6 / by, list[index - by], 'before', 'to before');
  }
  const outer = site.enclosing?.statement.syntax;
  if (outer && outline.listOf(outer)) {
    move(index === 0 ? 0.8 : 0.2, outer, 'before', 'out, to before');
    move(index === list.length - 1 ? 0.8 : 0.2, outer, 'after', 'out of the statement on');
  }
  if (!isSimple(statement)) return;
  const outermost = site.enclosing?.enclosing?.statement.syntax;
  if (outermost && outline.listOf(outermost)) {
    move(0.15, outermost, 'before', 'out, to before');
    move(0.15, outermost, 'after', 'out of the statement on');
  }
  for (const next of list.slice(index + 1, index + 1 + FURTHEST).filter((it) => !isSimple(it))) {
    move(isLoop(next) ? 0.8 : 0.2, bodyOf(next)[0], 'before', 'inside, to before');
    move(0.15, bodyOf(next).at(-1), 'after', 'inside, to after');
    for (const deeper of bodyOf(next)
      .filter((it) => !isSimple(it))
      .slice(0, FURTHEST))
      move(0.2, bodyOf(deeper)[0], 'before', 'inside, to before');
  }
  for (const earlier of list.slice(Math.max(index - 2, 0), index).filter((it) => !isSimple(it)))
    move(0.25, bodyOf(earlier)[0], 'before', 'inside, to before');
}

/** An `end` that comes too late has taken in this statement, and those that follow. */
function releases({ statement, site }: SiteEditor, list: readonly syntax.Statement[], offer: Offer): void {
  const outer = site.enclosing?.statement.syntax;
  const rest = list.slice(list.indexOf(statement));
  if (!outer || list[0] === statement || rest.length < 2 || rest.length > LONGEST_BLOCK) return;
  const text = sequenceText(rest);
  if (/\b(break|continue)\b/i.test(text)) return;
  const isOutdented = startsLine(statement.span) && indentOf(statement.span).length < indentOf(list[0].span).length;
  const changes = [...rest.map((it) => replacing(it, '')), inserting(outer, 'after', text)];
  offer(
    'misplacedBlock',
    isOutdented ? 1.5 : 0.1,
    changes,
    `ending the statement on line ${lineOf(outer.span)} before this`,
  );
}

function endOfTextBefore({ file, start }: Span): Span {
  const end = file.text.slice(0, start).trimEnd().length;
  return { file, start: end - 1, end };
}

/** A stray `;` after `then` or `do`, or a missing `begin`, has left the statements that follow outside. */
function adoptions(editor: SiteEditor): void {
  const { statement, outline } = editor;
  const rest = outline.siblingsOf(statement).after;
  const outdented = rest.findIndex(({ span }) => indentOf(span).length <= indentOf(statement.span).length);
  const indented = outdented < 0 ? rest.length : outdented;
  const following = rest.slice(0, Math.max(LONGEST_BLOCK, indented));
  for (let [owner, tail] = [statement, tailOf(statement)]; tail; [owner, tail] = [tail, tailOf(tail)]) {
    const last = statementsOf(tail).at(-1) ?? tail;
    const isEmpty = tail.kind === 'empty';
    for (const [count, { span }] of following.entries()) {
      const isBlock = count === indented - 1;
      // A guard is often meant for all the rest of a loop's pass, or for all but its step.
      if (count >= FURTHEST && !isBlock && (count < rest.length - 2 || owner.kind !== 'if')) continue;
      const adopted = following.slice(0, count + 1);
      const text = sequenceText(adopted);
      const isIndented = startsLine(span) && indentOf(span).length > indentOf(owner.span).length;
      const [from, to] = [lineOf(following[0].span), lineOf(span)];
      const lines = from === to ? `line ${to}` : `lines ${from} to ${to}`;
      const joined = isEmpty && count === 0 ? replacing(tail, text) : inserting(last, 'after', text);
      const heading = owner.kind === 'if' && tail === owner.elseBranch ? endOfTextBefore(tail.span) : owner.span;
      editor.propose({
        slip: 'misplacedBlock',
        share: (isEmpty ? 4 : isIndented ? 1.5 : 0.25) / (isBlock ? 1 : 1 + Math.min(count, FURTHEST)),
        changes: [joined, ...adopted.map((it) => replacing(it, ''))],
        // With a `begin` already there, it is the `end` that is misplaced.
        blame: tail.kind === 'compound' ? endOf(tail.span) : heading,
        site: outline.siteOf(tail.kind === 'compound' ? following[0] : owner) ?? editor.site,
        description:
          isEmpty && count === 0
            ? 'removing the ; that ends this heading'
            : `putting ${lines} inside the statement on line ${lineOf(owner.span)}`,
      });
    }
  }
}

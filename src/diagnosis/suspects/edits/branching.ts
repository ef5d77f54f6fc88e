/** Edits of the form of a statement: a loop that tests too early or too late, and an `else` too few or too many. */

import { type Bytes, lineOf, textOf } from '../../../base/source.ts';
import { NEGATIONS } from '../../../language/operators/operators.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { type Change, endOf, replacing, textWith } from './edit.ts';
import { operand, type SiteEditor } from './site-editor.ts';
import type { Slip } from './slips.ts';

function negated(condition: syntax.Expression): Bytes {
  if (condition.kind === 'parenthesized') return negated(condition.inner);
  if (condition.kind === 'unary' && condition.operator === 'not') return textOf(condition.operand.span);
  const text = condition.kind === 'binary' ? NEGATIONS[condition.operator] : undefined;
  return condition.kind === 'binary' && text
    ? textWith(condition.span, [{ span: condition.operatorSpan, text }])
    : `not ${operand(condition, 4)}`;
}

export function branchingEdits({ statement, site, outline, propose }: SiteEditor): void {
  // An `else` belongs, or does not, where the `then` ends.
  const blame = statement.kind === 'if' ? endOf(statement.thenBranch.span) : site.span;
  const offer = (slip: Slip, share: number, description: Bytes, ...changes: Change[]): void =>
    propose({ slip, share, changes, blame, site, description });
  if (statement.kind === 'while' && statement.body.kind !== 'empty') {
    const { body, condition } = statement;
    const inner = body.kind === 'compound' ? { start: body.span.start + 5, end: body.endKeyword.start } : undefined;
    const text = inner ? textOf({ ...body.span, ...inner }) : ` ${textOf(body.span)} `;
    const comment = textOf({ ...site.span, start: site.span.end, end: body.span.start }).trimEnd();
    const lineEnd = comment.includes('//') && !/^[ \t]*\n/.test(text) ? '\n' : '';
    const loop = `repeat${comment}${lineEnd}${text}until ${negated(condition)}`;
    offer('loopForm', 1, 'making this a repeat, which runs at least once,', replacing(statement, loop));
  }
  if (statement.kind === 'repeat') {
    const { span, untilKeyword, condition } = statement;
    const body = textOf({ ...span, start: span.start + 'repeat'.length, end: untilKeyword.start });
    const loop = `while ${negated(condition)} do begin${body}end`;
    offer('loopForm', 0.7, 'making this loop a while, which tests first,', replacing(statement, loop));
  }
  if (statement.kind !== 'if') return;
  const { span, thenBranch, elseBranch } = statement;
  const next = outline.siblingsOf(statement).after.at(0);
  if (elseBranch && outline.listOf(statement)) {
    const apart = `${textOf({ ...span, end: thenBranch.span.end })}; ${textOf(elseBranch.span)}`;
    offer(
      'missingElse',
      elseBranch.kind === 'if' ? 0.7 : 0.3,
      'a ; in place of the else that follows',
      replacing(statement, apart),
    );
  }
  // An `else` after a nested statement could go to another `if`.
  const isClosed = ['compound', 'assignment', 'call-statement'].includes(thenBranch.kind);
  if (elseBranch || !next || next.kind === 'empty' || next.kind === 'labeled' || !isClosed) return;
  offer(
    'missingElse',
    next.kind === 'if' ? 1 : 0.3,
    `making the statement on line ${lineOf(next.span)} the else of the if on line ${site.line}`,
    replacing(statement, `${textOf(span)} else ${textOf(next.span)}`),
    replacing(next, ''),
  );
}

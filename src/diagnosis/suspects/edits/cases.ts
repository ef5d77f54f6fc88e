/** A case that the program does not handle: a missing `else`, or an answer of its own for a special input. */

import { textOf } from '../../../base/source.ts';
import { isWrite } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { stringLiteral } from '../../../language/syntax/print/literals.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import type { WrongLine } from '../evidence/wrong-line.ts';
import { conditionsAt } from './conditions.ts';
import { code, endOf, replacing, shares } from './edit.ts';
import { firstValuesOf, offer, type Weighted } from './omissions.ts';
import { loopAround, tailOf } from './outline.ts';
import { missingWriteAt, writerAt } from './output.ts';
import type { SiteEditor } from './site-editor.ts';

const MOST_ALTERNATIVES = 10;
const MOST_CONDITIONS = 12;
const LONGEST_COPIED = 400;
const LONGEST_ANSWER = 80;
const SMALL = { '= 0': 1, '= 1': 1, '< 2': 0.7, '< 0': 0.3 };

export function caseEdits(editor: SiteEditor, line: WrongLine | undefined): void {
  const { statement, site } = editor;
  if (statement.kind === 'if') missingElse(editor, statement, line);
  if (site.routine.result && !site.enclosing) specialResults(editor);
  if (line && statement.kind === 'call-statement' && site.nodes.some(isWrite)) specialAnswers(editor, line);
}

/** What a statement assigns, or gives to a procedure such as `inc`. */
function targetOf({ statement: { syntax }, nodes }: Site): syntax.Node | undefined {
  if (syntax.kind === 'assignment') return syntax.target;
  const call = syntax.kind === 'call-statement' && !nodes.some(isWrite) ? syntax.call : undefined;
  return call?.kind === 'call' ? call.args[0] : undefined;
}

function missingElse(editor: SiteEditor, statement: syntax.IfStatement, line: WrongLine | undefined): void {
  const { outline, vocabulary, site, propose } = editor;
  const { span, thenBranch, elseBranch } = statement;
  if (elseBranch || span.end - span.start > LONGEST_COPIED || thenBranch.kind === 'empty' || tailOf(thenBranch)) return;
  const alternatives: Weighted[] = loopAround(site) ? [['break', 0.4]] : [];
  for (const inner of outline.sitesIn(thenBranch)) {
    const target = targetOf(inner);
    const term = target && vocabulary.termsIn(inner).find(({ text }) => text === textOf(target.span));
    if (!term || term.form === 'compound') continue;
    alternatives.push(...firstValuesOf(term).slice(0, 2));
    // A table's entry is carried over from one of those that it is computed from.
    const sources = vocabulary
      .termsIn(inner)
      .filter((it) => it.form === 'place' && it.sort === term.sort && it !== term);
    for (const { text } of sources.slice(0, 3)) alternatives.push([`${term.text} := ${text}`, 0.3]);
  }
  const write = line && missingWriteAt(editor, line);
  if (write) alternatives.push([write, outline.sitesIn(thenBranch).some(({ nodes }) => nodes.some(isWrite)) ? 3 : 0.3]);
  for (const [text, share] of shares([...new Map(alternatives)], MOST_ALTERNATIVES)) {
    const changes = [replacing(statement, `${textOf(span)} else ${text}`)];
    propose({
      slip: 'missingCase',
      share,
      changes,
      blame: endOf(span),
      site,
      description: `giving the if on line ${site.line} ${code(`else ${text}`)}`,
    });
  }
}

/** `if n < 2 then exit(false)`, at the start of a function. */
function specialResults(editor: SiteEditor): void {
  const { outline, statement, site } = editor;
  const { result, parameters } = site.routine;
  if (outline.listOf(statement)?.[0] !== statement) return;
  const numbers = parameters.filter(({ type }) => type.kind === 'integer').map(({ name }) => name);
  const values =
    result?.type.kind === 'boolean' ? ['false', 'true'] : result?.type.kind === 'integer' ? ['0', '1'] : [];
  const exits = numbers.flatMap((name) =>
    Object.entries(SMALL).flatMap(([test, weight]) =>
      values.map((value): Weighted => [`if ${name} ${test} then exit(${value})`, weight]),
    ),
  );
  offer(
    editor,
    'missingCase',
    'before',
    shares(exits).map(([text, share]) => [text, 2 * share]),
  );
}

/** `if best = maxint then writeln(-1) else`, where several failing tests have that one answer. */
function specialAnswers(editor: SiteEditor, { isShared, expected }: WrongLine): void {
  const { statement, site, vocabulary, propose } = editor;
  const answer = expected.trim();
  if (!isShared || answer === '' || answer.length > LONGEST_ANSWER) return;
  const write = writerAt(editor)('writeln', /^-?\d{1,9}$/.test(answer) ? answer : stringLiteral(answer));
  const printed = vocabulary.termsIn(site).filter(({ sort, form }) => sort === 'integer' && form !== 'compound');
  const conditions = [
    ...printed.slice(0, 1).flatMap(({ text }): Weighted[] => [
      [`${text} = 0`, 0.3],
      [`${text} < 0`, 0.15],
      [`${text} >= maxint`, 0.3],
    ]),
    ...conditionsAt(editor, MOST_CONDITIONS).map(([{ text }, share]): Weighted => [text, share]),
  ];
  for (const [condition, share] of conditions) {
    const heading = `if ${condition} then ${write} else`;
    const changes = [replacing(statement, `${heading} ${textOf(statement.span)}`)];
    propose({
      slip: 'missingCase',
      share,
      changes,
      blame: site.span,
      site,
      description: `putting ${code(heading)} before it`,
    });
  }
}

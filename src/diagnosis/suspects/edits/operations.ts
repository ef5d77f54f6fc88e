/** Edits that add an operation to a value: a remainder, a function, or the comparison that keeps a maximum. */

import { textOf } from '../../../base/source.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { setsConstant } from '../evidence/statements.ts';
import { code, replacing, shares } from './edit.ts';
import { offer, type Weighted } from './omissions.ts';
import { loopAround, precedenceOf, type Sort } from './outline.ts';
import { operand, type SiteEditor } from './site-editor.ts';
import { plain } from './vocabulary.ts';

const MOST_MODULI = 2;
const MOST_FUNCTIONS = 4;
/** In statements. */
const RECORD_REACH = 20;
const MOST_FACTORS = 5;
const MOST_LIMITS = 3;

export function operationEdits(editor: SiteEditor): void {
  const { outline, statement, site } = editor;
  for (const node of editor.parts) {
    const isValue = !outline.isSelector(node) && !editor.isWritten(node) && node.kind !== 'parenthesized';
    const sort = isValue && !('value' in node) ? outline.sortAt(node) : undefined;
    const parent = outline.parentOf(node);
    if (sort === undefined || (statement.kind === 'for' && node === statement.variable)) continue;
    functions(editor, node, sort);
    if (sort !== 'integer') continue;
    if (node.kind === 'binary' && node.operator === 'mod') negativeRemainder(editor, node);
    else if (parent?.kind === 'assignment' || (parent?.kind === 'call' && site.nodes.some(isWrite)))
      remainders(editor, node);
    if (parent?.kind === 'for' || parent?.kind === 'assignment') limits(editor, node);
  }
  if (statement.kind === 'assignment' && statement.operator === ':=') extremes(editor, statement);
  if (statement.kind === 'assignment' && setsConstant(site)) records(editor, statement);
  if (statement.kind === 'assignment') factors(editor, statement.value);
  if (statement.kind === 'call-statement' && statement.call.kind === 'call') amounts(editor, statement.call);
  if (site.nodes.some(isRead)) offer(editor, 'missingOperation', 'after', normalisations(editor));
  if (site.nodes.some(isWrite)) offer(editor, 'missingOperation', 'before', trimmings(editor));
}

/** The first value of a minimum or a maximum must lie beyond all the data, or be one of them. */
function records(editor: SiteEditor, { target, value }: syntax.Assignment): void {
  const { outline, vocabulary, site } = editor;
  const [name, sort] = [plain(textOf(target.span)), outline.sortAt(target)];
  const isRecord = vocabulary.neighboursOf(site, RECORD_REACH).some(
    ([
      {
        statement: { syntax },
        enclosing,
      },
    ]) => {
      if (syntax.kind !== 'assignment' || plain(textOf(syntax.target.span)) !== name) return false;
      const test =
        enclosing?.statement.kind === 'if' ? vocabulary.termsIn(enclosing).map(({ text }) => plain(text)) : [];
      const taken = plain(textOf(syntax.value.span));
      return (test.includes(name) && test.includes(taken)) || /^(min|max)\w*\(/.test(taken);
    },
  );
  if (sort !== 'integer' && sort !== 'real') return;
  for (const sign of ['', '-']) editor.replace('firstRecord', isRecord ? 0.15 : 0.02, value, `${sign}1000000000`, 2);
  if (!isRecord) return;
  for (const sign of ['', '-']) editor.replace('firstRecord', 0.2, value, `${sign}maxint`, 2);
  for (const [{ text }, share] of editor.terms(sort, ({ text }) => /\[[01]\]$/.test(text), 2))
    editor.replace('firstRecord', 0.6 * share, value, text);
}

/** A factor or a divisor of the whole value, or of its last term. */
function factors(editor: SiteEditor, value: syntax.Expression): void {
  const sort = editor.outline.sortAt(value);
  if ((sort !== 'integer' && sort !== 'real') || value.kind === 'integer') return;
  const last = value.kind === 'binary' && precedenceOf(value) === 2 ? [value.right] : [];
  for (const [{ text }, share] of editor.terms('integer', ({ form }) => form !== 'compound', MOST_FACTORS)) {
    for (const node of [value, ...last])
      editor.replace('missingTerm', 0.3 * share, node, `${operand(node, 3)} * ${text}`, 3);
    editor.replace(
      'missingTerm',
      0.2 * share,
      value,
      `${operand(value, 3)} ${sort === 'real' ? '/' : 'div'} ${text}`,
      3,
    );
  }
}

/** `inc(sum, x)` for `inc(sum)`. */
function amounts(editor: SiteEditor, { callee, args, span }: syntax.CallExpression): void {
  if (callee.kind !== 'identifier' || !['inc', 'dec'].includes(callee.key) || args.length !== 1) return;
  const [{ span: target }] = args;
  const terms = editor.terms('integer', ({ form }) => form !== 'compound', MOST_FACTORS);
  for (const [text, share] of [['2', 0.3] as const, ...terms.map(([it, share]) => [it.text, share] as const)])
    editor.replaceText('missingTerm', share, target, `${textOf(target)}, ${text}`, span);
}

/** Those that the program applies elsewhere to values of this sort, such as `find`; and `upcase`. */
function functions(editor: SiteEditor, node: syntax.Node, sort: Sort): void {
  const { vocabulary, site, outline } = editor;
  const used = [...vocabulary.functions.values()].filter(
    (it) => it.sort === sort && vocabulary.canName([it.name], site),
  );
  const isWhole = outline.parentOf(node)?.kind === 'assignment';
  const text = textOf(node.span);
  for (const { name } of used.slice(0, MOST_FUNCTIONS))
    editor.replace('missingOperation', (isWhole ? 0.5 : 0.25) / used.length, node, `${name.name}(${text})`);
  if (isWhole && (sort === 'integer' || sort === 'real'))
    editor.replace('missingOperation', 0.08, node, `abs(${text})`);
  if (sort === 'char' || sort === 'string') editor.replace('missingOperation', 0.1, node, `upcase(${text})`);
}

function remainders(editor: SiteEditor, node: syntax.Node): void {
  const moduli = editor.vocabulary.offeredAt(editor.site).flatMap(([{ text }, weight]): [string, number][] => {
    const [, modulus] = /\bmod\s+(\w+)$/i.exec(text) ?? [];
    return modulus ? [[modulus, weight]] : [];
  });
  for (const [modulus, share] of shares([...new Map(moduli)], MOST_MODULI))
    editor.replace('missingOperation', share, node, `${operand(node, 3)} mod ${modulus}`, 3);
}

/** The remainder of a negative number is negative. */
function negativeRemainder(editor: SiteEditor, node: syntax.BinaryExpression): void {
  const { left, right } = node;
  const inner = left.kind === 'parenthesized' ? left.inner : left;
  if (precedenceOf(inner) !== 2 || !textOf(inner.span).includes('-')) return;
  const modulus = textOf(right.span);
  editor.replace('missingOperation', 2, node, `(${textOf(node.span)} + ${modulus}) mod ${modulus}`, 3);
}

function limits(editor: SiteEditor, node: syntax.Node): void {
  const text = textOf(node.span);
  const others = editor.terms('integer', (it) => it.form !== 'compound' && plain(it.text) !== plain(text), MOST_LIMITS);
  for (const name of ['min', 'max']) {
    const meaning = editor.vocabulary.lookUp(name, editor.site);
    if (meaning?.kind !== 'routine' && meaning?.kind !== 'builtin') continue;
    if (meaning.kind === 'routine' && meaning.routine.parameters.length !== 2) continue;
    editor.replace('missingOperation', 0.1, node, `${name}(${text}, ${name === 'max' ? 0 : 1})`);
    for (const [other, share] of others)
      editor.replace('missingOperation', 0.4 * share, node, `${name}(${text}, ${other.text})`);
  }
}

/** `best := x`, where only a better value should replace the best. */
function extremes({ site, outline, propose }: SiteEditor, statement: syntax.Assignment): void {
  const { target, value, span } = statement;
  const sort = outline.sortAt(target);
  const isRepeated = loopAround(site) !== undefined || site.routine.declarations.length > 0;
  if ((sort !== 'integer' && sort !== 'real') || !isRepeated || value.kind === 'integer') return;
  if (plain(textOf(value.span)).startsWith(plain(textOf(target.span)))) return;
  for (const relation of ['>', '<']) {
    const heading = `if ${operand(value, 2)} ${relation} ${textOf(target.span)} then`;
    const changes = [replacing(statement, `${heading} ${textOf(span)}`)];
    const description = `putting ${code(heading)} before it`;
    propose({ slip: 'missingOperation', share: 0.3, changes, blame: span, site, description });
  }
}

/** What has just been read may have to lose its sign or its case, or two numbers to be put in order. */
function normalisations(editor: SiteEditor): Weighted[] {
  const { outline, parts } = editor;
  const read = parts.flatMap((part) => (editor.isWritten(part) && part.kind === 'identifier' ? [part] : []));
  const numbers = read.filter((it) => outline.sortAt(it) === 'integer').map(({ name }) => name);
  const texts = read.filter((it) => ['string', 'char'].includes(String(outline.sortAt(it)))).map(({ name }) => name);
  return [
    ...numbers.map((name): Weighted => [`${name} := abs(${name})`, 0.3]),
    ...texts.flatMap((name): Weighted[] => [
      [`${name} := upcase(${name})`, 0.6],
      [`${name} := lowercase(${name})`, 0.4],
    ]),
    ...numbers.slice(1).map((b, index): Weighted => {
      const a = numbers[index];
      return [`if ${a} > ${b} then begin ${a} := ${a} + ${b}; ${b} := ${a} - ${b}; ${a} := ${a} - ${b} end`, 0.6];
    }),
  ];
}

/** A text that was built piece by piece has a separator too many. */
function trimmings({ outline, parts, vocabulary }: SiteEditor): Weighted[] {
  return parts.flatMap((part): Weighted[] => {
    const variable = outline.sortAt(part) === 'string' ? outline.variableOf(part) : undefined;
    const { writes = 0, resets = 0 } = variable ? vocabulary.usageOf(variable) : {};
    if (!variable || writes === resets) return [];
    return [
      [`delete(${variable.name}, length(${variable.name}), 1)`, 0.8],
      [`delete(${variable.name}, 1, 1)`, 0.4],
    ];
  });
}

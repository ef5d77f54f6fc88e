/** Edits of operators: another one, an operand too many, operands in the wrong order, or missing parentheses. */

import { textOf } from '../../../base/source.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { textWith } from './edit.ts';
import { isRelation, precedenceOf, type Sort } from './outline.ts';
import { operand, type SiteEditor } from './site-editor.ts';

type Alternatives = Readonly<Record<string, Readonly<Record<string, number>> | undefined>>;

const BOUNDARIES: Readonly<Record<string, string | undefined>> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const REVERSALS: Readonly<Record<string, string | undefined>> = {
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
  '=': '<>',
  '<>': '=',
};

const ON_INTEGERS: Alternatives = {
  '+': { '-': 0.6, '*': 0.3, div: 0.05, mod: 0.05 },
  '-': { '+': 0.75, '*': 0.1, div: 0.1, mod: 0.05 },
  '*': { '+': 0.5, div: 0.25, '-': 0.15, mod: 0.1 },
  div: { mod: 0.9, '*': 0.2, '+': 0.05, '-': 0.1 },
  mod: { div: 0.9, '*': 0.05, '-': 0.05, '+': 0.05 },
  and: { or: 0.6, xor: 0.4 },
  or: { and: 0.6, xor: 0.4 },
  xor: { or: 0.6, and: 0.4 },
  shl: { shr: 1 },
  shr: { shl: 1 },
};
const ON_REALS: Alternatives = {
  '+': { '-': 0.6, '*': 0.3, '/': 0.1 },
  '-': { '+': 0.75, '*': 0.1, '/': 0.15 },
  '*': { '+': 0.4, '/': 0.45, '-': 0.15 },
  '/': { '*': 0.7, '+': 0.1, '-': 0.2 },
};
const ON_SETS: Alternatives = { '+': { '-': 0.6, '*': 0.4 }, '-': { '+': 0.6, '*': 0.4 }, '*': { '+': 0.7, '-': 0.3 } };

function alternativesFor(sort: Sort | undefined): Alternatives {
  if (sort === 'integer') return ON_INTEGERS;
  if (sort === 'real') return ON_REALS;
  return typeof sort === 'object' && sort.kind === 'set' ? ON_SETS : {};
}

function relation(editor: SiteEditor, { span, operator, operatorSpan, left }: syntax.BinaryExpression): void {
  const [boundary, reversal] = [BOUNDARIES[operator], REVERSALS[operator]];
  if (!reversal) return;
  editor.replaceText('reversedRelation', 1, operatorSpan, reversal, span);
  const sort = editor.outline.sortAt(left);
  if (typeof sort !== 'string' || sort === 'boolean') return;
  if (boundary) editor.replaceText('boundary', 1, operatorSpan, boundary, span);
  const others = Object.keys(REVERSALS).filter((other) => ![operator, boundary, reversal].includes(other));
  for (const other of others) editor.replaceText('otherRelation', 1 / others.length, operatorSpan, other, span);
}

function arithmetic(editor: SiteEditor, node: syntax.BinaryExpression): void {
  const { span, operator, operatorSpan, left, right } = node;
  const sort = editor.outline.sortAt(node);
  const alternatives = Object.entries(alternativesFor(sort)[operator] ?? {});
  for (const [other, share] of alternatives) editor.replaceText('arithmeticOperator', share, operatorSpan, other, span);
  if (operator === '/' && [left, right].every((side) => editor.outline.sortAt(side) === 'integer'))
    editor.replaceText('arithmeticOperator', 0.3, operatorSpan, 'div', span);
  if (right.kind === 'integer' && alternatives.length > 0) {
    const { value } = right;
    const numbers = [value * 10n, value / 10n, value + 1n, value - 1n].filter((number) => number > 0n);
    const rest = { ...operatorSpan, end: right.span.end };
    for (const [other, share] of alternatives.slice(0, 1))
      for (const number of numbers)
        editor.replaceText('operatorAndNumber', share / numbers.length, rest, `${other} ${number}`, span);
  }
  const own = precedenceOf(node);
  if (sort === 'string' || ['-', 'div', 'mod', '/', 'shl'].includes(operator))
    editor.replace('swappedOperands', 1, node, `${operand(right, own)} ${operator} ${operand(left, own + 1)}`, own);
  const isOffset = right.kind === 'integer' && own === 2;
  editor.replace(isOffset ? 'strayNumber' : 'strayOperand', 1, node, textOf(left.span), precedenceOf(left));
  editor.replace('strayOperand', 0.7, node, textOf(right.span), precedenceOf(right));
}

/** `a + b div 2`, where `(a + b) div 2` was meant, and the like. */
function grouping(editor: SiteEditor, node: syntax.BinaryExpression): void {
  const { operator, left, right } = node;
  const ways: [string, number][] = [];
  for (let part = right; part.kind === 'binary'; part = part.left) {
    const { end } = part.left.span;
    ways.push([`(${textOf({ ...node.span, end })})${textOf({ ...node.span, start: end })}`, 1]);
  }
  const isAssociative = left.kind === 'binary' && left.operator === operator && !['-', '/', 'div'].includes(operator);
  if (left.kind === 'binary' && !isAssociative)
    ways.push([
      `${textOf(left.left.span)} ${left.operator} (${textOf(left.right.span)} ${operator} ${textOf(right.span)})`,
      0.8,
    ]);
  for (const side of [left, right]) {
    if (side.kind !== 'parenthesized' || side.inner.kind !== 'binary' || isRelation(side.inner.operator)) continue;
    const isNeeded = precedenceOf(side.inner) < precedenceOf(node) + Number(side === right);
    if (isNeeded)
      ways.push([textWith(node.span, [{ span: side.span, text: ` ${textOf(side.inner.span)} ` }]).trim(), 0.3]);
  }
  for (const [text, share] of ways) editor.replace('parentheses', share, node, text, 2);
}

export function operatorEdits(editor: SiteEditor): void {
  for (const node of editor.parts) {
    if (node.kind === 'unary' && (node.operator === '-' || node.operator === 'not'))
      editor.replace('negation', 1, node, textOf(node.operand.span));
    if (node.kind !== 'binary') continue;
    if (isRelation(node.operator)) {
      relation(editor, node);
      continue;
    }
    if (editor.outline.sortAt(node) !== 'boolean') arithmetic(editor, node);
    grouping(editor, node);
  }
}

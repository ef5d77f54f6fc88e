/** Arithmetic that is done in a narrower type than the variable that takes its result. */

import { textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { partsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../language/flow/graph.ts';
import { type Binary, type Expression, operandsOf } from '../../language/semantics/expression.ts';
import { sitesOf, type Trap } from './trap.ts';

const LAST_BIT = 30;

/** Without the conversions that the checker has added. */
function bare(expression: Expression): Expression {
  const isAdded = expression.kind === 'conversion' && expression.span.start === expression.operand.span.start;
  return isAdded ? bare(expression.operand) : expression;
}

function isWideVariable(expression: Expression): boolean {
  return expression.type.kind === 'integer' && expression.type.size === 8 && variableOf(expression) !== undefined;
}

/** Whether a shift's count is small: a constant, masked, or the counter of a `for` with small constant bounds. */
function isSmallCount(count: Expression, site: Site | undefined): boolean {
  const isAtMost = (it: Expression, most: number): boolean => it.kind === 'constant' && Number(it.value) <= most;
  if (count.kind === 'binary' && (count.operator === 'and' || count.operator === 'mod'))
    return isAtMost(bare(count.right), 32);
  for (let loop = site?.enclosing; loop; loop = loop.enclosing) {
    const { statement } = loop;
    if (statement.kind === 'for' && variableOf(statement.counter) === variableOf(count))
      return [statement.from, statement.to].every((bound) => isAtMost(bound, LAST_BIT));
  }
  return isAtMost(count, LAST_BIT);
}

/** The shifts in 32 bits of a node, each with whether its result meets a 64-bit variable. */
export function narrowShiftsOf(node: FlowNode): { trap: Trap; meetsWide: boolean }[] {
  const parts = partsOf(node);
  return parts.flatMap((shift) => {
    if (shift.kind !== 'binary' || shift.operator !== 'shl' || shift.type.size === 8) return [];
    if (isSmallCount(bare(shift.right), node.site)) return [];
    const user = parts.find((part) => part.kind === 'binary' && operandsOf(part).map(bare).includes(shift));
    const partners = user
      ? operandsOf(user)
          .map(bare)
          .filter((it) => it !== shift && it.kind !== 'constant')
      : [];
    const met = partners.length === 0 && node.kind === 'assign' ? [node.target] : partners;
    const meetsWide = shift.left.kind === 'constant' && met.some(isWideVariable);
    const message = `this shift is done in 32 bits, so a count past 31 starts again from 0; write int64(${displaySpan(shift.left.span)}) shl …`;
    const cure = { span: shift.left.span, text: `int64(${textOf(shift.left.span)})` };
    return [{ trap: { kind: 'narrow-shift', span: shift.span, message, cure, sites: sitesOf([node]) }, meetsWide }];
  });
}

/** The operations of a node on an integer and a constant such as `100.0`, which Free Pascal takes for a single. */
export function singleOperationsOf(node: FlowNode): { trap: Trap; isOfWide: boolean }[] {
  const isSingle = (part: Expression): part is Binary =>
    part.kind === 'binary' && part.type.kind === 'real' && part.type.precision === 'single';
  return partsOf(node)
    .filter(isSingle)
    .flatMap(({ left, right, span, operator }) => {
      const sides = [left, right].map(bare);
      const literal = sides.find((side) => side.kind === 'constant' && /^[\d.]+$/.test(textOf(side.span)));
      const integer = sides.find((side) => side.kind !== 'constant' && side.type.kind === 'integer');
      if (!literal || !integer) return [];
      const written = textOf(literal.span);
      const text = operator === '/' && /\.0+$/.test(written) ? written.replace(/\.0+$/, '') : `double(${written})`;
      const message = `${written} fits a single, so this is computed with only 7 digits; write ${text} in its place`;
      const cure = { span: literal.span, text };
      const trap: Trap = { kind: 'single-precision', span, message, cure, sites: sitesOf([node]) };
      return [{ trap, isOfWide: isWideVariable(integer) }];
    });
}

/** `mean := sum div n`, where `mean` is a real. */
function wholeDivision(node: FlowNode): Trap[] {
  if (node.kind !== 'assign' || node.target.type.kind !== 'real' || node.site?.kind !== 'statement') return [];
  const { syntax } = node.site.statement;
  const value = syntax.kind === 'assignment' ? syntax.value : undefined;
  // Dividing by a constant, as in `minutes div 60`, mostly means to drop the rest.
  if (value?.kind !== 'binary' || value.operator !== 'div' || value.right.kind === 'integer') return [];
  const message = `div drops the fraction before the real ${displaySpan(node.target.span)} gets it; write /`;
  const cure = { span: value.operatorSpan, text: '/' };
  return [{ kind: 'whole-division', span: value.span, message, cure, sites: [node.site] }];
}

export function arithmeticTraps({ nodes }: FlowProgram): Trap[] {
  return nodes.flatMap((node) => [
    ...narrowShiftsOf(node).flatMap(({ trap, meetsWide }) => (meetsWide ? [trap] : [])),
    ...singleOperationsOf(node).flatMap(({ trap, isOfWide }) => (isOfWide ? [trap] : [])),
    ...wholeDivision(node),
  ]);
}

/** The predicate to offer for a line: `loop` on a counter, `zenka` on an assignment. */

import { displaySpan } from '../../base/text/display.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { placementOf } from './placement.ts';
import { lineText } from './predicate.ts';

export interface Template {
  readonly text: string;
  /** Where the user has something to fill in or to check. */
  readonly caret: number;
}

export function templateAt(program: FlowProgram, site: Site): Template {
  const line = lineText(program, site);
  const around = (before: string, after: string): Template => ({
    text: `${before}${after} ${line}`,
    caret: before.length,
  });
  const { statement } = site;
  const text = ({ span }: syntax.Expression | Expression): string => displaySpan(span);
  if (statement.syntax.kind === 'for') {
    const { variable, from, direction, to } = statement.syntax;
    return around(`loop ${text(variable)} from ${text(from)} by ${direction === 'to' ? 1 : -1} to ${text(to)}`, ' at');
  }
  const action = statement.kind === 'simple' ? statement.actions.find(({ kind }) => kind === 'assign') : undefined;
  if (action?.kind !== 'assign') return around('zenka ', ' at');
  const by = placementOf(program, site, 'at', 'loop').loop && strideOf(action.target, action.value);
  if (by) return around(`loop ${text(action.target)} from `, ` by ${by} at`);
  return around(`zenka ${text(action.target)} = `, ' after');
}

/** The constant that a counter's assignment adds. */
function strideOf(target: Expression, value: Expression): string | undefined {
  if (value.kind === 'conversion') return strideOf(target, value.operand);
  if (value.kind !== 'binary' || value.right.kind !== 'constant' || target.kind !== 'variable') return undefined;
  const { operator, left, right } = value;
  if (left.kind !== 'variable' || left.variable !== target.variable || left.type.kind !== 'integer') return undefined;
  return operator === '+' ? String(right.value) : operator === '-' ? String(-Number(right.value)) : undefined;
}

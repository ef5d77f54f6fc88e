/** Proposes what holds at single statements: the recurrence that an assignment computes, and the order that guards it. */

import type { Site } from '../../flow/graph.ts';
import type { BinaryOperator } from '../../operations/operators.ts';
import type { Expression } from '../../semantics/expression.ts';
import type { Statement } from '../../semantics/statement.ts';
import { placementOf } from '../placement.ts';
import { claimOf, equationsAmong } from './linear.ts';
import { Samples, varies } from './samples.ts';
import type { Proposal, Setting, Survey } from './survey.ts';
import { keyOf, mentionsOf, spliced, summandsOf, type Term, termOf, unwrapped, usableTerms } from './terms.ts';

const FEWEST_GUARDED = 3;

/** The target against the parts of what is assigned to it: `f[k] = f[j] + f[i]`, or `s = old(s) + a[i]`. */
export function assignmentSurvey(setting: Setting, site: Site, region: readonly Site[]): Survey | undefined {
  const [action, ...others] = site.statement.kind === 'simple' ? site.statement.actions : [];
  if (action?.kind !== 'assign' || others.length > 0) return undefined;
  const asBefore = (part: Expression): Term =>
    termOf(
      part,
      spliced(part, mentionsOf(action.target, part), (text) => `old(${text})`),
    );
  const [target, ...operands] = usableTerms([termOf(action.target), ...summandsOf(action.value).map(asBefore)]) ?? [];
  if (operands.length === 0) return undefined;
  const samples = new Samples(setting.program, placementOf(setting.program, site, 'after', 'zenka'), [
    target,
    ...operands,
  ]);

  function propose(): Proposal[] {
    const looksBack = operands.some(({ text }) => text.includes('old('));
    const rows = samples.rows.filter(({ pass }) => pass > 1 || !looksBack);
    const columns = [...operands, target].map((term) => ({
      text: term.text,
      values: samples.column(term, rows) ?? [],
    }));
    if (columns.some(({ values }) => values.length === 0)) return [];
    // Operands that moved together in these runs cannot be told apart.
    const [equation, ...more] = equationsAmong(columns.filter(({ values }) => varies(values)));
    if (equation?.parts[0].column.text !== target.text || more.length > 0) return [];
    const claim = claimOf(equation, setting, columns);
    const isComplete = setting.isClosed || operands.every(({ text }) => claim?.includes(unwrapped(text)));
    return claim !== undefined && isComplete
      ? [{ kind: 'recurrence', claims: [claim], subject: keyOf(target.text) }]
      : [];
  }
  return { samples, region, propose };
}

const OPPOSITES: Partial<Record<BinaryOperator, string>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=': '<>',
  '<>': '=',
};

/** The order of the two sides of the comparison that leads to the first statement of a branch. */
export function guardSurvey(setting: Setting, site: Site, region: readonly Site[]): Survey | undefined {
  const guard = site.enclosing?.statement;
  if (guard?.kind !== 'if' || guard.condition.kind !== 'binary') return undefined;
  const { left, right, operator } = guard.condition;
  const begins = (branch?: Statement): boolean =>
    (branch?.kind === 'block' ? branch.body[0] : branch) === site.statement;
  const relation = begins(guard.consequent) ? operator : begins(guard.alternative) && OPPOSITES[operator];
  const sides = usableTerms([termOf(left), termOf(right)]);
  if (!relation || !(operator in OPPOSITES) || !sides) return undefined;
  const samples = new Samples(setting.program, placementOf(setting.program, site, 'at', 'zenka'), sides);
  const proposal: Proposal = { kind: 'guard', claims: [`zenka ${spliced(left)} ${relation} ${spliced(right)}`] };
  return { samples, region, propose: () => (samples.rows.length >= FEWEST_GUARDED ? [proposal] : []) };
}

/** Proposes what holds at single statements: what an assignment computes, and the order before a branch or after a loop. */

import { spliced } from '../../../base/text/display.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { NEGATIONS } from '../../../language/operators/operators.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Statement } from '../../../language/semantics/statement.ts';
import { placementOf } from '../placement.ts';
import { claimOf, equationsAmong } from './linear.ts';
import { Samples, varies } from './samples.ts';
import type { Proposal, Setting, Survey } from './survey.ts';
import { assignmentAt, keyOf, mentionsOf, summandsOf, type Term, termOf, unwrapped, usableTerms } from './terms.ts';

const FEWEST_GUARDED = 3;

/** The target against the parts of what is assigned to it: `f[k] = f[j] + f[i]`, or `s = old(s) + a[i]`. */
export function assignmentSurvey(setting: Setting, site: Site, region: readonly Site[]): Survey | undefined {
  const action = assignmentAt(site);
  if (!action) return undefined;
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

/** The order of the two sides of the comparison that leads to the first statement of a branch. */
export function guardSurvey(setting: Setting, site: Site, region: readonly Site[]): Survey | undefined {
  const guard = site.enclosing?.statement;
  if (guard?.kind !== 'if' || guard.condition.kind !== 'binary') return undefined;
  const { left, right, operator } = guard.condition;
  const begins = (branch?: Statement): boolean =>
    (branch?.kind === 'block' ? branch.body[0] : branch) === site.statement;
  const relation = begins(guard.consequent) ? operator : begins(guard.alternative) && NEGATIONS[operator];
  const sides = usableTerms([termOf(left), termOf(right)]);
  if (!relation || !(operator in NEGATIONS) || !sides) return undefined;
  const samples = new Samples(setting.program, placementOf(setting.program, site, 'at', 'zenka'), sides);
  const proposal: Proposal = { kind: 'guard', claims: [`zenka ${spliced(left)} ${relation} ${spliced(right)}`] };
  return { samples, region, propose: () => (samples.rows.length >= FEWEST_GUARDED ? [proposal] : []) };
}

/** The order that a loop leaves its variables in, which fails if it comes to stop early. */
export function exitSurvey(setting: Setting, heading: Site, region: readonly Site[]): Survey | undefined {
  const claim = exitOf(heading.statement);
  const samples = new Samples(setting.program, placementOf(setting.program, heading, 'after', 'zenka'), []);
  return claim === undefined
    ? undefined
    : { samples, region, propose: () => [{ kind: 'exit', claims: [`zenka ${claim}`] }] };
}

function exitOf(loop: Statement): string | undefined {
  if (loop.kind === 'repeat') return spliced(loop.condition);
  if (loop.kind === 'while') return opposite(loop.condition);
  if (loop.kind !== 'for') return undefined;
  const [counter, from, to] = [loop.counter, loop.from, loop.to].map((part) => spliced(part));
  // A loop with no pass leaves its counter alone.
  return `(${counter} = ${to}) or (${to} ${loop.downward ? '>' : '<'} ${from})`;
}

function opposite(condition: Expression): string | undefined {
  if (condition.kind === 'shortCircuit') {
    const [left, right] = [opposite(condition.left), opposite(condition.right)];
    return left && right && `(${left}) ${condition.operator === 'and' ? 'or' : 'and'} (${right})`;
  }
  const relation = condition.kind === 'binary' ? NEGATIONS[condition.operator] : undefined;
  return relation && condition.kind === 'binary'
    ? `${spliced(condition.left)} ${relation} ${spliced(condition.right)}`
    : undefined;
}

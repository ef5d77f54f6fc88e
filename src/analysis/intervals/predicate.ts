/** From a check that could not be proved to the predicate that makes the same check as the program runs. */

import { textOf } from '../../base/source.ts';
import { effectsOf, expressionsOf, mentions, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import { formatOrdinal } from '../../language/operators/conversions.ts';
import {
  type Element,
  type Expression,
  type ShortCircuit,
  subexpressionsOf,
} from '../../language/semantics/expression.ts';
import { INT64 } from '../../language/types/standard-types.ts';
import type { OrdinalType } from '../../language/types/types.ts';
import { lineText } from '../predicates/predicate.ts';
import type { Check } from './checks.ts';
import type { Interval } from './domain/interval.ts';
import { sourceOf, varyingIndices } from './messages.ts';
import { boundNamesIn, fixedIndices } from './transfer/guards.ts';

/** Such as `zenka (i >= 1) and (i <= 100) at 18`. There is none if it cannot be told before the statement runs. */
export function predicateFor(program: FlowProgram, check: Check): string | undefined {
  const { site, expression, subject } = check;
  const claim = claimOf(check);
  const guards = guardsOf(check);
  const row = expression.kind === 'element' && !fixedIndices(expression.base) ? [expression.base] : [];
  const quoted = [subject, ...row, ...guards.map(({ left }) => left)];
  if (!claim || !quoted.every(canBeQuoted) || !isKnownBeforeStep(check)) return undefined;
  const excuses = guards.map(({ left, operator }) => `${operator === 'and' ? 'not ' : ''}${bracketed(left)}`);
  const condition = excuses.length > 0 ? [...excuses, `(${claim})`].join(' or ') : claim;
  return `zenka ${condition} at ${lineText(program, site)}`;
}

function bracketed(condition: Expression): string {
  const text = sourceOf(condition);
  return /^\([^()]*\)$/.test(text) ? text : `(${text})`;
}

function claimOf({ kind, expression, subject }: Check): string | undefined {
  const text =
    subject.kind === 'binary' && subject.type.kind === 'boolean' ? `(${sourceOf(subject)})` : sourceOf(subject);
  switch (kind) {
    case 'index':
      if (expression.kind === 'builtin')
        return boundNamesIn(expression)
          .map((bound, at) => `(${text} ${at === 0 ? '>=' : '<='} ${bound})`)
          .join(' and ');
      return indexClaim(expression as Element, text);
    case 'range':
    case 'overflow': {
      const type = expression.type as OrdinalType;
      return expression.kind === 'conversion' ? within(text, type, type) : undefined;
    }
    case 'division':
      return `${text} ${expression.kind === 'binary' && expression.operator === 'isoMod' ? '>' : '<>'} 0`;
    case 'nil':
      return `assigned(${text})`;
    case 'unassigned':
      return undefined;
  }
}

function indexClaim({ base }: Element, index: string): string {
  const fixed = fixedIndices(base);
  if (fixed) return within(index, fixed, base.type.kind === 'array' ? base.type.index : INT64);
  const [first, last] = varyingIndices(base, sourceOf(base));
  return `(${index} >= ${first}) and (${index} <= ${last})`;
}

function within(text: string, { low, high }: Interval, type: OrdinalType): string {
  return `(${text} >= ${formatOrdinal(low, type)}) and (${text} <= ${formatOrdinal(high, type)})`;
}

/** The `and`s and `or`s whose left operands decide whether the check is made at all, outermost first. */
function guardsOf({ node, expression }: Check): ShortCircuit[] {
  return expressionsOf(node)
    .flatMap(subexpressionsOf)
    .filter((it) => it.kind === 'shortCircuit')
    .filter(({ right }) => subexpressionsOf(right).includes(expression));
}

/**
 * Whether its text, on one line, is an expression with its value. That of a call's result is not, nor that of the sum
 * which `inc(i)` or `i += 1` stands for.
 */
function canBeQuoted(expression: Expression): boolean {
  const isResult = (it: Expression): boolean =>
    it.kind === 'variable' && it.variable.role === 'temporary' && !it.variable.byReference;
  const isUpdate = expression.kind === 'binary' && /^(inc|dec)\s*\(|[-+*/]=/i.test(textOf(expression.span));
  return !subexpressionsOf(expression).some(isResult) && !isUpdate && !textOf(expression.span).includes('//');
}

/** Whether each step of the statement makes the check, with the values that it began with. */
function isKnownBeforeStep({ site, node }: Check): boolean {
  const interferes = (earlier: FlowNode): boolean =>
    earlier.kind === 'call' ||
    earlier.kind === 'test' ||
    effectsOf(earlier).writes.some((place) => {
      const variable = variableOf(place);
      return !variable || (variable.role !== 'temporary' && variable.type.kind !== 'file' && mentions(node, variable));
    });
  const isLoopHeading = site.statement.kind === 'for' || site.statement.kind === 'forIn';
  return isStep(site) && !isLoopHeading && !site.nodes.slice(0, site.nodes.indexOf(node)).some(interferes);
}

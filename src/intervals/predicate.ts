/** From a check that could not be proved to the predicate that makes the same check as the program runs. */

import { effectsOf, expressionsOf, mentions, variableOf } from '../flow/effects.ts';
import type { FlowProgram } from '../flow/graph.ts';
import { stepsOn } from '../flow/location.ts';
import { spellOrdinal } from '../operations/conversions.ts';
import { INT64 } from '../operations/standard-types.ts';
import { isOrdinal, type OrdinalType, type Type } from '../operations/types.ts';
import { type Element, type Expression, subexpressionsOf } from '../semantics/expression.ts';
import { displaySpan } from '../syntax/display.ts';
import { textOf } from '../syntax/source.ts';
import type { Check } from './checks.ts';
import { between, type Interval } from './domain/interval.ts';
import { fixedIndices } from './transfer/guards.ts';

/** Such as `zenka (i >= 1) and (i <= 100) at 18`. There is none if it cannot be told before the statement runs. */
export function predicateFor(program: FlowProgram, check: Check): string | undefined {
  const { site, span } = check;
  const guards = guardsOf(check);
  const claim = claimOf(check);
  if (
    !claim ||
    ![check.expression, ...guards.map(({ condition }) => condition)].every((it) => isKnownBefore(check, it))
  ) {
    return undefined;
  }
  const excuses = guards.map(({ condition, holds }) => `${holds ? 'not ' : ''}(${displaySpan(condition.span)})`);
  const text = excuses.length > 0 ? [...excuses, `(${claim})`].join(' or ') : claim;
  if (site.kind === 'with' || stepsOn(program, { file: site.span.file, line: site.line })[0] !== site) return undefined;
  const file = span.file === program.checked.files[0] ? '' : `${span.file.path}:`;
  return `zenka ${text} at ${file}${site.line}`;
}

function claimOf({ kind, expression, subject }: Check): string | undefined {
  const text = displaySpan(subject.span);
  const term = subject.kind === 'binary' && subject.type.kind === 'boolean' ? `(${text})` : text;
  switch (kind) {
    case 'index':
      return indexClaim(expression as Element, term);
    case 'range':
    case 'overflow': {
      const type = expression.type as OrdinalType;
      return expression.kind === 'conversion' ? within(term, between(type.low, type.high), type) : undefined;
    }
    case 'division':
      return `${term} ${expression.kind === 'binary' && expression.operator === 'isoMod' ? '>' : '<>'} 0`;
    case 'nil':
      return `assigned(${term})`;
    case 'unassigned':
      return undefined;
  }
}

function indexClaim({ base, index }: Element, term: string): string {
  const fixed = fixedIndices(base);
  if (fixed) return within(term, fixed, base.type.kind === 'array' ? index.type : INT64);
  const name = displaySpan(base.span);
  const [first, last] = base.type.kind === 'longString' ? [1, `length(${name})`] : [0, `high(${name})`];
  return `(${term} >= ${first}) and (${term} <= ${last})`;
}

function within(term: string, { low, high }: Interval, type: Type): string {
  const [first, last] = [low, high].map((bound) => spellOrdinal(bound, isOrdinal(type) ? type : INT64));
  return `(${term} >= ${first}) and (${term} <= ${last})`;
}

/** The left operands of the `and`s and `or`s that decide whether the check is made at all, outermost first. */
function guardsOf({ node, expression }: Check): { condition: Expression; holds: boolean }[] {
  return expressionsOf(node)
    .flatMap(subexpressionsOf)
    .filter((it) => it.kind === 'shortCircuit')
    .filter(({ right }) => subexpressionsOf(right).includes(expression))
    .map(({ left, operator }) => ({ condition: left, holds: operator === 'and' }));
}

/** Whether the text of an expression has, before each step of the statement, the value that the check then sees. */
function isKnownBefore({ site, node, subject, kind }: Check, expression: Expression): boolean {
  const earlier = site.nodes.slice(0, site.nodes.indexOf(node));
  const read = expression.kind === 'shortCircuit' || kind === 'index' ? expression : subject;
  const hasCall = subexpressionsOf(read).some(
    (it) => it.kind === 'variable' && it.variable.role === 'temporary' && !it.variable.byReference,
  );
  const isChanged = earlier.some(
    (before) =>
      before.kind === 'call' ||
      before.kind === 'test' ||
      effectsOf(before).writes.some((place) => {
        const variable = variableOf(place);
        return (
          !variable || (variable.role !== 'temporary' && variable.type.kind !== 'file' && mentions(node, variable))
        );
      }),
  );
  const isLoopHeading = site.statement.kind === 'for' || site.statement.kind === 'forIn';
  return !hasCall && !isChanged && !isLoopHeading && !textOf(expression.span).includes('//');
}

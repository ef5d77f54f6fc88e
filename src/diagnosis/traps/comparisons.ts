/** Comparisons that do not ask what they seem to: of rounded reals, and with operators that bind too tightly. */

import { textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import { partsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { type Binary, type Expression, subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { sitesOf, type Trap, type TrapKind } from './trap.ts';

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=', 'in']);
/** `x = trunc(x)` and `frac(x) = 0` ask whether a number is whole, and mean to be exact. */
const WHOLE_NUMBER_TEST = /\b(trunc|round|int|frac)\b/i;

function comparisonTraps(
  { nodes }: FlowProgram,
  kind: TrapKind,
  mistakeIn: (comparison: Binary, node: FlowNode) => string | undefined,
): Trap[] {
  const traps = new Map<unknown, Trap>();
  for (const node of nodes) {
    for (const part of partsOf(node)) {
      const message = part.kind === 'binary' && COMPARISONS.has(part.operator) && mistakeIn(part, node);
      if (message && !traps.has(node.site))
        traps.set(node.site, { kind, span: part.span, message, sites: sitesOf([node]) });
    }
  }
  return [...traps.values()];
}

/** Such as `0.1`, and unlike `0.25`: no real holds it exactly. */
function isRoundedConstant({ kind, type, span }: Expression): boolean {
  const value = kind === 'constant' && type.kind === 'real' ? Number(textOf(span)) : 0;
  return Number.isFinite(value) && !Number.isInteger(value * 1024);
}

function rounds(part: Expression): boolean {
  if (part.kind === 'builtin') return part.builtin.traits.roundsResult === true;
  return isRoundedConstant(part) || (part.kind === 'binary' && part.operator === '/');
}

/** The reals that some statement assigns a rounded value to. */
function roundedVariables({ nodes }: FlowProgram): Set<Variable | undefined> {
  const assignments = nodes.filter(
    (node) => node.kind === 'assign' && node.target.type.kind === 'real' && subexpressionsOf(node.value).some(rounds),
  );
  return new Set(assignments.flatMap((node) => (node.kind === 'assign' && variableOf(node.target)) || []));
}

export function realEqualities(program: FlowProgram): Trap[] {
  const rounded = roundedVariables(program);
  const isRounded = (side: Expression): boolean =>
    subexpressionsOf(side).some((part) => rounds(part) || (part.kind === 'variable' && rounded.has(part.variable)));
  return comparisonTraps(program, 'real-equality', ({ operator, left, right, span }, { site }) => {
    if ((operator !== '=' && operator !== '<>') || left.type.kind !== 'real') return undefined;
    const [one, other] = [displaySpan(left.span), displaySpan(right.span)];
    // Outside a loop's test, a comparison with 0 guards a division, and is right as it is.
    const guards = (Number(one) === 0 || Number(other) === 0) && site?.statement.kind === 'if';
    if (guards || WHOLE_NUMBER_TEST.test(textOf(span)) || !(isRounded(left) || isRounded(right))) return undefined;
    const test = `abs(${one} - ${/^[\w.]+$/.test(other) ? other : `(${other})`}) ${operator === '=' ? '<' : '>'} 1e-9`;
    return `reals are rounded, so these may differ where they should be equal; write ${test}`;
  });
}

export function surprisingPrecedence(program: FlowProgram): Trap[] {
  return comparisonTraps(program, 'precedence', ({ left, right, span }) => {
    const text = displaySpan(span);
    if (/^not\b/i.test(text) && left.type.kind === 'integer') {
      return `not flips the bits of the number before it is compared; write not (${text.slice('not'.length).trim()})`;
    }
    const values = displaySpan(right.span)
      .match(/^\(?(\d+(?:\s+or\s+\d+)+)\)?$/i)?.[1]
      .split(/\s+or\s+/i);
    return (
      values && `or joins the bits of these numbers into one; write ${displaySpan(left.span)} in [${values.join(', ')}]`
    );
  });
}

// Real expressions. Each carries a bound on its size, so that no variable exceeds MAX_STORED and nothing overflows.
import { pureCall } from './calls.ts';
import { binary, operand } from './layout.ts';
import { integer } from './ordinals.ts';
import { source } from './places.ts';
import type { Scope } from './scope.ts';
import { ofKind } from './types.ts';

const MAX_STORED = 1000;

/** Some are exact as singles and some are not, which decides the type of the expression around them. */
export const REAL_LITERALS = ['0.5', '2.25', '10.0', '0.1', '3.7', '1e-2', '12.345'];

interface Bounded {
  readonly text: string;
  readonly bound: number;
}

function stored(text: string | undefined): Bounded | undefined {
  return text === undefined ? undefined : { text, bound: MAX_STORED };
}

function bounded(scope: Scope, depth: number): Bounded {
  const { choose } = scope;
  const part = () => bounded(scope, choose.between(0, depth - 1));
  const literal = (text = choose.one(REAL_LITERALS)) => ({ text, bound: Number(text) });
  const combine = (operator: string, bound: (a: number, b: number) => number) => {
    const [left, right] = [part(), choose.chance(0.4) ? literal() : part()];
    return { text: binary(left.text, operator, right.text), bound: bound(left.bound, right.bound) };
  };
  const apply = (form: (text: string) => string, bound: (a: number) => number, argument = part()) => ({
    text: form(argument.text),
    bound: bound(argument.bound),
  });
  const scaledInteger = () => `${operand(integer(scope, 0))} mod 50 ${choose.one(['/ 7', '* 0.5', '* 0.1', '/ 4'])}`;
  const name = choose.one(['abs', 'int', 'frac']);
  return choose.weighted([
    [4, () => stored(source(scope, ofKind('real'))?.text)],
    [1, () => ({ text: scaledInteger(), bound: 25 })],
    [depth > 0 && 6, () => combine(choose.one(['+', '-']), (a, b) => a + b)],
    [depth > 0 && 4, () => combine('*', (a, b) => a * b)],
    [depth > 0 && 2, () => apply((text) => binary(text, '/', `abs(${part().text}) + 1`), Math.abs)],
    [depth > 0 && 2, () => apply((text) => `sqrt(abs(${text}))`, Math.sqrt)],
    [depth > 0 && 2, () => apply((text) => `${name}(${text})`, Math.abs)],
    [depth > 0 && 4, () => stored(pureCall(scope, ofKind('real')))],
  ]);
}

export function realExpression(scope: Scope, depth: number): string {
  const { text, bound } = bounded(scope, depth);
  return bound <= MAX_STORED ? text : binary(text, '/', String(Math.ceil(bound / MAX_STORED)));
}

/** The last bit of these depends on the processor, so they are only ever printed, and to a few decimals. */
export function transcendental(scope: Scope): string {
  const x = realExpression(scope, 0);
  return scope.choose.one([`sin(${x})`, `cos(${x})`, `arctan(${x})`, `ln(abs(${x}) + 1)`, `exp(frac(${x}))`]);
}

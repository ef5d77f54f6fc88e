// Integer and boolean expressions. None can fault, and every operation has an operand that is not constant,
// since fpc refuses constants that overflow.
import { pureCall } from './calls.ts';
import { binary, operand } from './layout.ts';
import { source } from './places.ts';
import { realExpression } from './reals.ts';
import { canAfford, type Scope, spend } from './scope.ts';
import { isWhole, NARROW_INTEGERS, ofKind, type Range, type Type } from './types.ts';
import { value } from './values.ts';

const RELATIONS = ['<', '<=', '>', '>=', '=', '<>'];

export function smallLiteral({ choose }: Scope): string {
  return String(choose.chance(0.8) ? choose.between(2, 9) : choose.between(10, 99));
}

function variable(scope: Scope): string {
  return source(scope, isWhole)?.text ?? smallLiteral(scope);
}

/** Applies `form` to a place of the kind, if there is one. */
function from<T>(scope: Scope, kind: Type['kind'], form: (text: string, type: Type) => T): T | undefined {
  const place = source(scope, ofKind(kind));
  return place && form(place.text, place.type);
}

export function integer(scope: Scope, depth = scope.choose.between(0, 2)): string {
  if (depth === 0) return variable(scope);
  const { choose, has } = scope;
  const left = () => integer(scope, choose.between(0, depth - 1));
  const right = () => (choose.chance(0.5) ? term(scope) : left());
  return choose.weighted([
    [12, () => binary(left(), choose.one(['+', '+', '-']), right())],
    [2, () => binary(left(), '*', right())],
    [2, () => `${binary(left(), '*', right())} mod ${choose.one([97, 1000, 1000000007])}`],
    [3, () => binary(left(), choose.one(['div', 'mod']), smallLiteral(scope))],
    [1, () => binary(left(), choose.one(['div', 'mod']), within(scope, { low: 1, high: 7 }))],
    [1, () => `-${operand(left())}`],
    [has('bits') && 6, () => binary(left(), choose.one(['and', 'or', 'xor']), right())],
    [has('bits') && 4, () => binary(left(), choose.one(['shl', 'shr']), within(scope, { low: 1, high: 12 }))],
    [has('bits') && 1, () => `not ${operand(left())}`],
    [has('widths') && 2, () => `${choose.one(NARROW_INTEGERS).name}(${left()})`],
    [has('int64') && 2, () => binary(`int64(${left()})`, '*', right())],
    [has('builtins') && 3, () => `${choose.one(['abs', 'sqr', 'succ', 'pred'])}(${remainder(scope, left(), 100)})`],
    [has('builtins') && 3, () => `${choose.one(['min', 'max'])}(longint(${left()}), ${smallLiteral(scope)})`],
    [has('reals') && 3, () => `${choose.one(['trunc', 'round'])}(${realExpression(scope, 1)})`],
    [has('booleans') && 1, () => `ord(${condition(scope, 0)})`],
    [2, () => from(scope, choose.one(['char', 'enumeration']), (text) => `ord(${text})`)],
    [2, () => from(scope, 'string', (text) => `length(${text})`)],
    [1, () => from(scope, 'string', (text) => `pos('${choose.one(['a', 'b', 'ab', '1'])}', ${text})`)],
    [8, () => pureCall(scope, isWhole)],
    [8, () => from(scope, 'procedural', (text) => operationCall(scope, text, left, right))],
  ]);
}

function operationCall(scope: Scope, operation: string, left: () => string, right: () => string): string {
  const steps = Math.max(...scope.operations.map(({ effects }) => effects.steps));
  if (!canAfford(scope, steps)) return left();
  spend(scope, steps);
  return `${operation}(${left()}, ${right()})`;
}

/** These give unsigned operands, whose sums and products are qwords. */
const UNSIGNED_SOURCES = ['widths', 'subranges', 'strings', 'chars', 'booleans', 'variants', 'enumerations'] as const;

/** Signed, because fpc has no `abs` for a qword. */
function remainder(scope: Scope, dividend: string, divisor: number): string {
  const isSum = /[+*]/.test(dividend) && UNSIGNED_SOURCES.some(scope.has);
  const mayBeQword = isSum || scope.variables.some(({ type }) => type.name === 'qword');
  return binary(mayBeQword ? `int64(${dividend})` : dividend, 'mod', String(divisor));
}

/** A small constant. */
function term(scope: Scope): string {
  return scope.has('constants') && scope.choose.chance(0.3) ? 'Limit' : smallLiteral(scope);
}

/** An expression whose value lies in the range. */
export function within(scope: Scope, { low, high }: Range): string {
  const { choose } = scope;
  const known = scope.variables.filter(({ range }) => range && range.low >= low && range.high <= high);
  const offset = low === 0 ? '' : low > 0 ? ` + ${low}` : ` - ${-low}`;
  return choose.weighted([
    [8, () => choose.one(known)?.name],
    [2, () => String(choose.between(low, high))],
    [2, () => `abs(${remainder(scope, variable(scope), high - low + 1)})${offset}`],
  ]);
}

export function condition(scope: Scope, depth = scope.choose.between(0, 1)): string {
  const { choose, has } = scope;
  const compared = (text: string, type: Type) => relation(scope, text, value(scope, type, 0));
  const part = () => condition(scope, depth - 1);
  return choose.weighted([
    [5, () => binary(integer(scope, depth), choose.one(RELATIONS.slice(0, 4)), term(scope))],
    [4, () => relation(scope, variable(scope), integer(scope, depth))],
    [3, () => `${variable(scope)} mod ${choose.between(2, 3)} ${choose.one(['=', '<>'])} 0`],
    [has('builtins') && 2, () => `odd(${variable(scope)})`],
    [5, () => from(scope, 'boolean', (text) => text)],
    [6, () => from(scope, choose.one(['real', 'char', 'enumeration', 'string']), compared)],
    [6, () => from(scope, 'set', (text, type) => setTest(scope, text, type))],
    [2, () => from(scope, 'pointer', (text, type) => binary(text, choose.one(['=', '<>']), value(scope, type, 0)))],
    [depth > 0 && 6, () => binary(part(), choose.one(['and', 'or', ...(has('booleans') ? ['xor', '='] : [])]), part())],
    [depth > 0 && 1, () => `not ${operand(part())}`],
    [depth > 0 && 8, () => pureCall(scope, ofKind('boolean'))],
  ]);
}

function relation({ choose }: Scope, left: string, right: string): string | undefined {
  return left === right ? undefined : binary(left, choose.one(RELATIONS), right);
}

function setTest(scope: Scope, set: string, type: Type): string {
  if (type.kind === 'set' && scope.choose.chance(0.7)) return binary(value(scope, type.element, 0), 'in', set);
  return binary(set, scope.choose.one(['=', '<>', '<=', '>=']), value(scope, type, 0));
}

/** Seldom true, for statements that end the run. */
export function rareCondition(scope: Scope): string {
  return `${operand(integer(scope, 1))} mod 5 = ${scope.choose.between(1, 4)}`;
}

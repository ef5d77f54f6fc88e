// An expression of any wanted type.
import { pureCall } from './calls.ts';
import { binary } from './layout.ts';
import { condition, integer, within } from './ordinals.ts';
import { source } from './places.ts';
import { REAL_LITERALS, realExpression } from './reals.ts';
import type { Scope } from './scope.ts';
import { CHAR, LONGINT, MIN_LENGTH, ofKind, sameAs, type Type, type TypeOf } from './types.ts';

/** Long strings are cut to this, or concatenation in a loop would double them without end. */
const MAX_STRING = 20;

/** A constant of a simple type. */
export function literal({ choose }: Scope, type: Type): string {
  switch (type.kind) {
    case 'integer':
      return type.extremes.length > 0 && choose.chance(0.4) ? choose.one(type.extremes) : `${choose.between(0, 20)}`;
    case 'subrange':
      return String(choose.between(type.range.low, type.range.high));
    case 'real':
      return choose.one(REAL_LITERALS);
    case 'boolean':
      return choose.one(['true', 'false']);
    case 'char':
      return `'${choose.one([...'abcdeXY7'])}'`;
    case 'enumeration':
      return choose.one(type.members);
    case 'string':
      return `'${choose.one(['ab', 'cab', 'Hello', '12', 'b-a', ''])}'`;
    default:
      throw new Error(`${type.name} has no literals`);
  }
}

export function value(scope: Scope, type: Type, depth = scope.choose.between(0, 2)): string {
  const { choose } = scope;
  const copy = () => source(scope, sameAs(type))?.text;
  const either = (compute: () => string) =>
    choose.weighted([
      [1, () => literal(scope, type)],
      [1, copy],
      [depth > 0 && 3, compute],
      [depth > 0 && 3, () => pureCall(scope, sameAs(type))],
    ]);
  switch (type.kind) {
    case 'integer':
      return choose.chance(0.08) ? literal(scope, type) : integer(scope, depth);
    case 'subrange':
      return either(() => within(scope, type.range));
    case 'real':
      return realExpression(scope, depth);
    case 'boolean':
      return either(() => condition(scope, depth - 1));
    case 'char':
      return either(() => character(scope));
    case 'enumeration':
      return either(() => `${type.name}(${within(scope, { low: 0, high: type.members.length - 1 })})`);
    case 'string':
      return either(() => text(scope, type));
    case 'set':
      return set(scope, type, depth);
    case 'procedural':
      return (scope.mode === 'tp' || scope.mode === 'delphi' ? '' : '@') + choose.one(scope.operations).name;
    case 'array':
      return type.form === 'open' ? openArray(scope) : (copy() as string);
    case 'record':
    case 'pointer':
      return ((depth > 0 && pureCall(scope, sameAs(type))) || copy()) as string;
  }
}

function character(scope: Scope): string {
  if (scope.choose.chance(0.3)) return `upcase(${value(scope, CHAR, 0)})`;
  return `chr(${within(scope, { low: 97, high: 102 })})`;
}

function text(scope: Scope, type: TypeOf<'string'>): string {
  const { choose } = scope;
  const piece = () => source(scope, ofKind('string'))?.text ?? "'ab'";
  const joined = (parts: string) => (type.long ? `copy(${parts}, 1, ${MAX_STRING})` : parts);
  const position = () => within(scope, { low: 1, high: 4 });
  return choose.weighted([
    [3, () => joined(`${piece()} + ${choose.chance(0.5) ? literal(scope, type) : character(scope)}`)],
    [2, () => joined(`${value(scope, type, 0)} + ${piece()}`)],
    [2, () => `copy(${piece()}, ${position()}, ${position()})`],
    [1, () => `${choose.one(['upcase', 'lowercase'])}(${piece()})`],
    [1, () => `stringofchar(${character(scope)}, ${position()})`],
    [scope.has('exceptions') && 2, () => `inttostr(${integer(scope, 0)} mod 1000)`],
  ]);
}

function set(scope: Scope, type: TypeOf<'set'>, depth: number): string {
  const { choose } = scope;
  const member = () => value(scope, type.element, choose.between(0, Math.min(depth, 1)));
  const variable = () => source(scope, sameAs(type))?.text;
  return choose.weighted([
    [1, () => `[${[...new Set(choose.times(0, 3, () => literal(scope, type.element)))].join(', ')}]`],
    [1, () => `[${member()}..${member()}]`],
    [1, () => `[${member()}]`],
    [1, variable],
    [depth > 0 && 8, () => binary(variable() ?? '[]', choose.one(['+', '+', '-', '*']), set(scope, type, depth - 1))],
  ]);
}

export function isVector(type: Type): boolean {
  return type.kind === 'array' && type.element.name === LONGINT.name;
}

function openArray(scope: Scope): string {
  const elements = () => `[${scope.choose.times(MIN_LENGTH, 4, () => value(scope, LONGINT, 0)).join(', ')}]`;
  return (scope.choose.chance(0.7) && source(scope, isVector)?.text) || elements();
}

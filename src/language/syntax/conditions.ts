/** The symbols of conditional compilation, and the value of a `{$if}` condition. */
import { refuse } from '../../base/errors.ts';
import { type Mode, textOf } from '../../base/source.ts';
import { integerValue } from './scanner.ts';
import type { Token } from './token.ts';
import type { BinaryExpression, CallExpression, Expression, Identifier } from './tree.ts';

/** What fpc 3.2.2 defines on x86-64 Linux, of the symbols that programs test. */
const PREDEFINED = `fpc ver3 ver3_2 ver3_2_2 unix linux hasunix console cpu64 cpux86_64 cpuamd64 cpux64 endian_little
  fpc_little_endian fpc_has_type_extended fpc_has_type_double fpc_has_type_single fpc_has_feature_ansistrings
  fpc_has_feature_dynarrays fpc_has_feature_exceptions fpc_has_constref fpc_has_operator_enumerator
  fpc_has_unicodestring fpc_has_cpstring fpc_widestring_equal_unicodestring`;

const VERSION = { fpc_version: '3', fpc_release: '2', fpc_patch: '2', fpc_fullversion: '30202' };

/** The size in bytes of the types whose size no mode changes. */
const SIZES: readonly (readonly [bigint, string])[] = [
  [1n, 'byte shortint char ansichar boolean'],
  [2n, 'word smallint widechar'],
  [4n, 'longint longword cardinal dword single'],
  [8n, 'int64 qword pointer ptrint ptruint sizeint sizeuint nativeint nativeuint double real'],
  [10n, 'extended'],
];

/** Each symbol's value, which is empty if it has none. */
export function predefinedSymbols(): Map<string, string> {
  return new Map([...PREDEFINED.split(/\s+/).map((name): [string, string] => [name, '']), ...Object.entries(VERSION)]);
}

/** Whether a unit declares a name. Both are in lower case. Undefined if the unit's names are not known. */
export type UnitLookUp = (unit: string, key: string) => boolean | undefined;

export interface ConditionScope {
  readonly unitDeclares?: UnitLookUp;
  readonly symbols: ReadonlyMap<string, string>;
  readonly mode: Mode;
  /** The tokens so far, in which constants are looked up. */
  readonly tokens: readonly Token[];
}

/** The value of a condition, in which false is 0 and true is 1. */
export function conditionValue(expression: Expression, scope: ConditionScope): bigint {
  switch (expression.kind) {
    case 'integer':
      return expression.value;
    case 'parenthesized':
      return conditionValue(expression.inner, scope);
    case 'identifier':
      return nameValue(expression, scope);
    case 'call':
      return callValue(expression, scope);
    case 'binary':
      return binaryValue(expression, scope);
    case 'unary': {
      const operand = conditionValue(expression.operand, scope);
      return expression.operator === 'not' ? BigInt(operand === 0n) : expression.operator === '-' ? -operand : operand;
    }
    default:
      return cannotEvaluate(expression);
  }
}

function cannotEvaluate(expression: Expression): never {
  const known = "defined(), declared() with pdbg's own units, sizeof() of a built-in type, and plain constants";
  return refuse(expression.span, `'${textOf(expression.span).slice(0, 40)}' is not supported in {$if}, only ${known}`);
}

function literalValue(text: string): bigint | undefined {
  if (/^(\d+|\$[0-9a-f]+)$/i.test(text)) return integerValue(text);
  return /^(true|false)$/i.test(text) ? BigInt(text.toLowerCase() === 'true') : undefined;
}

function nameValue(name: Identifier, { symbols, tokens }: ConditionScope): bigint {
  const declares = (token: Token, index: number): boolean =>
    token.key === name.key &&
    tokens[index + 1]?.key === '=' &&
    tokens[index + 3]?.key === ';' &&
    (tokens[index - 1]?.key === ';' || tokens[index - 1]?.key === 'const');
  const known = literalValue(symbols.get(name.key) ?? name.key);
  if (known !== undefined) return known;
  const index = tokens.findLastIndex(declares);
  return (index < 0 ? undefined : literalValue(tokens[index + 2].text)) ?? cannotEvaluate(name);
}

/** No names are resolved yet, so a name that the file has used by now is taken to be declared, in whatever scope. */
function isDeclared(key: string, { tokens, unitDeclares }: ConditionScope): boolean | undefined {
  if (tokens.some((token) => token.kind === 'word' && token.key === key)) return true;
  const units = ['system'];
  let inUses = false;
  for (const token of tokens) {
    if (inUses && token.kind === 'word') units.push(token.key);
    inUses = token.key === 'uses' || (inUses && token.key !== ';');
  }
  const answers = units.map((unit) => unitDeclares?.(unit, key));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

function callValue(call: CallExpression, scope: ConditionScope): bigint {
  const { symbols, mode } = scope;
  const [argument] = call.args;
  if (call.callee.kind !== 'identifier' || argument?.kind !== 'identifier') return cannotEvaluate(call);
  switch (call.callee.key) {
    case 'defined':
      return BigInt(symbols.has(argument.key));
    case 'undefined':
      return BigInt(!symbols.has(argument.key));
    case 'declared':
      return BigInt(isDeclared(argument.key, scope) ?? cannotEvaluate(call));
    case 'sizeof':
      if (argument.key === 'integer') return mode === 'fpc' || mode === 'tp' ? 2n : 4n;
      return SIZES.find(([, names]) => names.split(' ').includes(argument.key))?.[0] ?? cannotEvaluate(call);
    default:
      return cannotEvaluate(call);
  }
}

const OPERATORS: Partial<Record<BinaryExpression['operator'], (left: bigint, right: bigint) => bigint | boolean>> = {
  '=': (left, right) => left === right,
  '<>': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
};

function binaryValue(expression: BinaryExpression, scope: ConditionScope): bigint {
  const { operator } = expression;
  const left = conditionValue(expression.left, scope);
  // `defined(X) and (X > 1)` must not look at X unless it is defined.
  if ((operator === 'and' && left === 0n) || (operator === 'or' && left === 1n)) return left;
  const compute = OPERATORS[operator] ?? cannotEvaluate(expression);
  return BigInt(compute(left, conditionValue(expression.right, scope)));
}

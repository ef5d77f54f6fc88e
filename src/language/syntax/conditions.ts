/**
 * The symbols of conditional compilation, and the value of a `{$if}` condition. The parts of a condition that speak of
 * symbols are computed here. Every other part is Pascal, and goes to the checker.
 */
import { refuse } from '../../base/errors.ts';
import { integerValue } from './scanner.ts';
import type { BinaryExpression, CallExpression, Expression, Identifier } from './tree.ts';
import { walk } from './walk.ts';

/** What fpc 3.2.2 defines on x86-64 Linux, of the symbols that programs test. */
const PREDEFINED = `fpc ver3 ver3_2 ver3_2_2 unix linux hasunix console cpu64 cpux86_64 cpuamd64 cpux64 cpuint64 endian_little
  fpc_little_endian fpc_has_type_extended fpc_has_type_double fpc_has_type_single fpc_has_feature_ansistrings
  fpc_has_feature_dynarrays fpc_has_feature_exceptions fpc_has_constref fpc_has_operator_enumerator
  fpc_has_unicodestring fpc_has_cpstring fpc_widestring_equal_unicodestring fpc_has_feature_classes
  fpc_has_feature_objects fpc_has_feature_variants fpc_has_feature_widestrings fpc_has_feature_unicodestrings
  fpc_has_feature_heap fpc_has_feature_textio fpc_has_feature_consoleio fpc_has_feature_fileio fpc_has_feature_random
  fpc_has_feature_rtti fpc_has_feature_commandargs fpc_has_feature_exitcode fpc_has_feature_initfinal
  fpc_has_cextended fpc_has_internal_sar fpc_has_internal_rox fpc_has_internal_bsf fpc_has_internal_bsr`;

const VERSION = { fpc_version: '3', fpc_release: '2', fpc_patch: '2', fpc_fullversion: '30202' };

/** By lower-case name, the text of a macro, or undefined for a symbol that is only defined. */
export type Symbols = Map<string, string | undefined>;

const STANDARD_SYMBOLS: Symbols = new Map(Object.entries(VERSION));
for (const name of PREDEFINED.split(/\s+/)) STANDARD_SYMBOLS.set(name, undefined);

/** Each of `defines` is `NAME` or `NAME:=VALUE`. */
export function predefinedSymbols(defines: readonly string[]): Symbols {
  const symbols = new Map(STANDARD_SYMBOLS);
  for (const definition of defines) define(symbols, definition);
  return symbols;
}

export function define(symbols: Symbols, definition: string): void {
  const [, name, value] = /^(\w*)(?:\s*:=(.*))?/s.exec(definition) as RegExpExecArray;
  symbols.set(name.toLowerCase(), value?.trim());
}

/** What the program has declared before the condition. */
export interface Declarations {
  has(name: Identifier): boolean;
  /** Throws a CompileError unless the expression is an ordinal constant. */
  valueOf(expression: Expression): bigint;
}

/** The value of a condition, in which false is 0 and true is 1. */
export function conditionValue(expression: Expression, symbols: Symbols, declarations: Declarations): bigint {
  const value = (part: Expression): bigint => conditionValue(part, symbols, declarations);
  if (expression.kind === 'integer') return expression.value;
  if (expression.kind === 'parenthesized') return value(expression.inner);
  if (expression.kind === 'unary' && expression.operator === 'not') return BigInt(value(expression.operand) === 0n);
  if (!speaksOfSymbols(expression, symbols)) return declarations.valueOf(expression);
  if (expression.kind === 'identifier') return symbolValue(expression, symbols);
  if (expression.kind === 'call') return callValue(expression, symbols, declarations);
  if (expression.kind === 'binary') return binaryValue(expression, value);
  if (expression.kind === 'unary' && expression.operator === '-') return -value(expression.operand);
  return cannotEvaluate(expression);
}

function speaksOfSymbols(expression: Expression, symbols: Symbols): boolean {
  let found = false;
  walk(expression, (node) => {
    found ||=
      node.kind === 'identifier' &&
      (/^(defined|undefined|declared)$/.test(node.key) || symbols.get(node.key) !== undefined);
  });
  return found;
}

function cannotEvaluate({ span }: Expression): never {
  return refuse(span, 'in {$if}, a symbol can only be tested with defined(), or computed with as a whole number');
}

function symbolValue(name: Identifier, symbols: Symbols): bigint {
  const text = symbols.get(name.key) ?? '';
  if (/^(\d+|\$[0-9a-f]+)$/i.test(text)) return integerValue(text);
  return /^(true|false)$/i.test(text) ? BigInt(text.toLowerCase() === 'true') : cannotEvaluate(name);
}

function callValue(call: CallExpression, symbols: Symbols, declarations: Declarations): bigint {
  const { callee, args } = call;
  if (callee.kind !== 'identifier' || args[0]?.kind !== 'identifier') return cannotEvaluate(call);
  if (callee.key === 'declared') return BigInt(declarations.has(args[0]));
  if (callee.key !== 'defined' && callee.key !== 'undefined') return cannotEvaluate(call);
  return BigInt(symbols.has(args[0].key) === (callee.key === 'defined'));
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
  div: (left, right) => left / right,
  mod: (left, right) => left % right,
  shl: (left, right) => left << (right & 63n),
  shr: (left, right) => left >> (right & 63n),
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
};

function binaryValue(expression: BinaryExpression, value: (part: Expression) => bigint): bigint {
  const { operator } = expression;
  const left = value(expression.left);
  // `defined(X) and (X > 1)` must not look at X unless it is defined.
  if ((operator === 'and' && left === 0n) || (operator === 'or' && left === 1n)) return left;
  if (operator === 'in' && expression.right.kind === 'set') {
    return BigInt(
      expression.right.elements.some(
        (member) => (member.kind === 'range' ? cannotEvaluate(expression) : value(member)) === left,
      ),
    );
  }
  const compute = OPERATORS[operator] ?? cannotEvaluate(expression);
  const right = value(expression.right);
  if (right === 0n && (operator === 'div' || operator === 'mod')) refuse(expression.span, 'this divides by zero');
  return BigInt(compute(left, right));
}

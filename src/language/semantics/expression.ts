/**
 * Checked expressions. Names are resolved, constants are folded, `with` is gone, and every conversion is explicit, so
 * the operands of an operator, both sides of an assignment, and an argument and its parameter agree in representation.
 *
 * The span is the source text that the expression stands for. One that the checker adds shares its operand's.
 */

import type { Span } from '../../base/source.ts';
import type { Builtin, CallShape } from '../library/builtin.ts';
import type { BinaryOperator, UnaryOperator } from '../operators/operators.ts';
import type { Field, Passing, Signature, Type } from '../types/types.ts';
import type { Check } from '../values/fault.ts';
import type { Value } from '../values/value.ts';
import type { Routine, Variable } from './symbols.ts';

interface Typed {
  readonly type: Type;
  readonly span: Span;
}

export interface Constant extends Typed {
  readonly kind: 'constant';
  readonly value: Value;
}

export interface VariableUse extends Typed {
  readonly kind: 'variable';
  readonly variable: Variable;
}

/** An element of any kind of array, or a character of a string. The index is always checked. */
export interface Element extends Typed {
  readonly kind: 'element';
  readonly base: Expression;
  readonly index: Expression;
}

export interface FieldUse extends Typed {
  readonly kind: 'field';
  readonly base: Expression;
  readonly field: Field;
}

/** What a pointer or an exception refers to. */
export interface Dereference extends Typed {
  readonly kind: 'dereference';
  readonly pointer: Expression;
}

/** The bytes of `base` seen as another type: a cast of a variable, or `absolute`. */
export interface Reinterpret extends Typed {
  readonly kind: 'reinterpret';
  readonly base: Expression;
}

/** ISO's buffer variable `f^`. Reading it may look ahead in the file. */
export interface FileBuffer extends Typed {
  readonly kind: 'buffer';
  readonly file: Expression;
}

/** Something with an address. A `base` may be a value instead, as in `f(x).a` and `'abc'[i]`: then it is only read. */
export type Place = VariableUse | Element | FieldUse | Dereference | Reinterpret | FileBuffer;

export interface AddressOf extends Typed {
  readonly kind: 'address';
  readonly place: Place;
}

export interface RoutineValue extends Typed {
  readonly kind: 'routine';
  readonly routine: Routine;
}

export interface Unary extends Typed {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
  readonly overflow: Check;
}

/** An integer operator computes exactly on operands of any integer types, and then fits the result to `type`. */
export interface Binary extends Typed {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly overflow: Check;
}

/** Boolean `and` and `or` that skip `right` when `left` decides. */
export interface ShortCircuit extends Typed {
  readonly kind: 'shortCircuit';
  readonly operator: 'and' | 'or';
  readonly left: Expression;
  readonly right: Expression;
}

/** A change of value or representation. An ordinal that is sure to fit its destination needs none. */
export interface Conversion extends Typed {
  readonly kind: 'conversion';
  readonly operand: Expression;
  readonly check: Check;
}

/** The length of a string, a dynamic array or an open array. */
export interface Length extends Typed {
  readonly kind: 'length';
  readonly operand: Expression;
}

export interface SetConstructor extends Typed {
  readonly kind: 'set';
  readonly members: readonly { readonly low: Expression; readonly high?: Expression }[];
}

/** An array of any kind, made of its elements. Those of an `array of const` keep their own types. */
export interface ArrayConstructor extends Typed {
  readonly kind: 'array';
  readonly elements: readonly Expression[];
}

/** A record made of its fields. Those left out are zero. */
export interface RecordConstructor extends Typed {
  readonly kind: 'record';
  readonly fields: readonly { readonly field: Field; readonly value: Expression }[];
}

/** A call of one of the program's routines, or of a procedural value. A procedure's call is untyped. */
export interface Call extends Typed {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly signature: Signature;
  /** One for each parameter, defaults included. An open array takes any array as it is, with no conversion. */
  readonly args: readonly Expression[];
}

export interface BuiltinCall extends Typed {
  readonly kind: 'builtin';
  readonly builtin: Builtin;
  readonly shape: CallShape;
  readonly args: readonly Expression[];
  /** `value` arrives as a value, and the others as references; `const` is an untyped argument that is only read. */
  readonly passing: readonly Passing[];
}

/** `exists` or `forall`, in a predicate. `variable` belongs to no frame: the evaluator holds its value. */
export interface Quantifier extends Typed {
  readonly kind: 'quantifier';
  readonly quantifier: 'exists' | 'forall';
  readonly variable: Variable;
  readonly low: Expression;
  readonly high: Expression;
  readonly body: Expression;
}

/** `old(operand)`, in a predicate. */
export interface Old extends Typed {
  readonly kind: 'old';
  readonly operand: Expression;
}

export type Expression =
  | Constant
  | Place
  | AddressOf
  | RoutineValue
  | Unary
  | Binary
  | ShortCircuit
  | Conversion
  | Length
  | SetConstructor
  | ArrayConstructor
  | RecordConstructor
  | Call
  | BuiltinCall
  | Quantifier
  | Old;

export function isPlace(expression: Expression): expression is Place {
  switch (expression.kind) {
    case 'variable':
    case 'element':
    case 'field':
    case 'dereference':
    case 'reinterpret':
    case 'buffer':
      return true;
    case 'constant':
    case 'address':
    case 'routine':
    case 'unary':
    case 'binary':
    case 'shortCircuit':
    case 'conversion':
    case 'length':
    case 'set':
    case 'array':
    case 'record':
    case 'call':
    case 'builtin':
    case 'quantifier':
    case 'old':
      return false;
  }
}

/** The expressions directly inside one, in the order that they are written. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'constant':
    case 'variable':
    case 'routine':
      return [];
    case 'element':
      return [expression.base, expression.index];
    case 'field':
    case 'reinterpret':
      return [expression.base];
    case 'dereference':
      return [expression.pointer];
    case 'buffer':
      return [expression.file];
    case 'address':
      return [expression.place];
    case 'unary':
    case 'conversion':
    case 'length':
    case 'old':
      return [expression.operand];
    case 'binary':
    case 'shortCircuit':
      return [expression.left, expression.right];
    case 'set':
      return expression.members.flatMap(({ low, high }) => (high ? [low, high] : [low]));
    case 'array':
      return expression.elements;
    case 'record':
      return expression.fields.map(({ value }) => value);
    case 'call':
      return [expression.callee, ...expression.args];
    case 'builtin':
      return expression.args;
    case 'quantifier':
      return [expression.low, expression.high, expression.body];
  }
}

/** An expression and everything inside it, outermost first. */
export function subexpressionsOf(root: Expression): Expression[] {
  const found = [root];
  for (const expression of found) for (const operand of operandsOf(expression)) found.push(operand);
  return found;
}

/** Whether any of the expressions, or anything inside them, passes a test. */
export function hasSubexpression(roots: readonly Expression[], test: (part: Expression) => boolean): boolean {
  for (let at = 0; at < roots.length; at++) {
    const part = roots[at];
    if (test(part)) return true;
    const { kind } = part;
    if (kind !== 'variable' && kind !== 'constant' && hasSubexpression(operandsOf(part), test)) return true;
  }
  return false;
}

/** A variable, or a field of one: a place that stays where it is for the whole of a call. */
export function isFixed(place: Expression): boolean {
  return place.kind === 'variable' || (place.kind === 'field' && isFixed(place.base));
}

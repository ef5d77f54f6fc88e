/** Checked expressions, and walks over them. */

import type { Expression, Place } from './model.ts';

export type {
  AddressOf,
  ArrayConstructor,
  Binary,
  BuiltinCall,
  Call,
  Constant,
  Conversion,
  Dereference,
  Dispatch,
  Element,
  Expression,
  FieldUse,
  FileBuffer,
  Length,
  Old,
  Place,
  Quantifier,
  RecordConstructor,
  Reinterpret,
  RoutineValue,
  SetConstructor,
  ShortCircuit,
  Unary,
  VariableUse,
} from './model.ts';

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

/** Whether it is a method's `Self`. Where that is unwritten, its span is the name of the member that it leads to. */
export function isSelf(expression: Expression): boolean {
  return (
    expression.kind === 'variable' && expression.variable.name === 'Self' && expression.variable.role === 'parameter'
  );
}

/** Constructors of checked expressions. Each folds constant operands, unless that would fault or earn a notice. */

import type { Bytes, Span } from '../../../base/source.ts';
import { conversion } from '../../operators/conversions.ts';
import type { Notify } from '../../operators/integer.ts';
import { type BinaryOperator, binaryOperation, type UnaryOperator, unaryOperation } from '../../operators/operators.ts';
import * as standard from '../../types/standard-types.ts';
import type { IntegerType, OrdinalType, RoutineType, Signature, Type } from '../../types/types.ts';
import { type Check, Fault } from '../../values/fault.ts';
import type { Integer, Value } from '../../values/value.ts';
import type { Binary, Constant, Conversion, Expression, RoutineValue, Unary, VariableUse } from '../expression.ts';
import type { Routine, Variable } from '../symbols.ts';

const { SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64, QWORD } = standard;
const INTEGER_TYPES = [SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64];

export function smallestIntegerType(low: Integer, high: Integer): IntegerType {
  return INTEGER_TYPES.find((type) => low >= type.low && high <= type.high) ?? (low < 0 ? INT64 : QWORD);
}

export function constant(value: Value, type: Type, span: Span): Constant {
  return { kind: 'constant', value, type, span };
}

export function integerConstant(value: Integer, span: Span): Constant {
  return constant(value, smallestIntegerType(value, value), span);
}

export function stringConstant(value: Bytes, span: Span): Constant {
  const fits = value.length <= standard.SHORT_STRING.capacity;
  return constant(value, fits ? standard.SHORT_STRING : standard.LONG_STRING, span);
}

export function use(variable: Variable, span: Span): VariableUse {
  return { kind: 'variable', variable, type: variable.type, span };
}

/** The constant that `compute` gives, or else the expression itself, which then faults or notifies as it runs. */
export function folded(expression: Expression, compute: (notify: Notify) => Value | undefined): Expression {
  let quiet = true;
  try {
    const value = compute(() => {
      quiet = false;
    });
    return quiet && value !== undefined ? constant(value, expression.type, expression.span) : expression;
  } catch (error) {
    if (error instanceof Fault) return expression;
    throw error;
  }
}

export function unary(
  operator: UnaryOperator,
  operand: Expression,
  type: Type,
  span: Span,
  overflow: Check,
): Expression {
  const node: Unary = { kind: 'unary', operator, operand, overflow, type, span };
  if (operand.kind !== 'constant') return node;
  return folded(node, (notify) => unaryOperation(node, notify)(operand.value));
}

export function binary(
  operator: BinaryOperator,
  [left, right]: readonly [Expression, Expression],
  type: Type,
  span: Span,
  overflow: Check = 'none',
): Expression {
  const node: Binary = { kind: 'binary', operator, left, right, overflow, type, span };
  if (left.kind !== 'constant' || right.kind !== 'constant') return node;
  return folded(node, (notify) => binaryOperation(node, notify)(left.value, right.value));
}

export function converted(operand: Expression, type: Type, check: Check, span: Span = operand.span): Expression {
  if (
    type.kind === 'real' &&
    type.precision !== 'currency' &&
    operand.kind === 'conversion' &&
    operand.type === standard.COMPUTED_CURRENCY
  ) {
    return converted({ ...operand, type: standard.UNROUNDED_CURRENCY }, type, check, span);
  }
  const node: Conversion = { kind: 'conversion', operand, check, type, span };
  if (operand.kind !== 'constant') return node;
  return folded(node, (notify) => conversion(node, notify)?.(operand.value));
}

/** An integer constant that an operator makes has the smallest type that holds it, as a literal has. */
export function narrowed(expression: Expression): Expression {
  if (expression.kind !== 'constant' || expression.type.kind !== 'integer') return expression;
  return integerConstant(expression.value as Integer, expression.span);
}

/** The predeclared integer type that is stored as an ordinal type is. */
export function storageOf(type: OrdinalType): IntegerType {
  return smallestIntegerType(...standard.storageRange(type));
}

export function routineType(signature: Signature, nested: boolean, name?: string): RoutineType {
  return { kind: 'routine', name, signature, nested, size: 8, alignment: 8 };
}

export function routineValueOf(routine: Routine, span: Span): RoutineValue {
  return { kind: 'routine', routine, type: routineType(routine.signature, routine.parent !== undefined), span };
}

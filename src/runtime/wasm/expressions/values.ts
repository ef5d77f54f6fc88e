/** Translates an expression, by handing each kind to its part of the translator. */

import { isComparison } from '../../../language/operators/operators.ts';
import {
  type Binary,
  type Conversion,
  type Expression,
  isPlace,
  type ShortCircuit,
} from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { INT64, QWORD } from '../../../language/types/standard-types.ts';
import { isOrdinal, isReference, isString, type Type } from '../../../language/types/types.ts';
import type { Integer as Exact } from '../../../language/values/value.ts';
import { linksBetween } from '../../layout.ts';
import { ROUTINE_IDS } from '../../walker/calls.ts';
import { changesNothing } from '../../walker/conversions.ts';
import { hasAddress } from '../../walker/places.ts';
import { block, brIf, type Code, END, Label, ValueType } from '../binary/code.ts';
import { i32, i64, word } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type Address, type Integer, type NodeContext, type Pair, type Real, untranslatable } from '../context.ts';
import { isComp, roundedToComp } from './comps.ts';
import { extendedFunction, integerFunction, realFunction } from './functions.ts';
import { compare, integerOperation, integerUnary, narrowed } from './integers.ts';
import { lengthOf, loadExtended, loadInteger, loadReal } from './loads.ts';
import { outerFrame, whole } from './places.ts';
import { between, bounded, constant, fromTruth, INT32, larger, smaller, truthOf, wrapped } from './ranges.ts';
import * as reals from './reals.ts';
import { compareSets, membership } from './sets.ts';
import { characterOf, compareStrings } from './texts.ts';

/** Whether a value of the type is one integer. */
export function isWord(type: Type): boolean {
  return isOrdinal(type) || isReference(type);
}

export function translateInteger(context: NodeContext, expression: Expression): Integer {
  const { type } = expression;
  if (!isWord(type)) untranslatable();
  if (isPlace(expression)) {
    const isCharacter =
      expression.kind === 'element' && (expression.base.type.kind === 'longString' || !hasAddress(expression));
    return isCharacter ? characterOf(context, expression) : loadInteger(context, expression);
  }
  switch (expression.kind) {
    case 'constant':
      return constant(expression.value as Exact);
    case 'address':
      return addressValue(context.place(expression.place));
    case 'routine':
      return routineValue(context, expression.routine);
    case 'unary': {
      const { operator, operand } = expression;
      if (operator === 'trunc' || operator === 'round')
        return reals.wholePart(context, operator, operand, operator === 'trunc' ? expression.overflow : 'none');
      return isOrdinal(type) ? integerUnary(context, expression, type, context.integer(operand)) : untranslatable();
    }
    case 'binary':
      return binary(context, expression);
    case 'shortCircuit':
      return shortCircuit(context, expression);
    case 'conversion':
      return conversion(context, expression);
    case 'length':
      return lengthOf(context, expression.operand);
    case 'builtin':
      return integerFunction(context, expression);
    default:
      return untranslatable();
  }
}

export function translateReal(context: NodeContext, expression: Expression): Real {
  if (!reals.isNative(expression.type)) untranslatable();
  if (isPlace(expression)) return loadReal(context, expression);
  if (expression.kind === 'constant') return reals.realConstant(expression.value, expression.type);
  if (expression.kind === 'unary') return reals.realUnary(context, expression);
  if (expression.kind === 'binary') return reals.realBinary(context, expression);
  if (expression.kind === 'conversion') return reals.realConversion(context, expression);
  return expression.kind === 'builtin' ? realFunction(context, expression) : untranslatable();
}

export function translateExtended(context: NodeContext, expression: Expression): Pair {
  if (isComp(expression.type) && (isPlace(expression) || expression.kind === 'conversion'))
    return reals.pairOfInteger(context, roundedToComp(context, expression));
  if (!reals.isExtended(expression.type) && !isComp(expression.type)) untranslatable();
  if (isPlace(expression)) return loadExtended(context, expression);
  if (expression.kind === 'constant') return reals.extendedConstant(expression.value);
  if (expression.kind === 'unary') return reals.extendedUnary(context, expression);
  if (expression.kind === 'binary') return reals.extendedBinary(context, expression);
  if (expression.kind === 'conversion') return reals.widenedToExtended(context, expression.operand);
  return expression.kind === 'builtin' ? extendedFunction(context, expression) : untranslatable();
}

/** Branches to a label if a condition has the truth value `when`. */
export function branchIf(context: NodeContext, condition: Expression, when: boolean, label: Label): void {
  const { body } = context;
  if (condition.kind === 'unary' && condition.operator === 'not' && condition.type.kind === 'boolean') {
    branchIf(context, condition.operand, !when, label);
  } else if (condition.kind !== 'shortCircuit') {
    const truth = truthOf(context.integer(condition));
    body.add(brIf(when ? truth : i32.eqz(truth), label));
  } else {
    const decisive = condition.operator === 'or';
    const decided = decisive === when ? label : new Label();
    if (decided !== label) body.add(block(decided));
    branchIf(context, condition.left, decisive, decided);
    branchIf(context, condition.right, when, label);
    if (decided !== label) body.add(END);
  }
}

export function addressValue(address: Address): Integer {
  return bounded(i64.extend_s(word(whole(address))), INT32);
}

/** The frame that a nested routine gets as its parent's. */
export function parentFrame(context: NodeContext, parent: Routine): Code {
  return outerFrame(context, linksBetween(context.routine, parent) ?? untranslatable());
}

function routineValue(context: NodeContext, { id, parent }: Routine): Integer {
  if (!parent) return constant(id + 1);
  return bounded(
    i64.add(i64.mul(i64.extend_u(parentFrame(context, parent)), ROUTINE_IDS), id + 1),
    between(0, 2 ** 52),
  );
}

function binary(context: NodeContext, { operator, left, right, type, overflow }: Binary): Integer {
  if (operator === 'in') return fromTruth(membership(context, left, right));
  if (!isComparison(operator)) {
    return integerOperation(
      context,
      operator,
      context.integer(left),
      context.integer(right),
      isOrdinal(type) ? type : INT64,
      overflow,
    );
  }
  if (left.type.kind === 'real') return fromTruth(reals.compareReals(context, operator, left, right));
  if (left.type.kind === 'set') return fromTruth(compareSets(context, operator, left, right));
  if (isString(left.type)) return fromTruth(compareStrings(context, operator, left, right));
  return fromTruth(compare(context, operator, context.integer(left), context.integer(right)));
}

function shortCircuit(context: NodeContext, { operator, left, right }: ShortCircuit): Integer {
  const { body } = context;
  const decided = new Label();
  const result = body.temporary(ValueType.I64, i64.const(operator === 'or' ? 1 : 0));
  body.add(block(decided));
  branchIf(context, left, operator === 'or', decided);
  const second = context.integer(right);
  body.add(set(result, second.code), END);
  return bounded(result, { low: smaller(second.low, 0n), high: larger(second.high, 1n) });
}

function conversion(context: NodeContext, { operand, type, check }: Conversion): Integer {
  if (type.kind === 'dynamicArray' && operand.type.kind === 'openArray') untranslatable();
  const value = context.integer(operand);
  if (!isOrdinal(type)) return isOrdinal(operand.type) ? wrapped(value, QWORD) : value;
  return changesNothing(operand.type, type) ? value : narrowed(context, value, type, check);
}

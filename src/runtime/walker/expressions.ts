/** Builds the tree of an expression, by handing each kind to its part of the builder. */

import type { Machine } from '../../language/library/machine.ts';
import { isComparison } from '../../language/operators/operators.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { BuiltinMachine } from '../builtin-machine.ts';
import type { Processor } from '../processor.ts';
import { buildBinary, buildUnary } from './arithmetic.ts';
import { buildBuiltin } from './builtins.ts';
import { buildRoutineValue } from './calls.ts';
import { buildComparison, buildShortCircuit } from './conditions.ts';
import { buildArray, buildLength, buildRecord } from './constructors.ts';
import type { Use, WalkerContext } from './context.ts';
import { buildConversion } from './conversions.ts';
import { addressOf, buildLoad } from './loads.ts';
import { constantOperand, type Operand, operand } from './operand.ts';
import { buildPlace } from './places.ts';
import { buildMembership, buildSet } from './sets.ts';
import { buildSubstring } from './strings.ts';

export class ExpressionBuilder implements WalkerContext {
  readonly machine: Machine;
  changesState = false;

  constructor(
    readonly processor: Processor,
    readonly routine: Routine,
    readonly logged: boolean,
    readonly isAssigned: (variable: Variable) => boolean,
  ) {
    this.machine = new BuiltinMachine(processor);
  }

  place(expression: Expression, use: Use): Operand {
    return buildPlace(this, expression, use);
  }

  value(expression: Expression): Operand {
    switch (expression.kind) {
      case 'constant':
        return constantOperand(expression.value);
      case 'variable':
      case 'element':
      case 'field':
      case 'dereference':
      case 'reinterpret':
      case 'buffer':
        return buildLoad(this, expression);
      case 'address':
        return operand(addressOf, { left: this.place(expression.place, 'write') });
      case 'routine':
        return buildRoutineValue(this, expression.routine);
      case 'unary':
        return buildUnary(this, expression);
      case 'binary':
        if (isComparison(expression.operator)) return buildComparison(this, expression);
        return expression.operator === 'in' ? buildMembership(this, expression) : buildBinary(this, expression);
      case 'shortCircuit':
        return buildShortCircuit(this, expression);
      case 'conversion':
        return buildConversion(this, expression);
      case 'length':
        return buildLength(this, expression.operand);
      case 'set':
        return buildSet(this, expression);
      case 'array':
        return buildArray(this, expression);
      case 'record':
        return buildRecord(this, expression);
      case 'builtin':
        return buildSubstring(this, expression) ?? buildBuiltin(this, expression);
      case 'call':
      case 'quantifier':
      case 'old':
        throw new Error(`a node's expression holds a ${expression.kind}`);
    }
  }
}

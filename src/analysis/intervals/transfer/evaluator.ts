/** Evaluates the expressions of one node in an abstract context, in the order that the interpreter does. */

import { variableOf } from '../../../language/flow/effects.ts';
import { type Expression, isPlace, operandsOf, type Place } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { wrap } from '../domain/arithmetic.ts';
import { type Context, intervalOf } from '../domain/context.ts';
import { between, type Interval, meet, ONE, only, ZERO_OR_ONE } from '../domain/interval.ts';
import { join } from '../domain/lattice.ts';
import { plain, type Term, termOf } from '../domain/term.ts';
import { isScalar, rangeOf, startsUnassigned } from '../model/layout.ts';
import type { Copy } from '../model/supergraph.ts';
import { builtinValue } from './builtins.ts';
import { branch, isCondition } from './conditions.ts';
import type { Evaluation, TransferObservers } from './evaluation.ts';
import { checkIndex, checkNotNil, checkOffset } from './guards.ts';
import { binaryValue, constantValue, conversionValue, unaryValue } from './operators.ts';

export class Evaluator implements Evaluation {
  constructor(
    readonly copy: Copy,
    public context: Context,
    readonly observers: TransferObservers,
  ) {}

  value(expression: Expression): Term {
    if (isPlace(expression)) return this.load(expression);
    const term = this.compute(expression);
    const isComputed = ['binary', 'unary', 'conversion', 'builtin'].includes(expression.kind);
    const cell = isComputed && expression.type.kind !== 'boolean' ? this.copy.derived.cellOf(expression) : undefined;
    return cell ? { ...term, interval: meet(term.interval, intervalOf(this.context, cell)), cell } : term;
  }

  peek(expression: Expression): Term {
    return new Evaluator(this.copy, this.context, {}).value(expression);
  }

  branch(condition: Expression): [Context, Context] {
    return branch(this, condition);
  }

  reach(place: Expression): Term | undefined {
    if (!isPlace(place)) return void this.value(place);
    switch (place.kind) {
      case 'variable':
        return undefined;
      case 'field':
      case 'reinterpret':
        this.reach(place.base);
        return undefined;
      case 'element':
        return checkIndex(this, place);
      case 'dereference':
        // A part of an array, as in `a[2..4]`, is made of a pointer that the user never wrote.
        if (place.type.kind === 'openArray') this.value(place.pointer);
        else checkNotNil(this, place, place.pointer);
        return undefined;
      case 'buffer':
        return this.reach(place.file);
    }
  }

  private load(place: Place): Term {
    this.reach(place);
    this.observeRead(place);
    if (place.kind === 'reinterpret') return plain(this.reinterpreted(place.base, place.type));
    const cell = this.copy.derived.cellOf(place);
    if (cell) return termOf(cell, intervalOf(this.context, cell));
    const { kind, cells } = this.copy.activation.locate(place);
    return plain(kind === 'element' && isScalar(place.type) ? intervalOf(this.context, cells[0]) : rangeOf(place.type));
  }

  private reinterpreted(base: Expression, type: Type): Interval {
    const cell = isOrdinal(base.type) && base.type.size === type.size ? this.copy.derived.cellOf(base) : undefined;
    return cell && isOrdinal(type) ? wrap(intervalOf(this.context, cell), type) : rangeOf(type);
  }

  private observeRead(place: Place): void {
    const { observe } = this.observers;
    const variable = observe && variableOf(place);
    if (!variable || !startsUnassigned(variable) || !canBeUnassigned(place.type)) return;
    const { kind, cells } = this.copy.activation.locate(place);
    const flag = kind === 'overlay' ? undefined : cells[0]?.assigned;
    const value = flag ? intervalOf(this.context, flag) : ZERO_OR_ONE;
    const outcome = { passes: value.high === 1, failsLow: value.low === 0, failsHigh: false, value };
    observe({ kind: 'unassigned', expression: place, subject: place, faults: false }, this.context, outcome);
  }

  private compute(expression: Exclude<Expression, Place>): Term {
    if (isCondition(expression)) return this.truthOf(expression);
    switch (expression.kind) {
      case 'constant':
        return plain(constantValue(expression));
      case 'unary':
        return unaryValue(this, expression);
      case 'binary':
        return binaryValue(this, expression);
      case 'conversion':
        return conversionValue(this, expression);
      case 'builtin':
        return expression.builtin.traits.checksIndex ? checkOffset(this, expression) : builtinValue(this, expression);
      case 'length':
        return this.lengthOf(expression.operand);
      case 'routine':
        return plain(ONE);
      case 'address':
        this.reach(expression.place);
        return plain(variableOf(expression.place)?.byReference === false ? ONE : ZERO_OR_ONE);
      case 'shortCircuit':
      case 'set':
      case 'array':
      case 'record':
      case 'call':
      case 'quantifier':
      case 'old':
        for (const operand of operandsOf(expression)) this.value(operand);
        return plain(expression.kind === 'array' ? only(expression.elements.length) : rangeOf(expression.type));
    }
  }

  lengthOf(row: Expression): Term {
    const term = this.value(row);
    const { type } = row;
    return type.kind === 'array' ? plain(only(Number(type.index.high) - Number(type.index.low) + 1)) : term;
  }

  private truthOf(condition: Expression): Term {
    const [whenTrue, whenFalse] = this.branch(condition);
    this.context = join(whenTrue, whenFalse);
    return plain(between(whenFalse.reachable ? 0 : 1, whenTrue.reachable ? 1 : 0));
  }
}

/** Long strings, dynamic arrays and counted interfaces start empty, and a file is bound and not assigned. */
function canBeUnassigned(type: Type): boolean {
  if (type.kind === 'class' && type.isCounted) return false;
  return isScalar(type) && !['longString', 'dynamicArray', 'file'].includes(type.kind);
}

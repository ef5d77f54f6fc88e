/**
 * Sato's `eval`: the value of an expression as far as a state decides it, by the interpreter's own operations.
 *
 * A value is known only if computing it neither faults nor earns a notice, so the expression can give way to its value.
 */

import { hasSideEffects } from '../../../language/flow/effects.ts';
import { operationMayFault } from '../../../language/flow/faults.ts';
import type { Machine } from '../../../language/library/machine.ts';
import { conversion } from '../../../language/operators/conversions.ts';
import type { Notify } from '../../../language/operators/integer.ts';
import { binaryOperation, unaryOperation } from '../../../language/operators/operators.ts';
import type * as checked from '../../../language/semantics/expression.ts';
import { type Expression, isPlace, operandsOf } from '../../../language/semantics/expression.ts';
import { isOrdinal, isString, type RecordType, type Type } from '../../../language/types/types.ts';
import { Fault } from '../../../language/values/fault.ts';
import { Extended } from '../../../language/values/real/extended.ts';
import { setOfRange } from '../../../language/values/sets.ts';
import type { Integer, Value } from '../../../language/values/value.ts';
import { lookUp, type Path, stepsTo, update } from '../../persistent-map.ts';
import { type AbstractValue, join, scalarOf, seenAs, ZEROES } from './abstract-value.ts';
import type { Slots } from './slots.ts';

/** What holds for every evaluation of an expression. */
export interface Observation {
  value?: Value;
  /** It, or a part of it, can fault or have an effect. */
  risky: boolean;
  /** Its own operation was seen to fault or to earn a notice. With constant operands, fpc might refuse it. */
  troubled: boolean;
}

/** A place in a state. One that is not `exact` is somewhere below `path`. */
export interface Address {
  readonly path: Path;
  readonly exact: boolean;
}

const LONGEST_STRING = 255;
const LARGEST_REPETITION = 10_000;
const DIVISIONS = new Set(['/', 'div', 'mod', 'isoMod']);

export class Evaluator {
  state: AbstractValue;
  /** Counts the operations met so far that can fault or have an effect. */
  risks = 0;

  constructor(
    private readonly slots: Slots,
    protected readonly observations: Map<Expression, Observation>,
  ) {}

  evaluate(expression: Expression): AbstractValue {
    if (expression.kind === 'constant') return seenAs(expression.type, expression.value);
    const seen = this.observations.get(expression);
    const observation = seen ?? this.observationOf(expression);
    const before = this.risks;
    const known = seenAs(expression.type, this.compute(expression));
    observation.value = scalarOf(seen ? join(seen.value, scalarOf(known)) : known);
    observation.risky ||= this.risks !== before;
    return known;
  }

  scalar(expression: Expression): Value | undefined {
    return scalarOf(this.evaluate(expression));
  }

  /** Evaluates what leads to a place. Undefined for a place that no state holds. */
  locate(place: Expression): Address | undefined {
    if (!isPlace(place)) return void this.evaluate(place);
    switch (place.kind) {
      case 'variable': {
        const bound = this.slots.placeBoundTo(place.variable);
        if (bound) return this.locate(bound);
        const path = this.slots.pathOf(place.variable);
        return path && { path, exact: true };
      }
      case 'element':
        return this.locateElement(place);
      case 'field': {
        const base = this.locate(place.base);
        if (!base?.exact) return base;
        const { fields } = place.base.type as RecordType;
        const path = [...base.path, ...stepsTo(fields.indexOf(place.field), fields.length)];
        return { path, exact: !place.field.variant };
      }
      case 'reinterpret': {
        const base = this.locate(place.base);
        return base && { path: base.path, exact: false };
      }
      case 'dereference': {
        const path = this.slots.blocks.locate(this.state, this.evaluate(place.pointer), place);
        if (!path) this.risks++;
        return path && { path, exact: true };
      }
      case 'buffer':
        return this.unknown(place);
    }
  }

  private observationOf(expression: Expression): Observation {
    const observation = this.observations.get(expression) ?? { risky: false, troubled: false };
    this.observations.set(expression, observation);
    return observation;
  }

  private compute(it: Expression): AbstractValue {
    if (it.kind === 'element' && isString(it.base.type)) return this.character(it);
    if (isPlace(it)) {
      const address = this.locate(it);
      return address?.exact ? lookUp(this.state, address.path) : undefined;
    }
    switch (it.kind) {
      case 'unary':
        return this.apply(it, [this.scalar(it.operand)], (notify, values) => unaryOperation(it, notify)(values[0]));
      case 'conversion':
        if (it.type.kind === 'class' && it.operand.type.kind === 'class') return this.evaluate(it.operand);
        return this.apply(it, [this.scalar(it.operand)], (notify, values) => conversion(it, notify)?.(values[0]));
      case 'binary':
        return this.binary(it);
      case 'shortCircuit':
        return this.shortCircuit(it);
      case 'length':
        return (this.scalar(it.operand) as string | undefined)?.length;
      case 'set':
        return this.set(it);
      case 'array':
      case 'record':
        return this.aggregate(it);
      case 'builtin':
        return this.builtin(it);
      case 'address':
        this.locate(it.place);
        return undefined;
      case 'constant':
      case 'routine':
      case 'call':
      case 'quantifier':
      case 'old':
        return this.unknown(it);
    }
  }

  private unknown(it: Expression): undefined {
    for (const operand of operandsOf(it)) this.evaluate(operand);
    if (it.kind === 'call' || operationMayFault(it)) this.risks++;
    return undefined;
  }

  private apply(
    it: Expression,
    operands: readonly (Value | undefined)[],
    operate: (notify: Notify, values: readonly Value[]) => Value | undefined,
    mayFault: boolean = operationMayFault(it),
  ): Value | undefined {
    if (operands.includes(undefined)) {
      if (mayFault) this.risks++;
      return undefined;
    }
    try {
      let isNoticed = false;
      const value = operate(() => (isNoticed = true), operands as readonly Value[]);
      if (isNoticed) return this.trouble(it, false);
      return typeof value === 'string' && value.length > LONGEST_STRING ? undefined : value;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return this.trouble(it, true);
    }
  }

  private trouble(it: Expression, faults: boolean): undefined {
    this.observationOf(it).troubled = true;
    if (faults) this.risks++;
    return undefined;
  }

  private binary(it: checked.Binary): Value | undefined {
    const before = this.risks;
    const operands = [this.scalar(it.left), this.scalar(it.right)];
    const right = operands[1];
    const isInteger = it.type.kind === 'integer';
    if (isInteger && it.operator === '*' && operands.includes(0) && this.risks === before) return 0;
    const divides = DIVISIONS.has(it.operator) && right !== undefined;
    if (divides && (right instanceof Extended ? right.isZero() : right === 0)) return this.trouble(it, true);
    if (it.operator === 'isoMod' && (right as Integer) < 0) return this.trouble(it, true);
    const mayFault = !(divides && isInteger && (right as Integer) > 0) && operationMayFault(it);
    return this.apply(it, operands, (notify, values) => binaryOperation(it, notify)(values[0], values[1]), mayFault);
  }

  private shortCircuit({ operator, left, right }: checked.ShortCircuit): Value | undefined {
    const decisive = operator === 'and' ? 0 : 1;
    const before = this.risks;
    const first = this.scalar(left);
    if (first === decisive) return decisive;
    const isSkippable = this.risks === before;
    const second = this.scalar(right);
    return first !== undefined || (isSkippable && second === decisive) ? second : undefined;
  }

  private set({ members }: checked.SetConstructor): Value | undefined {
    const bounds = members.map(({ low, high = low }) => [this.scalar(low), this.scalar(high)] as Integer[]);
    if (!bounds.flat().every((bound) => bound >= 0 && bound <= 255)) return undefined;
    return bounds.reduce((set, [low, high]) => set | setOfRange(low, high), 0n);
  }

  private aggregate(it: checked.ArrayConstructor | checked.RecordConstructor): AbstractValue {
    const { type } = it;
    let whole: AbstractValue = ZEROES;
    operandsOf(it).forEach((operand, position) => {
      const part = this.evaluate(operand);
      if (it.kind === 'record' && type.kind === 'record') {
        whole = update(whole, stepsTo(type.fields.indexOf(it.fields[position].field), type.fields.length), part);
      } else if (type.kind === 'array') whole = update(whole, stepsTo(position, countOf(type.index)), part);
    });
    return whole;
  }

  private builtin(it: checked.BuiltinCall): Value | undefined {
    const values = it.args.map((argument, index) => {
      if (it.passing[index] === 'value')
        return isScalar(argument.type) ? this.scalar(argument) : void this.evaluate(argument);
      return void this.locate(argument);
    });
    if (hasSideEffects(it)) return void this.risks++;
    const operands = isComputable(it, values) ? values : [undefined];
    // A built-in of scalars with no effects never uses the machine.
    return this.apply(it, operands, (_, args) => it.builtin.implement(it.shape)({} as Machine, args));
  }

  private character(it: checked.Element): Value | undefined {
    const text = this.scalar(it.base) as string | undefined;
    const index = this.checkedIndex(it);
    if (text !== undefined && index !== undefined && index >= 1 && index <= text.length) {
      return text.charCodeAt(index - 1);
    }
    this.risks++;
    return undefined;
  }

  private locateElement(it: checked.Element): Address | undefined {
    const { type } = it.base;
    const base = this.locate(it.base);
    const index = this.checkedIndex(it);
    if (type.kind !== 'array' || (index === undefined && !isWithin(it.index, type.index))) this.risks++;
    if (!base || type.kind === 'dynamicArray') return undefined;
    if (!base.exact || type.kind !== 'array' || index === undefined) return { path: base.path, exact: false };
    return { path: [...base.path, ...stepsTo(index - Number(type.index.low), countOf(type.index))], exact: true };
  }

  /** The index, if it is known and its base's type allows it. */
  private checkedIndex(it: checked.Element): number | undefined {
    const index = this.scalar(it.index) as Integer | undefined;
    if (index === undefined) return undefined;
    const [low, high] = boundsOf(it.base.type);
    return index >= low && index <= high ? Number(index) : this.trouble(it, true);
  }
}

function countOf({ low, high }: { low: Integer; high: Integer }): number {
  return Number(high) - Number(low) + 1;
}

function boundsOf(type: Type): [Integer, Integer] {
  if (type.kind === 'array') return [type.index.low, type.index.high];
  if (type.kind === 'shortString') return [0, type.capacity];
  return [type.kind === 'longString' ? 1 : 0, 2 ** 31 - 1];
}

/** Whether all that an index's storage can hold is in bounds, as in `count[character]`. */
function isWithin({ type }: Expression, bounds: { low: Integer; high: Integer }): boolean {
  return isOrdinal(type) && type.size === 1 && !type.signed && bounds.low <= 0 && bounds.high >= 255;
}

function isScalar(type: Type): boolean {
  return isOrdinal(type) || isString(type) || type.kind === 'real';
}

function isComputable({ builtin, type }: checked.BuiltinCall, values: readonly (Value | undefined)[]): boolean {
  const { file, reads } = builtin.effects;
  if (file || reads?.length || values.length === 0 || !isScalar(type)) return false;
  if (type.kind === 'real') return builtin.traits.matchesFpcExactly === true;
  const mayBeHuge = isString(type) && !builtin.traits.printsNumber;
  return !mayBeHuge || values.every((value) => typeof value === 'string' || Number(value) <= LARGEST_REPETITION);
}

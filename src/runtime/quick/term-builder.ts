/** Finds the terms of the expressions and places that have one. */

import type { Element, Expression, Place } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { isStatic, linksBetween, OPEN_LENGTH_OFFSET } from '../layout.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { WalkerContext } from '../walker/context.ts';
import { mayBeUnassigned } from '../walker/definite-assignments.ts';
import { BOOLEAN, binaryTerm, conversionTerm, unaryTerm } from './operators.ts';
import { constantTerm, term } from './shapes.ts';
import { Op, Shape, type Term, Width, ZERO } from './term.ts';

/** How each cell is cut out of the word that it starts. */
const WORDS: Partial<Record<Cell, Partial<Term>>> = {
  [Cell.Int32]: { width: Width.Int },
  [Cell.Int16]: { width: Width.Narrow, mask: 0xffff, sign: 0x8000, bias: -0x8000 },
  [Cell.Int8]: { width: Width.Narrow, mask: 0xff, sign: 0x80, bias: -0x80 },
  [Cell.Uint16]: { width: Width.Narrow, mask: 0xffff },
  [Cell.Uint8]: { width: Width.Narrow, mask: 0xff },
  [Cell.Uint32]: { width: Width.Wide, mask: 0 },
  [Cell.Int64]: { width: Width.Wide, mask: -1 },
  [Cell.Uint64]: { width: Width.Wide, mask: -1 },
  [Cell.Double]: {},
};

export class TermBuilder {
  private readonly values = new Map<Expression, Term | undefined>();

  constructor(readonly context: WalkerContext) {}

  /** Only what has a cell has a term. */
  value(expression: Expression): Term | undefined {
    if (cellOf(expression.type) === Cell.None) return undefined;
    if (!this.values.has(expression)) this.values.set(expression, this.build(expression));
    return this.values.get(expression);
  }

  /** A character of a long string has no term as a place, since taking its address may copy the string. */
  address(place: Expression): Term | undefined {
    switch (place.kind) {
      case 'variable':
        return this.variable(place.variable);
      case 'field': {
        const base = this.address(place.base);
        return base && displaced(base, place.field.offset);
      }
      case 'reinterpret':
        return this.address(place.base);
      case 'element':
        return this.element(place);
      case 'dereference': {
        const left = this.value(place.pointer);
        return left && term({ op: Op.Pointee, left });
      }
      default:
        return undefined;
    }
  }

  private build(expression: Expression): Term | undefined {
    switch (expression.kind) {
      case 'constant':
        return typeof expression.value === 'number' ? constantTerm(expression.value) : undefined;
      case 'variable':
      case 'element':
      case 'field':
      case 'dereference':
      case 'reinterpret':
        return this.character(expression) ?? this.load(expression, cellOf(expression.type));
      case 'address':
        return this.address(expression.place);
      case 'unary': {
        const operand = this.value(expression.operand);
        return operand && unaryTerm(expression, operand);
      }
      case 'binary': {
        const [left, right] = [this.value(expression.left), this.value(expression.right)];
        return left && right && binaryTerm(expression, left, right);
      }
      case 'shortCircuit': {
        // Both operands are computed, which only a log could tell.
        const [left, right] = [this.value(expression.left), this.value(expression.right)];
        const op = expression.operator === 'and' ? Op.AndThen : Op.OrElse;
        return left && right && !this.context.logged ? term({ op, left, right, ...BOOLEAN }) : undefined;
      }
      case 'conversion': {
        const operand = this.value(expression.operand);
        return operand && conversionTerm(expression, operand);
      }
      case 'length':
        return this.length(expression.operand);
      default:
        return undefined;
    }
  }

  private load(place: Expression, cell: Cell): Term | undefined {
    const address = this.address(place);
    return address && loadFrom(address, cell, cell & Cell.SizeBits, mayBeUnassigned(this.context, place));
  }

  private character(place: Place): Term | undefined {
    if (place.kind !== 'element' || place.base.type.kind !== 'longString') return undefined;
    const [left, right] = [this.block(place.base), this.value(place.index)];
    return left && right && term({ op: Op.Character, left, right, low: 1, stride: 1, cell: Cell.Uint8 });
  }

  private block(string: Expression): Term | undefined {
    const address = this.address(string);
    return address && pointerAt(address);
  }

  private length(of: Expression): Term | undefined {
    const { kind } = of.type;
    if (kind === 'shortString') return this.load(of, Cell.Uint8);
    if (kind === 'openArray') {
      const slot = of.kind === 'variable' ? this.slot(of.variable) : undefined;
      return slot && pointerAt(displaced(slot, OPEN_LENGTH_OFFSET));
    }
    const left = kind === 'longString' ? this.block(of) : this.value(of);
    return left && term({ op: kind === 'longString' ? Op.TextLength : Op.ArrayLength, left, min: 0 });
  }

  private variable(variable: Variable): Term | undefined {
    const slot = this.slot(variable);
    return slot && variable.byReference ? term({ op: Op.Element, left: pointerAt(slot) }) : slot;
  }

  private slot(variable: Variable): Term | undefined {
    const { processor, routine } = this.context;
    if (!processor.layout.has(variable)) return undefined;
    const offset = processor.layout.offsetOf(variable);
    if (!variable.owner || isStatic(variable)) return term({ op: Op.Element, start: offset });
    const links = linksBetween(routine, variable.owner);
    if (links === undefined) return undefined;
    if (links === 0) return term({ op: Op.Element, start: offset, startMask: -1 });
    return term({ op: Op.Element, left: outerFrame(links), start: offset });
  }

  private element({ base, index, type }: Element): Term | undefined {
    const right = this.value(index);
    if (!right) return undefined;
    const subscript = { right, stride: type.size | 0 };
    if (base.type.kind === 'dynamicArray') {
      const left = this.value(base);
      return left && term({ op: Op.DynamicElement, left, ...subscript });
    }
    const array = base.type.kind === 'longString' ? undefined : this.address(base);
    if (!array) return undefined;
    if (base.type.kind !== 'array' && base.type.kind !== 'shortString') {
      const third = this.length(base);
      return third?.shape === Shape.Int
        ? term({ ...subscriptable(array), op: Op.OpenElement, third, ...subscript })
        : undefined;
    }
    const bounds = base.type.kind === 'array' ? base.type.index : { low: 0, high: base.type.capacity };
    const [low, high] = [Number(bounds.low), Number(bounds.high)];
    if (low !== (low | 0) || high !== (high | 0)) return undefined;
    const isKnown = right.op === Op.Constant && right.bias >= low && right.bias <= high;
    if (isKnown) return displaced(array, (right.bias - low) * type.size);
    return term({ ...subscriptable(array), ...subscript, low: low | 0, high: high | 0 });
  }
}

/** Whether an address is that of a slot, and needs nothing computed. */
export function isSlot({ op, left, right, cell }: Term): boolean {
  return op === Op.Element && left === ZERO && right === ZERO && cell === Cell.None;
}

/** The element that a subscript can be added to. */
function subscriptable(array: Term): Term {
  const isPlain = array.op === Op.Element && array.right === ZERO && array.cell === Cell.None;
  return isPlain ? array : term({ op: Op.Element, left: array });
}

/** A nested routine's frame starts with the address of its parent's. Following those is not the program's reading. */
export function outerFrame(links: number): Term {
  if (links === 0) return term({ op: Op.Element, startMask: -1 });
  return loadFrom(subscriptable(outerFrame(links - 1)), Cell.Int32, 0, false);
}

function displaced(place: Term, offset: number): Term {
  return term({ ...place, start: (place.start + offset) | 0 });
}

function loadFrom(address: Term, cell: Cell, size: number, checked: boolean): Term {
  const word = isSlot(address) && address.start % 4 === 0 && !checked ? WORDS[cell] : undefined;
  const variable = word && { ...word, op: Op.Variable, offset: address.start, frameMask: address.startMask };
  return term({ ...address, cell, size, checked, ...variable });
}

/** An address or a length that the runtime keeps in 8 bytes. Memory is under 2 GB, so the lower word is all of it. */
function pointerAt(address: Term): Term {
  return loadFrom(address, Cell.Int32, 8, false);
}

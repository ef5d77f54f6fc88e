/** Turns the expressions of one context of a routine into constraints on where pointers can lead. */

import type { FlowNode } from '../../../../language/flow/graph.ts';
import {
  type ArrayConstructor,
  type Conversion,
  type Expression,
  type FieldUse,
  isPlace,
  operandsOf,
  type Place,
} from '../../../../language/semantics/expression.ts';
import type { Variable } from '../../../../language/semantics/symbols.ts';
import { POINTER, UNTYPED } from '../../../../language/types/standard-types.ts';
import { type ClassType, type Field, isString, type Type } from '../../../../language/types/types.ts';
import { cellOfField, cellsOf, haveSameCells, holdsPointers, isPointerLike } from '../cells.ts';
import { addressedPlace } from '../escape.ts';
import { builtinPointers } from './builtins.ts';
import { SetVariable } from './inclusion.ts';
import { type BlockKind, type PointerFlow, type Pointers, referentOf, type Slot, slotBehind } from './pointer-flow.ts';
import { type AbstractHeap, Storage } from './storage.ts';

/** What differs between the contexts of a routine, and the expressions that the user asks about. */
export interface Environment {
  /** The place that each temporary of a `with` or a `for … in` refers to. */
  readonly bindings: ReadonlyMap<Variable, Place>;
  /** Whether a variable is a reference whose referents are followed. Its storage then holds a pointer. */
  isFollowed(variable: Variable): boolean;
  storageOf(variable: Variable): Storage;
  blockFor(type: Type, form: Storage['form'], node: FlowNode | undefined, isBlank: boolean): Storage;
  /** The classes that a class reference can be. */
  classesOf(reference: Expression): readonly ClassType[];
  /** Is told where each expression that is a pointer can lead, and whether it is followed there. */
  note(expression: Expression, pointer: SetVariable, isFollowed: boolean): void;
}

const NONE: Pointers = [];

export class Constraints implements PointerFlow {
  /** The node whose expressions are being gone through. */
  node?: FlowNode;
  private readonly values = new Map<Expression, Pointers>();
  private readonly slots = new Map<Expression, Slot>();

  constructor(
    readonly heap: AbstractHeap,
    private readonly environment: Environment,
  ) {}

  evaluate(expression: Expression, wanted: Type = expression.type): Pointers {
    let value = this.values.get(expression);
    if (!value) {
      value = isPlace(expression) ? this.read(expression) : this.compute(expression, wanted);
      this.values.set(expression, value);
      if (value[0] && isPointerLike(expression.type)) this.environment.note(expression, value[0], false);
    }
    return value;
  }

  locate(place: Expression): Slot {
    let slot = this.slots.get(place);
    if (!slot) {
      slot = isPlace(place) ? this.find(place) : this.temporaryFor(place);
      this.slots.set(place, slot);
    }
    return slot;
  }

  /** The variable itself, even if it is a reference. */
  slotOf(variable: Variable): Slot {
    const base = this.environment.storageOf(variable);
    return { base, root: base.type, offset: 0, shared: false };
  }

  load({ base, root, offset, shared }: Slot, type: Type): Pointers {
    if (!holdsPointers(type)) return NONE;
    return cellsOf(type).map(({ holdsPointer }, index) => {
      if (!holdsPointer) return undefined;
      const cell = offset + (shared ? 0 : index);
      return base instanceof Storage ? this.heap.contentsOf(base, cell) : this.heap.load(base, root, cell);
    });
  }

  store({ base, root, offset, shared }: Slot, type: Type, value: Pointers, valueType: Type): void {
    if (this.heap.isClosed) return;
    this.converted(value, valueType, type).forEach((pointer, index) => {
      if (!pointer) return;
      const cell = offset + (shared ? 0 : index);
      const to = base instanceof Storage ? this.heap.contentsOf(base, cell) : this.heap.store(base, root, cell);
      this.heap.solver.flow(pointer, to);
    });
  }

  addressOf({ base, root, offset }: Slot): SetVariable {
    return base instanceof Storage ? this.heap.pointerTo(base, offset) : this.heap.displaced(base, root, offset);
  }

  allocate(type: Type, { isOneValue, isBlank = false }: BlockKind = {}): SetVariable {
    const form = type.kind === 'class' ? 'object' : type.kind === 'dynamicArray' ? 'elements' : 'row';
    const block = this.environment.blockFor(
      referentOf(type),
      isOneValue && form === 'row' ? 'value' : form,
      this.node,
      isBlank,
    );
    return this.heap.pointerTo(block, 0);
  }

  instantiate(reference: Expression): SetVariable {
    const objects = new SetVariable();
    for (const type of this.environment.classesOf(reference)) {
      const block = this.environment.blockFor(type.instance, 'object', this.node, true);
      if (block !== this.heap.outside) block.objectClass = type;
      this.heap.solver.flow(this.heap.pointerTo(block, 0), objects);
    }
    return objects;
  }

  /** Between types whose cells differ, pointers go where the analysis cannot follow, or come from there. */
  private converted(value: Pointers, from: Type, to: Type): Pointers {
    if (haveSameCells(from, to)) return value;
    const { solver, wild } = this.heap;
    if (!this.heap.isClosed) for (const pointer of value) solver.flow(pointer, wild);
    return holdsPointers(to) ? cellsOf(to).map(({ holdsPointer }) => (holdsPointer ? wild : undefined)) : NONE;
  }

  private read(place: Place): Pointers {
    const value = this.load(this.locate(place), place.type);
    // The variants of a record share cells. Its tag says which of them holds a value, and so of what type.
    const isTagged = place.kind === 'field' && place.field.variant?.tag && isShared(place);
    const referent = referentOf(place.type);
    const canFilter = isTagged && place.type.kind === 'pointer' && referent.kind === 'record';
    return canFilter && value[0] ? [this.heap.filtered(value[0], referent)] : value;
  }

  private find(place: Place): Slot {
    switch (place.kind) {
      case 'variable':
        return this.findVariable(place.variable);
      case 'element':
        this.evaluate(place.index);
        return place.base.type.kind === 'dynamicArray' ? this.follow(place.base, place.type) : this.locate(place.base);
      case 'field':
        return slotOfField(this.locate(place.base), place.base.type, place.field);
      case 'dereference':
        return this.follow(place.pointer, place.type);
      case 'reinterpret': {
        const slot = this.locate(place.base);
        const { type } = place.base;
        const isAlike = haveSameCells(type, place.type) && place.type.size <= type.size;
        return isAlike ? slot : this.behind(this.addressOf(slot), place.type);
      }
      case 'buffer':
        this.locate(place.file);
        return { base: this.heap.outside, root: UNTYPED, offset: 0, shared: true };
    }
  }

  private findVariable(variable: Variable): Slot {
    const bound = this.environment.bindings.get(variable);
    if (bound) return this.locate(bound);
    const slot = this.slotOf(variable);
    if (!this.environment.isFollowed(variable)) return slot;
    return this.behind(this.load(slot, POINTER)[0] as SetVariable, variable.type);
  }

  private follow(expression: Expression, type: Type): Slot {
    const pointer = this.evaluate(expression)[0] ?? new SetVariable();
    this.environment.note(expression, pointer, true);
    return this.behind(pointer, type);
  }

  /** An untyped place is not accessed as such: it is cast, or handed on. */
  private behind(pointer: SetVariable, type: Type): Slot {
    if (type.kind !== 'untyped') this.heap.view(pointer, type);
    return slotBehind(pointer, type);
  }

  private temporaryFor(expression: Expression): Slot {
    const { type } = expression;
    const slot = { base: new Storage(type, 'value'), root: type, offset: 0, shared: false };
    this.fill(slot, type, this.evaluate(expression));
    return slot;
  }

  /** Gives new storage its value. Unlike `store`, it also does so for an expression that the user asks about. */
  private fill({ base, offset, shared }: Slot, type: Type, value: Pointers): void {
    if (!(base instanceof Storage) || !holdsPointers(type)) return;
    value.forEach((pointer, index) => {
      this.heap.solver.flow(pointer, this.heap.contentsOf(base, offset + (shared ? 0 : index)));
    });
  }

  private compute(it: Exclude<Expression, Place>, wanted: Type): Pointers {
    const addressed = addressedPlace(it);
    if (addressed) return [this.addressOf(this.locate(addressed))];
    switch (it.kind) {
      case 'constant':
        return isPointerLike(it.type) && it.value !== 0 ? [this.heap.pointerTo(this.heap.outside, 0)] : NONE;
      case 'conversion':
        return this.convert(it);
      case 'builtin':
        return builtinPointers(this, it, wanted);
      case 'array':
        return this.construct(it);
      case 'record': {
        const slot = { base: new Storage(it.type, 'value'), root: it.type, offset: 0, shared: false };
        for (const { field, value } of it.fields) {
          const pointers = this.converted(this.evaluate(value, field.type), value.type, field.type);
          this.fill(slotOfField(slot, it.type, field), field.type, pointers);
        }
        return this.load(slot, it.type);
      }
      case 'old':
        return this.evaluate(it.operand);
      case 'binary':
      case 'unary':
      case 'shortCircuit':
      case 'length':
      case 'set':
      case 'call':
      case 'quantifier':
      case 'routine':
      case 'address':
        return this.arithmetic(it);
    }
  }

  private arithmetic(it: Expression): Pointers {
    const operands = operandsOf(it).flatMap((operand) => this.evaluate(operand));
    if (!isPointerLike(it.type)) return NONE;
    const result = new SetVariable();
    for (const pointer of operands)
      this.heap.solver.flow(pointer && this.heap.moved(pointer, referentOf(it.type)), result);
    return [result];
  }

  private convert({ operand, type }: Conversion): Pointers {
    const from = operand.type;
    const value = this.evaluate(operand, type);
    if (isString(type)) return NONE;
    if (isPointerLike(from) && isPointerLike(type)) return value;
    if (from.kind === 'dynamicArray' && (type.kind === 'array' || type.kind === 'openArray')) {
      return this.converted(this.load(this.follow(operand, from.element), from.element), from.element, type);
    }
    if (type.kind === 'dynamicArray' && (from.kind === 'array' || from.kind === 'openArray')) {
      const block = this.allocate(type);
      this.store(slotBehind(block, type.element), type.element, value, from);
      return [block];
    }
    // A number that becomes a pointer may have been computed with.
    if (type.kind === 'pointer') return [this.heap.moved(this.heap.wild, UNTYPED)];
    return this.converted(value, from, type);
  }

  private construct({ type, elements }: ArrayConstructor): Pointers {
    const values = elements.map((it) => this.evaluate(it));
    const element = 'element' in type ? type.element : undefined;
    if (!element || element.kind === 'untyped') return NONE;
    const block = type.kind === 'dynamicArray' ? this.allocate(type) : undefined;
    const slot = { base: block ?? new Storage(type, 'value'), root: block ? element : type, offset: 0, shared: false };
    values.forEach((value, index) => {
      this.store(slot, element, value, elements[index].type);
    });
    return block ? [block] : this.load(slot, type);
  }
}

function isShared({ base, field }: FieldUse): boolean {
  return cellOfField(base.type, field).shared;
}

function slotOfField(record: Slot, type: Type, field: Field): Slot {
  if (record.shared) return record;
  const { offset, shared } = cellOfField(type, field);
  return { ...record, offset: record.offset + offset, shared };
}

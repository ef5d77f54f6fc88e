/** How pointers flow through a call of a built-in, as far as its effects, its traits and its types tell. */

import { writesArgument } from '../../../../language/flow/effects.ts';
import type { BuiltinCall, Expression } from '../../../../language/semantics/expression.ts';
import { conformsTo, isMetaclass, type Type } from '../../../../language/types/types.ts';
import { cellsOf, haveSameCells, holdsPointers, isPointerLike } from '../cells.ts';
import { SetVariable } from './inclusion.ts';
import { type PointerFlow, type Pointers, referentOf, slotBehind } from './pointer-flow.ts';

interface Operand {
  readonly type: Type;
  readonly value: Pointers;
}

export function builtinPointers(flow: PointerFlow, call: BuiltinCall, wanted: Type): Pointers {
  const { args, builtin } = call;
  const { block, update } = builtin.traits;
  const operands = args.map((it) => ({ type: it.type, value: flow.evaluate(it) }));
  if (builtin.effects.heap === 'allocate' && args.length > 0 && isMetaclass(args[0].type))
    return [flow.instantiate(args[0])];
  if (block) {
    if (block.source === 'copy') moveBytes(flow, args[0], args[block.target], args[block.count]);
    else if (block.source === 'file') expose(flow, args[block.target]);
    return [];
  }
  if (builtin.effects.file) {
    const { solver, wild } = flow.heap;
    for (const { value } of operands) for (const pointer of value) solver.flow(pointer, wild);
    if (builtin.effects.rawMemory) args.slice(1, 2).forEach((it) => void expose(flow, it));
  }
  const outputs = args.filter((it, index) => writesArgument(call, index) && holdsPointers(it.type));
  const made = outputs.map((output) => {
    const others = operands.filter((_, index) => args[index] !== output);
    const declared = output.kind === 'reinterpret' && isPointerLike(output.base.type) ? output.base.type : output.type;
    const value = produce(flow, call, declared, others);
    if (update === 'resize') makeRows(flow, value[0], output.type, args.length - 2);
    flow.store(flow.locate(output), output.type, value, output.type);
    return flow.evaluate(output);
  });
  if (!holdsPointers(call.type)) return [];
  const isUntyped = call.type.kind === 'pointer' && call.type.target.kind === 'untyped' && wanted.kind === 'pointer';
  // `reallocmem` gives back the pointer that it has written.
  return made.length > 0 && isUntyped ? made[0] : produce(flow, call, isUntyped ? wanted : call.type, operands);
}

/** The pointers in a value that the built-in makes from its operands. */
function produce(flow: PointerFlow, call: BuiltinCall, type: Type, operands: readonly Operand[]): Pointers {
  const { builtin } = call;
  const { solver, wild } = flow.heap;
  if (builtin.effects.file) return cellsOf(type).map(({ holdsPointer }) => (holdsPointer ? wild : undefined));
  const sources = operands.filter((it) => holdsPointers(it.type));
  if (type.kind === 'dynamicArray' || (isPointerLike(type) && builtin.effects.heap === 'allocate')) {
    // `new` knows the type of its block, and `getmem` only the size.
    const isOneValue = builtin.traits.result === 'notNil' && referentOf(call.type).kind !== 'untyped';
    const isBlank = builtin.traits.update === 'resize' ? call.args.length === 2 : isOneValue && call.args.length === 0;
    const pointer = flow.allocate(type, { isOneValue, isBlank });
    const content = referentOf(type);
    for (const source of sources) {
      const [from] = source.value;
      const isAlike = type.kind === 'dynamicArray' && depthOf(source.type) === depthOf(type);
      const value = isAlike && from ? flow.load(slotBehind(from, content), content) : source.value;
      if (holdsPointers(content))
        flow.store(slotBehind(pointer, content), content, value, isAlike ? content : source.type);
    }
    return [pointer];
  }
  return cellsOf(type).map(({ holdsPointer }, cell) => {
    if (!holdsPointer) return undefined;
    const pointers = new SetVariable();
    const alike = sources.filter((it) => haveSameCells(it.type, type));
    for (const { value } of alike) {
      const source = value[cell];
      solver.flow(source && type.kind === 'pointer' ? flow.heap.moved(source, type.target) : source, pointers);
    }
    if (alike.length === 0) solver.flow(wild, pointers);
    if (type.kind !== 'class') return pointers;
    // A built-in that gives an object has checked its class.
    return flow.heap.mapped(pointers, (it) =>
      it.storage.objectClass && !conformsTo(it.storage.objectClass, type) ? undefined : it,
    );
  });
}

function depthOf(type: Type): number {
  return type.kind === 'dynamicArray' ? 1 + depthOf(type.element) : 0;
}

/** `setlength(m, 3, 4)` also makes the rows. */
function makeRows(flow: PointerFlow, array: SetVariable | undefined, type: Type, dimensions: number): void {
  if (!array || dimensions <= 0 || type.kind !== 'dynamicArray' || type.element.kind !== 'dynamicArray') return;
  const row = flow.allocate(type.element, { isBlank: dimensions === 1 });
  flow.store(slotBehind(array, type.element), type.element, [row], type.element);
  makeRows(flow, row, type.element, dimensions - 1);
}

/** A copy between values of one type, or rows of them, moves each pointer to the like cell. Any other moves bytes. */
function moveBytes(flow: PointerFlow, source: Expression, target: Expression, count: Expression): void {
  const staysAmongItsKind = (place: Expression): boolean =>
    place.kind !== 'field' || (count.kind === 'constant' && Number(count.value) <= place.type.size);
  const places = [source, target];
  if (source.type.kind !== 'untyped' && haveSameCells(source.type, target.type) && places.every(staysAmongItsKind)) {
    flow.store(flow.locate(target), target.type, flow.evaluate(source), source.type);
  } else for (const place of places) expose(flow, place);
}

function expose(flow: PointerFlow, place: Expression): void {
  flow.heap.exposeAll(flow.addressOf(flow.locate(place)));
}

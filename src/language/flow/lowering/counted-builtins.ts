/** Built-ins make, copy and free memory with no regard for the counted values in it, so those are seen to beside them. */

import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import type { BuiltinCall, Expression } from '../../semantics/expression.ts';
import { classOf } from '../../semantics/objects/dispatch.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { INT64 } from '../../types/standard-types.ts';
import type { ClassType, Field } from '../../types/types.ts';
import { JumpTarget } from './builder.ts';
import { isUnshared, type Operation, type ReferenceCounter } from './counting.ts';
import { compare, constant, use } from './synthesis.ts';

/** `add` makes the built-in's own node. */
export function aroundBuiltin(
  counter: ReferenceCounter,
  call: BuiltinCall,
  result: Variable | undefined,
  add: () => void,
): void {
  const { release, managers } = counter.checked.objects;
  const afterwards = release || managers.size > 0 ? before(counter, call) : undefined;
  add();
  afterwards?.();
  if (!result) return;
  const made = use(result, call.span);
  const { type } = made;
  if (type.kind === 'dynamicArray' && counter.isCounted(type)) counter.eachElement(made, 'retain');
  else if (managers.size === 0) return;
  else if (type.kind === 'class' && call.builtin === OBJECT_PRIMITIVES.allocate) byClass(counter, made, 'initialize');
  else if (type.kind === 'pointer' && call.builtin.effects.heap) counter.apply(pointee(made), 'initialize');
}

/** Gives what is left to do after the built-in, if anything is. */
function before(counter: ReferenceCounter, { builtin, args }: BuiltinCall): (() => void) | undefined {
  const [first, second, third] = args;
  if (builtin === OBJECT_PRIMITIVES.free) byClass(counter, first, 'finalize');
  else if (builtin === PRIMITIVES.dispose && counter.isCounted(pointee(first).type)) {
    const isSet = compare(first, '<>', constant(0, first.type, first.span));
    counter.onlyIf(isSet, () => counter.apply(pointee(first), 'finalize'));
  } else if (!first || !counter.isCounted(first.type)) return undefined;
  else if (builtin === OBJECT_PRIMITIVES.initialize) counter.apply(first, 'initialize');
  else if (builtin === OBJECT_PRIMITIVES.finalize) counter.apply(first, 'finalize');
  else if (builtin === PRIMITIVES.insertElements) {
    retainIfShared(counter, second);
    counter.eachElement(counter.graph.save(first), 'retain');
  } else if (builtin === PRIMITIVES.deleteElements) {
    retainIfShared(counter, first);
    counter.eachElement(first, 'finalize', second, third);
  } else if (builtin === PRIMITIVES.setLength) {
    retainIfShared(counter, first);
    counter.eachElement(first, 'finalize', second);
    if (counter.checked.objects.managers.size === 0) return undefined;
    const length = counter.graph.save({ kind: 'length', operand: first, type: INT64, span: first.span });
    return () => counter.eachElement(first, 'initialize', length);
  }
  return undefined;
}

/** A shared array is about to be copied. */
function retainIfShared(counter: ReferenceCounter, array: Expression): void {
  const [isAlone, isShared] = [new JumpTarget(), new JumpTarget()];
  counter.graph.test(isUnshared(array), isAlone, isShared);
  counter.graph.place(isShared);
  counter.eachElement(array, 'retain');
  counter.graph.place(isAlone);
}

/** Does something to the fields that an object has by its class at run time. */
function byClass(counter: ReferenceCounter, object: Expression, operation: Operation): void {
  const { graph, checked } = counter;
  const { span } = object;
  const arms = checked.classes
    .filter(({ form, instance }) => form === 'class' && counter.isCounted(instance))
    .map((type) => ({ type, ranges: [[type.id, type.id] as const], target: new JumpTarget() }));
  if (arms.length === 0) return;
  const done = new JumpTarget();
  graph.select(classOf(object), arms, done);
  for (const { type, target } of arms) {
    graph.place(target);
    const base = { kind: 'dereference', pointer: object, type: type.instance, span } as const;
    const fields = operation === 'finalize' ? descendantsFirst(type) : type.instance.fields;
    for (const field of fields) counter.apply({ kind: 'field', base, field, type: field.type, span }, operation);
    graph.goTo(done);
  }
  graph.place(done);
}

/** A class's own fields in their order, and then its parent's. */
function descendantsFirst({ instance, parent }: ClassType): Field[] {
  const inherited = parent ? descendantsFirst(parent) : [];
  return [...instance.fields.filter((field) => !inherited.includes(field)), ...inherited];
}

function pointee(pointer: Expression): Expression {
  const { type, span } = pointer;
  return { kind: 'dereference', pointer, type: type.kind === 'pointer' ? type.target : type, span };
}

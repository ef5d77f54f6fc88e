/**
 * Calls of methods. Each becomes a call of a routine with `Self` first. Making and destroying an object go on around
 * the call, so `inherited Create` and `inherited Destroy` are calls like any other.
 *
 *   TShape.Create(2)      Create(new TShape, 2), whose value is its first argument
 *   shape.Destroy         t := shape;  t.BeforeDestruction;  Destroy(t);  t.FreeInstance
 */

import type { Span } from '../../../base/source.ts';
import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import { BOOLEAN, pointerTo, UNTYPED } from '../../types/standard-types.ts';
import { type ClassType, descendsFrom, extendsObject, isMetaclass, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import type { MethodEntity, Receiver, RoutineEntity } from '../entities.ts';
import { type Call, type Expression, isSelf } from '../expression.ts';
import { converted, routineValueOf, stringConstant, use } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { zeroOf } from '../expressions/zero.ts';
import { fail, quote } from '../mistakes.ts';
import type { Effect } from '../resolved.ts';
import type { Action } from '../statement.ts';
import { classValue } from './class-values.ts';
import { classOf, fieldOfObject } from './dispatch.ts';
import { methodsNamed } from './members.ts';
import { registryOf } from './structure.ts';
import { systemRoutine } from './system.ts';

/** A method with its arguments, which already have its parameters' types. */
export interface MethodCall {
  readonly context: CheckContext;
  readonly entity: MethodEntity;
  readonly args: readonly Expression[];
  readonly span: Span;
  readonly nameSpan: Span;
}

export function callMethod(call: MethodCall): Expression | Effect {
  const { context, entity, nameSpan } = call;
  const { node, owner } = entity.method;
  const receiver = effectiveReceiver(context, entity, nameSpan);
  if (node.routineKind === 'constructor') return construct(call, receiver);
  const self = selfOf(context, entity, receiver, nameSpan);
  const isDestroyed = node.routineKind === 'destructor' && owner.kind === 'class' && !receiver.isInherited;
  return self && isDestroyed ? destroy(call, self) : plainCall(call, self, receiver.isInherited);
}

/** Inside a method, `TAncestor.Name` means `Self` as that ancestor has it. */
function effectiveReceiver({ placement }: CheckContext, { method, receiver }: MethodEntity, span: Span): Receiver {
  const named = receiver ?? { type: method.owner };
  const [self] = placement.method?.method.self ? placement.method.routine.parameters : [];
  if (named.value || !self || !method.self || isMetaclass(method.self.type)) return named;
  const { type } = named;
  const isAncestor =
    self.type.kind === 'class' && type.kind === 'class'
      ? method.node.routineKind !== 'constructor' && descendsFrom(self.type, type)
      : extendsObject(self.type, type);
  return isAncestor ? { value: use(self, span), type, isSelf: true, isInherited: true } : named;
}

/** The first argument of a method, if it has one. */
export function selfOf(
  context: CheckContext,
  { method }: MethodEntity,
  { value, type }: Receiver,
  span: Span,
): Expression | undefined {
  if (!method.self) return undefined;
  if (isMetaclass(method.self.type))
    return value ? classOf(value) : classValue(context, namedClass(context, type), span);
  if (value && !isMetaclass(value.type)) return value;
  const name = method.node.name.name;
  fail(
    span,
    `'${name}' is a method of each ${describeType(method.owner)}, so it needs one: the type alone cannot call it`,
  );
}

function namedClass(context: CheckContext, type: Type): ClassType {
  if (isMetaclass(type) && type.metaclass.root) return type.metaclass.root;
  return (registryOf(context).structureOf(type)?.extended ?? type) as ClassType;
}

function plainCall({ context, entity, args, span, nameSpan }: MethodCall, self?: Expression, isStatic?: boolean): Call {
  const { slot } = entity.method;
  const common = {
    kind: 'call',
    args: self ? [self, ...args] : args,
    type: entity.heading.result ?? UNTYPED,
    span,
  } as const;
  if (slot && !isStatic) {
    if (context.compilation.sealed && !context.compilation.variables.includes(slot.table)) {
      fail(nameSpan, `the program never uses '${slot.name}'`);
    }
    return { ...common, callee: use(slot.table, nameSpan), signature: slot.signature, dispatch: slot };
  }
  if (entity.kind === 'abstract') fail(nameSpan, `${entity.name} is abstract, so there is nothing to call`);
  return { ...common, callee: routineValueOf(entity.routine, nameSpan), signature: entity.routine.signature };
}

/** The method of `TObject` that has this key, as a class has it. It is absent if nothing in the program names it. */
function rootMethod(context: CheckContext, type: Type, key: string): MethodEntity | undefined {
  const structure = registryOf(context).structureOf(type);
  const slot = methodsNamed(structure, key).at(-1)?.method.slot;
  return slot && structure?.virtuals.get(slot);
}

function isOverridden(entity: MethodEntity | undefined): entity is MethodEntity {
  return entity?.method.owner.kind === 'class' && entity.method.owner.parent !== undefined;
}

function construct(call: MethodCall, receiver: Receiver): Expression | Effect {
  const { context, entity, span, nameSpan } = call;
  const { value } = receiver;
  const built = entity.method.self?.type;
  if (built?.kind !== 'class') return constructValue(call, receiver);
  if (!value || isMetaclass(value.type)) return constructInstance(call, receiver);
  const isOwn = receiver.isSelf || isSelf(value);
  const advice = `${quote(value.span).slice(1, -1)} := ${describeType(value.type)}.${entity.method.node.name.name}`;
  const self = isOwn
    ? value
    : builtinCall(context, OBJECT_PRIMITIVES.existing, [value, stringConstant(advice, nameSpan)], span, value.type);
  return { ...plainCall(call, self, receiver.isInherited), type: value.type, constructs: 'existing' };
}

function constructInstance(call: MethodCall, receiver: Receiver): Expression {
  const { context, entity, span, nameSpan } = call;
  const reference = receiver.value ?? classValue(context, namedClass(context, receiver.type), nameSpan);
  const type = (isMetaclass(reference.type) && reference.type.metaclass.root) || entity.method.owner;
  const isExact = reference.kind === 'constant';
  const hook = (key: string): MethodEntity | undefined => {
    const found = rootMethod(context, type, key);
    return isExact && !isOverridden(found) ? undefined : found;
  };
  const allocator = hook('newinstance');
  const fresh = allocator
    ? converted(plainCall({ ...call, entity: allocator, args: [] }, reference, isExact), type, 'none')
    : builtinCall(context, OBJECT_PRIMITIVES.allocate, [reference], span, type);
  const isEmpty = entity.method.owner.kind === 'class' && !entity.method.owner.parent;
  const isStatic = (isExact || receiver.isInherited) && entity.kind === 'routine';
  const made: Expression = isEmpty ? fresh : { ...plainCall(call, fresh, isStatic), type, constructs: 'new' };
  const finisher = hook('afterconstruction') && systemRoutine(context, '__constructed');
  return finisher ? { ...routineCall(finisher, [made], span), type } : made;
}

function routineCall({ routine }: RoutineEntity, args: readonly Expression[], span: Span): Call {
  const { signature } = routine;
  return {
    kind: 'call',
    callee: routineValueOf(routine, span),
    signature,
    args,
    type: signature.result ?? UNTYPED,
    span,
  };
}

/** A record's constructor gives a new value. That of an `object` sets up the variable that it is called on. */
function constructValue(call: MethodCall, { value, isSelf: isOwn }: Receiver): Expression | Effect {
  const { context, entity, span, nameSpan } = call;
  const type = value?.type ?? entity.method.self?.type ?? UNTYPED;
  if (!value) return { ...plainCall(call, zeroOf(type, nameSpan)), type, constructs: 'existing' };
  const called = plainCall(call, value, true);
  if (type.kind !== 'record' || !type.descriptor) return { ...called, type, constructs: 'existing' };
  if (isOwn) return { ...called, type: BOOLEAN, constructs: 'existing' };
  const actions: Action[] = [{ kind: 'perform', call: called }];
  if (type.classField) {
    const target = fieldOfObject(value, type.classField, span);
    actions.unshift({ kind: 'assign', target, value: classValue(context, type.descriptor, nameSpan) });
  }
  return { kind: 'simple', actions };
}

/** `new(PShape, Init(2))`: a pointer to a new `object`. */
export function constructOnHeap(call: MethodCall, type: Type, descriptor: ClassType): Expression {
  const { context, span, nameSpan } = call;
  const { instance } = descriptor;
  const reference = classValue(context, descriptor, nameSpan);
  const pointer = builtinCall(context, OBJECT_PRIMITIVES.allocate, [reference], span, pointerTo(instance));
  const self: Expression = { kind: 'dereference', pointer, type: instance, span: nameSpan };
  return { ...plainCall(call, self, true), type, constructs: 'existing' };
}

function destroy(call: MethodCall, object: Expression): Effect {
  const { context } = call;
  const kept = use(context.temporary('destroyed', object.type), object.span);
  const hook = (key: string): Action[] => {
    const entity = rootMethod(context, object.type, key);
    return entity ? [{ kind: 'perform', call: plainCall({ ...call, entity, args: [] }, kept) }] : [];
  };
  const actions: Action[] = [
    { kind: 'assign', target: kept, value: object },
    ...hook('beforedestruction'),
    { kind: 'perform', call: plainCall(call, kept) },
    ...hook('freeinstance'),
  ];
  return { kind: 'simple', actions };
}

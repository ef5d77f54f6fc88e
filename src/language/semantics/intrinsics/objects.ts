/** Intrinsics on objects: what `TObject` tells of a class, `new` and `dispose` with a method, and the library's own. */

import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN, INT64, LONG_STRING, POINTER, SHORT_STRING } from '../../types/standard-types.ts';
import type { ClassType, RecordType, Type } from '../../types/types.ts';
import { isMethod, type Receiver } from '../entities.ts';
import type { Expression, Place } from '../expression.ts';
import { argumentValues, bind } from '../expressions/arguments.ts';
import { converted, use } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { bestOverload } from '../expressions/overloads.ts';
import { fail, quote } from '../mistakes.ts';
import { classConstant, classValue } from '../objects/class-values.ts';
import { classOf, instanceOf } from '../objects/dispatch.ts';
import { membersNamed } from '../objects/members.ts';
import { callMethod, constructOnHeap, type MethodCall } from '../objects/method-calls.ts';
import { registryOf } from '../objects/structure.ts';
import { rootClass } from '../objects/system.ts';
import type { Effect } from '../resolved.ts';
import {
  argumentsOf,
  assignment,
  type Intrinsic,
  type IntrinsicCall,
  onlyArgument,
  perform,
  simple,
  wrongArgument,
} from './intrinsic.ts';

/** `ClassName` and its kin, for one receiver. */
export function memberIntrinsic(key: string, receiver: Receiver): Intrinsic {
  return (call) => {
    const { context, span } = call;
    const registry = registryOf(context);
    const named = registry.structureOf(receiver.type)?.extended ?? receiver.type;
    const own = receiver.value ? classOf(receiver.value) : classValue(context, named as ClassType, span);
    const anyClass = registry.metaclassOf(rootClass(context, span));
    if (key === 'inheritsfrom') {
      const ancestor = context.valueAs(argumentsOf(call, 1)[0], anyClass, 'the ancestor');
      return builtinCall(context, OBJECT_PRIMITIVES.inheritsFrom, [own, ancestor], span, BOOLEAN);
    }
    argumentsOf(call, 0);
    if (key === 'classtype') return converted(own, anyClass, 'none', span);
    if (key === 'classname') return builtinCall(context, OBJECT_PRIMITIVES.className, [own], span, SHORT_STRING);
    if (key === 'unitname') return builtinCall(context, OBJECT_PRIMITIVES.unitName, [own], span, LONG_STRING);
    if (key === 'classparent') return builtinCall(context, OBJECT_PRIMITIVES.classParent, [own], span, anyClass);
    return builtinCall(context, OBJECT_PRIMITIVES.instanceSize, [own], span, INT64);
  };
}

/** The `object` that a pointer type points to, if it is one. */
export function objectBehind(type: Type): ClassType | undefined {
  return type.kind === 'pointer' && type.target.kind === 'record' ? type.target.descriptor : undefined;
}

/** The `Init(2)` of `new(p, Init(2))`, or the `Done` of `dispose(p, Done)`. */
function namedMethod(
  { context, span }: IntrinsicCall,
  node: syntax.Argument,
  receiver: Receiver,
  kind: string,
): MethodCall {
  const name = node.kind === 'call' ? node.callee : node;
  const members = name.kind === 'identifier' ? membersNamed(context.scope, receiver, name.key).flat() : [];
  const methods = members.filter(isMethod).filter(({ method }) => method.node.routineKind === kind);
  if (name.kind !== 'identifier' || methods.length === 0)
    fail(name.span, `${quote(name.span)} is not a ${kind} of ${receiver.type.name}`);
  const values = argumentValues(
    context,
    methods.map(({ heading }) => heading),
    node.kind === 'call' ? node.args : [],
  );
  const entity = bestOverload(methods, values) ?? methods[0];
  context.record(name, entity);
  return { context, entity, args: bind(context, entity.heading, values, name.span, false), span, nameSpan: name.span };
}

export function newObject(call: IntrinsicCall, type: Type, descriptor: ClassType): Expression {
  const method = namedMethod(call, argumentsOf(call, 2)[1], { type: descriptor.instance }, 'constructor');
  return constructOnHeap(method, type, descriptor);
}

export function disposeObject(call: IntrinsicCall, pointer: Expression, { instance }: ClassType): Effect {
  const kept = use(call.context.temporary('disposed', pointer.type), pointer.span);
  const value: Expression = { kind: 'dereference', pointer: kept, type: instance, span: pointer.span };
  const outcome = callMethod(namedMethod(call, argumentsOf(call, 2)[1], { value, type: instance }, 'destructor'));
  const destruction = outcome.kind === 'call' ? [{ kind: 'perform', call: outcome } as const] : [];
  return simple(assignment(kept, pointer), ...destruction, perform(call, PRIMITIVES.dispose, [kept]));
}

function typeOf(call: IntrinsicCall): Expression {
  const { context, span } = call;
  const [node] = argumentsOf(call, 1);
  const named = context.resolve(node);
  if (named.kind === 'typeName' && named.type.kind === 'record' && named.type.descriptor) {
    return converted(classConstant(context, named.type.descriptor, span), POINTER, 'none');
  }
  const value = call.value(node);
  if (value.type.kind !== 'record' || !value.type.classField)
    wrongArgument(call, value, 'an object with virtual methods');
  return converted(classOf(value), POINTER, 'none', span);
}

/** The object loses its class, by which the caller can tell that the constructor has failed. */
function failConstruction(call: IntrinsicCall): Effect {
  const { context, span } = call;
  const { method, routine } = context.placement.method ?? {};
  const self = routine && method?.node.routineKind === 'constructor' && use(routine.parameters[0], span);
  if (!self || routine !== context.scope.routine || !(instanceOf(self).type as RecordType).classField) {
    fail(span, `'${call.name}' can stand only in the constructor of a class or an object`);
  }
  registryOf(context).hasFail = true;
  return { kind: 'exit', cleared: classOf(self) as Place };
}

/** Those whose names start with `__` are for `system.pas`. */
export const OBJECT_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  TypeOf: typeOf,
  Fail: failConstruction,
  __NewObject: (call) =>
    builtinCall(
      call.context,
      OBJECT_PRIMITIVES.allocate,
      [onlyArgument(call)],
      call.span,
      rootClass(call.context, call.span),
    ),
  __FreeObject: (call) => simple(perform(call, OBJECT_PRIMITIVES.free, [onlyArgument(call)])),
  __HasInterface: (call) => {
    const [object, guid] = argumentsOf(call, 2).map((node) => call.value(node));
    return builtinCall(call.context, OBJECT_PRIMITIVES.hasInterface, [object, guid], call.span, BOOLEAN, [
      'value',
      'const',
    ]);
  },
};

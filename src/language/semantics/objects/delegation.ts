/** `property Inner: IShape read FInner implements IShape`: each method of the interface is passed on to the property. */

import type { CheckContext } from '../context.ts';
import { declareParameter, newRoutine } from '../declarations/routines.ts';
import type { MethodEntity, PropertyEntity } from '../entities.ts';
import type { Call } from '../expression.ts';
import { use } from '../expressions/build.ts';
import type { Action } from '../statement.ts';
import { canOverride } from './declare-methods.ts';
import { methodsNamed } from './members.ts';
import { callMethod } from './method-calls.ts';
import { readProperty } from './properties.ts';
import { registryOf, type Structure } from './structure.ts';

/** A method that calls the property's. It has no source, so it is placed at the library's `TObject`, and is stepped over. */
export function forwardingMethod(
  outer: CheckContext,
  owner: Structure,
  property: PropertyEntity,
  { heading, method }: MethodEntity,
): MethodEntity | undefined {
  const registry = registryOf(outer);
  const candidates = methodsNamed(registry.structureOf(property.type), method.node.name.key);
  const target = candidates.find((candidate) => canOverride(candidate.heading, heading));
  const [free] = methodsNamed(owner, 'free').slice(-1);
  if (!target || !free) return undefined;
  const { node } = free.method;
  const { span } = node;
  const self = { name: 'Self', passing: 'value', type: owner.type } as const;
  const signature = { parameters: [self, ...heading.parameters], result: heading.result };
  const routine = newRoutine(outer, node, {
    name: `${owner.type.name}.${method.node.name.name}`,
    signature,
    memberOf: owner.type,
  });
  const context = outer.within(outer.scope.nested(routine));
  routine.scope = context.scope;
  routine.parameters = signature.parameters.map((parameter) =>
    declareParameter(
      context,
      { kind: 'identifier', name: parameter.name, key: parameter.name.toLowerCase(), span },
      parameter,
    ),
  );
  const [object, ...args] = routine.parameters.map((parameter) => use(parameter, span));
  const receiver = { value: object, type: owner.type };
  const value = readProperty(context, { kind: 'propertyUse', property: { ...property, receiver }, span });
  const entity = { ...target, receiver: { value, type: value.type } };
  const call = callMethod({ context, entity, args, span, nameSpan: span }) as Call;
  const { result } = heading;
  routine.result =
    result &&
    context.compilation.addVariable({
      name: 'Result',
      type: result,
      role: 'result',
      owner: routine,
      byReference: false,
    });
  const action: Action = routine.result
    ? { kind: 'assign', target: use(routine.result, span), value: call }
    : { kind: 'perform', call };
  routine.block = { kind: 'compound', statements: [], endKeyword: span, span };
  context.compilation.bodies[routine.id] = {
    kind: 'simple',
    actions: [action],
    span,
    syntax: routine.block,
    scope: context.scope,
  };
  return { kind: 'routine', routine, heading, overload: false, method: { owner: owner.type, node: method.node, self } };
}

/** Which of a class's methods stands for each method of the interfaces that it lists. */

import type * as syntax from '../../syntax/tree.ts';
import { type ClassType, conformsTo } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeSignature } from '../describe.ts';
import type { MethodEntity, PropertyEntity, Slot } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { adapter } from './adapters.ts';
import { canOverride } from './declare-methods.ts';
import { methodsNamed } from './members.ts';
import { readProperty } from './properties.ts';
import { lineageOf, registryOf, type Structure } from './structure.ts';

export function implementInterfaces(context: CheckContext, owner: Structure, node: syntax.ObjectType): void {
  for (const listed of owner.descriptor?.interfaces ?? []) {
    const structure = registryOf(context).structures.get(listed);
    const delegate = delegateOf(context, owner, node, listed);
    if (delegate && delegate.type.kind === 'class' && conformsTo(delegate.type, listed)) {
      owner.delegates.set(listed, reader(delegate));
    } else owner.delegates.delete(listed);
    for (const [slot, wanted] of structure?.virtuals ?? []) {
      const key = renamed(context, node, structure as Structure, wanted) ?? wanted.method.node.name.key;
      const own = methodsNamed(owner, key).find(({ heading }) => canOverride(heading, wanted.heading));
      const isCounting = lineageOf(structure).at(-1)?.type === wanted.method.owner && listed.isCounted;
      const found =
        delegate && !(isCounting && own) ? (forwardingMethod(context, owner, delegate, wanted) ?? own) : own;
      if (found) owner.implementations.set(slot, found);
      else reportMissing(context, owner, node, slot, wanted);
    }
  }
}

function reader(property: PropertyEntity): (context: CheckContext, object: Expression) => Expression {
  return (context, value) => {
    const receiver = { value, type: value.type };
    return readProperty(context, { kind: 'propertyUse', property: { ...property, receiver }, span: value.span });
  };
}

/** A method that passes the call on to the object in a property. */
function forwardingMethod(
  context: CheckContext,
  owner: Structure,
  property: PropertyEntity,
  { heading, method }: MethodEntity,
): MethodEntity | undefined {
  const candidates = methodsNamed(registryOf(context).structureOf(property.type), method.node.name.key);
  const target = candidates.find((candidate) => canOverride(candidate.heading, heading));
  if (!target) return undefined;
  const routine = adapter(context, target, owner.type, reader(property));
  return { kind: 'routine', routine, heading, overload: false, method: { owner: owner.type, node: method.node } };
}

/** The property that `implements` an interface. */
function delegateOf(
  context: CheckContext,
  owner: Structure,
  { members }: syntax.ObjectType,
  listed: ClassType,
): PropertyEntity | undefined {
  const node = members.find(
    (it) => it.kind === 'property' && it.delegated.some((name) => context.type(name) === listed),
  );
  const [entity] = node?.kind === 'property' ? owner.table.own(node.name.key) : [];
  return entity?.kind === 'property' ? entity : undefined;
}

/** The name after the `=` of `procedure IShape.Draw = Paint`. */
function renamed(
  context: CheckContext,
  { members }: syntax.ObjectType,
  listed: Structure,
  wanted: MethodEntity,
): string | undefined {
  for (const member of members) {
    if (member.kind !== 'method-resolution' || member.method.name.key !== wanted.method.node.name.key) continue;
    const { qualifiers, span } = member.method;
    const named = context.type({
      kind: 'named-type',
      qualifiers: qualifiers.slice(0, -1),
      name: qualifiers[qualifiers.length - 1],
      span,
    });
    if (named === listed.type) return member.implementation.key;
  }
  return undefined;
}

function reportMissing(
  context: CheckContext,
  owner: Structure,
  node: syntax.ObjectType,
  slot: Slot,
  wanted: MethodEntity,
): void {
  const isCounting = /^(_addref|_release|queryinterface)$/.test(wanted.method.node.name.key);
  if (isCounting && wanted.method.node.name.key !== '_release') return;
  const advice = isCounting ? 'derive it from TInterfacedObject' : `it needs ${describeSignature(wanted.heading)}`;
  const { span } = node.ancestors[node.ancestors.length - 1];
  context.compilation.report(span, `${owner.type.name} does not implement ${slot.name}: ${advice}`);
}

/** `inherited`: a member of `Self` as its parent has it. */

import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import { type Entity, isMethod, keyOf, type Method, type MethodEntity } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { sameSignature } from '../expressions/compatibility.ts';
import { resolveAmong } from '../expressions/names.ts';
import { fail } from '../mistakes.ts';
import type { Effect, Selected } from '../resolved.ts';
import { membersNamed, searchOrder, withoutOwnHelper } from './members.ts';
import { callMethod } from './method-calls.ts';
import { lineageOf, registryOf } from './structure.ts';

function inheritedMembers(context: CheckContext, { span }: syntax.Inherited, key: string | undefined): Entity[][] {
  const { scope, placement } = context;
  const { method, routine } = placement.method ?? fail(span, "'inherited' can stand only in a method");
  const { parent, extended } = registryOf(context).structures.get(method.owner) ?? {};
  const [helped, ...ancestors] = extended ? withoutOwnHelper(scope, extended) : [];
  const order = extended
    ? [...(helped ? [helped] : []), ...lineageOf(parent), ...ancestors]
    : parent && searchOrder(scope, parent.type);
  const value = method.self && use(routine.parameters[0], span);
  const receiver = { value, type: extended ?? parent?.type ?? method.owner, isSelf: true, isInherited: !extended };
  return membersNamed(scope, receiver, key ?? method.node.name.key, { order: order ?? [], seesAll: true });
}

export function resolveInherited(context: CheckContext, node: syntax.Inherited): Selected {
  const { member, span } = node;
  if (!member) {
    const intrinsic = (): Expression | Effect => callNamesake(context, node);
    return {
      kind: 'callable',
      name: { kind: 'identifier', name: 'inherited', key: 'inherited', span },
      overloads: [],
      intrinsic,
      span,
    };
  }
  const found = inheritedMembers(context, node, keyOf(member));
  if (found.length > 0) return resolveAmong(context, member, span, found);
  const owner = describeType(context.placement.method?.method.owner ?? fail(span, "'inherited' needs a method"));
  fail(member.span, `${owner} inherits no '${member.name}'`);
}

/** The name of the nearest ancestor's method for the same message, if there is one. */
function handlerOfParent(context: CheckContext, { owner, message }: Method): string[] {
  const methods = lineageOf(registryOf(context).structures.get(owner)?.parent).flatMap(({ table }) =>
    table.entities().filter(isMethod),
  );
  return methods
    .filter(({ method }) => method.message?.value === message?.value)
    .map(({ method }) => method.node.name.key);
}

/** It does nothing if the parent has no such method, or only an abstract one. A message goes to `DefaultHandler` then. */
function callNamesake(context: CheckContext, node: syntax.Inherited): Expression | Effect {
  const { span } = node;
  const namesakes = (key?: string): MethodEntity[] => inheritedMembers(context, node, key).flat().filter(isMethod);
  const own = namesakes();
  const { heading, routine, method } = context.placement.method as NonNullable<typeof context.placement.method>;
  const candidates = method.message
    ? [...handlerOfParent(context, method), 'defaulthandler'].flatMap((key) => namesakes(key))
    : own;
  const entity = method.message
    ? candidates[0]
    : candidates.find((other) => sameSignature({ ...other.heading, result: heading.result }, heading));
  if (entity?.kind !== 'routine') return { kind: 'simple', actions: [] };
  const args = routine.parameters.slice(method.self ? 1 : 0).map((parameter) => use(parameter, span));
  const isDefault = entity.method.node.name.key === 'defaulthandler' && method.message;
  const receiver = entity.receiver && { ...entity.receiver, isInherited: entity.receiver.isInherited && !isDefault };
  return callMethod({ context, entity: { ...entity, receiver }, args, span, nameSpan: span });
}

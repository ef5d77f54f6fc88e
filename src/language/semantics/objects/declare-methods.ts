/** The heading of a method among the members of its type, and its body further on. */

import type * as syntax from '../../syntax/tree.ts';
import type { ArrayType, Signature, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { checkHeading } from '../declarations/headings.ts';
import { announced, declareOverload, defineBody, isBroken, newRoutine } from '../declarations/routines.ts';
import { describeSignature, describeType } from '../describe.ts';
import type { Draft, Heading, Method, MethodEntity, Parameter, Slot } from '../entities.ts';
import type { Constant } from '../expression.ts';
import { routineType, use } from '../expressions/build.ts';
import { isText, sameSignature } from '../expressions/compatibility.ts';
import { fail } from '../mistakes.ts';
import { suggestion } from '../unknown-names.ts';
import { methodsNamed, scopeOfMembers } from './members.ts';
import { operatorKey } from './operator-names.ts';
import { registryOf, type Structure } from './structure.ts';

function isClassRoutine({ ofClass, routineKind }: syntax.RoutineHeading): boolean {
  return ofClass === true && (routineKind === 'constructor' || routineKind === 'destructor');
}

export function keyOfMethod(node: syntax.RoutineHeading): string {
  if (node.routineKind === 'operator') return operatorKey(node.name.key);
  return isClassRoutine(node) ? `class ${node.routineKind}` : node.name.key;
}

export function hasDirective({ directives }: syntax.RoutineHeading, ...keys: string[]): boolean {
  return directives.some(({ key }) => keys.includes(key));
}

function selfParameter(context: CheckContext, owner: Structure, node: syntax.RoutineHeading): Parameter | undefined {
  const type = owner.extended ?? owner.type;
  if (hasDirective(node, 'static')) return undefined;
  if (!node.ofClass) return { name: 'Self', passing: type.kind === 'class' ? 'value' : 'var', type };
  if (isClassRoutine(node) || node.routineKind === 'operator' || type.kind !== 'class') return undefined;
  return { name: 'Self', passing: 'value', type: registryOf(context).metaclassOf(type) };
}

/** It is not yet a name in any scope. */
export function newMethod(context: CheckContext, owner: Structure, node: syntax.RoutineHeading): MethodEntity {
  const heading = checkHeading(context, node);
  const self = selfParameter(context, owner, node);
  const signature = { parameters: self ? [self, ...heading.parameters] : heading.parameters, result: heading.result };
  const name = `${describeType(owner.type)}.${node.name.name}`;
  const isInterface = owner.descriptor?.form === 'interface';
  const overridden = findOverridden(context, owner, node, heading);
  const isVirtual = self && owner.descriptor && (isInterface || hasDirective(node, 'virtual', 'dynamic'));
  const slot = overridden?.method.slot ?? (isVirtual ? newSlot(context, name, signature, node) : undefined);
  const method: Method = {
    owner: owner.type,
    node,
    self,
    slot,
    message: node.message && messageOf(context, node.message),
  };
  const overload = hasDirective(node, 'overload') || overridden?.overload === true;
  const common = { heading, overload, method, declaration: node.name };
  const entity: MethodEntity =
    slot && (isInterface || hasDirective(node, 'abstract'))
      ? { kind: 'abstract', name, ...common }
      : { kind: 'routine', routine: newRoutine(context, node, { name, signature, memberOf: owner.type }), ...common };
  if (slot) owner.virtuals.set(slot, entity);
  return entity;
}

function messageOf(context: CheckContext, node: syntax.Expression): Constant {
  const message = context.constant(node);
  if (message.type.kind === 'integer' || isText(message.type)) return message;
  fail(node.span, 'a message is an integer or a string');
}

export function declareMethod(context: CheckContext, owner: Structure, node: syntax.RoutineHeading): void {
  const entity = newMethod(context, owner, node);
  const key = keyOfMethod(node);
  declareOverload(context, node, entity, key);
  if (entity.kind !== 'routine') return;
  const registry = registryOf(context);
  const { routine } = entity;
  const operation = /^operator (initialize|finalize|addref|copy)$/.exec(key)?.[1];
  if (operation) registry.managers.set(owner.type, { ...registry.managers.get(owner.type), [operation]: routine });
  if (isClassRoutine(node)) {
    const module = context.scope.routine;
    registry.classRoutines.push({ routine, module, isConstructor: node.routineKind === 'constructor' });
  } else if (!node.span.file.isLibrary) {
    const endsLife = operation === 'finalize' || ['_release', 'freeinstance', 'beforedestruction'].includes(key);
    registry.seesDestruction ||= endsLife || node.routineKind === 'destructor';
  }
}

/** An `object` has no `override`: a virtual method overrides its ancestor's namesake. */
function findOverridden(
  context: CheckContext,
  owner: Structure,
  node: syntax.RoutineHeading,
  heading: Heading,
): MethodEntity | undefined {
  const isExplicit = hasDirective(node, 'override') && !owner.extended;
  if (!isExplicit && !(owner.descriptor?.form === 'object' && hasDirective(node, 'virtual'))) return undefined;
  const namesakes = methodsNamed(owner.parent, node.name.key);
  const found = namesakes.find((other) => other.method.slot && canOverride(heading, other.heading));
  if (found || !isExplicit || isBroken(heading)) return found;
  const { name, span } = node.name;
  const virtual = namesakes.find(({ method }) => method.slot);
  const cause = virtual
    ? `its heading differs from that in ${describeType(virtual.method.owner)}, which is ${describeSignature(virtual.heading)}`
    : namesakes.length > 0
      ? `it is not virtual in ${describeType(namesakes[0].method.owner)}; add 'virtual;' there`
      : 'no ancestor has a virtual method of this name';
  context.compilation.report(span, `'${name}' cannot override: ${cause}`);
  return undefined;
}

/** A function that gives an object may promise a narrower class than the one that it stands in for. */
export function canOverride(heading: Signature, other: Signature): boolean {
  const bothObjects = heading.result?.kind === 'class' && other.result?.kind === 'class';
  return sameSignature(bothObjects ? { ...heading, result: other.result } : heading, other);
}

function newSlot(context: CheckContext, name: string, signature: Signature, node: syntax.RoutineHeading): Slot {
  const registry = registryOf(context);
  const element = routineType(signature, false);
  // Its size is known once all the classes are.
  const type: Draft<ArrayType> = { kind: 'array', index: registry.classField.type, element, size: 0, alignment: 8 };
  const table = context.compilation.addVariable({ name: `$${name}`, type, role: 'library', byReference: false });
  const slot = { name, table, targets: [], signature, isOfClass: node.ofClass === true };
  registry.slots.push(slot);
  return slot;
}

/** The context of a method's heading and body, where its type's members are names. */
export function contextOfMembers(context: CheckContext, owner: Structure): CheckContext {
  return context.within(scopeOfMembers(context.scope, owner, { type: owner.type }));
}

export function implementMethod(context: CheckContext, owner: Structure, node: syntax.RoutineDeclaration): void {
  const { name } = node.heading;
  const heading = checkHeading(contextOfMembers(context, owner), node.heading);
  const namesakes = owner.table.own(keyOfMethod(node.heading)).filter((entity) => entity.kind === 'routine');
  const entity = announced(context, node.heading, heading, namesakes);
  if (entity?.method) {
    defineMethod(context, owner, { ...entity, method: entity.method }, node);
    return;
  }
  const type = describeType(owner.type);
  if (namesakes.length === 0) {
    fail(name.span, `${type} declares no method '${name.name}'${suggestion(name.key, owner.table.spellings())}`);
  }
  const declared = namesakes.map((other) => describeSignature(other.heading)).join(' or ');
  if (!isBroken(heading))
    fail(name.span, `this heading matches none of '${name.name}' in ${type} that lacks a body: ${declared}`);
}

/** `within` adds a generic method's parameters to the scope of its body. */
export function defineMethod(
  outer: CheckContext,
  owner: Structure,
  entity: MethodEntity & { kind: 'routine' },
  node: syntax.RoutineDeclaration,
  within: (context: CheckContext) => CheckContext = (context) => context,
): void {
  const { routine, method } = entity;
  const { span } = node.heading.name;
  const self = method.self && selfVariable(outer, entity, method.self.type, span);
  const receiver = { value: self && use(self, span), type: owner.type, isSelf: true };
  const scope = scopeOfMembers(outer.scope.nested(routine), owner, receiver).nested();
  if (self) scope.add({ name: 'Self', key: 'self' }, { kind: 'variable', variable: self });
  defineBody(within(outer.within(scope, { method: entity })), entity, node, self);
}

function selfVariable(
  { compilation }: CheckContext,
  { routine, method }: MethodEntity & { kind: 'routine' },
  type: Type,
  span: syntax.Identifier['span'],
): ReturnType<CheckContext['temporary']> {
  const passing = method.self?.passing;
  const byReference = passing === 'var';
  return compilation.addVariable({ name: 'Self', type, role: 'parameter', owner: routine, passing, byReference, span });
}

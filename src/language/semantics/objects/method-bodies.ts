/** Finds the type that the body of a method belongs to, by the names before its own: `TOuter.TInner.Name`. */

import type * as syntax from '../../syntax/tree.ts';
import type { Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import { type Entity, keyOf } from '../entities.ts';
import { fail, unbroken } from '../mistakes.ts';
import { unknownName } from '../unknown-names.ts';
import { implementMethod } from './declare-methods.ts';
import { awaitingBody, keyOfGeneric } from './generic-routines.ts';
import { addBody } from './generics.ts';
import { registryOf, type Structure } from './structure.ts';

/** Outside Delphi mode, the body of a generic's method does not repeat the generic's parameters. */
const ARITIES = [0, 1, 2, 3, 4, 5, 6, 7, 8];

function typeOrGeneric(name: syntax.Identifier, lookUp: (key: string) => Entity | undefined): Entity | undefined {
  const keys = name.typeArguments ? [keyOf(name)] : ARITIES.map((arity) => keyOf(name, arity));
  return keys.map(lookUp).find((entity) => entity?.kind === 'type' || entity?.kind === 'generic');
}

export function declareMethodBody(context: CheckContext, node: syntax.RoutineDeclaration): void {
  const [first] = node.heading.qualifiers;
  const { scope } = context;
  const entity = typeOrGeneric(first, (key) => scope.own(key)[0]) ?? typeOrGeneric(first, (key) => scope.lookUp(key));
  if (!entity && scope.lookUp(first.key)) fail(first.span, `'${first.name}' is not a type, so it has no methods`);
  placeBody(context, entity ?? unknownName(context, first), node, 0);
}

/** `entity` is what the qualifier at `position` means. */
function placeBody(context: CheckContext, entity: Entity, node: syntax.RoutineDeclaration, position: number): void {
  context.record(node.heading.qualifiers[position], entity);
  if (entity.kind === 'generic') addBody(entity, context, node);
  else if (entity.kind === 'type') placeBodyIn(context, unbroken(entity.type), node, position);
}

export function placeBodyIn(
  context: CheckContext,
  type: Type,
  node: syntax.RoutineDeclaration,
  position: number,
): void {
  const { heading } = node;
  const owner: Structure =
    registryOf(context).structures.get(type) ??
    fail(heading.qualifiers[position].span, `${describeType(type)} declares no methods`);
  const inner = heading.qualifiers[position + 1];
  const missing = (name: syntax.Identifier): never =>
    fail(name.span, `${describeType(type)} declares no '${name.name}'`);
  if (inner)
    placeBody(context, typeOrGeneric(inner, (key) => owner.table.own(key)[0]) ?? missing(inner), node, position + 1);
  else if (!heading.typeParameters) implementMethod(context, owner, node);
  else addBody(awaitingBody(owner.table.own(keyOfGeneric(heading)), heading) ?? missing(heading.name), context, node);
}

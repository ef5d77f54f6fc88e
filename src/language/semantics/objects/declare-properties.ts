/** The declaration of a property, in a type or by itself. */

import type * as syntax from '../../syntax/tree.ts';
import { LONGINT } from '../../types/standard-types.ts';
import type { CheckContext } from '../context.ts';
import { checkHeading } from '../declarations/headings.ts';
import type { Accessor, PropertyEntity } from '../entities.ts';
import { type Constant, isPlace } from '../expression.ts';
import { constant, converted } from '../expressions/build.ts';
import { toConstant } from '../expressions/coercion.ts';
import { BROKEN, fail, quote } from '../mistakes.ts';
import { openMembers } from './members.ts';
import { lineageOf, type Structure } from './structure.ts';

export function declareProperty(
  context: CheckContext,
  node: syntax.PropertyDeclaration,
  owner?: Structure,
): PropertyEntity {
  const { name, stored, defaultValue } = node;
  const { compilation } = context;
  const repeated = node.type ? undefined : inheritedProperty(owner, name.key);
  if (!node.type && !repeated) compilation.report(name.span, `the property '${name.name}' needs a type`);
  const { parameters, result } = checkHeading(context, { parameters: node.parameters, result: node.type });
  const accessor = (designator?: syntax.Expression): Accessor | undefined =>
    designator && compilation.attempt(() => checkAccessor(context, designator, owner));
  const index = node.index && compilation.attempt(() => context.constant(node.index as syntax.Expression));
  const inheritedDefault = node.noDefault ? undefined : repeated?.defaultValue;
  const entity: PropertyEntity = {
    kind: 'property',
    name: name.name,
    type: result ?? repeated?.type ?? BROKEN,
    parameters: repeated?.parameters ?? parameters,
    index: (index?.type.kind === 'integer' ? converted(index, LONGINT, 'none') : index) ?? repeated?.index,
    getter: accessor(node.getter) ?? repeated?.getter,
    setter: accessor(node.setter) ?? repeated?.setter,
    stored: stored ? () => checkStored(context, stored, owner) : repeated?.stored,
    defaultValue: defaultValue ? () => checkDefault(context, defaultValue, entity) : inheritedDefault,
  };
  context.declare(name, entity);
  if (
    owner &&
    (node.isDefault || (repeated && lineageOf(owner).some((it) => it.defaultProperty?.name === repeated.name)))
  ) {
    owner.defaultProperty = entity;
  }
  if (owner && node.isCurrent) owner.currentProperty = entity;
  return entity;
}

function inheritedProperty(owner: Structure | undefined, key: string): PropertyEntity | undefined {
  const entities = lineageOf(owner?.parent).flatMap(({ table }) => table.own(key));
  return entities.find((entity) => entity.kind === 'property');
}

function checkDefault(context: CheckContext, node: syntax.Expression, { type }: PropertyEntity): Constant {
  return toConstant(context.valueAs(node, type, "a property's default"));
}

function checkStored(context: CheckContext, node: syntax.Expression, owner?: Structure): Accessor | Constant {
  const isMember = node.kind === 'identifier' && lineageOf(owner).some(({ table }) => table.own(node.key).length > 0);
  return isMember ? checkAccessor(context, node, owner) : context.constant(node);
}

function checkAccessor(outer: CheckContext, node: syntax.Expression, owner?: Structure): Accessor {
  const self = owner && constant(0, owner.extended ?? owner.type, node.span);
  const context = owner ? outer.within(openMembers(outer.scope, { value: self, type: owner.type })) : outer;
  const resolved = context.resolve(node);
  if (resolved.kind === 'callable' && resolved.overloads.length > 0) return { routines: resolved.overloads };
  const value = resolved.kind === 'field' ? resolved : context.value(node);
  return isPlace(value) ? { place: value, self } : fail(node.span, `${quote(node.span)} is not a field or a method`);
}

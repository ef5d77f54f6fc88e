/** Reading and writing a property: a use of its field, or a call of its method. */

import type { Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import { isMetaclass } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import type { Accessor, PropertyEntity } from '../entities.ts';
import type { Call, Expression, Place } from '../expression.ts';
import { argumentValues } from '../expressions/arguments.ts';
import { callOverload } from '../expressions/calls.ts';
import { coerce } from '../expressions/coercion.ts';
import { sameType } from '../expressions/compatibility.ts';
import { bestOverload } from '../expressions/overloads.ts';
import { BROKEN, count, fail, quote, unbroken } from '../mistakes.ts';
import type { PropertyUse, Resolved, Selected } from '../resolved.ts';
import type { Action } from '../statement.ts';
import { searchOrder } from './members.ts';

/** What `value[…]` means, if the value's type has a default property. */
export function defaultProperty(context: CheckContext, base: Resolved): PropertyUse | undefined {
  if (!('type' in base)) return undefined;
  const { type, span } = base;
  const value = base.kind === 'typeName' ? undefined : base;
  const property = searchOrder(context.scope, type).find((owner) => owner.defaultProperty)?.defaultProperty;
  return property && { kind: 'propertyUse', property: { ...property, receiver: { value, type } }, span };
}

export function withIndices(
  context: CheckContext,
  { property }: PropertyUse,
  nodes: readonly syntax.Expression[],
  span: Span,
): PropertyUse {
  return { kind: 'propertyUse', property, indices: argumentValues(context, [property], nodes), span };
}

/** No index or assignment follows, so a property is read. */
export function settled(context: CheckContext, selected: Selected): Resolved {
  return selected.kind === 'propertyUse' ? readProperty(context, selected) : selected;
}

export function readProperty(context: CheckContext, use: PropertyUse): Expression {
  const { property, span } = use;
  const { getter } = property;
  if (!getter) fail(span, `the property '${property.name}' can be written, but not read`);
  if ('place' in getter) return placeFor(getter, use);
  return callAccessor(context, getter, use, []);
}

export function writeProperty(context: CheckContext, use: PropertyUse, given: Expression): Action {
  const { property, span } = use;
  const { setter } = property;
  if (!setter) fail(span, `the property '${property.name}' can be read, but not written`);
  const value = coerce(context, given, unbroken(property.type), () => `the value of ${quote(span)}`);
  if ('place' in setter) return { kind: 'assign', target: placeFor(setter, use), value };
  return { kind: 'perform', call: callAccessor(context, setter, use, [value]) };
}

/** The accessor's place, in the object that the property is used on. */
function placeFor({ place, self }: Extract<Accessor, { place: Place }>, { property, span }: PropertyUse): Place {
  const move = (part: Expression): Expression => {
    if (part === self) return objectOf(property, span);
    if (part.kind === 'dereference') return { ...part, pointer: move(part.pointer), span };
    return 'base' in part ? { ...part, base: move(part.base), span } : { ...part, span };
  };
  return move(place) as Place;
}

function objectOf({ receiver, name }: PropertyEntity, span: Span): Expression {
  if (receiver?.value && !isMetaclass(receiver.value.type)) return receiver.value;
  const owner = receiver ? describeType(receiver.type) : 'object';
  fail(span, `'${name}' is a property of each ${owner}, so it needs one: the type alone does not have it`);
}

function callAccessor(
  context: CheckContext,
  { routines }: Exclude<Accessor, { place: Place }>,
  { property, indices = [], span }: PropertyUse,
  values: readonly Expression[],
): Call {
  const { parameters, index, name } = property;
  if (
    indices.length > parameters.length ||
    parameters.slice(indices.length).some(({ defaultValue }) => !defaultValue)
  ) {
    fail(span, `the property '${name}' takes ${count(parameters.length, 'value')} in '[' and ']'`);
  }
  const given = parameters.map(({ defaultValue }, position) => indices[position] ?? defaultValue);
  const args = [...given, ...(index ? [{ ...index, span }] : []), ...values];
  const receiver = property.receiver && { ...property.receiver, isInherited: false };
  // The property's type picks among setters of one name, and not the value's.
  const exact = routines.filter(({ heading }) =>
    sameType(heading.result ?? heading.parameters.at(-1)?.type ?? BROKEN, property.type),
  );
  const chosen = { ...(bestOverload(exact, args) ?? bestOverload(routines, args) ?? routines[0]), receiver };
  return callOverload(context, chosen, args, span, span) as Call;
}

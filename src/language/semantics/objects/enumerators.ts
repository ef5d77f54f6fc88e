/** `for … in` over anything that has a `GetEnumerator`, or an `operator enumerator`. */

import type { Span } from '../../../base/source.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import { type Entity, isMethod } from '../entities.ts';
import type { Call, Expression, Place } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { invoke } from '../expressions/calls.ts';
import { coerce } from '../expressions/coercion.ts';
import { resolveAmong } from '../expressions/names.ts';
import { asValue } from '../expressions/values.ts';
import { fail, quote } from '../mistakes.ts';
import type { Resolved } from '../resolved.ts';
import type { Action, ForIn } from '../statement.ts';
import { hasDirective } from './declare-methods.ts';
import { membersNamed, searchOrder } from './members.ts';
import { settled } from './properties.ts';

type Enumeration = Pick<ForIn, 'kind' | 'counter' | 'collection' | 'element' | 'converted' | 'enumerator'>;

function member(context: CheckContext, value: Expression, name: string, span: Span): Resolved | undefined {
  const key = name.toLowerCase();
  const found = membersNamed(context.scope, { value, type: value.type }, key, { seesAll: true });
  if (found.length === 0) return undefined;
  return settled(context, resolveAmong(context, { kind: 'identifier', name, key, span }, span, found));
}

export function overEnumerator(context: CheckContext, counter: Place, source: Expression): Enumeration | undefined {
  const { span } = source;
  const maker = member(context, source, 'GetEnumerator', span);
  const collection = context.operator('enumerator', [source], span) ?? (maker && asValue(context, maker));
  if (!collection) return undefined;
  const { type } = collection;
  const element = context.temporary('enumerator', type);
  const enumerator = use(element, span);
  const order = searchOrder(context.scope, type);
  const members: Entity[] = order.flatMap(({ table }) => table.entities());
  const methods = members.filter(isMethod).map(({ method }) => method.node);
  const needed = (name: string): Expression =>
    asValue(
      context,
      member(context, enumerator, name, span) ??
        fail(span, `${describeType(type)}, the enumerator of ${quote(span)}, has no ${name}`),
    );
  const mover = methods.find((node) => hasDirective(node, 'enumerator'))?.name.name ?? 'MoveNext';
  const moveNext = coerce(context, needed(mover), BOOLEAN, mover);
  const current = needed(order.find((owner) => owner.currentProperty)?.currentProperty?.name ?? 'Current');
  const converted = coerce(context, current, counter.type, `each element, for ${quote(counter.span)},`);
  const destructor = methods.find(({ routineKind, ofClass }) => routineKind === 'destructor' && !ofClass);
  const ender = destructor && member(context, enumerator, type.kind === 'class' ? 'Free' : destructor.name.name, span);
  const release: Action[] = ender ? [{ kind: 'perform', call: invoke(context, ender, [], span) as Call }] : [];
  return { kind: 'forIn', counter, collection, element, converted, enumerator: { moveNext, release } };
}

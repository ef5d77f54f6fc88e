/** Generic procedures, functions and methods. */

import { printSignature } from '../../syntax/print/types.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { checkHeading } from '../declarations/headings.ts';
import { defineBody, routineEntity } from '../declarations/routines.ts';
import { type Entity, type GenericEntity, keyOf } from '../entities.ts';
import { defineMethod, newMethod } from './declare-methods.ts';
import { addBody, bodiesOf, newGeneric } from './generics.ts';
import { openNames } from './members.ts';
import type { Structure } from './structure.ts';

export function keyOfGeneric({ name, typeParameters }: syntax.RoutineHeading): string {
  return keyOf(name, typeParameters?.length);
}

function declare(context: CheckContext, node: syntax.RoutineHeading, entity: GenericEntity): void {
  context.scope.add({ name: node.name.name, key: keyOfGeneric(node) }, entity);
  context.record(node.name, entity);
}

/** Which of some generics a body belongs to. Their parameters have no types yet, so they are told apart by their text. */
export function awaitingBody(entities: readonly Entity[], heading: syntax.RoutineHeading): GenericEntity | undefined {
  const waiting = entities.filter((it): it is GenericEntity => it.kind === 'generic' && bodiesOf(it).length === 0);
  const text = (node: GenericEntity['node']): string =>
    node.kind === 'heading'
      ? printSignature(node)
          .toLowerCase()
          .replace(/ = [^;)]*/g, '')
      : '';
  return waiting.find(({ node }) => text(node) === text(heading)) ?? waiting[0];
}

export function declareGenericRoutine(outer: CheckContext, node: syntax.RoutineDeclaration): void {
  const { heading, block } = node;
  let generic = block && awaitingBody(outer.scope.own(keyOfGeneric(heading)), heading);
  if (!generic) {
    generic = newGeneric(outer, heading, ({ name, context, announce, withBodies }) => {
      const entity = routineEntity(context, heading, checkHeading(context, heading), name);
      announce(entity);
      withBodies((body) => {
        const scope = openNames(body.context.scope, context.placement.typeArguments);
        defineBody(body.context.within(scope), entity, body.node);
      });
    });
    declare(outer, heading, generic);
  }
  if (block) addBody(generic, outer, node);
}

export function declareGenericMethod(outer: CheckContext, owner: Structure, heading: syntax.RoutineHeading): void {
  const generic = newGeneric(outer, heading, ({ context, announce, withBodies }) => {
    const entity = newMethod(context, owner, heading);
    announce(entity);
    const within = (inner: CheckContext): CheckContext =>
      inner.within(openNames(inner.scope, context.placement.typeArguments));
    if (entity.kind === 'routine') withBodies((body) => defineMethod(body.context, owner, entity, body.node, within));
  });
  declare(outer, heading, generic);
}

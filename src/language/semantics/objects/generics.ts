/**
 * Generics. A generic is kept as syntax, and checked anew for each list of types that it is specialised with, in the
 * scope of its declaration. So one statement of its source is a site in each specialisation.
 */

import { lineOf, type Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import { isMetaclass, isOrdinal, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import type { Entity, GenericEntity } from '../entities.ts';
import { sameType } from '../expressions/compatibility.ts';
import { fail, unbroken } from '../mistakes.ts';
import { registryOf } from './structure.ts';

/** A generic that specialises itself with ever longer types would never end. */
const MOST_SPECIALIZATIONS = 500;
const DEEPEST_NESTING = 30;

/** The body of a generic routine, or of a method of a generic type, and the place where it stands. */
export interface Body {
  readonly context: CheckContext;
  readonly node: syntax.RoutineDeclaration;
}

export interface Specialization {
  readonly name: string;
  readonly types: readonly Type[];
  /** That of the generic's declaration, where its parameters now stand for types. */
  readonly context: CheckContext;
  /** It must be called before anything is checked that may name this specialisation again. */
  announce(entity: Entity): void;
  /** Checks each of the generic's bodies, once the whole program has been read and all of them are known. */
  withBodies(check: (body: Body) => void): void;
}

const bodiesByGeneric = new WeakMap<GenericEntity['specialize'], Body[]>();

export function bodiesOf({ specialize }: GenericEntity): Body[] {
  return bodiesByGeneric.get(specialize) ?? [];
}

/** Keeps a body for later, with only the names that are declared by now. */
export function addBody(generic: GenericEntity, context: CheckContext, node: syntax.RoutineDeclaration): void {
  bodiesOf(generic).push({ context: context.within(context.scope.nested(), { isSpecialized: true }), node });
}

export function newGeneric(
  outer: CheckContext,
  node: GenericEntity['node'],
  check: (specialization: Specialization) => void,
): GenericEntity {
  const made: { readonly types: readonly Type[]; entity?: Entity }[] = [];
  const bodies: Body[] = [];
  let nesting = 0;
  const declared = outer.scope.nested();
  const specialize = (types: readonly Type[], span: Span): Entity => {
    const name = `${node.name.name}<${types.map(describeType).join(', ')}>`;
    let found = made.find((it) => it.types.every((type, position) => isSameArgument(type, types[position])));
    if (!found) {
      if (outer.compilation.sealed) fail(span, `the program never uses '${name}'`);
      if (made.length >= MOST_SPECIALIZATIONS || nesting >= DEEPEST_NESTING)
        fail(span, `'${node.name.name}' is specialised without end`);
      const entry: (typeof made)[number] = { types };
      made.push(entry);
      found = entry;
      const scope = declared.nested();
      const context = outer.within(scope, { typeArguments: scope, isSpecialized: true, pendingTargets: undefined });
      for (const [position, parameter] of (node.typeParameters ?? []).entries()) {
        scope.add(parameter, { kind: 'type', type: types[position] });
      }
      const blamed = (work: () => void): void => blamingUse(context, name, span, work);
      const announce = (entity: Entity): void => {
        entry.entity = entity;
      };
      const withBodies = (checkBody: (body: Body) => void): void => {
        registryOf(outer).deferred.push(() => {
          for (const body of bodies) blamed(() => checkBody(body));
        });
      };
      nesting++;
      blamed(() => check({ name, types, context, announce, withBodies }));
      nesting--;
    }
    return found.entity ?? fail(span, `'${name}' is defined by itself`);
  };
  bodiesByGeneric.set(specialize, bodies);
  return { kind: 'generic', name: node.name.name, node, specialize, declaration: node.name };
}

function isSameArgument(a: Type, b: Type): boolean {
  if (isMetaclass(a) && isMetaclass(b)) return a.metaclass.root === b.metaclass.root;
  return sameType(a, b) && (!isOrdinal(a) || !isOrdinal(b) || (a.low === b.low && a.high === b.high));
}

/** A mistake in a generic says which specialisation met it. One in the library's text is shown where that is asked for. */
function blamingUse({ compilation }: CheckContext, name: string, use: Span, work: () => void): void {
  const { diagnostics } = compilation;
  const before = diagnostics.length;
  compilation.attempt(work);
  for (const { span, message } of diagnostics.splice(before)) {
    const isHidden = span.file.isLibrary && !use.file.isLibrary;
    if (isHidden) compilation.report(use, `${name} cannot be made: ${message}`);
    else if (!diagnostics.some((other) => other.span.file === span.file && other.span.start === span.start)) {
      compilation.report(
        span,
        message.includes(' (in ') ? message : `${message} (in ${name}, from line ${lineOf(use)})`,
      );
    }
  }
}

/** The entities of a name, with the generics among them specialised by the name's type arguments. */
export function specialized(
  context: CheckContext,
  name: syntax.Identifier,
  entities: readonly Entity[],
): readonly Entity[] {
  const { typeArguments, span } = name;
  if (!typeArguments) return entities;
  const types = typeArguments.map((node) => unbroken(context.type(node)));
  return entities.map((entity) =>
    entity.kind === 'generic' ? { ...entity.specialize(types, span), receiver: entity.receiver } : entity,
  );
}

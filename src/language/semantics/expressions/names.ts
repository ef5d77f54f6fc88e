/** What a name stands for in an expression. */

import type { Span } from '../../../base/source.ts';
import type { Identifier } from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { type Entity, isOverload, type Overload, type VariableEntity } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { inContext } from '../intrinsics/intrinsic.ts';
import { PREDICATE_FUNCTIONS } from '../intrinsics/predicates.ts';
import { fail, unbroken } from '../mistakes.ts';
import type { Callable, Resolved } from '../resolved.ts';
import { unknownName } from '../unknown-names.ts';
import { use } from './build.ts';

export function resolveName(context: CheckContext, name: Identifier): Resolved {
  const { scope, placement } = context;
  if (name.key === 'string') {
    return { kind: 'typeName', type: context.type({ kind: 'string-type', span: name.span }), span: name.span };
  }
  const entity = scope.lookUp(name.key);
  if (entity) return resolveEntity(context, entity, name, name.span, () => scope.declarationsOf(name.key));
  const intrinsic = placement.typed && PREDICATE_FUNCTIONS.get(name.key);
  return intrinsic
    ? { kind: 'callable', name, overloads: [], intrinsic: inContext(context, intrinsic), span: name.span }
    : unknownName(context, name);
}

/** `scopes` gives all that the name stands for, innermost first. */
export function resolveEntity(
  context: CheckContext,
  entity: Entity,
  name: Identifier,
  span: Span,
  scopes: () => Iterable<readonly Entity[]>,
): Resolved {
  context.record(name, entity);
  switch (entity.kind) {
    case 'variable':
      if (entity.functionName) return { ...callable(context, name, scopes(), span), result: entity };
      return variableUse(context, entity, span);
    case 'field':
      return { kind: 'field', base: entity.record, field: entity.field, type: unbroken(entity.field.type), span };
    case 'constant':
      return { ...entity.value, type: unbroken(entity.value.type), span };
    case 'type':
      return { kind: 'typeName', type: unbroken(entity.type), span };
    case 'unit':
      return { kind: 'unitName', exports: entity.exports, span };
    case 'label':
      return fail(span, `'${name.name}' is a label, which only goto can use`);
    case 'routine':
    case 'builtin':
      return callable(context, name, scopes(), span);
  }
}

function variableUse(
  { compilation, placement }: CheckContext,
  { variable, alias }: VariableEntity,
  span: Span,
): Expression {
  unbroken(variable.type);
  if (alias) return { ...alias, span };
  if (placement.typed && variable.role === 'library' && compilation.variables[variable.id] !== variable) {
    fail(span, `the program never uses '${variable.name}'`);
  }
  return use(variable, span);
}

/** The result variable that a function's own name stands for. */
export function resultOf(context: CheckContext, { name, span }: Callable, entity: VariableEntity): Expression {
  context.record(name, entity);
  return variableUse(context, entity, span);
}

/** A routine hides those of outer scopes unless it is marked `overload`. The library's units do not hide each other. */
export function callable(
  context: CheckContext,
  name: Identifier,
  scopes: Iterable<readonly Entity[]>,
  span: Span,
): Callable {
  const overloads: Overload[] = [];
  let intrinsic: Callable['intrinsic'];
  for (const entities of scopes) {
    const [first] = entities;
    if (first.kind === 'variable' && first.functionName) continue;
    if (first.kind !== 'routine' && first.kind !== 'builtin') break;
    for (const entity of entities) {
      if (isOverload(entity)) overloads.push(entity);
      else if ('intrinsic' in entity) intrinsic ??= context.intrinsic(entity.name);
    }
    if (first.kind === 'routine' && !entities.some((entity) => entity.kind === 'routine' && entity.overload)) break;
  }
  return { kind: 'callable', name, overloads, intrinsic, span };
}

/**
 * In Free Pascal's own modes, a function's name without arguments is its result. In the others it is a recursive call,
 * if it can be one.
 */
export function meansResult(context: CheckContext, { overloads, span }: Callable): boolean {
  if (context.placement.typed || !context.hasFeature('classicprocvars', span)) return true;
  return !overloads.some(({ heading }) => heading.parameters.every(({ defaultValue }) => defaultValue));
}

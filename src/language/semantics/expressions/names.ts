/** What a name stands for in an expression. */

import type { Span } from '../../../base/source.ts';
import { isTaggedValue } from '../../library/tagged-values.ts';
import type { Argument, Identifier } from '../../syntax/tree.ts';
import { isMetaclass } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import {
  type Entity,
  type FieldEntity,
  isMethod,
  isOverload,
  keyOf,
  type Overload,
  type Receiver,
  type VariableEntity,
} from '../entities.ts';
import type { Expression } from '../expression.ts';
import { inContext } from '../intrinsics/intrinsic.ts';
import { PREDICATE_FUNCTIONS } from '../intrinsics/predicates.ts';
import { fail, unbroken } from '../mistakes.ts';
import { fieldOfObject } from '../objects/dispatch.ts';
import { specialized } from '../objects/generics.ts';
import { lack } from '../postponed.ts';
import type { Callable, Selected, UnitName } from '../resolved.ts';
import { UnitNames } from '../unit-names.ts';
import { unknownName } from '../unknown-names.ts';
import { bitField } from './bit-fields.ts';
import { use } from './build.ts';
import { taggedObject } from './tagged-values.ts';

export function resolveName(context: CheckContext, name: Identifier): Selected {
  const { scope, placement } = context;
  if (name.key === 'string' && !scope.lookUp('string')) {
    return { kind: 'typeName', type: context.type({ kind: 'string-type', span: name.span }), span: name.span };
  }
  const generics = name.typeArguments && [...scope.declarationsOf(keyOf(name))];
  if (generics)
    return generics.length > 0 ? resolveAmong(context, name, name.span, generics) : unknownName(context, name);
  const entity = scope.lookUp(name.key);
  if (entity) return resolveEntity(context, entity, name, name.span, () => scope.declarationsOf(name.key));
  const intrinsic = placement.typed && PREDICATE_FUNCTIONS.get(name.key);
  return intrinsic
    ? { kind: 'callable', name, overloads: [], intrinsic: inContext(context, intrinsic), span: name.span }
    : unknownName(context, name);
}

/** A unit may export a routine of its own name. Before a dot, that name still means the unit, as in `Grep.Grep(…)`. */
export function unitBehind({ scope }: CheckContext, node: Argument): UnitName | undefined {
  if (node.kind !== 'identifier' || node.typeArguments) return undefined;
  const [unit] = scope.module.imports.find((it) => it instanceof UnitNames)?.own(node.key) ?? [];
  if (unit?.kind !== 'unit') return undefined;
  const [exported] = unit.exports.own(node.key);
  const isHidden = exported?.kind === 'routine' && exported === scope.lookUp(node.key);
  return isHidden ? { kind: 'unitName', exports: unit.exports, span: node.span } : undefined;
}

/** `found` is all that the name stands for, innermost first, and is not empty. */
export function resolveAmong(
  context: CheckContext,
  name: Identifier,
  span: Span,
  found: readonly (readonly Entity[])[],
): Selected {
  const scopes = name.typeArguments ? [specialized(context, name, found[0])] : found;
  return resolveEntity(context, scopes[0][0], name, span, () => scopes);
}

function resolveEntity(
  context: CheckContext,
  entity: Entity,
  name: Identifier,
  span: Span,
  scopes: () => Iterable<readonly Entity[]>,
): Selected {
  context.record(name, entity);
  switch (entity.kind) {
    case 'variable':
      if (entity.functionName) return { ...callable(context, name, scopes(), span), result: entity };
      return variableUse(context, entity, span);
    case 'field':
      return fieldUse(context, entity, span);
    case 'property':
      unbroken(entity.type);
      return { kind: 'propertyUse', property: { ...entity, receiver: receiverAt(entity.receiver, span) }, span };
    case 'generic':
      return fail(span, `'${name.name}' is generic, so it needs types in '<' and '>'`);
    case 'constant':
      return { ...entity.value, type: unbroken(entity.value.type), span };
    case 'type':
      return { kind: 'typeName', type: unbroken(entity.type), span };
    case 'unit':
      return { kind: 'unitName', exports: entity.exports, span };
    case 'label':
      return fail(span, `'${name.name}' is a label, which only goto can use`);
    case 'routine':
    case 'abstract':
    case 'builtin':
      return callable(context, name, scopes(), span);
  }
}

/** An unwritten `Self` stands where its member is named. */
function receiverAt(receiver: Receiver | undefined, span: Span): Receiver | undefined {
  return receiver?.isSelf && receiver.value ? { ...receiver, value: { ...receiver.value, span } } : receiver;
}

function fieldUse(context: CheckContext, { field, receiver }: FieldEntity, span: Span): Expression {
  const object = receiverAt(receiver, span)?.value;
  unbroken(field.type);
  if (object && isTaggedValue(object.type)) return taggedObject(context, fieldOfObject(object, field, span));
  if (object && !isMetaclass(object.type)) return bitField(object, field, span) ?? fieldOfObject(object, field, span);
  fail(span, `'${field.name}' is a field of each object, so it needs one: the type alone does not have it`);
}

function variableUse(context: CheckContext, { variable, alias, lacking }: VariableEntity, span: Span): Expression {
  const { compilation, placement } = context;
  if (lacking) lack(context, span, lacking.message);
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
    if (first.kind !== 'builtin' && !isOverload(first)) break;
    for (const entity of entities) {
      if (isMethod(entity)) overloads.push({ ...entity, receiver: receiverAt(entity.receiver, span) });
      else if (isOverload(entity)) overloads.push(entity);
      else if ('intrinsic' in entity) intrinsic ??= context.intrinsic(entity.name, receiverAt(entity.receiver, span));
    }
    if (first.kind !== 'builtin' && !entities.some((entity) => 'overload' in entity && entity.overload)) break;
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

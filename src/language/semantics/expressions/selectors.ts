/** Elements, fields and what pointers point to. */

import type { Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import { CHAR, INT64 } from '../../types/standard-types.ts';
import { isString, type RecordType, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType, describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { classMember } from '../intrinsics/exceptions.ts';
import { arrayCreation } from '../intrinsics/sequences.ts';
import { fail, quote, unbroken } from '../mistakes.ts';
import type { Callable, Resolved } from '../resolved.ts';
import { suggestion } from '../unknown-names.ts';
import { constant, folded, stringConstant } from './build.ts';
import { mismatch } from './coercion.ts';
import { elementTypeOf, isList, sameFamily } from './compatibility.ts';
import { callable, resolveEntity } from './names.ts';
import { asSigned } from './narrowing.ts';
import { movePointer } from './operators.ts';

export function indexed(
  context: CheckContext,
  array: Expression,
  { indices, span }: syntax.IndexExpression,
): Expression {
  return indices.reduce((base, node, position) => {
    const end = position === indices.length - 1 || node.span.file !== span.file ? span.end : node.span.end;
    if (position > 0 && !elementTypeOf(base.type) && !isString(base.type) && base.type.kind !== 'pointer') {
      fail(node.span, `this is one index too many for ${quote(array.span)}`);
    }
    return element(implicitTarget(base, 'array'), asSigned(context.value(node)), {
      file: span.file,
      start: span.start,
      end,
    });
  }, array);
}

/** Delphi lets `p.x` and `p[i]` stand for `p^.x` and `p^[i]`. */
function implicitTarget(base: Expression, kind: 'record' | 'array'): Expression {
  return base.type.kind === 'pointer' && base.type.target.kind === kind ? dereference(base, base.span) : base;
}

function element(base: Expression, index: Expression, span: Span): Expression {
  const { type } = base;
  const elementType = isString(type) ? CHAR : type.kind === 'pointer' ? type.target : elementTypeOf(type);
  if (!elementType || isList(base)) {
    fail(base.span, `${quote(base.span)} is ${describeValue(base)}; only an array or a string can be indexed`);
  }
  const indexType = type.kind === 'array' ? type.index : INT64;
  if (!sameFamily(indexType, index.type)) mismatch(index, indexType, `an index of ${quote(base.span)}`);
  if (type.kind === 'pointer') return dereference(movePointer('+', base, index, span), span);
  const result: Expression = { kind: 'element', base, index, type: elementType, span };
  if (base.kind !== 'constant' || index.kind !== 'constant') return result;
  return folded(result, () => (base.value as string)[Number(index.value) - 1]?.charCodeAt(0));
}

export function dereference(base: Expression, span: Span): Expression {
  const { type } = base;
  if (type.kind === 'pointer') return { kind: 'dereference', pointer: base, type: unbroken(type.target), span };
  const buffer = type.kind === 'file' ? (type.text ? CHAR : type.element) : undefined;
  if (buffer) return { kind: 'buffer', file: base, type: buffer, span };
  fail(span, `${quote(base.span)} is ${describeValue(base)}; only a pointer can be followed by '^'`);
}

export function select(
  context: CheckContext,
  resolved: Exclude<Resolved, Callable>,
  { field: name, span }: syntax.FieldExpression,
): Resolved {
  if (resolved.kind === 'unitName') {
    const entities = resolved.exports.own(name.key);
    if (entities.length > 0) return resolveEntity(context, entities[0], name, span, () => [entities]);
    const hint = suggestion(name.key, resolved.exports.spellings());
    fail(name.span, `${quote(resolved.span)} declares no '${name.name}'${hint}`);
  }
  if (resolved.kind === 'typeName') return typeMember(context, resolved.type, name, span);
  const base = implicitTarget(resolved, 'record');
  if (base.type.kind === 'class') return classMember(context, base, base.type, name, span);
  if (base.type.kind === 'record') return fieldOf(context, base, base.type, name, span);
  const helper = helperNamed(context, name, span);
  if (helper) return { ...helper, receiver: base };
  fail(name.span, `${quote(base.span)} is ${describeValue(base)}, not a record, so it has no field '${name.name}'`);
}

function fieldOf(
  context: CheckContext,
  base: Expression,
  type: RecordType,
  name: syntax.Identifier,
  span: Span,
): Expression {
  const entity = context.compilation.fields.get(type)?.get(name.key);
  if (!entity) {
    const hint = suggestion(
      name.key,
      type.fields.map((field) => field.name),
    );
    fail(name.span, `${quote(base.span)} has no field '${name.name}'${hint}`);
  }
  context.record(name, entity);
  return { kind: 'field', base, field: entity.field, type: unbroken(entity.field.type), span };
}

/** The methods that `sysutils` gives to strings and numbers, as in `text.Trim` and `string.Join(…)`. */
function helperNamed(context: CheckContext, name: syntax.Identifier, span: Span): Callable | undefined {
  const helper = callable(context, name, context.scope.declarationsOf(`helper_${name.key}`), span);
  return helper.overloads.some(({ kind }) => kind === 'builtin') ? helper : undefined;
}

function typeMember(context: CheckContext, type: Type, name: syntax.Identifier, span: Span): Resolved {
  if (type.kind === 'dynamicArray' && name.key === 'create') {
    return { kind: 'callable', name, overloads: [], intrinsic: arrayCreation(context, type), span };
  }
  if (type.kind === 'integer' && (name.key === 'minvalue' || name.key === 'maxvalue')) {
    return constant(name.key === 'minvalue' ? type.low : type.high, type, span);
  }
  const helper = isString(type) ? helperNamed(context, name, span) : undefined;
  if (helper) return name.key === 'format' ? helper : { ...helper, receiver: stringConstant('', span) };
  if (type.kind === 'class') return classMember(context, undefined, type, name, span);
  const members = type.kind === 'enumeration' ? type.members : [];
  const member = members.find((candidate) => candidate.name.toLowerCase() === name.key);
  if (member) return constant(member.ordinal, type, span);
  const advice = type.kind === 'record' ? '; declare a variable of this type, and use its field' : '';
  fail(name.span, `${describeType(type)} is a type, and has no member '${name.name}'${advice}`);
}

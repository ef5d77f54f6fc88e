/** `TypeInfo` and its kin. A type's description is a static record that is made when the program first asks for it. */

import type { Span } from '../../../base/source.ts';
import { isVariant } from '../../library/variants.ts';
import { POINTER } from '../../types/standard-types.ts';
import { type EnumerationType, isMetaclass, isOrdinal, type RecordType, type Type } from '../../types/types.ts';
import type { Value } from '../../values/value.ts';
import type { Compilation } from '../compilation.ts';
import type { CheckContext } from '../context.ts';
import type { Expression } from '../expression.ts';
import { constant, use } from '../expressions/build.ts';
import { fail } from '../mistakes.ts';
import { neededType } from '../objects/system.ts';
import { BASIC_TYPES } from '../predeclared/basic-types.ts';
import type { Variable } from '../symbols.ts';
import type { Intrinsic } from './intrinsic.ts';
import { subjectOf } from './measures.ts';

const descriptions = new WeakMap<Compilation, Map<Type, Variable>>();

/** The member of `TTypeKind`. */
function kindOf(type: Type): string {
  switch (type.kind) {
    case 'integer':
      return type.size < 8 ? 'tkInteger' : type.signed ? 'tkInt64' : 'tkQWord';
    case 'boolean':
      return 'tkBool';
    case 'char':
      return type.size === 1 ? 'tkChar' : 'tkWChar';
    case 'enumeration':
      return isMetaclass(type) ? 'tkClassRef' : 'tkEnumeration';
    case 'real':
      return type.precision === 'comp' ? 'tkInt64' : 'tkFloat';
    case 'shortString':
      return 'tkSString';
    case 'longString':
      return type.wide ? 'tkUString' : 'tkAString';
    case 'set':
      return 'tkSet';
    case 'array':
    case 'openArray':
      return 'tkArray';
    case 'dynamicArray':
      return 'tkDynArray';
    case 'record':
      return isVariant(type) ? 'tkVariant' : type.method ? 'tkMethod' : type.descriptor ? 'tkObject' : 'tkRecord';
    case 'pointer':
      return 'tkPointer';
    case 'file':
      return 'tkFile';
    case 'routine':
      return 'tkProcVar';
    case 'class':
      return type.form === 'class' ? 'tkClass' : 'tkInterface';
    case 'untyped':
      return 'tkUnknown';
  }
}

function kindConstant(context: CheckContext, type: Type, span: Span): Expression {
  const kinds = neededType(context, 'TTypeKind', span) as EnumerationType;
  const kind = kindOf(type);
  return constant(
    kinds.members.findIndex(({ name }) => name === kind),
    kinds,
    span,
  );
}

/** A predeclared type has Free Pascal's capitals, and `integer` the name of the type that it stands for. */
function nameOf(type: Type): string {
  const name = type.name === 'integer' ? (type.size === 2 ? 'smallint' : 'longint') : (type.name ?? '');
  return BASIC_TYPES.flatMap(([, names]) => names.split(' ')).find((it) => it.toLowerCase() === name) ?? name;
}

function valueNames(type: Type): string[] {
  if (type.kind === 'boolean') return ['False', 'True'];
  if (type.kind !== 'enumeration') return [];
  return type.members.filter(({ ordinal }) => ordinal >= type.low && ordinal <= type.high).map(({ name }) => name);
}

/** The values go to the first fields, in order. */
function recordOf(type: RecordType, values: readonly (Value | Expression)[], span: Span): Expression {
  const fields = values.map((value, at) => {
    const field = type.fields[at];
    return { field, value: typeof value === 'object' && 'span' in value ? value : constant(value, field.type, span) };
  });
  return { kind: 'record', fields, type, span };
}

function describe(context: CheckContext, type: Type, span: Span): Variable {
  const { compilation } = context;
  if (compilation.sealed) fail(span, 'the program never asks for the TypeInfo of this type');
  const record = neededType(context, '__TypeInfo', span) as RecordType;
  const values = type.kind === 'set' ? (type.element ?? type) : type;
  const bounds = isOrdinal(values)
    ? [values.low, values.high].map((it) => Number(BigInt.asIntN(32, BigInt(it))))
    : [0, 0];
  const names = valueNames(values).map((name) => `${name},`);
  const data = recordOf(record.fields[2].type as RecordType, [...bounds, names.join(''), type.size], span);
  const initial = recordOf(record, [kindConstant(context, type, span), nameOf(type), data], span);
  const name = `TypeInfo(${nameOf(type)})`;
  return compilation.addVariable({ name, type: record, role: 'library', byReference: false, initial });
}

export const TYPE_INFORMATION_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  TypeInfo: (call) => {
    const { context, span } = call;
    const { type } = subjectOf(call);
    const known = descriptions.get(context.compilation) ?? new Map<Type, Variable>();
    descriptions.set(context.compilation, known);
    // `integer` and `longint` are one type, though messages tell them apart.
    const same = [...known.keys()].find((it) => it.name && kindOf(it) === kindOf(type) && nameOf(it) === nameOf(type));
    const variable = known.get(same ?? type) ?? describe(context, type, span);
    known.set(type, variable);
    return { kind: 'address', place: use(variable, span), type: POINTER, span };
  },
  GetTypeKind: (call) => kindConstant(call.context, subjectOf(call).type, call.span),
};

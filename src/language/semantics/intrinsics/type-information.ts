/** `TypeInfo` and its kin. A type's description is a static record that is made when the program first asks for it. */

import type { Span } from '../../../base/source.ts';
import { isVariant } from '../../library/variants.ts';
import { POINTER } from '../../types/standard-types.ts';
import { type EnumerationType, isMetaclass, isOrdinal, type RecordType, type Type } from '../../types/types.ts';
import type { Value } from '../../values/value.ts';
import type { Compilation } from '../compilation.ts';
import type { CheckContext } from '../context.ts';
import type { Expression } from '../expression.ts';
import { constant, stringConstant, use } from '../expressions/build.ts';
import { fail } from '../mistakes.ts';
import { classValue } from '../objects/class-values.ts';
import { publishedProperties, registryOf } from '../objects/structure.ts';
import { neededType } from '../objects/system.ts';
import { BASIC_TYPES } from '../predeclared/basic-types.ts';
import type { Routine, Variable } from '../symbols.ts';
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

export type FieldValues = Readonly<Record<string, Value | Expression | undefined>>;

/** The values are by their fields' names, and an enumerated one may be given by its name. Other fields are zero. */
export function recordOf(type: RecordType, values: FieldValues, span: Span): Expression {
  const fields = type.fields.flatMap((field) => {
    const given = values[field.name];
    if (given === undefined) return [];
    if (typeof given === 'object' && 'span' in given) return { field, value: { ...given, type: field.type } };
    const { members } = field.type as Partial<EnumerationType>;
    return { field, value: constant(members?.findIndex(({ name }) => name === given) ?? given, field.type, span) };
  });
  return { kind: 'record', fields, type, span };
}

const SIZE_NAMES: Readonly<Record<number, string>> = { 1: 'Byte', 2: 'Word', 4: 'Long', 8: 'QWord' };
const FLOAT_TYPES = {
  single: 'ftSingle',
  double: 'ftDouble',
  extended: 'ftExtended',
  comp: 'ftComp',
  currency: 'ftCurr',
};

function dataOf(context: CheckContext, type: Type, span: Span): FieldValues {
  const info = (other?: Type): Expression | undefined => other && typeInfoOf(context, other, span);
  if (isMetaclass(type)) return { RefType: info(type.metaclass.root) };
  if (type.kind === 'pointer') return { RefType: info(type.target) };
  if (type.kind === 'real') return { FloatType: FLOAT_TYPES[type.precision] };
  if (type.kind === 'class') {
    const PropCount = publishedProperties(registryOf(context).structures.get(type)).length;
    const ClassType = type.form === 'class' ? classValue(context, type, span) : undefined;
    return { ClassType, ParentInfo: info(type.parent), PropCount, UnitName: type.unitName };
  }
  if (type.kind === 'shortString') return { MaxLength: type.capacity };
  const values = type.kind === 'set' ? type.element : type;
  if (!values || !isOrdinal(values)) return {};
  const [MinValue, MaxValue] = [values.low, values.high].map((it) => Number(BigInt.asIntN(32, BigInt(it))));
  const isSigned = type.kind !== 'set' && values.low < 0;
  return {
    MinValue,
    MaxValue,
    OrdType: `ot${isSigned ? 'S' : 'U'}${SIZE_NAMES[type.kind === 'set' && type.size > 4 ? 1 : type.size]}`,
    NameList: valueNames(values)
      .map((name) => `${name},`)
      .join(''),
    SetSize: type.size,
    CompType: type.kind === 'set' ? info(values) : undefined,
  };
}

/** The address of a type's description. */
export function typeInfoOf(context: CheckContext, type: Type, span: Span): Expression {
  const { compilation } = context;
  const known = descriptions.get(compilation) ?? new Map<Type, Variable>();
  descriptions.set(compilation, known);
  // `integer` and `longint` are one type, though messages tell them apart.
  const isSame = (it: Type): boolean =>
    it.kind !== 'class' && !!it.name && kindOf(it) === kindOf(type) && nameOf(it) === nameOf(type);
  let variable = known.get([...known.keys()].find(isSame) ?? type);
  if (!variable) {
    if (compilation.sealed) fail(span, 'the program never asks for the TypeInfo of this type');
    const record = neededType(context, '__TypeInfo', span) as RecordType;
    const Name = nameOf(type);
    variable = compilation.addVariable({
      name: `TypeInfo(${Name})`,
      type: record,
      role: 'library',
      byReference: false,
    });
    // A description may lead back to itself.
    known.set(type, variable);
    const Data = recordOf(record.fields[2].type as RecordType, dataOf(context, type, span), span);
    Object.assign(variable, { initial: recordOf(record, { Kind: kindOf(type), Name, Data }, span) });
  }
  return { kind: 'address', place: use(variable, span), type: POINTER, span };
}

/** Without its type or its type arguments, as `{$I %CURRENTROUTINE%}` gives it. */
function plainNameOf({ kind, name }: Routine): string {
  return kind === 'program' ? '$main' : name.replace(/<[^.]*>$/, '').replace(/.*\./, '');
}

export const TYPE_INFORMATION_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  TypeInfo: (call) => typeInfoOf(call.context, subjectOf(call).type, call.span),
  GetTypeKind: (call) => kindConstant(call.context, subjectOf(call).type, call.span),
  __CurrentRoutine: ({ context, span }) => stringConstant(plainNameOf(context.scope.routine), span),
};

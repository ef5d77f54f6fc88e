/** The lists in which `ClassInfo` finds a class's description, `MethodAddress` its methods, and `typinfo` its properties. */

import type { Span } from '../../../base/source.ts';
import { BOOLEAN, LONGINT, POINTER } from '../../types/standard-types.ts';
import {
  type ClassType,
  type DynamicArrayType,
  isMetaclass,
  isOrdinal,
  isString,
  type RecordType,
  type Type,
} from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';
import type { CheckContext } from '../context.ts';
import type { PropertyEntity } from '../entities.ts';
import type { Expression, Place } from '../expression.ts';
import { constant, converted, routineValueOf, use } from '../expressions/build.ts';
import { cast } from '../expressions/casts.ts';
import { type FieldValues, recordOf, typeInfoOf } from '../intrinsics/type-information.ts';
import type { PropertyUse } from '../resolved.ts';
import type { Action } from '../statement.ts';
import { NOWHERE, synthesized } from './adapters.ts';
import { classConstant } from './class-values.ts';
import { readProperty, writeProperty } from './properties.ts';
import { publishedProperties, registryOf } from './structure.ts';
import { rootClass, systemType } from './system.ts';

/** A list is there only if the program reaches it. Describing a class may make more of them live. */
export function listPublished(context: CheckContext, span: Span): void {
  const { live, structures } = registryOf(context);
  const [classes, properties, methods] = ['__classes', '__properties', '__methods'].map((key) => {
    const [list] = context.compilation.library.unit('system')?.own(key) ?? [];
    if (list?.kind !== 'variable') return undefined;
    const type = list.variable.type as DynamicArrayType;
    const elements: Expression[] = [];
    Object.assign(list.variable, { initial: { kind: 'array', elements, type, span } });
    return { elements, entry: type.element as RecordType };
  });
  for (const { table, descriptor, publishedMethods = [] } of methods ? structures.values() : []) {
    for (const [entity] of publishedMethods.map((key) => table.own(key))) {
      if (entity?.kind !== 'routine' || !entity.method || !descriptor) continue;
      const Owner = constant(descriptor.id, registryOf(context).classField.type, span);
      const Code = converted(routineValueOf(entity.routine, span), POINTER, 'none');
      methods?.elements.push(recordOf(methods.entry, { Owner, Name: entity.method.node.name.name, Code }, span));
    }
  }
  for (const type of classes || properties ? live : []) {
    if (type.form !== 'class') continue;
    const info = typeInfoOf(context, type, span);
    classes?.elements.push(recordOf(classes.entry, { Owner: classConstant(context, type, span), Info: info }, span));
    for (const [NameIndex, property] of properties ? publishedProperties(structures.get(type)).entries() : []) {
      const { name: Name } = property;
      const PropType = typeInfoOf(context, property.type, span);
      const values = { Owner: info, Name, NameIndex, PropType, Index: property.index };
      const details = context.compilation.attempt(() => ({
        ...accessorsOf(context, type, property),
        ...storageOf(context, type, property),
      }));
      properties?.elements.push(recordOf(properties.entry, { ...values, ...details }, span));
    }
  }
}

const NO_DEFAULT = -(2 ** 31);

/** `Default`, and either `StoredProc` or, where a constant says so, `IsNeverStored`. */
function storageOf(context: CheckContext, owner: ClassType, property: PropertyEntity): FieldValues {
  const given = property.defaultValue?.().value ?? NO_DEFAULT;
  const Default = carrierOf(property.type) === 'Whole' ? Number(BigInt.asIntN(32, BigInt(given as Integer))) : 0;
  const stored = property.stored?.();
  if (!stored || 'value' in stored) return { Default, IsNeverStored: Number(stored?.value === 0) };
  const { GetProc } = accessorsOf(context, owner, { ...property, type: BOOLEAN, getter: stored, setter: undefined });
  return { Default, StoredProc: GetProc };
}

/** The field of `__PropertyValue` that carries a value of this type. */
function carrierOf(type: Type): string | undefined {
  if (isString(type)) return 'Text';
  if (type.kind === 'real') return 'Number';
  if (type.kind === 'class') return type.form === 'class' ? 'Instance' : undefined;
  return (isOrdinal(type) && !isMetaclass(type)) || (type.kind === 'set' && type.size <= 4) ? 'Whole' : undefined;
}

/** A set is cast by way of an integer of its own size. */
function castTo(context: CheckContext, value: Expression, type: Type): Expression {
  const set = [value.type, type].find(({ kind }) => kind === 'set');
  const bits = set && (systemType(context, ['byte', 'word', '', 'longint'][set.size - 1]) ?? LONGINT);
  return cast(context, bits ? cast(context, value, bits, NOWHERE) : value, type, NOWHERE);
}

/** `GetProc` and `SetProc`: routines that carry the property's value to and from a `__PropertyValue`. */
function accessorsOf(outer: CheckContext, owner: ClassType, property: PropertyEntity): Record<string, Expression> {
  const record = systemType(outer, '__propertyvalue') as RecordType;
  const field = record.fields.find(({ name }) => name === carrierOf(property.type));
  if (!field) return {};
  const span = NOWHERE;
  const parameters = [
    { name: 'Instance', passing: 'value', type: rootClass(outer, span) },
    { name: 'Value', passing: 'var', type: record },
  ] as const;
  const accessor = (act: (context: CheckContext, it: PropertyUse, carrier: Place) => Action): Expression => {
    const routine = synthesized(outer, `${owner.name}.${property.name}`, { parameters }, (context, made) => {
      const [instance, base] = made.parameters.map((parameter) => use(parameter, span));
      const receiver = { value: converted(instance, owner, 'none'), type: owner };
      const carrier = { kind: 'field', base, field, type: field.type, span } as const;
      return act(context, { kind: 'propertyUse', property: { ...property, receiver }, span }, carrier);
    });
    return routineValueOf(routine, span);
  };
  return {
    ...(property.getter && {
      GetProc: accessor((context, it, target) => {
        return { kind: 'assign', target, value: castTo(context, readProperty(context, it), target.type) };
      }),
    }),
    ...(property.setter && {
      SetProc: accessor((context, it, carrier) => writeProperty(context, it, castTo(context, carrier, property.type))),
    }),
  };
}

/** The built-ins that classes lower to. A class arrives as its `id`, and the types in the call's shape list them all. */

import type { Bytes } from '../../base/source.ts';
import { type ClassType, conformsTo, descendsFrom, type Field, isMetaclass, type Type } from '../types/types.ts';
import { Fault, orFault } from '../values/fault.ts';
import { bytesOfGuid } from '../values/guid.ts';
import type { Builtin, Effects, Reference } from './builtin.ts';
import { builtin, computing, MAY_FAULT, operating } from './declare.ts';
import type { Machine } from './machine.ts';
import { RETURNS_BLOCK } from './traits.ts';

/** The classes of `sysutils` that a fault can raise. A program with a `try` has them all. */
export const EXCEPTIONS_OF_FAULTS: ReadonlySet<string> = new Set(
  `EInOutError EDivByZero ERangeError EOutOfMemory EInvalidPointer EOverflow EInvalidOp EZeroDivide EIntOverflow
  EAccessViolation EInvalidCast EAssertionFailed EAbstractError EConvertError EAbort`.split(/\s+/),
);

const READS_CLASS: Effects = { pointees: 'read', mayFault: true };

/** The class that a class reference holds. */
function referenced(type: Type, id: number): ClassType {
  const found = isMetaclass(type) ? type.metaclass.classes[id - 1] : undefined;
  if (found) return found;
  throw new Fault(216, id === 0 ? 'the class reference is nil, so it names no class' : 'this is not a class');
}

function classOfObject(machine: Machine, type: Type, object: number): ClassType {
  const classField = (type as ClassType).instance.classField as Field;
  const id = orFault(() => machine.load(object, classField.type) as number);
  if (typeof id === 'number') return referenced(classField.type, id);
  throw new Fault(216, id.message.replace(/^.* disposed of/, 'this object was freed'));
}

function aboutClass(name: string, answer: (type: ClassType) => Bytes | number): Builtin {
  return builtin(name, MAY_FAULT, ({ argumentTypes: [type] }) =>
    computing((id: number) => answer(referenced(type, id))),
  );
}

function allocate(machine: Machine, { id, instance: { size, classField } }: ClassType): number {
  const address = machine.allocate(size);
  machine.fill(address, size, '\0');
  if (classField) machine.store(address + classField.offset, classField.type, id);
  return address;
}

const identifiers = new WeakMap<ClassType, ReadonlySet<Bytes>>();

function lineageOf(type: ClassType | undefined): ClassType[] {
  return type ? [type, ...lineageOf(type.parent)] : [];
}

function hasInterface(type: ClassType, guid: Bytes): boolean {
  if (!identifiers.has(type)) {
    const implemented = lineageOf(type).flatMap(({ interfaces }) => interfaces.flatMap(lineageOf));
    identifiers.set(type, new Set(implemented.map((it) => bytesOfGuid(it.guid ?? ''))));
  }
  return identifiers.get(type)?.has(guid) === true;
}

export const OBJECT_PRIMITIVES = {
  /** `(class)` returns an instance whose fields are zero. */
  allocate: builtin(
    'create',
    { heap: 'allocate', mayFault: true },
    ({ argumentTypes: [type] }) => operating((machine, id: number) => allocate(machine, referenced(type, id))),
    RETURNS_BLOCK,
  ),
  /** `(object)` */
  free: builtin('free', { heap: 'free', pointees: 'read', mayFault: true }, ({ argumentTypes: [type] }) =>
    operating((machine, object: number) => machine.free(object, classOfObject(machine, type, object).instance)),
  ),
  /** `(object, advice)` returns the object, on which a constructor is about to be called. */
  existing: builtin('create', MAY_FAULT, () =>
    computing((object: number, advice: Bytes) => {
      if (object !== 0) return object;
      throw new Fault(
        216,
        `a constructor that is called on a variable makes no object, and this one is nil; write ${advice}`,
      );
    }),
  ),
  /** `(object, class)` */
  isInstance: builtin('is', READS_CLASS, ({ argumentTypes: [type, reference] }) =>
    operating(
      (machine, object: number, id: number) =>
        object !== 0 && id !== 0 && conformsTo(classOfObject(machine, type, object), referenced(reference, id)),
    ),
  ),
  /** `(object, class)` returns the object. */
  cast: builtin('as', READS_CLASS, ({ argumentTypes: [type, reference] }) =>
    operating((machine, object: number, id: number) => {
      if (object === 0) return 0;
      const [actual, wanted] = [classOfObject(machine, type, object), referenced(reference, id)];
      if (conformsTo(actual, wanted)) return object;
      const relation = wanted.form === 'interface' ? 'implement' : 'descend from';
      throw new Fault(
        219,
        `the object's class is ${actual.name}, which does not ${relation} ${wanted.name}; test it with 'is' first`,
      );
    }),
  ),
  /** `(object, class, field, end)` returns the object, whose field with that name, if it has one, ends at that offset. */
  uncheckedCast: builtin('cast', READS_CLASS, ({ argumentTypes: [type, reference] }) =>
    operating((machine, object: number, id: number, field: Bytes, end: number) => {
      if (object === 0) return 0;
      const [actual, wanted] = [classOfObject(machine, type, object), referenced(reference, id)];
      if (descendsFrom(actual, wanted)) return object;
      const cause = `the object that is cast to ${wanted.name} is a ${actual.name}`;
      if (end > actual.instance.size)
        throw new Fault(216, `${cause}, which has no field ${field}; test it with 'is' first`);
      machine.notice('range', `${cause}, which does not descend from that`);
      return object;
    }),
  ),
  /** `(object, const guid)` */
  hasInterface: builtin('supports', READS_CLASS, ({ argumentTypes: [type] }) =>
    operating((machine, object: number, guid: Reference) =>
      hasInterface(classOfObject(machine, type, object), machine.loadBytes(guid.address, 16)),
    ),
  ),
  /** `(class, ancestor)` */
  inheritsFrom: builtin('inheritsfrom', MAY_FAULT, ({ argumentTypes: [type] }) =>
    computing(
      (id: number, other: number) =>
        id !== 0 && other !== 0 && descendsFrom(referenced(type, id), referenced(type, other)),
    ),
  ),
  className: aboutClass('classname', ({ name, fullName }) => fullName ?? name),
  unitName: aboutClass('unitname', ({ unitName }) => unitName ?? ''),
  classParent: aboutClass('classparent', ({ parent }) => parent?.id ?? 0),
  instanceSize: aboutClass('instancesize', ({ instance }) => instance.size),
  /** `(var value)`. They do nothing themselves: the lowering puts calls of management operators beside them. */
  initialize: builtin('initialize', {}, () => () => undefined),
  finalize: builtin('finalize', {}, () => () => undefined),
  /** `(array)` tells whether a dynamic array has no other reference. */
  isUnshared: builtin('unshared', { pointees: 'read' }, () =>
    operating((machine, array: number) => machine.isUnshared(array)),
  ),
} as const;

/** What the checker knows about the types that have members, and about all of a program's classes together. */

import type { ClassType, EnumerationType, Field, Metaclass, RecordType, Type } from '../../types/types.ts';
import type { Compilation } from '../compilation.ts';
import type { CheckContext } from '../context.ts';
import type { Draft, MethodEntity, Names, PropertyEntity, Slot } from '../entities.ts';
import type { Expression } from '../expression.ts';
import type { SymbolTable } from '../symbol-table.ts';
import type { Managers, Routine } from '../symbols.ts';

export type Visibility = 'private' | 'protected' | 'public';

/** A class, an `object`, an interface, a record with methods, or a helper. */
export interface Structure {
  /** A helper has a type of its own, which no value has. */
  readonly type: Type;
  readonly descriptor?: Draft<ClassType>;
  readonly parent?: Structure;
  /** The type that a helper is for. */
  readonly extended?: Type;
  /** The type that it is declared inside. */
  readonly enclosing?: Structure;
  readonly typeArguments?: Names;
  /** Its own members. */
  readonly table: SymbolTable;
  /** By key. */
  readonly visibility: Map<string, Visibility>;
  /** What it runs for each virtual method, inherited ones included. */
  readonly virtuals: Map<Slot, MethodEntity>;
  /** The same for each method of its interfaces. One that is virtual is then looked up in `virtuals`. */
  readonly implementations: Map<Slot, MethodEntity>;
  /** For each interface that a property `implements`, what reads that property of an object. */
  readonly delegates: Map<Type, (context: CheckContext, object: Expression) => Expression>;
  /** Its own published properties. Absent unless it, or an ancestor, has `{$M+}` or a `published` part. */
  published?: PropertyEntity[];
  /** The lower-case names of its own published methods. */
  publishedMethods?: string[];
  defaultProperty?: PropertyEntity;
  /** The property that is marked `enumerator Current`. */
  currentProperty?: PropertyEntity;
}

/** A class constructor or destructor, and the code of the program or unit that it runs before or after. */
export interface ClassRoutine {
  readonly routine: Routine;
  readonly module: Routine;
  readonly isConstructor: boolean;
}

/** Until the program is complete, a class reference has room for any number of classes. */
const MOST_CLASSES = 2 ** 31 - 1;

export class ObjectRegistry {
  readonly structures = new Map<Type, Structure>();
  /** The classes and interfaces that are declared `class;`, and the records whose `end` has not come yet. */
  readonly incomplete = new Set<Type>();
  /** The classes that can have an instance: those that are constructed, or are used as a value. */
  readonly live = new Set<ClassType>();
  readonly slots: Slot[] = [];
  readonly classRoutines: ClassRoutine[] = [];
  readonly managers = new Map<Type, Managers>();
  /** The checks that wait until the whole program has been read. They may add more. */
  readonly deferred: (() => void)[] = [];
  readonly classField: Field & { readonly type: Metaclass };
  hasHelpers = false;
  hasRaise = false;
  hasFail = false;
  seesDestruction = false;
  private readonly members = [{ name: 'nil', ordinal: 0 }];
  private readonly metaclasses: Draft<EnumerationType>[] = [];
  private readonly metaclassByRoot = new Map<ClassType, Metaclass>();

  constructor(readonly classes: ClassType[]) {
    this.classField = { name: '$class', type: this.newMetaclass('TClass'), offset: 0 };
  }

  addClass(name: string, form: ClassType['form'], inLibrary: boolean, instance?: RecordType): Draft<ClassType> {
    const { classField, classes } = this;
    const id = classes.length + 1;
    const type: ClassType = {
      kind: 'class',
      form,
      name,
      id,
      instance: instance ?? { kind: 'record', name, fields: [classField], classField, size: 8, alignment: 8 },
      interfaces: [],
      inLibrary,
      size: 8,
      alignment: 8,
    };
    classes.push(type);
    this.members.push({ name, ordinal: id });
    return type;
  }

  metaclassOf(root: ClassType): Metaclass {
    const type = this.metaclassByRoot.get(root) ?? this.newMetaclass(`class of ${root.name}`, root);
    this.metaclassByRoot.set(root, type);
    return type;
  }

  newMetaclass(name: string, root?: ClassType): Draft<Metaclass> {
    const { members, classes, metaclasses } = this;
    const range = { low: 0, high: metaclasses[0]?.high ?? MOST_CLASSES, signed: false, size: 8, alignment: 8 };
    const type: Metaclass = { kind: 'enumeration', name, members, metaclass: { root, classes }, ...range };
    metaclasses.push(type);
    return type;
  }

  /** No more classes can be made at run time than are declared by now. */
  closeMetaclasses(): void {
    for (const type of this.metaclasses) type.high = this.classes.length;
  }

  /** That of a class reference is its class's. */
  structureOf(type: Type): Structure | undefined {
    return this.structures.get((type.kind === 'enumeration' && type.metaclass?.root) || type);
  }
}

const registries = new WeakMap<Compilation, ObjectRegistry>();

export function registryOf({ compilation }: { readonly compilation: Compilation }): ObjectRegistry {
  let registry = registries.get(compilation);
  if (!registry) {
    registry = new ObjectRegistry(compilation.classes);
    registries.set(compilation, registry);
  }
  return registry;
}

/** A structure and its ancestors, nearest first. */
export function lineageOf(structure: Structure | undefined): Structure[] {
  const lineage: Structure[] = [];
  for (let step = structure; step; step = step.parent) lineage.push(step);
  return lineage;
}

/** Those of its ancestors come first. One that is declared again keeps its place. */
export function publishedProperties(structure: Structure | undefined): PropertyEntity[] {
  const all = lineageOf(structure)
    .toReversed()
    .flatMap(({ published = [] }) => published);
  return [...new Map(all.map((property) => [property.name.toLowerCase(), property])).values()];
}

/**
 * What one of the library's lists, sets or dictionaries holds, to be shown in place of its fields.
 *
 * A class of the library is a container if it has a dynamic array `FItems`. `FCount` says how many are in use. In a hash
 * table, each item is a record with a field `Used`, and all are looked at. A record shows only its `Key` and `Value`.
 */

import type { ClassType, DynamicArrayType, Field, Type } from '../language/types/types.ts';
import type { Inspector } from './execution.ts';

export interface Stored {
  /** From the container to it, such as `.FItems[3].Value`. */
  readonly selector: string;
  readonly address: number;
  readonly type: Type;
}

export interface Contents {
  readonly count: number;
  at(index: number): { readonly key?: Stored; readonly value: Stored };
}

function fieldNamed(type: Type, name: string): Field | undefined {
  return type.kind === 'record' ? type.fields.find((field) => field.name === name) : undefined;
}

/** The nearest class of the library that a class descends from. */
export function libraryAncestorOf(type: ClassType | undefined): ClassType | undefined {
  return !type || type.inLibrary ? type : libraryAncestorOf(type.parent);
}

export function contentsOf(inspector: Inspector, object: number, type: ClassType): Contents | undefined {
  const instance = libraryAncestorOf(type)?.instance;
  const items = instance && fieldNamed(instance, 'FItems');
  if (!instance || items?.type.kind !== 'dynamicArray') return undefined;
  const { element } = items.type as DynamicArrayType;
  const block = inspector.load(object + items.offset, items.type) as number;
  const [used, key, value] = ['Used', 'Key', 'Value'].map((name) => fieldNamed(element, name));
  const counter = fieldNamed(instance, 'FCount');
  const length = inspector.lengthOf(block);
  const count = Math.max(
    0,
    Math.min(length, counter ? Number(inspector.load(object + counter.offset, counter.type)) : length),
  );
  const stored = (slot: number, field?: Field): Stored => ({
    selector: `.FItems[${slot}]${field ? `.${field.name}` : ''}`,
    address: block + slot * element.size + (field?.offset ?? 0),
    type: field?.type ?? element,
  });
  const slots: number[] = [];
  const slotOf = (index: number): number => {
    if (!used) return index;
    for (let slot = (slots.at(-1) ?? -1) + 1; slots.length <= index && slot < length; slot++) {
      if (inspector.load(stored(slot, used).address, used.type)) slots.push(slot);
    }
    return slots[index] ?? 0;
  };
  return {
    count,
    at: (index) => ({ key: key && value && stored(slotOf(index), key), value: stored(slotOf(index), value ?? key) }),
  };
}

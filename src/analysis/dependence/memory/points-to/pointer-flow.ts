/** What the constraints on built-ins see of those on expressions. `constraints.ts` implements it. */

import type { Expression } from '../../../../language/semantics/expression.ts';
import type { Type } from '../../../../language/types/types.ts';
import type { SetVariable } from './inclusion.ts';
import type { AbstractHeap, Storage } from './storage.ts';

/** By cell of a type, where the pointers in a value of it can lead. A cell that holds none has no set. */
export type Pointers = readonly (SetVariable | undefined)[];

/** A place: some cells of a variable, or of the value of type `root` that some pointers lead to. */
export interface Slot {
  readonly base: Storage | SetVariable;
  readonly root: Type;
  readonly offset: number;
  /** All of the place lies in the cell at `offset`. */
  readonly shared: boolean;
}

export interface BlockKind {
  readonly isOneValue?: boolean;
  readonly isBlank?: boolean;
}

export interface PointerFlow {
  readonly heap: AbstractHeap;
  /** `wanted` is the type that the value is going to have, which tells what an untyped new block is for. */
  evaluate(expression: Expression, wanted?: Type): Pointers;
  locate(place: Expression): Slot;
  load(slot: Slot, type: Type): Pointers;
  store(slot: Slot, type: Type, value: Pointers, valueType: Type): void;
  addressOf(slot: Slot): SetVariable;
  /** A new block for a pointer, an object or a dynamic array of this type. */
  allocate(type: Type, kind?: BlockKind): SetVariable;
  /** A new object of each class that a class reference can be. */
  instantiate(reference: Expression): SetVariable;
}

/** What a pointer, an object or a dynamic array refers to. */
export function referentOf(type: Type): Type {
  if (type.kind === 'pointer') return type.target;
  if (type.kind === 'class') return type.instance;
  return type.kind === 'dynamicArray' ? type.element : type;
}

export function slotBehind(pointer: SetVariable, root: Type): Slot {
  return { base: pointer, root, offset: 0, shared: false };
}

/**
 * The parts of a value that the analyses tell apart. Each field of a record has cells of its own; all the elements of
 * an array share theirs, and so do all the fields of a variant part.
 *
 *   record key: integer; at: array[1..9] of record x, y: real end end        .key   .at[].x   .at[].y
 */

import type { Field, RecordType, Type } from '../../../language/types/types.ts';
import { innermostElement } from '../../../language/types/types.ts';

export interface AbstractField {
  /** What follows a variable's name to name this part of it. */
  readonly path: string;
  /** Whether a pointer, an exception or a dynamic array can be in it. */
  readonly holdsPointer: boolean;
}

interface Shape {
  readonly cells: readonly AbstractField[];
  /** The first cell of each field that shares none. */
  readonly offsets?: ReadonlyMap<Field, number>;
}

/** A record with more cells than this is one cell. */
const MAX_CELLS = 128;

const shapes = new WeakMap<Type, Shape>();

export function cellsOf(type: Type): readonly AbstractField[] {
  return shapeOf(type).cells;
}

export function holdsPointers(type: Type): boolean {
  const isComposite = type.kind === 'record' || type.kind === 'array' || type.kind === 'openArray';
  return isComposite ? cellsOf(type).some((cell) => cell.holdsPointer) : isPointerLike(type);
}

export function isPointerLike(type: Type): boolean {
  return type.kind === 'pointer' || type.kind === 'dynamicArray' || type.kind === 'class';
}

/** Where a field's cells start among its record's. One that is `shared` lies in that one cell, with others. */
export function cellOfField(record: Type, field: Field): { readonly offset: number; readonly shared: boolean } {
  const { cells, offsets } = shapeOf(record);
  const offset = offsets?.get(field);
  return { offset: offset ?? cells.length - 1, shared: offset === undefined };
}

/** Whether the cells of two types correspond one to one, as those of an array and of its element do. */
export function haveSameCells(first: Type, second: Type): boolean {
  const a = innermostElement(first);
  const b = innermostElement(second);
  if (a === b) return true;
  return a.kind !== 'record' && b.kind !== 'record' && a.size === b.size && isPointerLike(a) === isPointerLike(b);
}

function shapeOf(type: Type): Shape {
  let shape = shapes.get(type);
  if (!shape) {
    if (type.kind === 'record') shape = shapeOfRecord(type);
    else if (type.kind === 'array' || type.kind === 'openArray') shape = shapeOfArray(type.element);
    else shape = { cells: [{ path: '', holdsPointer: isPointerLike(type) }] };
    shapes.set(type, shape);
  }
  return shape;
}

function shapeOfArray(element: Type): Shape {
  return { cells: cellsOf(element).map((cell) => (cell.path ? { ...cell, path: `[]${cell.path}` } : cell)) };
}

function shapeOfRecord({ fields }: RecordType): Shape {
  const oneCellFor = (sharers: readonly Field[]): AbstractField => ({
    path: '',
    holdsPointer: sharers.some(({ type }) => holdsPointers(type)),
  });
  const cells: AbstractField[] = [];
  const offsets = new Map<Field, number>();
  for (const field of fields.filter(({ variant }) => !variant)) {
    offsets.set(field, cells.length);
    for (const cell of cellsOf(field.type)) cells.push({ ...cell, path: `.${field.name}${cell.path}` });
  }
  const variants = fields.filter(({ variant }) => variant);
  if (variants.length > 0 || cells.length === 0) cells.push(oneCellFor(variants));
  return cells.length > MAX_CELLS ? { cells: [oneCellFor(fields)] } : { cells, offsets };
}

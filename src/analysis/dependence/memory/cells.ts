/**
 * The parts of a value that the analyses tell apart by its type alone. Each field of a record has cells of its own. The
 * elements of an array share theirs, and so do the fields of a variant part that overlap.
 *
 *   record key: integer; at: array[1..9] of record x, y: real end end        .key   .at[].x   .at[].y
 */

import { UNTYPED } from '../../../language/types/standard-types.ts';
import { type Field, innermostElement, type RecordType, type Type } from '../../../language/types/types.ts';

export interface TypeCell {
  /** What follows a variable's name to name this part of it. */
  readonly path: string;
  /** Untyped for one that several fields share. */
  readonly type: Type;
  /** Whether a pointer, an object or a dynamic array can be in it. */
  readonly holdsPointer: boolean;
  /** For one that several fields share, how many bytes they cover. */
  readonly sharedSize?: number;
}

/** Where a field's cells start among its record's. One that is `shared` lies in that one cell, with others. */
export interface FieldCell {
  readonly offset: number;
  readonly shared: boolean;
}

interface Shape {
  readonly cells: readonly TypeCell[];
  readonly fields?: ReadonlyMap<Field, FieldCell>;
  readonly holdsPointers: boolean;
}

/** The fields of a record past this many cells are one cell. */
const MAX_CELLS = 128;

const shapes = new WeakMap<Type, Shape>();

export function cellsOf(type: Type): readonly TypeCell[] {
  return shapeOf(type).cells;
}

export function holdsPointers(type: Type): boolean {
  const isComposite = type.kind === 'record' || type.kind === 'array' || type.kind === 'openArray';
  return isComposite ? shapeOf(type).holdsPointers : isPointerLike(type);
}

export function isPointerLike(type: Type): boolean {
  return type.kind === 'pointer' || type.kind === 'dynamicArray' || type.kind === 'class';
}

export function cellOfField(record: Type, field: Field): FieldCell {
  const { cells, fields } = shapeOf(record);
  return fields?.get(field) ?? { offset: cells.length - 1, shared: true };
}

/** Whether the cells of two types correspond one to one, as those of an array and of its element do. */
export function haveSameCells(first: Type, second: Type): boolean {
  const a = innermostElement(first);
  const b = innermostElement(second);
  if (a === b) return true;
  return a.kind !== 'record' && b.kind !== 'record' && a.size === b.size && isPointerLike(a) === isPointerLike(b);
}

/**
 * How an access of some type lies in a value.
 *
 * | Fit | The access is |
 * |---|---|
 * | `whole` | of the value from its very start, cell for cell |
 * | `shaped` | cell for cell, but it may be of any element of an array |
 * | `shared` | inside the one cell |
 * | `none` | anywhere |
 */
export type Fit = 'whole' | 'shaped' | 'shared' | 'none';

/** The fit of an access of type `seen` that starts at a cell of a value, or of a row of such values. */
export function fitOf(actual: Type, isRow: boolean, start: number, seen: Type): Fit {
  const wanted = innermostElement(seen);
  let [part, offset, inRow] = [innermostElement(actual), start, isRow || innermostElement(actual) !== actual];
  if (part.kind === 'untyped') return 'shared';
  if (seen.kind === 'untyped') return 'none';
  for (let isWhole = !inRow; ; isWhole = false) {
    if (offset === 0 && haveSameCells(part, wanted) && (inRow || wanted === seen)) return isWhole ? 'whole' : 'shaped';
    if (part.kind !== 'record') return 'none';
    if (offset === 0 && seen.kind === 'record' && startsWith(part, seen)) return isWhole ? 'whole' : 'shaped';
    const { sharedSize } = cellsOf(part)[offset];
    const record = part;
    const field = record.fields.findLast((it) => !cellOfField(record, it).shared && covers(record, it, offset));
    if (!field) return seen.size <= (sharedSize ?? 0) ? 'shared' : 'none';
    offset -= cellOfField(record, field).offset;
    part = innermostElement(field.type);
    inRow = part !== field.type;
  }
}

function covers(record: Type, field: Field, cell: number): boolean {
  const { offset } = cellOfField(record, field);
  return offset <= cell && cell < offset + cellsOf(field.type).length;
}

/** Whether the first fields of a record are laid out as all those of another are, as an object's are as its parent's. */
function startsWith(record: RecordType, prefix: RecordType): boolean {
  return prefix.fields.every((field, index) => {
    const twin = record.fields.at(index);
    if (!twin || twin.offset !== field.offset || twin.type.size !== field.type.size) return false;
    const [own, other] = [cellOfField(prefix, field), cellOfField(record, twin)];
    const isAlike =
      twin.type === field.type || (haveSameCells(twin.type, field.type) && isScalar(twin.type, field.type));
    return isAlike && own.offset === other.offset && own.shared === other.shared;
  });
}

function isScalar(...types: Type[]): boolean {
  return types.every(({ kind }) => kind !== 'array' && kind !== 'record');
}

function shapeOf(type: Type): Shape {
  let shape = shapes.get(type);
  if (!shape) {
    if (type.kind === 'record') shape = shapeOfRecord(type);
    else if (type.kind === 'array' || type.kind === 'openArray') shape = shapeWith(within('[]', type.element));
    else shape = shapeWith([{ path: '', type, holdsPointer: isPointerLike(type) }]);
    shapes.set(type, shape);
  }
  return shape;
}

function shapeWith(cells: readonly TypeCell[], fields?: Shape['fields']): Shape {
  return { cells, fields, holdsPointers: cells.some(({ holdsPointer }) => holdsPointer) };
}

function within(selector: string, type: Type): TypeCell[] {
  return cellsOf(type).map((cell) => ({ ...cell, path: selector + cell.path }));
}

function shapeOfRecord(record: RecordType): Shape {
  const cells: TypeCell[] = [];
  const fields = new Map<Field, FieldCell>();
  const share = (sharers: readonly Field[]): void => {
    for (const field of sharers) fields.set(field, { offset: cells.length, shared: true });
    const holdsPointer = sharers.some(({ type }) => holdsPointers(type));
    cells.push({ path: '', type: UNTYPED, holdsPointer, sharedSize: endOf(sharers) - (sharers[0]?.offset ?? 0) });
  };
  const groups = overlapping(record.fields);
  for (const [index, group] of groups.entries()) {
    const [field] = group;
    if (cells.length + cellsOf(field.type).length > MAX_CELLS) {
      share(groups.slice(index).flat());
      break;
    }
    if (group.length > 1) share(group);
    else {
      fields.set(field, { offset: cells.length, shared: false });
      cells.push(...within(`.${field.name}`, field.type));
    }
  }
  if (cells.length === 0) share([]);
  return shapeWith(cells, fields);
}

/** The fields in the order of their offsets, with those of a variant part that have bytes in common together. */
function overlapping(fields: readonly Field[]): Field[][] {
  const groups: Field[][] = [];
  for (const field of fields.toSorted((a, b) => a.offset - b.offset)) {
    const last = groups.at(-1);
    if (last && field.offset < endOf(last)) last.push(field);
    else groups.push([field]);
  }
  return groups;
}

function endOf(fields: readonly Field[]): number {
  return fields.reduce((end, { offset, type }) => Math.max(end, offset + type.size), 0);
}

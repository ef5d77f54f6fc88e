/** The elements of an array or the characters of a string, by their offsets, and which of them are in use. */

import { formatOrdinal } from '../../language/operators/conversions.ts';
import { BYTE, characterTypeOf, LONGINT } from '../../language/types/standard-types.ts';
import { isString, type Type } from '../../language/types/types.ts';
import type { Inspector } from '../../runtime/execution.ts';
import { isUnassigned, type TypedValue, typedValueAt } from '../typed-value.ts';

export interface Elements {
  readonly count: number;
  /** The ordinal of the first index. */
  readonly low: number;
  readonly element: Type;
  indexText(offset: number): string;
  at(offset: number): TypedValue;
}

export function elementsOf(inspector: Inspector, { value, type }: TypedValue): Elements | undefined {
  if (isString(type)) {
    const text = value as string;
    const element = characterTypeOf(type);
    const at = (offset: number): TypedValue => ({ value: text.charCodeAt(offset), type: element });
    return { count: text.length, low: 1, element, indexText: (offset) => String(offset + 1), at };
  }
  if (type.kind !== 'array' && type.kind !== 'dynamicArray') return undefined;
  const { element } = type;
  const at = (offset: number): TypedValue =>
    typedValueAt(inspector, (value as number) + offset * element.size, element);
  if (type.kind === 'dynamicArray')
    return { count: inspector.lengthOf(value as number), low: 0, element, indexText: String, at };
  const low = Number(type.index.low);
  const indexText = (offset: number): string => formatOrdinal(low + offset, type.index);
  return { count: Number(type.index.high) - low + 1, low, element, indexText, at };
}

function isZero(inspector: Inspector, { cell }: TypedValue): boolean {
  if (cell === undefined) return false;
  const word = cell.size % LONGINT.size === 0 ? LONGINT : BYTE;
  for (let at = 0; at < cell.size; at += word.size) if (inspector.load(cell.address + at, word) !== 0) return false;
  return true;
}

/**
 * The first and the last element that are in use, among the first `most`. If not all are assigned, those are the ones
 * that are. If all are, as after `fillchar`, they are the ones that are not zero.
 */
export function partInUse(
  inspector: Inspector,
  elements: Elements,
  most: number,
): [first: number, last: number] | undefined {
  const count = Math.min(elements.count, most);
  const ends = (isUsed: (element: TypedValue) => boolean): [number, number] | undefined => {
    let [first, last] = [0, count - 1];
    while (first <= last && !isUsed(elements.at(first))) first++;
    while (last > first && !isUsed(elements.at(last))) last--;
    return first <= last ? [first, last] : undefined;
  };
  const assigned = ends((element) => !isUnassigned(inspector, element));
  if (assigned === undefined || assigned[0] > 0 || assigned[1] < count - 1) return assigned;
  return ends((element) => !isZero(inspector, element)) ?? [0, 0];
}

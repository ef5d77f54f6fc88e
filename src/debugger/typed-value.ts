/** A value that is being looked at, and its parts. */

import { UsageError } from '../base/errors.ts';
import { isVariant } from '../language/library/variants.ts';
import { formatOrdinal } from '../language/operators/conversions.ts';
import type { Expression } from '../language/semantics/expression.ts';
import { elementCount } from '../language/semantics/expressions/compatibility.ts';
import { conformantWhole } from '../language/semantics/expressions/conformant-arrays.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import { atBit } from '../language/types/bit-packing.ts';
import { LONGINT } from '../language/types/standard-types.ts';
import type { OrdinalType, RecordType, Type } from '../language/types/types.ts';
import type { Integer, Value } from '../language/values/value.ts';
import { contentsOf } from '../runtime/containers.ts';
import type { AddressRange, Execution, Inspector } from '../runtime/execution.ts';
import { activeFields, formatValue, shownFieldsOf, withinBlock } from '../runtime/format-value.ts';

export interface TypedValue {
  readonly value: Value;
  readonly type: Type;
  /** Where it is stored, if it is. */
  readonly cell?: AddressRange;
}

export interface Part {
  /** What leads from the whole to it: `[3]`, `.x`, `^` or `^.next`. */
  readonly selector: string;
  /** What to call it, where that is not its selector: a container's index or key. */
  readonly name?: string;
  readonly address: number;
  readonly type: Type;
}

/** The parts of a value, which may be too many to list. */
export interface Parts {
  readonly count: number;
  at(index: number): Part;
}

export function typedValueAt(inspector: Inspector, address: number, type: Type): TypedValue {
  return { value: inspector.load(address, type), type, cell: { address, size: type.size } };
}

function fromZero(length: number): OrdinalType {
  return { ...LONGINT, name: undefined, low: 0, high: length - 1 };
}

/** The type of a variable in this call: an open array is then an ordinary one. */
export function presentType(inspector: Inspector, variable: Variable, depth: number): Type {
  const { type } = variable;
  if (type.kind !== 'openArray' || type.element.kind === 'untyped') return type;
  const length = inspector.openLengthOf(variable, depth);
  if (type.dimensions && length > 0) {
    const bound = (name: string): Integer => {
      const parameter = variable.owner?.parameters.find((other) => other.name === name) as Variable;
      return inspector.load(inspector.addressOf(parameter, depth) as number, parameter.type) as Integer;
    };
    return type.dimensions.reduceRight((element: Type, names): Type => {
      const index = { ...names.index, name: undefined, low: bound(names.low), high: bound(names.high) };
      return { kind: 'array', index, element, size: elementCount(index) * element.size, alignment: element.alignment };
    }, type.element);
  }
  return { ...type, kind: 'array', index: fromZero(length), size: length * type.element.size };
}

/** The same for any place. A row of a conformant array has the inner dimensions of the whole. */
export function presentTypeOfPlace(inspector: Inspector, place: Expression, depth: number): Type {
  const whole = conformantWhole(place) ?? place;
  if (whole.kind !== 'variable') return place.type;
  const dimensionsOf = ({ type }: Expression): number => (type.kind === 'openArray' && type.dimensions?.length) || 0;
  let type = presentType(inspector, whole.variable, depth);
  for (let left = dimensionsOf(whole); left > dimensionsOf(place) && type.kind === 'array'; left--) type = type.element;
  return type;
}

export function typedValueOfVariable({ inspector }: Execution, variable: Variable, depth: number): TypedValue {
  const address = inspector.addressOf(variable, depth);
  if (address === undefined) throw new UsageError(`${variable.name} does not exist here`);
  const type = presentType(inspector, variable, depth);
  const hasValue = type.size > 0 && type.kind !== 'openArray';
  return hasValue ? typedValueAt(inspector, address, type) : { value: address, type };
}

export function isUnassigned(inspector: Inspector, { cell }: TypedValue): boolean {
  return cell !== undefined && cell.size > 0 && !inspector.isAssigned(cell.address, cell.size);
}

function elements(address: number, index: OrdinalType, type: Type): Parts {
  const low = Number(index.low);
  return {
    count: Number(index.high) - low + 1,
    at: (at) => ({ selector: `[${formatOrdinal(low + at, index)}]`, address: address + at * type.size, type }),
  };
}

function bitElements(address: number, { declared, count }: Required<RecordType>['bitArray']): Parts {
  const unpacked = elements(address, declared.index, declared.element);
  const at = (index: number): Part => {
    const { offset, type } = atBit(index * count, declared.element as OrdinalType);
    return { ...unpacked.at(index), address: address + offset, type };
  };
  return { ...unpacked, at };
}

function listed(parts: readonly Part[]): Parts {
  return { count: parts.length, at: (index) => parts[index] };
}

function fields(inspector: Inspector, address: number, record: RecordType, prefix: string): Parts {
  return listed(
    activeFields(inspector, address, record).map(({ name, offset, type }) => ({
      selector: `${prefix}.${name}`,
      address: address + offset,
      type,
    })),
  );
}

/** By its class at run time. A container has its contents in place of the library's fields. */
function partsOfObject(inspector: Inspector, address: number): Parts {
  const type = inspector.classOf(address);
  if (!type) return listed([]);
  const contents = contentsOf(inspector, address, type);
  const own = shownFieldsOf(type, contents !== undefined);
  const count = contents?.count ?? 0;
  const at = (index: number): Part => {
    if (!contents || index >= count) {
      const field = own[index - count];
      return { selector: `.${field.name}`, address: address + field.offset, type: field.type };
    }
    const { key, value } = contents.at(index);
    return {
      ...value,
      name: `[${key ? formatValue(inspector, inspector.load(key.address, key.type), key.type) : index}]`,
    };
  };
  return { count: count + own.length, at };
}

export function partsOf(inspector: Inspector, { value, type: declared }: TypedValue): Parts {
  const address = value as number;
  const type = withinBlock(inspector, address, declared);
  if (type.kind === 'array') return elements(address, type.index, type.element);
  if (type.kind === 'dynamicArray') return elements(address, fromZero(inspector.lengthOf(address)), type.element);
  if (type.kind === 'class') return partsOfObject(inspector, address);
  if (type.kind === 'record' && type.bitArray) return bitElements(address, type.bitArray);
  if (type.kind === 'record' && !type.method && !isVariant(type)) return fields(inspector, address, type, '');
  if (type.kind !== 'pointer' || type.target.kind === 'untyped') return listed([]);
  if (inspector.pointerState(value) !== 'valid') return listed([]);
  const target = withinBlock(inspector, address, type.target);
  if (target.kind === 'record' && !target.bitArray) return fields(inspector, address, target, '^');
  return listed([{ selector: '^', address, type: target }]);
}

/** The selectors that lead from a variable to the part of it at an offset: `[3].x`. */
export function selectorsTo(whole: Type, offset: number, part: Type): string | undefined {
  if (offset === 0 && whole.kind === part.kind && whole.size === part.size) return '';
  if (whole.kind === 'array') {
    const { element, index } = whole;
    const rest = selectorsTo(element, offset % element.size, part);
    const ordinal = Number(index.low) + Math.floor(offset / element.size);
    return rest === undefined ? undefined : `[${formatOrdinal(ordinal, index)}]${rest}`;
  }
  const named = whole.kind === 'record' ? whole.fields.slice(whole.bitFields || whole.bitArray ? 1 : 0) : [];
  for (const field of named) {
    const within = offset - field.offset;
    const rest = within >= 0 && within < field.type.size ? selectorsTo(field.type, within, part) : undefined;
    if (rest !== undefined) return `.${field.name}${rest}`;
  }
  return undefined;
}

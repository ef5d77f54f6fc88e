/** The tag fields of a record's variant parts, which ISO's `new(p, tag, …)` sets. */

import type { Field, Type } from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';

export interface VariantPart {
  readonly tag?: Field;
  readonly variants: readonly {
    readonly labels: readonly (readonly [Integer, Integer])[];
    readonly inner?: VariantPart;
  }[];
}

const variantParts = new WeakMap<Type, VariantPart>();

export function setVariantPart(record: Type, part: VariantPart): void {
  variantParts.set(record, part);
}

/** The field that takes each value, from the outermost part in. A part may have no field for its tag. */
export function tagsFor(record: Type, values: readonly Integer[]): (Field | undefined)[] {
  let part = variantParts.get(record);
  return values.map((value) => {
    const tag = part?.tag;
    part = part?.variants.find(({ labels }) => labels.some(([low, high]) => low <= value && value <= high))?.inner;
    return tag;
  });
}

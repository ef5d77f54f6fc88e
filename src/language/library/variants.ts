/** A variant is a record of the unit `variants`, whose routines convert it and compute with it. */

import type { Type } from '../types/types.ts';

/** The routines that the checker calls, by their lower-case names. */
export const VARIANT_ROUTINES = {
  ofInteger: 'variantofinteger',
  ofReal: 'variantofreal',
  ofString: 'variantofstring',
  integer: 'variantinteger',
  real: 'variantreal',
  truth: 'varianttruth',
  text: 'varianttext',
  character: 'variantcharacter',
  order: 'variantorder',
  operation: 'variantoperation',
  negation: 'variantnegation',
  complement: 'variantcomplement',
} as const;

/** The values of `VarType`. */
export const VAR_TYPES = {
  smallint: 2,
  longint: 3,
  double: 5,
  currency: 6,
  date: 7,
  oleString: 8,
  boolean: 11,
  shortint: 16,
  byte: 17,
  word: 18,
  longword: 19,
  int64: 20,
  qword: 21,
  string: 256,
} as const;

const VAR_SINGLE = 4;
const VAR_ARRAY = 0x2000;

export function isVariant(type: Type): boolean {
  return type.kind === 'record' && type.name === 'Variant' && type.fields[0]?.name === 'VType';
}

/** The field that holds the value of a variant of this `VarType`. Unassigned and Null have none. */
export function holderOfVariant(kind: number): string | undefined {
  if (kind <= 1) return undefined;
  if (kind >= VAR_ARRAY) return 'VItems';
  if (kind >= VAR_SINGLE && kind <= VAR_TYPES.date) return 'VReal';
  return kind === VAR_TYPES.oleString || kind >= VAR_TYPES.string ? 'VString' : 'VInteger';
}

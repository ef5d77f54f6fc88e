/** What has its bounds only in the run: the part `a[2..4]`, a conformant array and an open string. */

import type { Bytes } from '../../base/source.ts';
import { formatOrdinal } from '../operators/conversions.ts';
import type { OrdinalType } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import type { Integer } from '../values/value.ts';
import type { Builtin } from './builtin.ts';
import { builtin, computing, MAY_FAULT } from './declare.ts';

/**
 * From the part's bounds and then the array's, how many elements come before the part. An empty part may lie anywhere.
 * The interpreter takes the length of the part from the same arguments.
 */
export const PART_OFFSET: Builtin = builtin('part', MAY_FAULT, () =>
  computing((first: Integer, last: Integer, low: Integer, high: Integer) => {
    if (last < first) return 0;
    if (first < low || last > high)
      throw new Fault(201, `the part ${first}..${last} is outside the array's bounds, ${low}..${high}`);
    return Number(first) - Number(low);
  }),
);

/** `(text, first, last)`. */
export const PART_OF_TEXT: Builtin = builtin('part', MAY_FAULT, () =>
  computing((text: Bytes, first: Integer, last: Integer) => {
    if (last < first) return '';
    if (first < 1 || last > text.length)
      throw new Fault(201, `the part ${first}..${last} is outside the string's bounds, 1..${text.length}`);
    return text.slice(Number(first) - 1, Number(last));
  }),
);

/** From an index and the bounds of its dimension, how many elements come before it. */
export const INDEX_OFFSET: Builtin = builtin(
  'index',
  MAY_FAULT,
  ({ argumentTypes: [type] }) =>
    computing((index: Integer, low: Integer, high: Integer) => {
      if (index >= low && index <= high) return Number(index) - Number(low);
      const [given, ...bounds] = [index, low, high].map((ordinal) => formatOrdinal(ordinal, type as OrdinalType));
      throw new Fault(201, `the index ${given} is outside the array's bounds, ${bounds.join('..')}`);
    }),
  { checksIndex: true },
);

/** `(text, capacity)`, for an open string. */
export const CUT_TO_CAPACITY: Builtin = builtin(
  'cut',
  {},
  () => computing((text: Bytes, capacity: number) => text.slice(0, capacity)),
  { result: 'shortened' },
);

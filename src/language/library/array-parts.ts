/** `a[2..4]` as an argument: an open array that starts at an address within `a`. */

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

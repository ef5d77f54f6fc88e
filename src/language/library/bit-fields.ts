/** Reading and writing a field or an element of what is bit-packed. It has no address, so it is no place. */

import type { OrdinalType } from '../types/types.ts';
import { bitsIn, bytesSpanned, withBits } from '../values/bit-strings.ts';
import type { Integer } from '../values/value.ts';
import type { Builtin, Reference } from './builtin.ts';
import { builtin, operating } from './declare.ts';

/** `(const storage; position, count)`, in bits. */
export const READ_BITS: Builtin = builtin('readbits', {}, ({ resultType }) => {
  const signed = (resultType as OrdinalType).low < 0;
  return operating((machine, { address }: Reference, position: number, count: number) => {
    const first = position % 8;
    return bitsIn(
      machine.loadBytes(address + (position - first) / 8, bytesSpanned(first, count)),
      first,
      count,
      signed,
    );
  });
});

/** `(var storage; position, count, value)` */
export const WRITE_BITS: Builtin = builtin('writebits', {}, () =>
  operating((machine, { address }: Reference, position: number, count: number, value: Integer) => {
    const first = position % 8;
    const start = address + (position - first) / 8;
    machine.storeBytes(start, withBits(machine.loadBytes(start, bytesSpanned(first, count)), first, count, value));
  }),
);

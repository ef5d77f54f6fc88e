/** CRC-32C, which Free Pascal's dictionaries hash their keys with. It decides the order in which they are enumerated. */

import type { Bytes } from '../../base/source.ts';
import type { Integer } from '../values/value.ts';
import type { Reference } from './builtin.ts';
import { type Declared, doing, pure, routine } from './declare.ts';
import { RAW } from './memory.ts';

const POLYNOMIAL = 0x82f63b78;
let table: Int32Array | undefined;

export function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

function crc32c(bytes: Bytes): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes.charCodeAt(at)) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const hashing = (): Declared[] => [
  doing('checksum', pure('function __HashText(const s: ansistring): longword', crc32c)),
  doing(
    'integerBytes',
    pure('function __OrdinalBytes(value: int64; size: longint): ansistring', (value: Integer, size: number) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64LE(BigInt.asIntN(64, BigInt(value)));
      return bytes.toString('latin1', 0, size);
    }),
  ),
  routine(
    'function __BytesOf(const x; size: int64): ansistring',
    RAW,
    (machine, { address }: Reference, size: number) => machine.loadBytes(address, size),
  ),
];

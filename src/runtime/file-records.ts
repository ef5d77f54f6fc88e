/** Values that are not in the program's memory but in a file of records, which holds them byte for byte. */

import type { Bytes } from '../base/source.ts';
import type { Type } from '../language/types/types.ts';
import type { Value } from '../language/values/value.ts';
import type { Inspector } from './execution.ts';
import { Heap } from './memory/heap.ts';
import { LongStrings } from './memory/long-strings.ts';
import { Memory } from './memory/memory.ts';
import { Values } from './memory/values.ts';

/** An inspector of a memory that holds only these bytes, and their address in it. No pointer in a file leads anywhere. */
export function inspectBytes(program: Inspector, bytes: Bytes): { inspector: Inspector; address: number } {
  const memory = new Memory();
  const heap = new Heap(memory);
  const values = new Values(memory, heap, new LongStrings(memory, heap));
  const address = heap.reserve(16 * Math.ceil(bytes.length / 16));
  memory.bytes.write(bytes, address, 'latin1');
  const own: Partial<Inspector> = {
    load: (at: number, type: Type): Value => values.load(at, type),
    isAssigned: () => true,
    lengthOf: () => 0,
    pointerState: (pointer) => (pointer === 0 ? 'nil' : 'invalid'),
    blockSizeAt: () => undefined,
    classOf: () => undefined,
  };
  return { inspector: Object.assign(Object.create(program), own), address };
}

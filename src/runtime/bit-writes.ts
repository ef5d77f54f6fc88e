/** Memory is watched by the byte, and the parts of what is bit-packed share their bytes. */

import type { FlowNode } from '../language/flow/graph.ts';
import { WRITE_BITS } from '../language/library/bit-fields.ts';
import { isOrdinal, type Type } from '../language/types/types.ts';
import type { Execution } from './execution.ts';

/** Whether a node, which runs next or has just run, writes only neighbours of the value at an address. */
export function writesOtherBits(execution: Execution, node: FlowNode, address: number, type: Type): boolean {
  if (!isOrdinal(type) || !type.bits || node.kind !== 'builtin' || node.call.builtin !== WRITE_BITS) return false;
  const [storage, position, count] = node.call.args.map((argument) => execution.evaluator(argument));
  const first = 8 * (storage.address() - address) + Number(position.value()) - type.bits.first;
  return first >= type.bits.count || first + Number(count.value()) <= 0;
}

/** Trees for sets, which are bigints. */

import type { Binary, SetConstructor } from '../../language/semantics/expression.ts';
import { isMember, setOfRange } from '../../language/values/sets.ts';
import type { Integer } from '../../language/values/value.ts';
import { buildBinary } from './arithmetic.ts';
import type { WalkerContext } from './context.ts';
import { computed, type Operand } from './operand.ts';

export function buildSet(context: WalkerContext, { members }: SetConstructor): Operand {
  const ranges = members.map(({ low, high }) => ({ low: context.value(low), high: high && context.value(high) }));
  return computed((processor) => {
    let set = 0n;
    for (const { low, high } of ranges) {
      const first = low.fetch(processor) as Integer;
      set |= setOfRange(first, high ? (high.fetch(processor) as Integer) : first);
    }
    return set;
  });
}

export function buildMembership(context: WalkerContext, binary: Binary): Operand {
  const { left, right } = binary;
  if (right.kind !== 'constant') return buildBinary(context, binary);
  const members = Uint8Array.from({ length: 256 }, (_, ordinal) => Number(isMember(ordinal, right.value as bigint)));
  const sought = context.value(left);
  return computed((processor) => members[Number(sought.fetch(processor))] ?? 0);
}

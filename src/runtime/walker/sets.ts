/** Trees for sets. A set is a bigint, but asking for one member, or changing one, takes only its bit in memory. */

import {
  type Binary,
  type Expression,
  isPlace,
  type Place,
  type SetConstructor,
} from '../../language/semantics/expression.ts';
import { isMember, setOfRange } from '../../language/values/sets.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import type { Processor } from '../processor.ts';
import { buildBinary } from './arithmetic.ts';
import type { Use, WalkerContext } from './context.ts';
import { mayBeUnassigned } from './definite-assignments.ts';
import type { Built } from './instruction.ts';
import { computed, type Operand, operand } from './operand.ts';
import { isSameExpression } from './sameness.ts';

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
  const { right: set } = binary;
  if (set.kind === 'constant') {
    const members = Uint8Array.from({ length: 256 }, (_, ordinal) => Number(isMember(ordinal, set.value as bigint)));
    const left = context.value(binary.left);
    return operand((node, processor) => members[Number(node.left.fetch(processor))] ?? 0, { left });
  }
  if (set.kind === 'set') return inConstructor(context, binary.left, set);
  if (!isPlace(set)) return buildBinary(context, binary);
  return operand(inStoredSet, { ...storedSet(context, set, 'read'), left: context.value(binary.left) });
}

/** `s := s + [x]` and `s := s - [x]`, which `include` and `exclude` are too. */
export function buildSetUpdate(context: WalkerContext, target: Place, value: Expression): Built | undefined {
  if (target.type.kind !== 'set' || value.kind !== 'binary' || !isSameExpression(value.left, target)) return undefined;
  const { operator, right } = value;
  if (right.kind !== 'set' || right.members.length !== 1 || right.members[0].high) return undefined;
  if (operator !== '+' && operator !== '-') return undefined;
  const set = operand(setAt, storedSet(context, target, 'write'));
  const member = context.value(right.members[0].low);
  return {
    run: ({ next }, processor) => {
      const { memory } = processor;
      const address = setAt(set, processor);
      const ordinal = Number(member.fetch(processor));
      memory.willAssign(address, set.size);
      const bit = ordinal >= 0 && ordinal < 8 * set.size ? 1 << (ordinal & 7) : 0;
      if (bit === 0) return next;
      if (operator === '+') memory.bytes[address + (ordinal >> 3)] |= bit;
      else memory.bytes[address + (ordinal >> 3)] &= ~bit;
      return next;
    },
  };
}

function inConstructor(context: WalkerContext, sought: Expression, { members }: SetConstructor): Operand {
  const ordinal = context.value(sought);
  const ranges = members.map(({ low, high }) => ({ low: context.value(low), high: high && context.value(high) }));
  return computed((processor) => {
    const value = ordinal.fetch(processor) as Integer;
    let found = 0;
    for (const { low, high } of ranges) {
      const first = low.fetch(processor) as Integer;
      const last = high ? (high.fetch(processor) as Integer) : first;
      if (value >= first && value <= last) found = 1;
    }
    return value >= 0 && value <= 255 ? found : 0;
  });
}

/** `right` is where the set is. */
function storedSet(context: WalkerContext, set: Place, use: Use): Partial<Operand> {
  return {
    right: context.place(set, use),
    size: set.type.size | 0,
    checked: mayBeUnassigned(context, set),
    source: set,
  };
}

function setAt({ right, size, checked, source }: Operand, processor: Processor): number {
  const address = right.locate(processor);
  const { memory } = processor;
  memory.noteRead(address, size);
  if (checked) processor.checkAssigned(address, source as Expression);
  return address;
}

function inStoredSet(test: Operand, processor: Processor): Value {
  const ordinal = Number(test.left.fetch(processor));
  const address = setAt(test, processor);
  if (ordinal < 0 || ordinal >= 8 * test.size) return 0;
  return (processor.memory.view.getUint8(address + (ordinal >> 3)) >> (ordinal & 7)) & 1;
}

/** Instructions that choose where to go. */

import type { SelectNode, TestNode } from '../../language/flow/graph.ts';
import { isOrdinal } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import type { WalkerContext } from './context.ts';
import type { Built, Instruction } from './instruction.ts';

const LARGEST_TABLE = 1024;

export function buildTest(context: WalkerContext, node: TestNode, instructions: readonly Instruction[]): Built {
  const condition = context.value(node.condition);
  const [yes, no] = [instructions[node.whenTrue.id], instructions[node.whenFalse.id]];
  return { run: (_, processor) => (condition.fetch(processor) !== 0 ? yes : no) };
}

export function buildSelect(context: WalkerContext, node: SelectNode, instructions: readonly Instruction[]): Built {
  const left = context.value(node.selector);
  const otherwise = instructions[node.otherwise.id];
  const ranges = node.arms.flatMap((arm) => {
    return arm.ranges.map(([low, high]) => ({ low, high, target: instructions[arm.target.id] }));
  });
  const search = (value: unknown): Instruction =>
    ranges.find(({ low, high }) => (value as Integer) >= (low as Integer) && (value as Integer) <= (high as Integer))
      ?.target ?? otherwise;
  const isSmall = ({ low, high }: (typeof ranges)[number]): boolean => Number(low) >= 0 && Number(high) < LARGEST_TABLE;
  if (!isOrdinal(node.selector.type) || !ranges.every(isSmall)) {
    return { run: (_, processor) => search(left.fetch(processor)) };
  }
  const length = ranges.reduce((last, { high }) => Math.max(last, Number(high) + 1), 0);
  const table = new Array<Instruction>(length).fill(otherwise);
  for (const { low, high, target } of ranges.toReversed()) table.fill(target, Number(low), Number(high) + 1);
  return {
    run: (_, processor) => {
      const value = left.fetch(processor) as number;
      return value >= 0 && value < table.length ? table[value] : otherwise;
    },
  };
}

/** Instructions that choose where to go. */

import type { SelectNode, TestNode } from '../../language/flow/graph.ts';
import type { Integer } from '../../language/values/value.ts';
import type { WalkerContext } from './context.ts';
import type { Built, Instruction } from './instruction.ts';

export function buildTest(context: WalkerContext, node: TestNode, instructions: readonly Instruction[]): Built {
  const condition = context.value(node.condition);
  const [yes, no] = [instructions[node.whenTrue.id], instructions[node.whenFalse.id]];
  return { run: (_, processor) => (condition.fetch(processor) !== 0 ? yes : no) };
}

export function buildSelect(context: WalkerContext, node: SelectNode, instructions: readonly Instruction[]): Built {
  const selector = context.value(node.selector);
  const otherwise = instructions[node.otherwise.id];
  const ranges = node.arms.flatMap((arm) => {
    return arm.ranges.map(([low, high]) => ({ low, high, target: instructions[arm.target.id] }));
  });
  return {
    run: (_, processor) => {
      const value = selector.fetch(processor) as Integer;
      for (const { low, high, target } of ranges)
        if (value >= (low as Integer) && value <= (high as Integer)) return target;
      return otherwise;
    },
  };
}

/** Instructions that choose where to go. */

import type { SelectNode, TestNode } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { isOrdinal } from '../../language/types/types.ts';
import type { Integer } from '../../language/values/value.ts';
import type { Processor } from '../processor.ts';
import { OUTCOMES, Outcome } from '../quick/operators.ts';
import { comparisonShortcut, countingShortcut } from '../quick/shortcuts.ts';
import { comparesNatively } from './conditions.ts';
import type { WalkerContext } from './context.ts';
import { type Built, Form, Instruction } from './instruction.ts';
import { constantOperand } from './operand.ts';

const LARGEST_TABLE = 1024;

export function buildTest(context: WalkerContext, node: TestNode, instructions: readonly Instruction[]): Built {
  const parts: Built[] = [];
  const branch = (condition: Expression, yes: Instruction, no: Instruction): Built => {
    if (condition.kind === 'unary' && condition.operator === 'not') return branch(condition.operand, no, yes);
    if (condition.kind !== 'shortCircuit') return comparison(context, condition, yes, no);
    const second = Object.assign(new Instruction(), branch(condition.right, yes, no), { id: node.id, time: 0 });
    parts.push(second);
    return condition.operator === 'and' ? branch(condition.left, second, no) : branch(condition.left, yes, second);
  };
  const yes = instructions[node.whenTrue.id];
  const test = branch(node.condition, yes, instructions[node.whenFalse.id]);
  if (parts.some(({ plainForm }) => plainForm === Form.General)) return { ...test, plainForm: Form.General };
  return { ...test, ...countingShortcut(node, test, yes) };
}

function comparison(context: WalkerContext, condition: Expression, yes: Instruction, no: Instruction): Built {
  const outcomes = condition.kind === 'binary' && comparesNatively(condition.left) && OUTCOMES[condition.operator];
  // Any other condition is compared with 0.
  const [left, right] = outcomes ? [condition.left, condition.right] : [condition];
  const targetOf = (outcome: Outcome): Instruction => ((outcomes || OUTCOMES['<>'] || 0) & outcome ? yes : no);
  const [next, equal, otherwise] = [Outcome.Less, Outcome.Equal, Outcome.Greater].map(targetOf);
  return {
    run: compare,
    left: context.value(left),
    right: right ? context.value(right) : constantOperand(0),
    next,
    equal,
    otherwise,
    unordered: condition.kind === 'binary' && condition.operator === '<>' ? yes : no,
    ...comparisonShortcut(context, left, right),
  };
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
  const table = Array.from({ length }, (_, value) => search(value));
  return {
    run: (_, processor) => {
      const value = left.fetch(processor) as number;
      return value >= 0 && value < table.length ? table[value] : otherwise;
    },
  };
}

/** Goes on through the parts of an `and` or an `or`. */
function compare(first: Instruction, processor: Processor): Instruction {
  let test = first;
  do {
    const a = test.left.fetch(processor) as Integer;
    const b = test.right.fetch(processor) as Integer;
    test = a < b ? test.next : a > b ? test.otherwise : a === b ? test.equal : test.unordered;
  } while (test.time === 0);
  return test;
}

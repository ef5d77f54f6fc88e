/** Instructions that choose where to go. */

import type { SelectNode } from '../../flow/graph.ts';
import type { BinaryOperator } from '../../operations/operators.ts';
import { isOrdinal } from '../../operations/types.ts';
import type { Integer } from '../../operations/value.ts';
import type { Expression } from '../../semantics/expression.ts';
import type { Processor } from '../processor.ts';
import { comparesNatively } from './conditions.ts';
import type { Context } from './context.ts';
import type { Action, Built, Instruction } from './instruction.ts';

/** Each comparison as a handler, and whether the branches change places. */
const COMPARISONS: Partial<Record<BinaryOperator, readonly [Action, boolean]>> = {
  '=': [ifEqual, false],
  '<>': [ifEqual, true],
  '<': [ifLess, false],
  '>=': [ifLess, true],
  '>': [ifGreater, false],
  '<=': [ifGreater, true],
};

const LARGEST_TABLE = 1024;

export function buildTest(context: Context, condition: Expression, next: Instruction, otherwise: Instruction): Built {
  if (condition.kind === 'unary' && condition.operator === 'not') {
    return buildTest(context, condition.operand, otherwise, next);
  }
  if (condition.kind === 'shortCircuit') {
    const [left, right] = [context.value(condition.left), context.value(condition.right)];
    return { run: condition.operator === 'and' ? ifBoth : ifEither, left, right, next, otherwise };
  }
  // With a NaN, `a >= b` is not `not (a < b)`.
  if (condition.kind === 'binary' && comparesNatively(condition.left) && condition.left.type.kind !== 'real') {
    const [run, swapped] = COMPARISONS[condition.operator] ?? [];
    if (run) {
      const branches = swapped ? { next: otherwise, otherwise: next } : { next, otherwise };
      return { run, left: context.value(condition.left), right: context.value(condition.right), ...branches };
    }
  }
  return { run: ifTrue, left: context.value(condition), next, otherwise };
}

export function buildSelect(context: Context, node: SelectNode, instructions: readonly Instruction[]): Built {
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

function ifTrue(test: Instruction, processor: Processor): Instruction {
  return test.left.fetch(processor) !== 0 ? test.next : test.otherwise;
}

function ifBoth(test: Instruction, processor: Processor): Instruction {
  return test.left.fetch(processor) !== 0 && test.right.fetch(processor) !== 0 ? test.next : test.otherwise;
}

function ifEither(test: Instruction, processor: Processor): Instruction {
  return test.left.fetch(processor) !== 0 || test.right.fetch(processor) !== 0 ? test.next : test.otherwise;
}

function ifEqual(test: Instruction, processor: Processor): Instruction {
  return test.left.fetch(processor) === test.right.fetch(processor) ? test.next : test.otherwise;
}

function ifLess(test: Instruction, processor: Processor): Instruction {
  const holds = (test.left.fetch(processor) as Integer) < (test.right.fetch(processor) as Integer);
  return holds ? test.next : test.otherwise;
}

function ifGreater(test: Instruction, processor: Processor): Instruction {
  const holds = (test.left.fetch(processor) as Integer) > (test.right.fetch(processor) as Integer);
  return holds ? test.next : test.otherwise;
}

/** Instructions that choose where to go. */

import type { SelectNode, TestNode } from '../../flow/graph.ts';
import type { BinaryOperator } from '../../operations/operators.ts';
import { isOrdinal } from '../../operations/types.ts';
import type { Integer } from '../../operations/value.ts';
import type { Expression } from '../../semantics/expression.ts';
import type { Processor } from '../processor.ts';
import { modulo } from './arithmetic.ts';
import { comparesNatively } from './conditions.ts';
import type { Context } from './context.ts';
import { type Action, type Built, Instruction } from './instruction.ts';
import { loadCharacter, loadNearElement, loadPointee } from './loads.ts';
import { constantOperand, isWord, type Operand } from './operand.ts';
import { withSlotReads } from './slot-reads.ts';

/** Whether each comparison holds when its left operand is less, equal, and greater. */
const OUTCOMES: Partial<Record<BinaryOperator, readonly boolean[]>> = {
  '=': [false, true, false],
  '<>': [true, false, true],
  '<': [true, false, false],
  '<=': [true, true, false],
  '>': [false, false, true],
  '>=': [false, true, true],
};

const LARGEST_TABLE = 1024;

export function buildTest(context: Context, node: TestNode, instructions: readonly Instruction[]): Built {
  const [yes, no] = [instructions[node.whenTrue.id], instructions[node.whenFalse.id]];
  const test = branch(context, node.condition, yes, no);
  const stride = test.run === compareWords ? strideOfCount(node) : 0;
  return stride === 0 ? test : { ...test, run: countOn, next: yes, otherwise: no, low: stride };
}

function branch(context: Context, condition: Expression, yes: Instruction, no: Instruction): Built {
  if (condition.kind === 'unary' && condition.operator === 'not') return branch(context, condition.operand, no, yes);
  if (condition.kind === 'shortCircuit') {
    const second = Object.assign(new Instruction(), branch(context, condition.right, yes, no));
    const [next, otherwise] = condition.operator === 'and' ? [second, no] : [yes, second];
    return {
      run: inTurn,
      next: Object.assign(new Instruction(), branch(context, condition.left, next, otherwise)),
      otherwise: second,
    };
  }
  return withSlotReads(context, () => comparison(context, condition, yes, no));
}

function comparison(context: Context, condition: Expression, yes: Instruction, no: Instruction): Built {
  // A NaN is neither less, equal nor greater.
  const isOrdered =
    condition.kind === 'binary' && comparesNatively(condition.left) && condition.left.type.kind !== 'real';
  const outcomes = isOrdered ? OUTCOMES[condition.operator] : undefined;
  const [left, right] =
    isOrdered && outcomes
      ? [context.value(condition.left), context.value(condition.right)]
      : [context.value(condition), constantOperand(0)];
  const [next, equal, otherwise] = (outcomes ?? [true, false, true]).map((holds) => (holds ? yes : no));
  return { run: handlerOf(left, right), left, right, next, equal, otherwise };
}

function handlerOf(left: Operand, right: Operand): Action {
  if (isWord(left) && isWord(right)) return compareWords;
  if (left.run === modulo) return compareRemainder;
  if (left.run === loadCharacter) return compareCharacter;
  if (left.run === loadPointee) return comparePointee;
  if (right.run === loadPointee) return compareWithPointee;
  if (left.run !== loadNearElement) return compare;
  if (right.run === loadNearElement) return compareElements;
  return isWord(right) ? compareElementWithWord : compare;
}

/** For the test at the end of a `for` over a variable of at most 32 bits, what the node after it adds. Else 0. */
function strideOfCount({ site, condition, whenTrue }: TestNode): number {
  if (site?.statement.kind !== 'for' || condition.kind !== 'binary' || whenTrue.kind !== 'assign') return 0;
  const { target, value } = whenTrue;
  const counts =
    whenTrue.site === site && target === condition.left && value.kind === 'binary' && value.left === target;
  if (!counts || target.kind !== 'variable') return 0;
  return { '<': 1, '>': -1 }[condition.operator as string] ?? 0;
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

/** `and` or `or`: `next` tests the first operand, and may lead to `otherwise`, which tests the second. */
function inTurn({ next: first, otherwise: second }: Instruction, processor: Processor): Instruction {
  const outcome = first.run(first, processor);
  return outcome === second ? second.run(second, processor) : outcome;
}

function compare(test: Instruction, processor: Processor): Instruction {
  const a = test.left.fetch(processor) as Integer;
  const b = test.right.fetch(processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareWords(test: Instruction, processor: Processor): Instruction {
  const a = test.left.word(processor);
  const b = test.right.word(processor);
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareElementWithWord(test: Instruction, processor: Processor): Instruction {
  const a = loadNearElement(test.left, processor) as Integer;
  const b = test.right.word(processor);
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareElements(test: Instruction, processor: Processor): Instruction {
  const a = loadNearElement(test.left, processor) as Integer;
  const b = loadNearElement(test.right, processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareRemainder(test: Instruction, processor: Processor): Instruction {
  const a = modulo(test.left, processor) as Integer;
  const b = test.right.fetch(processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareCharacter(test: Instruction, processor: Processor): Instruction {
  const a = loadCharacter(test.left, processor) as Integer;
  const b = test.right.fetch(processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function comparePointee(test: Instruction, processor: Processor): Instruction {
  const a = loadPointee(test.left, processor) as Integer;
  const b = test.right.fetch(processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

function compareWithPointee(test: Instruction, processor: Processor): Instruction {
  const a = test.left.fetch(processor) as Integer;
  const b = loadPointee(test.right, processor) as Integer;
  return a < b ? test.next : a === b ? test.equal : test.otherwise;
}

/** The test at the end of a `for`, which also moves the counter on if it can. `low` is the stride. */
function countOn(test: Instruction, processor: Processor): Instruction {
  const { left: counter, low: stride, next: count } = test;
  const value = counter.word(processor);
  const limit = test.right.word(processor);
  if (stride > 0 ? value >= limit : value <= limit) return test.otherwise;
  const { memory } = processor;
  const address = counter.slot(processor);
  if (!memory.isQuiet(address) || !processor.passOver(count)) return count;
  memory.words[address >> 2] = (value + stride) & counter.mask;
  return count.next;
}

/** Is a loop getting nearer to its exit? Each of its tests that compares two numbers is watched for a while. */

import { partsOf, variableOf } from '../language/flow/effects.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Loop } from '../language/flow/loops.ts';
import { toExtended } from '../language/operators/real-arithmetic.ts';
import { type Expression, hasSubexpression } from '../language/semantics/expression.ts';
import { storageRange } from '../language/types/standard-types.ts';
import { isOrdinal } from '../language/types/types.ts';
import { Fault, orFault } from '../language/values/fault.ts';
import type { RecordedRun } from './scene.ts';

/** Whether the left side must rise (1) or fall (-1) for the comparison to become true, and whether it must pass the right. */
const TO_BECOME_TRUE: Readonly<Record<string, readonly [direction: number, passes: boolean]>> = {
  '<': [-1, true],
  '<=': [-1, false],
  '>': [1, true],
  '>=': [1, false],
};

/** Follows one distance to an exit, from pass to pass. */
export class Gauge {
  private readings = 0;
  private lastFall = 0;
  private distance = 0;
  private stride = 0;
  private isSteady = true;

  /** `measure` gives NaN if the exit is out of reach. With `mustLand`, the distance has to become exactly 0. */
  constructor(
    readonly node: FlowNode,
    private readonly measure: () => number,
    private readonly mustLand = false,
  ) {}

  reset(): void {
    [this.readings, this.lastFall, this.stride, this.isSteady] = [0, 0, 0, true];
  }

  read(): void {
    if (!this.isSteady) return;
    const measured = orFault(this.measure);
    const distance = measured instanceof Fault ? Number.NaN : measured;
    if (this.readings++ > 0) {
      this.isSteady = distance <= this.distance;
      if (distance < this.distance) {
        this.stride = this.lastFall === 0 || this.stride === this.distance - distance ? this.distance - distance : 1;
        this.lastFall = this.readings;
      }
    }
    this.distance = distance;
  }

  /** It has never risen, and was still falling lately. */
  get isNearing(): boolean {
    return this.isSteady && 2 * this.lastFall > this.readings && (!this.mustLand || this.distance % this.stride === 0);
  }
}

function withoutConversions(expression: Expression): Expression {
  return expression.kind === 'conversion' ? withoutConversions(expression.operand) : expression;
}

export function gaugesOf({ timeline: { execution }, io }: RecordedRun, loop: Loop): Gauge[] {
  const numberOf = (expression: Expression): (() => number) => {
    const evaluator = execution.evaluator(expression);
    return () => (isOrdinal(expression.type) ? Number(evaluator.value()) : toExtended(evaluator.value()).toDouble());
  };
  const isIndex = (side: Expression): boolean =>
    [...loop.nodes]
      .flatMap(partsOf)
      .some(
        (part) =>
          part.kind === 'element' &&
          side.kind === 'variable' &&
          hasSubexpression([part.index], (it) => variableOf(it) === side.variable),
      );

  return loop.exitEdges.flatMap(({ from: node, to }) => {
    if (node.kind !== 'test') return [];
    if (
      node.site?.nodes
        .flatMap(partsOf)
        .some((it) => it.kind === 'builtin' && it.builtin.traits.fileOperation === 'testEnd')
    ) {
      return [new Gauge(node, () => -io.inputView().offset)];
    }
    const { condition } = node;
    if (condition.kind !== 'binary' || !(isOrdinal(condition.left.type) || condition.left.type.kind === 'real'))
      return [];
    const leavesIfTrue = to === node.whenTrue;
    const sides = [condition.left, condition.right];
    const [left, right] = sides.map(numberOf);
    if (condition.operator === (leavesIfTrue ? '=' : '<>'))
      return [new Gauge(node, () => Math.abs(left() - right()), true)];
    if (!(condition.operator in TO_BECOME_TRUE)) return [];
    const [rise, isStrict] = TO_BECOME_TRUE[condition.operator];
    const [direction, passes] = leavesIfTrue ? [rise, isStrict] : [-rise, !isStrict];
    const [first, second] = sides.map(withoutConversions);
    // In `while i <= 255`, a byte wraps round before it gets there.
    const [least, most] =
      isOrdinal(first.type) && first.kind === 'variable' ? storageRange(first.type).map(Number) : [-Infinity, Infinity];
    const isOutOfReach = (goal: number): boolean => second.kind === 'constant' && (goal < least || goal > most);
    const distance = (): number =>
      isOutOfReach(right() + direction * Number(passes)) ? Number.NaN : direction * (right() - left());
    // The head of a queue may not gain on its tail, but as an index it cannot go on for ever.
    const cursors = [
      ...(isIndex(first) ? [new Gauge(node, () => -direction * left())] : []),
      ...(isIndex(second) ? [new Gauge(node, () => direction * right())] : []),
    ];
    return [new Gauge(node, distance), ...cursors];
  });
}

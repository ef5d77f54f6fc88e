/** `case`: a table where the labels are dense, and a binary search where they are not. */

import type { FlowNode, SelectNode } from '../../../language/flow/graph.ts';
import { isString } from '../../../language/types/types.ts';
import type { Integer, Value } from '../../../language/values/value.ts';
import { br, brIf, brTable, type Code, type Label } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { between, confined, fits, INT64, isOutside, kept, type Range } from '../expressions/ranges.ts';
import { compareTexts } from '../library/strings.ts';

const LARGEST_TABLE = 1024n;
const FEWEST_IN_TABLE = 4;

interface Arm extends Range {
  readonly label: Label;
}

export function translateSelect(context: NodeContext, node: SelectNode, labelOf: (target: FlowNode) => Label): void {
  const { body } = context;
  if (isString(node.selector.type)) {
    selectText(context, node, labelOf);
    return;
  }
  const value = kept(context, confined(context, context.integer(node.selector), INT64));
  const otherwise = labelOf(node.otherwise);
  const arms: Arm[] = node.arms
    .flatMap(({ ranges, target }) =>
      ranges.map(([low, high]) => ({ ...between(low as Integer, high as Integer), label: labelOf(target) })),
    )
    .filter(({ low, high }) => low <= high)
    .sort((a, b) => Number(a.low - b.low));
  if (arms.some((arm, index) => !fits(arm, INT64) || (index > 0 && arm.low <= arms[index - 1].high))) untranslatable();

  const choose = (among: readonly Arm[]): void => {
    if (among.length < FEWEST_IN_TABLE) {
      body.add(
        among.map((arm) => brIf(i32.eqz(isOutside(value, arm)), arm.label)),
        br(otherwise),
      );
      return;
    }
    const [{ low }, { high }] = [among[0], among[among.length - 1]];
    if (high - low < LARGEST_TABLE) {
      const table = new Array<Label>(Number(high - low) + 1).fill(otherwise);
      for (const arm of among) table.fill(arm.label, Number(arm.low - low), Number(arm.high - low) + 1);
      body.add(
        brIf(isOutside(value, { low, high }), otherwise),
        brTable(i32.wrap(i64.sub(value.code, low)), table, otherwise),
      );
      return;
    }
    const middle = among.length >> 1;
    body.when(i64.lt_s(value.code, among[middle].low), () => choose(among.slice(0, middle)));
    choose(among.slice(middle));
  };
  choose(arms);
}

function selectText(context: NodeContext, node: SelectNode, labelOf: (target: FlowNode) => Label): void {
  const { body } = context;
  const { start, length } = context.text(node.selector);
  const orderTo = (label: Value): Code => {
    const text = typeof label === 'string' ? label : untranslatable();
    return body.call(compareTexts, start, length, body.arena.constant(text) ?? untranslatable(), text.length);
  };
  for (const { ranges, target } of node.arms) {
    for (const [low, high] of ranges) {
      const isInside =
        low === high ? i32.eqz(orderTo(low)) : i32.and(i32.ge_s(orderTo(low), 0), i32.le_s(orderTo(high), 0));
      body.add(brIf(isInside, labelOf(target)));
    }
  }
  body.add(br(labelOf(node.otherwise)));
}

/** The labels of `case`, in a statement or in a variant record. */

import { lineOf, type Span } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import { isOrdinal, isWide, type Type } from '../../types/types.ts';
import type { Value } from '../../values/value.ts';
import type { CheckContext } from '../context.ts';
import { mismatch, toConstant } from '../expressions/coercion.ts';
import { isText, sameFamily } from '../expressions/compatibility.ts';
import { longText } from '../expressions/wide-text.ts';
import { fail, quote } from '../mistakes.ts';
import type { CaseRange } from '../statement.ts';

/** `type` is an ordinal or a string. */
export function checkRanges(
  context: CheckContext,
  labels: readonly (syntax.Expression | syntax.Range)[],
  type: Type,
): CaseRange[] {
  const bound = (node: syntax.Expression): Value => {
    const label = context.constant(node);
    if (isOrdinal(type) ? !sameFamily(type, label.type) : !isText(label.type)) {
      mismatch(label, type, 'a label of this case');
    }
    return isOrdinal(type) ? label.value : toConstant(longText(context, label, isWide(type))).value;
  };
  return labels.map((label) => {
    const low = bound(label.kind === 'range' ? label.low : label);
    const high = label.kind === 'range' ? bound(label.high) : low;
    if (low > high) {
      fail(label.span, `the range ${quote(label.span)} is empty: its lower bound is above its upper bound`);
    }
    return [low, high];
  });
}

export function reportOverlaps(
  { compilation }: CheckContext,
  labels: readonly { range: CaseRange; span: Span }[],
): void {
  const sorted = labels.toSorted(({ range: [a] }, { range: [b] }) => (a < b ? -1 : a > b ? 1 : 0));
  let [widest] = sorted;
  for (const label of sorted.slice(1)) {
    if (label.range[0] <= widest.range[1]) {
      const [earlier, later] = [widest.span, label.span].sort((a, b) => a.start - b.start);
      compilation.report(later, `${quote(later)} repeats the label ${quote(earlier)} on line ${lineOf(earlier)}`);
    }
    if (label.range[1] > widest.range[1]) widest = label;
  }
}

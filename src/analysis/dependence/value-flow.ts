/**
 * Tells the reads that give a value from those that only choose a place (Sridharan, Fink and Bodík, "Thin Slicing", 2007).
 *
 *   a[i] := p^.key + n        p^.key and n give the value; i and p choose
 *
 * A file's position and the random seed choose too: they say which number comes next.
 */

import { addressOperands, isStateArgument } from '../../language/flow/effects.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, isPlace, operandsOf } from '../../language/semantics/expression.ts';
import { isString } from '../../language/types/types.ts';

/** The expressions, and all whose values go into theirs. */
export function valuePartsOf(expressions: readonly Expression[]): Expression[] {
  const parts = [...expressions];
  for (const part of parts) for (const operand of valueOperandsOf(part)) parts.push(operand);
  return parts;
}

function valueOperandsOf(it: Expression): readonly Expression[] {
  if (it.kind === 'address') return addressOperands(it.place);
  if (it.kind === 'builtin')
    return it.args.filter((_, index) => it.passing[index] !== 'out' && !isStateArgument(it, index));
  if (!isPlace(it)) return operandsOf(it);
  let whole: Expression = it;
  while (whole.kind === 'field' || whole.kind === 'element' || whole.kind === 'reinterpret') whole = whole.base;
  return isPlace(whole) ? [] : [whole];
}

/** The outermost expressions whose values a node stores, prints or tests. Those of a call belong to its parameters. */
export function valuesOfNode(node: FlowNode): readonly Expression[] {
  switch (node.kind) {
    case 'assign': {
      const { target, value } = node;
      // The other characters of a string stay.
      return target.kind === 'element' && isString(target.base.type) ? [target, value] : [value];
    }
    case 'builtin':
      return [node.call];
    case 'test':
      return [node.condition];
    case 'select':
      return [node.selector];
    case 'halt':
      return node.code ? [node.code] : [];
    case 'raise':
      return [node.exception];
    case 'bind':
    case 'call':
    case 'entry':
    case 'exit':
    case 'unwind':
    case 'jump':
    case 'catch':
    case 'skip':
      return [];
  }
}

/** Whether a test is part of computing its statement's value, as in `ok := f(x) and g(y)`. */
export function isInnerTest(test: FlowNode, controlled: FlowNode): boolean {
  return test.kind === 'test' && test.site?.kind === 'statement' && test.site === controlled.site;
}

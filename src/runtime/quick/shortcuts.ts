/** Chooses the form in which the inner loop can run an instruction without calling its handler. */

import type { TestNode } from '../../flow/graph.ts';
import type { Expression, Place } from '../../semantics/expression.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Context } from '../tree/context.ts';
import { Form, type Instruction } from '../tree/instruction.ts';
import { exactRange, within } from './operators.ts';
import { Op, readsOf, Shape, type Term, ZERO } from './term.ts';
import { isSlot } from './term-builder.ts';

export type Shortcut = Partial<Instruction>;

/** For a target that is one cell. */
export function assignmentShortcut({ terms, logged }: Context, target: Place, source: Expression): Shortcut {
  const [address, value] = [terms?.address(target), terms?.value(source)];
  const cell = cellOf(target.type);
  if (!address || !value || cell === Cell.Single) return {};
  const stored = within(value, exactRange(target.type));
  const { min, max, op, left, right } = stored;
  const [leastWord, mostWord] = [min, max].map((bound) => Math.max(Math.min(bound, 2 ** 31 - 1), -(2 ** 31)) | 0);
  const written = { min, max, leastWord, mostWord, ...slotShape(cell) };
  if (cell === Cell.Double)
    return { ...shortcut(logged, Form.SetCell, value, address), ...written, plainForm: Form.General };
  if (min > 2 ** 31 - 1 || max < -(2 ** 31)) return {};
  if (target.kind !== 'variable' || !isSlot(address)) {
    return { ...shortcut(logged, Form.SetCell, op === Op.Add && right === ZERO ? left : value, address), ...written };
  }
  const [a, b] = op === Op.Add ? [left, right] : [value, ZERO];
  return {
    ...shortcut(logged, Form.SetVariable, a, b),
    ...written,
    offset: address.start,
    frameMask: address.startMask,
  };
}

/** For a test whose `next`, `equal` and `otherwise` are for less, equal and greater. */
export function comparisonShortcut(
  { terms, logged }: Context,
  left: Expression,
  right: Expression | undefined,
): Shortcut {
  const [a, b] = [terms?.value(left), right ? terms?.value(right) : ZERO];
  if (!a || !b) return {};
  return { ...shortcut(logged, Form.Compare, a, b), ...(left.type.kind === 'real' && { plainForm: Form.General }) };
}

/** For a test that has the shortcut of a comparison. */
export function countingShortcut(node: TestNode, test: Shortcut, count: Instruction): Shortcut {
  const { a = ZERO, plainForm } = test;
  const stride = strideOfCount(node);
  if (stride === 0 || plainForm !== Form.Compare || a.op !== Op.Variable || a.size === 8) return {};
  return { plainForm: Form.Count, count, stride, offset: a.offset, frameMask: a.frameMask, ...slotShape(a.cell) };
}

/** For the test at the end of a `for`, what the node after it adds to the counter. Else 0. */
function strideOfCount({ site, condition, whenTrue }: TestNode): number {
  if (site?.statement.kind !== 'for' || condition.kind !== 'binary' || whenTrue.kind !== 'assign') return 0;
  const { target, value } = whenTrue;
  const counts =
    whenTrue.site === site && target === condition.left && value.kind === 'binary' && value.left === target;
  if (!counts || target.kind !== 'variable') return 0;
  return { '<': 1, '>': -1 }[condition.operator as string] ?? 0;
}

/** A variable has 8 bytes to itself, so whole words are written: a processor stalls on a word that is half new. */
export function slotShape(cell: Cell): Pick<Instruction, 'size' | 'mask' | 'assignedBits'> {
  const size = cell & Cell.SizeBits;
  return { size, mask: size >= 4 ? -1 : (1 << (8 * size)) - 1, assignedBits: (1 << size) - 1 };
}

function shortcut(logged: boolean, form: Form, a: Term, b: Term): Shortcut {
  const isPlain = !logged && a.shape !== Shape.Computed && b.shape !== Shape.Computed;
  return { form, plainForm: isPlain ? form : Form.General, a, b, reads: readsOf(a, b) };
}

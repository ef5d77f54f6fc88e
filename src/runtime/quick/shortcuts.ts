/** Chooses the form in which this tier's loops can run a node. */

import type { TestNode } from '../../language/flow/graph.ts';
import type { Conversion, Expression, Place } from '../../language/semantics/expression.ts';
import { isOrdinal } from '../../language/types/types.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import { declaredRange, exactRange, isInt64 } from './operators.ts';
import { givenTerm, LARGEST_KEY } from './shapes.ts';
import { Form, type Shortcut, type Slot } from './shortcut.ts';
import { Op, readsOf, type Term, ZERO } from './term.ts';
import { isSlot, type TermBuilder } from './term-builder.ts';

export type Built = Partial<Shortcut>;

/** For a target that is one cell. */
export function assignmentShortcut(terms: TermBuilder, target: Place, source: Expression): Built {
  const narrowing = narrowingOf(source, target);
  const [address, value] = [terms.address(target), terms.value(narrowing?.operand ?? source)];
  const cell = cellOf(target.type);
  if (!address || !value || cell === Cell.Single) return {};
  const isVariable = target.kind === 'variable' && isSlot(address);
  // Adding -0 changes no number, where adding 0 would change -0.
  const nothing = cell === Cell.Double ? givenTerm(-0) : ZERO;
  const isSplit = isVariable && value.op === Op.Add && (!narrowing || isInt64(value));
  const [a, b] = isSplit ? [value.left, value.right] : [value, isVariable ? nothing : address];
  const ranges = [exactRange(target.type), isSplit ? value : undefined, narrowing && declaredRange(narrowing.type)];
  const min = Math.max(...ranges.map((range) => range?.min ?? -Infinity));
  const max = Math.min(...ranges.map((range) => range?.max ?? Infinity));
  const fitsWords = cell !== Cell.Double && min <= LARGEST_KEY && max >= -LARGEST_KEY;
  return {
    ...shortcut(terms.context.logged, isVariable ? Form.SetVariable : Form.SetCell, a, b),
    ...(!fitsWords && { plainForm: Form.General }),
    ...slotShape(cell),
    cell,
    offset: address.start,
    frameMask: address.startMask,
    min,
    max,
    leastWord: Math.max(min, -(2 ** 31)) | 0,
    mostWord: Math.min(max, 2 ** 31 - 1) | 0,
    overflow: narrowing?.check ?? 'fault',
  };
}

/** A conversion between integers that storing its result in the target's cell would do anyway. */
function narrowingOf(source: Expression, { type }: Place): Conversion | undefined {
  if (source.kind !== 'conversion' || source.type.kind !== 'integer' || !isOrdinal(source.operand.type))
    return undefined;
  return cellOf(source.type) === cellOf(type) && type.size <= 4 ? source : undefined;
}

/** For a test whose `next`, `equal` and `otherwise` are for less, equal and greater. */
export function comparisonShortcut(terms: TermBuilder, left: Expression, right: Expression | undefined): Built {
  const [a, b] = [terms.value(left), right ? terms.value(right) : ZERO];
  if (!a || !b) return {};
  return {
    ...shortcut(terms.context.logged, Form.Compare, a, b),
    ...(left.type.kind === 'real' && { plainForm: Form.General }),
  };
}

/** For a test that has the shortcut of a comparison. */
export function countingShortcut(node: TestNode, test: Built, count: Shortcut): Built {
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

export function slotShape(cell: Cell): Slot {
  const size = cell & Cell.SizeBits;
  return { size, mask: size >= 4 ? -1 : (1 << (8 * size)) - 1, assignedBits: (1 << size) - 1 };
}

function shortcut(logged: boolean, form: Form, a: Term, b: Term): Built {
  return { form, plainForm: form, a, b, reads: logged ? readsOf(a, b) : [] };
}

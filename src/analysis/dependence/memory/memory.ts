/** Puts a program's abstract memory together from what its pointers, its indices and its strings are found to do. */

import { forEachPausing, type Work } from '../../../base/work.ts';
import { hasPart } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Element, Expression } from '../../../language/semantics/expression.ts';
import type { Type } from '../../../language/types/types.ts';
import { escapesOf } from './escape.ts';
import { type IndexRange, IndexRanges } from './index-ranges.ts';
import { Memory, UNREFINED } from './locations.ts';
import { PointsTo } from './points-to/points-to.ts';
import { type RangedElement, Segments } from './segments.ts';
import { StringTails } from './string-tails.ts';

const pointers = new WeakMap<FlowProgram, PointsTo>();

/** It is found once for a program. */
export function* findPointsTo(program: FlowProgram): Work<PointsTo> {
  const found = pointers.get(program) ?? (yield* PointsTo.find(program));
  // Someone else may have asked during a pause, and regions are told apart by identity.
  if (!pointers.has(program)) pointers.set(program, found);
  return pointers.get(program) ?? found;
}

export function* findMemory(program: FlowProgram): Work<Memory> {
  const pointsTo = yield* findPointsTo(program);
  const escapes = escapesOf(program);
  const ranges = new IndexRanges(program);
  const tails = new StringTails(program, ranges);
  const elements = new Map<Element, RangedElement>();
  yield* forEachPausing(program.nodes, (node) => {
    hasPart(node, (it) => {
      tails.note(it, node);
      const isOfArray = it.kind === 'element' && ['array', 'dynamicArray'].includes(it.base.type.kind);
      const range = isOfArray ? ranges.of(it.index, node.site) : undefined;
      if (range && isOfArray)
        elements.set(it, { range, bounds: boundsOf(it.base.type), isRead: !isTargetIn(node, it) });
      return false;
    });
  });
  tails.close();
  const segments = new Segments(program, new Memory(pointsTo, escapes, UNREFINED), elements);
  return new Memory(pointsTo, escapes, {
    rangeOf: (element) => elements.get(element)?.range ?? ranges.of(element.index, undefined),
    segmentsOf: (owner, cell) => segments.of(owner, cell),
    showsTail: (place) => tails.has(place),
  });
}

function boundsOf(type: Type): IndexRange {
  return type.kind === 'array'
    ? { low: Number(type.index.low), high: Number(type.index.high) }
    : { low: 0, high: Infinity };
}

function isTargetIn(node: FlowNode, element: Element): boolean {
  let place: Expression | undefined = node.kind === 'assign' ? node.target : undefined;
  while (place !== element && (place?.kind === 'element' || place?.kind === 'field')) place = place.base;
  return place === element;
}

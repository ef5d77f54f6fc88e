/** Puts a program's abstract memory together from what its pointers, its indices and its strings are found to do. */

import { forEachPausing, type Work } from '../../../base/work.ts';
import { hasPart } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import { perGraph } from '../../../language/flow/per-graph.ts';
import type { Element, Expression } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { Type } from '../../../language/types/types.ts';
import { haveSameItems, haveSameMembers } from '../../equality.ts';
import { escapesOf } from './escape.ts';
import { type IndexRange, IndexRanges } from './index-ranges.ts';
import { Memory, type Refinements, UNREFINED } from './locations.ts';
import { PointsTo } from './points-to/points-to.ts';
import { type RangedElement, Segments } from './segments.ts';
import { mayShowTail, StringTails } from './string-tails.ts';

const pointers = new WeakMap<FlowProgram, PointsTo>();

/** It is found once for a program. */
export function* findPointsTo(program: FlowProgram): Work<PointsTo> {
  const found = pointers.get(program) ?? (yield* PointsTo.find(program));
  // Someone else may have asked during a pause, and regions are told apart by identity.
  if (!pointers.has(program)) pointers.set(program, found);
  return pointers.get(program) ?? found;
}

/** What is found of a program's indices and strings. */
interface Findings extends Refinements {
  readonly elements: ReadonlyMap<Element, RangedElement & { readonly routine: Routine }>;
  readonly segments: Segments;
  readonly tails: StringTails;
}

const findings = new WeakMap<Memory, Findings>();

export function* findMemory(program: FlowProgram): Work<Memory> {
  const pointsTo = yield* findPointsTo(program);
  return memoryOf(program, pointsTo, yield* refine(program, pointsTo));
}

/** The memory of a graft, with the `earlier` one's locations, if each place outside the `changed` routines keeps its own. */
export function* reviseMemory(
  earlier: Memory,
  before: FlowProgram,
  after: FlowProgram,
  changed: readonly Routine[],
): Work<Memory | undefined> {
  const { pointsTo } = earlier;
  const isAddressedAlike = haveSameMembers(escapesOf(before).addressed, escapesOf(after).addressed);
  if (!isAddressedAlike || !pointsTo.extendTo(before, after, changed)) return undefined;
  const [old, found] = [findings.get(earlier) as Findings, yield* refine(after, pointsTo)];
  const rangesIn = ({ elements }: Findings): unknown[] => {
    const ranges: unknown[] = [];
    elements.forEach(({ routine, range }, element) => {
      if (!changed.includes(routine)) ranges.push(element, range.low, range.high);
    });
    return ranges;
  };
  const isSame =
    found.segments.equals(old.segments) &&
    found.tails.equals(old.tails) &&
    haveSameItems(rangesIn(found), rangesIn(old));
  return isSame ? memoryOf(after, pointsTo, found, earlier) : undefined;
}

function memoryOf(program: FlowProgram, pointsTo: PointsTo, found: Findings, earlier?: Memory): Memory {
  const memory = new Memory(pointsTo, escapesOf(program), found, earlier);
  findings.set(memory, found);
  return memory;
}

const partsToRefine = perGraph(({ nodes }) => {
  const parts: { part: Expression; node: FlowNode }[] = [];
  for (const node of nodes) {
    hasPart(node, (part) => {
      if (mayShowTail(part) || (part.kind === 'element' && isOfArray(part))) parts.push({ part, node });
      return false;
    });
  }
  return parts;
});

function isOfArray({ base: { type } }: Element): boolean {
  return type.kind === 'array' || type.kind === 'dynamicArray';
}

function* refine(program: FlowProgram, pointsTo: PointsTo): Work<Findings> {
  const ranges = new IndexRanges(program);
  const tails = new StringTails(program, ranges);
  const elements = new Map<Element, RangedElement & { routine: Routine }>();
  yield* forEachPausing(program.graphs.flatMap(partsToRefine), ({ part, node }) => {
    if (part.kind !== 'element' || !isOfArray(part)) return tails.note(part, node);
    const range = ranges.of(part.index, node.site);
    if (range)
      elements.set(part, {
        range,
        bounds: boundsOf(part.base.type),
        isRead: !isTargetIn(node, part),
        routine: node.routine,
      });
  });
  tails.close();
  const segments = new Segments(program, new Memory(pointsTo, escapesOf(program), UNREFINED), elements);
  return {
    elements,
    segments,
    tails,
    rangeOf: (element) => elements.get(element)?.range ?? ranges.of(element.index, undefined),
    segmentsOf: (owner, cell) => segments.of(owner, cell),
    showsTail: (place) => tails.has(place),
  };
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

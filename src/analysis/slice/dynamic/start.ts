/** What a dynamic slice can be asked for, and from that to the nodes and the bytes where it starts and ends. */

import { UsageError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import { valuesUsedBy } from '../../../language/flow/effects.ts';
import type { FlowNode } from '../../../language/flow/graph.ts';
import { type Expression, isPlace, type Place } from '../../../language/semantics/expression.ts';
import { POINTER } from '../../../language/types/standard-types.ts';
import type { Type } from '../../../language/types/types.ts';
import { Fault } from '../../../language/values/fault.ts';
import type { AddressRange, Execution, Inspector } from '../../../runtime/execution.ts';
import { valuePartsOf } from '../../dependence/value-flow.ts';
import type { Criterion, Direction } from '../slice.ts';
import { findOccurrence, goToBeginning, type Moment, runThrough, type Subject } from './occurrence.ts';

export type DynamicCriterion =
  /** An execution of a site, counted from 1 as they begin: by default the last going backward, the first forward. */
  | ({ readonly kind: 'occurrence'; readonly occurrence?: number } & Criterion)
  /** The execution of a statement that a frame is in. */
  | ({ readonly kind: 'statement' } & Moment & Omit<Criterion, 'site'>)
  /** The values that expressions have in a frame. They belong to the next statement, or to the `completed` one. */
  | ({ readonly kind: 'values'; readonly expressions: readonly Expression[]; readonly completed?: FrameNode } & Moment)
  /** The one node that runs at a time, such as one argument of a `write`. */
  | { readonly kind: 'node'; readonly time: number };

/** The operands of a fault or, if it has none, its node. */
export function criterionOfFault({ time, depth }: Moment, operands: readonly Expression[]): DynamicCriterion {
  return operands.length > 0 ? { kind: 'values', time, depth, expressions: operands } : { kind: 'node', time };
}

/** A node, and the depth of the frame that it runs in. */
interface FrameNode {
  readonly node: FlowNode;
  readonly depth: number;
}

/** Bytes of the criterion, and the expressions that they were found from. */
export interface Values {
  readonly ranges: readonly AddressRange[];
  /** The same, less those that only choose a place. */
  readonly thinRanges: readonly AddressRange[];
  readonly expressions: readonly Expression[];
}

export interface Start {
  /**
   * The node that the criterion's frame is at, at time `from`. Whatever decides that it runs is in a backward slice.
   */
  readonly node: FlowNode;
  readonly depth: number;
  /** It takes their place in a closure slice. An executable one must still run as far as `node`. */
  readonly completed?: FrameNode;
  /** The calls that are under way at `from`, by the depth that each was made at. */
  readonly calls: readonly FlowNode[];
  readonly from: number;
  readonly to: number;
  /** Whether all that happens between the two times belongs to the criterion. */
  readonly isWhole: boolean;
  readonly before: Values;
  readonly after: Values;
}

/** A node that stops the run with a fault. It has no effect, so it is in no log, but it has read these bytes. */
export interface Failing extends FrameNode {
  readonly ranges: readonly AddressRange[];
}

export interface End {
  readonly time: number;
  readonly failing?: Failing;
}

const NOTHING: Values = { ranges: [], thinRanges: [], expressions: [] };

/** Throws a UsageError if the run has no such criterion. It moves the timeline. */
export function* startOf(subject: Subject, criterion: DynamicCriterion, direction: Direction): Work<Start> {
  const { timeline } = subject;
  const { execution } = timeline;
  if (criterion.kind === 'occurrence') {
    const wanted = criterion.occurrence ?? (direction === 'forward' ? 1 : undefined);
    const copies = [criterion, ...(criterion.copies ?? [])];
    const moment = yield* findOccurrence(
      subject,
      copies.map(({ site }) => site),
      wanted,
    );
    if (copies.length > 1) yield* timeline.seek({ time: moment.time });
    const { place } = copies.find(({ site }) => site === execution.node.site) ?? criterion;
    return yield* startOf(subject, { ...criterion, place, ...moment, kind: 'statement' }, direction);
  }
  yield* timeline.seek({ time: criterion.time });
  switch (criterion.kind) {
    case 'values': {
      const { expressions, depth, completed } = criterion;
      return { ...emptyStart(execution, depth), completed, before: valuesOf(execution, expressions, depth, direction) };
    }
    case 'node': {
      const start = emptyStart(execution, execution.depth);
      yield* timeline.run({ time: start.from + 1 });
      const after = execution.time === start.from ? operandsAhead(execution) : NOTHING;
      return { ...start, to: execution.time, isWhole: true, after };
    }
    case 'statement': {
      const { site } = execution.frame(criterion.depth).node;
      if (!site) throw new UsageError('the run is at no statement: name a variable, or give --line');
      return yield* startAtStatement(subject, { ...criterion, site }, criterion.depth, direction);
    }
  }
}

/** Runs on as far as the run goes. */
export function* endOf({ timeline, maxSteps, onEnd }: Subject): Work<End> {
  const { execution } = timeline;
  yield* timeline.seek({ time: timeline.frontier.time });
  const halt = yield* timeline.run({ step: maxSteps });
  onEnd?.(halt);
  const { time } = timeline.frontier;
  if (halt.reason !== 'fault' || execution.time < time) return { time };
  return { time, failing: { node: execution.node, depth: execution.depth, ranges: operandsAhead(execution).ranges } };
}

function emptyStart(execution: Execution, depth: number): Start {
  const { time } = execution;
  const calls = Array.from({ length: depth }, (_, outer) => execution.frame(outer).node);
  const { node } = execution.frame(depth);
  return { node, depth, calls, from: time, to: time, isWhole: false, before: NOTHING, after: NOTHING };
}

function* startAtStatement(subject: Subject, criterion: Criterion, depth: number, direction: Direction): Work<Start> {
  const { execution } = subject.timeline;
  const { site, place, onEntry } = criterion;
  yield* goToBeginning(subject, site, depth);
  const start = emptyStart(execution, depth);
  if (place && onEntry) return { ...start, before: valuesOf(execution, [place], depth, direction) };
  const cell = place && cellOf(execution, place, depth);
  const before = place && direction === 'backward' ? readsToFind(execution, place, depth) : NOTHING;
  const isOver = yield* runThrough(subject, site, depth);
  const to = execution.time;
  if (!place) return { ...start, to, isWhole: true, after: isOver ? NOTHING : operandsAhead(execution) };
  const ranges = cell ? inUse(execution.inspector, place.type, cell) : [];
  return { ...start, to, before, after: { ranges, thinRanges: ranges, expressions: [place] } };
}

function readsToFind(execution: Execution, place: Place, depth: number): Values {
  const address = { kind: 'address', place, type: POINTER, span: place.span } as const;
  return { ...valuesOf(execution, [address], depth, 'backward'), thinRanges: [] };
}

/** What the next node would use. It is one that faults, or that waits for input. */
function operandsAhead(execution: Execution): Values {
  const { node, depth } = execution;
  const used = node.kind === 'call' ? [node.call.callee, ...node.call.args] : valuesUsedBy(node);
  return valuesOf(execution, used, depth, 'backward');
}

/** Backward, all that evaluating the expressions reads. Forward, only the places that they are. */
function valuesOf(execution: Execution, expressions: readonly Expression[], depth: number, way: Direction): Values {
  const ranges = expressions.flatMap((it) => bytesReader(execution, it, way)(depth));
  const parts = valuePartsOf(expressions);
  // Only evaluating these tells what they read.
  const isOpaque = parts.some(
    ({ kind, type }) => ['call', 'quantifier', 'old'].includes(kind) || type.kind === 'openArray',
  );
  if (way === 'forward' || isOpaque) return { expressions, ranges, thinRanges: ranges };
  const thinRanges = parts.filter(isPlace).flatMap((place) => bytesReader(execution, place, 'forward')(depth));
  return { expressions, ranges, thinRanges };
}

/** Gives the bytes of `valuesOf` for one expression, each time that it is called. */
export function bytesReader(execution: Execution, it: Expression, way: Direction): (depth: number) => AddressRange[] {
  const evaluator = execution.evaluator(it);
  return (depth) => {
    const cell = isPlace(it) ? cellOf(execution, it, depth, evaluator) : undefined;
    const own = cell ? inUse(execution.inspector, it.type, cell) : [];
    return way === 'forward' ? own : [...evaluator.reads(depth), ...own];
  };
}

/** Where a place is, unless finding it faults. */
function cellOf(
  execution: Execution,
  place: Place,
  depth: number,
  evaluator = execution.evaluator(place),
): AddressRange | undefined {
  try {
    const cell = evaluator.cell(depth);
    if (place.kind !== 'variable' || place.type.kind !== 'openArray') return cell;
    return { ...cell, size: execution.inspector.openLengthOf(place.variable, depth) * place.type.element.size };
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The bytes that hold a value. A dynamic array has its elements, and past a short string's end lie older values. */
function inUse(inspector: Inspector, type: Type, cell: AddressRange): AddressRange[] {
  if (type.kind === 'shortString') return [{ ...cell, size: String(inspector.load(cell.address, type)).length + 1 }];
  if (type.kind !== 'dynamicArray') return [cell];
  const { element } = type;
  const address = Number(inspector.load(cell.address, type));
  const length = inspector.lengthOf(address);
  if (element.kind !== 'dynamicArray') return [cell, { address, size: length * element.size }];
  const rows = Array.from({ length }, (_, row) => ({ address: address + row * element.size, size: element.size }));
  return [cell, ...rows.flatMap((row) => inUse(inspector, element, row))];
}

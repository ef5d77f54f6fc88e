/** What writing to a place does to a context (Cousot and Cousot, §5.1). */

import type { ArrayConstructor, Expression, RecordConstructor } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { cellOfField, cellsOf } from '../../dependence/memory/cells.ts';
import { type Cell, dependsOn } from '../domain/cell.ts';
import { assign, blend, type Context, clobber, intervalOf, touch } from '../domain/context.ts';
import { EMPTY, type Interval, join, ONE, ZERO, ZERO_OR_ONE } from '../domain/interval.ts';
import { wrapped } from '../domain/symbolic.ts';
import { type Bound, plain, type Term } from '../domain/term.ts';
import { areAlike, type Location } from '../model/activation.ts';
import { isScalar, rangeOf } from '../model/layout.ts';
import type { Evaluation } from './evaluation.ts';
import { cut } from './operators.ts';

/** What goes into one cell, and whether it then counts as assigned. */
export interface Content {
  readonly term: Term;
  readonly assigned: Interval;
}

export function filledWith(type: Type, intervalFor: (part: Type) => Interval, assigned: Interval): Content[] {
  return cellsOf(type).map((part) => ({ term: plain(intervalFor(part.type)), assigned }));
}

export function unknownContents(type: Type): Content[] {
  return filledWith(type, rangeOf, ZERO_OR_ONE);
}

/** A subrange can hold more than its type says, so even a value that needed no conversion may not fit. */
export function scalarContent(term: Term, type: Type): Content {
  if (isOrdinal(type)) return { term: wrapped(term, type), assigned: ONE };
  const mayBeCut = type.kind === 'shortString' && term.interval.high > type.capacity;
  return { term: mayBeCut ? plain(join(term.interval, cut(term, type).interval)) : term, assigned: ONE };
}

export function contentsAt(context: Context, { kind, cells }: Location, type: Type): Content[] {
  if (kind === 'overlay' || kind === 'heap') return unknownContents(type);
  return cells.map((cell) => ({
    term: plain(intervalOf(context, cell)),
    assigned: cell.assigned ? intervalOf(context, cell.assigned) : ZERO_OR_ONE,
  }));
}

/** Evaluates a value into the cells of `type`. */
export function contentsOf(evaluation: Evaluation, value: Expression, type: Type): Content[] {
  if (isScalar(type)) return [scalarContent(evaluation.value(value), type)];
  if (value.kind === 'array' && 'element' in type && type.element)
    return arrayContents(evaluation, value, type.element);
  if (value.kind === 'record') return recordContents(evaluation, value);
  evaluation.reach(value);
  const location = evaluation.copy.activation.locate(value);
  return areAlike(value.type, type) ? contentsAt(evaluation.context, location, type) : unknownContents(type);
}

function arrayContents(evaluation: Evaluation, { elements }: ArrayConstructor, element: Type): Content[] {
  if (elements.length === 0) return unknownContents(element);
  const merge = (all: Content[], next: Content[]): Content[] =>
    all.map(({ term, assigned }, index) => ({
      term: plain(join(term.interval, next[index].term.interval)),
      assigned: join(assigned, next[index].assigned),
    }));
  const nothing = filledWith(element, () => EMPTY, EMPTY);
  return elements.map((it) => contentsOf(evaluation, it, element)).reduce(merge, nothing);
}

function recordContents(evaluation: Evaluation, { type, fields }: RecordConstructor): Content[] {
  const contents = filledWith(type, () => ZERO, ZERO_OR_ONE);
  for (const { field, value } of fields) {
    const { offset, shared } = cellOfField(type, field);
    const own = contentsOf(evaluation, value, field.type);
    if (!shared) contents.splice(offset, own.length, ...own);
  }
  return contents;
}

/** Writes a whole value of `size` bytes. Contents that do not match the location's cells count as unknown. */
export function write(evaluation: Evaluation, location: Location, size: number, contents: readonly Content[]): void {
  let context = size > location.size ? clobber(evaluation.context) : evaluation.context;
  const { kind, cells } = location;
  if (kind === 'heap') context = touch(context, evaluation.copy.activation.layout.heap);
  for (const [index, cell] of cells.entries()) {
    const known = kind === 'overlay' ? undefined : contents[index];
    const { term, assigned } = known ?? { term: plain(cell.range), assigned: ZERO_OR_ONE };
    const isStrong = kind === 'exact' && known !== undefined;
    context = isStrong ? assign(context, cell, term) : blend(context, cell, term.interval);
    if (!cell.assigned) continue;
    context = isStrong ? assign(context, cell.assigned, plain(assigned)) : blend(context, cell.assigned, assigned);
  }
  evaluation.context = context;
}

/** Writes to a place that has been reached. `index` is its last index. */
export function store(evaluation: Evaluation, place: Expression, contents: readonly Content[], index?: Term): void {
  const { activation, derived } = evaluation.copy;
  const location = activation.locate(place);
  const sparesLength =
    place.kind === 'element' && place.base.type.kind === 'shortString' && index !== undefined && index.interval.low > 0;
  const isOwnString = sparesLength && ['exact', 'element'].includes(activation.locate(place.base).kind);
  if (isOwnString) evaluation.context = touch(evaluation.context, location.cells[0]);
  else write(evaluation, location, place.type.size, contents);

  const cell = isScalar(place.type) ? derived.cellOf(place) : undefined;
  const changed: readonly Cell[] = location.kind === 'heap' ? [activation.layout.heap] : location.cells;
  const isIntact = (it: Cell): boolean => !changed.some((source) => dependsOn(it, source));
  if (!cell?.sources || contents.length === 0 || !derived.addressSourcesOf(place).every(isIntact)) return;
  const { interval, atMost, atLeast } = contents[0].term;
  const intact = (bounds: readonly Bound[]): Bound[] => bounds.filter((bound) => isIntact(bound.cell));
  evaluation.context = assign(evaluation.context, cell, { interval, atMost: intact(atMost), atLeast: intact(atLeast) });
}

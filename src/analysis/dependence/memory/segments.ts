/**
 * Splits arrays into segments, so that elements whose indices cannot meet are different locations.
 *
 *   a[0] := 1; for i := 1 to 5 do a[i] := 0        a[0], a[1..5] and a[6..]
 *
 * An array is split only where two of its accesses are sure to miss each other. A parameter is not split, since its
 * arguments' indices may differ from its own.
 */

import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Element } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { cellsOf } from './cells.ts';
import type { IndexRange } from './index-ranges.ts';
import type { Location, Memory } from './locations.ts';
import type { Region } from './points-to/regions.ts';

export interface RangedElement {
  readonly range: IndexRange;
  /** All the indices that its array has. */
  readonly bounds: IndexRange;
  readonly isRead: boolean;
}

type Segment = Location['indices'];

/** Each segment is a location at every call that can touch the array, so a large program gets fewer. */
const [MOST_SEGMENTS, MOST_IN_LARGE_PROGRAM, LARGE_PROGRAM] = [24, 6, 3000];

export class Segments {
  private readonly byOwner = new Map<Variable | Region, (readonly Segment[] | undefined)[]>();

  /** `unsplit` has one location for each cell. */
  constructor(program: FlowProgram, unsplit: Memory, elements: ReadonlyMap<Element, RangedElement>) {
    const isLarge = program.graphs.reduce((sum, { nodes }) => sum + nodes.length, 0) > LARGE_PROGRAM;
    const accesses = new Map<Location, RangedElement[][]>();
    for (const [element, access] of elements) {
      for (const { cells, dimension } of unsplit.areasOf(element)) {
        if (dimension === undefined) continue;
        for (const location of cells) {
          const byDimension = accesses.get(location) ?? [];
          accesses.set(location, byDimension);
          byDimension[dimension - 1] ??= [];
          byDimension[dimension - 1].push(access);
        }
      }
    }
    for (const [{ variable, region, cell }, byDimension] of accesses) {
      const owner = variable?.role === 'declared' ? variable : region;
      if (!owner) continue;
      const segments = this.byOwner.get(owner) ?? [];
      segments[cell] = split(byDimension, isLarge ? MOST_IN_LARGE_PROGRAM : MOST_SEGMENTS, isLarge);
      this.byOwner.set(owner, segments);
    }
  }

  of(owner: Variable | Region, cell: number): readonly Segment[] | undefined {
    return this.byOwner.get(owner)?.[cell];
  }

  equals(other: Segments): boolean {
    return [...this.byOwner.keys(), ...other.byOwner.keys()].every((owner) =>
      cellsOf(owner.type).every(
        (_, cell) => JSON.stringify(this.of(owner, cell)) === JSON.stringify(other.of(owner, cell)),
      ),
    );
  }
}

/** Dimension by dimension, at the ends of all accesses or, if that makes too many segments, at those of the reads. */
function split(byDimension: readonly RangedElement[][], most: number, onlyForReads: boolean): Segment[] | undefined {
  let segments: (IndexRange | undefined)[][] = [[]];
  for (const all of Array.from(byDimension, (it) => it ?? [])) {
    const choices = canMiss(all) ? [...(onlyForReads ? [] : [all]), all.filter(({ isRead }) => isRead)] : [];
    const ranges = choices
      .map((chosen) => rangesBetweenEnds(chosen, all[0].bounds))
      .find(({ length }) => length > 1 && length * segments.length <= most);
    segments = segments.flatMap((outer) => (ranges ?? [undefined]).map((range) => [...outer, range]));
  }
  return segments.length > 1 ? segments : undefined;
}

function canMiss(accesses: readonly RangedElement[]): boolean {
  const lowestEnd = accesses.reduce((least, { range }) => Math.min(least, range.high), Infinity);
  return accesses.some(({ range }) => range.low > lowestEnd);
}

function rangesBetweenEnds(accesses: readonly RangedElement[], bounds: IndexRange): IndexRange[] {
  const cuts = new Set(accesses.flatMap(({ range }) => [range.low, range.high + 1]));
  const starts = [
    bounds.low,
    ...[...cuts].filter((cut) => cut > bounds.low && cut <= bounds.high).sort((a, b) => a - b),
  ];
  return starts.map((low, index) => ({ low, high: (starts[index + 1] ?? bounds.high + 1) - 1 }));
}

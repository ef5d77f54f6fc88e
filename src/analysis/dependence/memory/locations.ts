/**
 * Abstract memory: the locations that the dependence analyses speak of, and those that a place can be.
 *
 * A parameter that is passed by reference has locations of its own, as if it were copied in and out. `linkage.ts` maps
 * them to the arguments', and `aliases.ts` tells when two names are one.
 */

import type { Resource } from '../../../language/library/builtin.ts';
import { type Element, type Expression, isPlace } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import type { Type } from '../../../language/types/types.ts';
import { cellOfField, cellsOf, haveSameCells } from './cells.ts';
import type { Escapes } from './escape.ts';
import { type IndexRange, meets } from './index-ranges.ts';
import type { Pointee, PointsTo } from './points-to/points-to.ts';
import type { Region } from './points-to/regions.ts';

export interface Location {
  /** Dense: its index in `Memory.locations`. */
  readonly id: number;
  /** A `binding` is which place a variable that is `byReference` refers to, and an open array's length. */
  readonly kind: 'variable' | 'binding' | 'heap' | 'resource';
  /** As the user would name it: `n`, `p.x`, `a[1..5]`, `node^.next`, `disk`. */
  readonly name: string;
  readonly variable?: Variable;
  readonly region?: Region;
  /** The routine in whose frame the variable is. */
  readonly owner?: Routine;
  /** Its index among the cells of its variable's or region's type. */
  readonly cell: number;
  /** If it is only some of the elements that share that cell: their indices in each array, outermost first. */
  readonly indices?: readonly (IndexRange | undefined)[];
  /** It is in the frames of a recursive routine, and a call can reach it in an older frame. */
  readonly inManyFrames: boolean;
}

/** Locations that a place can be. */
export interface Area {
  readonly cells: readonly Location[];
  /** All those of the variable or heap region that it is part of. */
  readonly whole: readonly Location[];
  /** If the cells are those of the place's type, one for one: the `cell` of the first. */
  readonly first?: number;
  /** How many arrays are around the place in its variable or block, if that is known. */
  readonly dimension?: number;
  /** The place is all of these cells and nothing else, so writing it replaces their values. */
  readonly exact: boolean;
}

/** What is known beyond types and pointers. */
export interface Refinements {
  /** The indices that an element can have. */
  rangeOf(element: Element): IndexRange | undefined;
  /** The sets of elements into which a cell is split, if it is. */
  segmentsOf(owner: Variable | Region, cell: number): readonly Location['indices'][] | undefined;
  /** Whether the program can see what an assignment to a short string leaves of its older values. */
  showsTail(place: Expression): boolean;
}

export const UNREFINED: Refinements = { rangeOf: () => undefined, segmentsOf: () => undefined, showsTail: () => false };

export class Memory {
  readonly locations: Location[];
  private readonly blocks: Map<Variable | Region | Resource, readonly Location[]>;
  private readonly bindings: Map<Variable, Location>;
  private readonly areas: Map<readonly Pointee[], readonly Area[]>;

  /** After an edit, it shares the locations of the `earlier` memory. */
  constructor(
    readonly pointsTo: PointsTo,
    private readonly escapes: Escapes,
    private readonly refinements: Refinements,
    earlier?: Memory,
  ) {
    this.locations = earlier?.locations ?? [];
    this.blocks = earlier?.blocks ?? new Map();
    this.bindings = earlier?.bindings ?? new Map();
    this.areas = earlier?.areas ?? new Map();
  }

  cellsOfVariable(variable: Variable): readonly Location[] {
    return this.blocks.get(variable) ?? this.block(variable, { kind: 'variable', name: variable.name, variable });
  }

  bindingOf(variable: Variable): Location {
    const binding =
      this.bindings.get(variable) ?? this.add({ kind: 'binding', name: `@${variable.name}`, variable }, 0);
    this.bindings.set(variable, binding);
    return binding;
  }

  resource(name: Resource): Location {
    const cells = this.blocks.get(name) ?? [this.add({ kind: 'resource', name }, 0)];
    this.blocks.set(name, cells);
    return cells[0];
  }

  /** Where a place can be. What is not a place is nowhere. */
  areasOf(place: Expression): readonly Area[] {
    const areas = this.find(place);
    const keepsTail = place.type.kind === 'shortString' && this.refinements.showsTail(place);
    return keepsTail ? areas.map((area) => ({ ...area, exact: false })) : areas;
  }

  /** Where the value of type `type` that a pointer or a dynamic array refers to can be. */
  areasBehind(pointer: Expression, type: Type): readonly Area[] {
    const pointees = this.pointsTo.targetsOf(pointer, type);
    const areas =
      this.areas.get(pointees) ?? pointees.map((it) => this.areaAt(it, pointer, type, pointees.length === 1));
    this.areas.set(pointees, areas);
    return areas;
  }

  private find(place: Expression): readonly Area[] {
    if (!isPlace(place)) return [];
    switch (place.kind) {
      case 'variable':
        return this.areasOfVariable(place.variable);
      case 'element':
        return this.areasOfElement(place);
      case 'field': {
        const { offset, shared } = cellOfField(place.base.type, place.field);
        const count = shared ? 1 : cellsOf(place.type).length;
        return this.find(place.base).map((area) => {
          if (area.first === undefined) return area;
          const part = partOf(area, area.first + offset, count);
          return shared ? blurred(part) : part;
        });
      }
      case 'dereference':
        return this.areasBehind(place.pointer, place.type);
      case 'reinterpret':
        return this.find(place.base).map((area) => seenAs(place.type, place.base.type, area));
      case 'buffer':
        return this.find(place.file).map(blurred);
    }
  }

  private areasOfVariable(variable: Variable): readonly Area[] {
    const place = this.pointsTo.bindings.get(variable);
    if (place) return this.find(place);
    const cells = this.cellsOfVariable(variable);
    const exact = variable.type.kind !== 'untyped' && !cells[0].inManyFrames;
    return [{ cells, whole: cells, first: 0, dimension: 0, exact }];
  }

  private areasOfElement(element: Element): readonly Area[] {
    const { base, type } = element;
    const isDynamic = base.type.kind === 'dynamicArray';
    const rows = isDynamic ? this.areasBehind(base, type) : this.find(base);
    if (!isDynamic && base.type.kind !== 'array')
      return rows.map((row) => ({ ...row, dimension: undefined, exact: false }));
    return rows.map((row) => {
      const isAtStart = row.first === 0 && row.whole[0].region?.isDynamicArray && row.whole[0].region.type === type;
      const dimension = isDynamic ? (isAtStart ? 0 : undefined) : row.dimension;
      if (dimension === undefined) return { ...row, dimension, exact: false };
      const range = this.refinements.rangeOf(element);
      const cells = range ? row.cells.filter(({ indices }) => meets(range, indices?.[dimension])) : row.cells;
      const isOne = (it: IndexRange | undefined): boolean => it !== undefined && it.low === it.high;
      const exact = row.exact && isOne(range) && cells.every(({ indices }) => isOne(indices?.[dimension]));
      return { ...row, cells, dimension: dimension + 1, exact };
    });
  }

  private areaAt({ owner, offset, fit }: Pointee, pointer: Expression, type: Type, isOnly: boolean): Area {
    const whole = 'blocks' in owner ? this.cellsOfRegion(owner, pointer) : this.cellsOfVariable(owner);
    const all = { cells: whole, whole, exact: false };
    if (fit === 'none') return all;
    if (fit === 'shared') return blurred(partOf(all, offset, 1));
    const part = partOf(all, offset, cellsOf(type).length);
    if (fit === 'shaped') return part;
    return { ...part, dimension: 0, exact: isOnly && 'blocks' in owner && this.pointsTo.isSingle(owner) };
  }

  private cellsOfRegion(region: Region, pointer: Expression): readonly Location[] {
    const owner =
      pointer.kind === 'variable' && pointer.variable.role !== 'temporary' ? pointer.variable : pointer.type;
    const name = `${owner.name ?? 'heap'}${region.isDynamicArray ? '[]' : '^'}`;
    return this.blocks.get(region) ?? this.block(region, { kind: 'heap', name, region });
  }

  private block(owner: Variable | Region, naming: Naming): readonly Location[] {
    const cells = cellsOf(owner.type).flatMap(({ path }, cell) => {
      const segments = this.refinements.segmentsOf(owner, cell);
      if (!segments) return this.add({ ...naming, name: naming.name + path.replace(/(\[\])+$/, '') }, cell);
      return segments.map((it) => this.add({ ...naming, name: withIndices(naming.name + path, it) }, cell, it));
    });
    this.blocks.set(owner, cells);
    return cells;
  }

  private add({ kind, name, variable, region }: Naming, cell: number, indices?: Location['indices']): Location {
    const inManyFrames = variable !== undefined && this.escapes.isInManyFrames(variable);
    const id = this.locations.length;
    const location = { id, kind, name, variable, region, owner: variable?.owner, cell, indices, inManyFrames };
    this.locations.push(location);
    return location;
  }
}

type Naming = Pick<Location, 'kind' | 'name' | 'variable' | 'region'>;

/** `a[].x[]` with the indices 1 to 5 in the first array is `a[1..5].x[]`. */
function withIndices(name: string, indices: Location['indices']): string {
  let dimension = 0;
  return name.replaceAll('[]', () => {
    const range = indices?.[dimension++];
    if (!range) return '[]';
    const [low, high] = [range.low, range.high].map((bound) => (Number.isFinite(bound) ? bound : ''));
    return range.low === range.high ? `[${low}]` : `[${low}..${high}]`;
  });
}

function partOf(area: Area, first: number, count: number): Area {
  return { ...area, first, cells: area.cells.filter(({ cell }) => cell >= first && cell < first + count) };
}

function blurred({ cells, whole }: Area): Area {
  return { cells, whole, exact: false };
}

/** An access of unknown length, which may run on past the place that it names. */
export function overrun({ whole }: Area): Area {
  return { cells: whole, whole, exact: false };
}

/** The area of a value of type `actual` when it is accessed as `type`. */
export function seenAs(type: Type, actual: Type, area: Area): Area {
  if (type === actual) return area;
  if (type.kind === 'untyped' || type.size > actual.size) return overrun(area);
  if (!haveSameCells(type, actual)) return blurred(area);
  return { ...area, dimension: undefined, exact: area.exact && type.size === actual.size };
}

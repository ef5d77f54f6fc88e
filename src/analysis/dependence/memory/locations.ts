/**
 * Abstract memory: the locations that the dependence analyses speak of, and those that a place can be.
 *
 * A parameter that is passed by reference has locations of its own, as if it were copied in and out. `linkage.ts` maps
 * them to the arguments', and `aliases.ts` tells when two names are one.
 */

import type { Resource } from '../../../language/library/builtin.ts';
import { type Expression, isPlace } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { UNTYPED } from '../../../language/types/standard-types.ts';
import type { Type } from '../../../language/types/types.ts';
import { cellOfField, cellsOf, haveSameCells } from './cells.ts';
import type { Escapes } from './escape.ts';
import type { PointsTo } from './points-to.ts';
import type { Region } from './regions.ts';

export interface Location {
  /** Dense: its index in `Memory.locations`. */
  readonly id: number;
  /** A `binding` is which place a variable that is `byReference` refers to, and an open array's length. */
  readonly kind: 'variable' | 'binding' | 'heap' | 'resource';
  /** As the user would name it: `n`, `p.x`, `node^.next`, `disk`. */
  readonly name: string;
  readonly variable?: Variable;
  /** The routine in whose frame the variable is. */
  readonly owner?: Routine;
  /** Its index among the cells of its variable or heap region. */
  readonly cell: number;
  /** It is in the frames of a recursive routine, and a call can reach it in an older frame. */
  readonly inManyFrames: boolean;
}

/** Locations that a place can be. */
export interface Area {
  readonly cells: readonly Location[];
  /** All those of the variable or heap region that it is part of. */
  readonly whole: readonly Location[];
  /** The cells are those of the place's type, one for one. */
  readonly shaped: boolean;
  /** The place is all of these cells and nothing else, so writing it replaces their values. */
  readonly exact: boolean;
}

export class Memory {
  readonly locations: Location[] = [];
  private readonly blocks = new Map<Variable | Region | Resource, readonly Location[]>();
  private readonly bindings = new Map<Variable, Location>();

  constructor(
    readonly pointsTo: PointsTo,
    private readonly escapes: Escapes,
  ) {}

  cellsOfVariable(variable: Variable): readonly Location[] {
    return (
      this.blocks.get(variable) ??
      this.block(variable, variable.type, { kind: 'variable', name: variable.name, variable })
    );
  }

  bindingOf(variable: Variable): Location {
    const binding =
      this.bindings.get(variable) ?? this.add({ kind: 'binding', name: `@${variable.name}`, variable }, 0);
    this.bindings.set(variable, binding);
    return binding;
  }

  resource(name: Resource): Location {
    return this.block(name, UNTYPED, { kind: 'resource', name })[0];
  }

  /** Where a place can be. What is not a place is nowhere. */
  areasOf(place: Expression): Area[] {
    if (!isPlace(place)) return [];
    switch (place.kind) {
      case 'variable':
        return this.areasOfVariable(place.variable);
      case 'element':
        if (place.base.type.kind === 'dynamicArray') return this.areasBehind(place.base, place.type);
        return this.areasOf(place.base).map(({ cells, whole, shaped }) => ({ cells, whole, shaped, exact: false }));
      case 'field': {
        const { offset, shared } = cellOfField(place.base.type, place.field);
        const end = offset + (shared ? 1 : cellsOf(place.type).length);
        return this.areasOf(place.base).map((area) => {
          const part = area.shaped ? { ...area, cells: area.cells.slice(offset, end) } : area;
          return area.shaped && !shared ? part : blurred(part);
        });
      }
      case 'dereference':
        return this.areasBehind(place.pointer, place.type);
      case 'reinterpret':
        return this.areasOf(place.base).map((area) => seenAs(place.type, place.base.type, area));
      case 'buffer':
        return this.areasOf(place.file).map(blurred);
    }
  }

  /** Where the value of type `type` that a pointer or a dynamic array refers to can be. */
  areasBehind(pointer: Expression, type: Type): Area[] {
    const count = cellsOf(type).length;
    return this.pointsTo.targetsOf(pointer, type).map(({ region, offset }) => {
      const whole = region.variable ? this.cellsOfVariable(region.variable) : this.cellsOfRegion(region, pointer);
      const cells = offset === undefined ? whole : whole.slice(offset, offset + count);
      return { cells, whole, shaped: offset !== undefined && cells.length === count, exact: false };
    });
  }

  private areasOfVariable(variable: Variable): Area[] {
    const place = this.pointsTo.bindings.get(variable);
    if (place) return this.areasOf(place);
    const cells = this.cellsOfVariable(variable);
    return [{ cells, whole: cells, shaped: true, exact: variable.type.kind !== 'untyped' && !cells[0].inManyFrames }];
  }

  private cellsOfRegion(region: Region, pointer: Expression): readonly Location[] {
    const owner =
      pointer.kind === 'variable' && pointer.variable.role !== 'temporary' ? pointer.variable : pointer.type;
    const name = `${owner.name ?? 'heap'}${pointer.type.kind === 'dynamicArray' ? '[]' : '^'}`;
    return this.block(region, region.type ?? UNTYPED, { kind: 'heap', name });
  }

  private block(key: Variable | Region | Resource, type: Type, { kind, name, variable }: Naming): readonly Location[] {
    let cells = this.blocks.get(key);
    if (!cells) {
      cells = cellsOf(type).map(({ path }, cell) => this.add({ kind, name: name + path, variable }, cell));
      this.blocks.set(key, cells);
    }
    return cells;
  }

  private add({ kind, name, variable }: Naming, cell: number): Location {
    const inManyFrames = variable !== undefined && this.escapes.isInManyFrames(variable);
    const location = { id: this.locations.length, kind, name, variable, owner: variable?.owner, cell, inManyFrames };
    this.locations.push(location);
    return location;
  }
}

type Naming = Pick<Location, 'kind' | 'name' | 'variable'>;

function blurred(area: Area): Area {
  return { ...area, shaped: false, exact: false };
}

/** An access of unknown length, which may run on past the place that it names. */
export function overrun(area: Area): Area {
  return blurred({ ...area, cells: area.whole });
}

/** The area of a value of type `actual` when it is accessed as `type`. */
export function seenAs(type: Type, actual: Type, area: Area): Area {
  if (type === actual) return area;
  if (type.kind === 'untyped' || type.size > actual.size) return overrun(area);
  if (!haveSameCells(type, actual)) return blurred(area);
  return { ...area, exact: area.exact && type.size === actual.size };
}

/** How the locations of a called routine correspond to its caller's, at one call. */

import type { CallNode } from '../../language/flow/graph.ts';
import { type Expression, isPlace } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { isString } from '../../language/types/types.ts';
import { type AccessFinder, cellsIn, type Write } from './accesses.ts';
import { haveSameCells } from './memory/cells.ts';
import { isReference, passedValue } from './memory/escape.ts';
import { type Location, overrun, seenAs } from './memory/locations.ts';
import type { Region } from './memory/points-to/regions.ts';

/** Whether a location is in the frame that a call of the routine makes. */
function isOwnedBy(routine: Routine, { owner }: Location): boolean {
  return owner === routine;
}

/** Whether a location of a routine means what it does in the caller. */
export function isSharedWithCaller(routine: Routine, location: Location): boolean {
  return location.inManyFrames || !isOwnedBy(routine, location);
}

export class Linkage {
  /** For the callee's own locations, which take some working out. */
  private readonly sources = new Map<Location, readonly Location[]>();
  private readonly storage = new Map<Location, readonly Write[]>();
  private regions?: ReadonlySet<Region>;

  constructor(
    readonly node: CallNode,
    readonly callee: Routine,
    private readonly accesses: AccessFinder,
    /** The locations that the slicing criterion reads, and that every call therefore carries. */
    private readonly observed: ReadonlySet<Location>,
  ) {}

  /** False for a part of the heap that the callee comes to only when other calls call it. */
  canTouch(location: Location): boolean {
    if (!location.region || this.observed.has(location)) return true;
    this.regions ??= this.accesses.memory.pointsTo.regionsReachedBy(this.node, this.callee);
    return this.regions.has(location.region);
  }

  cellsOf(parameter: Variable): readonly Location[] {
    return this.accesses.memory.cellsOfVariable(parameter);
  }

  /** Whether a location is not the callee's own. It is then its own source, and its own storage. */
  passesThrough(location: Location): boolean {
    return location.owner !== this.callee;
  }

  /** What the caller reads to give a location of the callee its first value. */
  sourcesOf(location: Location): readonly Location[] {
    if (this.passesThrough(location)) return this.canTouch(location) ? [location] : [];
    const sources = this.sources.get(location) ?? this.sourcesOfOwn(location);
    this.sources.set(location, sources);
    return sources;
  }

  /** The part of that which gives the value, and does not only choose the argument. */
  valueSourcesOf(location: Location): readonly Location[] {
    const parameter = this.parameterAt(location);
    if (!parameter) return [location];
    const value = this.valueOf(parameter);
    if (!isPlace(value)) return [location, ...this.accesses.valuesOf([value])];
    if (location.kind === 'binding') return parameter.type.kind === 'openArray' ? this.sourcesOf(location) : [];
    return [location, ...this.cellsOfArgument(parameter, location).map((write) => write.location)];
  }

  /** The caller's locations that a location of the callee is, or is copied to at the return. */
  storageOf(location: Location): readonly Write[] {
    if (this.passesThrough(location))
      return this.canTouch(location) ? [{ location, strong: !location.inManyFrames }] : [];
    const storage = this.storage.get(location) ?? this.storageOfOwn(location);
    this.storage.set(location, storage);
    return storage;
  }

  private sourcesOfOwn(location: Location): Location[] {
    const itself = location.inManyFrames ? [location] : [];
    const parameter = this.parameterAt(location);
    if (!parameter) return itself;
    const value = this.valueOf(parameter);
    if (!isPlace(value)) return [...itself, ...this.accesses.readsOf([value])];
    const finding = this.accesses.readsToFind(value);
    if (location.kind === 'binding') {
      const lengthIsInValue = parameter.type.kind === 'openArray' && isString(value.type);
      return [...itself, ...(lengthIsInValue ? this.accesses.readsOf([value]) : finding)];
    }
    return [...itself, ...finding, ...this.cellsOfArgument(parameter, location).map((write) => write.location)];
  }

  private storageOfOwn(location: Location): Write[] {
    const itself = location.inManyFrames ? [{ location, strong: false }] : [];
    const { variable, kind, cell } = location;
    if (kind !== 'variable') return itself;
    if (variable === this.callee.result) {
      return [...itself, ...this.accesses.writesOfVariable(this.node.result).slice(cell, cell + 1)];
    }
    const parameter = this.parameterAt(location);
    return parameter && isReference(parameter) ? [...itself, ...this.cellsOfArgument(parameter, location)] : itself;
  }

  private parameterAt(location: Location): Variable | undefined {
    const { variable } = location;
    return variable?.role === 'parameter' && isOwnedBy(this.callee, location) ? variable : undefined;
  }

  private valueOf(parameter: Variable): Expression {
    return passedValue(this.node.call.args[this.callee.parameters.indexOf(parameter)], parameter);
  }

  private cellsOfArgument(parameter: Variable, location: Location): Write[] {
    const { type } = parameter;
    const value = this.valueOf(parameter);
    const areas = this.accesses.memory.areasOf(value);
    if (type.kind === 'openArray' && !haveSameCells(type, value.type)) return weak(cellsIn(areas.map(overrun)));
    return areas.flatMap((actual) => {
      const { cells, first, exact } = type.kind === 'openArray' ? actual : seenAs(type, value.type, actual);
      if (first === undefined) return weak(cells);
      const twins = cells.filter(({ cell }) => cell === first + location.cell);
      return twins.map((twin) => ({ location: twin, strong: exact && !location.inManyFrames }));
    });
  }
}

function weak(cells: readonly Location[]): Write[] {
  return cells.map((location) => ({ location, strong: false }));
}

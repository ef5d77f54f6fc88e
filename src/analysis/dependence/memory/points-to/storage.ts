/** The variables and heap blocks that pointers lead to, and what loading and storing through a pointer constrains. */

import type { FlowNode } from '../../../../language/flow/graph.ts';
import type { Variable } from '../../../../language/semantics/symbols.ts';
import { UNTYPED } from '../../../../language/types/standard-types.ts';
import type { ClassType, Type } from '../../../../language/types/types.ts';
import { cellsOf, type Fit, fitOf, haveSameCells } from '../cells.ts';
import type { CallContext } from './contexts.ts';
import { InclusionSolver, SetVariable } from './inclusion.ts';

export interface Allocation {
  readonly node: FlowNode;
  readonly context: CallContext;
}

/** A variable in one context, or the blocks that one place in the program makes for one context. */
export class Storage {
  /** By cell, where the pointers in it can lead. */
  readonly contents: (SetVariable | undefined)[] = [];
  /** By cell, and last for "anywhere inside". */
  readonly targets: (Target | undefined)[] = [];
  isExposed = false;
  /** The only place that makes it, unless it holds the blocks of several. */
  allocation?: Allocation;
  /** Whatever makes it leaves it zero, but for an object's class. */
  isBlank = false;
  /** The class of its objects, if that is known. */
  objectClass?: ClassType;

  /** A `row` holds any number of values of its type. An `object` is an instance of a class. */
  constructor(
    readonly type: Type,
    readonly form: 'value' | 'row' | 'elements' | 'object',
    readonly variable?: Variable,
  ) {}
}

/** Where a pointer leads: to a cell or, with no `offset`, anywhere inside. */
export interface Target {
  readonly id: number;
  readonly storage: Storage;
  readonly offset: number | undefined;
  readonly fits: Map<Type, Fit>;
}

/** Memory as the pointers in a set see it, when they are followed to a value of one type. */
interface View {
  readonly loads: (SetVariable | undefined)[];
  readonly stores: (SetVariable | undefined)[];
}

export class AbstractHeap {
  readonly solver = new InclusionSolver();
  readonly targets: Target[] = [];
  /** The pointers that the analysis has lost sight of: in numbers, in files, or in memory that is seen as two types. */
  readonly wild = new SetVariable();
  /** Memory that the program did not make. */
  readonly outside = new Storage(UNTYPED, 'row');
  /** Once the program's own constraints are solved, an expression that the user asks about changes nothing. */
  isClosed = false;
  private readonly views = new Map<SetVariable, Map<Type, View>>();

  constructor() {
    this.solver.add(this.wild, this.targetIn(this.outside, 0).id);
  }

  /** The set of one target. */
  pointerTo(storage: Storage, offset: number): SetVariable {
    const pointer = new SetVariable();
    this.solver.add(pointer, this.targetIn(storage, offset).id);
    return pointer;
  }

  /** The pointers in a cell. Bytes that are not declared to hold any can hold wild ones. */
  contentsOf(storage: Storage, cell: number): SetVariable {
    storage.contents[cell] ??= cellsOf(storage.type)[cell].holdsPointer ? new SetVariable() : this.wild;
    return storage.contents[cell];
  }

  fitOf({ storage, offset, fits }: Target, type: Type): Fit {
    if (offset === undefined) return 'none';
    const fit =
      fits.get(type) ?? fitOf(storage.type, storage.form === 'row' || storage.form === 'elements', offset, type);
    fits.set(type, fit);
    return fit;
  }

  /** The pointers that can be read from a cell of `pointer^`. */
  load(pointer: SetVariable, type: Type, cell: number): SetVariable {
    const { loads } = this.view(pointer, type);
    if (loads[cell]) return loads[cell];
    const loaded = new SetVariable();
    loads[cell] = loaded;
    this.solver.listen(pointer, (id) => this.solver.flow(this.cellAt(this.targets[id], type, cell), loaded));
    return loaded;
  }

  /** The set to put the pointers in that are written to a cell of `pointer^`. */
  store(pointer: SetVariable, type: Type, cell: number): SetVariable {
    const { stores } = this.view(pointer, type);
    if (stores[cell]) return stores[cell];
    const stored = new SetVariable();
    stores[cell] = stored;
    this.solver.listen(pointer, (id) => this.solver.flow(stored, this.cellAt(this.targets[id], type, cell)));
    return stored;
  }

  /** Notes that memory is accessed as a type. Where it has another, any access may move the bytes of a pointer. */
  view(pointer: SetVariable, type: Type): View {
    const views = this.views.get(pointer) ?? new Map<Type, View>();
    let view = views.get(type);
    if (!view) {
      view = { loads: [], stores: [] };
      this.views.set(pointer, views.set(type, view));
      this.solver.listen(pointer, (id) => this.cellAt(this.targets[id], type, undefined));
    }
    return view;
  }

  /** Pointers to a cell of `pointer^`. */
  displaced(pointer: SetVariable, type: Type, cell: number): SetVariable {
    if (cell === 0) return pointer;
    return this.mapped(pointer, (target) => {
      const fit = this.fitOf(target, type);
      if (fit === 'shared') return target;
      return this.targetIn(target.storage, fit === 'none' ? undefined : (target.offset ?? 0) + cell);
    });
  }

  /** What arithmetic makes of pointers to a type. They keep their cell only among values of that very type. */
  moved(pointer: SetVariable, type: Type): SetVariable {
    return this.mapped(pointer, (target) => {
      const { storage, offset } = target;
      const isRegular = storage.type.kind === 'untyped' || (offset === 0 && haveSameCells(storage.type, type));
      return isRegular && (storage.form !== 'value' || storage.type.kind === 'array')
        ? target
        : this.targetIn(storage, undefined);
    });
  }

  /** Those of the pointers that lead to a value of a type. */
  filtered(pointer: SetVariable, type: Type): SetVariable {
    const isOfAnotherType = (target: Target): boolean => target.offset === 0 && this.fitOf(target, type) === 'none';
    return this.mapped(pointer, (target) => (isOfAnotherType(target) ? undefined : target));
  }

  mapped(pointer: SetVariable, map: (target: Target) => Target | undefined): SetVariable {
    const result = new SetVariable();
    this.solver.listen(pointer, (id) => {
      const target = map(this.targets[id]);
      if (target) this.solver.add(result, target.id);
    });
    return result;
  }

  /** All that the pointers lead into can hold any wild pointer, and gives its own away. */
  exposeAll(pointer: SetVariable): void {
    this.solver.listen(pointer, (id) => this.expose(this.targets[id].storage));
  }

  private cellAt(target: Target, type: Type, cell: number | undefined): SetVariable | undefined {
    const { storage, offset = 0 } = target;
    const fit = this.fitOf(target, type);
    if (fit !== 'none')
      return cell === undefined ? cell : this.contentsOf(storage, offset + (fit === 'shared' ? 0 : cell));
    // A variable of a base class holds objects of many classes, and a cast to one of them is meant for that one.
    if (storage.form === 'object' && type.kind === 'record' && target.offset === 0) return undefined;
    this.expose(storage);
    return this.wild;
  }

  private expose(storage: Storage): void {
    if (storage.isExposed || this.isClosed) return;
    storage.isExposed = true;
    cellsOf(storage.type).forEach((_, cell) => {
      this.solver.flow(this.contentsOf(storage, cell), this.wild);
      this.solver.flow(this.wild, this.contentsOf(storage, cell));
    });
  }

  private targetIn(storage: Storage, offset: number | undefined): Target {
    const index = offset ?? cellsOf(storage.type).length;
    let target = storage.targets[index];
    if (!target) {
      target = { id: this.targets.length, storage, offset, fits: new Map() };
      storage.targets[index] = target;
      this.targets.push(target);
    }
    return target;
  }
}

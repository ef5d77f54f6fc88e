/**
 * The cells of each variable. A record's fields have their own, and all the elements of an array share theirs.
 *
 *   var a: array[1..9] of record n: byte; s: string end           a[].n   length(a[].s)
 */

import { expressionsOf } from '../../../language/flow/effects.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import { type Expression, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { INT64, QWORD } from '../../../language/types/standard-types.ts';
import { isOrdinal, isString, type Type } from '../../../language/types/types.ts';
import { LIMITS } from '../../../runtime/limits.ts';
import { cellsOf } from '../../dependence/memory/cells.ts';
import { escapesOf, isReference } from '../../dependence/memory/escape.ts';
import { storageOf } from '../domain/arithmetic.ts';
import { type Cell, cellWith } from '../domain/cell.ts';
import { between, type Interval, join, ZERO_OR_ONE } from '../domain/interval.ts';
import type { HeapField, HeapFields } from './heap-cells.ts';

const LENGTHS = between(0, LIMITS.addressSpace);

/** The values that the cell of a type can have. A type of which nothing is tracked has a cell that is never read. */
export function rangeOf(type: Type): Interval {
  if (isOrdinal(type)) return storageOf(type);
  if (type.kind === 'shortString') return between(0, 255);
  return hasLength(type) ? LENGTHS : ZERO_OR_ONE;
}

export function hasLength(type: Type): boolean {
  return isString(type) || type.kind === 'dynamicArray' || type.kind === 'openArray';
}

/** Whether a value of the type is one cell, which stands for nothing else. */
export function isScalar({ kind }: Type): boolean {
  return kind !== 'array' && kind !== 'openArray' && kind !== 'record' && kind !== 'untyped';
}

/** Whether the variable is made anew, unassigned, by each call. The others start at zero, and programs rely on it. */
export function startsUnassigned({ owner, role, initial }: Variable): boolean {
  return owner !== undefined && owner.kind !== 'program' && (role === 'declared' || role === 'result') && !initial;
}

export class Layout {
  /** How many cells there are, the derived ones aside. */
  size = 0;
  /** Every write to an untracked variable, or to a part of the heap that has no cells, counts as a write to this. */
  readonly heap: Cell = this.newCell({ range: ZERO_OR_ONE });
  /** They carry arguments into a frame and a result out of it, since a recursive call uses its caller's own cells. */
  readonly carriers: readonly Cell[];
  private readonly cells = new Map<Variable, readonly Cell[]>();
  /** The cells of the heap that are zero in every new block. */
  readonly blankCells: Cell[] = [];
  private readonly heapCells = new Map<Expression, readonly Cell[]>();
  private readonly openLengths = new Map<Variable, Cell>();

  constructor(
    private readonly program: FlowProgram,
    readonly untracked: ReadonlySet<Variable>,
    heapFields: HeapFields,
  ) {
    const range = join(storageOf(INT64), storageOf(QWORD));
    const count = program.checked.routines.reduce((most, { parameters }) => Math.max(most, parameters.length), 1);
    this.carriers = Array.from({ length: count }, () => this.newCell({ range }));
    const lastUses = new Map<Variable, number>();
    for (const node of program.nodes) {
      for (const it of expressionsOf(node).flatMap(subexpressionsOf)) {
        if (it.kind === 'variable' && it.variable.role === 'temporary') lastUses.set(it.variable, node.id);
      }
    }
    for (const variable of program.variables) this.add(variable, lastUses.get(variable));
    const byField = new Map<HeapField, Cell>();
    for (const [place, fields] of heapFields.byPlace) {
      this.heapCells.set(
        place,
        fields.map((field) => byField.get(field) ?? this.addField(field, byField)),
      );
    }
  }

  /** Those of what a pointer leads to, or of an element of a dynamic array, if it has any. */
  heapCellsOf(place: Expression): readonly Cell[] | undefined {
    return this.heapCells.get(place);
  }

  /** None for a reference, or for an untracked variable. */
  cellsOf(variable: Variable): readonly Cell[] {
    return this.cells.get(variable) ?? [];
  }

  openLengthOf(parameter: Variable): Cell | undefined {
    return this.openLengths.get(parameter);
  }

  private add(variable: Variable, lastUse?: number): void {
    const frame = variable.owner?.id;
    const { reentered } = escapesOf(this.program);
    if (variable.type.kind === 'openArray' && !(variable.owner && reentered.has(variable.owner))) {
      this.openLengths.set(variable, this.newCell({ range: LENGTHS, frame }));
    }
    if (isReference(variable) || this.untracked.has(variable)) return;
    const cells = cellsOf(variable.type).map(({ path, type }) => {
      const assigned = startsUnassigned(variable) ? this.newCell({ range: ZERO_OR_ONE, frame }) : undefined;
      const counts = !path.includes('[') && (type.kind === 'integer' || hasLength(type));
      return this.newCell({ range: rangeOf(type), frame, lastUse, counts, assigned });
    });
    this.cells.set(variable, cells);
  }

  private addField(field: HeapField, byField: Map<HeapField, Cell>): Cell {
    const cell = this.newCell({ range: rangeOf(field.type), onHeap: true });
    if (field.startsAtZero) this.blankCells.push(cell);
    byField.set(field, cell);
    return cell;
  }

  private newCell(fields: Omit<Cell, 'id'>): Cell {
    return cellWith({ id: this.size++, ...fields });
  }
}

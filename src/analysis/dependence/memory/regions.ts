/** The classes of memory that the points-to analysis unifies. */

import type { Variable } from '../../../language/semantics/symbols.ts';
import type { Type } from '../../../language/types/types.ts';
import { haveSameCells } from './cells.ts';

/** Where a value's cells are in a region. */
export interface Slot {
  readonly region: Region;
  readonly offset: number;
  /** `shaped`: one for one from `offset`; `shared`: all in the cell at `offset`; `punned`: seen as another type. */
  readonly fit: 'shaped' | 'shared' | 'punned';
}

/** A variable, the value of an expression, or all that some pointers can point to. Only the last kind is unified. */
export class Region {
  /** The region that it has been merged into. */
  merged?: Region;
  /** The type that it is used as. */
  type?: Type;
  /** By cell, what the pointers in it point to. */
  readonly pointees = new Map<number, Region>();
  /** The places that it can also be: those whose address is taken or, for a parameter, the arguments. */
  readonly aliases: Slot[] = [];

  constructor(readonly variable?: Variable) {}
}

export function rootOf(region: Region): Region {
  let root = region;
  while (root.merged) {
    root.merged = root.merged.merged ?? root.merged;
    root = root.merged;
  }
  return root;
}

export class Regions {
  /** What is reached by pointers that lose their type or hide in other values. It is one cell, and points to itself. */
  readonly wild = new Region();
  /** Once the program's own constraints are in, an expression that the user asks about changes nothing. */
  private closed = false;

  pointee(slot: Slot, cell: number = 0): Region {
    const region = rootOf(slot.region);
    if (slot.fit === 'punned' || region === this.wild) return this.wild;
    const index = slot.offset + (slot.fit === 'shared' ? 0 : cell);
    const pointee = region.pointees.get(index) ?? new Region();
    region.pointees.set(index, pointee);
    return rootOf(pointee);
  }

  /** Notes that a region is accessed as a value of some type. */
  useAs(region: Region, type: Type): void {
    if (this.closed || type.kind === 'untyped') return;
    const root = rootOf(region);
    if (root.type && !haveSameCells(root.type, type)) this.unify(root, this.wild);
    else if (root !== this.wild) root.type ??= type;
  }

  unify(first: Region, second: Region): void {
    const pending = this.closed ? [] : [[first, second]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = pair.map(rootOf);
      if (a === b) continue;
      if (a.type && b.type && !haveSameCells(a.type, b.type)) {
        pending.push([a, this.wild], [b, this.wild]);
        continue;
      }
      const keepsA = a === this.wild || (b !== this.wild && a.aliases.length >= b.aliases.length);
      const [kept, gone] = keepsA ? [a, b] : [b, a];
      gone.merged = kept;
      if (kept !== this.wild) kept.type ??= gone.type;
      for (const alias of gone.aliases) kept.aliases.push(alias);
      for (const [cell, pointee] of gone.pointees) {
        const other = kept === this.wild ? this.wild : kept.pointees.get(cell);
        if (other) pending.push([other, pointee]);
        else kept.pointees.set(cell, pointee);
      }
    }
  }

  /** A wild pointer can stray over all of what it points into, so every pointer in there is wild too. */
  close(): void {
    const exposed = new Set<Region>();
    for (const { region } of this.wild.aliases) {
      if (exposed.has(region)) continue;
      exposed.add(region);
      if (!region.variable) this.unify(region, this.wild);
      else {
        for (const pointee of region.pointees.values()) this.unify(pointee, this.wild);
        for (const alias of region.aliases) this.wild.aliases.push(alias);
      }
    }
    this.closed = true;
  }
}

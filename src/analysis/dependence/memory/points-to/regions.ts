/**
 * Groups heap blocks into the regions that the later analyses tell apart. Each region costs them locations at every call
 * that can reach it, so a program with many calls keeps fewer apart.
 *
 * Blocks that no pointer can confuse always stay apart. Of the others, it tries each block on its own, then those
 * together that one pointer confuses in one context, and then all together.
 */

import type { Type } from '../../../../language/types/types.ts';
import { Partition } from '../../../partition.ts';
import { cellsOf } from '../cells.ts';
import type { Storage } from './storage.ts';

export interface Region {
  readonly type: Type;
  /** It is the elements of dynamic arrays. */
  readonly isDynamicArray: boolean;
  readonly blocks: Storage[];
}

/** Only blocks of one type can be in one region. */
function uniteAlike(partition: Partition<Storage>, blocks: readonly Storage[]): void {
  const firsts = new Map<Type, Storage>();
  for (const block of blocks) {
    firsts.set(block.type, firsts.get(block.type) ?? block);
    partition.unite(firsts.get(block.type) ?? block, block);
  }
}

export class Regions {
  private readonly fine = new Partition<Storage>();
  private readonly coarse = new Partition<Storage>();
  private readonly blocks = new Set<Storage>();
  private readonly regions = new Map<Storage, Region>();

  /** Notes the blocks that one pointer can lead to: in one context, or in any. */
  noteConfusion(blocks: readonly Storage[], inOneContext: boolean): void {
    for (const block of blocks) this.blocks.add(block);
    if (inOneContext) uniteAlike(this.fine, blocks);
    uniteAlike(this.coarse, blocks);
  }

  /** Blocks that can be confused get at most `mostCells` cells in all, if they are to stay apart. */
  close(mostCells: number): void {
    for (const family of groupBy(this.blocks, (it) => this.coarse.rootOf(it))) {
      const choices = [family.map((block) => [block]), groupBy(family, (it) => this.fine.rootOf(it))];
      const cells = cellsOf(family[0].type).length;
      for (const blocks of choices.find(({ length }) => length * cells <= mostCells) ?? [family]) this.add(blocks);
    }
  }

  of(block: Storage): Region {
    return this.regions.get(block) ?? this.add([block]);
  }

  private add(blocks: Storage[]): Region {
    const region = { type: blocks[0].type, isDynamicArray: blocks.every(({ form }) => form === 'elements'), blocks };
    for (const block of blocks) this.regions.set(block, region);
    return region;
  }
}

function groupBy(blocks: Iterable<Storage>, keyOf: (block: Storage) => Storage): Storage[][] {
  const groups = new Map<Storage, Storage[]>();
  for (const block of blocks) if (!groups.get(keyOf(block))?.push(block)) groups.set(keyOf(block), [block]);
  return [...groups.values()];
}

/**
 * An input as a program reads it. In `readln(n); for i := 1 to n do read(a[i])` there are three slots: `n`, the line's
 * end, and `a[i]`, which lies in one level, the loop. The input `2⏎7 9` has four items, and 9 is that of pass 1.
 */

import type { Bytes } from '../../base/source.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import type { ReadPoint } from './reads.ts';

/** A loop that reads, reached by one chain of calls. */
export interface Level {
  readonly isFor: boolean;
  /** Those that its bounds or its exits read. */
  readonly variables: ReadonlySet<Variable>;
}

/** A read, reached by one chain of calls. */
export interface Slot extends ReadPoint {
  readonly id: number;
  readonly node: FlowNode;
  /** The outermost first. */
  readonly levels: readonly Level[];
}

export interface Address {
  readonly slot: Slot;
  /** For each of the slot's levels, counted from 0. */
  readonly passes: readonly number[];
}

export interface Item extends Address {
  /** A number has no blanks before it. A `peek` has the blanks that lay ahead, and then `MORE` unless the input ended. */
  readonly text: Bytes;
}

export const MORE = '0';

export interface Reading {
  readonly items: readonly Item[];
  /** What the program did not read. */
  readonly rest: Bytes;
  /** It wanted a number or a line after the input had ended. */
  readonly isShort?: boolean;
}

export function keyOf({ slot, passes }: Address): string {
  return `${slot.id}:${passes.join()}`;
}

export function isNumeric({ kind }: Slot): boolean {
  return kind === 'integer' || kind === 'real';
}

/** NaN for what is no plain number. */
export function numberOf(item: Item | undefined): number {
  return item && item.text !== '' && isNumeric(item.slot) ? Number(item.text) : Number.NaN;
}

export function formatNumber(value: number, decimals = 0): Bytes {
  return decimals === 0 ? String(BigInt(Math.round(value))) : value.toFixed(decimals);
}

/** Whether two items were read in the same pass of the first `depth` levels. */
export function sharesPasses(a: Address, b: Address, depth: number): boolean {
  for (let level = 0; level < depth; level++) {
    if (a.slot.levels[level] !== b.slot.levels[level] || a.passes[level] !== b.passes[level]) return false;
  }
  return true;
}

/** Whether all the loops around `outer` are around `inner` too, as a count's are around the items that it counts. */
export function encloses(outer: Slot, inner: Slot): boolean {
  return outer.levels.every((level, depth) => inner.levels[depth] === level);
}

/** One whole run of one loop. */
export interface Repetition {
  readonly level: Level;
  /** The index of `level` among the levels of its items. */
  readonly depth: number;
  readonly first: Item;
  passes: number;
  /** The latest number of each slot that was read before it, and outside it. */
  readonly before: readonly Item[];
}

export function repetitionsOf(items: readonly Item[]): Repetition[] {
  const all: Repetition[] = [];
  const open: Repetition[] = [];
  const latest = new Map<Slot, Item>();
  for (const item of items) {
    const { slot, passes } = item;
    for (const [depth, level] of slot.levels.entries()) {
      if (open[depth]?.level !== level || !sharesPasses(open[depth].first, item, depth)) {
        const before = [...latest.values()].filter((it) => it.slot.levels.length <= depth && encloses(it.slot, slot));
        open.length = depth;
        open.push({ level, depth, first: item, passes: 0, before });
        all.push(open[depth]);
      }
      open[depth].passes = passes[depth] + 1;
    }
    if (slot.kind === 'integer') latest.set(slot, item);
  }
  return all;
}

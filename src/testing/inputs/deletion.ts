/** Takes some passes out of a list in an input, together with its count and whatever refers to them. */

import { formatNumber, type Item, type Level, numberOf, repetitionsOf, type Slot, sharesPasses } from './items.ts';
import { type Rule, representativeOf, unite } from './rules.ts';
import type { Shape } from './shape.ts';

/** All that one number counts, as n does both the rows and the columns of a square table; or one loop with no count. */
export interface List {
  readonly levels: ReadonlySet<Level>;
  readonly counter?: Item;
  readonly length: number;
  /** An empty list is often against the rules, so one stays empty only if some input has such a one. */
  readonly least: number;
  /** Whether an item was read in the same pass of the loops around the list. */
  holds(item: Item): boolean;
}

/** The outermost come first. */
export function listsOf(items: readonly Item[], shape: Shape): List[] {
  const lists: [depth: number, List][] = [];
  const counts = new Map<Slot, boolean>();
  for (const counter of items) {
    const { slot, passes } = counter;
    if (!counts.has(slot)) counts.set(slot, shape.isCount(slot));
    if (!counts.get(slot) || !(numberOf(counter) > 0)) continue;
    const levels = new Set([...shape.counters].filter(([, it]) => it === slot).map(([level]) => level));
    const holds = (item: Item): boolean => sharesPasses(counter, item, passes.length);
    lists.push([passes.length, { levels, counter, length: numberOf(counter), least: shape.floorOf(slot), holds }]);
  }
  for (const { level, depth, first, passes } of repetitionsOf(items)) {
    if (shape.counters.has(level) || level.isFor) continue;
    const isEnded = [...shape.profiles.values()].some(
      ({ slot, endings }) => slot.levels.at(-1) === level && endings.length > 0,
    );
    lists.push([
      depth,
      {
        levels: new Set([level]),
        length: passes,
        least: isEnded ? 2 : 1,
        holds: (item) => sharesPasses(first, item, depth),
      },
    ]);
  }
  return lists.sort((a, b) => a[0] - b[0]).map(([, list]) => list);
}

export function withNumber(item: Item, value: number): Item {
  return { slot: item.slot, passes: item.passes, text: formatNumber(value) };
}

/** The slots whose numbers name one of the things that `size` counts, as a vertex does. */
export function labelsOf(size: Slot, rules: readonly Rule[]): Set<Slot> {
  const isLabel = ({ kind, other, strength }: Rule): boolean =>
    kind === 'atMost' && other === size && strength === 'firm';
  return new Set(rules.filter(isLabel).map(({ slot }) => slot));
}

/** Numbers the chosen items afresh from `first`, in their order of size, so that no number between is unused. */
export function compacted(items: readonly Item[], isChosen: (item: Item) => boolean, first: number): Item[] {
  const values = [...new Set(items.filter(isChosen).map(numberOf))].filter(Number.isFinite).sort((a, b) => a - b);
  const ranks = new Map(values.map((value, rank) => [value, first + rank]));
  return items.map((item) => {
    const rank = isChosen(item) ? ranks.get(numberOf(item)) : undefined;
    return rank === undefined ? item : withNumber(item, rank);
  });
}

/** Without the passes from `from` up to `to`. */
export function withoutPasses(
  items: readonly Item[],
  list: List,
  from: number,
  to: number,
  shape: Shape,
  rules: readonly Rule[],
): Item[] {
  const { counter, levels } = list;
  const [kept, dropped]: Item[][] = [[], []];
  for (const item of items) {
    const { slot, passes, text } = item;
    const isCounted = (depth: number): boolean => levels.has(slot.levels[depth]);
    if (!list.holds(item)) kept.push(item);
    else if (item === counter) kept.push(withNumber(item, numberOf(item) - (to - from)));
    else if (passes.some((pass, depth) => pass >= from && pass < to && isCounted(depth))) dropped.push(item);
    else {
      const indent = counter && shape.profiles.get(slot)?.measure === counter.slot ? text.search(/\S/) : -1;
      kept.push({
        slot,
        passes: passes.map((pass, depth) => (pass >= to && isCounted(depth) ? pass - (to - from) : pass)),
        text: indent < 0 ? text : text.slice(0, indent + from) + text.slice(indent + to),
      });
    }
  }
  const labels = counter ? labelsOf(counter.slot, rules) : new Set<Slot>();
  if (labels.size === 0) return kept;

  const isLabel = (item: Item): boolean => labels.has(item.slot) && list.holds(item);
  const first = Math.min(1, ...Array.from(labels, (slot) => shape.profiles.get(slot)?.low ?? 1));
  const relabelled = (label: (old: number) => number): Item[] =>
    kept.map((item) =>
      isLabel(item) && Number.isFinite(numberOf(item)) ? withNumber(item, label(numberOf(item))) : item,
    );
  const tree = rules.find(({ kind, slot }) => kind === 'forest' && labels.has(slot));
  if (tree) {
    // An edge goes by contraction, so that a tree stays a tree.
    const parents = new Map<number, number>();
    const [starts, ends] = [tree.other, tree.slot].map((slot) =>
      dropped.filter((item) => item.slot === slot).map(numberOf),
    );
    for (const [edge, end] of ends.entries()) unite(parents, starts[edge], end);
    return compacted(
      relabelled((old) => representativeOf(parents, old)),
      isLabel,
      first,
    );
  }
  if (rules.some(({ kind, slot }) => kind === 'distinct' && labels.has(slot))) return compacted(kept, isLabel, first);
  return relabelled((old) =>
    old - first >= to ? old - (to - from) : old - first >= from ? Math.max(from - 1, 0) + first : old,
  );
}

/**
 * Rules that some inputs keep, and that the problem may well demand: a vertex is at most n, a list is sorted, the edges
 * make a tree. They are guessed as likely invariants are (Ernst and others, 2001): all are tried, and those that no
 * input breaks remain, each with how hard it would be to keep by chance.
 */

import { displaySpan } from '../../base/text/display.ts';
import { encloses, type Item, isNumeric, numberOf, type Slot, sharesPasses } from './items.ts';
import type { VariableUses } from './reads.ts';

/** `firm` is very likely a rule of the problem, and `chance` is probably not. */
export type Strength = 'firm' | 'likely' | 'chance';

export interface Rule {
  /** The first five relate a number to the latest of `other`, and the others to the earlier ones of its own list. */
  readonly kind: 'atMost' | 'below' | 'atLeast' | 'differs' | 'forest' | 'ascending' | 'descending' | 'distinct';
  readonly slot: Slot;
  readonly other: Slot;
  readonly strength: Strength;
}

/** How many items it takes for an order to be no accident. */
const CONVINCING = 6;
/** Relating every slot to every other is for inputs with a few. */
const MOST_SLOTS = 24;

/** The numbers of one slot in one run of its innermost loop. */
interface Column {
  last: Item;
  readonly values: Set<number>;
  /** Union-find over the ends of the edges so far. */
  readonly parents: Map<number, number>;
}

function rootOf(parents: Map<number, number>, vertex: number): number {
  let root = vertex;
  for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
  if (root !== vertex) parents.set(vertex, root);
  return root;
}

/** Merges the sets of two vertices. */
export function unite(parents: Map<number, number>, a: number, b: number): void {
  const [low, high] = [rootOf(parents, a), rootOf(parents, b)].sort((x, y) => x - y);
  if (low !== high) parents.set(high, low);
}

export { rootOf as representativeOf };

/** Follows an input item by item, and says what the rules allow next. */
export class RuleKeeper {
  private readonly columns = new Map<Slot, Column>();
  private readonly bySlot = new Map<Slot, Rule[]>();

  constructor(rules: readonly Rule[]) {
    for (const rule of rules) this.bySlot.set(rule.slot, [...this.rulesOf(rule.slot), rule]);
  }

  rulesOf(slot: Slot): readonly Rule[] {
    return this.bySlot.get(slot) ?? [];
  }

  latest(slot: Slot): number {
    return numberOf(this.columns.get(slot)?.last);
  }

  /** The number before this one in its list, or NaN. */
  previous(item: Item): number {
    return numberOf(this.columnOf(item)?.last);
  }

  allows(item: Item): boolean {
    return this.rulesOf(item.slot).every((rule) => this.keeps(rule, item));
  }

  /** A comparison with what is not there, which is NaN, breaks no rule. */
  keeps({ kind, other }: Rule, item: Item): boolean {
    const [value, column] = [numberOf(item), this.columnOf(item)];
    switch (kind) {
      case 'atMost':
        return !(value > this.latest(other));
      case 'below':
        return !(value >= this.latest(other));
      case 'atLeast':
        return !(value < this.latest(other));
      case 'differs':
        return value !== this.latest(other);
      case 'forest': {
        const parents = column?.parents ?? new Map();
        return rootOf(parents, value) !== rootOf(parents, this.latest(other));
      }
      case 'ascending':
        return !(value < numberOf(column?.last));
      case 'descending':
        return !(value > numberOf(column?.last));
      case 'distinct':
        return !column?.values.has(value);
    }
  }

  add(item: Item): void {
    const value = numberOf(item);
    if (Number.isNaN(value)) return;
    const column = this.columnOf(item) ?? { last: item, values: new Set(), parents: new Map() };
    this.columns.set(item.slot, column);
    column.last = item;
    for (const { kind, other } of this.rulesOf(item.slot)) {
      if (kind === 'distinct') column.values.add(value);
      if (kind === 'forest' && !Number.isNaN(this.latest(other))) unite(column.parents, value, this.latest(other));
    }
  }

  private columnOf(item: Item): Column | undefined {
    const column = this.columns.get(item.slot);
    return column && sharesPasses(column.last, item, item.passes.length - 1) ? column : undefined;
  }
}

export function brokenRules(rules: readonly Rule[], items: readonly Item[]): Set<Rule> {
  const keeper = new RuleKeeper(rules);
  const broken = new Set<Rule>();
  for (const item of items) {
    for (const rule of keeper.rulesOf(item.slot)) if (!keeper.keeps(rule, item)) broken.add(rule);
    keeper.add(item);
  }
  return broken;
}

export function describeRule({ kind, slot, other }: Rule): string {
  const [name, otherName] = [slot, other].map(({ target, node }) => displaySpan(target ?? node.span));
  const words: Record<Rule['kind'], string> = {
    atMost: `is at most ${otherName}`,
    below: `is less than ${otherName}`,
    atLeast: `is at least ${otherName}`,
    differs: `differs from ${otherName}`,
    forest: `and ${otherName} make no cycle`,
    ascending: 'never falls',
    descending: 'never rises',
    distinct: 'never repeats',
  };
  return `${name} ${words[kind]}`;
}

/** What is known of a slot's numbers, and of the slot that counts its list. */
export interface Evidence {
  readonly slot: Slot;
  readonly count: number;
  readonly low: number;
  readonly high: number;
  readonly counter?: Slot;
  /** Its list has one item less than its counter says, as a tree has edges. */
  readonly isOneShort: boolean;
}

/** `slots` are in the order that they are first read. */
export function learnRules(
  slots: readonly Evidence[],
  inputs: readonly (readonly Item[])[],
  uses: VariableUses,
): Rule[] {
  const numbers = slots.filter(({ slot }) => isNumeric(slot)).slice(0, MOST_SLOTS);
  const candidates = numbers.flatMap((evidence, index) => candidatesFor(evidence, numbers.slice(0, index), uses));
  const broken = new Set(inputs.flatMap((items) => [...brokenRules(candidates, items)]));
  const held = candidates.filter((rule) => !broken.has(rule));
  const boundsOf = (slot: Slot): Rule[] => held.filter((it) => it.kind === 'atMost' && it.slot === slot);
  return held.filter(({ kind, slot, other }) => {
    // Two numbers of a pair seldom happen to be equal. It means something for an edge, or for an interval's two ends.
    if (kind === 'differs')
      return isPosition(slot, uses) || held.some((it) => it.kind === 'atLeast' && it.slot === slot);
    // In a graph with m edges, a vertex is at most n. That it is at most m too is an accident.
    const isOwnCounter = numbers.some((it) => it.slot === slot && it.counter === other);
    return (kind !== 'atMost' && kind !== 'below') || !isOwnCounter || boundsOf(slot).length === 1;
  });
}

/** Whether the program uses a slot's numbers as indices, or as the bounds of loops. */
function isPosition({ kind, variable }: Slot, { indices, bounds }: VariableUses): boolean {
  return kind === 'integer' && variable !== undefined && (indices.has(variable) || bounds.has(variable));
}

function candidatesFor(evidence: Evidence, earlier: readonly Evidence[], uses: VariableUses): Rule[] {
  const { slot, count, low, high, isOneShort } = evidence;
  const isSize = (it: Slot): boolean =>
    isPosition(it, uses) || earlier.concat(evidence).some(({ counter }) => counter === it);
  const rule = (kind: Rule['kind'], other: Slot, strength: Strength): Rule => ({ kind, slot, other, strength });
  const firmIf = (condition: boolean): Strength => (condition ? 'firm' : 'chance');
  const rules: Rule[] = [];
  for (const { slot: other } of earlier.filter((it) => encloses(it.slot, slot) && isSize(it.slot))) {
    const isBeside = other.levels.length === slot.levels.length;
    if (!isBeside) rules.push(rule('atMost', other, firmIf(isPosition(slot, uses) && low >= 0)));
    else if (slot.levels.length === 0)
      rules.push(rule('atMost', other, slot.variable && uses.indices.has(slot.variable) ? 'firm' : 'likely'));
  }
  // What is numbered from 0 ends at n - 1.
  if (low === 0) rules.push(...rules.map((bound): Rule => ({ ...bound, kind: 'below' })));
  if (slot.levels.length === 0) return rules;
  const neighbour = earlier.findLast((it) => it.slot.levels.at(-1) === slot.levels.at(-1))?.slot;
  if (neighbour) {
    const isInterval = [slot, neighbour].every(({ variable }) => variable && uses.bounds.has(variable));
    const arePositions = isPosition(slot, uses) && isPosition(neighbour, uses);
    rules.push(
      rule(
        'atLeast',
        neighbour,
        count >= CONVINCING || isInterval ? 'firm' : arePositions || count >= 3 ? 'likely' : 'chance',
      ),
    );
    rules.push(rule('differs', neighbour, arePositions || count >= 3 ? 'likely' : 'chance'));
    if (arePositions && isOneShort) rules.push(rule('forest', neighbour, 'firm'));
  }
  const isLong = count >= CONVINCING && high > low;
  // By the birthday problem, this many random values of that range would very probably hold two alike.
  const isCrowded = count >= 4 && count * count > 6 * (high - low + 1);
  const isPermutation = isPosition(slot, uses) && count >= 3 && high - low + 1 === count;
  const own = [rule('ascending', slot, firmIf(isLong)), rule('descending', slot, firmIf(isLong))];
  return [...rules, ...own, rule('distinct', slot, firmIf(slot.kind === 'integer' && (isCrowded || isPermutation)))];
}

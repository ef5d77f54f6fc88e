/** Makes a failing input smaller, and keeps its shape and the rules that it seems to follow. */

import type { Bytes } from '../../base/source.ts';
import type { Work } from '../../base/work.ts';
import { compacted, labelsOf, listsOf, withNumber, withoutPasses } from './deletion.ts';
import { type Item, isNumeric, numberOf, type Reading, type Slot } from './items.ts';
import { type Reader, supplyOf } from './reader.ts';
import { brokenRules, type Rule } from './rules.ts';
import { approach, deleteStretches } from './search.ts';
import { Shape } from './shape.ts';

/** Items are simplified one by one only in an input that has no more than this. */
const MOST_SINGLY = 300;

/**
 * Takes a text if it fails in the same way, and is smaller than the best so far. `cost` is that of making it. `strays`
 * is how many more numbers it has below 1: fewer count for more than size does.
 */
export type Offer = (text: Bytes | undefined, cost: number, strays: number) => Work<boolean>;

export class ItemShrinker {
  private readonly shape: Shape;
  private rules: readonly Rule[];
  /** What a read gets when a change has made the program ask for more than there is. */
  private readonly spare: Map<Slot, Bytes>;
  /** By slot, the number to shrink toward. Mostly it is 1, since a 0 looks like a variable that was never set. */
  private readonly floors = new Map<Slot, number>();
  private changes = 0;

  /** `samples` are other legal inputs. They tell a rule from an accident of the failing one. */
  constructor(
    private readonly reader: Reader,
    private best: Reading,
    samples: readonly Reading[],
    private readonly offer: Offer,
    private readonly maxSteps: number,
  ) {
    this.shape = new Shape(
      [best, ...samples].map(({ items }) => items),
      reader.uses,
    );
    this.rules = this.shape.rules.filter(({ strength }) => strength !== 'chance');
    for (const [slot, { high }] of this.shape.profiles) {
      const isFromZero = high < 1 || this.rules.some((rule) => rule.kind === 'below' && rule.slot === slot);
      this.floors.set(slot, isFromZero ? 0 : 1);
    }
    this.spare = new Map(best.items.map(({ slot, text }) => [slot, text]));
  }

  /** With `hasValidator`, the guessed rules are dropped in the end, since something better says what is legal. */
  *shrink(hasValidator: boolean): Work<void> {
    for (let before = -1; before !== this.changes; ) {
      before = this.changes;
      yield* this.shortenRest();
      yield* this.shortenLists();
      yield* this.renumber();
      yield* this.simplifySlots();
      yield* this.simplifyItems();
    }
    if (!hasValidator) return;
    this.rules = [];
    yield* this.shrink(false);
  }

  private *attempt(items: readonly Item[], rest = this.best.rest): Work<boolean> {
    const ordinary = items.filter((item) => !this.shape.isEnding(item));
    if (brokenRules(this.rules, ordinary).size > 0) return yield* this.offer(undefined, 10 * items.length, 0);
    const spare = (slot: Slot): Bytes =>
      this.spare.get(slot) ?? (slot.kind === 'lineEnd' ? '\n' : isNumeric(slot) ? '1' : '');
    const supply = supplyOf(this.shape.tallied(items), spare, this.best.items.length + this.spare.size + 2);
    const { steps } = this.reader;
    const composed = yield* this.reader.compose(supply, rest, this.maxSteps);
    const cost = this.reader.steps - steps + 100 * items.length;
    const strays = this.straysIn(composed?.items ?? []) - this.straysIn(this.best.items);
    if (!(yield* this.offer(composed?.text, cost, strays)) || !composed) return false;
    this.best = composed;
    this.changes++;
    return true;
  }

  /** What the program does not read, or reads in a way that is not followed, goes by lines and then by words. */
  private *shortenRest(): Work<void> {
    if (this.best.rest === '' || (yield* this.attempt(this.best.items, ''))) return;
    for (const boundary of [/(?<=\n)/, /(?<=\s)(?=\S)/]) {
      const pieces = (): Bytes[] => this.best.rest.split(boundary);
      yield* deleteStretches(
        () => pieces().length,
        (from, to) =>
          this.attempt(
            this.best.items,
            pieces()
              .toSpliced(from, to - from)
              .join(''),
          ),
      );
    }
  }

  private *shortenLists(): Work<void> {
    const { shape } = this;
    let [of, lists] = [this.best, listsOf(this.best.items, shape)];
    const listAt = (index: number) => {
      if (of !== this.best) [of, lists] = [this.best, listsOf(this.best.items, shape)];
      return lists.at(index);
    };
    for (let index = 0; listAt(index); index++) {
      // A count that is far more than the program read is lowered as a number.
      const length = (): number =>
        Math.min(
          listAt(index)?.length ?? 0,
          this.best.items.reduce((sum, { text }) => sum + text.length + 1, 0),
        );
      const self = this;
      yield* deleteStretches(length, function* (from, to) {
        const list = listAt(index);
        if (!list || list.length - (to - from) < list.least) return false;
        return yield* self.attempt(withoutPasses(self.best.items, list, from, to, shape, self.rules));
      });
    }
  }

  /** Drops the vertices that no edge names. */
  private *renumber(): Work<void> {
    for (const slot of this.shape.profiles.keys()) {
      const labels = labelsOf(slot, this.rules);
      if (labels.size === 0) continue;
      const first = Math.min(...Array.from(labels, (it) => this.floorOf(it)));
      const items = compacted(this.best.items, (item) => labels.has(item.slot), first);
      const size = items.reduce(
        (most, item) => (labels.has(item.slot) ? Math.max(most, numberOf(item) + 1 - first) : most),
        1,
      );
      (yield* this.attempt(items.map((item) => (item.slot === slot ? withNumber(item, size) : item)))) ||
        (yield* this.attempt(items));
    }
  }

  /** All the numbers of a list at once: the same, or in the same order but small. */
  private *simplifySlots(): Work<void> {
    for (const slot of this.shape.profiles.keys()) {
      if (!isNumeric(slot) || slot.levels.length === 0 || this.shape.isCount(slot)) continue;
      const floor = this.floorOf(slot);
      const isChosen = (item: Item): boolean => item.slot === slot && this.isFree(item);
      const flattened = this.best.items.map((item) => (isChosen(item) ? withNumber(item, floor) : item));
      (yield* this.attempt(flattened)) || (yield* this.attempt(compacted(this.best.items, isChosen, floor)));
    }
  }

  private *simplifyItems(): Work<void> {
    for (let index = 0; index < this.best.items.length; index++) {
      const item = this.best.items[index];
      const { slot } = item;
      if (this.best.items.length > MOST_SINGLY && slot.levels.length > 0) continue;
      if (isNumeric(slot) && this.isFree(item)) yield* this.simplifyNumber(index);
      if (slot.kind === 'text' && !this.shape.isEnding(item)) yield* this.simplifyText(index);
    }
  }

  private *simplifyNumber(index: number): Work<void> {
    const item = this.best.items[index];
    const floor = this.floorOf(item.slot);
    if (!Number.isInteger(numberOf(item)) || item.text.includes('.')) {
      yield* this.attempt(this.best.items.with(index, withNumber(item, numberOf(item))));
    }
    // A tie is often what makes an input fail, so equal numbers first move together.
    for (const together of [true, false]) {
      const { items } = this.best;
      const [{ text } = item, value] = [items[index], numberOf(items[index])];
      const moves = (it: Item, at: number): boolean =>
        at === index || (together && it.text === text && this.isFree(it) && !this.shape.isCount(it.slot));
      if (!Number.isInteger(value) || (together && items.filter(moves).length === 1)) continue;
      yield* approach(value, floor, (to) =>
        this.attempt(items.map((it, at) => (moves(it, at) ? withNumber(it, to) : it))),
      );
    }
  }

  private *simplifyText(index: number): Work<void> {
    const { slot, passes } = this.best.items[index];
    const text = (): Bytes => (this.best.items.at(index)?.slot === slot ? this.best.items[index].text : '');
    const self = this;
    function* become(changed: Bytes): Work<boolean> {
      if (changed === text() || text() === '' || changed.trim() === '' || /^\s/.test(changed) !== /^\s/.test(text()))
        return false;
      return yield* self.attempt(self.best.items.with(index, { slot, passes, text: changed }));
    }
    if (!this.shape.profiles.get(slot)?.measure) {
      yield* deleteStretches(
        () => text().length,
        (from, to) => become(text().slice(0, from) + text().slice(to)),
      );
    }
  }

  private floorOf(slot: Slot): number {
    return this.floors.get(slot) ?? 1;
  }

  private straysIn(items: readonly Item[]): number {
    return items.filter((item) => numberOf(item) < this.floorOf(item.slot) && this.isFree(item)).length;
  }

  /** A sentinel must stay as it is. */
  private isFree(item: Item): boolean {
    return Number.isFinite(numberOf(item)) && !this.shape.isEnding(item);
  }
}

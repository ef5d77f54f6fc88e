/**
 * An immutable map from small integers. Maps that come from one another share their unchanged parts, so comparing or
 * merging two takes time for their differences alone, however many variables the program has.
 */

const BITS = 4;
const WIDTH = 1 << BITS;

/** At the last level the children are the values. */
type Branch = readonly unknown[] | undefined;

type Combine<Value> = (mine: Value | undefined, theirs: Value | undefined) => Value | undefined;

export class Trie<Value> {
  private constructor(
    private readonly root: Branch,
    private readonly topShift: number,
  ) {}

  /** For keys below `bound`. */
  static empty<Value>(bound: number): Trie<Value> {
    let shift = 0;
    while (2 ** (shift + BITS) < bound) shift += BITS;
    return new Trie(undefined, shift);
  }

  cleared(): Trie<Value> {
    return this.withRoot(undefined);
  }

  get(key: number): Value | undefined {
    let at: unknown = this.root;
    for (let shift = this.topShift; shift >= 0 && at; shift -= BITS) at = (at as unknown[])[(key >> shift) % WIDTH];
    return at as Value | undefined;
  }

  set(key: number, value: Value | undefined): Trie<Value> {
    const update = (branch: Branch, shift: number): Branch => {
      const index = (key >> shift) % WIDTH;
      const copy = branch ? branch.slice() : new Array(WIDTH).fill(undefined);
      copy[index] = shift === 0 ? value : update(copy[index], shift - BITS);
      return copy;
    };
    return this.get(key) === value ? this : this.withRoot(update(this.root, this.topShift));
  }

  /** Combines the values that differ. With `keepsOwn`, a key that `other` lacks is left as it is. */
  merge(other: Trie<Value>, combine: Combine<Value>, keepsOwn: boolean = false): Trie<Value> {
    const mergeAt = (mine: unknown, theirs: unknown, shift: number): unknown => {
      if (mine === theirs || (keepsOwn && theirs === undefined)) return mine;
      if (shift < 0) return combine(mine as Value | undefined, theirs as Value | undefined);
      const merged = new Array(WIDTH);
      let [isMine, isTheirs] = [true, true];
      for (let index = 0; index < WIDTH; index++) {
        const a = (mine as Branch)?.[index];
        const b = (theirs as Branch)?.[index];
        merged[index] = a === b ? a : mergeAt(a, b, shift - BITS);
        isMine &&= merged[index] === a;
        isTheirs &&= merged[index] === b;
      }
      return isMine ? mine : isTheirs ? theirs : merged;
    };
    return this.withRoot(mergeAt(this.root, other.root, this.topShift) as Branch);
  }

  /** Whether `holds` is true wherever this has a value and `other` has not the same one. */
  every(other: Trie<Value>, holds: (mine: Value, theirs: Value | undefined) => boolean): boolean {
    const holdsAt = (mine: unknown, theirs: unknown, shift: number): boolean => {
      if (mine === theirs || mine === undefined) return true;
      if (shift < 0) return holds(mine as Value, theirs as Value | undefined);
      return (mine as unknown[]).every((child, index) => holdsAt(child, (theirs as Branch)?.[index], shift - BITS));
    };
    return holdsAt(this.root, other.root, this.topShift);
  }

  /** The values that `other` does not share, in the order of their keys. */
  values(other: Trie<Value> = this.cleared()): Value[] {
    const found: Value[] = [];
    this.every(other, (value) => found.push(value) > 0);
    return found;
  }

  private withRoot(root: Branch): Trie<Value> {
    return root === this.root ? this : new Trie(root, this.topShift);
  }
}

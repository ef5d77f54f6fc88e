/**
 * The persistent map of the abstract interpreters: an immutable trie with 16 children to a branch. Maps that come from
 * one another share their unchanged parts, so comparing or merging two takes time for their differences alone, however
 * many variables the program has.
 *
 * The functions address a trie by paths, which can go on into a variable's elements and fields. `PersistentMap` is the
 * same trie with small integers as keys.
 */

/** A leaf is anything but an array. `undefined` is the empty trie, and a symbol is the leaf of every path below it. */
export type Trie<Leaf> = Leaf | undefined | readonly Trie<Leaf>[];

export type Path = readonly number[];

type Combine<Leaf> = (mine: Leaf, theirs: Leaf) => Leaf | undefined;

/** What a merge does with a key that only one of the two has: keep it, drop it, or keep mine and map theirs. */
export type Unmatched<Leaf> = 'union' | 'intersection' | { readonly added: (theirs: Leaf) => Leaf | undefined };

const BITS = 4;
const WIDTH = 1 << BITS;

/** The steps to item `index` of `count`. */
export function stepsTo(index: number, count: number): number[] {
  const steps = [index % WIDTH];
  for (let unit = WIDTH; unit < count; unit *= WIDTH) steps.unshift(Math.floor(index / unit) % WIDTH);
  return steps;
}

export function isBranch<Leaf>(trie: Trie<Leaf>): trie is readonly Trie<Leaf>[] {
  return Array.isArray(trie);
}

function childOf<Leaf>(trie: Trie<Leaf>, step: number): Trie<Leaf> {
  if (isBranch(trie)) return trie[step];
  return typeof trie === 'symbol' ? trie : undefined;
}

function childrenOf<Leaf>(trie: Trie<Leaf>): Trie<Leaf>[] {
  return isBranch(trie) ? trie.slice() : new Array<Trie<Leaf>>(WIDTH).fill(childOf<Leaf>(trie, 0));
}

export function lookUp<Leaf>(trie: Trie<Leaf>, path: Path): Trie<Leaf> {
  let at = trie;
  for (let depth = 0; depth < path.length && at !== undefined; depth++) at = childOf(at, path[depth]);
  return at;
}

export function update<Leaf>(trie: Trie<Leaf>, path: Path, part: Trie<Leaf>, depth: number = 0): Trie<Leaf> {
  if (depth === path.length) return part;
  const old = childOf(trie, path[depth]);
  const child = update(old, path, part, depth + 1);
  if (Object.is(child, old)) return trie;
  const children = childrenOf(trie);
  children[path[depth]] = child;
  return children;
}

/** Combines the leaves that differ. The result is `mine` itself if that changes nothing. */
export function merge<Leaf>(
  mine: Trie<Leaf>,
  theirs: Trie<Leaf>,
  combine: Combine<Leaf>,
  unmatched: Unmatched<Leaf>,
): Trie<Leaf> {
  if (Object.is(mine, theirs)) return mine;
  if (mine === undefined || theirs === undefined) {
    if (unmatched === 'intersection') return undefined;
    if (unmatched === 'union' || theirs === undefined) return mine ?? theirs;
    if (!isBranch(theirs)) return unmatched.added(theirs);
  } else if (!isBranch(mine) && !isBranch(theirs)) return combine(mine, theirs);
  let children: Trie<Leaf>[] | undefined;
  let isTheirs = true;
  const owns = isBranch(mine) ? mine : childrenOf<Leaf>(mine);
  const others = isBranch(theirs) ? theirs : childrenOf<Leaf>(theirs);
  for (let step = 0; step < WIDTH; step++) {
    const own = owns[step];
    const other = others[step];
    // A real can be a zero of either sign.
    if (own === other && own !== 0) continue;
    const child = merge(own, other, combine, unmatched);
    isTheirs &&= Object.is(child, other);
    if (Object.is(child, own)) continue;
    children ??= owns.slice();
    children[step] = child;
  }
  return children === undefined ? mine : isTheirs ? theirs : children;
}

/** Whether `holds` is true wherever `mine` has a leaf and `theirs` has not the same one. */
function every<Leaf>(mine: Trie<Leaf>, theirs: Trie<Leaf>, holds: (mine: Leaf) => boolean): boolean {
  if (mine === theirs || mine === undefined) return true;
  if (!isBranch(mine)) return holds(mine);
  for (let step = 0; step < WIDTH; step++) if (!every(mine[step], childOf(theirs, step), holds)) return false;
  return true;
}

/** `update`, for a path that is the digits of a key from the one at `shift` on. */
function withLeaf<Leaf>(trie: Trie<Leaf>, key: number, shift: number, leaf: Trie<Leaf>): Trie<Leaf> {
  const children = childrenOf(trie);
  const step = (key >> shift) % WIDTH;
  children[step] = shift === 0 ? leaf : withLeaf(children[step], key, shift - BITS, leaf);
  return children;
}

export class PersistentMap<Value> {
  private constructor(
    private readonly root: Trie<Value>,
    /** How far a key is shifted to give its first step. */
    private readonly topShift: number,
  ) {}

  /** For keys below `bound`. */
  static empty<Value>(bound: number): PersistentMap<Value> {
    return new PersistentMap<Value>(undefined, BITS * (stepsTo(0, bound).length - 1));
  }

  cleared(): PersistentMap<Value> {
    return this.withRoot(undefined);
  }

  get(key: number): Value | undefined {
    let at = this.root;
    for (let shift = this.topShift; shift >= 0 && at; shift -= BITS) at = (at as Trie<Value>[])[(key >> shift) % WIDTH];
    return at as Value | undefined;
  }

  set(key: number, value: Value | undefined): PersistentMap<Value> {
    return this.get(key) === value ? this : this.withRoot(withLeaf(this.root, key, this.topShift, value));
  }

  merge(other: PersistentMap<Value>, combine: Combine<Value>, unmatched: Unmatched<Value>): PersistentMap<Value> {
    return this.withRoot(merge(this.root, other.root, combine, unmatched));
  }

  /** Whether `holds` is true wherever this has a value and `other` has not the same one. */
  every(other: PersistentMap<Value>, holds: (mine: Value) => boolean): boolean {
    return every(this.root, other.root, holds);
  }

  /** The values that `other` does not share, in the order of their keys. */
  values(other: PersistentMap<Value> = this.cleared()): Value[] {
    const found: Value[] = [];
    this.every(other, (value) => found.push(value) > 0);
    return found;
  }

  private withRoot(root: Trie<Value>): PersistentMap<Value> {
    return root === this.root ? this : new PersistentMap(root, this.topShift);
  }
}

/** A union-find structure. An item that has not been united with any other is a set of its own. */

export class Partition<Item> {
  private readonly parents = new Map<Item, Item>();

  /** The same item for all of a set. */
  rootOf(item: Item): Item {
    let root = item;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) root = parent;
    if (root !== item) this.parents.set(item, root);
    return root;
  }

  unite(first: Item, second: Item): void {
    const [kept, gone] = [this.rootOf(first), this.rootOf(second)];
    if (kept !== gone) this.parents.set(gone, kept);
  }
}

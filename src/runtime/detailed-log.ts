/**
 * What each node of a stretch of the run did. Entry `i` is the node that ran at time `start.time + i`, and its
 * accesses are those from `firstAccess[i]` up to `firstAccess[i + 1]`. A read comes before the writes that
 * it leads to.
 *
 * - A call creates the frame and then, for each parameter in turn, reads its argument and writes it. An exit reads the
 *   result, and writes the call's temporary.
 * - A use of a `byReference` variable reads its slot, which the call or the bind wrote, and the place.
 * - A long string is the 8 bytes of its variable. Writing one of its characters reads and writes them.
 * - The length of a dynamic array is the 8 bytes of its variable too. Its elements are memory like any other.
 * - Files and the other resources are not memory: see the `Effects` of the node's built-in.
 */

import type { Position } from './position.ts';

export const READ = 0;
export const WRITE = 1;
/** The range is a new frame or heap block: no earlier write to these addresses means anything now. */
export const CREATE = 2;
/** The user's `set` wrote the range, just after this node. */
export const EDIT = 3;

export type AccessKind = typeof READ | typeof WRITE | typeof CREATE | typeof EDIT;

export class DetailedLog {
  start: Position = { time: 0, step: 0 };
  length = 0;
  /** Node ids. The branch that entry `i` took is `nodes[i + 1]`, which is there for the last entry too. */
  nodes = new Int32Array(1024);
  /** The depth at which each node ran, and one more, likewise. */
  depths = new Int32Array(1024);
  /** The address of the frame that each node ran in, and one more, likewise. */
  frames = new Int32Array(1024);
  firstAccess = new Int32Array(1024);

  accessCount = 0;
  kinds = new Uint8Array(1024);
  /**
   * 1 for a read that only chose a place, and gave no value: of an index, of a pointer that is followed, of the slot of
   * a `byReference` variable, or of the state that a built-in moves on, which is a file's position or the random seed.
   */
  choices = new Uint8Array(1024);
  addresses = new Int32Array(1024);
  sizes = new Int32Array(1024);

  /** Empties the log, and keeps its arrays. */
  begin(start: Position, node: number, depth: number, frame: number): void {
    this.start = { time: start.time, step: start.step };
    this.length = -1;
    this.accessCount = 0;
    this.arrive(node, depth, frame);
  }

  /** Closes the entry of the node that has run. */
  arrive(node: number, depth: number, frame: number): void {
    const entry = ++this.length;
    if (entry === this.nodes.length) this.growEntries();
    this.nodes[entry] = node;
    this.depths[entry] = depth;
    this.frames[entry] = frame;
    this.firstAccess[entry] = this.accessCount;
  }

  /** Makes room for more entries and accesses, which the caller stores itself. */
  extend(entries: number, accesses: number): void {
    this.length += entries;
    this.accessCount += accesses;
    while (this.length >= this.nodes.length) this.growEntries();
    while (this.accessCount > this.kinds.length) this.growAccesses();
  }

  add(kind: AccessKind, address: number, size: number): void {
    const access = this.accessCount++;
    if (access === this.kinds.length) this.growAccesses();
    this.kinds[access] = kind;
    this.choices[access] = 0;
    this.addresses[access] = address;
    this.sizes[access] = size;
  }

  /** Marks the accesses from `first` on as choices: all of them, or those of one address. */
  markChoices(first: number, address?: number): void {
    for (let access = first; access < this.accessCount; access++) {
      if (address === undefined || this.addresses[access] === address) this.choices[access] = 1;
    }
  }

  /** Adds an access to the entry that was closed last. */
  amend(kind: AccessKind, address: number, size: number): void {
    this.add(kind, address, size);
    this.firstAccess[this.length] = this.accessCount;
  }

  private growEntries(): void {
    this.nodes = doubled(this.nodes);
    this.depths = doubled(this.depths);
    this.frames = doubled(this.frames);
    this.firstAccess = doubled(this.firstAccess);
  }

  private growAccesses(): void {
    const kinds = new Uint8Array(2 * this.kinds.length);
    kinds.set(this.kinds);
    this.kinds = kinds;
    const choices = new Uint8Array(kinds.length);
    choices.set(this.choices);
    this.choices = choices;
    this.addresses = doubled(this.addresses);
    this.sizes = doubled(this.sizes);
  }
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

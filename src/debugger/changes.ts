/** Tells what has changed since the previous stop, among the things that were shown at both. */

export class Changes<Key, Seen> {
  private stop: unknown;
  private present = new Map<Key, Seen>();
  private earlier = new Map<Key, Seen>();

  /** What was shown at the previous stop. */
  get before(): ReadonlyMap<Key, Seen> {
    return this.earlier;
  }

  /** Call it before showing things. */
  arriveAt(stop: unknown): void {
    if (stop === this.stop) return;
    this.earlier = this.present;
    this.present = new Map();
    this.stop = stop;
  }

  /** Notes how a thing is now, and says whether it was otherwise. */
  differs(key: Key, seen: Seen): boolean {
    this.present.set(key, seen);
    return this.earlier.has(key) && this.earlier.get(key) !== seen;
  }
}

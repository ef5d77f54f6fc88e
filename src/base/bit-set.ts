/** A set of the integers below a fixed bound. */

export class BitSet {
  private readonly words: Int32Array;

  constructor(readonly bound: number) {
    this.words = new Int32Array((bound + 31) >>> 5);
  }

  has(member: number): boolean {
    return (this.words[member >>> 5] & (1 << member)) !== 0;
  }

  /** Says whether the member is new. */
  add(member: number): boolean {
    const isNew = !this.has(member);
    this.words[member >>> 5] |= 1 << member;
    return isNew;
  }

  delete(member: number): void {
    this.words[member >>> 5] &= ~(1 << member);
  }

  /** Says whether any member is new. The other set has the same bound. */
  addAll(other: BitSet): boolean {
    let grew = false;
    for (let index = 0; index < this.words.length; index++) {
      const joined = this.words[index] | other.words[index];
      grew ||= joined !== this.words[index];
      this.words[index] = joined;
    }
    return grew;
  }

  /** In ascending order. */
  members(): number[] {
    const members: number[] = [];
    for (let index = 0; index < this.words.length; index++) {
      for (let rest = this.words[index]; rest !== 0; rest &= rest - 1) {
        members.push(32 * index + 31 - Math.clz32(rest & -rest));
      }
    }
    return members;
  }
}

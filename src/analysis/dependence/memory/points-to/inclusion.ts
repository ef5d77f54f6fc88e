/**
 * Solves inclusion constraints between sets of small numbers, by propagating differences (Pearce, Kelly and Hankin,
 * "Efficient Field-Sensitive Pointer Analysis for C", 2007). Constraints can be added at any time, also by a listener.
 */

import { isPauseDue, type Work } from '../../../../base/work.ts';

/** A set as the bits of an integer. */
export type Members = bigint;

export class SetVariable {
  members: Members = 0n;
  /** The members that its supersets and listeners have been given. */
  handedOn: Members = 0n;
  supersets: Set<SetVariable> | undefined;
  listeners: ((member: number) => void)[] | undefined;
}

export function forEachMember(members: Members, visit: (member: number) => void): void {
  if (members === 0n) return;
  const digits = members.toString(32);
  for (let place = 0; place < digits.length; place++) {
    const digit = digits[digits.length - 1 - place];
    if (digit === '0') continue;
    for (let bits = Number.parseInt(digit, 32); bits !== 0; bits &= bits - 1) {
      visit(5 * place + 31 - Math.clz32(bits & -bits));
    }
  }
}

export class InclusionSolver {
  private readonly pending = new Set<SetVariable>();

  add(set: SetVariable, member: number): void {
    this.addAll(set, 1n << BigInt(member));
  }

  /** All that `from` holds, now or later, is in `to`. */
  flow(from: SetVariable | undefined, to: SetVariable | undefined): void {
    if (!from || !to || from === to || from.supersets?.has(to)) return;
    from.supersets ??= new Set();
    from.supersets.add(to);
    this.addAll(to, from.members);
  }

  /** Tells the listener each member that the set has, now or later, once. */
  listen(set: SetVariable, listener: (member: number) => void): void {
    set.listeners = [...(set.listeners ?? []), listener];
    forEachMember(set.handedOn, listener);
  }

  *solve(): Work<void> {
    let count = 0;
    for (const set of this.pending) {
      this.pending.delete(set);
      const fresh = set.members ^ set.handedOn;
      set.handedOn = set.members;
      for (const listener of set.listeners ?? []) forEachMember(fresh, listener);
      for (const superset of set.supersets ?? []) this.addAll(superset, fresh);
      if (isPauseDue(count++)) yield;
    }
  }

  private addAll(set: SetVariable, members: Members): void {
    const union = set.members | members;
    if (union === set.members) return;
    set.members = union;
    this.pending.add(set);
  }
}

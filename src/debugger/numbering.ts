/** Numbered lists of what the user has added. Breakpoints, predicates and watches share one series of numbers. */

export class Numbering {
  private last = 0;

  /** The next number or, for something that is being restored, the one that it had. */
  take(wanted = this.last + 1): number {
    this.last = Math.max(this.last, wanted);
    return wanted;
  }
}

/** What commands can do with an item of any kind, given its number. */
export interface NumberedList {
  readonly records: readonly { readonly id: number }[];
  remove(id: number): void;
  enable(id: number, enabled: boolean): void;
}

/** What each identifier of a program stands for. Most commands never ask, so the table is made when one does. */

import type { Identifier } from '../syntax/tree.ts';
import type { Meaning } from './symbols.ts';

export class Meanings {
  private readonly table = new Map<Identifier, Meaning>();
  /** Those that are not yet in the table. */
  private readonly names: Identifier[] = [];
  private readonly meanings: Meaning[] = [];

  /** It replaces an earlier meaning of the name. */
  set(name: Identifier, meaning: Meaning): void {
    this.names.push(name);
    this.meanings.push(meaning);
  }

  get all(): ReadonlyMap<Identifier, Meaning> {
    for (const [index, name] of this.names.entries()) this.table.set(name, this.meanings[index]);
    this.names.length = 0;
    this.meanings.length = 0;
    return this.table;
  }
}

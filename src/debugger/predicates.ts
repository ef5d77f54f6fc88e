/** The user's detection predicates. */

import type { SourceLine } from './views/position.ts';
import type { PredicateView } from './views/stops.ts';

export interface PredicateRecord {
  readonly id: number;
  /** Its text, without the place. */
  readonly claim: string;
  readonly place?: SourceLine & { readonly when: 'at' | 'after' };
  readonly enabled: boolean;
}

export class Predicates {
  records: readonly PredicateRecord[] = [];

  restore(records: readonly PredicateRecord[]): void {
    this.records = records;
  }

  remove(id: number): void {
    this.records = this.records.filter((record) => record.id !== id);
  }

  list(): PredicateView[] {
    return [];
  }

  template({ line }: SourceLine): { text: string; caret: number } {
    return { text: `zenka  at ${line}`, caret: 'zenka '.length };
  }
}

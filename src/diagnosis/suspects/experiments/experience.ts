/**
 * What the trials so far say of those to come. Edits of one statement tend to cost alike, and if none of them has
 * changed the output, the next will hardly do so.
 */

import type { Edit } from '../edits/edit.ts';
import type { BenchTest, Outcome } from './bench.ts';
import { COSTS } from './budget.ts';

/** The share of edits that change the output, and how many trials of its own a statement needs to outweigh the average. */
const USUALLY_TELLING = 0.7;
const DOUBT = 2;

class Tally {
  trials = 0;
  telling = 0;
  cost = 0;
  guessed = 0;
}

export class Experience {
  private readonly all = new Tally();
  /** By site, for what is added beside it and for what changes it. */
  private readonly insertions = new Map<Edit['site'], Tally>();
  private readonly replacements = new Map<Edit['site'], Tally>();

  /** The trials are those on this test. */
  constructor(private readonly test: BenchTest) {}

  note(edit: Edit, outcome: Outcome, unedited: Outcome): void {
    for (const tally of [this.all, this.tallyOf(edit)]) {
      tally.trials++;
      tally.telling += Number(outcome.output !== unedited.output || outcome.isWhole !== unedited.isWhole);
      tally.cost += outcome.cost;
      tally.guessed += this.guessFor(edit);
    }
  }

  costOf(edit: Edit): number {
    const { trials, cost } = this.tallyOf(edit);
    const guess = this.guessFor(edit);
    const usual = (guess * (guess + this.all.cost)) / (guess + this.all.guessed);
    return (DOUBT * usual + cost) / (DOUBT + trials);
  }

  /** What it multiplies the edit's promise by. */
  hopeFor(edit: Edit): number {
    const { trials, telling } = this.tallyOf(edit);
    return Math.sqrt((DOUBT + telling / USUALLY_TELLING) / (DOUBT + trials));
  }

  /** Many edits end the run early. */
  private guessFor({ site }: Edit): number {
    return COSTS.trial + this.test.effortAfter(site) / 2;
  }

  private tallyOf({ site, changes }: Edit): Tally {
    const tallies = changes[0].kind === 'insert' ? this.insertions : this.replacements;
    const tally = tallies.get(site) ?? new Tally();
    tallies.set(site, tally);
    return tally;
  }
}

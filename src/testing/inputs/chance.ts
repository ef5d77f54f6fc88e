/** Seeded random choices, from the generator that Pascal's `random` uses. */

import { RAND_SEED, RANDOM_STATE_WORDS, randomReal } from '../../language/library/random.ts';

export class Chance {
  private readonly state = new Uint32Array(RANDOM_STATE_WORDS);

  constructor(seed: number) {
    this.state[RAND_SEED] = seed;
  }

  /** From 0 up to 1. */
  fraction(): number {
    return randomReal(this.state);
  }

  happens(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A whole number, both bounds included. */
  between(low: number, high: number): number {
    return Math.min(low + Math.floor(this.fraction() * (high - low + 1)), high);
  }

  /** The same, but each number of digits is as likely as any other. */
  scaled(low: number, high: number): number {
    return Math.min(low + Math.floor((high - low + 2) ** this.fraction()) - 1, high);
  }

  pick<Choice>(choices: ArrayLike<Choice>): Choice {
    return choices[this.between(0, choices.length - 1)];
  }
}

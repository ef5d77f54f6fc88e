// The generator's source of chance: the same seed gives the same choices.
import { RAND_SEED, RANDOM_STATE_WORDS, randomLongint } from '../../src/language/library/random.ts';

/** A weight, and how to make the thing. A weight of 0 or `false` rules it out, and so does making `undefined`. */
export type Option<T> = [weight: number | false, make: () => T | undefined];

export class Choices {
  private readonly state = new Uint32Array(RANDOM_STATE_WORDS);

  constructor(seed: number) {
    this.state[RAND_SEED] = seed;
  }

  between(low: number, high: number): number {
    return low + randomLongint(this.state, high - low + 1);
  }

  chance(probability: number): boolean {
    return this.between(0, 999) < probability * 1000;
  }

  one<T>(items: readonly T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  /** Up to `count` different items. */
  some<T>(items: readonly T[], count: number): T[] {
    const rest = [...items];
    return items.slice(0, count).map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }

  times<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  /** Draws options by weight until one gives a result. */
  weighted<T>(options: Option<T>[]): T {
    const open = options.filter(([weight]) => weight);
    while (open.length > 0) {
      let ticket = this.between(
        1,
        open.reduce((sum, [weight]) => sum + Number(weight), 0),
      );
      const drawn = open.findIndex(([weight]) => {
        ticket -= Number(weight);
        return ticket <= 0;
      });
      const result = open.splice(drawn, 1)[0][1]();
      if (result !== undefined) return result;
    }
    throw new Error('no option applies');
  }
}

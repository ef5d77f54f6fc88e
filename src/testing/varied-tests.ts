/** Makes legal inputs in the shape of some samples, each with the reference's answer. The first stay nearest to them. */

import type { Bytes } from '../base/source.ts';
import type { Work } from '../base/work.ts';
import { fromBytes, toBytes } from '../runtime/io/paged-bytes.ts';
import type { TestCase } from './case.ts';
import type { Reach } from './inputs/values.ts';
import { Variations } from './inputs/variations.ts';
import { type Counterexample, type Grammar, LEAST_STEPS, type Oracle } from './oracle.ts';
import { smallestInputs } from './shrink.ts';

/** The share of the tries that have been made when each reach ends. */
const REACH_ENDS = [0.15, 0.4, 0.75, 1];
/** A made input may take this many times the steps that the reference takes on a sample, if that is not very many. */
const PATIENCE = 100;
/** By reach. The reference often never ends on an illegal input, and near the samples it needs few steps. */
const SHARE_OF_STEPS = [0.1, 0.1, 0.3, 1];
/** One try in so many follows the second grammar, whose program may read on where the first stops. */
const SECOND_GRAMMAR_EVERY = 4;

export interface VariedTest {
  /** Undefined if the input was thrown out. */
  readonly test?: Counterexample['test'];
  readonly origin: { readonly reach: Reach };
}

export class VariedTests {
  private readonly seen: Set<Bytes>;
  private readonly variations: readonly Variations[];
  private tries = 0;

  private constructor(
    private readonly oracle: Oracle,
    private readonly grammars: readonly Grammar[],
    inputs: readonly Uint8Array[],
    seed: number,
  ) {
    this.seen = new Set(inputs.map(toBytes));
    const constants = grammars.flatMap(({ reader }) => reader.uses.constants);
    const usable = grammars.filter(({ skipped }) => skipped === grammars[0].skipped);
    this.variations = usable.map(
      ({ reader, readings }, index) => new Variations(reader, readings, seed + index, constants),
    );
  }

  static *of(oracle: Oracle, samples: readonly TestCase[], seed: number): Work<VariedTests> {
    const inputs = smallestInputs(samples);
    for (const input of inputs) yield* oracle.trusted('', input);
    return new VariedTests(oracle, yield* oracle.grammarsOf(inputs, stepLimitOf(oracle)), inputs, seed);
  }

  /** `progress` goes from 0 to 1 over all the tries. Undefined if this one came to nothing new. */
  *next(progress: number): Work<VariedTest | undefined> {
    const { oracle, seen } = this;
    const reach = REACH_ENDS.findIndex((end) => progress <= end) as Reach;
    const maxSteps = stepLimitOf(oracle, reach);
    const stepsOfReaders = (): number => this.grammars.reduce((sum, { reader }) => sum + reader.steps, 0);
    const before = stepsOfReaders();
    const text = yield* this.make(reach, maxSteps);
    oracle.spent += stepsOfReaders() - before;
    if (text === undefined || seen.has(text)) return undefined;
    seen.add(text);
    return { test: yield* oracle.made(`made input ${seen.size}`, text, maxSteps), origin: { reach } };
  }

  /** In words, the rules that the samples seem to follow and that an input breaks. */
  *rulesBrokenBy(input: Uint8Array): Work<string[]> {
    const { items } = yield* this.grammars[0].reader.parse(input, stepLimitOf(this.oracle));
    return this.variations[0].rulesBrokenBy(items);
  }

  private *make(reach: Reach, maxSteps: number): Work<Bytes | undefined> {
    const [first, second] = this.variations;
    if (!second || reach < 2 || ++this.tries % SECOND_GRAMMAR_EVERY !== 0) return yield* first.next(reach, maxSteps);
    const text = yield* second.next(reach, maxSteps);
    if (text === undefined) return undefined;
    // The second program may be the faulty one, and it may tell less of the rules.
    const { isShort, items } = yield* this.grammars[0].reader.parse(fromBytes(text), maxSteps);
    return isShort || first.rulesBrokenBy(items).length > 0 ? undefined : text;
  }
}

function stepLimitOf({ referenceSteps }: Oracle, reach: Reach = 3): number {
  return Math.max(
    LEAST_STEPS * SHARE_OF_STEPS[reach],
    Math.min(PATIENCE * referenceSteps, 4 * referenceSteps + 20 * LEAST_STEPS),
  );
}

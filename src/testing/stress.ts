/** Looks for an input on which a program and its reference differ. */

import { UsageError } from '../base/errors.ts';
import { unlessCancelled, type Work } from '../base/work.ts';
import { fromBytes, toBytes } from '../runtime/io/paged-bytes.ts';
import type { TestCase, Tool } from './case.ts';
import { VariableUses } from './inputs/reads.ts';
import type { Reach } from './inputs/values.ts';
import { Variations } from './inputs/variations.ts';
import { type Counterexample, LEAST_STEPS, type Oracle } from './oracle.ts';
import { type Generation, generate, type Shrunk, shrink, smallestInputs } from './shrink.ts';

export const DEFAULT_COUNT = 1000;
/** The share of the tries that have been made when each reach ends. */
const REACH_ENDS = [0.15, 0.4, 0.75, 1];
/** A made input may take this many times the steps that the reference takes on a sample. */
const PATIENCE = 100;

export interface StressRequest {
  /** With none, the samples are varied. */
  readonly generator?: Tool;
  /** Legal inputs. Each is tried as it is first. */
  readonly samples?: readonly TestCase[];
  readonly seed?: number;
  readonly count?: number;
}

export interface StressResult {
  /** How many inputs the program ran on, and how many more were thrown out, the last for the reason `refusal`. */
  readonly tried: number;
  readonly discarded: number;
  readonly refusal: string;
  readonly found?: Shrunk & {
    /** A sample's name, a generator's seed, or how far from the samples a variation is. */
    readonly origin: { readonly sample: string } | { readonly seed: number } | { readonly reach: Reach };
    /** The size of the input before it was shrunk. */
    readonly bytes: number;
  };
}

type Origin = NonNullable<StressResult['found']>['origin'];

/** An input to try. One that was thrown out has no test. */
interface Candidate {
  readonly test?: Counterexample['test'];
  readonly origin: Origin;
  readonly generation?: Generation;
}

/** Makes legal inputs in the shape of the samples, each with the reference's answer. The first stay nearest to them. */
export class VariedTests {
  private readonly seen: Set<string>;

  private constructor(
    private readonly oracle: Oracle,
    private readonly variations: Variations,
    inputs: readonly Uint8Array[],
  ) {
    this.seen = new Set(inputs.map(toBytes));
  }

  static *of(oracle: Oracle, samples: readonly TestCase[], seed: number): Work<VariedTests> {
    const inputs = smallestInputs(samples);
    for (const input of inputs) yield* oracle.trusted('', input);
    const { reader, readings } = yield* oracle.readerOf(inputs);
    const variations = new Variations(reader, readings, seed, new VariableUses(oracle.program).constants);
    return new VariedTests(oracle, variations, inputs);
  }

  /** `progress` goes from 0 to 1 over all the tries. Undefined if this one came to nothing new. */
  *next(progress: number): Work<{ test?: Counterexample['test']; origin: { reach: Reach } } | undefined> {
    const { oracle, seen } = this;
    const reach = REACH_ENDS.findIndex((end) => progress <= end) as Reach;
    const maxSteps = Math.max(
      LEAST_STEPS,
      Math.min(PATIENCE * oracle.referenceSteps, 4 * oracle.referenceSteps + 20 * LEAST_STEPS),
    );
    const text = yield* this.variations.next(reach, maxSteps);
    if (text === undefined || seen.has(text)) return undefined;
    seen.add(text);
    return { test: yield* oracle.made(`made input ${seen.size}`, text, maxSteps), origin: { reach } };
  }
}

function* generated(oracle: Oracle, generator: Tool, seed: number): Work<Candidate> {
  const { text, problem, draws } = yield* generate(oracle, generator, seed);
  if (problem) throw new UsageError(`the generator fails with the seed ${seed}: ${problem}`);
  const input = fromBytes(text);
  const test = (yield* oracle.isValid(input)) ? yield* oracle.trusted(`the input of seed ${seed}`, input) : undefined;
  return { test, origin: { seed }, generation: 'program' in generator ? { generator, seed, draws } : undefined };
}

/** Cancelled, it gives what it has. */
export function* stress(oracle: Oracle, request: StressRequest): Work<StressResult> {
  const { generator, samples = [], seed = 1, count = DEFAULT_COUNT } = request;
  let [tried, discarded] = [0, 0];
  function* examine({ test, origin, generation }: Candidate): Work<StressResult['found']> {
    if (!test) discarded++;
    const result = test && (yield* oracle.run(test));
    if (result) tried++;
    if (!test || !result || result.verdict === 'passed') return undefined;
    return {
      ...(yield* shrink(oracle, { test, result }, generation ?? smallestInputs(samples))),
      origin,
      bytes: test.input.length,
    };
  }
  function* search(): Work<StressResult['found']> {
    for (const { name, input = new Uint8Array(), expected } of samples.toSorted(
      (a, b) => (a.input?.length ?? 0) - (b.input?.length ?? 0),
    )) {
      const test = yield* oracle.trusted(name, input);
      if (test?.expected !== undefined && expected !== undefined)
        yield* checkReference(oracle, { name, input, expected }, test.expected);
      const found = yield* examine({ test, origin: { sample: name } });
      if (found) return found;
    }
    const varied = generator ? undefined : yield* VariedTests.of(oracle, samples, seed);
    for (let index = 0; index < count; index++) {
      yield { activity: 'trying inputs', fraction: index / count };
      const candidate = generator
        ? yield* generated(oracle, generator, seed + index)
        : varied && (yield* varied.next(index / count));
      const found = candidate ? yield* examine(candidate) : undefined;
      if (found) return found;
    }
    return undefined;
  }
  const found = yield* unlessCancelled(search());
  return { tried, discarded, refusal: oracle.refusal, found };
}

/** A reference that is wrong would make every finding wrong. */
function* checkReference({ judge, program }: Oracle, test: TestCase, answer: string): Work<void> {
  const difference = (yield* judge.expectationFor(program, test)).differenceFrom(answer);
  if (difference) throw new UsageError(`the reference's output on the test ${test.name} is not that test's answer`);
}

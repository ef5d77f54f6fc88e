/** Looks for the smallest input on which a program fails in the same way. */

import { UsageError } from '../base/errors.ts';
import type { Bytes } from '../base/source.ts';
import { counted } from '../base/text/words.ts';
import { Cancelled, type Work } from '../base/work.ts';
import { toBytes } from '../runtime/io/paged-bytes.ts';
import type { CaseResult, TestCase, Tool } from './case.ts';
import { DrawShrinker } from './inputs/shrink-draws.ts';
import { ItemShrinker, type Offer } from './inputs/shrink-items.ts';
import { type Counterexample, LEAST_STEPS, type Oracle } from './oracle.ts';

/** In steps. Each try also costs what starting its runs does. */
const BUDGET = 3_000_000_000;
const COST_OF_A_TRY = 200_000;
/** A smaller input may take this many times the steps of the first. */
const PATIENCE = 4;
const MOST_SAMPLES = 20;
const LARGE_SAMPLE_BYTES = 20_000;

export interface Shrunk extends Counterexample {
  /** False if the budget ran out, or the search was cancelled, while something smaller might still be found. */
  readonly isFinished: boolean;
}

/** A run of a generator that is written in Pascal. */
export interface Generation {
  readonly generator: Tool;
  readonly seed: number;
  readonly draws: readonly number[];
}

class OutOfBudget {}

function isSameFailure(a: CaseResult, b: CaseResult): boolean {
  const [x, y] = [a.error, b.error];
  return a.verdict === b.verdict && x?.code === y?.code && x?.line === y?.line && x?.file === y?.file;
}

/** The inputs that are worth learning a shape from. Large ones would cost much, and small inputs are the aim. */
export function smallestInputs(samples: readonly TestCase[]): Uint8Array[] {
  const inputs = samples.flatMap(({ input }) => (input ? [input] : [])).sort((a, b) => a.length - b.length);
  return inputs.filter(({ length }, index) => index === 0 || length <= LARGE_SAMPLE_BYTES).slice(0, MOST_SAMPLES);
}

/** Runs a generator. With `forced`, its draws are those, as far as they fit, and then 0. */
export function* generate(
  { judge }: Oracle,
  generator: Tool,
  seed: number,
  forced?: readonly number[],
): Work<{ text: Bytes; problem?: string; draws: number[]; steps?: number }> {
  const draws: number[] = [];
  const steer = (drawn: number, limit: number): number => {
    draws.push(forced ? Math.min(forced[draws.length] ?? 0, limit - 1) : drawn);
    return draws[draws.length - 1];
  };
  // A generator that draws again until it gets a new number would never end on zeros.
  const maxSteps = forced && LEAST_STEPS + 1000 * forced.length;
  const { output, problem, steps } = yield* judge.runTool(generator, {
    arguments: [seed],
    chance: { seed: () => seed, steer },
    maxSteps,
  });
  return { text: output, problem, draws, steps };
}

class Search {
  best: Counterexample;
  private text: Bytes;
  private readonly tried = new Set<Bytes>();
  private readonly end: number;

  constructor(
    private readonly oracle: Oracle,
    private readonly original: Counterexample,
    private readonly maxSteps: number,
  ) {
    this.best = original;
    this.text = toBytes(original.test.input);
    this.end = oracle.spent + BUDGET;
  }

  *byItems(samples: readonly Uint8Array[]): Work<void> {
    const { oracle } = this;
    const maxSteps = Math.max(this.maxSteps, this.referenceSteps);
    const [{ reader, readings }] = yield* oracle.grammarsOf([this.best.test.input, ...samples], maxSteps);
    const offer: Offer = (text, cost, strays) =>
      this.offer(text, cost, text !== undefined && (strays < 0 || (strays === 0 && isSmaller(text, this.text))));
    yield* new ItemShrinker(reader, readings[0], readings.slice(1), offer, maxSteps).shrink(
      oracle.judge.settings.valid !== undefined,
    );
  }

  *byDraws({ generator, seed, draws }: Generation): Work<void> {
    let best = draws;
    const self = this;
    yield* new DrawShrinker(draws, function* (forced, isOffered) {
      const { text, problem, draws: taken, steps = 0 } = yield* generate(self.oracle, generator, seed, forced);
      const differing = taken.findIndex((draw, at) => draw !== best[at]);
      const isSimpler =
        taken.length < best.length || (taken.length === best.length && taken[differing] < best[differing]);
      const isKept =
        (isOffered && isSimpler && text === self.text) ||
        (yield* self.offer(text, steps, isOffered && isSimpler && !problem));
      if (isKept) best = taken;
      return { taken, isKept };
    }).shrink();
  }

  private get referenceSteps(): number {
    return Math.max(LEAST_STEPS, PATIENCE * this.oracle.referenceSteps);
  }

  private *offer(text: Bytes | undefined, cost: number, isWanted: boolean): Work<boolean> {
    const { oracle, tried } = this;
    oracle.spent += cost + COST_OF_A_TRY;
    if (oracle.spent > this.end) throw new OutOfBudget();
    yield { activity: `shrinking: ${counted(this.text.length, 'byte')}` };
    if (text === undefined || !isWanted || tried.has(text)) return false;
    if (text.length < 10_000) tried.add(text);
    const test = yield* oracle.made('the shrunk input', text, this.referenceSteps);
    const result = test && (yield* oracle.run(test, this.maxSteps));
    if (!test || !result || !isSameFailure(result, this.original.result)) return false;
    [this.best, this.text] = [{ test, result }, text];
    return true;
  }
}

/** Shorter, or as long and earlier in the alphabet, so that every search ends. */
function isSmaller(a: Bytes, b: Bytes): boolean {
  const [x, y] = [a.trimEnd(), b.trimEnd()];
  return x.length < y.length || (x.length === y.length && x < y);
}

/** `how` is the generator's run that made the input, or else some other legal inputs. Cancelled, it gives what it has. */
export function* shrink(
  oracle: Oracle,
  original: Counterexample,
  how: Generation | readonly Uint8Array[],
): Work<Shrunk> {
  function* search(maxSteps: number): Work<Shrunk & { isCancelled: boolean }> {
    const attempt = new Search(oracle, original, maxSteps);
    try {
      yield* 'draws' in how ? attempt.byDraws(how) : attempt.byItems(how);
      return { ...attempt.best, isFinished: true, isCancelled: false };
    } catch (error) {
      if (!(error instanceof OutOfBudget || error instanceof Cancelled)) throw error;
      return { ...attempt.best, isFinished: false, isCancelled: error instanceof Cancelled };
    }
  }
  const { verdict, steps } = original.result;
  if (verdict !== 'limit') return yield* search(Math.max(LEAST_STEPS, PATIENCE * steps));
  // An endless loop is still endless at a low limit, where a try is cheap. A run that is only slow is not.
  const quick = yield* search(Math.max(LEAST_STEPS, 100 * oracle.referenceSteps));
  const result = quick.test === original.test ? original.result : yield* oracle.run(quick.test);
  if (result.verdict === 'limit') return { ...quick, result };
  return quick.isCancelled ? { ...original, isFinished: false } : yield* search(Infinity);
}

/** Throws a UsageError if the program does not fail on the test, or if no smaller input could be judged. */
export function* shrinkTest(oracle: Oracle, given: TestCase, samples: readonly Uint8Array[]): Work<Shrunk> {
  const { name, input = new Uint8Array(), expected } = given;
  const { reference, checker } = oracle.judge.settings;
  const test = (yield* oracle.isValid(input)) ? yield* oracle.trusted(name, input) : undefined;
  if (!test)
    throw new UsageError(
      `${name} cannot be shrunk, because ${oracle.refusal}. pdbg stress may find a small input that fails`,
    );
  const result = yield* oracle.run(test);
  if (result.verdict !== 'passed') return yield* shrink(oracle, { test, result }, samples);
  if (reference || checker) throw new UsageError(`the program does not fail on ${name}, so there is nothing to shrink`);
  const ending = expected === undefined ? `the program ends with no error on ${name}. ` : '';
  throw new UsageError(`${ending}To shrink a wrong output, pdbg needs the answers to smaller inputs: give --reference`);
}

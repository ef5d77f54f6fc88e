/** Says whether an input that pdbg has made is legal, and whether the program fails on it. */

import type { Bytes } from '../base/source.ts';
import type { Work } from '../base/work.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Notice } from '../runtime/execution.ts';
import { fromBytes } from '../runtime/io/paged-bytes.ts';
import { TEST_LIMITS } from './bounded-run.ts';
import type { CaseResult, TestCase } from './case.ts';
import type { Reading } from './inputs/items.ts';
import { Reader } from './inputs/reader.ts';
import { VariableUses } from './inputs/reads.ts';
import type { Judge } from './judge.ts';
import { flowOfTool } from './tools.ts';

/** A run on a small input gets at least this many steps. */
export const LEAST_STEPS = 1_000_000;

/** Printing a byte takes about as long as this many steps. */
const STEPS_PER_BYTE = 20;
/** A constant of this size stands for infinity, or for "none yet". */
const INFINITY_LIKE = 1e8;

export interface Counterexample {
  readonly test: TestCase & { readonly input: Uint8Array };
  readonly result: CaseResult;
}

/** How one program reads some inputs. */
export interface Grammar {
  readonly reader: Reader;
  readonly readings: readonly Reading[];
  /** How many bytes it does not look at. */
  readonly skipped: number;
}

export class Oracle {
  /** The steps of every run so far, as a measure of the time taken that is the same on every machine. */
  spent = 0;
  /** The most that the reference has taken on an input that is trusted. */
  referenceSteps = 0;
  /** Why the last input was refused. */
  refusal = '';
  private readonly usualNotices = new Set<Notice['node']>();
  /** The reference's huge constants. If it prints one that it does not on trusted inputs, the input has no answer. */
  private placeholders: RegExp[];

  constructor(
    readonly program: FlowProgram,
    readonly judge: Judge,
  ) {
    const reference = flowOfTool(judge.settings.reference);
    const constants = reference ? new VariableUses(reference).constants.map(Math.abs) : [];
    const huge = constants.filter((value) => value >= INFINITY_LIKE && Number.isSafeInteger(value));
    this.placeholders = huge.map((value) => new RegExp(`(?<![\\d.])${value}(?!\\d)`));
  }

  /** The test of an input that the user gave, or that the user's generator made. Undefined if the reference fails. */
  trusted(name: string, input: Uint8Array): Work<Counterexample['test'] | undefined> {
    return this.answered(name, input, Math.max(this.judge.maxSteps, TEST_LIMITS.steps), true);
  }

  /**
   * The test of an input that pdbg made. Undefined if it is not legal: the validator refuses it, or the reference fails
   * on it, or the reference overflows where it does not on the trusted inputs, so that its answer means nothing.
   */
  *made(name: string, text: Bytes, maxSteps: number): Work<Counterexample['test'] | undefined> {
    const input = fromBytes(text);
    return (yield* this.isValid(input)) ? yield* this.answered(name, input, maxSteps, false) : undefined;
  }

  *isValid(input: Uint8Array): Work<boolean> {
    const { valid } = this.judge.settings;
    if (!valid) return true;
    const { problem, steps = LEAST_STEPS } = yield* this.judge.runTool(valid, { input });
    this.spent += steps;
    if (problem) this.refusal = `the validator refuses it (${problem})`;
    return !problem;
  }

  *run(test: TestCase, maxSteps = Infinity): Work<CaseResult> {
    const result = yield* this.judge.run(this.program, test, { maxSteps: Math.min(maxSteps, this.judge.maxSteps) });
    this.spent += result.steps + STEPS_PER_BYTE * result.output.length;
    return result;
  }

  /** How the reference and the program read these inputs. First comes the reference, unless it skips more of them. */
  *grammarsOf(inputs: readonly Uint8Array[], maxSteps: number): Work<Grammar[]> {
    const grammars: Grammar[] = [];
    for (const program of [flowOfTool(this.judge.settings.reference), this.program].filter((it) => it !== undefined)) {
      const reader = new Reader(program, this.judge);
      const readings: Reading[] = [];
      for (const input of inputs) readings.push(yield* reader.parse(input, maxSteps));
      grammars.push({ reader, readings, skipped: readings.reduce((sum, reading) => sum + skippedIn(reading), 0) });
    }
    return grammars.sort((a, b) => a.skipped - b.skipped);
  }

  private *answered(
    name: string,
    input: Uint8Array,
    maxSteps: number,
    isTrusted: boolean,
  ): Work<Counterexample['test'] | undefined> {
    const { reference } = this.judge.settings;
    if (!reference) return { name, input };
    const {
      output,
      problem,
      steps = LEAST_STEPS,
      notices = [],
    } = yield* this.judge.runTool(reference, { input, maxSteps });
    this.spent += steps + STEPS_PER_BYTE * output.length;
    if (isTrusted && !problem) {
      this.referenceSteps = Math.max(this.referenceSteps, steps);
      for (const { node } of notices) this.usualNotices.add(node);
      this.placeholders = this.placeholders.filter((pattern) => !pattern.test(output));
    }
    const [placeholder] = this.placeholders.flatMap((pattern) => pattern.exec(output) ?? []);
    const doubt =
      notices.find(({ node }) => !this.usualNotices.has(node))?.message ??
      (placeholder && `it prints its constant ${placeholder}`);
    if (!problem && !doubt) return { name, input, expected: output };
    this.refusal = `the reference fails on it (${problem ?? doubt})`;
    return undefined;
  }
}

function skippedIn({ items, rest }: Reading): number {
  return items.reduce(
    (sum, { slot, text }) => sum + (slot.kind === 'lineEnd' ? text.trim().length : 0),
    rest.trim().length,
  );
}

/** The folder of tests, changing the input and what its run is judged by, and where the steps go. */

import { UsageError } from '../../base/errors.ts';
import { savedBytes } from '../../base/text/encoding.ts';
import { counted } from '../../base/text/words.ts';
import { doing, unlessCancelled, type Work } from '../../base/work.ts';
import { summaryOf } from '../../debugger/tests.ts';
import type { TestResult, Verdict } from '../run-case.ts';
import type { Profile, TestsView } from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

export class TestService extends Service {
  view(): TestsView {
    return this.parts.tests.view();
  }

  /** On the input that is being debugged, if anything judges it. */
  verdict(): Verdict | undefined {
    return this.parts.symptoms.verdict;
  }

  /** Runs the program on every test that it has not yet been run on. */
  *runAll(): Work<{ results: readonly TestResult[]; summary: string }> {
    this.parts.tests.requireFolder();
    const results = yield* this.core.change('diagnosis', 'running the tests', this.parts.tests.results());
    return { results, summary: summaryOf(results) };
  }

  /** Restarts on a test, and goes to its symptom. */
  *open(name: string): Work<Move> {
    const { tests } = this.parts;
    const test = tests.named(name);
    yield* tests.take(test);
    return yield* this.toSymptom(`test ${test.name}`);
  }

  /** Takes the right output from a file, and goes to the symptom. */
  *expect(path: string): Work<Move> {
    yield* this.parts.tests.expect(savedBytes(this.parts.disk.read(path)));
    return yield* this.toSymptom(path);
  }

  /** Restarts on a smaller input that fails in the same way, and goes to its symptom. */
  *shrink(): Work<Move> {
    const { before, after, isFinished } = yield* doing('shrinking', this.parts.tests.shrink());
    const outcome = after < before ? `shrunk from ${counted(before, 'byte')} to ${after}` : 'no shorter input fails';
    return yield* this.toSymptom(isFinished ? outcome : `stopped at ${counted(after, 'byte')}, of ${before}`);
  }

  /** All of the input that is being debugged. */
  input(): string {
    return this.parts.console.decode(Buffer.from(this.parts.tests.input()).toString('latin1'));
  }

  /** Saves that input in a new file. */
  saveInput(path: string): void {
    const { disk, tests } = this.parts;
    if (disk.has(path)) throw new UsageError(`${path} exists: choose another name`);
    disk.write(path, tests.input());
  }

  /** Where the steps went, in all that has run. The lines then have their `heat`, until `hideProfile`. */
  profile(): Work<Profile> {
    return this.core.change('diagnosis', 'counting the steps', this.parts.heat.measure());
  }

  shownProfile(): Profile | undefined {
    return this.parts.heat.profile;
  }

  hideProfile(): void {
    this.core.changed('diagnosis', this.parts.heat.hide());
  }

  private *toSymptom(subject: string): Work<Move> {
    this.core.changed('console', undefined);
    const { symptoms } = this.parts;
    const symptom = symptoms.expectation && (yield* doing('comparing the output', unlessCancelled(symptoms.visit())));
    this.core.changed('diagnosis', undefined);
    return yield* this.core.moved([symptom ? `${subject}: ${symptom.message}` : subject]);
  }
}

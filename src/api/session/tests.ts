/** The folder of tests, and changing what the run is judged by. */

import { savedBytes } from '../../base/text/encoding.ts';
import { doing, unlessCancelled, type Work } from '../../base/work.ts';
import { summaryOf } from '../../debugger/tests.ts';
import type { TestResult, Verdict } from '../run-case.ts';
import type { TestsView } from '../views.ts';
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

  private *toSymptom(subject: string): Work<Move> {
    this.core.changed('console', undefined);
    const symptom = yield* doing('comparing the output', unlessCancelled(this.parts.symptoms.visit()));
    this.core.changed('diagnosis', undefined);
    return yield* this.core.moved([symptom ? `${subject}: ${symptom.message}` : subject]);
  }
}

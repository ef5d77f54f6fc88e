// Going to any step, from either side, gives the state of the first run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../src/base/work.ts';
import { DetailedLog } from '../../src/runtime/detailed-log.ts';
import { programs } from '../generator/program.ts';
import { record, start } from '../support/run.ts';
import { stateOf } from '../support/state.ts';

test('seeking gives the state of the first run', () => {
  const fractions = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), { minLength: 12, maxLength: 12 });
  const property = fc.property(programs({ faults: true }), fractions, ({ source, input }, targets) => {
    const recorded = record(source, { input });
    complete(recorded.timeline.run({}));
    const steps = targets.map((fraction) => Math.floor(fraction * recorded.execution.step));

    const first = start(recorded.program, { input });
    const states = new Map();
    for (const step of steps.toSorted((a, b) => a - b)) {
      first.execution.run({ step });
      states.set(step, stateOf(first));
    }
    for (const step of steps) {
      complete(recorded.timeline.seek({ step }));
      expect(stateOf(recorded)).toEqual(states.get(step));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test('a run that is logged, and restored at every few nodes, ends as a plain one does', () => {
  const property = fc.property(programs({ faults: true }), ({ source, input }) => {
    const plain = start(source, { input });
    plain.execution.run({});
    const chopped = start(plain.program, { input });
    const { execution } = chopped;
    const log = new DetailedLog();
    for (let reason = 'limit'; reason === 'limit'; ) {
      const snapshot = execution.snapshot();
      execution.run({ time: snapshot.time + 100 });
      execution.restore(snapshot);
      ({ reason } = execution.runLogged({ time: snapshot.time + 37 }, log));
    }
    expect(stateOf(chopped)).toEqual(stateOf(plain));
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

// Going to any step, from either side, gives the state of the first run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DetailedLog } from '../../src/runtime/detailed-log.ts';
import { isAggregate } from '../../src/runtime/tree/places.ts';
import { complete } from '../../src/trace/work.ts';
import { programs } from '../generator/program.ts';
import { record, start } from '../support/run.ts';

const BYTES = { kind: 'set', size: 0, alignment: 1 } as const;

/** The position, the output, the notices, and every variable of every frame. */
function stateOf({ program, execution, io }: ReturnType<typeof start>) {
  const { inspector, time, step, node } = execution;
  const frames = Array.from({ length: execution.depth + 1 }, (_, depth) => {
    const { routine, activation } = execution.frame(depth);
    const variables = program.variables.filter(({ owner }) => (owner ?? program.main.routine) === routine);
    const values = variables.map((variable) => {
      const [address, { type }] = [inspector.addressOf(variable, depth), variable];
      if (!address) return 'none';
      const value = inspector.load(address, isAggregate(type) ? { ...BYTES, size: type.size } : type);
      return [value, inspector.isAssigned(address, type.size)];
    });
    return { activation, values };
  });
  return { time, step, node: node.id, frames, output: io.output.text(), notices: execution.notices.length };
}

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

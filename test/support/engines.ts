// Runs a program in the walker and, with every routine compiled at once, in the compiled tier, and compares them.
import assert from 'node:assert/strict';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { DetailedLog } from '../../src/runtime/detailed-log.ts';
import { countingProbe, type Probe, type RunRequest } from '../../src/runtime/execution.ts';
import type { Processor } from '../../src/runtime/processor.ts';
import { Choices } from '../generator/choices.ts';
import { type RunOptions, start } from './run.ts';

type Run = ReturnType<typeof start>;

function processorOf({ execution }: Run): Processor {
  return (execution as unknown as { processor: Processor }).processor;
}

function assertSameBytes(what: string, actual: Uint8Array, expected: Uint8Array, length: number) {
  if (Buffer.compare(actual.subarray(0, length), expected.subarray(0, length)) === 0) return;
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  assert.fail(`${what} ${at} is ${actual[at]}, and ${expected[at]} in the walker`);
}

function summaryOf(run: Run) {
  const { time, step, work, node, notices, outputLength } = run.execution;
  const told = notices.map((notice) => [notice.time, notice.message]);
  return { time, step, work, node: node.id, told, outputLength, stack: processorOf(run).stack.save() };
}

function assertSameState(compiled: Run, walked: Run) {
  assert.deepEqual(summaryOf(compiled), summaryOf(walked));
  const [{ memory }, expected] = [processorOf(compiled), processorOf(walked)];
  const when = `at time ${walked.execution.time},`;
  assertSameBytes(`${when} byte`, memory.bytes, expected.memory.bytes, expected.heap.top);
  assertSameBytes(`${when} byte of the shadow`, memory.shadow, expected.memory.shadow, expected.heap.top / 8);
}

/** For each node, what it read and wrote, in no order. */
function entriesOf(log: DetailedLog) {
  return Array.from({ length: log.length }, (_, entry) => {
    const accesses = new Set();
    for (let at = log.firstAccess[entry]; at < log.firstAccess[entry + 1]; at++) {
      accesses.add(`${log.kinds[at]} ${log.addresses[at]} ${log.sizes[at]} ${log.choices[at]}`);
    }
    return `${log.nodes[entry]} at ${log.depths[entry]}, ${log.frames[entry]}: ${[...accesses].sort()}`;
  });
}

/** Probes that note what they are asked, and now and then stop. */
function probesFor({ program, execution }: Run, seed: number, seen: unknown[], counts: Float64Array): Probe[] {
  const choose = new Choices(seed);
  const note = (...what: unknown[]) => seen.push([execution.time, ...what]) % 7 === 0;
  const some = <Item>(items: readonly Item[]) => items.filter(() => choose.chance(0.1));
  const ranges = some(program.variables.filter(({ owner }) => !owner)).map((variable) => ({
    address: execution.inspector.addressOf(variable) as number,
    size: variable.type.size,
  }));
  const probes: Probe[] = [
    countingProbe(program.nodes, counts),
    { kind: 'before', nodes: some(program.nodes), stops: (node) => note(node.id) },
    { kind: 'after', sites: some(program.sites), stops: (site, last) => note(site.id, last.id) },
    { kind: 'write', ranges, stops: (node, effect) => note(node.id, effect) },
  ];
  return probes.filter(() => choose.chance(0.3));
}

/**
 * Throws if the engines differ, at any of some stops that the seed picks, in their memory, shadow, stack, notices,
 * counts, probes' questions or logs. The compiled run is also taken back to a checkpoint now and then.
 */
export function assertEnginesAgree(source: string | FlowProgram, seed: number, options: RunOptions = {}) {
  const choose = new Choices(seed);
  const compiled = start(source, { ...options, engine: 'eager' });
  const walked = start(compiled.program, { ...options, engine: 'tree' });
  const sides = [compiled, walked].map((run) => {
    const [seen, counts] = [[], new Float64Array(run.program.nodes.length)];
    return { run, seen, counts, probes: probesFor(run, seed, seen, counts), log: new DetailedLog() };
  });
  const mayLog = choose.chance(0.25);
  const most = options.maxSteps ?? 1_000_000;
  for (let reason = 'limit'; ['limit', 'probe'].includes(reason) && walked.execution.step < most; ) {
    const { time, step } = walked.execution;
    const stride = choose.between(1, 150 + (time >> 1));
    const request: RunRequest = choose.chance(0.5) ? { time: time + stride } : { step: step + stride };
    const isLogged = mayLog && stride < 5000 && choose.chance(0.5);
    if (choose.chance(0.2)) {
      const checkpoint = compiled.execution.snapshot();
      compiled.execution.run(request);
      compiled.execution.restore(checkpoint);
    }
    const [actual, expected] = sides.map(({ run: { execution }, probes, log, seen, counts }) => {
      const stop = isLogged ? execution.runLogged({ ...request, probes }, log) : execution.run({ ...request, probes });
      const message = stop.reason === 'fault' ? stop.failure.fault.message : undefined;
      return { reason: stop.reason, message, seen: seen.slice(-50), counts, log: isLogged && entriesOf(log) };
    });
    assert.deepEqual(actual, expected);
    assertSameState(compiled, walked);
    ({ reason } = expected);
  }
  assert.equal(compiled.io.output.text(), walked.io.output.text());
  return compiled;
}

/** Runs a program's flow graph, a node at a time, with a call stack of its own, so that it can stop anywhere. */

import type { FlowNode, FlowProgram } from '../language/flow/graph.ts';
import { openStandardFiles } from '../language/library/file-variable.ts';
import type { Expression } from '../language/semantics/expression.ts';
import { InputNeeded } from '../language/values/fault.ts';
import type { DetailedLog } from './detailed-log.ts';
import { assign } from './edit.ts';
import { type Evaluation, ExpressionEvaluator } from './evaluator.ts';
import { Failed, raiseFault } from './exceptions.ts';
import type * as run from './execution.ts';
import { formatOperands } from './explanation.ts';
import { asFault } from './faults.ts';
import { frameAt } from './frames.ts';
import { MemoryInspector } from './inspector.ts';
import type { ProgramIo } from './io/program-io.ts';
import { loop } from './loop.ts';
import { unsavedBytesOf } from './memory/image.ts';
import { Probes } from './probes.ts';
import { Processor } from './processor.ts';
import { NODES_BEFORE_TUNING, raiseInliningLimit } from './quick/inlining.ts';
import { StateSnapshot } from './snapshot.ts';
import { buildCode, type Skips } from './walker/code.ts';
import { ExpressionBuilder } from './walker/expressions.ts';
import type { Instruction } from './walker/instruction.ts';
import { buildInitialisation } from './walker/transfers.ts';

interface InterpreterOptions {
  readonly io: ProgramIo;
  /** A masked node takes time, but does nothing, begins no step and has no probes. */
  readonly skips?: Skips;
  /** See `Processor`. Tests compare 0 with `Infinity`. */
  readonly coldRuns?: number;
}

const NO_PROBES: readonly run.Probe[] = [];
const NO_SKIPS: Skips = new Map();
const LIMIT: run.Stop = { reason: 'limit' };
const INTERRUPTED: run.Stop = { reason: 'limit', interrupted: true };
const COLD_RUNS = 8;
const FUEL_BETWEEN_CHECKS = 1000;
/** Fuel stays a small integer. */
const MOST_FUEL = 2 ** 29;

export class Interpreter implements run.Execution {
  readonly inspector: run.Inspector;
  private readonly processor: Processor;
  private readonly skips: Skips;
  private readonly evaluation: Evaluation;
  /** The program as it runs, and as a sandbox runs it; each plain, and logged. */
  private readonly versions = new Map<Skips, (readonly Instruction[])[]>();
  private code: readonly Instruction[];
  private probes: Probes;

  /** Throws a `CompileError` if the program's variables are past the limit. */
  constructor(program: FlowProgram, { io, skips = NO_SKIPS, coldRuns = COLD_RUNS }: InterpreterOptions) {
    const processor = new Processor(program, io, coldRuns);
    this.processor = processor;
    this.skips = skips;
    this.inspector = new MemoryInspector(processor);
    const routines = program.nodes.map(({ routine }) => routine);
    this.evaluation = { processor, routines, code: (logged) => this.version(NO_SKIPS, logged) };
    this.code = this.version(skips, false);
    this.probes = new Probes(processor, NO_PROBES, skips);
    processor.formatOperands = (operands) => formatOperands(operands, (operand) => this.evaluator(operand));
    initialise(processor);
  }

  get time(): number {
    return this.processor.time;
  }

  get step(): number {
    return this.processor.step;
  }

  get node(): FlowNode {
    return this.processor.program.nodes[this.processor.at];
  }

  get depth(): number {
    return this.processor.stack.depth;
  }

  get activation(): number {
    return this.processor.stack.activationAt(this.depth);
  }

  get outputLength(): number {
    return this.processor.io.output.length;
  }

  get notices(): readonly run.Notice[] {
    return this.processor.notices.list;
  }

  get unsavedBytes(): number {
    const { memory, stack } = this.processor;
    return unsavedBytesOf(memory) + stack.byteLength;
  }

  frame(depth: number): run.Frame {
    return frameAt(this.processor, depth);
  }

  run(request: run.RunRequest): run.Stop {
    this.prepare(this.version(this.skips, false), request.probes ?? NO_PROBES);
    return this.runUntil(request);
  }

  runLogged(request: run.RunRequest, log: DetailedLog): run.Stop {
    const { memory, at, frame } = this.processor;
    this.prepare(this.version(this.skips, true), request.probes ?? NO_PROBES);
    log.begin(this, at, this.depth, frame);
    memory.setLog(log);
    try {
      return this.runUntil(request);
    } finally {
      memory.setLog(undefined);
    }
  }

  evaluator(expression: Expression, options: run.EvaluatorOptions = {}): run.Evaluator {
    return new ExpressionEvaluator(this.evaluation, expression, options);
  }

  apply(change: run.Change): run.AddressRange[] {
    const { processor } = this;
    if (change.kind === 'branch') {
      processor.earlierSteps += this.code[processor.at].steps;
      processor.deadline++;
      processor.at = change.next.id;
      return [];
    }
    return assign(this.evaluation, change);
  }

  snapshot(): run.Snapshot {
    return new StateSnapshot(this.processor.save(), this.outputLength);
  }

  restore(snapshot: run.Snapshot): void {
    this.processor.restore((snapshot as StateSnapshot).state);
  }

  private version(skips: Skips, logged: boolean): readonly Instruction[] {
    const versions = this.versions.get(skips) ?? [];
    this.versions.set(skips, versions);
    versions[Number(logged)] ??= buildCode(this.processor, skips, logged);
    return versions[Number(logged)];
  }

  private prepare(code: readonly Instruction[], probes: readonly run.Probe[]): void {
    this.processor.waived.close();
    if (code === this.code && probes === this.probes.list) {
      this.probes.refresh();
      return;
    }
    this.probes.remove(this.code);
    if (probes !== this.probes.list) this.probes = new Probes(this.processor, probes, this.skips);
    this.code = code;
    this.probes.install(code);
  }

  private runUntil({ time = Infinity, step = Infinity, interrupts }: run.RunRequest): run.Stop {
    const { processor, code } = this;
    while (processor.phase !== 'ended') {
      const steps = step - processor.step;
      if (processor.time >= time || steps < 0 || (steps === 0 && code[processor.at].steps === 1)) return LIMIT;
      if (processor.time >= NODES_BEFORE_TUNING) raiseInliningLimit();
      const burst = processor.time < NODES_BEFORE_TUNING ? NODES_BEFORE_TUNING : MOST_FUEL;
      // A node begins one step at most, so this much fuel cannot pass the step that is asked for.
      const most = Math.min(time - processor.time, Math.max(steps, 1));
      processor.refuel(Math.min(most, interrupts ? Math.min(burst, FUEL_BETWEEN_CHECKS) : burst));
      const stop = this.burnFuel();
      if (stop) return stop;
      if (processor.fuel === 0 && processor.time < time && interrupts?.()) return INTERRUPTED;
    }
    return { reason: 'end', exitCode: processor.memory.peek(processor.layout.exitCodeAddress) };
  }

  private burnFuel(): run.Stop | undefined {
    const { processor, probes } = this;
    try {
      const hits = loop(processor, this.code, probes);
      return hits && { reason: 'probe', hits };
    } catch (thrown) {
      return this.recover(thrown);
    }
  }

  /** The running node threw. If that raises an exception that the program can catch, the node counts as run. */
  private recover(thrown: unknown): run.Stop | undefined {
    const { processor, probes } = this;
    const instruction = this.code[processor.at];
    processor.releaseTemporaries();
    if (thrown instanceof InputNeeded) return { reason: 'input' };
    if (thrown instanceof Failed) return { reason: 'fault', failure: thrown.failure };
    const fault = asFault(thrown);
    if (!fault) throw thrown;
    try {
      processor.at = raiseFault(processor, fault).id;
    } catch (failed) {
      if (failed instanceof Failed) return { reason: 'fault', failure: failed.failure };
      throw failed;
    }
    processor.recentSteps += instruction.steps;
    processor.fuel--;
    processor.memory.log?.arrive(processor.at, this.depth, processor.frame);
    const hits = probes.ask(instruction.id, false);
    return hits && { reason: 'probe', hits };
  }
}

/** What happens before time 0: static variables get their initial values, and the standard files are opened. */
function initialise(processor: Processor): void {
  const { layout, program } = processor;
  const context = new ExpressionBuilder(processor, program.main.routine, false, () => true, false);
  buildInitialisation(
    context,
    layout.statics.filter(({ owner }) => !owner),
  )?.();
  processor.releaseTemporaries();
  const { input, output, error } = program.checked.standardFiles;
  const addresses = { input: layout.offsetOf(input), output: layout.offsetOf(output), stderr: layout.offsetOf(error) };
  openStandardFiles(context.machine, addresses);
}

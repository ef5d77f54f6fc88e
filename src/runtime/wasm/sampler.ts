/**
 * The tier of a run that has no compiled code. It runs nothing, but now and then takes a sample of the nodes that are walked,
 * to tell whether compiling would pay. Between samples it has no entries, so the run is exactly that of `--engine tree`.
 */

import { partsOf } from '../../language/flow/effects.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, isPlace } from '../../language/semantics/expression.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { Evaluator } from '../execution.ts';
import type { Processor } from '../processor.ts';
import type { Duties, Tier } from '../tier.ts';
import type { Skips } from '../walker/code.ts';
import { Arena } from './arena.ts';
import { isEscaping } from './blocks.ts';
import { Body, type Linker } from './body.ts';
import { Clock, NO_DEBT, ROUTINE } from './clock.ts';
import { translated } from './context.ts';
import { Cost } from './costs.ts';
import { isOrdinary } from './expressions/reals.ts';
import { branchIf } from './expressions/values.ts';
import { actionOf } from './nodes/actions.ts';
import { translateCall } from './nodes/calls.ts';
import { Shapes } from './shapes.ts';
import { Translator } from './translator.ts';
import { linkerFor } from './version.ts';
import { WatchScope } from './watch-scope.ts';

/** With many more, V8 would set about optimising the loop that offers them, which costs a short run more than all else. */
const SAMPLE_SIZE = 250;
/** To repay its making in a short run, compiled code must leave fewer nodes to the walker than one in this many. */
const WALKED_ONE_IN = 5;

/** The places whose reals a node computes with. */
function realOperandsOf(node: FlowNode): Expression[] {
  return partsOf(node)
    .flatMap((part) => (part.kind === 'binary' && part.type.kind === 'real' ? [part.left, part.right] : []))
    .filter((operand) => operand.type.kind === 'real' && isPlace(operand));
}

export class Sampler implements Tier {
  readonly entries: Uint8Array;
  /** Set once a sample has shown that compiled code would be quicker. */
  isPromising = false;
  private sample: FlowNode[] | undefined = undefined;
  /** What compiled code would gain on the sample, as far as is known. */
  private gain = 0;
  private bulkWork = 0;
  private readonly verdicts = new Map<FlowNode, boolean>();
  private readonly operands = new Map<FlowNode, readonly Evaluator[]>();
  private linker: Linker | undefined = undefined;
  private shapes: Shapes | undefined = undefined;

  constructor(
    private readonly processor: Processor,
    /** The effort at which the next sample begins. */
    private samplesAt: number,
    private readonly evaluatorOf: (expression: Expression) => Evaluator,
  ) {
    this.entries = new Uint8Array(processor.program.nodes.length);
  }

  prepare({ skips }: Duties): void {
    const { processor, sample } = this;
    if (processor.effort < this.samplesAt) return;
    if (!sample) {
      [this.sample, this.gain, this.bulkWork] = [[], SAMPLE_SIZE, processor.memory.bulkWork];
      this.entries.fill(1);
    } else if (sample.length === SAMPLE_SIZE) {
      this.samplesAt = processor.effort + Math.min(processor.effort, Cost.LongestWait);
      this.sample = undefined;
      this.isPromising = this.gainsOn(sample, skips);
    }
  }

  /** A node that faults, works on many bytes or meets an unusual real counts against compiled code, whatever its translation. */
  run(): false {
    const { program, at, memory } = this.processor;
    const [node, last] = [program.nodes[at], this.sample?.at(-1)];
    if (last?.onException === node && !isEscaping(last)) this.gain -= Cost.Throw;
    if (memory.bulkWork > this.bulkWork || this.meetsUnusualReal(node)) this.gain -= WALKED_ONE_IN;
    this.bulkWork = memory.bulkWork;
    if (this.sample?.push(node) === SAMPLE_SIZE) this.entries.fill(0);
    return false;
  }

  finish(): void {}

  private meetsUnusualReal(node: FlowNode): boolean {
    const operands = this.operands.get(node) ?? realOperandsOf(node).map(this.evaluatorOf);
    this.operands.set(node, operands);
    return operands.some((operand) => {
      const value = orFault(() => operand.value());
      return !(value instanceof Fault) && !isOrdinary(value);
    });
  }

  /** The translator is slow to start, and built-ins are the likeliest to settle the matter, so they come first. */
  private gainsOn(sample: readonly FlowNode[], skips: Skips): boolean {
    const builtins = sample.filter(({ kind }) => kind === 'builtin');
    for (const node of [...builtins, ...sample.filter(({ kind }) => kind !== 'builtin')]) {
      if (this.gain <= 0) break;
      const hasCode = this.verdicts.get(node) ?? this.translates(node);
      this.verdicts.set(node, hasCode);
      if (!hasCode && !skips.has(node)) this.gain -= WALKED_ONE_IN;
    }
    return this.gain > 0;
  }

  /** Translates a node by itself, and throws the code away. */
  private translates(node: FlowNode): boolean {
    const { processor } = this;
    const { program, layout } = processor;
    const arena = this.linker?.arena ?? Arena.reserve(program, 0, 0);
    if (!arena) {
      [this.gain, this.samplesAt] = [0, Infinity];
      return false;
    }
    this.linker ??= linkerFor(processor, arena, new WatchScope(layout), new Set());
    const body = new Body(this.linker, ROUTINE);
    const clock = new Clock(body, []);
    const context = new Translator({ body, layout, routine: node.routine, frame: clock.frame });
    const code = translated(body, () => {
      if (node.kind === 'test') branchIf(context, node.condition, true, context.miss);
      else if (node.kind !== 'call') actionOf(node, processor, clock)?.(context);
      else {
        this.shapes ??= new Shapes(program, layout, arena);
        translateCall(context, node, this.shapes, clock.record, clock.time(NO_DEBT));
      }
    });
    return code !== undefined;
  }
}

/**
 * The tier of a run that has no compiled code. It runs nothing, but now and then takes a sample of the nodes that are walked,
 * to tell whether compiling would pay. Between samples it has no entries, so the run is exactly that of `--engine tree`.
 */

import type { FlowNode } from '../../language/flow/graph.ts';
import type { Processor } from '../processor.ts';
import type { Duties, Tier } from '../tier.ts';
import { Arena } from './arena.ts';
import { isEscaping } from './blocks.ts';
import { Body, type Linker } from './body.ts';
import { Clock, NO_DEBT, ROUTINE } from './clock.ts';
import { translated } from './context.ts';
import { Cost } from './costs.ts';
import { branchIf } from './expressions/values.ts';
import { actionOf } from './nodes/actions.ts';
import { translateCall } from './nodes/calls.ts';
import { Shapes } from './shapes.ts';
import { Translator } from './translator.ts';
import { linkerFor } from './version.ts';
import { WatchScope } from './watch-scope.ts';

const SAMPLE_SIZE = 1000;
/** Compiled code must run this many nodes for each that it leaves to the walker, to repay its making in a short run. */
const LEAST_SHARE = 4;

/** What nodes are translated with. */
interface Platform {
  readonly linker: Linker;
  readonly shapes: Shapes;
}

export class Sampler implements Tier {
  readonly entries: Uint8Array;
  /** Set once a sample has shown that compiled code would be quicker. */
  isPromising = false;
  private sample: FlowNode[] | undefined = undefined;
  /** What the sample's faults, and its work on many bytes, would cost compiled code. */
  private loss = 0;
  private bulkWork = 0;
  private readonly verdicts = new Map<FlowNode, boolean>();
  private platform: Platform | undefined = undefined;

  constructor(
    private readonly processor: Processor,
    /** The effort at which the next sample begins. */
    private samplesAt: number,
  ) {
    this.entries = new Uint8Array(processor.program.nodes.length);
  }

  prepare({ skips }: Duties): void {
    const { processor, sample } = this;
    if (processor.effort < this.samplesAt) return;
    if (!sample) {
      [this.sample, this.loss, this.bulkWork] = [[], 0, processor.memory.bulkWork];
      this.entries.fill(1);
    } else if (sample.length >= SAMPLE_SIZE) {
      this.platform ??= platformFor(processor);
      const { platform } = this;
      const walked = sample.filter((node) => !(platform && (skips.has(node) || this.hasCode(node, platform)))).length;
      this.isPromising = sample.length - walked > LEAST_SHARE * walked + this.loss;
      this.samplesAt = platform ? processor.effort + Math.min(processor.effort, Cost.LongestWait) : Infinity;
      this.sample = undefined;
      this.entries.fill(0);
    }
  }

  run(): false {
    const { program, at, memory } = this.processor;
    const [node, last] = [program.nodes[at], this.sample?.at(-1)];
    if (last?.onException === node && !isEscaping(last)) this.loss += Cost.Throw;
    if (memory.bulkWork > this.bulkWork) this.loss += 1 + LEAST_SHARE;
    this.bulkWork = memory.bulkWork;
    this.sample?.push(node);
    return false;
  }

  finish(): void {}

  private hasCode(node: FlowNode, platform: Platform): boolean {
    const verdict = this.verdicts.get(node) ?? translates(node, this.processor, platform);
    this.verdicts.set(node, verdict);
    return verdict;
  }
}

function platformFor(processor: Processor): Platform | undefined {
  const { program, layout } = processor;
  const arena = Arena.reserve(program, 0, 0);
  if (!arena) return undefined;
  const linker = linkerFor(processor, arena, new WatchScope(layout), new Set());
  return { linker, shapes: new Shapes(program, layout, arena) };
}

/** Translates a node by itself, and throws the code away. */
function translates(node: FlowNode, processor: Processor, { linker, shapes }: Platform): boolean {
  const body = new Body(linker, ROUTINE);
  const clock = new Clock(body, []);
  const context = new Translator({ body, layout: processor.layout, routine: node.routine, frame: clock.frame });
  const code = translated(body, () => {
    if (node.kind === 'test') branchIf(context, node.condition, true, context.miss);
    else if (node.kind === 'call') translateCall(context, node, shapes, clock.record, clock.time(NO_DEBT));
    else actionOf(node, processor, clock)?.(context);
  });
  return code !== undefined;
}

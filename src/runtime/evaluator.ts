/** Evaluates an expression at the present position, and leaves no trace of having done so. */

import type { Expression } from '../language/semantics/expression.ts';
import type { Routine } from '../language/semantics/symbols.ts';
import { Fault } from '../language/values/fault.ts';
import type { Value } from '../language/values/value.ts';
import { DetailedLog, READ } from './detailed-log.ts';
import type { AddressRange, Evaluator, EvaluatorOptions } from './execution.ts';
import { nodeIdAt } from './frames.ts';
import type { Processor } from './processor.ts';
import { SandboxBuilder, sandboxFault } from './sandbox.ts';
import type { WalkerContext } from './walker/context.ts';
import type { Instruction } from './walker/instruction.ts';
import { addressOf } from './walker/loads.ts';
import { type Operand, operand } from './walker/operand.ts';

/** What the evaluators of one run share. */
export interface Evaluation {
  readonly processor: Processor;
  /** By node id. */
  readonly routines: readonly Routine[];
  readonly code: (logged: boolean) => readonly Instruction[];
}

interface Tree {
  readonly routine: Routine;
  readonly root: Operand;
  readonly changesState: boolean;
}

/** One way to look at the expression. It has a tree for each routine that it has been evaluated in. */
class View {
  private readonly trees = new Map<Routine, Tree>();
  private latest: Tree | undefined = undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly options: EvaluatorOptions,
    private readonly build: (context: WalkerContext) => Operand,
    private readonly log: DetailedLog | undefined = undefined,
  ) {}

  look<T>(depth: number, take: (value: Value) => T): T {
    const { processor } = this.evaluation;
    const { memory, frame, quiet, attention } = processor;
    const { log, bulkWork } = memory;
    const { root, changesState } = this.treeAt(depth);
    const saved = changesState ? processor.save() : undefined;
    processor.frame = processor.stack.baseAt(depth);
    processor.quiet = true;
    if (log !== this.log) memory.setLog(this.log);
    try {
      return take(root.fetch(processor));
    } catch (thrown) {
      throw sandboxFault(thrown);
    } finally {
      if (saved !== undefined) processor.restore(saved);
      if (log !== this.log) memory.setLog(log);
      memory.bulkWork = bulkWork;
      processor.frame = frame;
      processor.quiet = quiet;
      processor.attention = attention;
    }
  }

  private treeAt(depth: number): Tree {
    const { processor, routines } = this.evaluation;
    const routine = routines[nodeIdAt(processor, depth)];
    if (this.latest?.routine !== routine) this.latest = this.trees.get(routine) ?? this.buildTree(routine);
    return this.latest;
  }

  private buildTree(routine: Routine): Tree {
    const { processor, code } = this.evaluation;
    const logged = this.log !== undefined;
    const builder = new SandboxBuilder(processor, routine, { old: this.options.old, logged, code: () => code(logged) });
    const root = this.build(builder);
    const tree = { routine, root, changesState: builder.changesState };
    this.trees.set(routine, tree);
    return tree;
  }
}

export class ExpressionEvaluator implements Evaluator {
  private readonly values: View;
  private addresses: View | undefined = undefined;
  private string: ExpressionEvaluator | undefined = undefined;
  private logging: { readonly view: View; readonly log: DetailedLog } | undefined = undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly expression: Expression,
    private readonly options: EvaluatorOptions,
  ) {
    this.values = new View(evaluation, options, (context) => context.value(expression));
  }

  value(depth: number = this.depth): Value {
    return this.values.look(depth, itself);
  }

  inspect<T>(look: (value: Value) => T, depth: number = this.depth): T {
    return this.values.look(depth, look);
  }

  address(depth: number = this.depth): number {
    const build = (context: WalkerContext): Operand =>
      operand(addressOf, { left: context.place(this.expression, 'read') });
    this.addresses ??= new View(this.evaluation, this.options, build);
    return this.addresses.look(depth, Number);
  }

  cell(depth: number = this.depth): AddressRange {
    const { expression, evaluation, options } = this;
    if (expression.kind !== 'element' || expression.base.type.kind !== 'longString') {
      return { address: this.address(depth), size: expression.type.size };
    }
    this.string ??= new ExpressionEvaluator(evaluation, expression.base, options);
    return this.string.cell(depth);
  }

  reads(depth: number = this.depth): AddressRange[] {
    this.logging ??= this.startLogging();
    const { view, log } = this.logging;
    log.accessCount = 0;
    try {
      view.look(depth, itself);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
    }
    return rangesIn(log, READ);
  }

  private get depth(): number {
    return this.evaluation.processor.stack.depth;
  }

  private startLogging(): { view: View; log: DetailedLog } {
    const log = new DetailedLog();
    return { log, view: new View(this.evaluation, this.options, (context) => context.value(this.expression), log) };
  }
}

/** The memory that a log's accesses of one kind cover, as ranges that are apart and ascend. */
export function rangesIn({ accessCount, kinds, addresses, sizes }: DetailedLog, kind: number): AddressRange[] {
  const accesses: AddressRange[] = [];
  for (let access = 0; access < accessCount; access++) {
    if (kinds[access] === kind) accesses.push({ address: addresses[access], size: sizes[access] });
  }
  const ranges: { address: number; size: number }[] = [];
  for (const { address, size } of accesses.sort((a, b) => a.address - b.address)) {
    const last = ranges.at(-1);
    if (last && address < last.address + last.size) last.size = Math.max(last.size, address + size - last.address);
    else ranges.push({ address, size });
  }
  return ranges;
}

function itself(value: Value): Value {
  return value;
}

/** Trees for what users type: on top of the program's own kinds of expression, calls, quantifiers and `old`. */

import type { Call, Expression, Quantifier } from '../language/semantics/expression.ts';
import { dispatched } from '../language/semantics/objects/dispatch.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import { Fault, InputNeeded } from '../language/values/fault.ts';
import type { Value } from '../language/values/value.ts';
import { NO_CALL } from './call-stack.ts';
import { Failed, raiseFault } from './exceptions.ts';
import type { EvaluatorOptions } from './execution.ts';
import { asFault } from './faults.ts';
import { LIMITS } from './limits.ts';
import type { Processor } from './processor.ts';
import { buildCallee, fillFrame } from './walker/calls.ts';
import { ExpressionBuilder } from './walker/expressions.ts';
import type { Instruction } from './walker/instruction.ts';
import { computed, constantOperand, type Operand } from './walker/operand.ts';
import { isAggregate } from './walker/places.ts';

interface SandboxOptions extends EvaluatorOptions {
  readonly logged: boolean;
  /** The whole program, with nothing masked. */
  readonly code: () => readonly Instruction[];
}

/** A tree of this builder's that `changesState` must be run between a snapshot and its restoration. */
export class SandboxBuilder extends ExpressionBuilder {
  /** The operand that holds each quantifier's variable. */
  private readonly bound = new Map<Variable, Operand>();

  constructor(
    processor: Processor,
    routine: Routine,
    private readonly options: SandboxOptions,
  ) {
    // It gives no notices, so it need not look for what is unassigned.
    super(processor, routine, options.logged, () => true);
  }

  override value(expression: Expression): Operand {
    const { old } = this.options;
    if (expression.kind === 'call') return this.call(expression);
    if (expression.kind === 'quantifier') return this.quantifier(expression);
    if (expression.kind === 'old') return old ? computed(() => old(expression)) : this.value(expression.operand);
    if (expression.kind !== 'variable') return super.value(expression);
    const { variable } = expression;
    const unused = variable.role === 'library' && !this.processor.layout.has(variable) ? variable.initial : undefined;
    return this.bound.get(variable) ?? (unused ? this.value(unused) : super.value(expression));
  }

  override place(expression: Expression, use: 'read' | 'write'): Operand {
    const isBound = expression.kind === 'variable' && this.bound.has(expression.variable);
    const { type, span } = expression;
    return super.place(
      isBound ? { kind: 'conversion', operand: expression, check: 'none', type, span } : expression,
      use,
    );
  }

  private quantifier({ quantifier, variable, low, high, body }: Quantifier): Operand {
    const [first, last] = [this.value(low), this.value(high)];
    const counter = constantOperand('');
    this.bound.set(variable, counter);
    const holds = this.value(body);
    const decisive = quantifier === 'exists';
    return computed((processor) => {
      const [from, to] = [Number(first.fetch(processor)), Number(last.fetch(processor))];
      for (let tried = 0; tried <= to - from; tried++) {
        if (tried === LIMITS.quantifierValues) throw tooLong(`${quantifier} has tried ${tried} values`);
        counter.value = from + tried;
        processor.effort++;
        if ((holds.fetch(processor) !== 0) === decisive) return Number(decisive);
      }
      return Number(!decisive);
    });
  }

  private call(call: Call): Operand {
    this.changesState = true;
    const callee = buildCallee(this, dispatched(call));
    return computed((processor) => {
      const { stack, frame, at, program, layout, values } = processor;
      const plan = callee(processor);
      const base = stack.prepare(plan.frameSize);
      // The frame is pushed first, since its arguments may hold calls too.
      stack.push(base, plan.frameSize, NO_CALL, processor.time);
      fillFrame(plan, base, processor);
      processor.frame = base;
      runToExit(processor, this.options.code(), program.graphs[plan.routine.id].entry.id, plan.routine);
      stack.pop();
      processor.frame = frame;
      processor.at = at;
      const { result, parameters } = plan.routine;
      if (call.constructs) return processor.memory.peek(base + layout.offsetOf(parameters[0]));
      return result ? kept(processor, values.load(base + layout.offsetOf(result), result.type), result) : 0;
    });
  }
}

/** A later call reuses the frame, so a result that is an address is moved out of it. */
function kept({ values }: Processor, value: Value, { type }: Variable): Value {
  if (!isAggregate(type)) return value;
  const copy = values.allocateArray(type, 1);
  values.copy(value as number, copy, type, 1);
  return copy;
}

function runToExit(processor: Processor, code: readonly Instruction[], entry: number, routine: Routine): void {
  const { stack, program } = processor;
  const { depth } = stack;
  const exit = program.graphs[routine.id].exit.id;
  processor.at = entry;
  for (let count = 0; processor.at !== exit || stack.depth !== depth; count++) {
    if (count === LIMITS.nodesInSandbox) throw tooLong(`${routine.name} has done ${count} operations`);
    const instruction = code[processor.at];
    try {
      processor.at = instruction.run(instruction, processor).id;
    } catch (thrown) {
      const fault = asFault(thrown);
      if (!fault) throw thrown;
      processor.at = raiseFault(processor, fault).id;
    }
    if (stack.depth < depth) throw new Fault(216, `${routine.name} halts, or jumps out, instead of returning`);
  }
}

/** The number is that of `--max-steps`. */
function tooLong(cause: string): Fault {
  return new Fault(124, `${cause}, which is the limit, and is not done`);
}

/** What an evaluator throws, for what its tree threw. */
export function sandboxFault(thrown: unknown): unknown {
  if (thrown instanceof InputNeeded) return new Fault(100, 'it needs input that has not come yet');
  return thrown instanceof Failed ? thrown.failure.fault : (asFault(thrown) ?? thrown);
}

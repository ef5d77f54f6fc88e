/** Instructions that enter and leave routines. */

import type { CallNode, FlowNode, HaltNode, JumpNode } from '../../language/flow/graph.ts';
import { closeFiles } from '../../language/library/file-variable.ts';
import type { VariableUse } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { managedSlots, popFrame, popFramesTo } from '../frames.ts';
import { linksBetween } from '../layout.ts';
import { Cell } from '../memory/cell.ts';
import { type Processor, UNASSIGNED_VALUE } from '../processor.ts';
import { reportOverflow } from '../stack-overflow.ts';
import { buildStore } from './assignments.ts';
import { buildCallee, type CallPlan, fillFrame } from './calls.ts';
import type { WalkerContext } from './context.ts';
import { mayBeUnassigned } from './definite-assignments.ts';
import { type Built, type Instruction, SKIP, type Store } from './instruction.ts';
import { isAggregate, slotOf } from './places.ts';
import { padShortStrings } from './string-padding.ts';

type Instructions = readonly Instruction[];

export function useOf({ routine }: Pick<WalkerContext, 'routine'>, variable: Variable): VariableUse {
  return { kind: 'variable', variable, type: variable.type, span: variable.span ?? routine.end };
}

/** Gives the variables that have an initial value that value. */
export function buildInitialisation(context: WalkerContext, variables: readonly Variable[]): (() => void) | undefined {
  const { processor } = context;
  const stores = variables.flatMap((variable) => {
    if (!variable.initial || variable.role === 'parameter') return [];
    const { initial, owner, type } = variable;
    const store = buildStore(context, initial, variable);
    const padded: Store = (_, address) => {
      store(processor, address);
      padShortStrings(processor, initial, address, type);
    };
    return { slot: slotOf(context, variable), store: owner ? store : padded };
  });
  if (stores.length === 0) return undefined;
  return () => {
    for (const { slot, store } of stores) store(processor, slot.locate(processor));
  };
}

export function buildEntry(context: WalkerContext): Built {
  const { processor, routine } = context;
  const initialise = buildInitialisation(context, processor.program.graphs[routine.id].frame);
  if (!initialise) return SKIP;
  return {
    run: ({ next }) => {
      initialise();
      return next;
    },
  };
}

/** The instruction's `left` is the slot for the result, which `buildCode` gives it, since the callee's exit needs it. */
export function buildCall(context: WalkerContext, { call }: CallNode, instructions: Instructions): Built {
  const entryOf = ({ routine }: CallPlan): Instruction =>
    instructions[context.processor.program.graphs[routine.id].entry.id];
  const callee = buildCallee(context, call);
  return {
    run: ({ id }, processor) => {
      const plan = callee(processor);
      enter(plan, id, processor);
      return entryOf(plan);
    },
  };
}

function enter(plan: CallPlan, call: number, processor: Processor): void {
  const { stack } = processor;
  if (stack.overflowsNatively(plan.nativeSize)) reportOverflow(processor, plan.routine);
  const base = stack.prepare(plan.frameSize);
  try {
    fillFrame(plan, base, processor);
  } catch (fault) {
    stack.abandon(base, plan.frameSize);
    throw fault;
  }
  stack.push(base, plan.frameSize, call, processor.time, plan.nativeSize);
  processor.frame = base;
}

export function buildExit(context: WalkerContext, instructions: Instructions): Built {
  const { routine } = context;
  if (routine.kind === 'program') return { run: (exit) => endProgram(context, exit) };
  const managed = managedSlots(context.processor, routine);
  const deliver = routine.result && buildDelivery(context, routine.result);
  return {
    run: (_, processor) => {
      const { stack } = processor;
      const { left: slot, next } = instructions[stack.callAt(stack.depth)];
      if (deliver && slot.isSlot) deliver(processor, slot.offset + (stack.baseAt(stack.depth - 1) & slot.frameMask));
      popFrame(processor, managed);
      return next;
    },
  };
}

function buildDelivery(context: WalkerContext, result: Variable): Store {
  const use = useOf(context, result);
  const store = buildStore(context, use, result);
  if (isAggregate(result.type) || !mayBeUnassigned(context, use)) return store;
  const offset = context.processor.layout.offsetOf(result);
  const cause = `${context.routine.name} ends, but its result was never assigned: ${UNASSIGNED_VALUE}`;
  return (processor, address) => {
    if (!processor.memory.isAssigned(processor.frame + offset)) processor.notice('unassigned', cause);
    store(processor, address);
  };
}

function endProgram({ processor, machine }: WalkerContext, exit: Instruction): Instruction {
  closeFiles(machine);
  processor.phase = 'ended';
  processor.attention = 1;
  return exit;
}

export function buildUnwind({ processor }: WalkerContext, instructions: Instructions): Built {
  const { stack, program } = processor;
  return {
    run: () => {
      const call = program.nodes[stack.callAt(stack.depth)];
      popFramesTo(processor, stack.depth - 1);
      return instructions[(call.onException as FlowNode).id];
    },
  };
}

export function buildJump({ routine }: WalkerContext, { target }: JumpNode, instructions: Instructions): Built {
  const next = instructions[target.id];
  if (target.routine === routine) return { ...SKIP, next };
  const links = linksBetween(routine, target.routine);
  return {
    run: (_, processor) => {
      const { stack } = processor;
      popFramesTo(processor, links === undefined ? 0 : stack.depthOfBase(processor.outerFrame(links), stack.depth));
      return next;
    },
  };
}

export function buildHalt(context: WalkerContext, node: HaltNode, instructions: Instructions): Built {
  const code = node.code && context.value(node.code);
  return {
    run: (_, processor) => {
      return instructions[halt(processor, code ? Number(code.fetch(processor)) : 0).id];
    },
  };
}

/** Gives the node to go on at. */
function halt(processor: Processor, exitCode: number): FlowNode {
  const { layout, program, phase } = processor;
  processor.memory.storeCell(layout.exitCodeAddress, Cell.Int32, exitCode);
  popFramesTo(processor, 0);
  return phase === 'running' ? program.shutdown : program.main.exit;
}

/** An exit procedure tells an error from a `halt` by `ErrorAddr`, which here is only a number other than nil. */
export function shutDownAfterError(processor: Processor, exitCode: number): void {
  const { layout, memory, at } = processor;
  const place = layout.statics.find(({ name, span }) => name === 'ErrorAddr' && span?.file.isLibrary);
  if (place) memory.storeCell(layout.offsetOf(place), Cell.Uint64, at + 1);
  processor.at = halt(processor, exitCode).id;
}

export function beginShutdown({ next }: Instruction, processor: Processor): Instruction {
  processor.phase = 'ending';
  processor.io.beginFinalization();
  return next;
}

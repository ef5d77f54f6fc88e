/** Instructions that enter and leave routines. */

import type { CallNode, FlowNode, HaltNode, JumpNode } from '../../flow/graph.ts';
import { closeFiles } from '../../operations/library/file-variable.ts';
import type { VariableUse } from '../../semantics/expression.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { managedVariables, popFrame, popFramesTo } from '../frames.ts';
import { linksBetween } from '../layout.ts';
import { Cell } from '../memory/cell.ts';
import { type Processor, UNASSIGNED_VALUE } from '../processor.ts';
import { buildStore, type Store } from './assignments.ts';
import { buildCallee, type CallPlan, fillFrame } from './calls.ts';
import { storedCellOf } from './cell-assignments.ts';
import type { Context } from './context.ts';
import { type Built, type Instruction, skip } from './instruction.ts';
import { isWord, type Operand, Shape } from './operand.ts';
import { slotOf } from './places.ts';

type Instructions = readonly Instruction[];

export function useOf({ routine }: Context, variable: Variable): VariableUse {
  return { kind: 'variable', variable, type: variable.type, span: variable.span ?? routine.end };
}

/** Gives the variables that have an initial value that value. */
export function buildInitialisation(context: Context, variables: readonly Variable[]): (() => void) | undefined {
  const { processor } = context;
  const stores = variables.flatMap((variable) => {
    if (!variable.initial || variable.role === 'parameter') return [];
    return { slot: slotOf(context, variable), store: buildStore(context, variable.initial, variable) };
  });
  if (stores.length === 0) return undefined;
  return () => {
    for (const { slot, store } of stores) store(processor, slot.locate(processor));
  };
}

export function buildEntry(context: Context): Built {
  const { processor, routine } = context;
  const initialise = buildInitialisation(context, processor.program.graphs[routine.id].frame);
  if (!initialise) return { run: skip };
  return {
    run: ({ next }) => {
      initialise();
      return next;
    },
  };
}

/** The instruction's `left` is the slot for the result, which `Code` gives it, since the callee's exit needs it. */
export function buildCall(context: Context, { call }: CallNode, instructions: Instructions): Built {
  const entryOf = ({ routine }: CallPlan): Instruction =>
    instructions[context.processor.program.graphs[routine.id].entry.id];
  const callee = buildCallee(context, call);
  if (call.callee.kind === 'routine') {
    const plan = callee(context.processor);
    const isSimple = !plan.link && plan.others.length === 0 && plan.cells.every(({ right }) => isWord(right));
    return { run: isSimple ? callWithWords : callKnown, plan, otherwise: entryOf(plan) };
  }
  return {
    run: ({ id }, processor) => {
      const plan = callee(processor);
      enter(plan, id, processor);
      return entryOf(plan);
    },
  };
}

function callKnown(call: Instruction, processor: Processor): Instruction {
  enter(call.plan as CallPlan, call.id, processor);
  return afterEntry(call.otherwise, processor);
}

/** A call whose arguments all are `isWord`. If anything is out of the ordinary, it starts again as any other. */
function callWithWords(call: Instruction, processor: Processor): Instruction {
  const { cells, frameSize } = call.plan as CallPlan;
  const { stack, memory } = processor;
  const base = stack.prepare(frameSize);
  if (!memory.createQuietly(base, frameSize)) return callKnown(call, processor);
  for (let index = 0; index < cells.length; index++) {
    const parameter = cells[index];
    const value = parameter.right.word(processor);
    if (value < parameter.low || value > parameter.high) return callKnown(call, processor);
    memory.setSlot(base + parameter.offset, parameter.cell, value);
  }
  stack.push(base, frameSize, call.id, processor.time);
  processor.frame = base;
  return afterEntry(call.otherwise, processor);
}

function afterEntry(entry: Instruction, processor: Processor): Instruction {
  return entry.run === skip && processor.passOver(entry) ? entry.next : entry;
}

function enter(plan: CallPlan, call: number, processor: Processor): void {
  const { stack } = processor;
  const base = stack.prepare(plan.frameSize);
  fillFrame(plan, base, processor);
  stack.push(base, plan.frameSize, call, processor.time);
  processor.frame = base;
}

export function buildExit(context: Context, instructions: Instructions): Built {
  const { routine } = context;
  if (routine.kind === 'program') return { run: (exit) => endProgram(context, exit) };
  const managed = managedVariables(context.processor, routine);
  const result = routine.result && resultOf(context, routine.result);
  return {
    run: (_, processor) => {
      const { stack } = processor;
      const { left: slot, next } = instructions[stack.callAt(stack.depth)];
      if (result !== undefined && slot.shape === Shape.Direct) {
        deliver(result, slot.offset + (stack.baseAt(stack.depth - 1) & slot.frameMask), processor);
      }
      popFrame(processor, managed);
      return next;
    },
  };
}

interface Result {
  readonly value: Operand;
  /** The cell of a value that `isWord`. */
  readonly wordCell: Cell;
  readonly store: Store;
}

function resultOf(context: Context, result: Variable): Result {
  const use = useOf(context, result);
  const value = context.value(use);
  const store = buildStore(context, use, result);
  const wordCell = isWord(value) ? storedCellOf(result) : Cell.None;
  if (!value.checked) return { value, wordCell, store };
  const offset = context.processor.layout.offsetOf(result);
  const cause = `${context.routine.name} ends, but its result was never assigned: ${UNASSIGNED_VALUE}`;
  const checkedStore: Store = (processor, address) => {
    if (!processor.memory.isAssigned(processor.frame + offset)) processor.notice('unassigned', cause);
    store(processor, address);
  };
  return { value, wordCell, store: checkedStore };
}

function deliver({ value, wordCell, store }: Result, address: number, processor: Processor): void {
  const { memory } = processor;
  if (wordCell !== Cell.None && memory.isQuiet(address)) memory.setSlot(address, wordCell, value.word(processor));
  else store(processor, address);
}

function endProgram({ processor, machine }: Context, exit: Instruction): Instruction {
  closeFiles(machine);
  processor.phase = 'ended';
  processor.attention = 1;
  return exit;
}

export function buildUnwind({ processor }: Context, instructions: Instructions): Built {
  const { stack, program } = processor;
  return {
    run: () => {
      const call = program.nodes[stack.callAt(stack.depth)];
      popFramesTo(processor, stack.depth - 1);
      return instructions[(call.onException as FlowNode).id];
    },
  };
}

export function buildJump({ routine }: Context, { target }: JumpNode, instructions: Instructions): Built {
  const next = instructions[target.id];
  if (target.routine === routine) return { run: skip, next };
  const links = linksBetween(routine, target.routine);
  return {
    run: (_, processor) => {
      const { stack } = processor;
      popFramesTo(processor, links === undefined ? 0 : stack.depthOfBase(processor.outerFrame(links), stack.depth));
      return next;
    },
  };
}

export function buildHalt(context: Context, node: HaltNode, instructions: Instructions): Built {
  const code = node.code && context.value(node.code);
  return {
    run: (_, processor) => {
      const { layout, program, phase } = processor;
      processor.memory.storeCell(layout.exitCodeAddress, Cell.Int32, code ? Number(code.fetch(processor)) : 0);
      popFramesTo(processor, 0);
      return instructions[(phase === 'running' ? program.shutdown : program.main.exit).id];
    },
  };
}

export function beginShutdown({ next }: Instruction, processor: Processor): Instruction {
  processor.phase = 'ending';
  return next;
}

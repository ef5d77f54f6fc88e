/** Calls of the program's own routines: procedural values, frames and arguments. */

import type { Call, Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import type { Type } from '../../language/types/types.ts';
import { Fault } from '../../language/values/fault.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import { isLargeFrame } from '../call-stack.ts';
import { missingMethod, OperandFault } from '../faults.ts';
import { linksBetween, OPEN_LENGTH_OFFSET, OPEN_OWNED_OFFSET } from '../layout.ts';
import { Cell } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { quote } from '../quote.ts';
import { buildStore, storedCellOf } from './assignments.ts';
import { elementsOf } from './constructors.ts';
import type { WalkerContext } from './context.ts';
import type { Store } from './instruction.ts';
import { computed, constantOperand, type Operand } from './operand.ts';

/** A procedural value is its routine's id plus 1, and this many times the address of the frame it is nested in. */
export const ROUTINE_IDS = 2 ** 20;

/** A parameter that is a cell: a number, or the address of its argument. */
interface CellParameter {
  readonly offset: number;
  readonly cell: Cell;
  readonly value: Operand;
}

interface StoredParameter {
  readonly offset: number;
  readonly store: Store;
}

/** How one call passes its arguments to one routine. */
export interface CallPlan {
  readonly routine: Routine;
  readonly frameSize: number;
  /** What the frame takes in Free Pascal's build. */
  readonly nativeSize: number;
  readonly cells: readonly CellParameter[];
  readonly others: readonly StoredParameter[];
  /** For a nested routine, the address of its parent's frame. */
  readonly link: Operand | undefined;
}

export function buildRoutineValue(context: WalkerContext, routine: Routine): Operand {
  const link = parentFrame(context, routine);
  if (!link) return constantOperand(routine.id + 1);
  return computed((processor) => (link.fetch(processor) as number) * ROUTINE_IDS + routine.id + 1);
}

export function routineOf({ program }: Processor, value: Value): Routine | undefined {
  return typeof value === 'number' ? program.checked.routines[(value % ROUTINE_IDS) - 1] : undefined;
}

/** Gives the plan for the routine that a call means at this moment. */
export function buildCallee(context: WalkerContext, call: Call): (processor: Processor) => CallPlan {
  const { callee } = call;
  if (callee.kind === 'routine') {
    const plan = planCall(context, call, callee.routine, parentFrame(context, callee.routine));
    return () => plan;
  }
  const value = context.value(callee);
  const link = computed((processor) => Math.floor((value.fetch(processor) as number) / ROUTINE_IDS));
  const classId = call.dispatch && callee.kind === 'element' ? context.value(callee.index) : undefined;
  const plans = new Map<Routine, CallPlan>();
  return (processor) => {
    const chosen = value.fetch(processor);
    const routine = routineOf(processor, chosen);
    if (!routine && call.dispatch) throw missingMethod(processor, call.dispatch, classId?.fetch(processor) as number);
    if (!routine || !fits(routine, call)) {
      const problem = chosen === 0 ? 'is nil' : 'is not a routine of its type';
      throw new OperandFault(new Fault(216, `${quote(callee)} ${problem}, so it cannot be called`), [callee]);
    }
    const plan = plans.get(routine) ?? planCall(context, call, routine, routine.parent && link);
    plans.set(routine, plan);
    return plan;
  };
}

/** Makes the callee's frame at `base`. The arguments are evaluated in the caller's. */
export function fillFrame(plan: CallPlan, base: number, processor: Processor): void {
  const { cells, others, link, frameSize } = plan;
  const { memory } = processor;
  if (isLargeFrame(frameSize)) memory.createLarge(base, frameSize);
  else memory.create(base, frameSize);
  for (let index = 0; index < cells.length; index++) {
    const { offset, cell, value } = cells[index];
    memory.storeCell(base + offset, cell, value.fetch(processor) as Integer);
  }
  if (link !== undefined) memory.poke(base, link.fetch(processor) as number);
  for (let index = 0; index < others.length; index++) others[index].store(processor, base + others[index].offset);
}

function fits({ kind, parameters, result }: Routine, { args, signature }: Call): boolean {
  const isRoutine = kind === 'procedure' || kind === 'function';
  return isRoutine && parameters.length === args.length && result?.type.kind === signature.result?.kind;
}

function parentFrame({ routine: caller }: WalkerContext, { name, parent }: Routine): Operand | undefined {
  if (!parent) return undefined;
  const links = linksBetween(caller, parent);
  if (links === undefined) throw new Fault(216, `${name} can be called only while ${parent.name} runs`);
  return computed((processor) => processor.outerFrame(links));
}

function planCall(context: WalkerContext, { args }: Call, routine: Routine, link: Operand | undefined): CallPlan {
  const parameters = routine.parameters.map((parameter, index) => planParameter(context, parameter, args[index]));
  const cells = parameters.filter((parameter) => 'cell' in parameter);
  const others = parameters.filter((parameter) => 'store' in parameter);
  const { layout } = context.processor;
  const [frameSize, nativeSize] = [layout.frameSizeOf(routine), layout.nativeFrameSizeOf(routine)];
  return { routine, frameSize, nativeSize, cells, others, link };
}

function planParameter(
  context: WalkerContext,
  parameter: Variable,
  argument: Expression,
): CellParameter | StoredParameter {
  const { type, passing, byReference } = parameter;
  const offset = context.processor.layout.offsetOf(parameter);
  if (type.kind === 'openArray') return { offset, store: openArrayStore(context, parameter, type.element, argument) };
  if (byReference) {
    return { offset, cell: Cell.Uint64, value: context.place(argument, passing === 'const' ? 'read' : 'write') };
  }
  const cell = storedCellOf(parameter);
  if (cell === Cell.None) return { offset, store: buildStore(context, argument, parameter) };
  return { offset, cell, value: context.value(argument) };
}

/** A list of numbers, such as `[a, b]`, is put together in elements that the callee owns. */
export function listOfCells(argument: Expression, element: Type): readonly Expression[] | undefined {
  const isList = argument.kind === 'array' && argument.type.kind === 'openArray' && argument.elements.length > 0;
  return isList && storedCellOf({ type: element }) !== Cell.None ? argument.elements : undefined;
}

/** The parameter is written last, since that ends its argument's accesses in the log. */
function openArrayStore(context: WalkerContext, { passing }: Variable, element: Type, argument: Expression): Store {
  const list = listOfCells(argument, element)?.map((value) => context.value(value));
  if (list) {
    return (processor, slot) => {
      const { values } = processor;
      const given = list.map((value) => value.fetch(processor));
      const start = values.allocateArray(element, given.length);
      for (const [index, value] of given.entries()) values.store(start + index * element.size, element, value);
      passRow(processor, slot, start, given.length, true);
    };
  }
  const { address, length } = elementsOf(context, argument, element, passing === 'var' ? 'write' : 'read');
  const isCopied = passing === 'value';
  return (processor, slot) => {
    const count = length.fetch(processor) as number;
    const original = address.locate(processor);
    const start = isCopied ? processor.values.allocateArray(element, count) : original;
    if (isCopied) processor.values.copy(original, start, element, count);
    passRow(processor, slot, start, count, isCopied);
  };
}

function passRow({ memory }: Processor, slot: number, start: number, count: number, isOwned: boolean): void {
  memory.storeCell(slot, Cell.Uint64, start);
  memory.storeCell(slot + OPEN_LENGTH_OFFSET, Cell.Int64, count);
  if (isOwned) memory.poke(slot + OPEN_OWNED_OFFSET, start);
}

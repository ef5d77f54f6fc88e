/** The shortcuts of a call whose arguments all have terms, and of a return with nothing to release. */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { linksBetween } from '../layout.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { WalkerContext } from '../walker/context.ts';
import { Form, type Instruction } from '../walker/instruction.ts';
import { fetchWord } from './compute.ts';
import { type Shortcut, slotShape } from './shortcuts.ts';
import { putInSlot, type Slot } from './stores.ts';
import type { Term } from './term.ts';
import { outerFrame } from './term-builder.ts';
import { Word } from './words.ts';

/** A cell of a new frame. */
export class Parameter implements Slot {
  readonly size: number = 0;
  readonly mask: number = 0;
  readonly assignedBits: number = 0;
  next: Parameter | undefined = undefined;

  constructor(
    readonly offset: number,
    cell: Cell,
    readonly value: Term,
    isAssigned: boolean,
  ) {
    Object.assign(this, slotShape(cell), isAssigned ? {} : { assignedBits: 0 });
  }
}

export function callShortcut(context: WalkerContext, args: readonly Expression[], routine: Routine): Shortcut {
  if (context.logged || !context.terms) return {};
  const parameters = routine.parameters.map((parameter, index) => parameterOf(context, parameter, args[index]));
  const links = routine.parent && linksBetween(context.routine, routine.parent);
  if (links !== undefined) parameters.push(new Parameter(0, Cell.Int32, outerFrame(links), false));
  if (!parameters.every((parameter) => parameter !== undefined)) return {};
  for (let index = 1; index < parameters.length; index++) parameters[index - 1].next = parameters[index];
  return { plainForm: Form.Call, parameter: parameters[0], size: context.processor.layout.frameSizeOf(routine) };
}

export function exitShortcut({ logged, terms }: WalkerContext, result: Expression | undefined): Shortcut {
  if (logged || !terms) return {};
  if (!result) return { plainForm: Form.Exit };
  const [a, cell] = [terms.value(result), cellOf(result.type)];
  return a && result.type.kind !== 'real' ? { plainForm: Form.Exit, a, ...slotShape(cell) } : {};
}

/** Gives the callee's frame, or -1 if it has given up. `frame` and `fuel` are what the processor's would be. */
export function enterQuickly(call: Instruction, processor: Processor, frame: number, fuel: number): number {
  const { stack, memory } = processor;
  const { words } = memory;
  const base = stack.roomAtHand(call.size);
  if (base < 0 || !memory.createQuietly(base, call.size)) return -1;
  for (let { parameter } = call; parameter !== undefined; parameter = parameter.next) {
    const value = fetchWord(parameter.value, processor, words, frame, false);
    if (value === Word.None) return -1;
    putInSlot(parameter, value, (base + parameter.offset) | 0, words, memory.shadow);
  }
  stack.push(base, call.size, call.id, processor.deadline - fuel);
  return base;
}

/** Gives the caller's frame, or -1 if it has given up. */
export function leaveQuickly(
  exit: Instruction,
  { left: slot }: Instruction,
  processor: Processor,
  frame: number,
): number {
  const { stack, memory } = processor;
  if (processor.temporaries !== undefined) return -1;
  const depth = (stack.depth - 1) | 0;
  const base = stack.baseAt(depth);
  if (exit.size !== 0 && slot.isSlot === true) {
    const value = fetchWord(exit.a, processor, memory.words, frame, false);
    const address = (slot.offset + (base & slot.frameMask)) | 0;
    if (value === Word.None || !memory.isQuiet(address)) return -1;
    putInSlot(exit, value, address, memory.words, memory.shadow);
  }
  stack.depth = depth;
  return base;
}

function parameterOf(
  { terms, processor }: WalkerContext,
  parameter: Variable,
  argument: Expression,
): Parameter | undefined {
  const { type, byReference } = parameter;
  const cell = byReference ? Cell.Uint64 : cellOf(type);
  const isPlain = byReference ? type.kind !== 'openArray' : type.kind !== 'dynamicArray' && type.kind !== 'real';
  const value = isPlain && (byReference ? terms?.address(argument) : cell !== Cell.None && terms?.value(argument));
  return value ? new Parameter(processor.layout.offsetOf(parameter), cell, value, true) : undefined;
}

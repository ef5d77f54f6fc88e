/** The shortcuts of a call whose arguments all have terms, and of a return with nothing to release. */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { linksBetween } from '../layout.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import { fetchWord } from './compute.ts';
import { Form, type Parameter, type Shortcut } from './shortcut.ts';
import { type Built, slotShape } from './shortcuts.ts';
import { putInSlot } from './stores.ts';
import type { Term } from './term.ts';
import { outerFrame, type TermBuilder } from './term-builder.ts';
import { Word } from './words.ts';

function parameterAt(offset: number, cell: Cell, value: Term): Parameter {
  return { offset, value, ...slotShape(cell), next: undefined };
}

export function callShortcut(terms: TermBuilder, args: readonly Expression[], routine: Routine): Built {
  const { context } = terms;
  if (context.logged) return {};
  const parameters = routine.parameters.map((parameter, index) => parameterOf(terms, parameter, args[index]));
  const links = routine.parent && linksBetween(context.routine, routine.parent);
  if (links !== undefined) parameters.push({ ...parameterAt(0, Cell.Int32, outerFrame(links)), assignedBits: 0 });
  if (!parameters.every((parameter) => parameter !== undefined)) return {};
  for (let index = 1; index < parameters.length; index++) parameters[index - 1].next = parameters[index];
  const { layout } = context.processor;
  const [size, nativeSize] = [layout.frameSizeOf(routine), layout.nativeFrameSizeOf(routine)];
  return { plainForm: Form.Call, parameter: parameters[0], size, nativeSize };
}

export function exitShortcut(terms: TermBuilder, result: Expression | undefined): Built {
  if (terms.context.logged) return {};
  if (!result) return { plainForm: Form.Exit };
  const [a, cell] = [terms.value(result), cellOf(result.type)];
  return a && result.type.kind !== 'real' ? { plainForm: Form.Exit, a, ...slotShape(cell) } : {};
}

/** Gives the callee's frame, or -1 if it has given up. `frame` and `fuel` are what the processor's would be. */
export function enterQuickly(call: Shortcut, processor: Processor, frame: number, fuel: number): number {
  const { stack, memory } = processor;
  const { words } = memory;
  const base = stack.roomAtHand(call.size);
  if (base < 0 || stack.overflowsNatively(call.nativeSize) || !memory.createQuietly(base, call.size)) return -1;
  for (let { parameter } = call; parameter !== undefined; parameter = parameter.next) {
    const value = fetchWord(parameter.value, processor, words, frame, false);
    if (value === Word.None) return -1;
    putInSlot(parameter, value, (base + parameter.offset) | 0, words, memory.shadow);
  }
  stack.push(base, call.size, call.id, processor.deadline - fuel, call.nativeSize);
  return base;
}

/** Gives the caller's frame, or -1 if it has given up. */
export function leaveQuickly(exit: Shortcut, slot: Shortcut, processor: Processor, frame: number): number {
  const { stack, memory } = processor;
  if (processor.temporaries !== undefined) return -1;
  const depth = (stack.depth - 1) | 0;
  const base = stack.baseAt(depth);
  if (exit.size !== 0 && slot.offset >= 0) {
    const value = fetchWord(exit.a, processor, memory.words, frame, false);
    const address = (slot.offset + (base & slot.frameMask)) | 0;
    if (value === Word.None || !memory.isQuiet(address)) return -1;
    putInSlot(exit, value, address, memory.words, memory.shadow);
  }
  stack.depth = depth;
  return base;
}

function parameterOf(terms: TermBuilder, parameter: Variable, argument: Expression): Parameter | undefined {
  const { type, byReference } = parameter;
  const cell = byReference ? Cell.Uint64 : cellOf(type);
  const isPlain = byReference ? type.kind !== 'openArray' : type.kind !== 'dynamicArray' && type.kind !== 'real';
  const value = isPlain && (byReference ? terms.address(argument) : cell !== Cell.None && terms.value(argument));
  return value ? parameterAt(terms.context.processor.layout.offsetOf(parameter), cell, value) : undefined;
}

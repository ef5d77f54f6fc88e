/**
 * Handlers for what a program does for each of a million numbers: reading an integer or a line's end, and writing an
 * item with no width. They skip the layers around a built-in, and leave `{$I-}` and surprises to the general handler.
 */

import { markChanged } from '../../language/library/file-variable.ts';
import type { Access, PascalFile } from '../../language/library/io.ts';
import { PRIMITIVES } from '../../language/library/primitives.ts';
import { nextLine, readPlainInteger } from '../../language/library/text-input.ts';
import type { BuiltinCall } from '../../language/semantics/expression.ts';
import { isString, isWide } from '../../language/types/types.ts';
import { isLive } from '../memory/heap.ts';
import type { Processor } from '../processor.ts';
import { blamedOnCall } from './builtins.ts';
import type { WalkerContext } from './context.ts';
import type { Action, Built } from './instruction.ts';
import { constantOperand, type Operand } from './operand.ts';

/** `general` is what the call's node has been built as. */
export function withTextShortcut(context: WalkerContext, call: BuiltinCall, general: Built): Built {
  const { builtin, shape } = call;
  if (context.logged || !shape.ioChecks) return general;
  const [variable] = call.args;
  if (variable?.kind !== 'variable' || variable.type.kind !== 'file') return general;
  const file = context.place(variable, 'write');
  if (builtin === PRIMITIVES.readLine) return { ...general, run: lineReader(context, file, general.run) };
  if (builtin === PRIMITIVES.read && call.type.kind === 'integer' && general.cell !== undefined) {
    return { ...general, run: integerReader(context, file, call.type.signed, general.run) };
  }
  const item = shape.mode === 'iso' ? undefined : itemOf(context, call);
  return item ? { ...general, run: writer(call, file, item, general.run) } : general;
}

/** What a call writes, if that is a string, or an integer in its shortest form. */
function itemOf(context: WalkerContext, { builtin, args }: BuiltinCall): Operand | undefined {
  if (builtin === PRIMITIVES.writeLine) return constantOperand('\n');
  if (builtin !== PRIMITIVES.write || args.length > 2) return undefined;
  const [, item] = args;
  if (isWide(item.type)) return undefined;
  if (item.kind === 'constant' && item.type.kind === 'char') {
    return constantOperand(String.fromCharCode(Number(item.value)));
  }
  return item.type.kind === 'integer' || isString(item.type) ? context.value(item) : undefined;
}

/** The file of a variable, if it is open in this way and no error is waiting. */
function readyFile({ io, memory: { words } }: Processor, address: number, access: Access): PascalFile | undefined {
  if (io.pendingError !== undefined || (address & 3) !== 0 || !isLive(address, words)) return undefined;
  const file = io.file(words[address >> 2]);
  return file?.access === access ? file : undefined;
}

function integerReader({ machine }: WalkerContext, variable: Operand, signed: boolean, general: Action): Action {
  return (instruction, processor) => {
    const address = variable.locate(processor);
    const file = readyFile(processor, address, 'read');
    const value = file === undefined ? Number.NaN : readPlainInteger(file.stream, signed);
    if (file === undefined || Number.isNaN(value)) return general(instruction, processor);
    markChanged(machine, address, file);
    processor.memory.storeCell(instruction.left.locate(processor), instruction.cell, value);
    return instruction.next;
  };
}

function lineReader({ machine }: WalkerContext, variable: Operand, general: Action): Action {
  return (instruction, processor) => {
    const address = variable.locate(processor);
    const file = readyFile(processor, address, 'read');
    if (file === undefined) return general(instruction, processor);
    file.stream.position = nextLine(file.stream);
    markChanged(machine, address, file);
    return instruction.next;
  };
}

function writer(call: BuiltinCall, variable: Operand, item: Operand, general: Action): Action {
  return (instruction, processor) => {
    const file = readyFile(processor, variable.locate(processor), 'write');
    if (file === undefined) return general(instruction, processor);
    const value = item.fetch(processor);
    try {
      file.stream.write(typeof value === 'string' ? value : value.toString());
    } catch (thrown) {
      throw blamedOnCall(processor, thrown, call);
    }
    file.unflushed = true;
    return instruction.next;
  };
}

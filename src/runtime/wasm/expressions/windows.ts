/** The windows on text files, as compiled code sees them; see `FileWindows`. What reaches a window's end is the walker's. */

import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { Register } from '../arena.ts';
import { type Code, DROP } from '../binary/code.ts';
import { i32, word } from '../binary/instructions.ts';
import { type Address, type Integer, type NodeContext, untranslatable } from '../context.ts';
import { Character } from '../library/texts.ts';
import { livePlace, loadAt } from './places.ts';
import { fromTruth } from './ranges.ts';

export interface Window {
  /** The file's variable. */
  readonly address: Address;
  readonly at: Code;
  readonly end: Code;
}

const WINDOWS = {
  openInput: [Register.InputHandle, Register.InputAt, Register.InputEnd],
  openOutput: [Register.OutputHandle, Register.OutputAt, Register.OutputEnd],
} as const;

export function windowOn(context: NodeContext, file: Expression | undefined, open: keyof typeof WINDOWS): Window {
  const { body } = context;
  if (context.isLogged || file?.type.kind !== 'file' || !file.type.text) untranslatable();
  context.missesOften = true;
  const address = livePlace(context, file);
  const handle = body.word(loadAt(context, i32.load, address));
  const [opened, at, end] = WINDOWS[open].map((register) => i32.load(0, register));
  body.when(i32.ne(handle, opened), [body.linker.module.callHost(open, [word(handle)]), DROP]);
  return { address, at: body.word(at), end: body.word(end) };
}

/** The byte at a place in the input window. */
export function byteIn(context: NodeContext, { end }: Window, at: Code): Code {
  context.missIf(i32.ge_u(at, end));
  return context.body.word(i32.load8_u(at));
}

export function endsLine(byte: Code): Code {
  return i32.or(i32.eq(byte, Character.Lf), i32.eq(byte, Character.Cr));
}

/** `eof` and `eoln`. */
export function endTest(context: NodeContext, { builtin, args }: BuiltinCall): Integer {
  const window = windowOn(context, args[0], 'openInput');
  const byte = byteIn(context, window, window.at);
  return fromTruth(builtin.traits.operation === 'eoln' ? endsLine(byte) : i32.const(0));
}

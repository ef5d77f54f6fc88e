/**
 * How the checker reports. A mistake ends the check of its statement or declaration, and checking goes on with the
 * next. What failed to be declared has the type `BROKEN`, and using it fails without a word, so nothing cascades.
 */

import { CompileError } from '../../base/errors.ts';
import type { Span } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import type { Type, UntypedType } from '../types/types.ts';

export const BROKEN: UntypedType = { kind: 'untyped', size: 0, alignment: 1 };

export function fail(span: Span, message: string): never {
  throw new CompileError([{ span, message }]);
}

/** Gives up on something whose cause is already reported. */
export function abandon(): never {
  throw new CompileError([]);
}

export function unbroken<T extends Type>(type: T): T {
  return (type as Type) === BROKEN ? abandon() : type;
}

const LONGEST_QUOTE = 40;

/** A piece of source, short enough for a message. */
export function quote(span: Span): string {
  const text = displaySpan({ ...span, end: Math.min(span.end, span.start + 10 * LONGEST_QUOTE) });
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return shown.startsWith("'") ? shown : `'${shown}'`;
}

export function count(amount: number, noun: string): string {
  return `${amount === 0 ? 'no' : amount} ${noun}${amount === 1 ? '' : 's'}`;
}

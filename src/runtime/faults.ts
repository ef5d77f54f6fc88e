/** Run-time errors, in the program's own names and values. */

import { type Bytes, lineOf } from '../base/source.ts';
import { decodeText, guessEncoding } from '../base/text/encoding.ts';
import { formatOrdinal } from '../language/operators/conversions.ts';
import type { Element, Expression } from '../language/semantics/expression.ts';
import { Fault } from '../language/values/fault.ts';
import type { Integer, Value } from '../language/values/value.ts';
import { Tag } from './memory/heap.ts';
import { stringTooLong } from './memory/long-strings.ts';
import { strayAddress } from './memory/memory.ts';
import type { Processor } from './processor.ts';
import { isRow, quote } from './quote.ts';

/** A fault that knows which expressions' values caused it. */
export class OperandFault extends Fault {
  constructor(
    { code, message, exception, whenHandled }: Fault,
    readonly operands: readonly Expression[],
  ) {
    super(code, message, exception, whenHandled);
  }
}

/** What an operation threw, with its operands attached if it is a fault. */
export function blame(thrown: unknown, operands: readonly Expression[]): unknown {
  return thrown instanceof Fault && !(thrown instanceof OperandFault) ? new OperandFault(thrown, operands) : thrown;
}

/** The fault that something thrown stands for, if any. V8's own bounds catch a stray address and a huge string. */
export function asFault(thrown: unknown): Fault | undefined {
  if (!(thrown instanceof RangeError)) return thrown instanceof Fault ? thrown : undefined;
  if (thrown.message.includes('DataView')) return strayAddress();
  return thrown.message.includes('string length') ? stringTooLong() : undefined;
}

/** A built-in speaks in the program's bytes, and everything above the runtime in text. */
export function decodedMessage({ program }: Processor, message: Bytes): string {
  const { encoding } = program.checked.files[0];
  const guessed = guessEncoding(message);
  return decodeText(message, [guessed, encoding].includes('utf-8') ? guessed : encoding);
}

/** What a built-in threw, with a fault's message decoded. */
export function decodedFault(processor: Processor, thrown: unknown): unknown {
  if (!(thrown instanceof Fault) || thrown instanceof OperandFault) return thrown;
  return new Fault(thrown.code, decodedMessage(processor, thrown.message), thrown.exception, thrown.whenHandled);
}

export function indexFault(element: Element, index: Value, low: number, high: number): Fault {
  const { type } = element.base;
  const format = (value: Integer): string => (type.kind === 'array' ? formatOrdinal(value, type.index) : String(value));
  const array = quote(element.base);
  const range = `${format(low)}..${format(high)}]`;
  const bounded = isRow(element.base) ? `${array.slice(0, -1)}, ${range}` : `${array}[${range}`;
  const whole = high < low ? `${array}, which is empty` : bounded;
  const cause = `index ${format(index as Integer)} is outside ${whole}`;
  return new OperandFault(
    new Fault(201, cause),
    type.kind === 'array' ? [element.index] : [element.index, element.base],
  );
}

export function pointerFault(processor: Processor, pointer: Expression, value: Value): Fault {
  return new OperandFault(new Fault(216, `${quote(pointer)} ${pointerProblem(processor, value)}`), [pointer]);
}

/** What is wrong with a pointer that cannot be followed or disposed of. */
export function pointerProblem({ heap, program }: Processor, value: Value): string {
  if (value === 0) return 'is nil, so it points to nothing';
  const disposed = typeof value === 'number' && heap.has(value, Tag.Disposed);
  const node = disposed ? program.nodes[heap.lengthOf(value)] : undefined;
  if (!node) return 'does not point to a block that the program made';
  const { span } = node;
  const file = span.file === program.checked.files[0] ? '' : ` of ${span.file.path}`;
  return `points to memory that was disposed of at line ${lineOf(span)}${file}`;
}

/** The value that the user gives a fixed variable. */

import { UsageError } from '../../base/errors.ts';
import type { Bytes } from '../../base/source.ts';
import { terminalSafe } from '../../base/text/display.ts';
import { encodeText } from '../../base/text/encoding.ts';
import { parseAs } from '../../language/library/val.ts';
import { formatOrdinal } from '../../language/operators/conversions.ts';
import { toExtended } from '../../language/operators/real-arithmetic.ts';
import type { Place } from '../../language/semantics/expression.ts';
import { Scanner } from '../../language/syntax/scanner.ts';
import { isOrdinal, type OrdinalType, type Type } from '../../language/types/types.ts';
import { Fault } from '../../language/values/fault.ts';
import { type Integer, toInteger, type Value } from '../../language/values/value.ts';
import { isInside } from './rewriting/literals.ts';

/** Throws a UsageError if the text is no value of the target's type. */
export function parseValue(name: string, text: string, { type, span }: Place): Value {
  const bytes = encodeText(text, span.file.encoding);
  const refuse = (cause: string): never => {
    throw new UsageError(`cannot fix ${name} to ${terminalSafe(text) || 'nothing'}: ${cause}`);
  };
  const value = valueIn(bytes, type) ?? refuse(`that is not ${describe(type)}`);
  if (isOrdinal(type) && !isInside(value, type)) refuse(`it is outside ${rangeOf(type)}`);
  if (type.kind === 'shortString' && (value as Bytes).length > type.capacity) {
    refuse(`it has ${(value as Bytes).length} characters, and ${name} holds ${type.capacity}`);
  }
  return value;
}

function valueIn(text: Bytes, type: Type): Value | undefined {
  switch (type.kind) {
    case 'shortString':
    case 'longString':
      return unquoted(text);
    case 'char':
      return unquoted(text).length === 1 ? unquoted(text).charCodeAt(0) : undefined;
    case 'integer':
      // Past 64 bits, or with a sign that the type has not, it is still a number that is out of range.
      return /^\s*[+-]?\d+\s*$/.test(text) ? toInteger(BigInt(text)) : wordOf(text, type);
    case 'real': {
      const value = wordOf(text, type);
      return value !== undefined && /\d/.test(text) && toExtended(value).isFinite() ? value : undefined;
    }
    default:
      return wordOf(text, type);
  }
}

function wordOf(text: Bytes, type: Type): Value | undefined {
  try {
    const { value, errorPosition } = parseAs(text.trim(), type);
    return errorPosition === 0 ? value : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** What a Pascal literal stands for, or else the text itself. */
function unquoted(text: Bytes): Bytes {
  const scanner = new Scanner(text, 'nested');
  return /^['#]/.test(text) && scanner.next() === 'string' && scanner.end === text.length ? scanner.value : text;
}

function describe(type: Type): string {
  if (type.kind === 'enumeration') return `one of ${type.members.map(({ name }) => name).join(', ')}`;
  if (type.kind === 'real') return `a number that a ${type.precision} can hold`;
  return type.kind === 'char' ? 'one character' : 'an integer';
}

function rangeOf(type: OrdinalType): string {
  const range = [type.low, type.high].map((bound: Integer) => formatOrdinal(bound, type)).join('..');
  return type.name ? `${type.name} (${range})` : range;
}

/** A known value as a Pascal literal. */

import { isUtf8 } from 'node:buffer';
import type { Bytes, Span } from '../../../base/source.ts';
import { narrow } from '../../../language/library/variables.ts';
import { formatOrdinal } from '../../../language/operators/conversions.ts';
import { toExtended } from '../../../language/operators/real-arithmetic.ts';
import type { Constant } from '../../../language/semantics/expression.ts';
import { constant, integerConstant, stringConstant } from '../../../language/semantics/expressions/build.ts';
import type { Scope } from '../../../language/semantics/scope.ts';
import { MAX_LITERAL_LENGTH, stringLiteral } from '../../../language/syntax/print/literals.ts';
import { CHAR, EXTENDED, INT64, SINGLE, WIDE_CHAR } from '../../../language/types/standard-types.ts';
import { isWide, type OrdinalType, type RealType, type Type } from '../../../language/types/types.ts';
import { fractionDigits, significantDigits, wholeDigits } from '../../../language/values/real/decimal.ts';
import type { Extended } from '../../../language/values/real/extended.ts';
import { parseReal } from '../../../language/values/real/parse.ts';
import type { Integer, Value } from '../../../language/values/value.ts';

export interface Literal {
  readonly text: Bytes;
  /** What the compiler makes of the text. Its type is the literal's own, and seldom that of the value. */
  readonly constant: Constant;
}

const EXTENDED_DIGITS = 21;

/** Text that gives the value when it is assigned to a variable of the type, if there is such a text at that place. */
export function literalOf(value: Value, type: Type, scope: Scope, span: Span): Literal | undefined {
  if (isWide(type)) return wideLiteral(value, type, scope, span);
  switch (type.kind) {
    case 'integer':
      if (!isInside(value, type) || value === INT64.low) return undefined;
      return { text: String(value), constant: integerConstant(value as Integer, span) };
    case 'char':
      if (!isInside(value, type)) return undefined;
      return { text: formatOrdinal(value as Integer, type), constant: constant(value, CHAR, span) };
    case 'boolean':
    case 'enumeration':
      return isInside(value, type) ? memberLiteral(value as Integer, type, scope, span) : undefined;
    case 'real':
      return realLiteral(value, type, span);
    case 'shortString':
    case 'longString':
      return textLiteral(value as Bytes, span);
    default:
      return undefined;
  }
}

export function isInside(value: Value, { low, high }: OrdinalType): boolean {
  return (value as Integer) >= low && (value as Integer) <= high;
}

/** The name may be hidden where it is needed. */
function memberLiteral(value: Integer, type: OrdinalType, scope: Scope, span: Span): Literal | undefined {
  const name = formatOrdinal(value, type);
  const [meaning] = scope.meaningsOf(name.toLowerCase());
  const found = meaning?.kind === 'constant' ? meaning.value : undefined;
  if (found?.kind !== 'constant' || found.value !== value || found.type.kind !== type.kind) return undefined;
  if (type.kind === 'enumeration' && found.type.kind === 'enumeration' && found.type.members !== type.members) {
    return undefined;
  }
  return { text: type.kind === 'boolean' ? name.toLowerCase() : name, constant: { ...found, span } };
}

/** It has exactly the type, so that no overload or conversion changes. */
function wideLiteral(value: Value, type: Type, scope: Scope, span: Span): Literal | undefined {
  const code = (unit: number): Bytes => `#$${unit.toString(16).toUpperCase().padStart(4, '0')}`;
  if (type.kind === 'char') return { text: code(value as number), constant: constant(value, WIDE_CHAR, span) };
  const name = type.name ?? '';
  if (typeof value !== 'string' || value.length > MAX_LITERAL_LENGTH || scope.meaningsOf(name)[0]?.declaration)
    return undefined;
  const text = value.replace(/([ -~]+)|./gs, (piece, plain) =>
    plain ? stringLiteral(piece) : code(piece.charCodeAt(0)),
  );
  return { text: `${name}(${text || "''"})`, constant: constant(value, type, span) };
}

function textLiteral(value: Bytes, span: Span): Literal {
  const isReadable = span.file.encoding !== 'utf-8' || isUtf8(Buffer.from(value, 'latin1'));
  const text = isReadable ? stringLiteral(value) : [...value].map((byte) => `#${byte.charCodeAt(0)}`).join('');
  return {
    text,
    constant: value.length === 1 ? constant(value.charCodeAt(0), CHAR, span) : stringConstant(value, span),
  };
}

/** The fewest digits that give the value back. */
function realLiteral(value: Value, type: RealType, span: Span): Literal | undefined {
  const exact = toExtended(value);
  if (!exact.isFinite() || (exact.isZero() && exact.isNegative())) return undefined;
  for (let count = 1; count <= EXTENDED_DIGITS; count++) {
    const text = realText(exact, count);
    const parsed = parseReal(text).value;
    if (!Number.isFinite(parsed.toSingle()) && type.precision === 'single') continue;
    if (!Number.isFinite(parsed.toDouble()) && type.precision !== 'extended') continue;
    if (toExtended(narrow(parsed, type)).compare(exact) !== 0) continue;
    const isSingle = toExtended(parsed.toSingle()).compare(parsed) === 0;
    return { text, constant: isSingle ? constant(parsed.toSingle(), SINGLE, span) : constant(parsed, EXTENDED, span) };
  }
  return undefined;
}

function realText(value: Extended, count: number): Bytes {
  const number = significantDigits(value.abs(), count);
  const { digits, point } = number;
  const sign = value.isNegative() ? '-' : '';
  if (point > 15 || point < -4) return `${sign}${digits[0]}.${digits.slice(1) || '0'}e${point - 1}`;
  return `${sign}${wholeDigits(number)}.${fractionDigits(number, Math.max(digits.length - point, 1))}`;
}

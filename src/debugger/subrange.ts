/** `a[3..7]`: part of an array or a string, which can be looked at though it is no Pascal expression. */

import { UsageError } from '../base/errors.ts';
import { LONGINT } from '../language/types/standard-types.ts';
import { isString, type OrdinalType } from '../language/types/types.ts';
import type { Inspector } from '../runtime/execution.ts';
import { withinBlock } from '../runtime/format-value.ts';
import type { TypedValue } from './typed-value.ts';

/** Each is the text of an expression. */
export interface Subrange {
  readonly whole: string;
  readonly low: string;
  readonly high: string;
}

const TOKEN = /'[^']*'|\.\.|[[\](),]/g;
/** What a `[` follows when it opens an index, and not a set. */
const INDEXABLE = /[\w\])^]$(?<!\bin)/i;

/** Undefined unless the text ends in an index that is a range. `m[2, 1..3]` is `m[2][1..3]`. */
export function readSubrange(typed: string): Subrange | undefined {
  const text = typed.trim();
  const open: { at: number; comma?: number; dots?: number }[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const bracket = open.at(-1);
    if (token === '[' || token === '(') open.push({ at: index });
    else if (bracket && token === ',') Object.assign(bracket, { comma: index, dots: undefined });
    else if (bracket && token === '..') bracket.dots = index;
    else if (token === ']' || token === ')') open.pop();
    if (token !== ']' || index < text.length - 1 || open.length > 0 || bracket?.dots === undefined) continue;
    const { at, comma, dots } = bracket;
    if (!INDEXABLE.test(text.slice(0, at))) return undefined;
    const whole = comma === undefined ? text.slice(0, at) : `${text.slice(0, comma)}]`;
    return { whole, low: text.slice((comma ?? at) + 1, dots), high: text.slice(dots + 2, index) };
  }
  return undefined;
}

function indexOf(inspector: Inspector, { value, type }: TypedValue): OrdinalType | undefined {
  if (isString(type)) return { ...LONGINT, low: 1, high: String(value).length };
  if (type.kind === 'dynamicArray') return { ...LONGINT, low: 0, high: inspector.lengthOf(value as number) - 1 };
  const present = withinBlock(inspector, value as number, type);
  return present.kind === 'array' ? present.index : undefined;
}

/** The elements keep their indices. `bound` evaluates the text of one of the two. */
export function partOf(
  inspector: Inspector,
  whole: TypedValue,
  range: Subrange,
  bound: (text: string, index: OrdinalType) => number,
): TypedValue {
  const index = indexOf(inspector, whole);
  if (!index) throw new UsageError(`${range.whole} is not an array or a string, so it has no part to show`);
  const [low, high] = [range.low, range.high].map((text) => bound(text, index));
  if (low > high || low < index.low || high > index.high) {
    throw new UsageError(
      `${low}..${high} is not a part of ${range.whole}, whose indices are ${index.low}..${index.high}`,
    );
  }
  const { value, type } = whole;
  if (!('element' in type) || !type.element || isString(type))
    return { type, value: String(value).slice(low - 1, high) };
  const { element } = type;
  const [address, size] = [
    (value as number) + (low - Number(index.low)) * element.size,
    (high - low + 1) * element.size,
  ];
  const part = {
    kind: 'array',
    index: { ...index, name: undefined, low, high },
    element,
    size,
    alignment: type.alignment,
  } as const;
  return { value: address, type: part, cell: { address, size } };
}

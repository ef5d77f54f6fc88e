/** Makes terms. One that `wordOf` can take by itself gets a copy of all that it needs. */

import { Cell } from '../memory/cell.ts';
import { Geometry } from '../memory/memory.ts';
import { Op, Shape, Term, Width, ZERO } from './term.ts';
import { WORD_CELLS, Word } from './words.ts';

/** Two of these add up to a 32-bit integer. */
export const LARGEST_KEY = 2 ** 30 - 1;

export function term(fields: Partial<Term>): Term {
  const made = Object.assign(new Term(), { left: ZERO, right: ZERO, third: ZERO }, fields);
  return Object.assign(made, shapeOf(made));
}

export function constantTerm(value: number): Term {
  return Object.is(value, value | 0) && value !== Word.None ? term({ bias: value | 0 }) : givenTerm(value);
}

export function givenTerm(value: number): Term {
  return term({ op: Op.Given, value });
}

function shapeOf(made: Term): Partial<Term> {
  const { op, left, right, cell, stride, start, low, high } = made;
  if (op === Op.Constant) return { shape: Shape.Constant };
  if (op === Op.Variable && cell === Cell.Double) return { shape: Shape.Real };
  if (op === Op.Variable) {
    const isWhole = made.width === Width.Int && made.bias === 0 && made.min <= -(2 ** 31) && made.max >= 2 ** 31 - 1;
    return { shape: isWhole ? Shape.Int : Shape.Variable, ...wordsBetween(made, -Infinity, Infinity) };
  }
  if (op >= Op.Add) {
    const isOnWords = op <= Op.ShiftRight && made.max <= Number.MAX_SAFE_INTEGER;
    return isOnWords ? { shape: Shape.Computed, ...wordsBetween(made, -Infinity, Infinity) } : { shape: Shape.Wide };
  }
  if (cell !== Cell.None && !WORD_CELLS.includes(cell)) return { shape: Shape.Wide };
  const alignment = Math.max(Math.min(cell & Cell.SizeBits, 4) - 1, 0) | 0;
  const computed = { shape: Shape.Computed, alignment };
  const key = right === ZERO ? left : right;
  if ((op !== Op.Element && op !== Op.Pointee) || key.op !== Op.Variable) return computed;
  const { offset, frameMask, width, mask, sign, bias } = key;
  const common = { offset, frameMask, width, mask, sign, alignment };
  if (key === left) {
    const words = wordsBetween(key, Geometry.FirstAddress, LARGEST_KEY);
    // Memory goes on for a page after the last address that is in use.
    const isNear = bias === 0 && start >= 0 && start < Geometry.PageSize - 8;
    return isNear
      ? { ...common, ...words, shape: Shape.Pointed, step: 1, origin: (start + words.leastWord) | 0 }
      : computed;
  }
  if (left !== ZERO || ((start | stride) & alignment) !== 0) return computed;
  const words = wordsBetween(key, low, high);
  const origin = (start + Math.imul(words.leastWord + bias - low, stride)) | 0;
  return { ...common, ...words, shape: Shape.Indexed, step: stride, origin };
}

/** The words for which a variable's term is between two values. */
function wordsBetween(
  { min, max, bias, width, cell }: Term,
  low: number,
  high: number,
): Pick<Term, 'leastWord' | 'wordCount'> {
  const least = Math.max(
    Math.max(low, min, -LARGEST_KEY) - bias,
    width === Width.Wide && cell !== Cell.Int64 ? 0 : -LARGEST_KEY,
  );
  const most = Math.min(Math.min(high, max, LARGEST_KEY) - bias, LARGEST_KEY);
  return least <= most ? { leastWord: least | 0, wordCount: (most - least + 1) | 0 } : { leastWord: 0, wordCount: 0 };
}

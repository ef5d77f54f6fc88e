/**
 * A term is the quick form of an expression, or of the address of a place: a tree that changes nothing and never
 * throws. Where anything is out of the ordinary (an overflow, an index out of bounds, a value that needs 64 bits, a
 * read that may deserve a notice), it gives up, and the general tree in `../tree` does the work.
 */

import { type DetailedLog, READ } from '../detailed-log.ts';
import { Cell } from '../memory/cell.ts';

/** What a term does with the values of `left` and `right`, which are called a and b. */
export enum Op {
  /** The value `bias`. */
  Constant,
  /** The variable in the slot, plus `bias`. */
  Variable,

  // Places. Each adds its start to its address, and gives that or, if it has a `cell`, what is there.
  /** Element b of the array at a. A place with no index is element 0 of itself. */
  Element,
  Pointee,
  DynamicElement,
  /** `third` is the length. */
  OpenElement,
  /** Character b of the long string whose block is a. */
  Character,

  // Operators that are tried on words first.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Absolute,
  And,
  Or,
  Xor,
  /** `outcomes` has a bit for each outcome that makes it true: less, equal and greater. */
  Compare,
  AndThen,
  OrElse,
  /** `high` is the most that the upper word of a may be. */
  ShiftRight,

  ShiftLeft,
  /** These two lose the bits that leave a longint, and a longword. */
  ShiftInt,
  ShiftUnsigned,
  Square,
  RealMultiply,
  RealDivide,
  Truncate,
  ArrayLength,
  TextLength,
  /** `(third.left * third.right + a) mod b`, where the product may need more bits than a double has. */
  ProductModulo,
  /** Its `value` is set from outside. */
  Given,
}

/** The quickest way to a term's value. Those from `Int` to `Pointed` begin by reading a variable: the key. */
export enum Shape {
  Constant,
  /** A longint, as it is. */
  Int,
  Variable,
  /** An element of an array that is a variable, as in `a[i + 1]`. */
  Indexed,
  /** A place that a variable points to, as in `p^.next`, or a `var` parameter. */
  Pointed,
  /** From the words of its operands. */
  Computed,
  /** It needs doubles. */
  Wide,
  /** A variable that is a double. */
  Real,
}

/** How a variable is cut out of the words of its slot. */
export enum Width {
  Int,
  /** By `mask`. Flipping the bit `sign`, and subtracting it in the bias, extends it. */
  Narrow,
  /** It has 64 bits (if `mask` is -1) or 32 unsigned ones, and is a word while it is small. */
  Wide,
}

/**
 * V8 gives a field the narrowest form that holds all that it ever held. So the fields that hold small integers must
 * never be given a double, and those that hold doubles start as one.
 */
export class Term {
  shape = Shape.Constant;
  /** The slot is at `offset`, from the present frame if `frameMask` is -1, and from address 0 if it is 0. */
  offset = 0;
  frameMask = 0;
  width = Width.Int;
  mask = 0;
  sign = 0;
  bias = 0;
  /** The words that the key, or a computed result, may be. The nth of them leads to the address `n * step + origin`. */
  leastWord = 0;
  wordCount = 0;
  step = 0;
  origin = 0;
  /** The bits that must be 0 in that address. */
  alignment = 0;

  op = Op.Constant;
  left: Term = this;
  right: Term = this;
  third: Term = this;
  /** The start of a place is counted as a slot is. */
  start = 0;
  startMask = 0;
  /** The bounds of an index, and the size of an element. */
  low = 0;
  high = 0;
  stride = 0;
  outcomes = 0;
  cell = Cell.None;
  /** A zero in its cell may never have been assigned. */
  checked = false;
  /** How many bytes it reads, for the log, and where it last read them. */
  size = 0;
  address = 0;
  /** The results of arithmetic that are ordinary. */
  min = -Number.MAX_VALUE;
  max = Number.MAX_VALUE;
  /** Its latest result. Returning a double from a function would allocate. */
  value = Number.NaN;
}

/** A term that gives up this many times in a row is no longer tried. */
export const MISSES_BORNE = 20;

export const ZERO = new Term();

export function isArithmetic({ op }: Term): boolean {
  return op >= Op.Add && op !== Op.Given;
}

/** The terms that read memory when these are computed. */
export function readsOf(...terms: Term[]): Term[] {
  return terms.flatMap((each) => {
    if (each === ZERO) return [];
    return [...readsOf(each.left, each.right, each.third), ...(each.size > 0 ? [each] : [])];
  });
}

/** Tells the log what terms that have just been computed read. */
export function logReads(reads: readonly Term[], log: DetailedLog, frame: number): void {
  for (let index = 0; index < reads.length; index++) {
    log.add(READ, addressRead(reads[index], frame), reads[index].size);
  }
}

/** Where a term that has just been computed read memory. */
export function addressRead(read: Term, frame: number): number {
  return read.op === Op.Variable ? (read.offset + (frame & read.frameMask)) | 0 : read.address;
}

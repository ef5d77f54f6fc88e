/** What is computed from texts, and the texts of numbers. A text is a linear address and a length. */

import { remainderOf } from '../../../language/library/hashing.ts';
import { EXACT_DIGITS } from '../../../language/library/text-input.ts';
import { brIf, type Code, END, Label, loop, select, ValueType } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type Body, type Helper, helper, set } from '../body.ts';
import { untranslatable } from '../context.ts';
import { least } from './memory.ts';

const { I32, I64 } = ValueType;

export enum Character {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
  Minus = 45,
  Point = 46,
  Zero = 48,
  UpperA = 65,
  LowerA = 97,
}

/** `(size: i64, isNegative, end)` writes a number so that it ends at `end`, and gives its start. */
export const writeDigits: Helper = {
  parameters: [I64, I32, I32],
  results: [I32],
  write(body, size, isNegative, at) {
    const put = (character: Code): Code => [set(at, i32.sub(at, 1)), i32.store8(at, 0, character)];
    body.repeatWhile(i64.gt_u(size, 2 ** 32 - 1), () => {
      body.add(put(i32.add(i32.wrap(i64.rem_u(size, 10)), Character.Zero)), set(size, i64.div_u(size, 10)));
    });
    const [rest, again] = [body.temporary(I32, i32.wrap(size)), new Label()];
    body.add(loop(again));
    // A division by 10, as a product.
    const tens = body.word(i32.wrap(i64.shr_u(i64.mul(i64.extend_u(rest), 0xcccc_cccd), 35)));
    body.add(put(i32.add(i32.sub(rest, i32.mul(tens, 10)), Character.Zero)), set(rest, tens), brIf(rest, again), END);
    body.when(isNegative, put(i32.const(Character.Minus)));
    body.return(at);
  },
};

/**
 * `(start, end, isSigned)` takes a minus and decimal digits, and gives their value as an `i64` and where they end. That
 * is `start` if there are no digits, and 0 if there are too many.
 */
export const takeDigits: Helper = {
  parameters: [I32, I32, I32],
  results: [I64, I32],
  write(body, start, end, isSigned) {
    const hasMinus = body.word(
      i32.and(i32.and(isSigned, i32.lt_u(start, end)), i32.eq(i32.load8_u(start), Character.Minus)),
    );
    const first = body.word(i32.add(start, hasMinus));
    const [at, value] = [body.temporary(I32, first), body.local(I64)];
    body.repeatWhile(i32.lt_u(at, end), (done) => {
      const digit = body.word(i32.sub(i32.load8_u(at), Character.Zero));
      body.add(brIf(i32.gt_u(digit, 9), done));
      body.add(set(value, i64.add(i64.mul(value, 10), i64.extend_u(digit))), set(at, i32.add(at, 1)));
    });
    body.returnIf(i32.eq(at, first), value, start);
    body.returnIf(i32.gt_u(i32.sub(at, first), EXACT_DIGITS), value, 0);
    body.return(select(hasMinus, i64.sub(0, value), value), at);
  },
};

/** `first` is the first of the 26 letters that change their case. */
function folded(body: Body, character: Code, first: Code): Code {
  const known = body.word(character);
  return i32.xor(known, i32.shl(i32.lt_u(i32.sub(known, first), 26), 5));
}

/** `(to, text, length, first letter)` */
export const foldCase = helper(4, 0, (body, to, text, length, first) => {
  body.repeatWhile(length, () => {
    body.add(set(length, i32.sub(length, 1)));
    body.add(i32.store8(i32.add(to, length), 0, folded(body, i32.load8_u(i32.add(text, length)), first)));
  });
});

/** `(a, its length, b, its length, first letter)` is `compareBytes`. A first letter of 256 folds nothing. */
export const compareFolded = helper(5, 1, (body, a, aLength, b, bLength, first) => {
  const [common, at] = [body.word(least(aLength, bLength)), body.local(I32)];
  body.repeatWhile(i32.lt_u(at, common), () => {
    const [left, right] = [a, b].map((text) => body.word(i32.load8_u(i32.add(text, at))));
    body.when(i32.ne(left, right), () => {
      const difference = body.word(i32.sub(folded(body, left, first), folded(body, right, first)));
      body.returnIf(difference, difference);
    });
    body.add(set(at, i32.add(at, 1)));
  });
  body.return(i32.sub(i32.gt_u(aLength, bLength), i32.lt_u(aLength, bLength)));
});

/** `(text, length)` gives the CRC-32C. */
export const checksum = helper(2, 1, (body, at, length) => {
  const remainders = Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte));
  const table = body.arena.constant(Buffer.from(remainders.buffer).toString('latin1')) ?? untranslatable();
  const [end, sum] = [body.word(i32.add(at, length)), body.temporary(I32, i32.const(-1))];
  body.repeatWhile(i32.lt_u(at, end), () => {
    const entry = i32.load(i32.shl(i32.and(i32.xor(sum, i32.load8_u(at)), 255), 2), table);
    body.add(set(sum, i32.xor(entry, i32.shr_u(sum, 8))), set(at, i32.add(at, 1)));
  });
  body.return(i32.xor(sum, -1));
});

/** `(to, text, length)` */
export const reverse = helper(3, 0, (body, to, text, length) => {
  body.repeatWhile(length, () => {
    body.add(
      set(length, i32.sub(length, 1)),
      i32.store8(to, 0, i32.load8_u(i32.add(text, length))),
      set(to, i32.add(to, 1)),
    );
  });
});

/** `Memory.createLarge`, for compiled code. In each page it clears from the first card that is not blank to the last. */

import { Card, Geometry, PageState } from '../../memory/memory.ts';
import { br, brIf, type Code, select, ValueType } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type Body, helper, type Local, set } from '../body.ts';
import { clear, least } from './memory.ts';

const { CardBits, CardSize, PageBits, PageSize } = Geometry;

const inEachByte = (bits: number): bigint => BigInt(bits) * 0x0101_0101_0101_0101n;
const greatest = (a: Code, b: Code): Code => select(i32.gt_s(a, b), a, b);

/**
 * Moves an index up or down to the next entry of a table that is in use, or past `limit`. `marksFrom` gives a byte for each
 * of eight entries, which is 0 if that is not in use.
 */
function seek(body: Body, index: Local, step: 1 | -1, limit: Code, marksFrom: (first: Code) => Code): void {
  body.repeatWhile((step > 0 ? i32.le_s : i32.ge_s)(index, limit), (found) => {
    const marks = body.long(marksFrom(step > 0 ? index : i32.sub(index, 7)));
    body.when(i64.ne(marks, 0), () => {
      const unused = i32.shr_u(i32.wrap((step > 0 ? i64.ctz : i64.clz)(marks)), 3);
      body.add(set(index, i32.add(index, i32.mul(unused, step))), br(found));
    });
    body.add(set(index, i32.add(index, 8 * step)));
  });
}

/** The bytes lie in one page. A card that is not wholly among them does not become blank. */
function clearCards(body: Body, start: Code, end: Code): void {
  const { cards } = body.arena;
  const usedCards = (card: Code): Code => i64.and(i64.xor(i64.load(card, cards), -1), inEachByte(Card.Blank));
  const card = body.temporary(ValueType.I32, i32.shr_u(start, CardBits));
  const last = body.temporary(ValueType.I32, i32.shr_u(i32.sub(end, 1), CardBits));
  seek(body, card, 1, last, usedCards);
  body.when(i32.le_s(card, last), () => {
    seek(body, last, -1, card, usedCards);
    const from = body.word(greatest(body.word(i32.shl(card, CardBits)), start));
    const to = body.word(least(body.word(i32.shl(i32.add(last, 1), CardBits)), end));
    body.perform(clear, from, i32.sub(to, from));
    const mark = (index: Code, flags: number): Code =>
      i32.store8(index, cards, i32.or(i32.and(i32.load8_u(index, cards), Card.Watched), flags));
    body.repeatWhile(i32.le_s(card, last), () => {
      body.add(mark(card, Card.Written | Card.Blank), set(card, i32.add(card, 1)));
    });
    for (const edge of [from, to])
      body.when(i32.and(edge, CardSize - 1), mark(i32.shr_u(edge, CardBits), Card.Written));
  });
}

/** `(start, end)` */
export const clearLarge = helper(2, 0, (body, start, end) => {
  const { pageStates } = body.arena;
  const usedPages = (page: Code): Code =>
    i64.and(i64.load(page, pageStates), inEachByte(PageState.Saved | PageState.Dirty));
  const page = body.temporary(ValueType.I32, i32.shr_u(start, PageBits));
  const last = body.word(i32.shr_u(i32.sub(end, 1), PageBits));
  body.repeatWhile(i32.const(1), (done) => {
    seek(body, page, 1, last, usedPages);
    body.add(brIf(i32.gt_s(page, last), done));
    const from = body.word(greatest(body.word(i32.shl(page, PageBits)), start));
    const to = body.word(least(body.word(i32.shl(i32.add(page, 1), PageBits)), end));
    clearCards(body, from, to);
    const state = select(i32.eq(i32.sub(to, from), PageSize), i32.const(PageState.Blank), i32.const(PageState.Dirty));
    body.add(i32.store8(page, pageStates, state), set(page, i32.add(page, 1)));
  });
});

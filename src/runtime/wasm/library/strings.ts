/**
 * `LongStrings`, for compiled code, with the same effect on every byte. A text is a linear address and a length. The
 * caller has announced the write of the variable. A helper that gives 1 has changed nothing, and the walker must do it.
 */

import { LIMITS } from '../../limits.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { CHANGE_COUNT_BITS, LARGEST_KEPT, SHORTEST_CACHED } from '../../memory/long-strings.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { Register } from '../arena.ts';
import { brIf, type Code, select, ValueType } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type Body, helper, set } from '../body.ts';
import { addReferences, capacityOf, free, header, setHeader, tagOf, take } from './heap.ts';
import { least, moveBytes, willChangeBytes } from './memory.ts';

export interface Held {
  /** 0 for an empty string. */
  readonly block: Code;
  readonly length: Code;
  readonly tag: Code;
}

/** The characters of the variable at an address. */
export function held(body: Body, address: Code): Held {
  const block = body.temporary(ValueType.I32, i32.load(address, body.arena.base));
  const tag = tagOf(body, block);
  const length = body.temporary(ValueType.I32);
  body.when(
    i32.or(i32.eq(tag, Tag.Text), i32.eq(tag, Tag.ExposedText)),
    set(length, header(body, block, Header.Length)),
    [set(block, i32.const(0)), set(length, i32.const(0))],
  );
  return { block, length, tag };
}

/** Tells the driver to drop the walker's copy of a block's text. */
function forget(body: Body, block: Code): void {
  body.when(i32.ge_s(header(body, block, Header.Length), SHORTEST_CACHED), () => {
    const earlier = body.word(i32.load(0, Register.ChangedText));
    const isOnly = i32.or(i32.eqz(earlier), i32.eq(earlier, block));
    body.add(i32.store(0, Register.ChangedText, select(isOnly, block, i32.const(-1))));
  });
}

function changing(body: Body, address: Code, block: Code): void {
  const counter = body.arena.base + 4;
  forget(body, block);
  body.add(i32.store(address, counter, i32.and(i32.add(i32.load(address, counter), 1), CHANGE_COUNT_BITS)));
}

function put(body: Body, block: Code, offset: Code, text: Code, length: Code): void {
  const { base } = body.arena;
  const start = body.word(i32.add(block, offset));
  willChangeBytes(body, start, body.word(i32.add(length, 1)));
  body.when(
    i32.eq(length, 1),
    i32.store8(start, base, i32.load8_u(text)),
    body.call(moveBytes, i32.add(start, base), text, length),
  );
  body.add(i32.store8(i32.add(start, length), base, 0));
  setHeader(body, block, Header.Length, i32.add(offset, length));
}

function point(body: Body, address: Code, block: Code): void {
  body.perform(releaseString, address);
  body.add(i64.store(address, body.arena.base, i64.extend_u(block)));
}

/** Gives the variable characters that nothing shares, with room for `room`, or makes the helper give 1. */
function own(body: Body, address: Code, { block: old, length }: Held, room: Code): Code {
  const { base } = body.arena;
  const block = body.temporary(ValueType.I32, old);
  const isShared = i32.gt_s(header(body, old, Header.Count), 1);
  body.when(i32.or(i32.or(i32.eqz(old), isShared), i32.le_s(capacityOf(body, old), room)), () => {
    body.returnIf(i32.or(i32.gt_u(length, BULK_BYTES), i32.gt_u(room, LIMITS.stringLength)), 1);
    body.add(set(block, body.call(take, i32.add(room, 1), Tag.Text, length)));
    body.returnIf(i32.eqz(block), 1);
    const kept = body.word(i32.add(length, 1));
    willChangeBytes(body, block, kept);
    body.perform(moveBytes, i32.add(block, base), i32.add(old, base), kept);
    body.perform(releaseString, address);
    body.add(i32.store(address, base, block));
  });
  changing(body, address, block);
  return block;
}

/** `(first, its length, second, its length)` gives the difference of the first bytes that differ, or of the lengths. */
export const compareTexts = helper(4, 1, (body, first, firstLength, second, secondLength) => {
  const common = body.word(least(firstLength, secondLength));
  const at = body.local(ValueType.I32);
  body.repeatWhile(i32.lt_s(at, common), (done) => {
    const differences = body.long(i64.xor(i64.load(i32.add(first, at)), i64.load(i32.add(second, at))));
    body.when(i64.ne(differences, 0), () => {
      body.add(set(at, i32.add(at, i32.shr_u(i32.wrap(i64.ctz(differences)), 3))), brIf(i32.ge_s(at, common), done));
      body.return(i32.sub(i32.load8_u(i32.add(first, at)), i32.load8_u(i32.add(second, at))));
    });
    body.add(set(at, i32.add(at, 8)));
  });
  body.return(i32.sub(firstLength, secondLength));
});

/** `(part, its length, whole, its length, offset)` gives the position of the part from that offset on, or 0. */
export const findText = helper(5, 1, (body, part, partLength, whole, wholeLength, at) => {
  body.returnIf(i32.eqz(partLength), 0);
  const first = body.word(i32.load8_u(part));
  body.repeatWhile(i32.le_s(at, i32.sub(wholeLength, partLength)), () => {
    const here = body.word(i32.add(whole, at));
    body.add(set(at, i32.add(at, 1)));
    body.when(i32.eq(i32.load8_u(here), first), () => {
      body.returnIf(i32.eqz(body.call(compareTexts, here, partLength, part, partLength)), at);
    });
  });
  body.return(0);
});

/** `(address)` */
export const retainString = helper(1, 0, (body, address) => {
  const { block } = held(body, address);
  body.when(block, () => addReferences(body, block, 1));
});

/** `(address)` */
export const releaseString = helper(1, 0, (body, address) => {
  const { block } = held(body, address);
  body.returnIf(i32.eqz(block));
  body.returnIf(i32.gt_s(addReferences(body, block, -1), 0));
  forget(body, block);
  body.perform(free, block);
});

/** `(address, text, length)` */
export const storeString = helper(3, 1, (body, address, text, length) => {
  const old = held(body, address);
  body.when(i32.eq(old.length, length), () => {
    body.returnIf(i32.eqz(body.call(compareTexts, i32.add(old.block, body.arena.base), length, text, length)), 0);
  });
  body.when(i32.and(i32.eq(old.tag, Tag.Text), i32.eq(header(body, old.block, Header.Count), 1)), () => {
    const capacity = body.word(capacityOf(body, old.block));
    body.when(i32.and(i32.lt_s(length, capacity), i32.le_s(capacity, LARGEST_KEPT)), () => {
      put(body, old.block, i32.const(0), text, length);
      changing(body, address, old.block);
      body.return(0);
    });
  });
  const block = body.local(ValueType.I32);
  body.when(length, () => {
    body.add(set(block, body.call(take, i32.add(length, 1), Tag.Text, length)));
    body.returnIf(i32.eqz(block), 1);
    put(body, block, i32.const(0), text, length);
  });
  point(body, address, block);
  body.return(0);
});

/** `(from, to)` assigns one variable to another. */
export const shareString = helper(2, 1, (body, from, to) => {
  const { base } = body.arena;
  const [{ block, length, tag }, old] = [held(body, from), held(body, to)];
  body.returnIf(i32.eq(block, old.block), 0);
  const isCopied = body.word(i32.or(i32.eqz(block), i32.eq(tag, Tag.ExposedText)));
  const isAsLong = body.word(i32.eq(length, old.length));
  body.returnIf(i32.and(i32.gt_u(length, BULK_BYTES), i32.or(isCopied, isAsLong)), 1);
  body.when(isAsLong, () => {
    body.returnIf(i32.eqz(body.call(compareTexts, i32.add(old.block, base), length, i32.add(block, base), length)), 0);
  });
  body.returnIf(isCopied, body.call(storeString, to, i32.add(block, base), length));
  addReferences(body, block, 1);
  point(body, to, block);
  body.return(0);
});

/** `(address, text, length)` */
export const appendString = helper(3, 1, (body, address, text, length) => {
  body.returnIf(i32.eqz(length), 0);
  const old = held(body, address);
  put(body, own(body, address, old, body.word(i32.add(old.length, length))), old.length, text, length);
  body.return(0);
});

/** `(address, offset, character)`. The offset is inside the string. */
export const setCharacter = helper(3, 1, (body, address, offset, character) => {
  const { base } = body.arena;
  const old = held(body, address);
  body.returnIf(i32.eq(i32.load8_u(i32.add(old.block, offset), base), character), 0);
  const at = body.word(i32.add(own(body, address, old, old.length), offset));
  willChangeBytes(body, at, i32.const(1));
  body.add(i32.store8(at, base, character));
  body.return(0);
});

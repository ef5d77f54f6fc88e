/** `Memory`'s bookkeeping, for compiled code. An address is Pascal's, unless it is said to be linear. */

import { Root } from '../../memory/heap.ts';
import { Card, Geometry, PageState } from '../../memory/memory.ts';
import { Register } from '../arena.ts';
import { brIf, type Code, DROP, END, Label, loop, select, ValueType } from '../binary/code.ts';
import { i32, i64, type Load, memoryCopy, memoryFill, type Operand, type Store } from '../binary/instructions.ts';
import { type Body, helper, set } from '../body.ts';
import { untranslatable } from '../context.ts';

/** The shadow of this many bytes lies within one 64-bit word, wherever they start. */
export const SHADOW_CHUNK = 56;

/** For more bytes than this, V8's call into C beats a loop over their cards or their shadow. */
const MANY_BYTES = 1024;

/** By size, how an unsigned cell is read and written as an `i64`. */
export const CELLS: Partial<Record<number, { readonly load: Load; readonly store: Store }>> = {
  1: { load: i64.load8_u, store: i64.store8 },
  2: { load: i64.load16_u, store: i64.store16 },
  4: { load: i64.load32_u, store: i64.store32 },
  8: { load: i64.load, store: i64.store },
};

export const least = (a: Code, b: Code): Code => select(i32.lt_s(a, b), a, b);

export function heapTop({ arena }: Body): Code {
  return i32.load(0, arena.base + Root.Top);
}

export function cardOf({ arena }: Body, address: Operand): Code {
  if (typeof address === 'number') return i32.load8_u(0, arena.cards + (address >> Geometry.CardBits));
  return i32.load8_u(i32.shr_u(address, Geometry.CardBits), arena.cards);
}

/** Marks the card of an address as written, and its page as dirty. With no test first, the code stays straight. */
export function willChangeCard(body: Body, address: Operand, mayBeWatched = !body.linker.watches.isEmpty): void {
  const { cards, pageStates } = body.arena;
  const flags = mayBeWatched ? i32.or(i32.and(cardOf(body, address), Card.Watched), Card.Written) : Card.Written;
  if (typeof address === 'number') {
    body.add(i32.store8(0, cards + (address >> Geometry.CardBits), flags));
    body.linker.staticPages.add(address >> Geometry.PageBits);
  } else {
    body.add(i32.store8(i32.shr_u(address, Geometry.CardBits), cards, flags));
    body.add(i32.store8(i32.shr_u(address, Geometry.PageBits), pageStates, PageState.Dirty));
  }
}

/** `(address, size)` marks the cards of some bytes, and gives whether any is watched. The size is not 0. */
export const willChange = helper(2, 1, (body, address, size) => {
  const last = body.word(i32.or(i32.sub(i32.add(address, size), 1), Geometry.CardSize - 1));
  const flags = body.local(ValueType.I32);
  const fillTable = (table: number, bits: number, entry: number): Code => {
    const first = body.word(i32.shr_u(address, bits));
    return memoryFill(i32.add(first, table), i32.const(entry), i32.add(i32.sub(i32.shr_u(last, bits), first), 1));
  };
  if (body.linker.watches.isEmpty) {
    body.when(i32.gt_u(size, MANY_BYTES), () => {
      body.add(fillTable(body.arena.cards, Geometry.CardBits, Card.Written));
      body.add(fillTable(body.arena.pageStates, Geometry.PageBits, PageState.Dirty));
      body.return(0);
    });
  }
  body.repeatWhile(i32.le_u(address, last), () => {
    body.add(set(flags, i32.or(flags, cardOf(body, address))));
    willChangeCard(body, address);
    body.add(set(address, i32.add(address, Geometry.CardSize)));
  });
  body.return(i32.and(flags, Card.Watched));
});

/** `willChange`, with no call if the bytes are few. */
export function willChangeBytes(body: Body, address: Code, size: Operand): void {
  const many = [body.call(willChange, address, size), DROP];
  const few = (): void => {
    willChangeCard(body, address);
    willChangeCard(body, body.word(i32.sub(i32.add(address, size), 1)));
  };
  if (typeof size === 'object') body.when(i32.le_u(size, Geometry.CardSize), few, many);
  else if (size <= Geometry.CardSize) few();
  else body.add(many);
}

/** Whether some bytes may lie in a watched card. */
export function isNearWatch(body: Body, address: Code, size: Operand): Code {
  const ends = i32.and(i32.or(cardOf(body, address), cardOf(body, i32.sub(i32.add(address, size), 1))), Card.Watched);
  return typeof size === 'number' && size <= Geometry.CardSize ? ends : i32.or(ends, i32.gt_u(size, Geometry.CardSize));
}

/** `(address, size)` gives the bits of the write probes that watch any of the bytes. */
export const watchers = helper(2, 1, (body, address, size) => body.return(watchersOf(body, address, size)));

export function watchersOf(body: Body, address: Code, size: Code): Code {
  const ranges = body.arena.watchedRanges;
  const at = body.temporary(ValueType.I32, i32.mul(i32.load(0, Register.WatchedRanges), 12));
  const found = body.temporary(ValueType.I32, i32.const(0));
  body.repeatWhile(at, () => {
    body.add(set(at, i32.sub(at, 12)));
    const overlaps = i32.and(
      i32.lt_u(address, i32.load(at, ranges + 4)),
      i32.gt_u(i32.add(address, size), i32.load(at, ranges)),
    );
    body.when(overlaps, set(found, i32.or(found, i32.load(at, ranges + 8))));
  });
  return found;
}

const lowBits = (count: Code): Code => i64.sub(i64.shl(1, i64.extend_u(count)), 1);
const bitOffset = (address: Code): Code => i64.extend_u(i32.and(address, 7));

/** The shadow of at least `SHADOW_CHUNK` bytes. */
export function shadowFrom({ arena }: Body, address: Code): Code {
  return i64.shr_u(i64.load(i32.shr_u(address, 3), arena.shadow), bitOffset(address));
}

/** Replaces the shadow of at most `SHADOW_CHUNK` bytes. A store that changes nothing would only stall the next load. */
export function putShadow(body: Body, address: Code, count: Code, bits: Code): void {
  const { shadow } = body.arena;
  const group = body.word(i32.shr_u(address, 3));
  const old = body.long(i64.load(group, shadow));
  const changes = body.long(
    i64.and(i64.xor(old, i64.shl(bits, bitOffset(address))), i64.shl(lowBits(count), bitOffset(address))),
  );
  body.when(i64.ne(changes, 0), i64.store(group, shadow, i64.xor(old, changes)));
}

/** `(address, size)` */
export const markAssigned = helper(2, 0, (body, address, size) => {
  body.when(i32.gt_s(size, MANY_BYTES), () => {
    const end = body.word(i32.add(address, size));
    const first = body.word(i32.shr_u(i32.add(address, 7), 3));
    body.add(memoryFill(i32.add(first, body.arena.shadow), i32.const(255), i32.sub(i32.shr_u(end, 3), first)));
    putShadow(body, address, i32.const(8), i64.const(-1));
    body.add(set(address, i32.sub(end, 8)), set(size, i32.const(8)));
  });
  body.repeatWhile(i32.gt_s(size, 0), () => {
    putShadow(body, address, body.word(least(size, i32.const(SHADOW_CHUNK))), i64.const(-1));
    body.add(set(address, i32.add(address, SHADOW_CHUNK)), set(size, i32.sub(size, SHADOW_CHUNK)));
  });
});

/** `(to, from, size)`, with linear addresses that may overlap. For a few bytes it beats V8's call into C. */
export const moveBytes = helper(3, 0, (body, to, from, size) => {
  const moveFromBothEnds = (load: Load, store: Store, unit: number, count: number): void => {
    const offsets = Array.from({ length: count }, (_, index) => index * unit);
    const back = body.word(i32.sub(size, count * unit));
    const [fromBack, toBack] = [body.word(i32.add(from, back)), body.word(i32.add(to, back))];
    const values = offsets.map((offset) => [body.long(load(from, offset)), body.long(load(fromBack, offset))]);
    offsets.forEach((offset, index) => {
      body.add(store(to, offset, values[index][0]), store(toBack, offset, values[index][1]));
    });
    body.return();
  };
  body.when(i32.ge_u(size, 8), () => {
    body.when(i32.le_u(size, 16), () => moveFromBothEnds(i64.load, i64.store, 8, 1));
    body.when(i32.le_u(size, 32), () => moveFromBothEnds(i64.load, i64.store, 8, 2));
    body.add(memoryCopy(to, from, size));
    body.return();
  });
  body.when(i32.ge_u(size, 4), () => moveFromBothEnds(i64.load32_u, i64.store32, 4, 1));
  body.when(i32.ge_u(size, 2), () => moveFromBothEnds(i64.load16_u, i64.store16, 2, 1));
  body.when(size, i32.store8(to, 0, i32.load8_u(from)));
});

/** `(from, to, size)` copies bytes and their shadow. The write has been announced. */
export const copyAnnounced = helper(3, 0, (body, from, to, size) => {
  const { base } = body.arena;
  body.perform(moveBytes, i32.add(to, base), i32.add(from, base), size);
  body.when(i32.lt_u(from, body.linker.staticEnd), () => {
    body.perform(markAssigned, to, size);
    body.return();
  });
  body.when(i32.and(i32.gt_u(size, MANY_BYTES), i32.eqz(i32.and(i32.or(from, to), 7))), () => {
    const [whole, rest] = [body.word(i32.and(size, ~7)), body.word(i32.and(size, 7))];
    const restBits = body.long(shadowFrom(body, body.word(i32.add(from, whole))));
    const groupOf = (address: Code): Code => i32.add(i32.shr_u(address, 3), body.arena.shadow);
    body.add(memoryCopy(groupOf(to), groupOf(from), i32.shr_u(size, 3)));
    putShadow(body, body.word(i32.add(to, whole)), rest, restBits);
    body.return();
  });
  const left = body.temporary(ValueType.I32, size);
  body.repeatWhile(left, () => {
    const count = body.word(least(left, i32.const(SHADOW_CHUNK)));
    const offset = body.word(select(i32.le_u(to, from), i32.sub(size, left), i32.sub(left, count)));
    const bits = shadowFrom(body, body.word(i32.add(from, offset)));
    putShadow(body, body.word(i32.add(to, offset)), count, bits);
    body.add(set(left, i32.sub(left, count)));
  });
});

/** `(address, size)` makes a frame or a block zero and unassigned. Both are multiples of 8, and its cards are marked. */
export const clear = helper(2, 0, (body, address, size) => {
  const { base, shadow } = body.arena;
  body.when(i32.gt_u(size, MANY_BYTES), () => {
    body.add(memoryFill(i32.add(address, base), i32.const(0), size));
    body.add(memoryFill(i32.add(i32.shr_u(address, 3), shadow), i32.const(0), i32.shr_u(size, 3)));
    body.return();
  });
  body.repeatWhile(i32.ge_u(size, 64), () => {
    clearStraight(body, address, 64);
    body.add(set(address, i32.add(address, 64)), set(size, i32.sub(size, 64)));
  });
  body.when(size, () => clearInPlace(body, address, size));
});

/** `clear` with no loop. */
export function clearStraight(body: Body, address: Code, size: number): void {
  const { base, shadow } = body.arena;
  for (let offset = 0; offset < size; offset += 8) body.add(i64.store(address, base + offset, 0));
  for (let offset = 0, unit = 8; offset < size / 8; offset += unit) {
    while (offset + unit > size / 8) unit /= 2;
    body.add((CELLS[unit] ?? untranslatable()).store(i32.shr_u(address, 3), shadow + offset, 0));
  }
}

/** `clear` with no call, which would make V8 save its registers. The size is not 0. */
export function clearInPlace(body: Body, address: Code, size: Code): void {
  const { base, shadow } = body.arena;
  const again = new Label();
  const at = body.temporary(ValueType.I32, i32.add(address, size));
  body.add(loop(again), set(at, i32.sub(at, 8)), i64.store(at, base, 0), i32.store8(i32.shr_u(at, 3), shadow, 0));
  body.add(brIf(i32.gt_u(at, address), again), END);
}

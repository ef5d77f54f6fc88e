/** `Heap`, for compiled code. It must hand out the very blocks that `Heap` would, since a replay may use either. */

import { LIMITS } from '../../limits.ts';
import { classOfSize, Header, Root, Tag } from '../../memory/heap.ts';
import { Geometry } from '../../memory/memory.ts';
import { Register } from '../arena.ts';
import { brIf, type Code, select, ValueType } from '../binary/code.ts';
import { i32, type Operand } from '../binary/instructions.ts';
import { type Body, helper, set } from '../body.ts';
import { clear, heapTop, willChangeBytes, willChangeCard } from './memory.ts';

/** No class of a block that fits in memory is past this. */
const LAST_CLASS = 102;

export function header({ arena }: Body, block: Code, field: Header): Code {
  return i32.load(block, arena.base + field);
}

export function setHeader(body: Body, block: Code, field: Header, value: Operand): void {
  willChangeCard(body, body.word(i32.add(block, field)));
  body.add(i32.store(block, body.arena.base + field, value));
}

function root({ arena }: Body, address: Operand): Code {
  return i32.load(address, arena.base);
}

function setRoot(body: Body, address: Operand, value: Code): void {
  willChangeCard(body, address);
  body.add(i32.store(address, body.arena.base, value));
}

/** The `Tag` of a block. For a number that is no block's address it is something else, and reading it is safe. */
export function tagOf(body: Body, block: Code): Code {
  const isInside = i32.le_u(i32.sub(block, Geometry.FirstAddress), i32.sub(heapTop(body), Geometry.FirstAddress));
  const tag = body.temporary(ValueType.I32, i32.const(0));
  body.when(isInside, set(tag, i32.xor(header(body, block, Header.Tag), block)));
  return tag;
}

export function capacityOf(body: Body, block: Code): Code {
  const sizeClass = body.word(header(body, block, Header.SizeClass));
  const size = i32.load(i32.shl(i32.and(sizeClass, 127), 2), body.arena.classSizes);
  return select(i32.le_u(sizeClass, LAST_CLASS), size, i32.const(0));
}

/** The block that `take` would give for this size, which must have been freed by the runtime. Else 0. */
export function nextFreeBlock(body: Body, size: number): Code {
  const block = body.word(root(body, Root.FreeLists + 4 * classOfSize(size)));
  return body.word(select(i32.eq(tagOf(body, block), Tag.Free), block, i32.const(0)));
}

/** `(size, tag, length)` gives a block with one reference, or 0, with nothing changed, if memory must grow. */
export const take = helper(3, 1, (body, size, tag, length) => {
  const { base, classSizes } = body.arena;
  const below = body.word(select(size, i32.sub(size, 1), i32.const(0)));
  const sizeClass = body.temporary(ValueType.I32, i32.shr_u(below, 4));
  body.when(i32.gt_u(size, 128), () => {
    const doubling = body.word(i32.sub(31, i32.clz(below)));
    body.add(set(sizeClass, i32.add(i32.shl(i32.sub(doubling, 6), 2), i32.shr_u(below, i32.sub(doubling, 2)))));
  });
  const list = body.word(i32.add(i32.shl(sizeClass, 2), Root.FreeLists));
  const block = body.temporary(ValueType.I32, root(body, list));
  const found = tagOf(body, block);
  body.when(
    i32.or(i32.eq(found, Tag.Free), i32.eq(found, Tag.Disposed)),
    () => setRoot(body, list, header(body, block, Header.Count)),
    () => {
      body.add(set(block, i32.add(heapTop(body), Header.Size)));
      const end = body.word(i32.add(block, i32.load(i32.shl(sizeClass, 2), classSizes)));
      body.returnIf(i32.gt_u(end, i32.load(0, Register.HeapLimit)), 0);
      setRoot(body, Root.Top, end);
    },
  );
  setHeader(body, block, Header.Length, length);
  body.add(i32.store(block, base + Header.SizeClass, sizeClass), i32.store(block, base + Header.Count, 1));
  body.add(i32.store(block, base + Header.Tag, i32.xor(tag, block)));
  body.return(block);
});

/** `(size)` is `take` for a block of the program's own, which is zero and unassigned. The size is not 0. */
export const allocate = helper(1, 1, (body, size) => {
  const block = body.word(body.call(take, size, Tag.Plain, size));
  body.returnIf(i32.eqz(block), 0);
  const rounded = body.word(i32.and(i32.add(size, 7), ~7));
  willChangeBytes(body, block, rounded);
  body.perform(clear, block, rounded);
  body.return(block);
});

function addToFreeList(body: Body, block: Code): void {
  body.when(capacityOf(body, block), () => {
    const list = body.word(i32.add(i32.shl(header(body, block, Header.SizeClass), 2), Root.FreeLists));
    setHeader(body, block, Header.Count, root(body, list));
    setRoot(body, list, block);
  });
}

/** `(block)` */
export const free = helper(1, 0, (body, block) => {
  setHeader(body, block, Header.Tag, i32.xor(block, Tag.Free));
  addToFreeList(body, block);
});

/** `(block, node)` */
export const dispose = helper(2, 0, (body, block, node) => {
  const { base } = body.arena;
  setHeader(body, block, Header.Tag, i32.xor(block, Tag.Disposed));
  body.add(i32.store(block, base + Header.Length, node), i32.store(block, base + Header.Count, 0));
  const newest = body.word(root(body, Root.NewestDisposed));
  setRoot(body, body.word(select(newest, i32.add(newest, Header.Count), i32.const(Root.OldestDisposed))), block);
  setRoot(body, Root.NewestDisposed, block);

  const waiting = body.temporary(ValueType.I32, i32.add(root(body, Root.DisposedBytes), capacityOf(body, block)));
  const oldest = body.temporary(ValueType.I32, root(body, Root.OldestDisposed));
  body.repeatWhile(i32.and(i32.gt_s(waiting, LIMITS.quarantineBytes), i32.ne(oldest, block)), (done) => {
    body.add(brIf(i32.ne(tagOf(body, oldest), Tag.Disposed), done));
    const next = body.word(header(body, oldest, Header.Count));
    body.add(set(waiting, i32.sub(waiting, capacityOf(body, oldest))));
    addToFreeList(body, oldest);
    body.add(set(oldest, next));
  });
  body.add(i32.store(Root.OldestDisposed, base, oldest), i32.store(Root.DisposedBytes, base, waiting));
});

/** Gives the new count. */
export function addReferences(body: Body, block: Code, change: number): Code {
  const count = body.word(i32.add(header(body, block, Header.Count), change));
  setHeader(body, block, Header.Count, count);
  return count;
}

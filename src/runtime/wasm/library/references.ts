/** `Values`' counting of the references in a value, in the same order, which decides the order of the free lists. */

import type { Type } from '../../../language/types/types.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { isManaged } from '../../memory/values.ts';
import type { Code } from '../binary/code.ts';
import { i32, type Operand, word } from '../binary/instructions.ts';
import { type Body, type Helper, helper, set } from '../body.ts';
import { addReferences, free, header, tagOf } from './heap.ts';
import { heapTop } from './memory.ts';
import { releaseString, retainString } from './strings.ts';

type Change = 1 | -1;

/** A module holds each helper once, and a type may lead back to itself. */
function perType(make: (type: Type) => Helper): (type: Type) => Helper {
  const made = new WeakMap<Type, Helper>();
  return (type) => {
    if (!made.has(type)) made.set(type, make(type));
    return made.get(type) as Helper;
  };
}

/** `(address, count)` */
const rowCounter = (change: Change): ((element: Type) => Helper) =>
  perType((element) =>
    helper(2, 0, (body, address, count) => {
      body.repeatWhile(i32.and(i32.gt_s(count, 0), i32.lt_u(address, heapTop(body))), () => {
        countReferences(body, address, element, change);
        body.add(set(address, i32.add(address, element.size)), set(count, i32.sub(count, 1)));
      });
    }),
  );

const [rowRetainer, rowReleaser] = [rowCounter(1), rowCounter(-1)];

/** `(array)` */
export const retainArray = helper(1, 0, (body, array) => {
  body.when(i32.eq(tagOf(body, array), Tag.Elements), () => addReferences(body, array, 1));
});

const arrayReleaser = perType((element) =>
  helper(1, 0, (body, array) => {
    body.returnIf(i32.ne(tagOf(body, array), Tag.Elements));
    body.returnIf(i32.gt_s(addReferences(body, array, -1), 0));
    countInRow(body, array, element, header(body, array, Header.Length), -1);
    body.perform(free, array);
  }),
);

export function releaseArray(body: Body, array: Code, element: Type): void {
  body.when(array, body.call(arrayReleaser(element), array));
}

export function countInRow(body: Body, start: Operand, element: Type, count: Operand, change: Change): void {
  if (isManaged(element)) body.perform((change > 0 ? rowRetainer : rowReleaser)(element), start, count);
}

/** The value lies in memory. */
export function countReferences(body: Body, address: Operand, type: Type, change: Change): void {
  if (!isManaged(type)) return;
  if (type.kind === 'array') countInRow(body, address, type.element, type.size / type.element.size, change);
  else if (type.kind === 'record') {
    for (const field of type.fields) countReferences(body, i32.add(address, field.offset), field.type, change);
  } else {
    const block = i32.load(word(address), body.arena.base);
    if (type.kind !== 'dynamicArray') body.when(block, body.call(change > 0 ? retainString : releaseString, address));
    else if (change > 0) body.perform(retainArray, block);
    else releaseArray(body, block, type.element);
  }
}

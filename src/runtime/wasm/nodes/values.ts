/** Storing a value of any type, in two stages: evaluating it, which has no effect, and putting it at an address. */

import { type Expression, isPlace, type RecordConstructor } from '../../../language/semantics/expression.ts';
import type { Type } from '../../../language/types/types.ts';
import { WRITE } from '../../detailed-log.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isFlatRecord, isTextInArray } from '../../walker/assignments.ts';
import { widened } from '../../walker/strings.ts';
import { type Code, select } from '../binary/code.ts';
import { f64, i32, i64, memoryFill, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, PASSES_IN_COPY, type Pair, type Text, untranslatable } from '../context.ts';
import { isComp, roundedToComp } from '../expressions/comps.ts';
import { longStringIn, reading } from '../expressions/loads.ts';
import { loadAt, reaching, whole } from '../expressions/places.ts';
import { instructionsFor, isExtended, isNative, tested } from '../expressions/reals.ts';
import { putMembers } from '../expressions/sets.ts';
import { cut } from '../expressions/texts.ts';
import { isWord } from '../expressions/values.ts';
import * as extended from '../library/extended.ts';
import { header } from '../library/heap.ts';
import { CELLS, copyAnnounced, moveBytes, putShadow, SHADOW_CHUNK, shadowFrom } from '../library/memory.ts';
import { countReferences, releaseArray, retainArray } from '../library/references.ts';
import { shareString, storeString } from '../library/strings.ts';
import { markBytes, storeCell, willStoreCell, willWrite } from './stores.ts';

export interface Evaluated {
  /** It may still leave the node to the walker, before its first effect. */
  put(to: Address): void;
  /** Makes sure that `put` into a new frame will not, provided that the heap has room for the bytes that this gives. */
  makeSure?(): Code | undefined;
}

export function evaluate(context: NodeContext, value: Expression, type: Type): Evaluated {
  const { body } = context;
  if (type.kind === 'dynamicArray') return dynamicArray(context, value, type.element);
  if (isWord(type) || isComp(type)) {
    const code = body.long((isComp(type) ? roundedToComp(context, value) : context.integer(value)).code);
    return { put: (to) => storeCell(context, to, type.size, code) };
  }
  if (type.kind === 'real') return real(context, value, type);
  if (type.kind === 'longString') return longString(context, value, type);
  if (type.kind === 'shortString') return textValue(context, context.text(value), type);
  if (isTextInArray(value)) return textInArray(context, context.text(value.operand), type.size);
  if (isFlatRecord(value)) return flatRecord(context, value);
  if (type.kind === 'array' || type.kind === 'record') return aggregate(context, value, type);
  if (type.kind !== 'set') untranslatable();
  const members = context.members(value);
  if (type.size <= 8) return { put: (to) => storeCell(context, to, type.size, members[0] ?? i64.const(0)) };
  return { put: (to) => putMembers(context, assigning(context, to, type.size), type.size, members) };
}

/** Announces the write of a whole value, and counts it as assigned. */
function assigning(context: NodeContext, to: Address, size: number): Address {
  const address = reaching(context, to, size);
  markBytes(context, willWrite(context, address, size), size);
  return address;
}

function real(context: NodeContext, value: Expression, type: Type): Evaluated {
  const { body } = context;
  if (isExtended(type)) {
    const pair = context.extended(value);
    context.missesOften = true;
    context.missIf(i32.and(f64.ne(pair.high, 0), extended.isUnusual(pair.high)));
    return { put: (to) => putExtended(context, pair, to, type) };
  }
  if (!isNative(type) || value.type.size !== type.size) untranslatable();
  const number = tested(context, context.real(value));
  const bits = number.isSingle ? i64.extend_u(i32.reinterpret(number.code)) : i64.reinterpret(number.code);
  return {
    put(to) {
      const { base, offset } = willStoreCell(context, to, type.size, bits);
      body.add(instructionsFor(number).store(base ?? 0, body.arena.base + offset, number.code));
    },
  };
}

export function putExtended(context: NodeContext, { high, low }: Pair, to: Address, { size }: Type): void {
  context.body.perform(extended.store, whole(assigning(context, to, size)), high, low);
}

/** A text that is to be stored in a string of the type. */
export function textValue(context: NodeContext, text: Text, type: Type): Evaluated {
  if (type.kind === 'shortString') return shortString(context, text, type.capacity);
  const { start, length } = text;
  return {
    put: (to) => context.missIf(context.body.call(storeString, willStoreReference(context, to), start, length)),
    makeSure: () => i32.add(i32.shl(length, 1), 2 * Header.Size),
  };
}

function shortString(context: NodeContext, text: Text, capacity: number): Evaluated {
  const { body } = context;
  const { base } = body.arena;
  const { start, length } = cut(context, text, capacity, 'none');
  return {
    put(to) {
      const size = body.word(i32.add(length, 1));
      const at = willWrite(context, reaching(context, to, capacity + 1), size);
      markBytes(context, at, size);
      body.perform(moveBytes, i32.add(at, base + 1), start, length);
      body.add(i32.store8(at, base, length));
    },
  };
}

/** Announces a write of a variable that holds a counted reference, and gives its address. */
export function willStoreReference(context: NodeContext, to: Address): Code {
  if (context.isLogged) untranslatable();
  context.missesOften = true;
  return context.body.word(word(whole(willStoreCell(context, to, 8))));
}

function longString(context: NodeContext, value: Expression, type: Type): Evaluated {
  const { body } = context;
  const source = widened(value);
  if (isPlace(source) && source.type.kind === 'longString') {
    const { address, block } = longStringIn(context, source);
    return {
      put: (to) => context.missIf(body.call(shareString, whole(address), willStoreReference(context, to))),
      makeSure() {
        context.missIf(i32.eq(i32.xor(header(body, block, Header.Tag), block), Tag.ExposedText));
        return undefined;
      },
    };
  }
  return textValue(context, context.text(value), type);
}

function dynamicArray(context: NodeContext, value: Expression, element: Type): Evaluated {
  const { body } = context;
  const array = body.long(context.integer(value).code);
  context.missIf(i64.gt_u(array, 2 ** 31));
  return {
    put(to) {
      const address = reaching(context, to, 8);
      const at = willStoreReference(context, address);
      const old = body.word(loadAt(context, i32.load, address));
      body.perform(retainArray, i32.wrap(array));
      body.add(i64.store(at, body.arena.base, array));
      releaseArray(body, old, element);
    },
  };
}

function aggregate(context: NodeContext, value: Expression, type: Type): Evaluated {
  const { size } = type;
  if (size === 0) untranslatable();
  const source = reading(context, value, size);
  context.meter(size, PASSES_IN_COPY);
  return {
    put(to) {
      const target = reaching(context, to, size);
      const at = willWrite(context, target, size);
      const from = context.body.word(word(whole(source)));
      countReferences(context.body, from, type, 1);
      countReferences(context.body, at, type, -1);
      copyBytes(context, from, at, size);
    },
  };
}

function textInArray(context: NodeContext, text: Text, size: number): Evaluated {
  const { body } = context;
  const { start, length } = size <= BULK_BYTES ? cut(context, text, size, 'none') : untranslatable();
  return {
    put(to) {
      const at = body.word(i32.add(whole(assigning(context, to, size)), body.arena.base));
      body.perform(moveBytes, at, start, length);
      const rest = body.word(i32.sub(size, length));
      body.when(rest, memoryFill(i32.add(at, length), i32.const(body.linker.padding), rest));
    },
  };
}

function flatRecord(context: NodeContext, { type, fields }: RecordConstructor): Evaluated {
  const { body } = context;
  const { base } = body.arena;
  if (type.size === 0 || type.size > BULK_BYTES) untranslatable();
  const values = fields.map(({ value }) => body.long(context.integer(value).code));
  return {
    put(to) {
      const at = body.word(word(whole(assigning(context, to, type.size))));
      countReferences(body, at, type, -1);
      if (type.size % 8 !== 0 || type.size > SHADOW_CHUNK)
        body.add(memoryFill(i32.add(at, base), i32.const(0), i32.const(type.size)));
      else for (let offset = 0; offset < type.size; offset += 8) body.add(i64.store(at, base + offset, 0));
      for (const [index, { field }] of fields.entries()) {
        const { size } = field.type;
        context.log(WRITE, i32.add(at, field.offset), size);
        body.add((CELLS[size] ?? untranslatable()).store(at, base + field.offset, values[index]));
      }
    },
  };
}

function copyBytes({ body }: NodeContext, from: Code, to: Code, size: number): void {
  if (size > SHADOW_CHUNK) {
    body.perform(copyAnnounced, from, to, size);
    return;
  }
  const { base } = body.arena;
  const stores: Code[] = [];
  for (let offset = 0, unit = 8; offset < size; offset += unit) {
    while (offset + unit > size) unit /= 2;
    const { load, store } = CELLS[unit] ?? untranslatable();
    stores.push(store(to, base + offset, body.long(load(from, base + offset))));
  }
  body.add(stores);
  putShadow(
    body,
    to,
    i32.const(size),
    select(i32.lt_u(from, body.linker.staticEnd), i64.const(-1), shadowFrom(body, from)),
  );
}

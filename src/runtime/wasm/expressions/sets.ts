/** Sets, as up to four 64-bit words. */

import type { BinaryOperator, Comparison } from '../../../language/operators/operators.ts';
import {
  type Conversion,
  type Expression,
  isPlace,
  type SetConstructor,
} from '../../../language/semantics/expression.ts';
import type { SetType } from '../../../language/types/types.ts';
import { setOfRange } from '../../../language/values/sets.ts';
import { type Code, select } from '../binary/code.ts';
import { i32, i64, type Load, type Store } from '../binary/instructions.ts';
import { type Address, type Integer, type Members, type NodeContext, untranslatable } from '../context.ts';
import { CELLS } from '../library/memory.ts';
import { checkAssigned, reading } from './loads.ts';
import { loadAt } from './places.ts';
import { between, confined, INT32, isOutside, kept } from './ranges.ts';

const WORDS = [0, 1, 2, 3];
const EMPTY = i64.const(0);

/** How to read and write each word of a set of this size. */
function piecesOf(size: number): { readonly load: Load; readonly store: Store }[] {
  return WORDS.filter((index) => 8 * index < size).map(
    (index) => CELLS[Math.min(size - 8 * index, 8)] ?? untranslatable(),
  );
}

export function putMembers({ body }: NodeContext, { base, offset }: Address, size: number, members: Members): void {
  piecesOf(size).forEach(({ store }, index) => {
    body.add(store(base ?? 0, body.arena.base + offset + 8 * index, members[index] ?? EMPTY));
  });
}

function constantMembers(set: bigint): Members {
  const words = WORDS.map((index) => BigInt.asUintN(64, set >> BigInt(64 * index)));
  return words.map((word) => (word === 0n ? undefined : i64.const(word)));
}

function storedSet(context: NodeContext, place: Expression): Address {
  const address = reading(context, place, place.type.size);
  checkAssigned(context, place, address);
  return address;
}

export function translateMembers(context: NodeContext, set: Expression): Members {
  if (isPlace(set)) {
    const address = storedSet(context, set);
    return piecesOf(set.type.size).map(({ load }, index) =>
      context.body.long(loadAt(context, load, address, 8 * index)),
    );
  }
  if (set.kind === 'constant') return constantMembers(set.value as bigint);
  if (set.kind === 'set') return constructed(context, set);
  if (set.kind === 'conversion') return narrowed(context, set);
  if (set.kind !== 'binary') return untranslatable();
  return combined(context, set.operator, context.members(set.left), context.members(set.right));
}

function combined({ body }: NodeContext, operator: BinaryOperator, left: Members, right: Members): Members {
  return WORDS.map((index) => {
    const [a, b] = [left[index], right[index]];
    if (operator === '*') return a && b && body.long(i64.and(a, b));
    if (operator === '-') return a && b ? body.long(i64.and(a, i64.xor(b, -1))) : a;
    return a && b ? body.long((operator === '+' ? i64.or : i64.xor)(a, b)) : (a ?? b);
  });
}

function ordinalOf(context: NodeContext, expression: Expression): Integer {
  return kept(context, confined(context, context.integer(expression), INT32));
}

function constructed(context: NodeContext, { members }: SetConstructor): Members {
  const { body } = context;
  /** The members of a word that are less than a bound. */
  const below = (bound: Code, index: number): Code => {
    const count = body.long(i64.sub(bound, 64 * index));
    return select(i64.ge_s(count, 64), i64.const(-1), select(i64.le_s(count, 0), EMPTY, i64.sub(i64.shl(1, count), 1)));
  };
  return members.reduce<Members>((set, { low, high }) => {
    const first = ordinalOf(context, low);
    const last = high ? ordinalOf(context, high) : first;
    const added = WORDS.map((index) => {
      if (last.high < 64 * index || first.low >= 64 * (index + 1)) return undefined;
      if (!high) return body.long(i64.shl(i64.extend_u(i64.eq(i64.shr_s(first.code, 6), index)), first.code));
      return body.long(i64.and(below(i64.add(last.code, 1), index), i64.xor(below(first.code, index), -1)));
    });
    return combined(context, '+', set, added);
  }, []);
}

function isAnyIn(members: Members): Code {
  return i64.ne(
    members.reduce<Code>((all, word) => (word ? i64.or(all, word) : all), EMPTY),
    0,
  );
}

function narrowed(context: NodeContext, { operand, type, check }: Conversion): Members {
  const { element, size } = type as SetType;
  const members = context.members(operand);
  if (element && check === 'fault') {
    context.missIf(isAnyIn(combined(context, '-', members, constantMembers(setOfRange(element.low, element.high)))));
  }
  return combined(context, '*', members, constantMembers(setOfRange(0, 8 * size - 1)));
}

export function compareSets(context: NodeContext, operator: Comparison, left: Expression, right: Expression): Code {
  const [a, b] = [context.members(left), context.members(right)];
  if (operator === '<' || operator === '>') untranslatable();
  if (operator === '<=') return i32.eqz(isAnyIn(combined(context, '-', a, b)));
  if (operator === '>=') return i32.eqz(isAnyIn(combined(context, '-', b, a)));
  const differ = isAnyIn(combined(context, 'xor', a, b));
  return operator === '=' ? i32.eqz(differ) : differ;
}

export function membership(context: NodeContext, sought: Expression, set: Expression): Code {
  const { body } = context;
  const ordinal = kept(context, context.integer(sought));
  const at = body.word(i32.wrap(ordinal.code));
  const isBelow = (count: number): Code => i32.eqz(isOutside(ordinal, between(0, count - 1)));
  if (set.kind === 'constant') {
    const table = Array.from({ length: 256 }, (_, member) => Number(((set.value as bigint) >> BigInt(member)) & 1n));
    return i32.and(
      i32.load8_u(i32.and(at, 255), body.arena.constant(String.fromCharCode(...table)) ?? untranslatable()),
      isBelow(256),
    );
  }
  if (isPlace(set)) {
    const address = storedSet(context, set);
    const base = i32.add(address.base ?? 0, i32.shr_u(i32.and(at, 255), 3));
    return i32.and(
      i32.shr_u(loadAt(context, i32.load8_u, { ...address, base }), i32.and(at, 7)),
      isBelow(8 * set.type.size),
    );
  }
  const chosen = context
    .members(set)
    .reduce<Code>((other, word, index) => (word ? select(i32.eq(i32.shr_u(at, 6), index), word, other) : other), EMPTY);
  return i32.and(i32.wrap(i64.shr_u(chosen, ordinal.code)), isBelow(256));
}

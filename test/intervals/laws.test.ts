import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as arithmetic from '../../src/analysis/intervals/domain/arithmetic.ts';
import type { Cell } from '../../src/analysis/intervals/domain/cell.ts';
import { assume } from '../../src/analysis/intervals/domain/comparison.ts';
import { assign, type Context, intervalOf, unknownContext } from '../../src/analysis/intervals/domain/context.ts';
import {
  between,
  contains,
  EMPTY,
  hull,
  type Interval,
  includes,
  join,
  meet,
  only,
  widen,
} from '../../src/analysis/intervals/domain/interval.ts';
import * as contexts from '../../src/analysis/intervals/domain/lattice.ts';
import { sum } from '../../src/analysis/intervals/domain/symbolic.ts';
import { plain, termOf } from '../../src/analysis/intervals/domain/term.ts';
import { Thresholds } from '../../src/analysis/intervals/domain/thresholds.ts';
import { PersistentMap } from '../../src/analysis/persistent-map.ts';
import * as integer from '../../src/language/operators/integer.ts';
import { binaryOperation, type Comparison } from '../../src/language/operators/operators.ts';
import { BYTE, INT64, LONGINT, QWORD, SHORTINT } from '../../src/language/types/standard-types.ts';
import { type Integer, toInteger } from '../../src/language/values/value.ts';

const holds = <T extends unknown[]>(property: fc.IProperty<T>) => fc.assert(property, { seed: 1, numRuns: 400 });

const integers = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n).map(toInteger));
const bounds = fc.oneof(integers, fc.constantFrom(-Infinity, Infinity));
const intervals = fc
  .tuple(bounds, bounds)
  .map(([a, b]) => (a === b && !Number.isFinite(Number(a)) ? EMPTY : between(a, b)));

describe('intervals', () => {
  test('join and meet make a lattice, ordered by inclusion', () =>
    holds(
      fc.property(intervals, intervals, intervals, (a, b, c) => {
        for (const [operate, dual] of [
          [join, meet],
          [meet, join],
        ]) {
          expect(operate(a, a)).toEqual(a);
          expect(operate(a, b)).toEqual(operate(b, a));
          expect(operate(a, operate(b, c))).toEqual(operate(operate(a, b), c));
          expect(operate(a, dual(a, b))).toEqual(a);
        }
        expect(join(a, EMPTY)).toEqual(a);
        expect(includes(c, join(a, b))).toBe(includes(c, a) && includes(c, b));
        expect(includes(meet(a, b), c)).toBe(includes(a, c) && includes(b, c));
      }),
    ));

  test('widening is an upper bound, and moves each bound at most once for each threshold and once more', () =>
    holds(
      fc.property(fc.array(intervals, { maxLength: 30 }), fc.array(integers, { maxLength: 3 }), (chain, thresholds) => {
        let [limit, moves] = [EMPTY, 0];
        for (const next of chain) {
          const wider = widen(limit, next, thresholds);
          expect(includes(wider, join(limit, next))).toBe(true);
          if (!includes(limit, wider)) moves++;
          limit = wider;
        }
        expect(moves).toBeLessThanOrEqual(1 + 2 * (thresholds.length + 1));
      }),
    ));

  /** A value, and an interval around it. */
  const members = fc
    .tuple(integers, fc.array(integers, { maxLength: 2 }))
    .map(([it, rest]) => [it, hull([it, ...rest])] as const);
  const types = fc.constantFrom(BYTE, SHORTINT, LONGINT, INT64, QWORD);

  test('each operator holds what the interpreter computes', () =>
    holds(
      fc.property(members, members, types, ([x, a], [y, b], type) => {
        const exact: Record<string, Interval> = {
          '+': arithmetic.add(a, b),
          '-': arithmetic.subtract(a, b),
          '*': arithmetic.multiply(a, b),
          and: arithmetic.bitwise('and', a, b),
          or: arithmetic.bitwise('or', a, b),
          xor: arithmetic.bitwise('xor', a, b),
          shl: arithmetic.shift('shl', a, b, type),
          shr: arithmetic.shift('shr', a, b, type),
          ...(y !== 0 && { div: arithmetic.divide(a, b), mod: arithmetic.remainder(a, b) }),
          ...(y > 0 && { isoMod: arithmetic.isoModulo(a, b) }),
        };
        for (const [operator, interval] of Object.entries(exact)) {
          const shape = { operator: operator as '+', left: { type }, type, overflow: 'none' as const };
          const value = integer.wrap(binaryOperation(shape, () => {})(x, y) as Integer, type);
          expect(contains(arithmetic.wrap(interval, type), value), operator).toBe(true);
        }
      }),
    ));
});

describe('contexts', () => {
  const cells: Cell[] = [0, 1, 2].map((id) => ({ id, range: between(-1000, 1000), counts: true }));
  const small = fc.integer({ min: -5, max: 5 });
  const which = fc.nat(2);
  const operators = fc.constantFrom<Comparison>('<', '<=', '=', '<>', '>=', '>');
  const steps = fc.array(fc.record({ x: which, y: which, offset: small, test: fc.option(operators) }), {
    maxLength: 6,
  });

  /** A state, and a context that has been through the same assignments and tests from a loose start. */
  const runs = fc.tuple(fc.tuple(small, small, small), fc.nat(4), steps).map(([start, slack, program]) => {
    const state = [...start];
    const around = (at: number) => plain(between(state[at] - slack, state[at] + slack));
    let context = cells.reduce((it, cell) => assign(it, cell, around(cell.id)), unknownContext(cells.length));
    for (const { x, y, offset, test } of program) {
      const [left, right] = [x, y].map((at) => termOf(cells[at], intervalOf(context, cells[at])));
      const value = sum(right, plain(only(offset)));
      const shape = { operator: test ?? '=', left: { type: INT64 }, type: INT64, overflow: 'none' as const };
      if (!test) [state[x], context] = [state[y] + offset, assign(context, cells[x], value)];
      else if (binaryOperation(shape, () => {})(state[x], state[y] + offset))
        context = assume(context, left, test, value);
    }
    return { state, context };
  });

  const describes = (context: Context, state: number[]) =>
    context.reachable &&
    cells.every((cell) => contains(intervalOf(context, cell), state[cell.id])) &&
    context.relations.every(({ lesser, greater, offset }) => state[lesser.id] <= state[greater.id] + offset);

  function thresholdsAt(limits: number[]) {
    const thresholds = new Thresholds();
    for (const cell of cells) for (const limit of limits) thresholds.note(cell, limit);
    return thresholds;
  }

  test('assignments, tests, joins and widenings lose no state', () =>
    holds(
      fc.property(runs, runs, fc.nat(12), fc.array(small), (a, b, round, limits) => {
        const merged = [
          contexts.join(a.context, b.context),
          contexts.joinAtLoopHead(a.context, b.context),
          contexts.widen(a.context, b.context, round, thresholdsAt(limits)),
        ];
        expect(describes(a.context, a.state)).toBe(true);
        for (const context of merged)
          expect([describes(context, a.state), describes(context, b.state)]).toEqual([true, true]);
      }),
    ));

  test('inclusion is reflexive and true to the states, and the join is above both', () =>
    holds(
      fc.property(runs, runs, (a, b) => {
        const joined = contexts.join(a.context, b.context);
        expect(contexts.includes(a.context, { ...a.context })).toBe(true);
        expect(contexts.includes(joined, a.context) && contexts.includes(joined, b.context)).toBe(true);
        if (contexts.includes(a.context, b.context)) expect(describes(a.context, b.state)).toBe(true);
      }),
    ));

  test('narrowing lies between its operands', () =>
    holds(
      fc.property(runs, runs, (a, b) => {
        const old = contexts.join(a.context, b.context);
        const narrowed = contexts.narrow(old, b.context);
        expect(contexts.includes(old, narrowed) && contexts.includes(narrowed, b.context)).toBe(true);
      }),
    ));

  test('widening ends a chain that keeps growing', () =>
    holds(
      fc.property(runs, which, small, fc.array(small), ({ context: first }, at, step, limits) => {
        const thresholds = thresholdsAt(limits);
        let [context, round] = [first, 0];
        for (; round < 100; round++) {
          const moved = sum(termOf(cells[at], intervalOf(context, cells[at])), plain(only(step)));
          const next = assign(context, cells[at], { ...moved, interval: meet(moved.interval, cells[at].range) });
          if (contexts.includes(context, next)) break;
          context = contexts.widen(context, next, round, thresholds);
        }
        expect(round).toBeLessThan(15);
      }),
    ));
});

test('a trie is a map', () => {
  const maps = fc.array(fc.tuple(fc.nat(999), fc.nat())).map((pairs) => new Map(pairs));
  const trieOf = (map: Map<number, number>) =>
    [...map].reduce((it, pair) => it.set(...pair), PersistentMap.empty<number>(1000));
  holds(
    fc.property(maps, maps, (a, b) => {
      const union = [...new Map([...b, ...a])].sort(([x], [y]) => x - y);
      const merged = trieOf(a).merge(trieOf(b), (mine) => mine, 'union');
      expect(merged.values()).toEqual(union.map(([, value]) => value));
      expect(union.map(([key]) => merged.get(key))).toEqual(merged.values());
      const common = trieOf(a).merge(trieOf(b), (mine) => mine, 'intersection');
      expect(common.values()).toEqual(union.filter(([key]) => a.has(key) && b.has(key)).map(([, value]) => value));
    }),
  );
});

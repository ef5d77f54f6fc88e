// The worked examples of Cousot and Cousot. Those with infinite bounds or an undefined operand test the domain alone.
import { describe, expect, test } from 'vitest';
import { assume } from '../../src/analysis/intervals/domain/comparison.ts';
import { assign, type Context, intervalOf, unknownContext } from '../../src/analysis/intervals/domain/context.ts';
import {
  between,
  contains,
  EMPTY,
  hull,
  includes,
  join,
  only,
  widen,
} from '../../src/analysis/intervals/domain/interval.ts';
import * as contexts from '../../src/analysis/intervals/domain/lattice.ts';
import { sum } from '../../src/analysis/intervals/domain/symbolic.ts';
import { plain, termOf } from '../../src/analysis/intervals/domain/term.ts';
import { expectAnalysis } from './fixture.ts';

const ALL = between(-Infinity, Infinity);
const CELLS = { x: { id: 0, range: ALL }, y: { id: 1, range: ALL }, z: { id: 2, range: ALL } };
type Name = keyof typeof CELLS;
type Pairs = Partial<Record<Name, [number, number]>>;
const NAMES = Object.keys(CELLS) as Name[];

/** As in the paper, a variable that is left out has the null value. */
function context(pairs: Pairs) {
  const intervalFor = (name: Name) => (pairs[name] ? between(...pairs[name]) : EMPTY);
  return NAMES.reduce((it, name) => assign(it, CELLS[name], plain(intervalFor(name))), unknownContext(NAMES.length));
}

function pairsOf(it: Context) {
  const defined = NAMES.map((name) => [name, intervalOf(it, CELLS[name])] as const).filter(([, of]) => of !== EMPTY);
  return Object.fromEntries(defined.map(([name, { low, high }]) => [name, [low, high]]));
}

const term = (it: Context, name: Name) => termOf(CELLS[name], intervalOf(it, CELLS[name]));

describe('§2, abstract values', () => {
  test('abstraction and concretization', () => {
    expect(hull([-1, 5, 3])).toEqual(between(-1, 5));
    expect(hull([])).toBe(EMPTY);
    expect([-2, -1, 0, 5, 6].filter((it) => contains(between(-1, 5), it))).toEqual([-1, 0, 5]);
  });

  test('the union of abstractions is the abstraction of the union', () => {
    expect(join(hull([-1, 5, 3]), hull([0, 2, 6]))).toEqual(between(-1, 6));
    expect(hull([-1, 0, 2, 3, 5, 6])).toEqual(between(-1, 6));
  });

  test('a chain has its limit above it', () => {
    for (const link of [EMPTY, only(1), between(1, 2), between(1, 3)]) {
      expect(includes(between(1, Infinity), link)).toBe(true);
      expect(includes(link, between(1, Infinity))).toBe(false);
    }
  });

  test('widening ends a strictly increasing chain', () => {
    let limit = EMPTY;
    const widened = [between(1, 10), between(1, 11), between(0, 12), between(-1, 13)].map((next) => {
      limit = widen(limit, next);
      return limit;
    });
    expect(widened).toEqual([between(1, 10), between(1, Infinity), ALL, ALL]);
  });
});

describe('§3, abstract contexts', () => {
  const first = context({ x: [1, 10], y: [-Infinity, 0] });
  const second = context({ x: [0, 5], z: [1, Infinity] });
  const others = { y: [-Infinity, 0], z: [1, Infinity] };

  test('union', () => {
    expect(pairsOf(contexts.join(first, second))).toEqual({ x: [0, 10], ...others });
    expect(pairsOf(contexts.join(second, first))).toEqual({ x: [0, 10], ...others });
  });

  test('widening, which does not commute', () => {
    expect(pairsOf(contexts.widen(first, second, 0))).toEqual({ x: [-Infinity, 10], ...others });
    expect(pairsOf(contexts.widen(second, first, 0))).toEqual({ x: [0, Infinity], ...others });
  });

  test('inclusion', () => {
    expect(contexts.includes(context({ x: [0, 2] }), context({ x: [0, 1] }))).toBe(true);
    expect(contexts.includes(context({ x: [0, 1] }), context({ x: [0, 2] }))).toBe(false);
  });
});

describe('§5, elementary interpretation', () => {
  test('5.1, examples 1 to 3: assignments', () =>
    expectAnalysis(`var x, y: integer;
      begin
        x := random(2);
        x := x + 1;
        x := 10;                                     { x = 1..2 }
        readln(x, y);                                { x = 10 }
        if (x < 1) or (x > 10) or (y < -2) or (y > 3) then halt;
        x := x + y + 1;
        writeln(x)                                   { x = 0..14 } { y = -2..3 }
      end.`));

  test('5.1, example 4: an undefined operand makes the result undefined', () => {
    const before = context({ x: [1, 10], z: [-1, 1] });
    const value = plain(sum(term(before, 'x'), term(before, 'y')).interval);
    expect(pairsOf(assign(before, CELLS.x, value))).toEqual({ z: [-1, 1] });
  });

  test('5.2, example 1: a test against a constant', () => {
    const before = context({ x: [-Infinity, Infinity] });
    expect(pairsOf(assume(before, term(before, 'x'), '>=', plain(only(0))))).toEqual({ x: [0, Infinity] });
    expect(pairsOf(assume(before, term(before, 'x'), '<', plain(only(0))))).toEqual({ x: [-Infinity, -1] });
  });

  test('5.2, example 2, as it is stated: the derivation under it wrongly has 10 for the 1', () => {
    const before = context({ x: [-Infinity, Infinity], y: [1, 10] });
    const [x, y] = [term(before, 'x'), term(before, 'y')];
    expect(pairsOf(assume(before, x, '>=', y))).toEqual({ x: [1, Infinity], y: [1, 10] });
    expect(pairsOf(assume(before, x, '<', y))).toEqual({ x: [-Infinity, 9], y: [1, 10] });
  });

  test('5.3: a junction', () =>
    expectAnalysis(`var x: integer;
      begin
        if eof then x := 1 else x := 2;
        writeln(x)                                   { x = 1..2 }
      end.`));

  test('5.4: a loop junction', () => {
    const [once, twice] = [context({ x: [1, 1] }), context({ x: [2, 2] })];
    expect(pairsOf(contexts.widen(once, contexts.join(once, twice), 0))).toEqual({ x: [1, Infinity] });
  });
});

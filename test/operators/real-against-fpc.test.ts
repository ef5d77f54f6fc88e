import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  RAND_SEED,
  RANDOM_STATE_WORDS,
  randomInt64,
  randomLongint,
  randomReal,
} from '../../src/language/library/random.ts';
import { Extended } from '../../src/language/values/real/extended.ts';
import { FLOAT_FORMATS, floatToStrF, formatSpecifier } from '../../src/language/values/real/float-text.ts';
import { formatCurrency, formatReal } from '../../src/language/values/real/format.ts';
import { formatFloat } from '../../src/language/values/real/format-float.ts';
import * as math from '../../src/language/values/real/math-functions.ts';
import { parseReal } from '../../src/language/values/real/parse.ts';
import * as x87 from '../../src/language/values/real/transcendental.ts';
import { hasFpc } from '../support/fpc.ts';
import { anyExtended, extendeds, mismatches, type Operands, type Probe, shortDecimals } from './real-oracle.ts';

const COUNT = 2000;
const INDEFINITE = -(2n ** 63n);

function expectSame(probes: Probe[], operands: Parameters<typeof mismatches>[1]) {
  expect(mismatches(probes, operands, COUNT).slice(0, 5)).toEqual([]);
}

/** Of each function among a module's exports. */
function calls(exports: object): Probe[] {
  const functions = Object.entries(exports).filter(([, it]) => typeof it === 'function');
  return functions.map(([name, compute]) => [
    `h(${name}(${compute.length === 1 ? 'x' : 'x, y'}))`,
    ({ x, y }) => compute(x, y),
  ]);
}

describe.skipIf(!hasFpc)('against fpc', () => {
  it('arithmetic has the same bits', () => {
    expectSame(
      [
        ['h(x + y)', ({ x, y }) => x.add(y)],
        ['h(x - y)', ({ x, y }) => x.subtract(y)],
        ['h(x * y)', ({ x, y }) => x.multiply(y)],
        ['h(x / y)', ({ x, y }) => x.divide(y)],
        ['h(sqrt(x))', ({ x }) => x.sqrt()],
        ['h(int(x))', ({ x }) => x.int()],
        ['h(frac(x))', ({ x }) => x.frac()],
        ['h(d)', ({ x }) => Extended.fromNumber(x.toDouble())],
        ['h(s)', ({ x }) => Extended.fromNumber(x.toSingle())],
        ['trunc(x)', ({ x }) => String(x.trunc() ?? INDEFINITE)],
        ['round(x)', ({ x }) => String(x.round() ?? INDEFINITE)],
        ['ord(x < y)', ({ x, y }) => (x.compare(y) < 0 ? '1' : '0')],
      ],
      fc.record({ x: anyExtended, y: anyExtended }),
    );
  });

  it('the x87’s functions differ seldom, and by one bit at most', () => {
    const misses = mismatches(calls(x87), fc.record({ x: shortDecimals, y: shortDecimals }), COUNT);
    const gaps = misses.map(({ expected, actual }) =>
      Math.abs(Number(BigInt(`0x${expected}`) - BigInt(`0x${actual}`))),
    );
    expect(gaps.filter((gap) => gap > 1)).toEqual([]);
    expect(misses.length / (COUNT * calls(x87).length)).toBeLessThan(0.1);
  });

  it('the math unit rounds in the same places', () => {
    const { intPower, roundTo, simpleRoundTo, ...others } = math;
    const operands = fc.record({ x: shortDecimals, y: shortDecimals, n: fc.integer({ min: -8, max: 8 }) });
    expectSame(
      [
        ['h(intpower(x, n))', ({ x, n }) => intPower(x, n)],
        ['h(roundto(x, n))', ({ x, n }) => roundTo(x, n, 'extended')],
        ['h(simpleroundto(d, n))', ({ x, n }) => simpleRoundTo(Extended.fromNumber(x.toDouble()), n, 'double')],
      ],
      operands,
    );
    const misses = mismatches(calls(others), operands, COUNT);
    const shares = calls(others).map(([call]) => misses.filter(({ pascal }) => pascal === call).length / COUNT);
    expect(Math.max(...shares)).toBeLessThan(0.15);
  });

  it('write prints the same text', () => {
    const nearHalves = fc.stringMatching(/^[1-9]\d{0,2}49{0,12}[789]\d?e-?\d$/).map((text) => parseReal(text).value);
    const size = fc.oneof(fc.nat(5), fc.integer({ min: -3, max: 32 }), fc.integer({ min: -300, max: 300 }));
    const views = [
      ['x', 'extended', (x: Extended) => x],
      ['d', 'double', (x: Extended) => x.toDouble()],
      ['s', 'single', (x: Extended) => x.toSingle()],
    ] as const;
    expectSame(
      views.flatMap(([name, kind, view]): Probe[] => [
        [name, ({ x }) => formatReal(view(x), kind)],
        [`${name}:m`, ({ x, m }) => formatReal(view(x), kind, { width: m })],
        [`${name}:m:n`, ({ x, m, n }) => formatReal(view(x), kind, { width: m, decimals: n })],
      ]),
      fc.record({ x: fc.oneof(anyExtended, nearHalves), m: size, n: size }),
    );
  });

  it('comp and currency print the same text', () => {
    const count = ({ y }: Operands) => y.trunc() as number | bigint;
    const format = ({ m, n }: Operands) => ({ width: m, decimals: n });
    expectSame(
      [
        ['ascomp(trunc(y)):m:n', (o) => formatReal(o.y.int(), 'comp', format(o))],
        ['ascurrency(trunc(y)):m:abs(n)', (o) => formatCurrency(count(o), format({ ...o, n: Math.abs(o.n) }))],
      ],
      fc.record({ y: extendeds(0, 62), m: fc.nat(30), n: fc.integer({ min: -3, max: 6 }) }),
    );
  });

  it('sysutils prints the same text', () => {
    const pictures = ['#', '0.00', '#.##', '#,##0.00', '0.00E+00', '##0.0e-0', '0.0;(0.0);zero', '"0" 00-00.0#'];
    expectSame(
      [
        ...FLOAT_FORMATS.map(
          (f): Probe => [`floattostrf(d, ff${f}, m, n)`, ({ x, m, n }) => floatToStrF(x.toDouble(), 'double', f, m, n)],
        ),
        ...(['e', 'f', 'g', 'n', 'm'] as const).map(
          (letter): Probe => [`format('%${letter}', [x])`, ({ x }) => formatSpecifier(x, letter)],
        ),
        ...pictures.map((picture): Probe => [`formatfloat('${picture}', x)`, ({ x }) => formatFloat(picture, x)]),
      ],
      fc.record({ x: fc.oneof(shortDecimals, extendeds(-20, 64)), m: fc.nat(20), n: fc.nat(20) }),
    );
  });

  it('val gives the same value or position', () => {
    const texts = [/^[-+ .e019x]{0,6}$/, /^-?\d{1,20}\.\d{0,20}(e-?\d{1,3})?$/].map((form) => fc.stringMatching(form));
    expectSame(
      [
        ['parsed', ({ t }) => (parseReal(t).errorPosition ? String(parseReal(t).errorPosition) : parseReal(t).value)],
        ['h(parseddouble)', ({ t }) => Extended.fromNumber(parseReal(t).value.toDouble())],
      ],
      fc.record({ t: fc.oneof(...texts) }),
    );
  });

  it('random gives the same sequence', () => {
    const state = new Uint32Array(RANDOM_STATE_WORDS);
    expectSame(
      [
        ['h(random)', () => Extended.fromNumber(randomReal(state))],
        ['random(m)', ({ m }) => String(randomLongint(state, m))],
        ['random(int64(m) * n)', ({ m, n }) => String(randomInt64(state, BigInt(m) * BigInt(n)))],
        ['randseed', () => String(state[RAND_SEED])],
      ],
      fc.record({ m: fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 })), n: fc.integer() }),
    );
  });
});

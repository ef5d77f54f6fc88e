/** The `math` unit, but for its statistics. */

import { add, quotient, remainder, subtract, wrap } from '../operators/integer.ts';
import { toExtended, wholePart } from '../operators/real-arithmetic.ts';
import { DOUBLE, EXTENDED, LONGINT, SINGLE } from '../types/standard-types.ts';
import type { RealType } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import * as real from '../values/real/math-functions.ts';
import { arctan2, cos, ln, log2, sin, tan } from '../values/real/transcendental.ts';
import { type Integer, toInteger, type Value } from '../values/value.ts';
import type { Reference, TypedValue } from './builtin.ts';
import {
  constants,
  type Declared,
  declaration,
  doing,
  having,
  MAY_FAULT,
  partial,
  pure,
  routine,
  types,
} from './declare.ts';
import type { Machine } from './machine.ts';
import { drawing, drawingBelow, SEED } from './program.ts';
import { randomInt64, randomLongint, randomReal } from './random.ts';
import { realFunction, trapped } from './reals.ts';
import { FOLDED, type Traits } from './traits.ts';
import { load, narrow, store, storeEach } from './variables.ts';

const { ONE, PI } = Extended;
const TWO_PI = PI.add(PI);
const scaled = (by: Extended, over: Extended) => (x: Extended) => x.multiply(by.divide(over));
const FULL_TURN = Extended.fromNumber(360);
const GRADS = Extended.fromNumber(200);
const CALLED: Traits = { isInstruction: false };
const ROUNDS: Traits = { ...CALLED, roundsResult: true };
const CHOOSES: Traits = { matchesFpcExactly: true, leeway: ['allSmall'] };

const OF_ONE_REAL: Readonly<Record<string, (x: Extended) => Extended>> = {
  'Cotan|Cot': real.cotan,
  'Secant|Sec': (x) => ONE.divide(cos(x)),
  'Cosecant|Csc': (x) => ONE.divide(sin(x)),
  Sinh: real.sinh,
  Cosh: real.cosh,
  Tanh: real.tanh,
  'ArcSinh|ArSinh': real.arsinh,
  'ArcCosh|ArCosh': real.arcosh,
  'ArcTanh|ArTanh': real.artanh,
  LnXP1: real.lnXP1,
  DegToRad: real.degToRad,
  RadToDeg: real.radToDeg,
  GradToRad: scaled(PI, GRADS),
  RadToGrad: scaled(GRADS, PI),
  // Free Pascal computes these two factors in single precision.
  DegToGrad: scaled(Extended.fromNumber(Math.fround(200 / 180)), ONE),
  GradToDeg: scaled(Extended.fromNumber(Math.fround(180 / 200)), ONE),
  CycleToRad: scaled(TWO_PI, ONE),
  RadToCycle: scaled(ONE, TWO_PI),
};

/** Each real type, and how close two of its values must be for `SameValue`. */
const REAL_TYPES = [
  [SINGLE, 'single', 1e-4],
  [DOUBLE, 'double', 1e-12],
  [EXTENDED, 'extended', 1e-16],
] as const;

export function compareNumbers(a: Value, b: Value): number {
  if (a instanceof Extended) return Math.sign(a.compare(b as Extended));
  return a < b ? -1 : a > b ? 1 : 0;
}

const least = (a: Value, b: Value): Value => (compareNumbers(a, b) < 0 ? a : b);
const greatest = (a: Value, b: Value): Value => (compareNumbers(a, b) > 0 ? a : b);

function ofAnyNumber(type: string): Declared[] {
  return [
    having({ ...CHOOSES, result: 'least', operation: 'min' }, pure(`function Min(a, b: ${type}): ${type}`, least)),
    having(
      { ...CHOOSES, result: 'greatest', operation: 'max' },
      pure(`function Max(a, b: ${type}): ${type}`, greatest),
    ),
    doing(
      'sign',
      pure(`function Sign(x: ${type}): TValueSign`, (x: Value) =>
        compareNumbers(x, x instanceof Extended ? Extended.ZERO : 0),
      ),
    ),
  ];
}

function ofRanges(type: string): Declared[] {
  return [
    having(
      { operation: 'ifThen' },
      pure(`function IfThen(test: boolean; a: ${type}; b: ${type} = 0): ${type}`, (test: number, a: Value, b: Value) =>
        test ? a : b,
      ),
    ),
    doing(
      'inRange',
      pure(
        `function InRange(x, low, high: ${type}): boolean`,
        (x: Integer, low: Integer, high: Integer) => x >= low && x <= high,
      ),
    ),
    pure(`function EnsureRange(x, low, high: ${type}): ${type}`, (x: Value, low: Value, high: Value) =>
      least(greatest(x, low), high),
    ),
  ];
}

function ofReals([type, kind, resolution]: (typeof REAL_TYPES)[number]): Declared[] {
  const sameValue = (a: Value, b: Value, epsilon: Value): boolean => {
    const [x, y, given] = [a, b, epsilon].map(toExtended);
    const relative = Math.min(Math.abs(x.toDouble()), Math.abs(y.toDouble())) * resolution;
    return (
      toExtended(narrow(x.subtract(y).abs(), type)).toDouble() <= (given.toDouble() || Math.max(relative, resolution))
    );
  };
  const rounding = (name: string, round: typeof real.roundTo) => (x: Value, digit: number) =>
    narrow(trapped(name, round(toExtended(x), digit, kind), [toExtended(x)]), type);
  return [
    ...ofAnyNumber(kind),
    pure(`function SameValue(a, b: ${kind}; epsilon: ${kind} = 0): boolean`, sameValue),
    pure(
      `function CompareValue(a, b: ${kind}; epsilon: ${kind} = 0): TValueRelationship`,
      (a: Value, b: Value, epsilon: Value) =>
        toExtended(a).subtract(toExtended(b)).abs().compare(toExtended(epsilon)) <= 0 ? 0 : compareNumbers(a, b) || 1,
    ),
    pure(
      `function IsZero(x: ${kind}; epsilon: ${kind} = 0): boolean`,
      (x: Value, epsilon: Value) => toExtended(x).abs().toDouble() <= (toExtended(epsilon).toDouble() || resolution),
    ),
    partial(`function RoundTo(x: ${kind}; digit: shortint): ${kind}`, rounding('roundto', real.roundTo)),
    partial(
      `function SimpleRoundTo(x: ${kind}; digit: shortint = -2): ${kind}`,
      rounding('simpleroundto', real.simpleRoundTo),
    ),
    pure(`function DegNormalize(degrees: ${kind}): ${kind}`, (degrees: Value) => {
      const rest = toExtended(modulo(toExtended(degrees), FULL_TURN, type));
      return narrow(rest.high < 0 ? rest.add(FULL_TURN) : rest, type);
    }),
    partial(`function FMod(a, b: ${kind}): ${kind}`, (a: Value, b: Value) =>
      modulo(toExtended(a), toExtended(b), type),
    ),
  ];
}

function modulo(a: Extended, b: Extended, type: RealType): Value {
  if (b.isZero() && !a.isNaN() && type !== EXTENDED)
    throw new Fault(207, 'the remainder of a division by zero has no real result');
  const times = toExtended(narrow(trapped('fmod', a.divide(b), [a, b]), type)).int();
  return narrow(a.subtract(b.multiply(times)), type);
}

function logN(base: Extended, x: Extended): Extended {
  for (const operand of [x, base]) trapped('ln', ln(operand), [operand]);
  if (base.compare(ONE) === 0 && x.compare(ONE) !== 0) throw new Fault(208, 'logn to the base 1 is a division by zero');
  return real.logN(base, x);
}

function floor(x: Extended): Integer {
  const whole = wholePart('trunc', x);
  return x.frac().high < 0 ? subtract(whole, 1) : whole;
}

function ceil(x: Extended): Integer {
  const whole = wholePart('trunc', x);
  return x.frac().high > 0 ? add(whole, 1) : whole;
}

function divMod(machine: Machine, dividend: Integer, divisor: Integer, ...results: Reference[]): void {
  if (divisor === 0) throw new Fault(200, 'division by zero in divmod');
  storeEach(machine, results, [quotient(dividend, divisor), remainder(dividend, divisor)]);
}

function splitReal(machine: Machine, x: Extended, ...results: Reference[]): void {
  const exponent = x.isZero() || !x.isFinite() ? 0 : x.exponent() + 1;
  storeEach(machine, results, [x.timesPowerOfTwo(-exponent), exponent]);
}

/** The polar method (Marsaglia and Bray, 1964). */
function gaussian(state: Uint32Array): Extended {
  for (;;) {
    const [u, v] = [state, state].map((each) => Extended.fromNumber(2 * randomReal(each) - 1));
    const square = u.multiply(u).add(v.multiply(v));
    if (square.compare(ONE) < 0) return ln(square).timesPowerOfTwo(1).negate().divide(square).sqrt().multiply(u);
  }
}

function randomRange(machine: Machine, a: Integer, b: Integer, seed: Reference): Integer {
  const [low, high] = a < b ? [a, b] : [b, a];
  const width = subtract(high, low);
  return add(
    low,
    drawingBelow(machine, seed, width, (state) => toInteger(randomInt64(state, BigInt(width)))),
  );
}

const REAL_TRAPS = 'exInvalidOp, exDenormalized, exZeroDivide, exOverflow, exUnderflow, exPrecision';
const MASK = ['ExceptionMask'];

/** The mask is only remembered: an invalid or overflowing real is a fault whatever it holds. */
function exchangeMask(machine: Machine, mask: bigint, variable: Reference): Value {
  const old = load(machine, variable);
  store(machine, variable, mask);
  return old;
}

export const math = (): Declared[] => [
  ...types({ Float: 'extended', PFloat: '^extended', TValueSign: '-1..1', TValueRelationship: '-1..1' }),
  ...types({ TRoundToRange: '-37..37', TFPURoundingMode: '(rmNearest, rmDown, rmUp, rmTruncate)' }),
  pure('function GetRoundMode: TFPURoundingMode', () => 0),
  ...constants({ NegativeValue: -1, ZeroValue: 0, PositiveValue: 1 }),
  ...constants({ LessThanValue: -1, EqualsValue: 0, GreaterThanValue: 1 }),
  ...constants({ MinSingle: '1.1754943508e-38', MaxSingle: '3.4028234664e38' }),
  ...constants({ MinDouble: '2.2250738585072014e-308', MaxDouble: '1.7976931348623157e308' }),
  ...constants({ MinExtended: '3.4e-4932', MaxExtended: '1.1e4932', MinFloat: '3.4e-4932', MaxFloat: '1.1e4932' }),
  ...types({ TFPUException: `(${REAL_TRAPS})`, TFPUExceptionMask: 'set of TFPUException' }),
  declaration('var ExceptionMask: TFPUExceptionMask = [exDenormalized, exUnderflow, exPrecision];'),
  routine('function GetExceptionMask: TFPUExceptionMask', {}, load, MASK),
  routine('function SetExceptionMask(mask: TFPUExceptionMask): TFPUExceptionMask', {}, exchangeMask, MASK),
  pure('procedure ClearExceptions(raisePending: boolean = true)', () => {}),
  having(
    FOLDED,
    pure('function Infinity: single', () => Infinity),
  ),
  having(
    FOLDED,
    pure('function NegInfinity: single', () => -Infinity),
  ),
  having(
    FOLDED,
    pure('function NaN: single', () => Number.NaN),
  ),
  pure('function IsNan(x: extended): boolean', (x: Extended) => x.isNaN()),
  pure('function IsInfinite(x: extended): boolean', (x: Extended) => !x.isFinite() && !x.isNaN()),

  ...['longint', 'int64', 'qword'].flatMap((type) => [
    ...ofAnyNumber(type),
    pure(`function CompareValue(a, b: ${type}): TValueRelationship`, compareNumbers),
  ]),
  ...['longint', 'int64', 'double'].flatMap(ofRanges),
  ...REAL_TYPES.flatMap(ofReals),
  having(
    { operation: 'floor' },
    partial('function Floor(x: extended): longint', (x: Extended) => wrap(floor(x), LONGINT)),
  ),
  having(
    { operation: 'ceil' },
    partial('function Ceil(x: extended): longint', (x: Extended) => wrap(ceil(x), LONGINT)),
  ),
  having({ operation: 'floor' }, partial('function Floor64(x: extended): int64', floor)),
  having({ operation: 'ceil' }, partial('function Ceil64(x: extended): int64', ceil)),
  routine('procedure DivMod(a, b: int64; out quotient, remainder: int64)', MAY_FAULT, divMod),

  ...Object.entries(OF_ONE_REAL).map(([names, compute]) => having(ROUNDS, realFunction(names, 'x', compute))),
  having({ ...ROUNDS, operation: 'tan' }, realFunction('Tan', 'x', tan)),
  having({ ...ROUNDS, operation: 'arcsin' }, realFunction('ArcSin', 'x', real.arcsin)),
  having({ ...ROUNDS, operation: 'arccos' }, realFunction('ArcCos', 'x', real.arccos)),
  having({ ...ROUNDS, operation: 'log10' }, realFunction('Log10', 'x', real.log10)),
  having({ ...ROUNDS, operation: 'log2' }, realFunction('Log2', 'x', log2)),
  having({ ...CALLED, operation: 'arctan2' }, realFunction('ArcTan2', 'y, x', arctan2)),
  having({ ...CALLED, operation: 'hypot' }, realFunction('Hypot', 'x, y', real.hypot)),
  having({ ...ROUNDS, operation: 'logN' }, realFunction('LogN', 'base, x', logN)),
  having({ ...ROUNDS, operation: 'power' }, realFunction('Power', 'base, exponent', real.power)),
  having(
    { operation: 'integerPower' },
    partial('function IntPower(base: extended; exponent: longint): extended', (base: Extended, exponent: number) =>
      trapped('intpower', real.intPower(base, exponent), [base, Extended.fromNumber(exponent)]),
    ),
  ),
  partial('function Ldexp(x: extended; exponent: longint): extended', (x: Extended, exponent: number) =>
    trapped('ldexp', x.timesPowerOfTwo(exponent), [x]),
  ),
  routine('procedure Frexp(x: extended; out mantissa: extended; out exponent: int64)', MAY_FAULT, splitReal),
  routine(
    'procedure SinCos(x: extended; out sine, cosine: extended)',
    MAY_FAULT,
    (machine, x: Extended, ...results: Reference[]) => storeEach(machine, results, [sin(x), cos(x)]),
  ),

  ...['longint', 'int64'].map((type) => routine(`function RandomRange(a, b: ${type}): ${type}`, {}, randomRange, SEED)),
  routine(
    'function RandG(mean, deviation: extended): extended',
    {},
    (machine, mean: Extended, deviation: Extended, seed: Reference) =>
      drawing(machine, seed, gaussian).multiply(deviation).add(mean),
    SEED,
  ),
  ...['longint', 'int64', 'double'].map(randomChoice),
];

export function randomChoice(type: string): Declared {
  const choose = (machine: Machine, values: readonly TypedValue[], seed: Reference): Value => {
    if (values.length === 0) throw new Fault(201, 'randomfrom of an empty array');
    return values[Number(drawingBelow(machine, seed, values.length, (state) => randomLongint(state, values.length)))]
      .value;
  };
  return routine(`function RandomFrom(const values: array of ${type}): ${type}`, MAY_FAULT, choose, SEED);
}

/** The functions of the `math` unit on arrays of numbers. */

import { add, wrap } from '../operators/integer.ts';
import { realOperation, toExtended } from '../operators/real-arithmetic.ts';
import { INT64 } from '../types/standard-types.ts';
import type { RealType } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import type { Integer, Value } from '../values/value.ts';
import type { Reference, TypedValue } from './builtin.ts';
import { type Declared, MAY_FAULT, partial, pure, routine } from './declare.ts';
import { compareNumbers } from './math.ts';
import { narrow, storeEach, valuesOf } from './variables.ts';

type Sample = readonly Extended[];

const divide = realOperation('/', 'extended');
const over = (total: Extended, count: number): Extended => divide(total, Extended.fromNumber(count)) as Extended;

const sum = (sample: Sample): Extended => sample.reduce((total, x) => total.add(x), Extended.ZERO);
const sumOfSquares = (sample: Sample): Extended => sum(sample.map((x) => x.multiply(x)));
const mean = (sample: Sample): Extended => over(sum(sample), sample.length);

function totalVariance(sample: Sample): Extended {
  const centre = mean(sample);
  return sumOfSquares(sample.map((x) => x.subtract(centre)));
}

const variance = (sample: Sample): Extended => over(totalVariance(sample), Math.max(sample.length - 1, 1));
const populationVariance = (sample: Sample): Extended => over(totalVariance(sample), sample.length);

/** The mean, the next three central moments, the skewness and the kurtosis. */
function moments(data: readonly TypedValue[]): Extended[] {
  const sample = sampleOf(data);
  // Free Pascal computes this factor as a double, and the powers in the precision of the data.
  const share = Extended.fromNumber(over(Extended.ONE, sample.length).toDouble());
  const rounded = (x: Extended): Extended => toExtended(narrow(x, data[0].type as RealType));
  const centre = sum(sample).multiply(share);
  const powers = sample.map((x) => {
    const deviation = rounded(x.subtract(centre));
    const square = rounded(deviation.multiply(deviation));
    return [square, square.multiply(deviation), square.multiply(square)].map(rounded);
  });
  const [second, third, fourth] = [0, 1, 2].map((index) => sum(powers.map((it) => it[index])).multiply(share));
  const shape = [divide(third, second.sqrt().multiply(second)), divide(fourth, second.multiply(second))];
  return [centre, second, third, fourth, ...(shape as Extended[])];
}

/** Each square is rounded to the precision of the data. */
function sumOfOwnSquares(sample: Sample, type: RealType): Extended {
  return sum(sample.map((x) => toExtended(narrow(x.multiply(x), type))));
}

const STATISTICS: Readonly<Record<string, (sample: Sample, type: RealType) => Extended>> = {
  Sum: sum,
  SumOfSquares: sumOfOwnSquares,
  Mean: mean,
  Norm: (sample, type) => sumOfOwnSquares(sample, type).sqrt(),
  TotalVariance: totalVariance,
  Variance: variance,
  PopnVariance: populationVariance,
  StdDev: (sample) => variance(sample).sqrt(),
  PopnStdDev: (sample) => populationVariance(sample).sqrt(),
};

const sampleOf = (data: readonly TypedValue[]): Sample =>
  data.map(({ value, type }) => (type.kind === 'real' ? toExtended(value) : Extended.fromInteger(value as Integer)));

const extreme =
  (side: number) =>
  (data: readonly TypedValue[]): Value => {
    if (data.length === 0) throw new Fault(201, 'an empty array has no least or greatest value');
    return valuesOf(data).reduce((best, value) => (compareNumbers(value, best) === side ? value : best));
  };

const REALS = ['single', 'double', 'extended'];
const INTEGERS = ['longint', 'int64'];

export const statistics = (): Declared[] => [
  ...REALS.flatMap((type) => [
    ...Object.entries(STATISTICS).map(([name, compute]) =>
      partial(`function ${name}(const data: array of ${type}): extended`, (data: TypedValue[]) =>
        compute(sampleOf(data), data[0]?.type as RealType),
      ),
    ),
    routine(
      `procedure SumsAndSquares(const data: array of ${type}; out total, squares: extended)`,
      {},
      (machine, data: TypedValue[], ...results: Reference[]) =>
        storeEach(machine, results, [sum(sampleOf(data)), sumOfSquares(sampleOf(data))]),
    ),
    routine(
      `procedure MomentSkewKurtosis(const data: array of ${type}; out m1, m2, m3, m4, skew, kurtosis: extended)`,
      MAY_FAULT,
      (machine, data: TypedValue[], ...results: Reference[]) => storeEach(machine, results, moments(data)),
    ),
    routine(
      `procedure MeanAndStdDev(const data: array of ${type}; out mean, deviation: extended)`,
      MAY_FAULT,
      (machine, data: TypedValue[], ...results: Reference[]) =>
        storeEach(machine, results, [mean(sampleOf(data)), variance(sampleOf(data)).sqrt()]),
    ),
  ]),
  ...INTEGERS.flatMap((type) => [
    partial(`function Mean(const data: array of ${type}): extended`, (data: TypedValue[]) => mean(sampleOf(data))),
    pure(`function SumInt(const data: array of ${type}): int64`, (data: TypedValue[]) =>
      wrap(valuesOf<Integer>(data).reduce(add, 0), INT64),
    ),
  ]),
  ...[...REALS, 'longint'].flatMap((type) => [
    partial(`function MinValue(const data: array of ${type}): ${type}`, extreme(-1)),
    partial(`function MaxValue(const data: array of ${type}): ${type}`, extreme(1)),
  ]),
  partial('function MinIntValue(const data: array of longint): longint', extreme(-1)),
  partial('function MaxIntValue(const data: array of longint): longint', extreme(1)),
];

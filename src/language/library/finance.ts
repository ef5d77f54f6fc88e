/** The annuities of the `math` unit. Each solves `present·qⁿ + payment·(qⁿ − 1)/rate + future = 0`, with q = 1 + rate. */

import { Extended } from '../values/real/extended.ts';
import { intPower } from '../values/real/math-functions.ts';
import { ln } from '../values/real/transcendental.ts';
import { type Declared, declaration, partial } from './declare.ts';
import { trapped } from './reals.ts';

const { ONE, ZERO } = Extended;
const STEP = Extended.fromNumber(0.001);
const CLOSE_ENOUGH = 1e-9;
const MOST_ITERATIONS = 20;

/** How a sum, and a payment in each period, have grown at the end. A payment at the start earns one period more. */
function growth(rate: Extended, periods: number, atStart: number): { ofSum: Extended; ofPayments: Extended } {
  if (rate.isZero()) return { ofSum: ONE, ofPayments: Extended.fromNumber(periods) };
  const q = ONE.add(rate);
  const ofSum = intPower(q, periods);
  const ofPayments = ofSum.subtract(ONE).divide(q.subtract(ONE));
  return { ofSum, ofPayments: atStart ? ofPayments.multiply(q) : ofPayments };
}

function futureValue(rate: Extended, periods: number, payment: Extended, present: Extended, atStart: number): Extended {
  const { ofSum, ofPayments } = growth(rate, periods, atStart);
  return present.multiply(ofSum).add(payment.multiply(ofPayments)).negate();
}

function presentValue(rate: Extended, periods: number, payment: Extended, future: Extended, atStart: number): Extended {
  const { ofSum, ofPayments } = growth(rate, periods, atStart);
  return future.add(payment.multiply(ofPayments)).negate().divide(ofSum);
}

function paymentFor(rate: Extended, periods: number, present: Extended, future: Extended, atStart: number): Extended {
  const { ofSum, ofPayments } = growth(rate, periods, atStart);
  return future.add(present.multiply(ofSum)).negate().divide(ofPayments);
}

function periodsFor(rate: Extended, payment: Extended, present: Extended, future: Extended, atStart: number): Extended {
  if (rate.isZero()) return trapped('numberofperiods', present.add(future).negate().divide(payment), [rate, payment]);
  const q = ONE.add(rate);
  const paid = atStart ? payment.multiply(q) : payment;
  const [above, below] = [paid.subtract(future.multiply(rate)), paid.add(present.multiply(rate))];
  const hasAnswer = !below.isZero() && Math.sign(above.high) * Math.sign(below.high) >= 0;
  if (!hasAnswer) return Extended.fromNumber(Infinity);
  return trapped('numberofperiods', ln(above.divide(below)).divide(ln(q)), [above, q]);
}

/** Newton's method, with the slope taken over a small step. */
function rateFor(periods: number, payment: Extended, present: Extended, future: Extended, atStart: number): Extended {
  let rate = Extended.fromNumber(0.05);
  for (let count = 0; count < MOST_ITERATIONS; count++) {
    const [here, there] = [ZERO, STEP].map((step) => futureValue(rate.add(step), periods, payment, present, atStart));
    const change = future.subtract(here).divide(there.subtract(here)).multiply(STEP);
    rate = rate.add(change);
    if (!(Math.abs(change.toDouble()) >= CLOSE_ENOUGH)) break;
  }
  return rate;
}

function annuity(name: string, parameters: string, solve: (...args: never[]) => Extended): Declared {
  return partial(`function ${name}(${parameters}; time: TPaymentTime): extended`, (...args: never[]) =>
    trapped(name, solve(...args), []),
  );
}

export const finance = (): Declared[] => [
  declaration('type TPaymentTime = (ptEndOfPeriod, ptStartOfPeriod);'),
  annuity('FutureValue', 'rate: extended; periods: longint; payment, present: extended', futureValue),
  annuity('PresentValue', 'rate: extended; periods: longint; payment, future: extended', presentValue),
  annuity('Payment', 'rate: extended; periods: longint; present, future: extended', paymentFor),
  annuity('InterestRate', 'periods: longint; payment, present, future: extended', rateFor),
  partial(
    'function NumberOfPeriods(rate, payment, present, future: extended; time: TPaymentTime): extended',
    periodsFor,
  ),
];

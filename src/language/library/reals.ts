/** The real functions of `system`, and the traps that all real functions share. */

import { wholePart } from '../operators/real-arithmetic.ts';
import { Fault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import { arctan, cos, exp, ln, sin } from '../values/real/transcendental.ts';
import type { Integer } from '../values/value.ts';
import { type Declared, having, partial, pure } from './declare.ts';
import { FOLDED, type Traits } from './traits.ts';

type RealFunction = (...operands: Extended[]) => Extended;

const EXACT: Traits = { ...FOLDED, matchesFpcExactly: true };
const INSTRUCTION: Traits = { ...FOLDED, roundsResult: true, isInstruction: true };
const ROOT: Traits = { ...EXACT, roundsResult: true, isInstruction: true, operation: 'squareRoot' };

/** A result that is not finite traps, unless an operand was not finite already. */
export function trapped(name: string, result: Extended, operands: readonly Extended[]): Extended {
  if (result.isFinite() || operands.some((each) => each.isNaN())) return result;
  const call = `${name.toLowerCase()}(${operands.map((each) => each.toDouble()).join(', ')})`;
  if (result.isNaN()) throw new Fault(207, `${call} has no real result`);
  if (!operands.every((each) => each.isFinite())) return result;
  // A function has its poles at 0, 1 or -1, and overflows only for larger operands.
  const isPole = operands.some((each) => each.isZero()) || operands.every((each) => Math.abs(each.toDouble()) === 1);
  if (isPole) throw new Fault(208, `${call} is infinite: a division by zero`);
  throw new Fault(205, `real overflow: ${call} is too large`);
}

/** A function whose operands and result are all `extended`. */
export function realFunction(names: string, parameters: string, compute: RealFunction): Declared {
  const [name] = names.split('|');
  return partial(`function ${names}(${parameters}: extended): extended`, (...operands: Extended[]) =>
    trapped(name, compute(...operands), operands),
  );
}

export function roundHalfAway(x: Extended): Integer {
  return wholePart('trunc', x.add(Extended.fromNumber(x.isNegative() ? -0.5 : 0.5)));
}

function squareRoot(x: number): number {
  if (x < 0) throw new Fault(207, `sqrt(${x}) has no real result`);
  return Math.sqrt(x);
}

export const reals = (): Declared[] => [
  having(
    FOLDED,
    pure('function Pi: extended', () => Extended.PI),
  ),
  having(
    ROOT,
    realFunction('Sqrt', 'x', (x) => x.sqrt()),
  ),
  having(ROOT, partial('function Sqrt(x: double): double', squareRoot)),
  having(
    ROOT,
    partial('function Sqrt(x: single): single', (x: number) => Math.fround(squareRoot(x))),
  ),
  ...['int64', 'qword'].map((type) =>
    having(
      ROOT,
      partial(`function Sqrt(x: ${type}): extended`, (n: Integer) => {
        const x = Extended.fromInteger(n);
        return trapped('sqrt', x.sqrt(), [x]);
      }),
    ),
  ),
  having({ ...INSTRUCTION, operation: 'sin' }, realFunction('Sin', 'x', sin)),
  having(
    { ...INSTRUCTION, operation: 'cos' },
    realFunction('Cos', 'x', (x) => cos(x)),
  ),
  having({ ...INSTRUCTION, operation: 'arctan' }, realFunction('ArcTan', 'x', arctan)),
  having(
    { ...INSTRUCTION, operation: 'ln' },
    realFunction('Ln', 'x', (x) => ln(x)),
  ),
  having({ ...INSTRUCTION, operation: 'exp', isInstruction: false }, realFunction('Exp', 'x', exp)),
  having(
    { ...EXACT, operation: 'wholePart' },
    pure('function Int(x: extended): extended', (x: Extended) => x.int()),
  ),
  having(
    { ...EXACT, operation: 'fraction' },
    pure('function Frac(x: extended): extended', (x: Extended) => x.frac()),
  ),
];

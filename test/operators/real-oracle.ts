// Compares functions on reals with fpc's, on many seeded operands, in one compiled program.
import fc from 'fast-check';
import { Extended } from '../../src/language/values/real/extended.ts';
import { runWithFpc } from '../support/fpc.ts';

export interface Operands {
  x: Extended;
  y: Extended;
  m: number;
  n: number;
  /** Text of at most 255 characters, on one line. */
  t: string;
}

/** A Pascal expression over the operands, `d` and `s` (x as a double and a single), and what pdbg gives for it. */
export type Probe = [pascal: string, compute: (operands: Operands) => string | Extended];

export interface Mismatch {
  pascal: string;
  operands: string;
  expected: string;
  actual: string;
}

const bytes = new DataView(new ArrayBuffer(10));

function hex(value: Extended) {
  value.store(bytes, 0);
  return Buffer.from(bytes.buffer.slice(0)).reverse().toString('hex').toUpperCase();
}

function fromBits(negative: boolean, exponent: number, mantissa: bigint) {
  bytes.setBigUint64(0, exponent === -16383 ? mantissa >> 1n : mantissa | (1n << 63n), true);
  bytes.setUint16(8, (negative ? 0x8000 : 0) | (exponent + 16383), true);
  return Extended.load(bytes, 0);
}

const PRELUDE = `uses math, sysutils;
var x, y: extended; d: double; s: single; m, n: longint; t: shortstring; q: qword;
function h(e: extended): string;
begin if isnan(e) then h := 'nan' else h := hexstr(pword(@e)[4], 4) + hexstr(pqword(@e)^, 16) end;
function ascomp(i: int64): comp; begin ascomp := i end;
function ascurrency(i: int64): currency; begin ascurrency := pcurrency(@i)^ end;
function parsed: string; var e: extended; code: word;
begin val(t, e, code); if code = 0 then parsed := h(e) else parsed := inttostr(code) end;
function parseddouble: extended; var e: double; code: word; begin val(t, e, code); parseddouble := e end;
procedure load(var e: extended); begin read(pword(@e)[4], q); pqword(@e)^ := q end;`;

export function mismatches(probes: Probe[], operands: fc.Arbitrary<Partial<Operands>>, count: number): Mismatch[] {
  const defaults = { x: Extended.ONE, y: Extended.ONE, m: 0, n: 0, t: '' };
  const cases = fc.sample(operands, { seed: 1, numRuns: count, unbiased: true }).map((c) => ({ ...defaults, ...c }));
  const bits = (value: Extended) => `$${hex(value).slice(0, 4)} $${hex(value).slice(4)}`;
  const source = `${PRELUDE}
    begin
      setexceptionmask([exinvalidop..exprecision]);
      while not eof do begin
        load(x); load(y); readln(m, n); readln(t); d := x; s := x;
        ${probes.map(([pascal]) => `writeln(${pascal});`).join('\n')}
      end
    end.`;
  const input = cases.map(({ x, y, m, n, t }) => `${bits(x)} ${bits(y)} ${m} ${n}\n${t}\n`);
  const { exitCode, stdout, stderr } = runWithFpc(source, { input: input.join('') });
  if (exitCode !== 0) throw new Error(stderr);
  const lines = stdout.split('\n');
  return cases
    .flatMap((operands, i) =>
      probes.map(([pascal, compute], j) => {
        const result = compute(operands);
        const actual = typeof result === 'string' ? result : result.isNaN() ? 'nan' : hex(result);
        return { pascal, operands: input[i], expected: lines[i * probes.length + j], actual };
      }),
    )
    .filter(({ expected, actual }) => expected !== actual);
}

/** Mantissas with long runs of zeros and ones are the ones that meet ties. */
const mantissa = fc.oneof(
  fc.bigInt(0n, 2n ** 64n - 1n),
  fc
    .array(fc.bigInt(0n, 63n), { maxLength: 4 })
    .map((ends) => ends.reduce((bits, end) => bits ^ ((1n << end) - 1n), 0n)),
);

export function extendeds(minExponent: number, maxExponent: number) {
  const exponent = fc.integer({ min: minExponent, max: maxExponent });
  return fc.tuple(fc.boolean(), exponent, mantissa).map((bits) => fromBits(...bits));
}

/** Numbers as people write them, such as 12.345. */
export const shortDecimals = fc
  .tuple(fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.integer()), fc.nat(7))
  .map(([digits, places]) => Extended.fromInteger(digits).divide(Extended.fromInteger(10 ** places)));

export const anyExtended = fc.oneof(
  { arbitrary: extendeds(-3, 3), weight: 6 },
  { arbitrary: extendeds(-70, 70), weight: 6 },
  { arbitrary: shortDecimals, weight: 6 },
  extendeds(-1100, 1100),
  fc.oneof(extendeds(395, 405), extendeds(-405, -395)),
  fc.oneof(extendeds(-16383, 16383), extendeds(-16383, -16380), extendeds(16380, 16383)),
  fc.constantFrom(0, -0, 1, Infinity, -Infinity, Number.NaN).map(Extended.fromNumber),
);

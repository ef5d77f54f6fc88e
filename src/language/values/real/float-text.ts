// Reals as the sysutils unit shows them: FloatToStr, FloatToStrF and the real specifiers of Format.
import { type Decimal, decimal, fractionDigits, wholeDigits } from './decimal.ts';
import type { RealKind } from './dyadic.ts';
import type { Extended } from './extended.ts';
import { formatReal } from './format.ts';

/** In the order of `TFloatFormat`, from `ffGeneral` to `ffCurrency`. */
export const FLOAT_FORMATS = ['general', 'exponent', 'fixed', 'number', 'currency'] as const;
export type FloatFormat = (typeof FLOAT_FORMATS)[number];

/** The parts of `DefaultFormatSettings` that bear on reals. */
export interface Separators {
  readonly decimal: string;
  readonly thousand: string;
  readonly money?: () => Money;
}

/** `positive` and `negative` number the layouts of an amount. */
interface Money {
  readonly symbol: string;
  readonly decimals: number;
  readonly positive: number;
  readonly negative: number;
}

export const DEFAULT_SEPARATORS: Separators = { decimal: '.', thousand: ',' };
const DEFAULT_MONEY: Money = { symbol: '$', decimals: 2, positive: 1, negative: 5 };
const POSITIVE_LAYOUTS = ['$1', '1$', '$ 1', '1 $'];
const NEGATIVE_LAYOUTS = '($1)|-$1|$-1|$1-|(1$)|-1$|1-$|1$-|-1 $|-$ 1|1 $-|$ 1-|$ -1|1- $|($ 1)|(1 $)'.split('|');

const MAX_PRECISION = 17;
const MAX_DECIMALS = 18;

/** The columns that `str` needs beside the mantissa's digits. */
const FRAME = { single: 6, double: 7, extended: 8 } as const;

type Real = number | Extended;

export function floatToStr(value: Real, kind: RealKind, separators = DEFAULT_SEPARATORS): string {
  return floatToStrF(value, kind, 'general', 15, 0, separators);
}

export function floatToStrF(
  value: Real,
  kind: RealKind,
  format: FloatFormat,
  precision: number,
  digits: number,
  separators = DEFAULT_SEPARATORS,
): string {
  if (!(typeof value === 'number' ? Number.isFinite(value) : value.isFinite())) return formatReal(value, kind).trim();
  const count = precision === -1 ? MAX_PRECISION : Math.max(2, Math.min(precision, MAX_PRECISION));
  const money = format === 'currency' ? (separators.money?.() ?? DEFAULT_MONEY) : undefined;
  const plain = layOut(value, kind, format, count, money && digits === -1 ? money.decimals : digits);
  const text = plain.replace(/[.,]/g, (mark) => (mark === '.' ? separators.decimal : separators.thousand));
  if (!money) return text;
  const layout = text.startsWith('-') ? NEGATIVE_LAYOUTS[money.negative] : POSITIVE_LAYOUTS[money.positive];
  return (layout ?? '1').replace(/[$1]/g, (mark) => (mark === '$' ? money.symbol : text.replace(/^-/, '')));
}

/** `Format`'s `%e`, `%f`, `%g`, `%n` and `%m`, before padding. */
export function formatSpecifier(
  value: Extended,
  letter: 'e' | 'f' | 'g' | 'n' | 'm',
  precision = -1,
  separators = DEFAULT_SEPARATORS,
): string {
  const format = ({ e: 'exponent', f: 'fixed', g: 'general', n: 'number', m: 'currency' } as const)[letter];
  return floatToStrF(value, 'extended', format, precision, letter === 'e' ? 3 : precision, separators);
}

function layOut(value: Real, kind: RealKind, format: FloatFormat, precision: number, digits: number): string {
  const decimals = digits === -1 ? 2 : Math.min(digits, MAX_DECIMALS);
  switch (format) {
    case 'general':
      return general(scientific(value, kind, precision));
    case 'exponent':
      return withExponentDigits(scientific(value, kind, precision), digits);
    case 'fixed':
      return fixed(value, kind, decimals);
    case 'number':
      return grouped(fixed(value, kind, Math.min(decimals, MAX_PRECISION)));
    case 'currency':
      return grouped(decimals === 0 ? formatReal(value, kind, { decimals }) : fixed(value, kind, decimals));
  }
}

function scientific(value: Real, kind: RealKind, precision: number): string {
  return unsignedZero(formatReal(value, kind, { width: precision + FRAME[kind] }).trim());
}

function fixed(value: Real, kind: RealKind, decimals: number): string {
  return unsignedZero(formatReal(value, kind, { width: 0, decimals }).trim());
}

function unsignedZero(text: string): string {
  return /[1-9]/.test(text) ? text : text.replace('-', '');
}

function grouped(text: string): string {
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** The digits of a value, as many as `precision` asks for. */
export function decimalOf(value: Real, kind: RealKind, precision: number): Decimal {
  return digitsOf(scientific(value, kind, precision));
}

function digitsOf(scientificText: string): Decimal {
  const [mantissa, exponent] = scientificText.split('E');
  return decimal(mantissa.replace(/\D/g, ''), Number(exponent) + 1);
}

function general(scientificText: string): string {
  const precision = scientificText.replace(/E.*|\D/g, '').length;
  const value = digitsOf(scientificText);
  const plain = value.point <= precision && value.point > -5;
  const shown = plain ? value : { digits: value.digits, point: 1 };
  const fraction = fractionDigits(shown, Math.max(0, shown.digits.length - shown.point));
  const sign = scientificText.startsWith('-') ? '-' : '';
  return sign + wholeDigits(shown) + (fraction && `.${fraction}`) + (plain ? '' : `E${value.point - 1}`);
}

function withExponentDigits(scientificText: string, digits: number): string {
  const [mantissa, exponent] = scientificText.split('E');
  const size = exponent.slice(1).replace(/^0+/, '');
  const padded = size.padStart(Math.min(digits, 4), '0');
  return padded === '' ? mantissa : `${mantissa}E${exponent[0]}${padded}`;
}

// FormatFloat: a real laid out by a picture such as `#,##0.00;(#,##0.00);zero`.
import { type Decimal, fractionDigits, roundHalfUp, wholeDigits } from './decimal.ts';
import type { Extended } from './extended.ts';
import { DEFAULT_SEPARATORS, decimalOf, floatToStr, type Separators } from './float-text.ts';

/** Quoted text, an exponent, or one character. */
const TOKEN = /"[^"]*"?|'[^']*'?|[eE][+-]0*|./gs;
const PRECISION = 17;
/** A value with more whole digits than this ignores a picture that has no exponent. */
const MAX_WHOLE_DIGITS = 17;

interface Picture {
  readonly tokens: string[];
  /** The `0` and `#` placeholders on each side of the point. */
  readonly whole: string;
  readonly fraction: string;
  readonly scientific: boolean;
}

export function formatFloat(pictures: string, value: Extended, separators = DEFAULT_SEPARATORS): string {
  const sections = splitSections(pictures);
  const wanted = value.high < 0 ? 1 : value.isZero() ? 2 : 0;
  const section = wanted < sections.length ? wanted : 0;
  const picture = analyse(sections[section]);
  if (picture.tokens.length === 0 || !value.isFinite()) return floatToStr(value, 'extended', separators);
  const digits = decimalOf(value, 'extended', PRECISION);
  if (!picture.scientific && digits.point > MAX_WHOLE_DIGITS) return floatToStr(value, 'extended', separators);
  return (value.high < 0 && section === 0 ? '-' : '') + fill(picture, digits, separators);
}

function splitSections(pictures: string): string[][] {
  const sections: string[][] = [[]];
  for (const token of pictures.match(TOKEN) ?? []) {
    if (token === ';') sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections;
}

function analyse(tokens: string[]): Picture {
  const [whole, ...fraction] = tokens
    .filter((token) => /^[0#.]$/.test(token))
    .join('')
    .split('.');
  return { tokens, whole, fraction: fraction.join(''), scientific: tokens.some(isExponent) };
}

function isExponent(token: string): boolean {
  return /^e[+-]/i.test(token);
}

/** What each placeholder shows, in order, and the exponent. The first one takes the digits that have no place. */
function distribute(picture: Picture, value: Decimal): { whole: string[]; fraction: string; exponent: number } {
  const places = picture.fraction.length;
  const rounded = roundHalfUp(value, (picture.scientific ? picture.whole.length : value.point) + places);
  const shown = picture.scientific ? { digits: rounded.digits, point: picture.whole.length } : rounded;
  const isZero = rounded.digits === '';
  // A value that rounds to nothing still shows the zeros that follow its point.
  const significant = isZero ? -value.point : shown.digits.length - shown.point;
  const fractionLength = Math.max(picture.fraction.lastIndexOf('0') + 1, Math.min(places, significant));
  const needed = shown.point > 0 && (picture.scientific || !isZero) ? wholeDigits(shown) : '';
  return {
    whole: [...needed.padStart(picture.whole.replace(/^#+/, '').length, '0')],
    fraction: fractionDigits(shown, fractionLength),
    exponent: isZero ? 0 : rounded.point - shown.point,
  };
}

function fill(picture: Picture, value: Decimal, separators: Separators): string {
  const { whole, fraction, exponent } = distribute(picture, value);
  const thousand = picture.tokens.includes(',') ? separators.thousand : '';
  const takeWholeDigits = (left: number): string => {
    let text = '';
    while (whole.length > left) text += whole.shift() + (whole.length > 0 && whole.length % 3 === 0 ? thousand : '');
    return text;
  };
  let placesLeft = picture.whole.length;
  const show = (token: string): string => {
    if (token === '0' || token === '#') {
      if (--placesLeft >= 0) return takeWholeDigits(placesLeft);
      const point = placesLeft === -1 && fraction !== '' ? separators.decimal : '';
      return takeWholeDigits(0) + point + fraction.charAt(-placesLeft - 1);
    }
    if (token === '.' || token === ',') return '';
    if (isExponent(token)) return exponentText(token, exponent);
    return /^["']/.test(token) ? token.replaceAll(token[0], '') : token;
  };
  return picture.tokens.map(show).join('');
}

function exponentText(token: string, exponent: number): string {
  const sign = exponent < 0 ? '-' : token[1] === '+' ? '+' : '';
  return token[0] + sign + String(Math.abs(exponent)).padStart(Math.min(token.length - 2, 4), '0');
}

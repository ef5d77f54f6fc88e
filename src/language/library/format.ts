/** `Format` of `sysutils`: `%[index:][-][width][.precision]letter`. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import { toExtended } from '../operators/real-arithmetic.ts';
import { isString, isWide } from '../types/types.ts';
import { Fault } from '../values/fault.ts';
import { formatSpecifier, type Separators } from '../values/real/float-text.ts';
import type { Integer } from '../values/value.ts';
import { narrowText } from '../values/wide-text.ts';
import type { TypedValue } from './builtin.ts';
import { character } from './letters.ts';
import type { Machine } from './machine.ts';
import { digitsOf } from './strings.ts';
import { untagged } from './tagged-values.ts';
import { loadTerminated, loadWideTerminated, padLeft, padRight } from './variables.ts';

const SPECIFIER = /%(?:(\d*|\*):)?(-?)(\d+|\*)?(?:\.(\*|\d*))?([^\d*]?)/gs;

/** `message` is the exception's, which is Free Pascal's own, since programs print it. */
export function convertError(message: Bytes, cause: string = message): Fault {
  return new Fault(217, cause, { className: 'EConvertError', message });
}

function integerText(letter: string, { value, type }: TypedValue, precision: number): Bytes {
  const unsigned = wrap(value as Integer, { size: type.size === 8 ? 8 : 4, signed: false });
  if (letter !== 'd') return padLeft(unsigned.toString(letter === 'x' ? 16 : 10).toUpperCase(), precision, '0');
  const signed = wrap(unsigned, { size: type.size === 8 ? 8 : 4, signed: true });
  return (signed < 0 ? '-' : '') + padLeft(`${signed}`.replace('-', ''), precision, '0');
}

function stringText(machine: Machine, { value, type }: TypedValue): Bytes | undefined {
  if (type.kind === 'char') return character(value as number);
  if (type.kind === 'pointer' && type.target.kind === 'char') {
    return (isWide(type) ? loadWideTerminated : loadTerminated)(machine, value as number);
  }
  return isString(type) ? (value as Bytes) : undefined;
}

/** Gives an argument's text the width of the result. */
type Recode = (text: string, isWide: boolean) => string;

const asBytes: Recode = (text, isWide) => (isWide ? narrowText(text, false) : text);

export function format(
  machine: Machine,
  pattern: Bytes,
  args: readonly TypedValue[],
  separators?: Separators,
  recode: Recode = asBytes,
): Bytes {
  let next = 0;
  const mismatch = (cause: string): never => {
    throw convertError(`Invalid argument index in format "${pattern}"`, `format '${pattern}': ${cause}`);
  };
  const take = (kind?: TypedValue['type']['kind']): TypedValue => {
    const argument = untagged(machine, args[next++] ?? mismatch(`there is no argument number ${next}`));
    return !kind || argument.type.kind === kind ? argument : mismatch(`argument ${next} is not of ${kind} type`);
  };
  const number = (text: string | undefined): number =>
    text === undefined ? -1 : Number(text === '*' ? take('integer').value : text);

  const convert = (letter: string, precision: number): Bytes => {
    switch (letter) {
      case 'd':
      case 'u':
      case 'x':
        return integerText(letter, take('integer'), precision);
      case 'e':
      case 'f':
      case 'g':
      case 'n':
      case 'm':
        return formatSpecifier(toExtended(take('real').value), letter, precision, separators);
      case 's': {
        const argument = take();
        const text = recode(
          stringText(machine, argument) ?? mismatch(`argument ${next} is not a string`),
          isWide(argument.type),
        );
        return precision < 0 ? text : text.slice(0, precision);
      }
      case 'p':
        return digitsOf(take('pointer').value as number, 16, 16);
      default:
        return letter === '%' ? letter : '';
    }
  };

  return pattern.replace(SPECIFIER, (_, index, left, widthText, precisionText, letter: string) => {
    if (letter === '' && widthText !== undefined) throw convertError(`Invalid format specifier : "${pattern}"`);
    if (index !== undefined) next = number(index);
    const width = Math.abs(number(widthText ?? '0'));
    return (left ? padRight : padLeft)(convert(letter.toLowerCase(), number(precisionText)), width);
  });
}

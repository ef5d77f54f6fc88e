/** The conversions of `sysutils` between text, numbers and booleans. */

import type { Bytes } from '../../base/source.ts';
import { wrap } from '../operators/integer.ts';
import { toExtended, toFixedPoint } from '../operators/real-arithmetic.ts';
import {
  BYTE,
  DOUBLE,
  EXTENDED,
  INT64,
  LONGINT,
  LONGWORD,
  QWORD,
  SHORTINT,
  SINGLE,
  SMALLINT,
  WORD,
} from '../types/standard-types.ts';
import type { IntegerType } from '../types/types.ts';
import { Fault, orFault } from '../values/fault.ts';
import { Extended } from '../values/real/extended.ts';
import { DEFAULT_SEPARATORS, FLOAT_FORMATS, floatToStr, floatToStrF } from '../values/real/float-text.ts';
import { formatFloat } from '../values/real/format-float.ts';
import { parseReal } from '../values/real/parse.ts';
import type { Integer, Value } from '../values/value.ts';
import type { Reference, TypedValue } from './builtin.ts';
import { type Declared, declaration, doing, having, MAY_FAULT, partial, pure, routine } from './declare.ts';
import { convertError, format } from './format.ts';
import { lowerCase } from './letters.ts';
import type { Machine } from './machine.ts';
import { type Settings, withSettings } from './settings.ts';
import { TAKES_INTEGERS } from './traits.ts';
import { parseInteger } from './val.ts';
import { narrow, padLeft, store } from './variables.ts';

/** A way to read a value from text. */
interface Reading {
  /** What follows `StrTo` in the routines' names. */
  readonly name: string;
  readonly type: string;
  /** The end of the exception's message. */
  readonly complaint: string;
}

export function required({ complaint }: Reading, text: Bytes, value: Value | undefined): Value {
  if (value === undefined) throw convertError(`"${text}" ${complaint}`);
  return value;
}

/** If there is no value, the variable gets `fallback`, or with none stays as it is. */
export function tried(machine: Machine, variable: Reference, value: Value | undefined, fallback?: Value): boolean {
  const stored = value ?? fallback;
  const { type } = variable;
  if (value !== undefined && type.kind === 'real' && orFault(() => narrow(toExtended(value), type)) instanceof Fault)
    return false;
  if (stored !== undefined) store(machine, variable, stored);
  return value !== undefined;
}

/** `StrToX`, `StrToXDef` and `TryStrToX`. The last may leave its variable alone if it fails, and so takes it by `var`. */
function headingsOf({ name, type }: Reading): [string, string, string] {
  return [
    `function StrTo${name}(const s: ansistring): ${type}`,
    `function StrTo${name}Def(const s: ansistring; fallback: ${type}): ${type}`,
    `function TryStrTo${name}(const s: ansistring; var value: ${type}): boolean`,
  ];
}

function readers(reading: Reading, parse: (text: Bytes) => Value | undefined, zeroOnFailure = false): Declared[] {
  const [strict, defaulting, trying] = headingsOf(reading);
  const attempt = (machine: Machine, text: Bytes, variable: Reference): boolean =>
    tried(machine, variable, parse(text), zeroOnFailure ? 0 : undefined);
  return [
    partial(strict, (text: Bytes) => required(reading, text, parse(text))),
    pure(defaulting, (text: Bytes, fallback: Value) => parse(text) ?? fallback),
    routine(zeroOnFailure ? trying.replace('var', 'out') : trying, {}, attempt),
  ];
}

export function readersWithSettings(
  reading: Reading,
  parse: (settings: Settings, text: Bytes) => Value | undefined,
): Declared[] {
  const [strict, defaulting, trying] = headingsOf(reading);
  return [
    ...withSettings(strict, (settings, text: Bytes) => required(reading, text, parse(settings, text))),
    ...withSettings(defaulting, (settings, text: Bytes, fallback: Value) => parse(settings, text) ?? fallback),
    ...withSettings(trying.replace('var', 'out'), (settings, text: Bytes, variable: Reference) =>
      tried(settings.machine, variable, parse(settings, text), 0),
    ),
  ];
}

export function integerFrom(text: Bytes, type: IntegerType): Integer | undefined {
  const { value, errorPosition } = parseInteger(text, type);
  return errorPosition === 0 ? wrap(value, type) : undefined;
}

export function realFrom(text: Bytes, { decimal, thousand } = DEFAULT_SEPARATORS): Extended | undefined {
  if (thousand !== decimal && thousand !== '' && text.includes(thousand)) return undefined;
  if (decimal !== '.' && text.includes('.')) return undefined;
  const { value, errorPosition } = parseReal(text.replace(decimal, '.').trim());
  return errorPosition === 0 ? value : undefined;
}

function booleanFrom(text: Bytes): number | undefined {
  const word = ['false', 'true'].indexOf(lowerCase(text));
  if (word >= 0) return word;
  const number = realFrom(text);
  return number && Number(!number.isZero());
}

function hexadecimal(value: Integer, { size }: IntegerType, digits: number = 2 * size): Bytes {
  if (value === 0 && digits < 0) return '';
  return padLeft(
    wrap(value, { size: Math.max(size, 4), signed: false })
      .toString(16)
      .toUpperCase(),
    digits,
    '0',
  );
}

const boolToStr = (value: number, words = 0): Bytes => (words ? ['False', 'True'] : ['0', '-1'])[value ? 1 : 0];

const INTEGER_TYPES = { Int: LONGINT, Int64: INT64, QWord: QWORD, UInt64: QWORD, DWord: LONGWORD, UInt: LONGWORD };
export const INVALID_INTEGER = { name: 'Int', type: 'longint', complaint: 'is an invalid integer' };
export const INVALID_FLOAT = { name: 'Float', type: 'extended', complaint: 'is an invalid float' };
const INVALID_BOOLEAN = { name: 'Bool', type: 'boolean', complaint: 'is not a valid boolean.' };

function realWriters(kind: 'single' | 'double' | 'extended', type: string = kind, names = 'FloatToStr'): Declared[] {
  const general = ({ separators }: Settings, value: Extended): Bytes => floatToStr(value, kind, separators);
  return [
    ...withSettings(`function ${names}|helper_ToString(x: ${type}): ansistring`, general, {}),
    ...withSettings(
      `function FloatToStrF|helper_ToString(x: ${type}; format: TFloatFormat; precision, digits: longint): ansistring`,
      ({ separators }, value: Extended, layout: number, precision: number, digits: number) =>
        floatToStrF(value, kind, FLOAT_FORMATS[layout] ?? 'general', precision, digits, separators),
      {},
    ),
  ];
}

export const conversions = (): Declared[] => [
  ...['longint', 'int64', 'qword'].map((type) =>
    having(
      { ...TAKES_INTEGERS, printsNumber: true, operation: 'digits' },
      pure(`function IntToStr|UIntToStr|helper_ToString(n: ${type}): ansistring`, (n: Integer) => `${n}`),
    ),
  ),
  ...[LONGINT, INT64, QWORD].map((type) =>
    partial(
      `function IntToHex|helper_ToHexString(n: ${type.name}; digits: longint): ansistring`,
      (n: Integer, digits: number) => hexadecimal(n, type, digits),
    ),
  ),
  ...[SHORTINT, BYTE, SMALLINT, WORD, LONGINT, LONGWORD, INT64, QWORD].map((type) =>
    pure(`function IntToHex|helper_ToHexString(n: ${type.name}): ansistring`, (n: Integer) => hexadecimal(n, type)),
  ),
  ...Object.entries(INTEGER_TYPES).flatMap(([name, type]) => {
    const reading = { ...INVALID_INTEGER, name, type: type.name as string };
    const [strict, defaulting, trying] = readers(reading, (text) => integerFrom(text, type), true);
    return [doing('parseInteger', strict), doing('parseInteger', defaulting), trying];
  }),
  ...Object.entries({ Integer: LONGINT, Int64: INT64 }).map(([name, type]) =>
    partial(`function helper_To${name}(const s: ansistring): ${type.name}`, (text: Bytes) =>
      required(INVALID_INTEGER, text, integerFrom(text, type)),
    ),
  ),

  pure('function helper_ToString(b: boolean): ansistring', boolToStr),
  pure('function BoolToStr(b: boolean; words: boolean = false): ansistring', boolToStr),
  pure(
    'function BoolToStr(b: boolean; const yes, no: ansistring): ansistring',
    (value: number, yes: Bytes, no: Bytes) => (value ? yes : no),
  ),
  ...readers(INVALID_BOOLEAN, booleanFrom),

  declaration('type TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);'),
  ...(['single', 'double', 'extended'] as const).flatMap((kind) => realWriters(kind)),
  ...realWriters('extended', 'currency', 'FloatToStr|CurrToStr'),
  ...withSettings(
    'function FloatToStr(n: int64): ansistring',
    ({ separators }, n: Integer) => floatToStr(Extended.fromInteger(n), 'extended', separators),
    {},
  ),
  ...withSettings(
    'function CurrToStrF(x: currency; format: TFloatFormat; digits: longint): ansistring',
    ({ separators }, value: Extended, layout: number, digits: number) =>
      floatToStrF(value, 'extended', FLOAT_FORMATS[layout] ?? 'general', -1, digits, separators),
    {},
  ),
  ...withSettings(
    'function FormatFloat|FormatCurr(const picture: ansistring; x: extended): ansistring',
    ({ separators }, picture: Bytes, value: Extended) => formatFloat(picture, value, separators),
    {},
  ),
  ...readersWithSettings(INVALID_FLOAT, ({ separators }, text) => realFrom(text, separators)),
  ...readersWithSettings({ ...INVALID_FLOAT, name: 'Curr', type: 'currency' }, ({ separators }, text) => {
    const value = realFrom(text, separators);
    const amount = value && orFault(() => toFixedPoint(value, 'currency'));
    return amount instanceof Fault ? undefined : amount;
  }),
  ...[SINGLE, DOUBLE, EXTENDED].flatMap((type) =>
    withSettings(`function helper_To${type.name}(const s: ansistring): ${type.name}`, ({ separators }, text: Bytes) =>
      narrow(required(INVALID_FLOAT, text, realFrom(text, separators)) as Extended, type),
    ),
  ),
  partial('function helper_ToBoolean(const s: ansistring): boolean', (text: Bytes) =>
    required(INVALID_BOOLEAN, text, booleanFrom(text)),
  ),
  partial('function FloatToCurr(x: extended): currency', (x: Extended) => toFixedPoint(x, 'currency')),

  ...withSettings(
    'function Format|helper_Format(const pattern: ansistring; const args: array of const): ansistring',
    ({ machine, separators }, pattern: Bytes, args: TypedValue[]) => format(machine, pattern, args, separators),
    { ...MAY_FAULT, pointees: 'read' },
  ),
  ...withSettings(
    'procedure FmtStr(out s: ansistring; const pattern: ansistring; const args: array of const)',
    ({ machine, separators }, variable: Reference, pattern: Bytes, args: TypedValue[]) =>
      store(machine, variable, format(machine, pattern, args, separators)),
    { ...MAY_FAULT, pointees: 'read' },
  ),
];

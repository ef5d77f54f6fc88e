/** `DefaultFormatSettings` of `sysutils`, and the routines that depend on it or on a record like it. */

import type { Bytes } from '../../base/source.ts';
import type { ArrayType, RecordType } from '../types/types.ts';
import type { Separators } from '../values/real/float-text.ts';
import type { Value } from '../values/value.ts';
import type { Argument, CallShape, Effects, Implementation, Reference } from './builtin.ts';
import { consulting, type Declared, declaration, MAY_FAULT, operating, type Result, shaped } from './declare.ts';
import { character } from './letters.ts';
import type { Machine } from './machine.ts';
import { load } from './variables.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const nameList = (names: readonly string[], length?: number): string =>
  `(${names.map((name) => `'${name.slice(0, length)}'`).join(', ')})`;

/** Each field's type and first value. */
const FIELDS = {
  CurrencyFormat: ['byte', '1'],
  NegCurrFormat: ['byte', '5'],
  ThousandSeparator: ['char', "','"],
  DecimalSeparator: ['char', "'.'"],
  CurrencyDecimals: ['byte', '2'],
  DateSeparator: ['char', "'-'"],
  TimeSeparator: ['char', "':'"],
  ListSeparator: ['char', "','"],
  CurrencyString: ['ansistring', "'$'"],
  ShortDateFormat: ['ansistring', "'d/m/y'"],
  LongDateFormat: ['ansistring', `'dd" "mmmm" "yyyy'`],
  TimeAMString: ['ansistring', "'AM'"],
  TimePMString: ['ansistring', "'PM'"],
  ShortTimeFormat: ['ansistring', "'hh:nn'"],
  LongTimeFormat: ['ansistring', "'hh:nn:ss'"],
  ShortMonthNames: ['TMonthNameArray', nameList(MONTHS, 3)],
  LongMonthNames: ['TMonthNameArray', nameList(MONTHS)],
  ShortDayNames: ['TWeekNameArray', nameList(DAYS, 3)],
  LongDayNames: ['TWeekNameArray', nameList(DAYS)],
  TwoDigitYearCenturyWindow: ['word', '50'],
} as const;

type FieldName = keyof typeof FIELDS;

/** A `TFormatSettings` in memory. A field is read only when it is asked for. */
export class Settings {
  constructor(
    readonly machine: Machine,
    private readonly record: Reference,
    private readonly overrides: Partial<Record<FieldName, Bytes>> = {},
  ) {}

  /** The same, but for some texts. */
  with(overrides: Partial<Record<FieldName, Bytes>>): Settings {
    return new Settings(this.machine, this.record, overrides);
  }

  get separators(): Separators {
    return {
      decimal: this.text('DecimalSeparator'),
      thousand: this.text('ThousandSeparator').replace('\0', ''),
      money: () => ({
        symbol: this.text('CurrencyString'),
        decimals: this.number('CurrencyDecimals'),
        positive: this.number('CurrencyFormat'),
        negative: this.number('NegCurrFormat'),
      }),
    };
  }

  text(name: FieldName): Bytes {
    const value = this.overrides[name] ?? load<Value>(this.machine, this.field(name));
    return typeof value === 'number' ? character(value) : (value as Bytes);
  }

  number(name: FieldName): number {
    return load(this.machine, this.field(name));
  }

  /** An element, from 0, of one of the arrays of names. */
  name(array: FieldName, index: number): Bytes {
    const { address, type } = this.field(array);
    const { element } = type as ArrayType;
    return load(this.machine, { address: address + index * element.size, type: element });
  }

  private field(name: FieldName): Reference {
    const { offset, type } = (this.record.type as RecordType).fields[Object.keys(FIELDS).indexOf(name)];
    return { address: this.record.address + offset, type };
  }
}

type Formatting = (settings: Settings, ...args: never[]) => Result;

/** Two overloads: as the heading says, with the default settings, and with other settings as one more argument. */
export function withSettings(heading: string, run: Formatting, effects: Effects = MAY_FAULT): Declared[] {
  const implement = ({ argumentTypes }: CallShape): Implementation =>
    operating((machine, ...args: Argument[]) => {
      const last = args.pop();
      const record = typeof last === 'number' ? { address: last, type: argumentTypes[args.length] } : last;
      return run(new Settings(machine, record as Reference), ...(args as never[]));
    });
  return [
    consulting(['DefaultFormatSettings'], shaped(heading, effects, implement)),
    shaped(heading.replace(')', '; const settings: TFormatSettings)'), effects, implement),
  ];
}

export function settings(): Declared[] {
  const fields = Object.entries(FIELDS);
  const list = (part: 0 | 1): string => fields.map(([name, field]) => `${name}: ${field[part]}`).join('; ');
  return [
    'type TMonthNameArray = array[1..12] of ansistring;',
    'type TWeekNameArray = array[1..7] of ansistring;',
    `type TFormatSettings = record ${list(0)} end;`,
    `var DefaultFormatSettings: TFormatSettings = (${list(1)});`,
    'var FormatSettings: TFormatSettings absolute DefaultFormatSettings;',
    ...fields.map(([name, [type]]) => `var ${name}: ${type} absolute DefaultFormatSettings.${name};`),
  ].map(declaration);
}

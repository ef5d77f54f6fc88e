/** `TVarRec`, as which a program's own routine sees each element of an `array of const`. Its fields do not overlap. */

import type { RecordType, Type } from '../types/types.ts';
import type { TypedValue } from './builtin.ts';
import { constants, type Declared, types } from './declare.ts';
import type { Machine } from './machine.ts';
import { fieldsOf, load } from './variables.ts';

/** The type of the field for each tag, from 0 on. */
const FIELD_TYPES = {
  Integer: 'longint',
  Boolean: 'boolean',
  Char: 'char',
  Extended: '^extended',
  String: '^shortstring',
  Pointer: 'pointer',
  PChar: 'pchar',
  Object: 'pointer',
  Class: 'pointer',
  WideChar: 'widechar',
  PWideChar: 'pwidechar',
  AnsiString: 'ansistring',
  Currency: '^currency',
  Variant: 'pointer',
  Interface: 'pointer',
  WideString: 'widestring',
  Int64: '^int64',
  QWord: '^qword',
  UnicodeString: 'unicodestring',
} as const;

export type Tag = keyof typeof FIELD_TYPES;

export const TAGS = Object.keys(FIELD_TYPES) as readonly Tag[];

/** Whether the field points to the value, and does not hold it. */
export function isIndirect(tag: Tag): boolean {
  return FIELD_TYPES[tag].startsWith('^');
}

export function isTaggedValue(type: Type | undefined): type is RecordType {
  return type?.kind === 'record' && type.name === 'TVarRec' && type.fields.length === TAGS.length + 1;
}

/** What a `TVarRec` holds. Any other value stays as it is. */
export function untagged(machine: Machine, element: TypedValue): TypedValue {
  if (!isTaggedValue(element.type)) return element;
  const [tagField, ...fields] = fieldsOf({ address: element.value as number, type: element.type });
  const tag = load<number>(machine, tagField);
  const field = fields[tag];
  if (!field) return element;
  const value = load(machine, field);
  if (field.type.kind !== 'pointer' || !isIndirect(TAGS[tag])) return { value, type: field.type };
  return { value: machine.load(value as number, field.type.target), type: field.type.target };
}

export const taggedValues = (): Declared[] => [
  ...constants(Object.fromEntries(TAGS.map((tag, ordinal) => [`vt${tag}`, ordinal]))),
  ...types({ TVarRec: `record VType: int64; ${TAGS.map((tag) => `V${tag}: ${FIELD_TYPES[tag]}`).join('; ')} end` }),
  ...types({ PVarRec: '^TVarRec' }),
];

// The types of generated programs. Two types are the same if their names are.

export interface Range {
  readonly low: number;
  readonly high: number;
}

export type Type = { readonly name: string } & (
  | { readonly kind: 'integer'; readonly extremes: readonly string[] }
  | { readonly kind: 'subrange'; readonly range: Range }
  | { readonly kind: 'real' | 'boolean' | 'char' | 'procedural' }
  | { readonly kind: 'enumeration'; readonly members: readonly string[] }
  | { readonly kind: 'string'; readonly long: boolean }
  | { readonly kind: 'set'; readonly element: Type }
  // A dynamic or open array may have more elements than those of `range`, but never fewer.
  | { readonly kind: 'array'; readonly form: ArrayForm; readonly range: Range; readonly element: Type }
  | { readonly kind: 'record'; readonly fields: readonly Field[] }
  | { readonly kind: 'pointer'; readonly target: Type }
);

type ArrayForm = 'static' | 'dynamic' | 'open';

export type TypeOf<Kind> = Type & { readonly kind: Kind };

export interface Field {
  readonly name: string;
  readonly type: Type;
}

function integer(name: string, ...extremes: string[]): Type {
  return { kind: 'integer', name, extremes };
}

export const LONGINT = integer('longint');
export const BYTE = integer('byte', '255', '128');
export const WORD = integer('word', '65535', '32768');
export const NARROW_INTEGERS = [
  BYTE,
  WORD,
  integer('shortint', '-128', '127'),
  integer('smallint', '-32768', '32767'),
  integer('integer', '-32768', '32767'),
  integer('longword', '4294967295', '2147483648'),
  integer('longint', '-2147483647', '2147483647'),
];
export const WIDE_INTEGERS = [
  integer('int64', '9223372036854775807', '-9007199254740993', '1000000007000'),
  integer('qword', '18446744073709551615', '9007199254740993', '4294967296'),
];
export const REALS = ['single', 'double', 'real', 'extended'].map((name): Type => ({ kind: 'real', name }));
export const BOOLEAN: Type = { kind: 'boolean', name: 'boolean' };
export const CHAR: Type = { kind: 'char', name: 'char' };
export const OPERATION: Type = { kind: 'procedural', name: 'TOperation' };

/** Every array has at least this many elements. */
export const MIN_LENGTH = 3;

export const OPEN_ARRAY: Type = {
  kind: 'array',
  name: 'array of longint',
  form: 'open',
  range: { low: 0, high: MIN_LENGTH - 1 },
  element: LONGINT,
};

/** Can be written, and assigned from an expression. */
export function isSimple(type: Type): boolean {
  return ['integer', 'subrange', 'real', 'boolean', 'char', 'enumeration', 'string'].includes(type.kind);
}

export function isWhole(type: Type): boolean {
  return type.kind === 'integer' || type.kind === 'subrange';
}

export function ofKind(kind: Type['kind']): (type: Type) => boolean {
  return (type) => type.kind === kind;
}

export function sameAs(wanted: Type): (type: Type) => boolean {
  return (type) => type.name === wanted.name;
}

/** Pascal's types, with the sizes and offsets that Free Pascal gives them on x86-64 Linux. */

import type { Integer } from '../values/value.ts';

interface Layout {
  /** The name that the type was declared with, for messages. */
  readonly name?: string;
  readonly size: number;
  readonly alignment: number;
}

/** `count` bits, from bit `first` of a byte on. */
export interface Bits {
  readonly first: number;
  readonly count: number;
}

/** A subrange is its host's kind with narrower bounds. Its storage, which `size` and `signed` fix, may hold more. */
interface Ordinal extends Layout {
  readonly low: Integer;
  readonly high: Integer;
  readonly signed: boolean;
  /** Present where the value lies in a bit-packed record or array. */
  readonly bits?: Bits;
}

export interface IntegerType extends Ordinal {
  readonly kind: 'integer';
}

export interface BooleanType extends Ordinal {
  readonly kind: 'boolean';
}

export interface CharType extends Ordinal {
  readonly kind: 'char';
}

export interface EnumerationType extends Ordinal {
  readonly kind: 'enumeration';
  /** The same array in an enumeration and in its subranges. */
  readonly members: readonly { readonly name: string; readonly ordinal: number }[];
  /**
   * Present in a class reference, which is an enumeration of `nil` and all the program's classes, by their `id`s. It
   * holds `root` and its descendants, or any class if there is no `root`.
   */
  readonly metaclass?: { readonly root?: ClassType; readonly classes: readonly ClassType[] };
}

export type OrdinalType = IntegerType | BooleanType | CharType | EnumerationType;

/** `comp` and `currency` are stored as 64-bit integers, and computed with as `extended`. */
export type Precision = 'single' | 'double' | 'extended' | 'comp' | 'currency';

export interface RealType extends Layout {
  readonly kind: 'real';
  readonly precision: Precision;
}

/** A length byte, then `capacity` characters. */
export interface ShortStringType extends Layout {
  readonly kind: 'shortString';
  readonly capacity: number;
  /** A `var` parameter of this type takes a string of any capacity. See semantics/expressions/open-strings.ts. */
  readonly isOpen?: true;
}

/** An `ansistring`. Sharing its characters cannot be observed, so analyses treat it as one value. */
export interface LongStringType extends Layout {
  readonly kind: 'longString';
  /** A `unicodestring`, whose characters take two bytes each. */
  readonly wide?: true;
}

/** Bit `n` of the storage stands for the ordinal `n`. The type of `[]` has no element. */
export interface SetType extends Layout {
  readonly kind: 'set';
  readonly element?: OrdinalType;
}

/** One dimension: `array[a, b] of T` is an array of arrays. */
export interface ArrayType extends Layout {
  readonly kind: 'array';
  readonly index: OrdinalType;
  readonly element: Type;
}

/** A reference to elements on the heap. Assignment shares them, and `setlength` ends the sharing. */
export interface DynamicArrayType extends Layout {
  readonly kind: 'dynamicArray';
  readonly element: Type;
}

/** A parameter that takes any array of its element type, indexed from 0. `array of const` has untyped elements. */
export interface OpenArrayType extends Layout {
  readonly kind: 'openArray';
  readonly element: Type;
  /** A conformant array is an open array of all its elements. Hidden parameters with these names hold its bounds. */
  readonly dimensions?: readonly { readonly low: string; readonly high: string; readonly index: OrdinalType }[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
  /** For a field of a variant part, which may overlap others: the tag field, and the values that select this field. */
  readonly variant?: { readonly tag?: Field; readonly labels: readonly (readonly [Integer, Integer])[] };
}

export interface RecordType extends Layout {
  readonly kind: 'record';
  readonly fields: readonly Field[];
  /** In an instance of a class, or an `object` with virtual methods: the hidden field that holds its class. */
  readonly classField?: Field;
  /** For Turbo Pascal's `object`, its place among the classes. */
  readonly descriptor?: ClassType;
  /** A method pointer is a record of a routine and its `Self`. This is its heading, without `Self`. */
  readonly method?: Signature;
  /**
   * Of a bit-packed record: its fields as they are declared. Those that are not whole bytes are missing from `fields`,
   * which starts with a hidden array of all the record's bytes.
   */
  readonly bitFields?: readonly Field[];
  /** A bit-packed array is such a record too. This is the array as it is declared, and the bits in an element. */
  readonly bitArray?: { readonly declared: ArrayType; readonly count: number };
}

/** `pointer` and `nil` have an untyped target. A target may lead back to the pointer. */
export interface PointerType extends Layout {
  readonly kind: 'pointer';
  readonly target: Type;
}

/** A file with no `element` is untyped. */
export interface FileType extends Layout {
  readonly kind: 'file';
  readonly text: boolean;
  readonly element?: Type;
}

/** `const` and `constref` are both `const`. */
export type Passing = 'value' | 'var' | 'out' | 'const';

export interface Signature {
  readonly parameters: readonly { readonly name: string; readonly passing: Passing; readonly type: Type }[];
  readonly result?: Type;
}

/** A procedural value is 0 for nil. One that is `nested`, as ISO's are, also carries the frame it was taken in. */
export interface RoutineType extends Layout {
  readonly kind: 'routine';
  readonly signature: Signature;
  readonly nested: boolean;
}

/**
 * A class or an interface. A value of either points to an `instance`, whose fields start with those of its parent's:
 * the very same `Field` objects. No value has a type of the form `object`, which only describes a `RecordType`.
 */
export interface ClassType extends Layout {
  readonly kind: 'class';
  readonly form: 'class' | 'interface' | 'object';
  readonly name: string;
  /** What `ClassName` gives, where that is not its `name`: Free Pascal writes a generic's types, and the types around it, in full. */
  readonly fullName?: string;
  readonly unitName?: string;
  /** From 1: it is the program's class number `id - 1`. */
  readonly id: number;
  readonly parent?: ClassType;
  readonly instance: RecordType;
  /** The interfaces that it lists itself. */
  readonly interfaces: readonly ClassType[];
  /** Of an interface: its identifier as it is written, and whether references to it are counted. */
  readonly guid?: string;
  readonly isCounted?: boolean;
  /** It is declared by one of pdbg's own units. */
  readonly inLibrary: boolean;
}

/** What an untyped parameter or pointer refers to. */
export interface UntypedType extends Layout {
  readonly kind: 'untyped';
}

export type StringType = ShortStringType | LongStringType;

export type Type =
  | OrdinalType
  | RealType
  | StringType
  | SetType
  | ArrayType
  | DynamicArrayType
  | OpenArrayType
  | RecordType
  | PointerType
  | FileType
  | RoutineType
  | ClassType
  | UntypedType;

export function isOrdinal(type: Type): type is OrdinalType {
  return type.kind === 'integer' || type.kind === 'boolean' || type.kind === 'char' || type.kind === 'enumeration';
}

export function isString(type: Type): type is StringType {
  return type.kind === 'shortString' || type.kind === 'longString';
}

/** Whether it is a `widechar`, or a string of them, an array of them or a pointer to them. */
export function isWide(type: Type): boolean {
  if (type.kind === 'longString') return type.wide === true;
  const isArray = type.kind === 'array' || type.kind === 'openArray';
  const character = isArray ? type.element : type.kind === 'pointer' ? type.target : type;
  return character.kind === 'char' && character.size === 2;
}

/** Whether a value of the type is an address or the like, which may be `nil`. */
export function isReference(type: Type): boolean {
  const { kind } = type;
  return kind === 'pointer' || kind === 'class' || kind === 'routine' || kind === 'dynamicArray' || isMetaclass(type);
}

export type Metaclass = EnumerationType & Required<Pick<EnumerationType, 'metaclass'>>;

export function isMetaclass(type: Type): type is Metaclass {
  return type.kind === 'enumeration' && type.metaclass !== undefined;
}

export function isInterface(type: Type): type is ClassType & { readonly form: 'interface' } {
  return type.kind === 'class' && type.form === 'interface';
}

/** The heading of a procedural type or a method pointer. */
export function signatureOf(type: Type | undefined): Signature | undefined {
  return type?.kind === 'routine' ? type.signature : type?.kind === 'record' ? type.method : undefined;
}

/** The element of the last dimension, or the type itself if it is no fixed or open array. */
export function innermostElement(type: Type): Type {
  return type.kind === 'array' || type.kind === 'openArray' ? innermostElement(type.element) : type;
}

export function descendsFrom(type: ClassType | undefined, ancestor: ClassType): boolean {
  for (let step = type; step; step = step.parent) if (step === ancestor) return true;
  return false;
}

/** Whether an instance of a class is one of `wanted`: a descendant of that class, or one that has that interface. */
export function conformsTo(type: ClassType, wanted: ClassType): boolean {
  for (let step: ClassType | undefined = type; step; step = step.parent) {
    if (step === wanted || step.interfaces.some((listed) => descendsFrom(listed, wanted))) return true;
  }
  return false;
}

/** Whether a type is an `object` that descends from another. */
export function extendsObject(type: Type, ancestor: Type): boolean {
  if (type.kind !== 'record' || ancestor.kind !== 'record' || !ancestor.descriptor) return false;
  return descendsFrom(type.descriptor, ancestor.descriptor);
}

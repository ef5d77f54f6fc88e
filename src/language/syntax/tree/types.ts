/** Types, as they are written. */
import type { Span } from '../../../base/source.ts';
import type { Expression, Identifier, NodeOf, Range } from './expressions.ts';

/** `integer` or `system.integer`. */
export interface NamedType extends NodeOf<'named-type'> {
  readonly unit?: Identifier;
  readonly name: Identifier;
}

/** `string` or `string[length]`. */
export interface StringType extends NodeOf<'string-type'> {
  readonly length?: Expression;
}

export interface SubrangeType extends NodeOf<'subrange-type'> {
  readonly low: Expression;
  readonly high: Expression;
}

export interface EnumerationType extends NodeOf<'enumeration-type'> {
  readonly members: readonly Enumerator[];
}

export interface Enumerator extends NodeOf<'enumerator'> {
  readonly name: Identifier;
  readonly value?: Expression;
}

/** With no indices it is a dynamic array or, as a parameter's type, an open array. `bitpacked` counts as `packed`. */
export interface ArrayType extends NodeOf<'array-type'> {
  readonly packed: boolean;
  readonly indices: readonly TypeNode[];
  readonly element: TypeNode;
}

/** `array of const`, as a parameter's type. */
export type ArrayOfConstType = NodeOf<'array-of-const-type'>;

/** ISO 7185's `array [low..high: integer] of T`, as a parameter's type. */
export interface ConformantArrayType extends NodeOf<'conformant-array-type'> {
  readonly packed: boolean;
  readonly bounds: readonly ConformantBounds[];
  readonly element: TypeNode;
}

export interface ConformantBounds extends NodeOf<'conformant-bounds'> {
  readonly low: Identifier;
  readonly high: Identifier;
  readonly type: NamedType;
}

export interface FieldList {
  readonly fields: readonly FieldDeclaration[];
  readonly variantPart?: VariantPart;
}

export interface RecordType extends NodeOf<'record-type'>, FieldList {
  readonly packed: boolean;
}

export interface FieldDeclaration extends NodeOf<'field-declaration'> {
  readonly names: readonly Identifier[];
  readonly type: TypeNode;
}

export interface VariantPart extends NodeOf<'variant-part'> {
  readonly tag?: Identifier;
  readonly tagType: TypeNode;
  readonly variants: readonly Variant[];
}

export interface Variant extends NodeOf<'variant'>, FieldList {
  readonly labels: readonly (Expression | Range)[];
}

export interface SetType extends NodeOf<'set-type'> {
  readonly packed: boolean;
  readonly element: TypeNode;
}

/** `file of T`, or the untyped `file`. */
export interface FileType extends NodeOf<'file-type'> {
  readonly element?: TypeNode;
}

export interface PointerType extends NodeOf<'pointer-type'> {
  readonly target: NamedType | StringType | FileType;
}

/** An untyped parameter has no type. ISO's `function f(x: real): real` is a value parameter of a procedural type. */
export interface ParameterGroup extends NodeOf<'parameter-group'> {
  readonly passing: 'value' | 'var' | 'const' | 'constref' | 'out';
  readonly names: readonly Identifier[];
  readonly type?: TypeNode;
  readonly defaultValue?: Expression;
}

/** What a routine's heading and a procedural type share. A procedure has no result. */
export interface Signature {
  readonly parameters: readonly ParameterGroup[];
  /** The parameter list with its parentheses; absent if none was written. */
  readonly parametersSpan?: Span;
  readonly result?: TypeNode;
}

export interface ProceduralType extends NodeOf<'procedural-type'>, Signature {
  /** It may hold a nested routine: it `is nested`, or is an ISO procedural parameter. */
  readonly nested: boolean;
}

/** `class(Exception)` with no members, the only kind of class that is supported. */
export interface ClassType extends NodeOf<'class-type'> {
  readonly parent: NamedType;
}

export type TypeNode =
  | (NamedType | StringType | SubrangeType | EnumerationType | PointerType | ProceduralType | ClassType)
  | (ArrayType | ArrayOfConstType | ConformantArrayType | RecordType | SetType | FileType);

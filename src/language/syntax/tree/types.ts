/** Types, as they are written, and the declarations that a class can hold. */
import type { Span } from '../../../base/source.ts';
import type { Expression, Identifier, Initializer, NamedType, NodeOf, Range, StringType } from './expressions.ts';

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

/** What is `bitPacked` is `packed` too. */
export interface Packing {
  readonly packed: boolean;
  readonly bitPacked: boolean;
}

/** With no indices it is a dynamic array or, as a parameter's type, an open array. */
export interface ArrayType extends NodeOf<'array-type'>, Packing {
  readonly indices: readonly TypeNode[];
  readonly element: TypeNode;
}

/** `array of const`, as a parameter's type. */
export type ArrayOfConstType = NodeOf<'array-of-const-type'>;

/** ISO 7185's `array [low..high: integer] of T`, as a parameter's type. */
export interface ConformantArrayType extends NodeOf<'conformant-array-type'>, Packing {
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

export interface RecordType extends NodeOf<'record-type'>, FieldList, Packing {}

export interface FieldDeclaration extends NodeOf<'field-declaration'> {
  /** It is a `class var`, or is marked `static`. */
  readonly ofClass?: boolean;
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

export interface SetType extends NodeOf<'set-type'>, Packing {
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
  readonly ofObject?: boolean;
}

/** With a type, it is a typed constant. */
export interface ConstantDeclaration extends NodeOf<'constant-declaration'> {
  readonly name: Identifier;
  readonly type?: TypeNode;
  readonly value: Initializer;
}

export interface TypeDeclaration extends NodeOf<'type-declaration'> {
  readonly name: Identifier;
  /** It was written `name = type other`. */
  readonly distinct: boolean;
  readonly type: TypeNode;
  /** The `T` of a generic. */
  readonly typeParameters?: readonly Identifier[];
  /** The word `generic` is written. */
  readonly generic?: boolean;
}

export interface SectionOf<Kind extends string, Item> extends NodeOf<Kind> {
  readonly keyword: Span;
  readonly items: readonly Item[];
}

/** `const` or `resourcestring`. */
export type ConstantSection = SectionOf<'constant-section', ConstantDeclaration>;
export type TypeSection = SectionOf<'type-section', TypeDeclaration>;

/**
 * Its span includes the `;` and the directives. A body may leave out the parameters and result of its `forward`.
 * An operator's name is its symbol (`+`, `:=`, `div`), and it may give its result a name.
 */
export interface RoutineHeading extends NodeOf<'heading'>, Signature {
  readonly routineKind: 'procedure' | 'function' | 'operator' | 'constructor' | 'destructor';
  /** It starts with the word `class`. */
  readonly ofClass?: boolean;
  /** Before the body of a method, the type that it belongs to, outermost first. */
  readonly qualifiers: readonly Identifier[];
  readonly name: Identifier;
  /** The `T` of a generic. */
  readonly typeParameters?: readonly Identifier[];
  /** The word `generic` is written. */
  readonly generic?: boolean;
  readonly resultName?: Identifier;
  /** `forward`, `overload`, `inline` and the like. */
  readonly directives: readonly Identifier[];
  /** The number or the string after the directive `message`. */
  readonly message?: Expression;
}

/** It holds for the members that follow it. */
export interface Visibility extends NodeOf<'visibility'> {
  readonly level: 'private' | 'protected' | 'public' | 'published';
  readonly strict: boolean;
}

/** With no type, it repeats an ancestor's property, and changes only the parts that it gives. */
export interface PropertyDeclaration extends NodeOf<'property'> {
  readonly ofClass: boolean;
  readonly name: Identifier;
  readonly parameters: readonly ParameterGroup[];
  readonly type?: TypeNode;
  /** A constant that its methods get after the parameters. */
  readonly index?: Expression;
  readonly getter?: Expression;
  readonly setter?: Expression;
  /** What follows `stored` and `default`, and whether it says `nodefault`. Only `typinfo` tells of these. */
  readonly stored?: Expression;
  readonly defaultValue?: Expression;
  readonly noDefault?: boolean;
  /** The interfaces after `implements`. */
  readonly delegated: readonly NamedType[];
  readonly isDefault: boolean;
  /** It is marked `enumerator Current`. */
  readonly isCurrent: boolean;
}

/** `procedure IShape.Draw = Paint;` */
export interface MethodResolution extends NodeOf<'method-resolution'> {
  readonly routineKind: 'procedure' | 'function';
  readonly method: NamedType;
  readonly implementation: Identifier;
}

export type Member =
  | (FieldDeclaration | RoutineHeading | PropertyDeclaration | MethodResolution | Visibility)
  | (ConstantSection | TypeSection);

/** A type that has members. A record that has only fields is a `RecordType`. */
export interface ObjectType extends NodeOf<'object-type'>, Partial<Packing> {
  readonly form: 'class' | 'object' | 'interface' | 'record' | 'helper';
  /** `class;` or `interface;` */
  readonly forward?: boolean;
  /** The parent, then the interfaces. */
  readonly ancestors: readonly NamedType[];
  readonly guid?: Expression;
  /** Of a helper: the word before `helper`, and the type after `for`. */
  readonly keyword?: 'class' | 'record' | 'type';
  readonly extended?: NamedType | StringType;
  readonly members: readonly Member[];
  readonly variantPart?: VariantPart;
}

/** `class of TShape`. */
export interface ClassReferenceType extends NodeOf<'class-reference-type'> {
  readonly target: NamedType;
}

export type TypeNode =
  | (NamedType | StringType | SubrangeType | EnumerationType | PointerType | ProceduralType)
  | (ObjectType | ClassReferenceType)
  | (ArrayType | ArrayOfConstType | ConformantArrayType | RecordType | SetType | FileType);

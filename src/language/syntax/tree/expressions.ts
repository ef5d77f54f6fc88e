/** Names, expressions and the values of typed constants. */
import type { Bytes, Span } from '../../../base/source.ts';

export interface NodeOf<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** A name or a label: `name` as it was spelt, `key` in lower case (and, for a numeric label, without leading zeros). */
export interface Identifier extends NodeOf<'identifier'> {
  readonly name: string;
  readonly key: string;
  /** Those of a generic, as in `TList<integer>`. The span includes them, and the word `specialize` if it is written. */
  readonly typeArguments?: readonly (NamedType | StringType)[];
  readonly specialize?: boolean;
}

/** `integer`, `system.integer` or `TOuter.TInner`. */
export interface NamedType extends NodeOf<'named-type'> {
  readonly qualifiers: readonly Identifier[];
  readonly name: Identifier;
}

/** `string` or `string[length]`. */
export interface StringType extends NodeOf<'string-type'> {
  readonly length?: Expression;
}

/** Decimal digits give 0 to 2^64 − 1, and past that a real. `$`, `%` and `&` give a signed 64-bit value. */
export interface IntegerLiteral extends NodeOf<'integer'> {
  readonly value: bigint;
}

/** `text` is kept as written, because a double cannot hold an extended constant. */
export interface RealLiteral extends NodeOf<'real'> {
  readonly text: string;
}

/** Quoted text, `#13` and `^M`, joined. A value of one byte is a character. */
export interface StringLiteral extends NodeOf<'string'> {
  readonly value: Bytes;
}

export type NilLiteral = NodeOf<'nil'>;

export type UnaryOperator = '+' | '-' | 'not' | '@';

export interface UnaryExpression extends NodeOf<'unary'> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

/** `<<` and `>>` are read as `shl` and `shr`. */
export type BinaryOperator =
  | ('=' | '<>' | '<' | '<=' | '>' | '>=' | 'in' | 'is')
  | ('+' | '-' | 'or' | 'xor' | '><')
  | ('*' | '/' | 'div' | 'mod' | 'and' | 'shl' | 'shr' | 'as' | '**');

export interface BinaryExpression extends NodeOf<'binary'> {
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Parenthesized extends NodeOf<'parenthesized'> {
  readonly inner: Expression;
}

/** `f(a, b)`, `f()` or a cast; the keyword in `string(x)` is an identifier here. A bare `f` is not a call node. */
export interface CallExpression extends NodeOf<'call'> {
  readonly callee: Expression;
  readonly args: readonly Argument[];
}

/** `value:width:decimals`, in any call; the checker says where it is allowed. */
export interface FormattedArgument extends NodeOf<'formatted'> {
  readonly value: Expression;
  readonly width: Expression;
  readonly decimals?: Expression;
}

export type Argument = Expression | FormattedArgument;

export interface IndexExpression extends NodeOf<'index'> {
  readonly base: Expression;
  readonly indices: readonly Expression[];
  /** The 4 of `a[2..4]`. */
  readonly last?: Expression;
}

/** `r.x`, and also `crt.clrscr` and `E.Create`. */
export interface FieldExpression extends NodeOf<'field'> {
  readonly base: Expression;
  readonly field: Identifier;
}

/** `inherited Name`, or `inherited` alone, which calls the method of the same name with the same arguments. */
export interface Inherited extends NodeOf<'inherited'> {
  readonly member?: Identifier;
}

/** `p^`, or a file's buffer variable. */
export interface Dereference extends NodeOf<'dereference'> {
  readonly base: Expression;
}

/** `low..high` in a set constructor or a case label. */
export interface Range extends NodeOf<'range'> {
  readonly low: Expression;
  readonly high: Expression;
}

/** `[…]`: a set, an open array or a dynamic array, as its context decides. */
export interface SetConstructor extends NodeOf<'set'> {
  readonly elements: readonly (Expression | Range)[];
}

/** `exists I in A..B: EXPR`. It occurs only in typed text and annotations. */
export interface Quantifier extends NodeOf<'quantifier'> {
  readonly quantifier: 'exists' | 'forall';
  readonly variable: Identifier;
  readonly low: Expression;
  readonly high: Expression;
  readonly body: Expression;
}

export type Expression =
  | (Identifier | IntegerLiteral | RealLiteral | StringLiteral | NilLiteral)
  | (UnaryExpression | BinaryExpression | Parenthesized | SetConstructor | Quantifier)
  | (CallExpression | IndexExpression | FieldExpression | Dereference | Inherited);

/** `(1, 2, 3)` or `()`. A list of one expression, `(1)`, is read as `parenthesized`; `()` also suits a record. */
export interface ArrayConstant extends NodeOf<'array-constant'> {
  readonly elements: readonly Initializer[];
}

export interface RecordConstant extends NodeOf<'record-constant'> {
  readonly fields: readonly FieldConstant[];
}

export interface FieldConstant extends NodeOf<'field-constant'> {
  readonly name: Identifier;
  readonly value: Initializer;
}

export type Initializer = Expression | ArrayConstant | RecordConstant;

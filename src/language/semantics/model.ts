/**
 * Variables, routines, scopes and checked expressions. They refer to one another, so they are defined together. Other
 * folders import them through `symbols.ts`, `scope.ts` and `expression.ts`.
 *
 * In an expression, names are resolved, constants are folded, `with` is gone, and every conversion is explicit, so the
 * operands of an operator, both sides of an assignment, and an argument and its parameter agree in representation. Its
 * span is the source text that it stands for. One that the checker adds shares its operand's.
 */

import type { Span } from '../../base/source.ts';
import type { Builtin, CallShape } from '../library/builtin.ts';
import type { BinaryOperator, UnaryOperator } from '../operators/operators.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Field, Passing, Signature, Type } from '../types/types.ts';
import type { Check } from '../values/fault.ts';
import type { Value } from '../values/value.ts';

export interface Variable {
  /** Dense over the program: its index in `variables`. */
  readonly id: number;
  readonly name: string;
  readonly type: Type;
  /** A `temporary` is made by the checker or the lowering, and never shown. A `library` variable is predeclared. */
  readonly role: 'declared' | 'parameter' | 'result' | 'temporary' | 'library';
  /** The routine in whose frame it lives. Globals and typed constants have none: they are static, and start at zero. */
  readonly owner?: Routine;
  readonly passing?: Passing;
  /**
   * It holds the address of another place, and every use means that place: a `var`, `out`, untyped or open-array
   * parameter, a `const` array or record parameter, or a temporary that a `with` binds. An open array that is passed
   * by value refers to a copy.
   */
  readonly byReference: boolean;
  /** A constant expression, stored at the start of the run if the variable is static, and of each call if not. */
  readonly initial?: Expression;
  /** Its name in its declaration. */
  readonly span?: Span;
}

export interface Routine {
  /** Dense over the program: its index in `routines`. */
  readonly id: number;
  /** The main program has its heading's name, or its file's. A unit's own code has the unit's. */
  readonly name: string;
  readonly kind: 'program' | 'procedure' | 'function' | 'initialization' | 'finalization';
  /** The procedure or function that it is nested in. */
  readonly parent?: Routine;
  /** The type that it is a method of. Its name then starts with the type's, and its first parameter may be `Self`. */
  readonly memberOf?: Type;
  /** It is one specialisation of a generic, so other routines may share its source. */
  readonly isSpecialized?: boolean;
  readonly signature: Signature;
  readonly parameters: readonly Variable[];
  readonly result?: Variable;
  /** What its `var` and `const` sections declare, static variables too, and the checker's temporaries. */
  readonly locals: readonly Variable[];
  /** Its statements as they are written. The checked ones are in the program's `bodies`. */
  readonly block: syntax.CompoundStatement;
  /** From its heading to its `end`. */
  readonly span: Span;
  /** Its last `end`. */
  readonly end: Span;
  /** The names that are visible in its body, and at its end. */
  readonly scope: Scope;
  /** Of a procedure or function: the declaration with the body comes last, after a `forward` or interface heading. */
  readonly declarations: readonly syntax.RoutineDeclaration[];
}

export interface Label {
  readonly name: string;
  readonly owner: Routine;
}

/** What a name stands for. `declaration` is the name where it is first declared; what is predeclared has none. */
export type Meaning = { readonly declaration?: syntax.Identifier } & (
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'constant'; readonly value: Expression }
  | { readonly kind: 'type'; readonly type: Type }
  | { readonly kind: 'field'; readonly field: Field }
  | { readonly kind: 'routine'; readonly routine: Routine }
  | { readonly kind: 'label'; readonly label: Label }
  | { readonly kind: 'builtin' | 'unit' | 'property' | 'generic' | 'abstract'; readonly name: string }
);

/** The names that are visible at a place. */
export interface Scope {
  readonly routine: Routine;
  /** The program's own variables that can be named here, innermost first. */
  visibleVariables(): readonly Variable[];
  /** What a lower-case name means here, innermost first: the first meaning hides, or overloads, the others. */
  meaningsOf(key: string): readonly Meaning[];
}

interface Typed {
  readonly type: Type;
  readonly span: Span;
}

export interface Constant extends Typed {
  readonly kind: 'constant';
  readonly value: Value;
}

export interface VariableUse extends Typed {
  readonly kind: 'variable';
  readonly variable: Variable;
}

/** An element of any kind of array, or a character of a string. The index is always checked. */
export interface Element extends Typed {
  readonly kind: 'element';
  readonly base: Expression;
  readonly index: Expression;
}

export interface FieldUse extends Typed {
  readonly kind: 'field';
  readonly base: Expression;
  readonly field: Field;
}

/** What a pointer or an object reference refers to. */
export interface Dereference extends Typed {
  readonly kind: 'dereference';
  readonly pointer: Expression;
}

/** The bytes of `base` seen as another type: a cast of a variable, or `absolute`. */
export interface Reinterpret extends Typed {
  readonly kind: 'reinterpret';
  readonly base: Expression;
}

/** ISO's buffer variable `f^`. Reading it may look ahead in the file. */
export interface FileBuffer extends Typed {
  readonly kind: 'buffer';
  readonly file: Expression;
}

/** Something with an address. A `base` may be a value instead, as in `f(x).a` and `'abc'[i]`: then it is only read. */
export type Place = VariableUse | Element | FieldUse | Dereference | Reinterpret | FileBuffer;

export interface AddressOf extends Typed {
  readonly kind: 'address';
  readonly place: Place;
}

export interface RoutineValue extends Typed {
  readonly kind: 'routine';
  readonly routine: Routine;
}

export interface Unary extends Typed {
  readonly kind: 'unary';
  readonly operator: UnaryOperator;
  readonly operand: Expression;
  readonly overflow: Check;
}

/** An integer operator computes exactly on operands of any integer types, and then fits the result to `type`. */
export interface Binary extends Typed {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly overflow: Check;
}

/** Boolean `and` and `or` that skip `right` when `left` decides. */
export interface ShortCircuit extends Typed {
  readonly kind: 'shortCircuit';
  readonly operator: 'and' | 'or';
  readonly left: Expression;
  readonly right: Expression;
}

/** A change of value or representation. An ordinal that is sure to fit its destination needs none. */
export interface Conversion extends Typed {
  readonly kind: 'conversion';
  readonly operand: Expression;
  readonly check: Check;
}

/** The length of a string, a dynamic array or an open array. */
export interface Length extends Typed {
  readonly kind: 'length';
  readonly operand: Expression;
}

export interface SetConstructor extends Typed {
  readonly kind: 'set';
  readonly members: readonly { readonly low: Expression; readonly high?: Expression }[];
}

/** An array of any kind, made of its elements. Those of an `array of const` keep their own types. */
export interface ArrayConstructor extends Typed {
  readonly kind: 'array';
  readonly elements: readonly Expression[];
}

/** A record made of its fields. Those left out are zero. */
export interface RecordConstructor extends Typed {
  readonly kind: 'record';
  readonly fields: readonly { readonly field: Field; readonly value: Expression }[];
}

interface Skippable {
  /** The position of a count. The lowering goes round the call if that is 0, and its result is then 0 too. */
  readonly skipIfZero?: number;
}

/** A call of one of the program's routines, or of a procedural value. A procedure's call is untyped. */
export interface Call extends Typed, Skippable {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly signature: Signature;
  /** One for each parameter, defaults included. An open array takes any array as it is, with no conversion. */
  readonly args: readonly Expression[];
  /**
   * The method is virtual, or an interface's. In a checked statement the callee is the dispatch table, and in the flow
   * graph it is the table's entry for the class of the first argument: see `dispatched`.
   */
  readonly dispatch?: Dispatch;
  /**
   * It calls a constructor, which is a procedure, and its value is the object that it passes first or, if its
   * type is boolean, whether that did not `fail`. If the object is
   * `new`, an exception destroys it. Only checked statements and typed text have such calls, not the flow graph.
   */
  readonly constructs?: 'new' | 'existing';
}

/** The implementations of one virtual method. */
export interface Dispatch {
  /** As in `TShape.Area`. */
  readonly name: string;
  /** A static array of procedural values, by class. It never changes, and has nil where the method is abstract. */
  readonly table: Variable;
  /** The routines in the table: those of the classes that the program can make (rapid type analysis). */
  readonly targets: readonly Routine[];
}

export interface BuiltinCall extends Typed, Skippable {
  readonly kind: 'builtin';
  readonly builtin: Builtin;
  readonly shape: CallShape;
  readonly args: readonly Expression[];
  /** `value` arrives as a value, and the others as references; `const` is an untyped argument that is only read. */
  readonly passing: readonly Passing[];
}

/** `exists` or `forall`, in a predicate. `variable` belongs to no frame: the evaluator holds its value. */
export interface Quantifier extends Typed {
  readonly kind: 'quantifier';
  readonly quantifier: 'exists' | 'forall';
  readonly variable: Variable;
  readonly low: Expression;
  readonly high: Expression;
  readonly body: Expression;
}

/** `old(operand)`, in a predicate. */
export interface Old extends Typed {
  readonly kind: 'old';
  readonly operand: Expression;
}

export type Expression =
  | Constant
  | Place
  | AddressOf
  | RoutineValue
  | Unary
  | Binary
  | ShortCircuit
  | Conversion
  | Length
  | SetConstructor
  | ArrayConstructor
  | RecordConstructor
  | Call
  | BuiltinCall
  | Quantifier
  | Old;

/** What the checker knows about a name: its `Meaning`, and what it takes to check a use of it. */

import type { Diagnostic } from '../../base/errors.ts';
import type { Span } from '../../base/source.ts';
import type { Builtin } from '../library/builtin.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Passing, Signature, Type } from '../types/types.ts';
import { isOrdinal } from '../types/types.ts';
import type { Constant, Dispatch, Expression, Place } from './expression.ts';
import type { Meaning, Routine, Variable } from './symbols.ts';

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export type RoutineDraft = Draft<Routine> & { locals: Variable[] };

export type Parameter = Signature['parameters'][number] & {
  readonly defaultValue?: Expression;
  /** It is `const`, and always passed by its address. */
  readonly isConstRef?: boolean;
  /** It holds a bound of a conformant array, and no call names it. */
  readonly isBound?: boolean;
};

export interface Heading extends Signature {
  readonly parameters: readonly Parameter[];
}

type Of<Kind> = Extract<Meaning, { readonly kind: Kind }>;

export type VariableEntity = Of<'variable'> & {
  /** What an `absolute` variable stands for. */
  readonly alias?: Place;
  /** The library lacks its type, so it has no storage. */
  readonly lacking?: Diagnostic;
  /** It is `result` in a mode that lacks it, so any other meaning of that name wins. */
  readonly lenient?: boolean;
  /** Inside a function, its name stands for its result as well as for the function. */
  readonly functionName?: boolean;
};

/** What a member is reached through: the `x` of `x.Name`, of `with x do`, or an unwritten `Self`. */
export interface Receiver {
  /** An object, a record or a class reference. There is none if a type is named. */
  readonly value?: Expression;
  /** The type whose members are meant. */
  readonly type: Type;
  /** It is `Self`, unwritten or after `inherited`. */
  readonly isSelf?: boolean;
  /** A virtual method is called as `type` has it. */
  readonly isInherited?: boolean;
}

/** A member has its receiver once it has been looked up. */
interface Reached {
  readonly receiver?: Receiver;
}

export type FieldEntity = Of<'field'> & Reached;

/** One virtual method, which its overrides share, or one method of an interface. */
export interface Slot extends Dispatch {
  readonly table: Draft<Variable>;
  readonly targets: Routine[];
  readonly signature: Signature;
  /** It is called on a class, which then needs no instance. */
  readonly isOfClass: boolean;
}

export interface Method {
  readonly owner: Type;
  readonly node: syntax.RoutineHeading;
  /** Its first parameter. A static method has none. */
  readonly self?: Parameter;
  readonly slot?: Slot;
  /** The number or the string of the message that it handles. */
  readonly message?: Constant;
}

/** A method with no body: an abstract one, or an interface's. */
export interface AbstractEntity extends Reached, Pick<Meaning, 'declaration'> {
  readonly kind: 'abstract';
  readonly name: string;
  readonly heading: Heading;
  readonly overload: boolean;
  readonly method: Method;
}

export type MethodEntity = AbstractEntity | (RoutineEntity & { readonly method: Method });

/** A property reads and writes a place, in which `self` stands for its object, or calls one of some routines. */
export type Accessor =
  { readonly place: Place; readonly self?: Expression } | { readonly routines: readonly Overload[] };

export interface PropertyEntity extends Reached, Pick<Meaning, 'declaration'> {
  readonly kind: 'property';
  readonly name: string;
  readonly type: Type;
  readonly parameters: readonly Parameter[];
  readonly index?: Expression;
  readonly getter?: Accessor;
  readonly setter?: Accessor;
  /** For `typinfo`: what follows `stored` and `default`. Each is checked only if it is asked for. */
  readonly stored?: () => Accessor | Constant;
  readonly defaultValue?: () => Constant;
}

/** A generic type or routine. Its key has the number of its parameters: see `keyOf`. */
export interface GenericEntity extends Reached, Pick<Meaning, 'declaration'> {
  readonly kind: 'generic';
  readonly name: string;
  readonly node: syntax.TypeDeclaration | syntax.RoutineHeading;
  specialize(types: readonly Type[], span: Span): Entity;
}

/** The key that a name is declared and looked up by. `TList` and `TList<T>` are different names. */
export function keyOf({ key, typeArguments }: syntax.Identifier, arity = typeArguments?.length): string {
  return arity ? `${key}<${arity}>` : key;
}

export type RoutineEntity = Pick<Meaning, 'declaration'> &
  Reached & {
    readonly kind: 'routine';
    readonly routine: RoutineDraft;
    readonly heading: Heading;
    /** It has the `overload` directive, so it does not hide the routines of outer scopes. */
    readonly overload: boolean;
    readonly method?: Method;
  };

export type LibraryRoutineEntity = Pick<Meaning, 'declaration'> & {
  readonly kind: 'builtin';
  readonly name: string;
  readonly heading: Heading;
  readonly builtin: Builtin;
  /** The library variables that are passed after the arguments. */
  readonly variables: () => readonly { readonly variable: Variable; readonly passing: Passing }[];
};

export type Overload = RoutineEntity | LibraryRoutineEntity | AbstractEntity;

/** Its checker is found by its name, in `intrinsics/table.ts`. */
interface IntrinsicEntity extends Reached {
  readonly kind: 'builtin';
  readonly name: string;
  readonly intrinsic: true;
  readonly declaration?: undefined;
}

interface UnitEntity {
  readonly kind: 'unit';
  readonly name: string;
  readonly exports: Names;
  readonly declaration?: Meaning['declaration'];
}

export type Entity =
  | (VariableEntity | FieldEntity | Overload | IntrinsicEntity | UnitEntity)
  | (PropertyEntity | GenericEntity)
  | Of<'constant' | 'type' | 'label'>;

/** The names that one block or one unit declares. */
export interface Names {
  /** By lower-case name: one entity, several overloads, or nothing. */
  own(key: string): readonly Entity[];
  /** As they are written. */
  spellings(): readonly string[];
  variables(): readonly Variable[];
}

export function isOverload(entity: Entity): entity is Overload {
  return 'heading' in entity;
}

export function isMethod(entity: Entity): entity is MethodEntity {
  return 'method' in entity && entity.method !== undefined;
}

/** fpc passes a `const` record of plain data that is no larger than this in registers. */
const LARGEST_IN_REGISTERS = 16;

function isPlainData(type: Type): boolean {
  if (type.kind === 'record') return !type.descriptor && type.fields.every((field) => isPlainData(field.type));
  if (type.kind === 'array') return isPlainData(type.element);
  return isOrdinal(type) || type.kind === 'real' || type.kind === 'pointer' || type.kind === 'set';
}

/**
 * Whether a parameter holds the address of its argument, and so sees later changes to it. For `const` short strings and
 * large sets, see flow/const-parameters.ts.
 */
export function isByReference({ passing, type, isConstRef }: Omit<Parameter, 'name'>): boolean {
  if (passing === 'var' || passing === 'out' || isConstRef) return true;
  if (type.kind === 'openArray' || type.kind === 'untyped') return true;
  if (passing !== 'const') return false;
  if (type.kind === 'record') return type.size === 0 || type.size > LARGEST_IN_REGISTERS || !isPlainData(type);
  return type.kind === 'array' || type.kind === 'file';
}

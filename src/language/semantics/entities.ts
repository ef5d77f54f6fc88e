/** What the checker knows about a name: its `Meaning`, and what it takes to check a use of it. */

import type { Builtin } from '../library/builtin.ts';
import type { Passing, Signature } from '../types/types.ts';
import type { Expression, Place } from './expression.ts';
import type { Meaning, Routine, Variable } from './symbols.ts';

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export type RoutineDraft = Draft<Routine> & { locals: Variable[] };

export type Parameter = Signature['parameters'][number] & { readonly defaultValue?: Expression };

export interface Heading extends Signature {
  readonly parameters: readonly Parameter[];
}

type Of<Kind> = Meaning & { readonly kind: Kind };

export type VariableEntity = Of<'variable'> & {
  /** What an `absolute` variable stands for. */
  readonly alias?: Place;
  /** It is `result` in a mode that lacks it, so any other meaning of that name wins. */
  readonly lenient?: boolean;
  /** Inside a function, its name stands for its result as well as for the function. */
  readonly functionName?: boolean;
};

/** A field that a `with` has opened. */
type FieldEntity = Of<'field'> & { readonly record: Expression };

export type RoutineEntity = Pick<Meaning, 'declaration'> & {
  readonly kind: 'routine';
  readonly routine: RoutineDraft;
  readonly heading: Heading;
  /** It has the `overload` directive, so it does not hide the routines of outer scopes. */
  readonly overload: boolean;
};

export type LibraryRoutineEntity = Of<'builtin'> & {
  readonly heading: Heading;
  readonly builtin: Builtin;
  /** The library variables that are passed after the arguments. */
  readonly variables: () => readonly { readonly variable: Variable; readonly passing: Passing }[];
};

export type Overload = RoutineEntity | LibraryRoutineEntity;

/** Its checker is found by its name, in `intrinsics/table.ts`. */
interface IntrinsicEntity {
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
  (VariableEntity | FieldEntity | Overload | IntrinsicEntity | UnitEntity) | Of<'constant' | 'type' | 'label'>;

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

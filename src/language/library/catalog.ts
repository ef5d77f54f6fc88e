/**
 * The units that come with pdbg. Their declarations are Pascal text, which the checker parses only when the program
 * uses one of the names, so a large library costs nothing at start-up.
 */

import type { Builtin } from './builtin.ts';

/** One overload of a routine. */
export interface LibraryRoutine {
  readonly kind: 'routine';
  /** Such as `function Pos(const part, whole: ansistring; from: int64 = 1): int64`. */
  readonly heading: string;
  /** Library variables that the routine uses, such as `RandSeed`. Each is passed by `var`, after the arguments. */
  readonly variables?: readonly string[];
  /** Library variables that it only reads. Each is passed as a `const` reference, after `variables`. */
  readonly settings?: readonly string[];
  readonly builtin: Builtin;
}

export interface LibraryDeclaration {
  readonly kind: 'declaration';
  /** One section, such as `const Red = 4;`, `type TLetter = (a, b);` or `var TextAttr: byte = 7;`. */
  readonly text: string;
}

export type LibraryEntry = LibraryRoutine | LibraryDeclaration;

export interface LibraryUnit {
  /** In lower case. */
  readonly name: string;
  /** What a lower-case name means: the overloads of a routine, one declaration, or nothing. */
  lookUp(key: string): readonly LibraryEntry[];
  /** Every name, in the letter case of its declaration, for suggestions. */
  names(): readonly string[];
}

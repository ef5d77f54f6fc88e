// The parts of the language that a generated program may use.
// With none, it has longint variables, read at its start or assigned, `if`, `while` and `writeln`, and no routines.

export const DATA_FEATURES = [
  'widths', // every integer type up to 32 bits, with wrap-around and casts
  'int64', // int64 and qword
  'bits', // and, or, xor, not, shl, shr
  'reals',
  'booleans',
  'chars',
  'enumerations',
  'subranges',
  'strings',
  'sets',
  'arrays',
  'matrices',
  'dynamicArrays',
  'records', // with nesting and `with`
  'variants',
  'pointers', // aliases of heap cells and of globals
  'lists', // new and dispose
  'constants', // named and typed
  'builtins', // inc, dec, abs, sqr, min, max, random, fillchar, move, +=
] as const;

export const CONTROL_FEATURES = [
  'for',
  'repeat',
  'forIn',
  'case',
  'goto',
  'jumps', // break, continue, exit, halt
  'exceptions',
  'input', // read and readln anywhere
  'files',
] as const;

/** Each of the later ones brings `routines` with it. */
export const ROUTINE_FEATURES = [
  'routines', // procedures and pure functions, with value and const parameters
  'references', // var and out parameters, which may alias
  'sideEffects', // in functions
  'nesting',
  'recursion', // direct, and mutual through `forward`
  'openArrays',
  'proceduralValues',
] as const;

/** Each needs mode objfpc or delphi. */
export const OBJECT_FEATURES = [
  'classes', // methods, properties, constructors, class references, `is` and `as`
  'virtualCalls', // with `inherited`; it brings `classes` with it
  'interfaces', // counted
  'generics', // a class and a function
  'containers', // of the library
] as const;

export const ALL_FEATURES = [...DATA_FEATURES, ...CONTROL_FEATURES, ...ROUTINE_FEATURES, ...OBJECT_FEATURES];

export type Feature = (typeof ALL_FEATURES)[number];

export type Mode = 'fpc' | 'objfpc' | 'delphi' | 'tp';

/** These have `Result`, `out` and exceptions. */
export function isObjectMode(mode: Mode): boolean {
  return mode === 'objfpc' || mode === 'delphi';
}

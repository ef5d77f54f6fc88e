/**
 * What an analysis may know about a built-in, beyond its effects. Analyses ask for a trait and never for a name, so a
 * new routine, or another name for an old one, is understood as soon as it is declared.
 */

/** What bounds a result. For a string or an array, that is its length. */
export type ResultBound =
  /** At least 0, and less than the first argument if that is positive. */
  | 'belowFirst'
  /** A position in the second argument, or 0. */
  | 'positionInSecond'
  /** `(whole, from [, count])`: a part of the first argument. */
  | 'substring'
  /** Text that is no longer than the first argument. */
  | 'shortened'
  /** `(file [, limit])`: whatever the file holds. */
  | 'fromFile'
  | 'least'
  | 'greatest'
  | 'upperCase'
  | 'lowerCase'
  | 'notNil';

/** What becomes of the one argument that is written. */
export type Update =
  /** `(var sequence, length, …)`. The elements that stay are copied. */
  | 'resize'
  /** `(part, var sequence, at)` */
  | 'insert'
  /** `(var sequence, from, count)` */
  | 'delete'
  | 'notNil';

/** A write that runs on from an argument, for as many units as another argument says. */
export interface BlockWrite {
  /** The indices of those two arguments. */
  readonly target: number;
  readonly count: number;
  /** The most bytes that a unit can have. */
  readonly unit: number;
  /** What is written: the third argument over and over, the bytes of the first, or those of a file. */
  readonly source: 'fill' | 'copy' | 'file';
}

/** What is done to the file that is the first argument, where `Effects.file` does not say enough. */
export type FileOperation =
  /** It only names the file. A second argument is the name. */
  | 'assign'
  | 'reset'
  | 'close'
  | 'flush'
  /** It returns the next number, character or string of a text file. */
  | 'readText'
  | 'skipElement'
  | 'skipLine'
  /** It tells whether the file, or its line, has ended. */
  | 'testEnd';

/** The arguments that may change their type, as when a literal replaces a variable, and still give the same call. */
export type Leeway =
  /** Any string. */
  | 'text'
  | 'char'
  /** Any integer of up to 32 bits. */
  | 'smallInteger'
  /** The same, but only in place of another such integer. */
  | 'smallForSmall'
  /** The same, but only if all the arguments are such integers. */
  | 'allSmall'
  /** The same, but only a constant above 0. */
  | 'smallPositive'
  /** Anything but a real, whose type decides how it is printed. */
  | 'notReal';

/** Exactly what a routine does, where compiled code can do it too. */
export type Operation =
  | 'min'
  | 'max'
  | 'ifThen'
  | 'sign'
  | 'inRange'
  | 'floor'
  | 'ceil'
  | 'roundHalfAway'
  | 'wholePart'
  | 'fraction'
  | 'squareRoot'
  | 'hypot'
  | 'exp'
  | 'ln'
  | 'log2'
  | 'log10'
  | 'logN'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'arcsin'
  | 'arccos'
  | 'arctan'
  | 'arctan2'
  | 'power'
  | 'integerPower'
  | 'random'
  /** On the bits of an integer, whose width is that of the parameter. */
  | 'populationCount'
  | 'highestBit'
  | 'lowestBit'
  | 'lowerHalf'
  | 'upperHalf'
  | 'rotateLeft'
  | 'rotateRight'
  | 'arithmeticShift'
  /** On a character, or on a string of bytes. */
  | 'upperCase'
  | 'lowerCase'
  /** On strings of bytes. */
  | 'copy'
  | 'leftPart'
  | 'rightPart'
  | 'reverse'
  | 'position'
  | 'insert'
  | 'delete'
  | 'trim'
  | 'repeat'
  | 'checksum'
  /** They compare two strings, and give that of the first bytes that differ, its sign, or whether there is none. */
  | 'difference'
  | 'order'
  | 'equality'
  /** From an integer to its digits, or to its bytes. */
  | 'digits'
  | 'integerBytes'
  /** From plain decimal digits to their value, and to the code that `val` gives. */
  | 'parseInteger'
  | 'parseError'
  /** They compare bytes in memory: of two variables, and at two pointers. */
  | 'differenceOfBytes'
  | 'equalityOfBytes'
  | 'getMem'
  | 'freeMem'
  | 'eof'
  | 'eoln'
  | 'seekEof'
  | 'seekEoln';

export interface Traits {
  readonly operation?: Operation;
  /** The type that `val` parses for. A function that has none fails on what is not a number. */
  readonly parses?: { readonly size: number; readonly signed: boolean };
  /** What a comparison does to both strings first. */
  readonly caseFolding?: 'upperCase' | 'lowerCase';
  readonly result?: ResultBound;
  readonly update?: Update;
  readonly block?: BlockWrite;
  readonly fileOperation?: FileOperation;
  readonly leeway?: readonly Leeway[];
  /** fpc computes a call on constants as it compiles, so the call may stand in a constant expression. */
  readonly foldsConstants?: boolean;
  /** fpc computes it with one of the processor's instructions, and makes no call. By default, whatever has an `operation`. */
  readonly isInstruction?: boolean;
  /** Its real result is fpc's to the last digit. */
  readonly matchesFpcExactly?: boolean;
  /** Its true result is seldom a real that can be held exactly. */
  readonly roundsResult?: boolean;
  /** It prints a number, so a large argument does not make a large string. */
  readonly printsNumber?: boolean;
  /** `(index, low, high)`: it faults unless the index is within the bounds, and gives how far it is from the lower. */
  readonly checksIndex?: boolean;
  /** It turns the bytes of a string into wide characters. */
  readonly decodesText?: boolean;
  /** It takes single keys, and does not wait for a line. */
  readonly usesKeyboard?: boolean;
  /** It leaves nothing of the pending I/O error. */
  readonly clearsIoResult?: boolean;
  /** It seeds `random` from the clock. */
  readonly seedsFromClock?: boolean;
}

export const FOLDED: Traits = { foldsConstants: true };
export const TAKES_INTEGERS: Traits = { leeway: ['smallInteger'] };
export const RETURNS_BLOCK: Traits = { result: 'notNil' };
export const COPIES: Traits = { ...TAKES_INTEGERS, result: 'substring' };
export const INSERTS: Traits = { update: 'insert', leeway: ['smallInteger', 'text'] };
export const DELETES: Traits = { ...TAKES_INTEGERS, update: 'delete' };
export const TESTS_END: Traits = { fileOperation: 'testEnd' };

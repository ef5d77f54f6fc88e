/**
 * The kinds of slip that edits undo, each with its odds: how often it is the fault, for each place where it could be.
 * Only their ratios matter. They were estimated from real faults; docs/diagnosis.md has the method.
 */

export const SLIP_ODDS = {
  /** `<` for `<=`. */
  boundary: 1.2,
  /** `<` for `>`, or `=` for `<>`. */
  reversedRelation: 0.84,
  otherRelation: 0.2,
  arithmeticOperator: 0.5,
  logicalOperator: 0.7,
  /** `div 10` for `mod 100`. */
  operatorAndNumber: 0.12,
  parentheses: 0.3,
  swappedOperands: 0.17,
  wrongVariable: 0.6,
  numberForVariable: 0.43,
  variableForNumber: 0.12,
  numberOffByOne: 0.6,
  wrongNumber: 0.3,
  wrongText: 0.5,
  /** `round` for `trunc`, or one of the program's routines for another. */
  wrongRoutine: 0.5,
  /** A `+ 1` or `- 1` is missing from a loop's bound, from an index or argument, or from anything else. */
  boundOffByOne: 0.7,
  indexOffByOne: 0.2,
  valueOffByOne: 0.12,
  /** `n - 1` for `n`. */
  strayNumber: 0.9,
  strayOperand: 0.2,
  missingTerm: 0.15,
  /** A `mod`, a function, or the comparison that keeps a maximum. */
  missingOperation: 0.15,
  /** `i` for `p[i]`, or the other way round. */
  indirection: 0.25,
  /** An expression that the program has elsewhere was meant. */
  wrongExpression: 0.17,
  negation: 0.25,
  missingCondition: 0.35,
  strayCondition: 0.2,
  missingGuard: 0.08,
  /** A test that leaves a routine, or a loop's pass, early. */
  missingExit: 0.15,
  loopDirection: 0.45,
  loopRange: 0.25,
  /** `if` for `while`, or a missing loop around a statement. */
  missingLoop: 0.15,
  /** `while` for `repeat`, or the other way round. */
  loopForm: 0.3,
  missingElse: 0.15,
  strayStatement: 0.28,
  misplacedStatement: 0.15,
  /** A stray `;`, or a missing `begin`. */
  misplacedBlock: 0.59,
  missingInitialisation: 0.3,
  missingStatement: 0.26,
  /** A statement that another one calls for, such as its twin or its undoing. */
  missingCounterpart: 0.2,
  missingOutput: 0.5,
  /** `writeln` for `writeln(f)`. */
  missingFile: 0.9,
  outputFormat: 0.51,
  /** One slip, made in several places. */
  repeated: 0.25,
  /** `1 shl n`, a shared dynamic array, and other places where Pascal does not do what it seems to. */
  trap: 3,
  parameterPassing: 0.8,
  wrongScope: 1,
  narrowType: 0.43,
  wrongConstant: 0.96,
} as const;

export type Slip = keyof typeof SLIP_ODDS;

/** Slips in how something is printed, and not in what was computed. */
export const SLIPS_OF_PRINTING: readonly Slip[] = ['wrongText', 'missingOutput', 'missingFile', 'outputFormat'];

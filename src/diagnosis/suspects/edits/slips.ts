/**
 * The kinds of slip that edits undo, each with its odds: how often it is the fault, for each place where it could be.
 * Only their ratios matter. They were estimated from real faults; docs/diagnosis.md has the method.
 */

export const SLIP_ODDS = {
  /** `<` for `<=`. */
  boundary: 1,
  /** `<` for `>`, or `=` for `<>`. */
  reversedRelation: 0.6,
  otherRelation: 0.2,
  arithmeticOperator: 0.5,
  logicalOperator: 0.7,
  /** `div 10` for `mod 100`. */
  operatorAndNumber: 0.12,
  parentheses: 0.3,
  swappedOperands: 0.2,
  wrongVariable: 0.9,
  numberForVariable: 0.5,
  variableForNumber: 0.12,
  numberOffByOne: 0.6,
  wrongNumber: 0.3,
  wrongText: 0.5,
  /** `round` for `trunc`, or one of the program's routines for another. */
  wrongRoutine: 0.5,
  /** A `+ 1` or `- 1` is missing from a loop's bound, from an index or argument, or from anything else. */
  boundOffByOne: 0.7,
  indexOffByOne: 0.22,
  valueOffByOne: 0.12,
  /** `n - 1` for `n`. */
  strayNumber: 0.9,
  strayOperand: 0.2,
  missingTerm: 0.15,
  /** `i` for `p[i]`, or the other way round. */
  indirection: 0.25,
  /** An expression that the program has elsewhere was meant. */
  wrongExpression: 0.2,
  negation: 0.25,
  missingCondition: 0.35,
  strayCondition: 0.2,
  missingGuard: 0.08,
  loopDirection: 0.5,
  loopRange: 0.25,
  /** `if` for `while`, or a missing loop around a statement. */
  missingLoop: 0.15,
  strayStatement: 0.25,
  misplacedStatement: 0.15,
  /** A stray `;`, or a missing `begin`. */
  misplacedBlock: 0.5,
  missingInitialisation: 0.3,
  missingStatement: 0.2,
  missingOutput: 0.5,
  outputFormat: 0.6,
  /** One slip, made in several places. */
  repeated: 0.25,
  /** `1 shl n`, a shared dynamic array, and other places where Pascal does not do what it seems to. */
  trap: 3,
  parameterPassing: 0.8,
  wrongScope: 1,
  narrowType: 0.5,
  wrongConstant: 0.8,
} as const;

export type Slip = keyof typeof SLIP_ODDS;

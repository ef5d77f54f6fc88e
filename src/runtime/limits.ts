/** The bounds on a running program, and on the work that is done for it at one go. */

const MEGABYTE = 2 ** 20;

export const LIMITS = {
  /** Variables, stack and heap together, whether touched or not. Addresses stay small integers for V8. */
  addressSpace: 2000 * MEGABYTE,
  stackDepth: 2_000_000,
  stackBytes: 512 * MEGABYTE,
  /** The stack that Linux gives Free Pascal's build. Passing it earns a notice. */
  nativeStackBytes: 8 * MEGABYTE,
  /** About half of what a JavaScript string can hold. */
  stringLength: 256 * MEGABYTE,
  /** A disposed block is not handed out again until this much has been disposed of after it. */
  quarantineBytes: 4 * MEGABYTE,
  /** How many nodes a function may run when a watch, a condition or a predicate calls it. */
  nodesInSandbox: 20_000_000,
  /** How many values a quantifier may try. */
  quantifierValues: 20_000_000,
  /** A few milliseconds of walking. */
  nodesInQuantum: 250_000,
  millisecondsInQuantum: 20,
  framesReported: 64,
  /** What the checkpoints of a recording may hold, unless a flag says otherwise. */
  recordingBytes: 256 * MEGABYTE,
  checkpoints: 2048,
} as const;

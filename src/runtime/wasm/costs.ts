/** What the compiled tier's own doings cost, in nodes walked. They decide when it is used, and never what a run does. */
export enum Cost {
  /** Compiling: for a module, and for each node in it. */
  Module = 15_000,
  Node = 100,
  /** Going into compiled code, and out again. */
  Entry = 4,
  /** Calling the walker from compiled code. */
  Call = 2,
  /** Throwing a fault through compiled code. */
  Throw = 200,
  /** The longest that the walker goes on, before the tier is tried again where it has not paid. */
  LongestWait = 1_000_000,
}

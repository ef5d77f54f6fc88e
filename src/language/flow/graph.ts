/**
 * The flow graph: each routine as nodes that do one thing each. The interpreter and every analysis read this graph, so
 * they cannot disagree about what a statement does.
 *
 * Evaluating an expression in a node changes nothing: calls of the program's routines, and of built-ins that write,
 * are hoisted into nodes of their own. A node that faults has had no effect.
 */

import type { Span } from '../../base/source.ts';
import type { BuiltinCall, Call, Expression, Place } from '../semantics/expression.ts';
import type { CaseRange, Statement } from '../semantics/statement.ts';
import type { CheckedProgram, Routine, Variable } from '../semantics/symbols.ts';

/** What users see as one thing: a simple statement, or the test of a structured one. It lowers to one or more nodes. */
export interface Site {
  /** Dense over the program: its index in `sites`. */
  readonly id: number;
  /** Running a `statement` or a `test` is a step. A `with` that binds, and an `on … do`, are not steps. */
  readonly kind: 'statement' | 'test' | 'with' | 'on';
  /** The simple statement, or the heading: `if c then`, `for … do`, `until c`. */
  readonly span: Span;
  readonly line: number;
  readonly statement: Statement;
  readonly routine: Routine;
  readonly nodes: readonly FlowNode[];
  /** The site of the innermost statement around it: an `if`, a `case`, a loop, a `with` or an `on`. */
  readonly enclosing?: Site;
  /** Where control would go if the whole statement, with all that is inside it, were deleted. */
  readonly bypass: FlowNode;
}

interface NodeBase {
  /** Dense over the program: its index in `nodes`. */
  readonly id: number;
  readonly routine: Routine;
  /** Entries, exits and the plumbing of units and `try` belong to no site. */
  readonly site?: Site;
  /** A step begins each time this node runs. A `for` has two such nodes: its first test, and its later ones. */
  readonly beginsStep: boolean;
  readonly span: Span;
  /**
   * Where an exception goes, if the program has exceptions and this node can raise one or let one through: a `catch`,
   * or the routine's `unwind`.
   */
  readonly onException?: FlowNode;
}

export interface EntryNode extends NodeBase {
  readonly kind: 'entry';
  readonly next: FlowNode;
}

/** Returns to the caller, and stores a function's result in the call's temporary. The program's exit ends the run. */
export interface ExitNode extends NodeBase {
  readonly kind: 'exit';
}

/** Leaves the routine with an exception, which goes on at the call's `onException`. */
export interface UnwindNode extends NodeBase {
  readonly kind: 'unwind';
}

export interface AssignNode extends NodeBase {
  readonly kind: 'assign';
  readonly target: Place;
  readonly value: Expression;
  readonly next: FlowNode;
}

/** Makes a temporary that is `byReference` refer to a place. */
export interface BindNode extends NodeBase {
  readonly kind: 'bind';
  readonly variable: Variable;
  readonly place: Place;
  readonly next: FlowNode;
}

export interface TestNode extends NodeBase {
  readonly kind: 'test';
  readonly condition: Expression;
  readonly whenTrue: FlowNode;
  readonly whenFalse: FlowNode;
}

/** A `case`, the choice of an exception's handler by its class, or the way on after a `finally`. */
export interface SelectNode extends NodeBase {
  readonly kind: 'select';
  readonly selector: Expression;
  readonly arms: readonly { readonly ranges: readonly CaseRange[]; readonly target: FlowNode }[];
  readonly otherwise: FlowNode;
}

export interface CallNode extends NodeBase {
  readonly kind: 'call';
  readonly call: Call;
  /** The temporary that gets a function's result. */
  readonly result?: Variable;
  readonly next: FlowNode;
}

export interface BuiltinNode extends NodeBase {
  readonly kind: 'builtin';
  readonly call: BuiltinCall;
  readonly result?: Variable;
  readonly next: FlowNode;
}

/**
 * `goto`, `break`, `continue` or `exit`. A `target` in another routine ends every call back to the frame of that
 * routine that this one is nested in.
 */
export interface JumpNode extends NodeBase {
  readonly kind: 'jump';
  readonly target: FlowNode;
  /** Where control would go if the statement were deleted. Only slices use it (Ball and Horwitz). */
  readonly fallThrough: FlowNode;
}

/** Ends every call, and goes on at the program's `shutdown`. */
export interface HaltNode extends NodeBase {
  readonly kind: 'halt';
  readonly code?: Expression;
  readonly fallThrough: FlowNode;
}

/** Puts an exception in flight, and goes to `onException`. */
export interface RaiseNode extends NodeBase {
  readonly kind: 'raise';
  readonly exception: Expression;
  readonly onException: FlowNode;
  readonly fallThrough: FlowNode;
}

/** Takes the exception in flight into a temporary. */
export interface CatchNode extends NodeBase {
  readonly kind: 'catch';
  readonly variable: Variable;
  readonly next: FlowNode;
}

/** Does nothing: a label, or a step with no effect. */
export interface SkipNode extends NodeBase {
  readonly kind: 'skip';
  readonly next: FlowNode;
}

export type FlowNode =
  | EntryNode
  | ExitNode
  | UnwindNode
  | AssignNode
  | BindNode
  | TestNode
  | SelectNode
  | CallNode
  | BuiltinNode
  | JumpNode
  | HaltNode
  | RaiseNode
  | CatchNode
  | SkipNode;

export interface RoutineGraph {
  readonly routine: Routine;
  readonly entry: EntryNode;
  readonly exit: ExitNode;
  /** Present if the program has exceptions. */
  readonly unwind?: UnwindNode;
  /** In source order. */
  readonly nodes: readonly FlowNode[];
  readonly sites: readonly Site[];
  /** Everything that lives in its frame: parameters, result, locals and temporaries. */
  readonly frame: readonly Variable[];
}

export interface FlowProgram {
  readonly checked: CheckedProgram;
  /** By routine id. */
  readonly graphs: readonly RoutineGraph[];
  /** The run starts at its entry. It calls the units' code before and after its own statements. */
  readonly main: RoutineGraph;
  /** The node of `main` that follows its last statement. */
  readonly shutdown: FlowNode;
  readonly nodes: readonly FlowNode[];
  readonly sites: readonly Site[];
  /** The checked program's variables, then the lowering's temporaries. */
  readonly variables: readonly Variable[];
}

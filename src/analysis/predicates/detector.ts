/** What the three kinds of predicate have in common while a program runs. */

import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Fault } from '../../language/values/fault.ts';
import type { Value } from '../../language/values/value.ts';
import type { Execution, Probe } from '../../runtime/execution.ts';
import type { Ledger } from '../../runtime/probe.ts';

/** What a detector knew when its predicate failed, and the position does not show. */
export interface Finding {
  /** That of the frame in which the predicate's names have their meaning. */
  readonly depth: number;
  /** In a generic, which specialisation's claim failed: 0 for the predicate itself, and from 1 for its `copies`. */
  readonly copy?: number;
  readonly pass?: number;
  readonly fault?: Fault;
  /** The node whose write made an `always` false. */
  readonly writer?: FlowNode;
  /** Values from earlier passes, which only the detector can read. */
  readonly remembered?: readonly (Value | Fault)[];
}

export interface Watch {
  readonly program: FlowProgram;
  readonly execution: Execution;
  /** If given, the detector's probes have a ledger, and compiled code makes most checks without `report`. */
  readonly progress?: Pick<Ledger, 'quietUntil' | 'passed'>;
  /** Called for each check, with a finding if it failed. Gives whether to stop. */
  report(finding: Finding | undefined): boolean;
}

/** Its probes keep state, so they must be shown each position once, in order. */
export interface Detector {
  readonly probes: readonly Probe[];
  /** What went wrong, in the program's values. The execution is at the finding's position. */
  explain(finding: Finding): string;
}

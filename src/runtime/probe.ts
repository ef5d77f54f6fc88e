/** Probes: the questions that the layers above put to a run. `probes.ts` arranges and asks them. */

import type { FlowNode, Site } from '../language/flow/graph.ts';
import type { Expression } from '../language/semantics/expression.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { Integer } from '../language/values/value.ts';
import type { AddressRange } from './position.ts';

/**
 * A probe is asked, on arrival at a position, whether to stop there. It is never asked at the position where a run
 * starts, so it is asked once for each position however the run is cut into quanta. It may look, but change nothing.
 *
 * The optional fields tell where a probe would not stop, which spares a run the cost of asking. It may still ask there.
 */
export type Probe = BeforeProbe | AfterProbe | WriteProbe;

/** One of the nodes runs next. */
export interface BeforeProbe extends WithLedger {
  readonly kind: 'before';
  readonly nodes: readonly FlowNode[];
  /** It does not stop where this condition, seen from the node, is false. */
  readonly onlyIf?: (node: FlowNode) => Expression;
  /** It does not stop in a call that is deeper than this. Meant for probes on every statement. */
  readonly maxDepth?: number;
  /** It never stops, and only adds 1 to the node's entry here. See `countingProbe`. */
  readonly counts?: Float64Array;
  stops(node: FlowNode): boolean;
}

/** One of the sites has just completed, its calls included. */
export interface AfterProbe extends WithLedger {
  readonly kind: 'after';
  readonly sites: readonly Site[];
  stops(site: Site, last: FlowNode): boolean;
}

/** `node` has just written into `ranges`. They are read at the start of a run, and after any probe is asked. */
export interface WriteProbe {
  readonly kind: 'write';
  readonly ranges: readonly AddressRange[];
  /** It does not stop where this is false after the write, in the frame at `depth`. Only the depth may change. */
  readonly onlyIf?: Precondition;
  /** It does nothing about a write whose effect is `same`. */
  readonly ignoresSame?: boolean;
  /** It is told of the writes that `onlyIf` let pass, as checks. */
  readonly ledger?: Ledger;
  stops(node: FlowNode, effect: WriteEffect): boolean;
}

/** What a node did to watched memory: stored what was there, did so in cells that were unassigned, or changed it. */
export type WriteEffect = 'same' | 'first' | 'changed';

export interface Precondition {
  readonly condition: Expression;
  readonly depth: number;
}

/** For a probe that keeps count of what it has seen. A run may then keep that count itself, in place of asking. */
interface WithLedger {
  readonly ledger?: Ledger;
  /** What the probe does on arrival at a node, if it does not stop. */
  readonly passage?: (node: FlowNode) => Passage | undefined;
}

/** Its expressions are seen from the node, and may also name the ledger's variables. */
export interface Passage {
  /** Where this is false, the probe does nothing. */
  readonly when?: Expression;
  /** A check. Where it is false, or anything here faults, the probe must be asked. */
  readonly holds?: Expression;
  /** The values of all the probes at a position are found before any is stored. */
  readonly updates?: readonly (readonly [Variable, Expression])[];
}

/** The state of some probes, as variables that each call of a routine has. Each is an `int64` or a `double`. */
export interface Ledger {
  readonly routine: Routine;
  readonly variables: readonly Variable[];
  /** The expressions, such as `old(x)`, that mean one of the variables. */
  readonly standsFor?: ReadonlyMap<Expression, Variable>;
  /** Before this time the probes neither stop nor keep count, as in a past that they have seen. */
  quietUntil(): number;
  load(depth: number): readonly Integer[];
  store(depth: number, values: readonly Integer[]): void;
  /** The run has stood in for the probes up to and including `time`, and has made this many checks. */
  passed(checks: number, time: number): void;
}

export interface Hit {
  readonly probe: Probe;
  /** For `before`, the node that runs next. For `after` and `write`, the one that has just run. */
  readonly node: FlowNode;
}

/** The same probe with another answer. It must not stop where the probe has said that it does not. */
export function answering<Kind extends Probe>(probe: Kind, stops: Kind['stops']): Kind {
  // A copy would freeze the probe's getters.
  return Object.create(probe, { stops: { value: stops } });
}

/** Counts, by node id, the arrivals at some nodes, at almost no cost. The counts are complete when a run returns. */
export function countingProbe(nodes: readonly FlowNode[], counts: Float64Array): Probe {
  const stops = ({ id }: FlowNode): boolean => {
    counts[id]++;
    return false;
  };
  return { kind: 'before', nodes, counts, stops };
}

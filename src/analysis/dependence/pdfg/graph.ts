/**
 * The sequential path dependence flow graph of Naoi and Takahashi, "Formal Definition of Program Slice Using a Path
 * Dependence Flow Graph and Its Adequacy", §3 and §4. It is a dataflow graph. Each variable is a token that passes
 * through its loads and stores in order, and through every branch and join; one more token follows the path alone.
 *
 *   if n < 0 then n := -n        load n → (n < 0) → switch ─t→ load n → (-n) → store n → merge
 *                                                          └f──────────────────────────┘
 *
 * It is built from the checked statements, and shares nothing with the flow graph or the system dependence graph.
 */

import type { Span } from '../../../base/source.ts';
import type { Statement } from '../../../language/semantics/statement.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';

export type NodeKind = 'start' | 'end' | 'switch-macro' | 'merge-macro' | 'operational' | 'load' | 'store';

/**
 * An arc orders branches (`path`), orders the uses of a variable (`impe`), or carries a value in a statement (`func`).
 */
export type ArcKind = 'path' | 'impe' | 'func';

/** The second half of an arc's attribute: it ends at a store, a switch, a merge, or some other node. */
export type ArcEnd = 'st' | 'wt' | 'mt' | 'ot';

/** What a token stands for: a variable, or the limit of a `for`. */
export type Thread = Variable | { readonly name: string };

export interface PdfgNode {
  /** Its index in `nodes`. */
  readonly id: number;
  readonly kind: NodeKind;
  /** A constant is part of the text of the node that uses it. */
  readonly text: string;
  readonly span: Span;
  /** The start and the end belong to none. */
  readonly statement?: Statement;
  /** What a load or a store is of. */
  readonly thread?: Thread;
  readonly inputs: Arc[];
  readonly outputs: Port[];
}

/** An output port. An input port has just one arc, so that arc stands for it. */
export interface Port {
  readonly node: PdfgNode;
  /** A switch's `decision` is the outcome of its test. It has no arcs: it only decides which other ports send. */
  readonly kind: ArcKind | 'decision';
  readonly thread?: Thread;
  /** The label of a switch's port: t or f. */
  readonly branch?: boolean;
  /** The inputs that its value depends on (the relation N_D). Those of a merge are in the order of its sides. */
  readonly sources: Arc[];
  readonly arcs: Arc[];
}

export interface Arc {
  readonly from: Port;
  readonly to: PdfgNode;
  readonly kind: ArcKind;
}

export interface Pdfg {
  readonly routine: Routine;
  /** The start is the first, and the end is the last. */
  readonly nodes: readonly PdfgNode[];
  /**
   * For each `path` port, the nodes that fire, in order, between it and the next switch, merge or end (definition 13).
   */
  readonly blocks: ReadonlyMap<Port, readonly PdfgNode[]>;
}

const ENDS: Partial<Record<NodeKind, ArcEnd>> = { store: 'st', 'switch-macro': 'wt', 'merge-macro': 'mt' };

export function endOf({ to }: Arc): ArcEnd {
  return ENDS[to.kind] ?? 'ot';
}

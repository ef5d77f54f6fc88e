/** What constant propagation finds out. Each fact holds for every run of the program. */

import type { Span } from '../../../base/source.ts';
import { normalSuccessorsOf } from '../../../language/flow/edges.ts';
import type { CallNode, FlowNode, Site } from '../../../language/flow/graph.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import type { Value } from '../../../language/values/value.ts';
import { join, scalarOf } from './abstract-value.ts';
import type { Observation } from './evaluator.ts';
import type { Slots } from './slots.ts';

/** One call of a recursive routine. */
export interface Invocation {
  readonly node: CallNode;
  readonly callee: Routine;
  /** The call that it was made in, if that is a followed one of a recursive routine. */
  readonly caller?: Invocation;
  /** The known values of its arguments, if the call was followed. */
  readonly args?: readonly (Value | undefined)[];
}

export class Facts {
  readonly reached = new Set<FlowNode>();
  /** The nodes that can fault, have an effect, or begin a recursion with no known end. */
  readonly essential = new Set<FlowNode>();
  /** By the first node of a loop, how often control comes back to it: Infinity if that varies or is not known. */
  readonly turns = new Map<FlowNode, number>();
  /** The first nodes of the loops that are not known to end. */
  readonly unbounded = new Set<FlowNode>();
  readonly observations = new Map<Expression, Observation>();
  /** By a call's span, the value that it always returns, if it does nothing else. */
  readonly results = new Map<Span, Value | undefined>();
  readonly invocations: Invocation[] = [];

  constructor(readonly slots: Slots) {}

  noteResult(call: Span, value: Value | undefined): void {
    this.results.set(call, this.results.has(call) ? scalarOf(join(this.results.get(call), value)) : value);
  }

  isReached({ nodes }: Site): boolean {
    return nodes.some((node) => this.reached.has(node));
  }
}

/** The node that a loop statement or a backward `goto` comes back to. */
export function headerOf({ statement, nodes }: Site): FlowNode | undefined {
  const last = nodes[nodes.length - 1];
  switch (statement.kind) {
    case 'while':
      return nodes[0];
    case 'for':
    case 'forIn':
    case 'goto':
      return normalSuccessorsOf(last)[0];
    case 'repeat':
      return normalSuccessorsOf(last)
        .filter(({ id }) => id <= last.id)
        .sort((a, b) => b.id - a.id)[0];
    case 'simple':
    case 'block':
    case 'if':
    case 'case':
    case 'with':
    case 'labelled':
    case 'break':
    case 'continue':
    case 'exit':
    case 'halt':
    case 'raise':
    case 'tryExcept':
    case 'tryFinally':
      return undefined;
  }
}

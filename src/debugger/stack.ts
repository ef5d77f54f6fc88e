/** The calls that are under way, and the scope in which each looks names up. */

import { UsageError } from '../base/errors.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Scope } from '../language/semantics/scope.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import { formatCall } from './calls.ts';
import type { Navigator } from './navigator.ts';
import { sourceLineOf } from './ranges.ts';
import { freshnessOfVariable } from './slicing/freshness.ts';
import type { Target } from './target.ts';
import type { FrameView } from './views/position.ts';

/** From where an expression is seen. */
export interface EvaluationScope {
  readonly node: FlowNode;
  readonly depth: number;
  readonly scope: Scope;
}

export function evaluationScopeAt(node: FlowNode, depth: number): EvaluationScope {
  return { node, depth, scope: node.site?.statement.scope ?? node.routine.scope };
}

export class Stack {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** The number of frames. */
  depth(): number {
    return this.navigator.stop.depth + 1;
  }

  /** Frame 0 is the innermost. */
  evaluationScope(index: number): EvaluationScope {
    const { stop } = this.navigator;
    if (!(index >= 0 && index <= stop.depth))
      throw new UsageError(`there is no frame ${index}: the outermost is ${stop.depth}`);
    const depth = stop.depth - index;
    return evaluationScopeAt(index === 0 ? stop.node : this.target.execution.frame(depth).node, depth);
  }

  /** The routine and the line of a frame: cheaper than `frames`, which formats the arguments too. */
  locate(index: number): Omit<FrameView, 'call' | 'index'> {
    const { node } = this.evaluationScope(index);
    const atEnd = this.navigator.stop.reason === 'end';
    const place = atEnd ? sourceLineOf(this.target.source.main.routine.end) : this.target.lineOf(node);
    return { routine: this.target.routineOf(node).name, ...place };
  }

  frames(from: number, count: number): FrameView[] {
    const length = Math.max(0, Math.min(count, this.depth() - from));
    return Array.from({ length }, (_, offset) => {
      const index = from + offset;
      const { node, depth } = this.evaluationScope(index);
      const isFresh = (parameter: Variable): boolean => freshnessOfVariable(this.target, parameter, depth) === 'fresh';
      return { index, ...this.locate(index), call: formatCall(this.target.execution, node.routine, depth, isFresh) };
    });
  }
}

/** The calls that are under way, and the scope in which each looks names up. */

import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Scope } from '../language/semantics/scope.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import type { Frame } from '../runtime/execution.ts';
import { isInLibrary, type UserFrames, userFrames } from '../runtime/user-frames.ts';
import { changeableParameters, formatArguments, formatCall, formatCallWith } from './calls.ts';
import type { Navigator } from './navigator.ts';
import { sourceLineOf } from './ranges.ts';
import { freshnessOfVariable } from './slicing/freshness.ts';
import type { StopPoint } from './stop-condition.ts';
import type { Run, Target } from './target.ts';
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

/** As many as a backtrace shows. Each costs a replay. */
const INNERMOST_RECALLED = 16;
const OUTERMOST_RECALLED = 4;
const MAX_RECALLED = 10_000;

export class Stack {
  /** By activation, calls as they were made, for the routines that change their parameters. */
  private recalled = new Map<number, string>();
  private recalledIn?: Run;
  private shown?: { readonly stop: StopPoint; readonly frames: UserFrames };

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** The number of frames. */
  depth(): number {
    return this.userFrames().count;
  }

  /** Frame 0 is the innermost. */
  evaluationScope(index: number): EvaluationScope {
    const { stop } = this.navigator;
    const { count, depthOf } = this.userFrames();
    if (!(index >= 0 && index < count))
      throw new UsageError(`there is no frame ${index}: the outermost is ${count - 1}`);
    const depth = depthOf(index);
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
      return { index, ...this.locate(index), call: this.callAt(this.evaluationScope(index).depth) };
    });
  }

  forgetAfter(time: number): void {
    for (const activation of this.recalled.keys()) if (activation >= time) this.recalled.delete(activation);
  }

  /** Goes back for the arguments of the calls whose parameters may have changed since. */
  *recallArguments(): Work<void> {
    const { run, timeline, execution } = this.target;
    if (this.recalledIn !== run || this.recalled.size > MAX_RECALLED) this.recalled = new Map();
    this.recalledIn = run;
    const innermost = run.mask ? 0 : this.navigator.stop.depth;
    const wanted: Frame[] = [];
    for (let depth = 1; depth <= innermost; depth++) {
      if (depth > OUTERMOST_RECALLED) depth = Math.max(depth, innermost - INNERMOST_RECALLED + 1);
      const frame = execution.frame(depth);
      if (
        !this.recalled.has(frame.activation) &&
        !isInLibrary(frame) &&
        changeableParameters(run.program, frame.routine).size > 0
      )
        wanted.push(frame);
    }
    if (wanted.length > 0) yield* timeline.excursion(this.visitEntries(wanted));
  }

  private *visitEntries(frames: readonly Frame[]): Work<void> {
    const { timeline, execution } = this.target;
    const now = execution.time;
    for (const { routine, depth, activation } of frames) {
      // At a routine's first step, only its call and its entry have run, so there is no need to go back.
      yield* timeline.seek({ time: now > activation + 2 ? activation + 1 : now });
      this.recalled.set(activation, formatCallWith(routine, formatArguments(execution, routine, depth)));
    }
  }

  private userFrames(): UserFrames {
    const { stop } = this.navigator;
    const { run, execution } = this.target;
    if (this.shown?.stop !== stop) this.shown = { stop, frames: userFrames(run.program, execution, stop.depth) };
    return this.shown.frames;
  }

  private callAt(depth: number): string {
    const { run, execution } = this.target;
    const recalled = this.recalledIn === run ? this.recalled.get(execution.frame(depth).activation) : undefined;
    const isFresh = (parameter: Variable): boolean => freshnessOfVariable(this.target, parameter, depth) === 'fresh';
    return recalled ?? formatCall(run.program, execution, depth, isFresh);
  }
}

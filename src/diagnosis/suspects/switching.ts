/**
 * Predicate switching, after Zhang, Gupta and Gupta, "Locating Faults Through Automated Predicate Switching" (2006):
 * if forcing one execution of a test the other way makes the output right, the fault is at that test or leads to it.
 */

import type { Work } from '../../base/work.ts';
import { normalSuccessorsOf } from '../../language/flow/edges.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import type { Expectation } from '../comparison.ts';
import { BranchEvaluator, type Branching, isBranching } from '../detours.ts';
import type { RecordedRun } from '../scene.ts';
import type { Clue } from './clue.ts';

/** Of each test, this many of the first executions are tried, and as many of the last. */
const EXECUTIONS_TRIED = 6;

export interface Switch {
  readonly node: Branching;
  readonly time: number;
  readonly step: number;
  readonly next: FlowNode;
}

/** Latest first, as the paper found best. */
export function* switchesBefore({ program, timeline }: RecordedRun, end: number): Work<Switch[]> {
  const { execution } = timeline;
  const branches = new BranchEvaluator(execution);
  const byTest = new Map<FlowNode, Switch[]>();
  const stops = (node: FlowNode): boolean => {
    if (!isBranching(node)) return false;
    const taken = branches.of(node);
    const next = normalSuccessorsOf(node).find((other) => other !== taken);
    const known = byTest.get(node) ?? [];
    byTest.set(node, known);
    if (next && known.push({ node, time: execution.time, step: execution.step, next }) > 2 * EXECUTIONS_TRIED) {
      known.splice(EXECUTIONS_TRIED, 1);
    }
    return false;
  };
  yield* timeline.scan({ from: 0, to: end }, [{ kind: 'before', nodes: program.nodes.filter(isBranching), stops }]);
  return [...byTest.values()].flat().sort((a, b) => b.time - a.time);
}

/** Gives the clue, if it worked, and the number of steps that it took. */
export function trySwitch(
  { timeline, io }: RecordedRun,
  { node, time, step, next }: Switch,
  expectation: Expectation,
  maxSteps: number,
): Work<{ readonly clue?: Clue; readonly steps: number }> {
  return timeline.experiment(time, { kind: 'branch', next }, { step: maxSteps }, ({ reason }) => {
    const steps = timeline.execution.step - step;
    if (reason !== 'end' || !node.site || expectation.differenceFrom(io.output.text())) return { steps };
    const how = `if this test had gone the other way at step ${step}, the output would be right`;
    return { steps, clue: { kind: 'switch', span: node.site.span, weight: 16, reason: how, time } };
  });
}

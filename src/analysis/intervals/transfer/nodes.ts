/** The paper's elementary interpretation: from the context before a node to that on each arc that leaves it. */

import type { FlowNode, SelectNode } from '../../../language/flow/graph.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import type { Integer } from '../../../language/values/value.ts';
import type { Cell } from '../domain/cell.ts';
import { type Context, discard, dropDerived, UNREACHABLE } from '../domain/context.ts';
import { between, type Interval, ONE } from '../domain/interval.ts';
import { plain, type Term } from '../domain/term.ts';
import { isScalar } from '../model/layout.ts';
import { evaluateArguments, initialize, pass } from './calls.ts';
import { assumeAmong, assumeNotAmong } from './conditions.ts';
import type { Evaluation } from './evaluation.ts';
import { contentsOf, scalarContent, store, write } from './stores.ts';

export interface Successors {
  /** By branch. For a call, the context in which the caller waits. */
  readonly branches: readonly Context[];
  readonly enter?: (callee: Routine) => Context;
}

export function interpret(evaluation: Evaluation, node: FlowNode): Successors {
  const { layout } = evaluation.copy.activation;
  if (node.beginsStep) evaluation.context = withoutSpentTemporaries(evaluation.context, node);
  switch (node.kind) {
    case 'test':
      return { branches: evaluation.branch(node.condition) };
    case 'select':
      return { branches: select(evaluation, node) };
    case 'call': {
      const args = evaluateArguments(evaluation, node.call);
      const { context } = evaluation;
      const enter = (callee: Routine): Context =>
        context.reachable ? pass(layout, context, node.call, args, callee) : UNREACHABLE;
      return { branches: [context], enter };
    }
    default:
      perform(evaluation, node);
      return { branches: [evaluation.context] };
  }
}

function perform(evaluation: Evaluation, node: Exclude<FlowNode, { kind: 'test' | 'select' | 'call' }>): void {
  switch (node.kind) {
    case 'entry':
      initialize(evaluation, evaluation.copy.activation.graph.frame);
      break;
    case 'assign': {
      const contents = contentsOf(evaluation, node.value, node.target.type);
      store(evaluation, node.target, contents, evaluation.reach(node.target));
      break;
    }
    case 'bind':
      evaluation.reach(node.place);
      evaluation.context = dropDerived(evaluation.context);
      break;
    case 'builtin':
      keep(evaluation, node.result, evaluation.value(node.call));
      break;
    case 'catch':
      keep(evaluation, node.variable, plain(ONE));
      break;
    case 'halt':
      if (node.code) evaluation.value(node.code);
      break;
    case 'raise':
      evaluation.value(node.exception);
      break;
    case 'exit':
    case 'unwind':
    case 'jump':
    case 'skip':
      break;
    default:
      node satisfies never;
  }
}

function keep(evaluation: Evaluation, temporary: Variable | undefined, value: Term): void {
  if (!temporary) return;
  const contents = isScalar(temporary.type) ? [scalarContent(value, temporary.type)] : [];
  write(evaluation, evaluation.copy.activation.locateVariable(temporary), 0, contents);
}

function select(evaluation: Evaluation, { selector, arms }: SelectNode): Context[] {
  const value = evaluation.value(selector);
  if (!isOrdinal(selector.type)) return [...arms.map(() => evaluation.context), evaluation.context];
  const labels = arms.map(({ ranges }): Interval[] =>
    ranges.map(([low, high]) => between(low as Integer, high as Integer)),
  );
  return [...labels.map((it) => assumeAmong(evaluation, value, it)), assumeNotAmong(evaluation, value, labels.flat())];
}

/** Their relations would crowd out those that still matter. */
function withoutSpentTemporaries(start: Context, { id, routine }: FlowNode): Context {
  const isSpent = ({ frame, lastUse = Infinity }: Cell): boolean => lastUse < id && frame === routine.id;
  let context = start;
  for (;;) {
    const relation = context.relations.find(({ lesser, greater }) => isSpent(lesser) || isSpent(greater));
    if (!relation) return context;
    context = discard(context, isSpent(relation.lesser) ? relation.lesser : relation.greater);
  }
}

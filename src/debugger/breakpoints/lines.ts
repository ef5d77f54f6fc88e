/** Where a breakpoint on a line stops: before its first step, or before the return at a routine's `end`. */

import { UsageError } from '../../base/errors.ts';
import { lineOf, type Span } from '../../base/source.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import { stepNodesOf } from '../../language/flow/structure.ts';
import { findLine, isSameText } from '../ranges.ts';
import type { Target } from '../target.ts';
import type { LineReference } from '../views/position.ts';

/** The first step or `end` on a line or below it. On one line, a step comes before an `end`. */
export function breakpointSpanAt(program: FlowProgram, reference: LineReference): Span {
  const { file, line } = findLine(program, reference);
  const firstOf = (spans: Span[]): Span | undefined =>
    spans.filter((span) => span.file.path === file.path && lineOf(span) >= line).sort((a, b) => a.start - b.start)[0];
  const step = firstOf(program.sites.filter(isStep).map(({ span }) => span));
  const end = firstOf(program.graphs.map(({ routine }) => routine.end));
  const span = step && !(end && lineOf(end) < lineOf(step)) ? step : end;
  if (!span) throw new UsageError(`no statement starts on line ${line} of ${file.path}, or below it`);
  return span;
}

/** The nodes of the running program that come just before that text, in every copy of it. */
export function nodesBefore(target: Target, span: Span): FlowNode[] {
  const { program } = target.run;
  const returns = program.graphs
    .filter(({ exit }) => isSameText(target.routineOf(exit).end, span))
    .map((graph) => (graph === program.main ? program.shutdown : graph.exit));
  return [...stepNodesOf(target.activeCopiesAt(span)), ...returns];
}

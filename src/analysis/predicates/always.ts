/**
 * Checks an `always` predicate. By Theorem 2 of the paper it is evaluated only when an operand changes, which watching
 * their memory shows whatever name the write used. By Theorem 1 it is true while an operand is unassigned.
 */

import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, isFixed, isPlace, subexpressionsOf } from '../../language/semantics/expression.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { AddressRange, Probe } from '../../runtime/execution.ts';
import type { Detector, Finding, Watch } from './detector.ts';
import { Explainer, operandsIn } from './explanation.ts';
import type { Always } from './predicate.ts';

/** In a deeper recursion, only this many of the innermost calls are watched. */
export const WATCHED_CALLS = 16;

interface Call {
  readonly depth: number;
  readonly activation: number;
  /** Where the operands that cannot move are. */
  readonly fixed: readonly AddressRange[];
  watched: readonly AddressRange[];
}

/** The operands that count as "a variable in it" even when a short circuit skips them. */
export function fixedOperandsOf({ condition }: Always): Expression[] {
  return operandsIn(condition).filter((operand) => isFixed(operand) && operand.type.kind !== 'openArray');
}

/** The same memory in as few ranges as can be. */
export function merged(ranges: readonly AddressRange[]): AddressRange[] {
  const result: { address: number; size: number }[] = [];
  for (const { address, size } of ranges.toSorted((a, b) => a.address - b.address)) {
    const last = result.at(-1);
    if (last && address <= last.address + last.size) last.size = Math.max(last.size, address + size - last.address);
    else result.push({ address, size });
  }
  return result;
}

export function alwaysDetector({ program, execution, report }: Watch, predicate: Always): Detector {
  const { condition, routine } = predicate;
  const { entry, exit } = program.graphs[routine.id];
  const test = execution.evaluator(condition);
  const fixed = fixedOperandsOf(predicate).map((operand) => execution.evaluator(operand));
  const moves = subexpressionsOf(condition).some((part) => isPlace(part) && !isFixed(part));
  const calls: Call[] = [];
  let ranges: readonly AddressRange[] = [];

  function check(call: Call, writer?: FlowNode): Finding | undefined {
    const { depth } = call;
    const cells = moves ? [...call.fixed, ...test.reads(depth)] : call.fixed;
    if (moves) call.watched = merged(cells);
    if (!cells.every(({ address, size }) => execution.inspector.isAssigned(address, size))) return undefined;
    const value = orFault(() => test.value(depth));
    if (value instanceof Fault) return { depth, writer, fault: value };
    return value === 0 ? { depth, writer } : undefined;
  }

  /** An exception or a `goto` can end a call without its exit. */
  function dropEnded(): boolean {
    const isLive = ({ depth, activation }: Call): boolean =>
      depth <= execution.depth && (depth === 0 || execution.frame(depth).activation === activation);
    const count = calls.length;
    while (calls.length > 0 && !isLive(calls[calls.length - 1])) calls.pop();
    return calls.length < count;
  }

  function rewatch(): void {
    ranges = merged(calls.slice(-WATCHED_CALLS).flatMap(({ watched }) => watched));
  }

  function enter(): boolean {
    const { depth, activation } = execution;
    if (calls.at(-1)?.activation === activation) return false;
    dropEnded();
    const cells = fixed.map((operand) => operand.cell(depth));
    const call = { depth, activation, fixed: cells, watched: cells };
    calls.push(call);
    const finding = check(call);
    rewatch();
    return report(finding);
  }

  function leave(): boolean {
    dropEnded();
    calls.pop();
    rewatch();
    return false;
  }

  function changed(writer: FlowNode): boolean {
    const ended = dropEnded();
    const findings = calls.slice(-WATCHED_CALLS).map((call) => check(call, writer));
    if (moves || ended) rewatch();
    return findings.length > 0 && report(findings.findLast((finding) => finding));
  }

  const probes: Probe[] = [
    {
      kind: 'write',
      get ranges() {
        return ranges;
      },
      stops: (node, effect) => effect !== 'same' && changed(node),
    },
    { kind: 'before', nodes: [entry.next], stops: enter },
    { kind: 'before', nodes: [exit], stops: leave },
  ];
  return { probes, explain: ({ depth, fault }) => new Explainer(execution, depth).falsehood(condition, fault) };
}

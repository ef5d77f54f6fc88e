/**
 * Checks an `always` predicate. By Theorem 2 of the paper it is evaluated only when an operand changes, which watching
 * their memory shows whatever name the write used. By Theorem 1 it is true while an operand is unassigned.
 */

import { operationMayFault } from '../../language/flow/faults.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import {
  type Expression,
  isFixed,
  isPlace,
  operandsOf,
  subexpressionsOf,
} from '../../language/semantics/expression.ts';
import { unary } from '../../language/semantics/expressions/build.ts';
import { BOOLEAN } from '../../language/types/standard-types.ts';
import { Fault, orFault } from '../../language/values/fault.ts';
import type { AddressRange, Probe } from '../../runtime/execution.ts';
import type { Detector, Finding, Watch } from './detector.ts';
import { Explainer, operandsIn } from './explanation.ts';
import type { Always } from './predicate.ts';

/** In a deeper recursion, only this many of the innermost calls are watched. */
export const WATCHED_CALLS = 16;

/**
 * After this many checks, a predicate whose operands move, as `a[i]` does, watches the whole of `a` while it holds. That
 * finds the same violations, and spares working out what it reads at each check.
 */
const CHECKS_BEFORE_WIDENING = 10_000;

interface Call {
  readonly depth: number;
  readonly activation: number;
  /** Where the operands that cannot move are. */
  readonly fixed: readonly AddressRange[];
  watched: readonly AddressRange[];
  /** Nothing that the predicate can come to read lies outside `watched`. */
  isCovered: boolean;
}

/** The operands that count as "a variable in it" even when a short circuit skips them. */
export function fixedOperandsOf({ condition }: Always): Expression[] {
  return operandsIn(condition).filter((operand) => isFixed(operand) && operand.type.kind !== 'openArray');
}

/** The places that stay where they are, and that hold all that an expression can read, if there are such. */
function coversOf(expression: Expression): Expression[] | undefined {
  if (['call', 'dereference', 'buffer'].includes(expression.kind)) return undefined;
  if (expression.type.kind === 'dynamicArray' || expression.type.kind === 'openArray') return undefined;
  if (isStationary(expression)) return [expression];
  const covers = operandsOf(expression).map(coversOf);
  if (!covers.every((places) => places !== undefined)) return undefined;
  const bound = expression.kind === 'quantifier' ? expression.variable : undefined;
  return covers.flat().filter((place) => place.kind !== 'variable' || place.variable !== bound);
}

function isStationary(place: Expression): boolean {
  if (place.kind !== 'element')
    return place.kind === 'variable' || (place.kind === 'field' && isStationary(place.base));
  return place.base.type.kind === 'array' && !operationMayFault(place) && isStationary(place.base);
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

export function alwaysDetector({ program, execution, report, progress }: Watch, predicate: Always): Detector {
  const { condition, routine } = predicate;
  const { entry, exit } = program.graphs[routine.id];
  const test = execution.evaluator(condition);
  const fixed = fixedOperandsOf(predicate).map((operand) => execution.evaluator(operand));
  const moves = subexpressionsOf(condition).some((part) => isPlace(part) && !isFixed(part));
  const covers = moves ? coversOf(condition)?.map((place) => execution.evaluator(place)) : undefined;
  const calls: Call[] = [];
  let checks = 0;
  let ranges: readonly AddressRange[] = [];

  function check(call: Call, writer?: FlowNode): Finding | undefined {
    const { depth } = call;
    if (covers && ++checks > CHECKS_BEFORE_WIDENING) {
      const value = orFault(() => test.value(depth));
      call.isCovered = value !== 0 && !(value instanceof Fault);
      if (call.isCovered) call.watched = merged(covers.map((place) => place.cell(depth)));
      if (call.isCovered) return undefined;
    }
    const cells = moves ? [...call.fixed, ...test.reads(depth)] : call.fixed;
    if (moves) call.watched = merged(cells);
    if (!cells.every(({ address, size }) => execution.inspector.isAssigned(address, size))) return undefined;
    const value = orFault(() => test.value(depth));
    if (value instanceof Fault) return { depth, writer, fault: value };
    return value === 0 ? { depth, writer } : undefined;
  }

  const isLive = ({ depth, activation }: Call): boolean =>
    depth <= execution.depth && (depth === 0 || execution.frame(depth).activation === activation);

  /** An exception or a `goto` can end a call without its exit. */
  function dropEnded(): boolean {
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
    const call = { depth, activation, fixed: cells, watched: cells, isCovered: !moves };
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
      onlyIf: progress && {
        condition: unary('not', condition, BOOLEAN, condition.span, 'none'),
        get depth() {
          return calls.length === 1 && calls[0].isCovered && isLive(calls[0]) ? calls[0].depth : Infinity;
        },
      },
      ignoresSame: true,
      ledger: progress && { ...progress, routine, variables: [], load: () => [], store: () => {} },
      stops: (node, effect) => effect !== 'same' && changed(node),
    },
    { kind: 'before', nodes: [entry.next], stops: enter },
    { kind: 'before', nodes: [exit], stops: leave },
  ];
  return { probes, explain: ({ depth, fault }) => new Explainer(execution, depth).falsehood(condition, fault) };
}

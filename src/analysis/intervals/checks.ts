/** The verdict on each run-time check, gathered over all the calls that reach it. */

import type { Span } from '../../base/source.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import type { Expression } from '../../language/semantics/expression.ts';
import { EMPTY, join } from './domain/interval.ts';
import { describeCheck } from './messages.ts';
import type { CheckKind, Guard, Observer, Outcome, Verdict } from './transfer/outcome.ts';

export interface Check extends Guard {
  readonly verdict: Verdict;
  readonly node: FlowNode;
  readonly site: Site;
  readonly span: Span;
  /** With the interval that explains the verdict. */
  readonly message: string;
  /** It is an `error` and a fault, and no `try` is around it. */
  readonly stopsRun: boolean;
}

/** Nearly every sum may overflow, and most locals are assigned in ways that intervals cannot follow. */
export function isWorthShowing({ verdict, kind }: Check): boolean {
  return verdict === 'error' || (verdict === 'maybe' && kind !== 'overflow' && kind !== 'unassigned');
}

interface Tally {
  readonly guard: Guard;
  readonly node: FlowNode;
  readonly site: Site;
  outcome: Outcome;
  mayBeCaught: boolean;
}

const NEVER_REACHED: Outcome = { passes: false, failsLow: false, failsHigh: false, value: EMPTY };

export class CheckTally {
  private readonly tallies = new Map<Expression, Partial<Record<CheckKind, Tally>>>();

  /** Gets what one copy of a node does. */
  observerOf(node: FlowNode, mayBeCaught: boolean): Observer {
    return (guard, { reachable }, outcome) => {
      const { site } = node;
      if (!site || site.span.file.isLibrary || !isInSource(guard, site)) return;
      const byKind = this.tallies.get(guard.expression) ?? {};
      const tally = byKind[guard.kind] ?? { guard, node, site, outcome: NEVER_REACHED, mayBeCaught: false };
      byKind[guard.kind] = tally;
      this.tallies.set(guard.expression, byKind);
      if (!reachable) return;
      tally.outcome = either(tally.outcome, outcome);
      tally.mayBeCaught ||= mayBeCaught;
    };
  }

  *checks(): Generator<Check> {
    for (const byKind of this.tallies.values()) {
      for (const { guard, node, site, outcome, mayBeCaught } of Object.values(byKind)) {
        const verdict = verdictOf(outcome);
        const stopsRun = verdict === 'error' && guard.faults && !mayBeCaught;
        yield {
          verdict,
          node,
          site,
          span: guard.expression.span,
          stopsRun,
          // Most checks are safe, and nobody reads why.
          get message(): string {
            return describeCheck({ guard, site, verdict, outcome });
          },
          ...guard,
        };
      }
    }
  }
}

/** The elements that `for … in` goes through, and a `for`'s own reads of its counter, have no text of their own. */
function isInSource({ expression }: Guard, { statement }: Site): boolean {
  if (statement.kind === 'for' && expression === statement.counter) return false;
  return expression.kind !== 'element' || expression.span !== expression.base.span;
}

function either(a: Outcome, b: Outcome): Outcome {
  return {
    passes: a.passes || b.passes,
    failsLow: a.failsLow || b.failsLow,
    failsHigh: a.failsHigh || b.failsHigh,
    value: join(a.value, b.value),
    length: b.length && join(a.length ?? EMPTY, b.length),
  };
}

function verdictOf({ passes, failsLow, failsHigh }: Outcome): Verdict {
  if (failsLow || failsHigh) return passes ? 'maybe' : 'error';
  return passes ? 'safe' : 'unreachable';
}

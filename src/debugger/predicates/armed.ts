/** A predicate as it acts on one run: a monitor for each statement that its own has become. */

import { Monitor, type Violation } from '../../analysis/predicates/monitor.ts';
import {
  expressionsOf,
  lineText,
  type Predicate,
  predicateText,
  resolvePredicate,
} from '../../analysis/predicates/predicate.ts';
import { UsageError } from '../../base/errors.ts';
import { typedText } from '../../base/text/encoding.ts';
import type { Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Cause, StopCondition } from '../stop-condition.ts';
import type { Run, Target } from '../target.ts';

/** A slice that runs alone leaves other variables with wrong values, and a claim about those would fail unjustly. */
function readsStale({ mask, program }: Run, predicate: Predicate): boolean {
  if (!mask) return false;
  const nodes =
    predicate.kind === 'always'
      ? program.graphs[predicate.routine.id].nodes
      : [predicate.placement.when === 'at' ? predicate.placement.site.nodes[0] : predicate.placement.site.bypass];
  return expressionsOf(predicate).some((part) => nodes.some((node) => mask.staleness.ofExpression(node, part)));
}

/** The same claim about the program that is running. */
function renderings(target: Target, predicate: Predicate): Predicate[] {
  const { program } = target.run;
  const resolve = (text: string, here?: Site): Predicate =>
    program === target.source ? predicate : resolvePredicate(program, typedText(text, target.mainFile.encoding), here);
  if (predicate.kind === 'always') return [resolve(predicate.claim)];
  const { site, when } = predicate.placement;
  return target
    .activeRenderingsOf(site)
    .map((here) => resolve(`${predicate.claim} ${when} ${lineText(program, here)}`));
}

export class ArmedPredicate {
  private readonly monitors: readonly Monitor[];

  /** Throws if the predicate cannot be checked on this run. */
  constructor(
    private readonly target: Target,
    private readonly predicate: Predicate,
  ) {
    const { run, execution } = target;
    const claims = renderings(target, predicate);
    if (claims.length === 0) throw new UsageError('its statement does not run');
    if (claims.some((claim) => readsStale(run, claim)))
      throw new UsageError('the slice does not compute its variables');
    this.monitors = claims.map((claim) => new Monitor(run.program, execution, claim));
  }

  get checks(): number {
    return this.monitors.reduce((sum, { checks }) => sum + checks, 0);
  }

  get first(): Violation | undefined {
    const firsts = this.monitors.flatMap((monitor) => this.inUsersTerms(monitor.first, monitor) ?? []);
    return firsts.sort((a, b) => a.time - b.time)[0];
  }

  *catchUp(): Work<void> {
    for (const monitor of this.monitors) yield* monitor.catchUp(this.target.timeline);
  }

  /** For a run that starts where it has caught up. */
  stopConditions(): StopCondition[] {
    return this.monitors.flatMap((monitor) => {
      const { predicate, probes } = monitor;
      const placement = predicate.kind === 'always' ? undefined : predicate.placement;
      // The end of an `if` or a loop is only seen on arrival at what follows it.
      const completed = placement?.moment === 'end of whole' ? placement.site.nodes[0] : undefined;
      const cause = (): Cause => {
        const violation = this.inUsersTerms(monitor.violationHere(), monitor);
        return { reason: 'predicate', message: violation?.message, violation };
      };
      return probes.map((probe) => ({ probe, cause, completed, reached: () => monitor.reached() }));
    });
  }

  /** A residual program has lines of its own. */
  private inUsersTerms(violation: Violation | undefined, { predicate }: Monitor): Violation | undefined {
    const { source, run } = this.target;
    if (!violation || run.program === source) return violation;
    const message = violation.message.replace(predicateText(run.program, predicate), () =>
      predicateText(source, this.predicate),
    );
    return { ...violation, message };
  }
}

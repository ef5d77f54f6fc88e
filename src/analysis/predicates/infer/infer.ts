/**
 * Proposes predicates from runs that are known to be good: the first problem that Ochimizu's paper leaves open. One
 * replay samples the values, and a second checks every proposal on every pass, so what is returned held on those runs.
 *
 * It finds equations among integers only, and not what a single pass or a handful of values would have to show.
 */

import { CompileError } from '../../../base/errors.ts';
import { typedText } from '../../../base/text/encoding.ts';
import type { Work } from '../../../base/work.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Timeline } from '../../../runtime/recording/timeline.ts';
import { detectorOf } from '../monitor.ts';
import { lineText, type Predicate, predicateText, resolvePredicate } from '../predicate.ts';
import type { PredicateLine } from '../predicate-file.ts';
import { KINDS, type Proposal, Setting, type Survey } from './survey.ts';
import { surveysOf } from './surveys.ts';

/** The list is cut to this many, or to one for every two statements if that is more. */
const MOST_PREDICATES = 30;

interface Trial {
  readonly predicate: Predicate;
  checks: number;
  holds: boolean;
}

interface Finding extends Trial {
  readonly proposal: Proposal;
  readonly survey: Survey;
}

/** Uses each run from its start to its frontier, and leaves it where it was. The best predicate comes first. */
export function* inferPredicates(
  program: FlowProgram,
  runs: readonly Timeline[],
  { at }: { readonly at?: Site } = {},
): Work<PredicateLine[]> {
  const surveys = surveysOf(new Setting(program), at);
  for (const [index, run] of runs.entries()) {
    const probes = surveys.flatMap(({ samples }) => samples.probes(run.execution, index));
    yield* run.scan({ from: 0, to: run.frontier.time }, probes);
  }
  const candidates = surveys.flatMap((survey) =>
    survey.propose().map((proposal) => ({ survey, proposal, trials: trialsOf(program, survey, proposal) })),
  );
  for (const run of runs)
    yield* hold(
      program,
      run,
      candidates.flatMap(({ trials }) => trials),
    );
  const findings = candidates.flatMap(({ trials, ...rest }) => {
    const held = trials.find(({ holds }) => holds);
    return held && held.checks > 0 ? [{ ...held, ...rest }] : [];
  });
  const rank = ({ proposal }: Finding): number => KINDS.indexOf(proposal.kind);
  const start = ({ survey }: Finding): number => survey.samples.placement.site.span.start;
  findings.sort((a, b) => rank(a) - rank(b) || b.checks - a.checks || start(a) - start(b));
  return withoutImplied(findings)
    .slice(0, Math.max(MOST_PREDICATES, program.sites.length / 2))
    .map(({ predicate, proposal, checks }) => ({
      text: predicateText(program, predicate),
      comment: `${proposal.kind}, ${checks} ${checks === 1 ? 'check' : 'checks'}`,
    }));
}

/** A claim that copies the source may have a side effect, which a predicate cannot. */
function trialsOf(program: FlowProgram, { samples }: Survey, { claims }: Proposal): Trial[] {
  const { site, when } = samples.placement;
  return claims.flatMap((claim) => {
    try {
      const text = typedText(`${claim} ${when} ${lineText(program, site)}`, site.span.file.encoding);
      return /#|\/\/|\{/.test(claim) ? [] : [{ predicate: resolvePredicate(program, text), checks: 0, holds: true }];
    } catch (error) {
      if (error instanceof CompileError) return [];
      throw error;
    }
  });
}

function hold(program: FlowProgram, run: Timeline, trials: readonly Trial[]): Work<unknown> {
  const probes = trials
    .filter(({ holds }) => holds)
    .flatMap((trial) => {
      const report = (finding: unknown): boolean => {
        trial.checks++;
        trial.holds &&= finding === undefined;
        return false;
      };
      return detectorOf({ program, execution: run.execution, report }, trial.predicate).probes;
    });
  return run.scan({ from: 0, to: run.frontier.time }, probes);
}

/** A progression says all there is about its variable in its loop, and one claim need not stand in several places. */
function withoutImplied(findings: readonly Finding[]): Finding[] {
  const implies = (better: Finding, other: Finding): boolean => {
    if (better.survey.region !== other.survey.region) {
      return (
        other.proposal.kind === 'sortedness' &&
        better.predicate.claim === other.predicate.claim &&
        better.checks === other.checks
      );
    }
    const isRestated =
      better.proposal.kind === 'accumulation' &&
      better.survey.samples.placement.site === other.survey.samples.placement.site;
    const isSameSubject = better.proposal.subject !== undefined && better.proposal.subject === other.proposal.subject;
    return (
      isSameSubject &&
      (better.proposal.kind === 'progression' || better.predicate.claim === other.predicate.claim || isRestated)
    );
  };
  return findings.filter((finding, index) => !findings.slice(0, index).some((better) => implies(better, finding)));
}

/** What holds on every run of the user's program: interval verdicts and Pascal's traps, worked out in idle moments. */

import { analyzeIntervals, type IntervalAnalysis } from '../analysis/intervals/analysis.ts';
import { type Check, isWorthShowing } from '../analysis/intervals/checks.ts';
import { formatInterval } from '../analysis/intervals/messages.ts';
import { predicateFor } from '../analysis/intervals/predicate.ts';
import type { Work } from '../base/work.ts';
import { findTraps } from '../diagnosis/traps/traps.ts';
import type { FlowProgram, Site } from '../language/flow/graph.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import { storageRange } from '../language/types/standard-types.ts';
import { isOrdinal } from '../language/types/types.ts';
import type { LineMarker } from './markers.ts';
import type { Navigator } from './navigator.ts';
import { rangeOf } from './ranges.ts';
import type { Target } from './target.ts';
import type { Finding } from './views/source.ts';

interface Study {
  readonly program: FlowProgram;
  readonly work: Work<IntervalAnalysis>;
  traps?: readonly Finding[];
  intervals?: IntervalAnalysis;
}

function findingOf(program: FlowProgram, check: Check): Finding {
  const { file, line, column } = rangeOf(check.span);
  if (check.verdict === 'error') return { file, line, column, kind: 'error', message: check.message };
  return { file, line, column, kind: 'maybe', message: check.message, predicate: predicateFor(program, check) };
}

export class Findings {
  private study?: Study;
  private readonly bySite = new WeakMap<Site, Finding[]>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** Undefined until `analyze` has finished for the program as it is now. */
  get intervals(): IntervalAnalysis | undefined {
    return this.study?.program === this.target.source ? this.study.intervals : undefined;
  }

  /** It may be dropped at any yield: the next call goes on from there. */
  *analyze(): Work<IntervalAnalysis> {
    const { source: program } = this.target;
    const study: Study = this.study?.program === program ? this.study : { program, work: analyzeIntervals(program) };
    this.study = study;
    study.traps ??= findTraps(program).map(({ span, message }) => ({ ...rangeOf(span), kind: 'trap', message }));
    while (!study.intervals) {
      const turn = study.work.next();
      if (turn.done) study.intervals = turn.value;
      else yield;
    }
    return study.intervals;
  }

  marker(): LineMarker {
    const { intervals, study } = this;
    const traps = (study?.program === this.target.source && study.traps) || [];
    return ({ file, line }, steps) => {
      const verdicts = intervals ? steps.flatMap((site) => this.at(site, intervals)) : [];
      const findings = [...verdicts, ...traps.filter((trap) => trap.line === line && trap.file === file)];
      const isUnreachable = intervals && steps.length > 0 && !steps.some((site) => intervals.isReachable(site));
      return isUnreachable ? { findings, dead: 'unreachable' } : { findings };
    };
  }

  /** What a variable can be here on any run, if that is less than its storage allows. It is known before a step only. */
  intervalOf(variable: Variable, frame: number): string | undefined {
    const { node, after } = this.navigator.stop;
    const { type } = variable;
    const isBeforeStep = node.beginsStep && !after && frame === 0;
    if (!isBeforeStep || !node.site || !isOrdinal(type) || this.target.run.program !== this.target.source)
      return undefined;
    const interval = this.intervals?.intervalAt(node.site, variable);
    const [least, most] = type.kind === 'boolean' ? [type.low, type.high] : storageRange(type);
    return interval && (interval.low > least || interval.high < most) ? formatInterval(interval, type) : undefined;
  }

  private at(site: Site, intervals: IntervalAnalysis): Finding[] {
    const checks = intervals.checksAt(site).filter(isWorthShowing);
    const findings = this.bySite.get(site) ?? checks.map((check) => findingOf(this.target.source, check));
    this.bySite.set(site, findings);
    return findings;
  }
}

/** From what the user asks to slice on to a slice of the running program. */

import { criterionAt, placeAt } from '../../analysis/slice/criterion.ts';
import { type DynamicOptions, type DynamicSlice, dynamicSlice } from '../../analysis/slice/dynamic/dynamic.ts';
import { criterionOfFault, type DynamicCriterion } from '../../analysis/slice/dynamic/start.ts';
import type { Criterion, SliceSites } from '../../analysis/slice/slice.ts';
import { findSliceAtEnd, findStaticSlice } from '../../analysis/slice/static.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Expressions } from '../expressions.ts';
import type { Navigator } from '../navigator.ts';
import { findLine, sourceLineOf } from '../ranges.ts';
import type { Stack } from '../stack.ts';
import { criterionOfViolation } from '../stop-condition.ts';
import type { Target } from '../target.ts';
import type { LineReference, SourceLine } from '../views/position.ts';
import type { SliceSettings } from '../views/source.ts';

export interface SliceRequest extends SliceSettings {
  /** With none, the criterion is the statement shown, at this occurrence, and the variable's present value. */
  readonly line?: LineReference;
  /** The frame whose statement is shown. The default is the innermost. */
  readonly frame?: number;
  readonly occurrence?: number;
}

/** A criterion that is fixed, though the options may still vary: the closure is shaded, and the executable slice runs. */
export interface Slicing {
  readonly place: SourceLine;
  compute(options: DynamicOptions): Work<Sliced>;
}

export type Sliced = SliceSites & Partial<Pick<DynamicSlice, 'stop' | 'core' | 'potential'>>;

/** Specialising may have made several statements of one. */
function union(slices: readonly Sliced[]): Sliced {
  if (slices.length === 1) return slices[0];
  const distances = new Map<Site, number>();
  for (const [site, distance] of slices.flatMap((slice) => [...slice.distances])) {
    distances.set(site, Math.min(distance, distances.get(site) ?? Infinity));
  }
  const nearest = (site: Site): Sliced | undefined =>
    slices.find((it) => it.distances.get(site) === distances.get(site));
  return { distances, chainFrom: (site) => nearest(site)?.chainFrom?.(site) ?? [site] };
}

export class Criteria {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
  ) {}

  resolve(request: SliceRequest): Slicing {
    const { line, variable, dynamic, occurrence, frame = 0 } = request;
    const { node } = this.stack.evaluationScope(frame);
    const criteria =
      line === undefined ? node.site && [this.here(node.site, variable, frame)] : this.onLine(line, variable);
    if (!criteria) return this.atEnd(request);
    const place = this.target.lineOf(criteria[0].site.nodes[0]);
    if (!dynamic) return this.statically(criteria, place);
    if (line === undefined && occurrence === undefined) return this.dynamically(this.now(criteria[0], request), place);
    if (criteria.length > 1) {
      throw new UsageError(
        `specialising has made ${criteria.length} statements of line ${place.line}: stop at one, and slice there`,
      );
    }
    return this.dynamically({ ...criteria[0], kind: 'occurrence', occurrence }, place);
  }

  /** The operands of the fault, or of the violated predicate, at which the run has stopped. */
  ofStop(): Slicing {
    const { stop } = this.navigator;
    const { node, failure, violation } = stop;
    const place = this.target.lineOf(node);
    if (violation) return this.dynamically(criterionOfViolation(violation, stop), place);
    if (!failure) throw new UsageError('the run has not stopped at an error or a violation: use slice');
    return this.dynamically(criterionOfFault(stop, failure.operands), place);
  }

  /** It stays a slice of the present run, even after a restart. */
  dynamically(criterion: DynamicCriterion, place: SourceLine): Slicing {
    const { run, settings } = this.target;
    return {
      place,
      *compute(options) {
        const maxSteps = run.mask?.end?.step ?? settings.maxSteps;
        const slice = yield* dynamicSlice(run.program, run.timeline, criterion, { ...options, maxSteps });
        return {
          ...slice,
          distances: new Map([...slice.distances].filter(([site]) => run.mask?.kept.has(site) ?? true)),
        };
      },
    };
  }

  /** In the middle of a statement, a variable's present value is neither that on entry nor that which it writes. */
  private now({ place, onEntry }: Criterion, { forward, frame = 0 }: SliceRequest): DynamicCriterion {
    const { time, after } = this.navigator.stop;
    const { node, depth } = this.stack.evaluationScope(frame);
    const isMidway = frame > 0 || (!after && !node.beginsStep);
    if (place && isMidway && !forward) return { kind: 'values', time, depth, expressions: [place] };
    return { kind: 'statement', time: after ? time - 1 : time, depth, place, onEntry };
  }

  private onLine(line: LineReference, variable: string | undefined): Criterion[] {
    const { source } = this.target;
    const found = findLine(source, line);
    const sites = this.target.renderingsOf(criterionAt(source, found, variable).site);
    if (sites.length === 0) throw new UsageError(`specialising has removed line ${found.line}`);
    return sites.map((site) => ({ site, place: variable === undefined ? undefined : placeAt(site, variable) }));
  }

  /** In a caller's frame, and after a change, the statement has already had some of its effect. */
  private here(site: Site, variable: string | undefined, frame: number): Criterion {
    if (variable === undefined) return { site };
    const onEntry = !this.navigator.stop.after && frame === 0;
    return { site, place: this.expressions.checkPlace(variable, site.statement.scope), onEntry };
  }

  private statically(criteria: readonly Criterion[], place: SourceLine): Slicing {
    const { program } = this.target.run;
    return {
      place,
      *compute(options) {
        const slices: Sliced[] = [];
        for (const criterion of criteria) slices.push(yield* findStaticSlice(program, criterion, options));
        return union(slices);
      },
    };
  }

  private atEnd({ variable, forward, dynamic }: SliceRequest): Slicing {
    if (forward) throw new UsageError('nothing follows the end of the run: give --line');
    if (variable === undefined) throw new UsageError('the run is at no statement: name a variable, or give --line');
    const { program } = this.target.run;
    const value = this.expressions.checkPlace(variable, program.main.routine.scope);
    const place = sourceLineOf(this.target.source.main.routine.end);
    const { time } = this.navigator.stop;
    if (dynamic) return this.dynamically({ kind: 'values', time, depth: 0, expressions: [value] }, place);
    return { place, compute: (options) => findSliceAtEnd(program, value, options) };
  }
}

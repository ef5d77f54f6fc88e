/** From what the user asks to slice on to a slice of the running program. */

import { criterionAt, criterionOf } from '../../analysis/slice/criterion.ts';
import { type DynamicOptions, type DynamicSlice, dynamicSlice } from '../../analysis/slice/dynamic/dynamic.ts';
import { occurrenceAt } from '../../analysis/slice/dynamic/occurrence.ts';
import { criterionOfFault, type DynamicCriterion } from '../../analysis/slice/dynamic/start.ts';
import { type Criterion, type SliceSites, unionOf } from '../../analysis/slice/slice.ts';
import { findSliceAtEnd, findStaticSlice } from '../../analysis/slice/static.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import { dice, type TestFolder } from '../../testing/dice.ts';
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

/** What a slice is of, in terms that an edited program has too: the run's end, what went wrong, or a statement. */
export type Anchor =
  | 'end'
  | 'trouble'
  | {
      /** In the user's program. */
      readonly site: Site;
      readonly onEntry?: boolean;
      /** Which execution of it a dynamic slice is of, unless that is the default. */
      occurrence(): Work<number | undefined>;
    };

/** A criterion that is fixed, though the options may still vary: the closure is shaded, and the executable slice runs. */
export interface Slicing {
  readonly place: SourceLine;
  readonly anchor: Anchor;
  compute(options: DynamicOptions): Work<Sliced>;
}

export type Sliced = SliceSites & Partial<Pick<DynamicSlice, 'stop' | 'core' | 'potential'>>;

export class Criteria {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly tests: () => TestFolder,
  ) {}

  resolve(request: SliceRequest): Slicing {
    const { line, variable, dynamic, occurrence, frame = 0 } = request;
    const { source } = this.target;
    if (line !== undefined)
      return this.atStatement(criterionAt(source, findLine(source, line), variable).site, request);
    const { site } = this.stack.evaluationScope(frame).node;
    if (!site) return this.atEnd(request);
    const criterion = this.here(site, variable, frame);
    return this.of(
      [criterion],
      request,
      dynamic && occurrence === undefined ? this.now(criterion, request) : undefined,
    );
  }

  /** `origin` is a statement of the user's program. */
  atStatement(origin: Site, request: SliceRequest, onEntry?: boolean): Slicing {
    const { variable } = request;
    const sites = this.target.renderingsOf(origin);
    if (sites.length === 0) throw new UsageError(`specialising has removed line ${origin.line}`);
    const { program } = this.target.run;
    return this.of(
      sites.map((site) => criterionOf(program, site, variable, onEntry)),
      request,
    );
  }

  /** `present` is the execution that the run is in, if the slice is of that. */
  private of(criteria: readonly Criterion[], request: SliceRequest, present?: DynamicCriterion): Slicing {
    const { dynamic, occurrence } = request;
    const [{ site, onEntry }] = criteria;
    const { run } = this.target;
    const place = this.target.lineOf(site.nodes[0]);
    function* executionSliced(): Work<number | undefined> {
      return present && 'time' in present ? yield* occurrenceAt(run, site, present.time) : occurrence;
    }
    const anchor = { site: this.target.originOf(site) ?? site, onEntry, occurrence: executionSliced };
    if (!dynamic) return { ...this.statically(criteria), place, anchor };
    if (criteria.length > 1) {
      throw new UsageError(
        `specialising has made ${criteria.length} statements of line ${place.line}: stop at one, and slice there`,
      );
    }
    const slicing = {
      ...this.dynamically(present ?? { ...criteria[0], kind: 'occurrence', occurrence }, place),
      anchor,
    };
    return request.dice ? this.diced(slicing, criteria[0]) : slicing;
  }

  private diced(slicing: Slicing, criterion: Criterion): Slicing {
    const tests = this.tests();
    const { program } = this.target.run;
    if (tests.cases.length === 0) throw new UsageError('--dice needs tests: start pdbg with --tests and their folder');
    if (program !== this.target.source)
      throw new UsageError('the tests are for the whole program: first say specialize off');
    return {
      ...slicing,
      *compute(options) {
        const slice = yield* slicing.compute(options);
        return { ...slice, distances: yield* dice(program, criterion, options, tests, slice.distances) };
      },
    };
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
      anchor: 'trouble',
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

  /** In a caller's frame, and after a change, the statement has already had some of its effect. */
  private here(site: Site, variable: string | undefined, frame: number): Criterion {
    if (variable === undefined) return { site };
    const onEntry = !this.navigator.stop.after && frame === 0;
    return { site, place: this.expressions.checkPlace(variable, site.statement.scope), onEntry };
  }

  private statically(criteria: readonly Criterion[]): Pick<Slicing, 'compute'> {
    const { program } = this.target.run;
    return {
      *compute(options) {
        const slices: Sliced[] = [];
        for (const criterion of criteria) slices.push(yield* findStaticSlice(program, criterion, options));
        return unionOf(slices);
      },
    };
  }

  atEnd({ variable, forward, dynamic, dice: isDice }: SliceRequest): Slicing {
    if (isDice) throw new UsageError('--dice needs a statement, to slice the passing tests at: give --line');
    if (forward) throw new UsageError('nothing follows the end of the run: give --line');
    if (variable === undefined) throw new UsageError('the run is at no statement: name a variable, or give --line');
    const { program } = this.target.run;
    const value = this.expressions.checkPlace(variable, program.main.routine.scope);
    const place = sourceLineOf(this.target.source.main.routine.end);
    const { time } = this.navigator.stop;
    if (dynamic)
      return { ...this.dynamically({ kind: 'values', time, depth: 0, expressions: [value] }, place), anchor: 'end' };
    return { place, anchor: 'end', compute: (options) => findSliceAtEnd(program, value, options) };
  }
}

/** From what the user asks to slice on to a slice of the running program. */

import type { Site } from '../../flow/graph.ts';
import { parseLine } from '../../flow/location.ts';
import { criterionAt, placeAt } from '../../slice/criterion.ts';
import type { Criterion, SliceOptions, SliceSites } from '../../slice/slice.ts';
import { staticSlice, staticSliceAtEnd } from '../../slice/static.ts';
import { UsageError } from '../../syntax/diagnostic.ts';
import type { Expressions } from '../expressions.ts';
import type { Navigator } from '../navigator.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Stack } from '../stack.ts';
import type { Target } from '../target.ts';
import type { Subtask } from '../task.ts';
import type { SourceLine } from '../views/position.ts';
import type { SliceSettings } from '../views/source.ts';

export interface SliceRequest extends SliceSettings {
  /** With none, the criterion is the statement shown, at this occurrence, and the variable's present value. */
  readonly line?: string;
  readonly occurrence?: number;
}

/** A criterion that is fixed, though the options may still vary: the closure is shaded, and the executable slice runs. */
export interface Slicing {
  readonly place: SourceLine;
  compute(options: SliceOptions): Subtask<SliceSites>;
}

/** Specialising may have made several statements of one. */
function union(slices: readonly SliceSites[]): SliceSites {
  const distances = new Map<Site, number>();
  for (const [site, distance] of slices.flatMap((slice) => [...slice.distances])) {
    distances.set(site, Math.min(distance, distances.get(site) ?? Infinity));
  }
  return { distances };
}

export class Criteria {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
  ) {}

  resolve(request: SliceRequest): Slicing {
    if (request.line !== undefined) return this.statically(this.onLine(request.line, request.variable));
    const { site } = this.stack.viewpoint().node;
    return site ? this.statically([this.here(site, request.variable)]) : this.atEnd(request);
  }

  private onLine(line: string, variable: string | undefined): Criterion[] {
    const { source } = this.target;
    const sites = this.target.renderingsOf(criterionAt(source, parseLine(source, line), variable).site);
    if (sites.length === 0) throw new UsageError(`specialising has removed line ${line}`);
    return sites.map((site) => ({ site, place: variable === undefined ? undefined : placeAt(site, variable) }));
  }

  /** In a caller's frame, and after a change, the statement has already had some of its effect. */
  private here(site: Site, variable: string | undefined): Criterion {
    if (variable === undefined) return { site };
    const onEntry = !this.navigator.stop.after && this.stack.selected === 0;
    return { site, place: this.expressions.checkPlace(variable, site.statement.scope), onEntry };
  }

  private statically(criteria: readonly Criterion[]): Slicing {
    const { program } = this.target.run;
    return {
      place: this.target.lineOf(criteria[0].site.nodes[0]),
      *compute(options) {
        yield;
        return union(criteria.map((criterion) => staticSlice(program, criterion, options)));
      },
    };
  }

  private atEnd({ variable, forward }: SliceRequest): Slicing {
    if (forward) throw new UsageError('nothing follows the end of the run: give --line');
    if (variable === undefined) throw new UsageError('the run is at no statement: name a variable, or give --line');
    const { program } = this.target.run;
    const place = this.expressions.checkPlace(variable, program.main.routine.scope);
    return {
      place: sourceLineOf(this.target.source.main.routine.end),
      *compute(options) {
        yield;
        return staticSliceAtEnd(program, place, options);
      },
    };
  }
}

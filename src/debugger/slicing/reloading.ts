/** Carries the specialisation and the slice over a reload, to the lines that theirs have become. */

import type { Widening } from '../../analysis/slice/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { unlessCancelled, type Work } from '../../base/work.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Symptoms } from '../diagnosis/symptoms.ts';
import type { Navigator } from '../navigator.ts';
import type { Follower } from '../persistence/memento.ts';
import { findLine, sourceLineOf } from '../ranges.ts';
import type { Sources } from '../sources.ts';
import type { Specialization, Specializer } from '../specializer.ts';
import type { Target } from '../target.ts';
import type { SourceLine } from '../views/position.ts';
import type { SliceSettings } from '../views/source.ts';
import type { Criteria, Slicing } from './criteria.ts';
import type { Slicer } from './slicer.ts';

interface Parts {
  readonly target: Target;
  readonly navigator: Navigator;
  readonly sources: Sources;
  readonly criteria: Criteria;
  readonly slicer: Slicer;
  readonly specializer: Specializer;
  readonly symptoms: Symptoms;
}

/** A statement by its line and its rank among the steps there, and what the slice is of in it. */
interface StatementMark {
  readonly place: SourceLine;
  readonly index: number;
  readonly onEntry?: boolean;
  readonly occurrence?: number;
}

interface SliceMark {
  readonly settings: SliceSettings;
  readonly alone: boolean;
  readonly widened: { readonly [Kind in keyof Widening]: readonly SourceLine[] };
  readonly anchor: 'end' | 'trouble' | StatementMark;
}

export class Reloading {
  readonly remarks: string[] = [];

  private constructor(
    private readonly parts: Parts,
    private readonly specialization: Specialization | undefined,
    private readonly slice: SliceMark | undefined,
  ) {}

  /** Call it while the old program is still loaded. */
  static *begin(parts: Parts): Work<Reloading> {
    return new Reloading(parts, parts.specializer.active, yield* markSlice(parts));
  }

  /** Specialises the new program, and slices it at the statement that the slice was of. Both may restart the run. */
  *restoreProgram(follow: Follower): Work<void> {
    const { specializer, criteria, slicer, sources } = this.parts;
    const { specialization, slice } = this;
    if (specialization) yield* this.attempt('specialisation', specializer.fix(specialization));
    if (!slice || typeof slice.anchor === 'string') return;
    const { anchor, settings } = slice;
    yield* this.reshade(slice, follow, () => {
      const { place, gone } = follow(anchor.place);
      const steps = gone ? [] : sources.stepsOn(place);
      const site = steps.at(anchor.index) ?? steps.at(-1);
      if (!site) throw new UsageError(`its statement, on line ${anchor.place.line}, is gone`);
      return criteria.atStatement(site, { ...settings, occurrence: anchor.occurrence }, anchor.onEntry);
    });
    if (slice.alone && slicer.active) yield* this.attempt('slice', slicer.runAlone());
  }

  /** A slice of the run's end, or of what went wrong, is made once the run is back at its place. */
  *restoreAtPosition(follow: Follower): Work<void> {
    const { slice } = this;
    const { criteria, symptoms, navigator, target } = this.parts;
    if (slice?.anchor === 'end') yield* this.reshade(slice, follow, () => criteria.atEnd(slice.settings));
    if (slice?.anchor !== 'trouble') return;
    const { known } = symptoms;
    const { failure, violation } = navigator.stop;
    const ofSymptom = known?.criterion && criteria.dynamically(known.criterion, target.lineOf(known.moment.node));
    if (!ofSymptom && !failure && !violation) return;
    yield* this.reshade(slice, follow, () => ofSymptom ?? criteria.ofStop(), 'lines that led to what is still wrong');
  }

  private reshade(
    { settings, widened }: SliceMark,
    follow: Follower,
    resolve: () => Slicing,
    title?: string,
  ): Work<void> {
    const { target, sources, slicer } = this.parts;
    const sitesOn = (lines: readonly SourceLine[]): Set<Site> => {
      const places = lines.map(follow).flatMap(({ place, gone }) => (gone ? [] : place));
      return new Set(places.flatMap((place) => sources.stepsOn(place)).flatMap((site) => target.renderingsOf(site)));
    };
    const from = typeof settings.from === 'object' ? follow(settings.from).place : undefined;
    function* shade(): Work<unknown> {
      return yield* slicer.shade(resolve(), { ...settings, from }, title, {
        ran: sitesOn(widened.ran),
        chose: sitesOn(widened.chose),
      });
    }
    return this.attempt('slice', shade());
  }

  private *attempt(what: string, work: Work<unknown>): Work<void> {
    try {
      yield* unlessCancelled(work);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.remarks.push(`the ${what} is dropped: ${error.message}`);
    }
  }
}

function* markSlice({ target, sources, slicer }: Parts): Work<SliceMark | undefined> {
  const { active, alone } = slicer;
  if (!active) return undefined;
  const linesOf = (sites: Iterable<Site>): SourceLine[] =>
    [...sites].flatMap((site) => target.originOf(site) ?? []).map(({ span }) => sourceLineOf(span));
  const source = active.settings.from === undefined ? undefined : findLine(target.source, active.settings.from);
  const mark = {
    settings: { ...active.settings, from: source && { file: source.file.path, line: source.line } },
    alone,
    widened: { ran: linesOf(active.widened.ran), chose: linesOf(active.widened.chose) },
  };
  const { anchor } = active.slicing;
  if (typeof anchor === 'string') return { ...mark, anchor };
  const place = sourceLineOf(anchor.site.span);
  const index = Math.max(0, sources.stepsOn(place).indexOf(anchor.site));
  return { ...mark, anchor: { place, index, onEntry: anchor.onEntry, occurrence: yield* anchor.occurrence() } };
}

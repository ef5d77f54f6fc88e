/** A slice by the user's lines: which are shaded, how strongly, and in which routines. */

import type { Site } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { LineMarker } from '../markers.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Target } from '../target.ts';
import type { SourceLine } from '../views/position.ts';
import type { RoutineShare, SliceRole } from '../views/source.ts';
import type { Sliced } from './criteria.ts';

export interface ShadedLine extends SourceLine {
  readonly distance: number;
  /** It is not in the slice's core. */
  readonly faint: boolean;
  /** Its statements in the slice, in the running program: those of the core first, and the nearest first. */
  readonly sites: readonly Site[];
  readonly routine: Routine;
}

const ROLES: readonly SliceRole[] = ['criterion', 'direct'];

function keyOf({ file, line }: SourceLine): string {
  return `${line} ${file}`;
}

export function countStepLines(sites: readonly Site[]): number {
  return new Set(
    sites.filter((site) => isStep(site) && !site.span.file.isLibrary).map(({ span }) => keyOf(sourceLineOf(span))),
  ).size;
}

export class Shading {
  /** By file, ascending. */
  readonly lines: readonly ShadedLine[];
  private readonly byKey = new Map<string, ShadedLine>();

  /** It leaves out what is further than `depth`, and the library's code. */
  constructor(
    private readonly target: Target,
    { distances, core }: Sliced,
    depth: number = Infinity,
  ) {
    const files = target.source.checked.files.map(({ path }) => path);
    const members = [...distances]
      .filter(([, distance]) => distance <= depth)
      .map(([site, distance]) => ({ site, distance, faint: core !== undefined && !core.distances.has(site) }))
      .sort((a, b) => Number(a.faint) - Number(b.faint) || a.distance - b.distance);
    for (const { site, distance, faint } of members) {
      const origin = target.originOf(site);
      if (!origin || origin.span.file.isLibrary) continue;
      const place = sourceLineOf(origin.span);
      const first = this.at(place) ?? { ...place, distance, faint, sites: [], routine: origin.routine };
      const nearest = Math.min(first.distance, distance);
      this.byKey.set(keyOf(place), { ...first, distance: nearest, sites: [...first.sites, site] });
    }
    this.lines = [...this.byKey.values()].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line,
    );
  }

  at(place: SourceLine): ShadedLine | undefined {
    return this.byKey.get(keyOf(place));
  }

  marker(): LineMarker {
    return (place) => {
      const line = this.at(place);
      return line && { slice: ROLES[line.distance] ?? 'member', faint: line.faint || undefined };
    };
  }

  /** The routines with the most strong lines come first, and then those with the most lines. */
  outline(): RoutineShare[] {
    const byRoutine = new Map<Routine, ShadedLine[]>();
    for (const line of this.lines) if (!byRoutine.get(line.routine)?.push(line)) byRoutine.set(line.routine, [line]);
    const shares = [...byRoutine].map(([routine, lines]) => {
      const strong = lines.filter(({ faint }) => !faint);
      const { file, line } = strong[0] ?? lines[0];
      const total = Math.max(lines.length, countStepLines(this.target.source.graphs[routine.id].sites));
      return { routine: routine.name, file, line, strong: strong.length, lines: lines.length, total };
    });
    return shares.sort((a, b) => b.strong - a.strong || b.lines - a.lines);
  }
}

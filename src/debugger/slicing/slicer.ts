/** The slice that is shaded, and running it alone. */

import type { DynamicOptions } from '../../analysis/slice/dynamic/dynamic.ts';
import { emitSlice } from '../../analysis/slice/emit.ts';
import { maskOf, withEnclosing } from '../../analysis/slice/mask.ts';
import { Staleness } from '../../analysis/slice/stale.ts';
import { UsageError } from '../../base/errors.ts';
import { decodeText } from '../../base/text/encoding.ts';
import type { Work } from '../../base/work.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { isStep } from '../../language/flow/location.ts';
import type { LineMarker } from '../markers.ts';
import type { Navigator } from '../navigator.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Target } from '../target.ts';
import type { SourceLine } from '../views/position.ts';
import type { SliceRole, SliceSettings, SliceView } from '../views/source.ts';
import type { Sliced, Slicing } from './criteria.ts';

interface ActiveSlice {
  readonly program: FlowProgram;
  readonly slicing: Slicing;
  readonly title: string;
  readonly settings: SliceSettings;
  /** At every depth, so that widening and narrowing cost nothing. */
  readonly sites: Sliced;
  /** By `keyOf`, those within the depth. */
  readonly lines: ReadonlyMap<string, SourceLine & { readonly distance: number }>;
}

/** The kind of slice that best explains something that went wrong. */
export const RELEVANT_SLICE: SliceSettings = {
  forward: false,
  dynamic: true,
  relevant: true,
  executable: false,
  deps: 'both',
};

const ROLES: readonly SliceRole[] = ['criterion', 'direct'];

function keyOf({ file, line }: SourceLine): string {
  return `${line} ${file}`;
}

function titleOf({ variable, forward, dynamic }: SliceSettings, { line }: SourceLine): string {
  const subject = variable === undefined ? `line ${line}` : `${variable} at ${line}`;
  if (forward) return dynamic ? `lines that ${subject} affected in this run` : `lines that ${subject} affects`;
  return dynamic ? `lines that affected ${subject} in this run` : `lines that affect ${subject}`;
}

function directionOf({ forward, relevant }: SliceSettings): DynamicOptions {
  return { direction: forward ? 'forward' : 'backward', relevant };
}

export class Slicer {
  private chosen?: ActiveSlice;
  private readonly stepLines = new WeakMap<FlowProgram, number>();

  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  get alone(): boolean {
    return this.target.run.mask !== undefined;
  }

  *shade(slicing: Slicing, settings: SliceSettings, title = titleOf(settings, slicing.place)): Work<SliceView> {
    const kind = settings.executable ? { executable: true } : { deps: settings.deps };
    const sites = yield* slicing.compute({ ...directionOf(settings), ...kind });
    return this.choose({ program: this.target.run.program, slicing, title, settings, sites });
  }

  clear(): void {
    this.chosen = undefined;
  }

  /** `change` is given the present depth. Past the furthest statement, there is no limit. */
  setDepth(change: (depth: number) => number): SliceView {
    const active = this.required();
    if (active.settings.executable)
      throw new UsageError('a slice that runs needs every dependence, so it has no depth');
    const furthest = [...active.sites.distances.values()].reduce((most, each) => Math.max(most, each), 0);
    const depth = Math.max(0, change(Math.min(active.settings.depth ?? furthest, furthest)));
    return this.choose({ ...active, settings: { ...active.settings, depth: depth < furthest ? depth : undefined } });
  }

  /** Restarts the run, with only the executable slice. */
  *runAlone(): Work<void> {
    const { program, slicing, settings, sites } = this.required();
    const { distances, stop } = settings.executable
      ? sites
      : yield* slicing.compute({ ...directionOf(settings), executable: true });
    const kept = withEnclosing(distances.keys());
    const mask = { kept, skips: maskOf(program, kept), staleness: new Staleness(program, kept) };
    this.target.restart({ ...mask, end: stop && (yield* this.target.findStop(mask, stop)) });
    this.navigator.begin();
  }

  runWhole(): void {
    this.target.restart();
    this.navigator.begin();
  }

  /** The executable slice as a program. */
  *emit(): Work<string> {
    const { program, slicing, settings } = this.required();
    const { distances, stop } = yield* slicing.compute({
      ...directionOf(settings),
      executable: true,
      standalone: true,
    });
    return decodeText(
      emitSlice(program, new Set(distances.keys()), { stopAfter: stop }).text,
      this.target.mainFile.encoding,
    );
  }

  view(): SliceView | undefined {
    const { active } = this;
    return active && this.viewOf(active);
  }

  marker(): LineMarker {
    const lines = this.active?.lines;
    return (line) => {
      const member = lines?.get(keyOf(line));
      return member && { slice: ROLES[member.distance] ?? 'member' };
    };
  }

  /** A slice belongs to one program, so reloading and specialising end it. */
  private get active(): ActiveSlice | undefined {
    return this.chosen?.program === this.target.run.program ? this.chosen : undefined;
  }

  private required(): ActiveSlice {
    const { active } = this;
    if (!active) throw new UsageError('there is no slice yet: make one with slice');
    return active;
  }

  private choose(slice: Omit<ActiveSlice, 'lines'>): SliceView {
    const files = this.target.source.checked.files.map(({ path }) => path);
    const members = [...slice.sites.distances]
      .filter(([, distance]) => distance <= (slice.settings.depth ?? Infinity))
      .flatMap(([site, distance]) => this.linesOf(site).map((line) => ({ ...line, distance })))
      .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || b.distance - a.distance);
    this.chosen = { ...slice, lines: new Map(members.map((member) => [keyOf(member), member])) };
    return this.viewOf(this.chosen);
  }

  private linesOf(site: Site): SourceLine[] {
    const origin = this.target.originOf(site);
    return origin ? [sourceLineOf(origin.span)] : [];
  }

  private viewOf({ title, slicing, settings, lines }: ActiveSlice): SliceView {
    const { source } = this.target;
    const totalLines =
      this.stepLines.get(source) ??
      new Set(source.sites.filter(isStep).map(({ span }) => keyOf(sourceLineOf(span)))).size;
    this.stepLines.set(source, totalLines);
    return { title, criterion: slicing.place, settings, lines: [...lines.values()], totalLines, alone: this.alone };
  }
}

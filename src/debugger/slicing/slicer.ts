/** The slice that is shaded, widening it, and running it alone. */

import type { DynamicOptions } from '../../analysis/slice/dynamic/dynamic.ts';
import { emitSlice } from '../../analysis/slice/emit.ts';
import { maskOf, withEnclosing } from '../../analysis/slice/mask.ts';
import { NOT_WIDENED, refusalToRun, type Widening } from '../../analysis/slice/slice.ts';
import { Staleness } from '../../analysis/slice/stale.ts';
import { describeSlice } from '../../analysis/slice/wording.ts';
import { UsageError } from '../../base/errors.ts';
import { decodeText } from '../../base/text/encoding.ts';
import type { Work } from '../../base/work.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { stepsOn } from '../../language/flow/location.ts';
import type { LineMarker } from '../markers.ts';
import type { Navigator } from '../navigator.ts';
import { findLine } from '../ranges.ts';
import type { Target } from '../target.ts';
import type { LineReference, SourceLine } from '../views/position.ts';
import type { ChainLink, RoutineShare, SliceSettings, SliceView, WideningKind } from '../views/source.ts';
import { chainLinks } from './chains.ts';
import type { Sliced, Slicing } from './criteria.ts';
import { countStepLines, type ShadedLine, Shading } from './shading.ts';

export interface ActiveSlice {
  readonly program: FlowProgram;
  readonly slicing: Slicing;
  readonly title: string;
  readonly settings: SliceSettings;
  readonly widened: Widening;
  /** At every depth, so that changing the depth costs nothing. */
  readonly sites: Sliced;
  readonly shading: Shading;
}

/** The kind of slice that best explains something that went wrong. */
export const RELEVANT_SLICE: SliceSettings = {
  forward: false,
  dynamic: true,
  relevant: true,
  executable: false,
  deps: 'both',
  withCore: true,
};

function titleOf(settings: SliceSettings, { line }: SourceLine): string {
  const { variable, from } = settings;
  const subject = variable === undefined ? `line ${line}` : `${variable} at ${line}`;
  return `lines ${describeSlice(subject, { ...settings, relevant: false, from: typeof from === 'object' ? from.line : from })}`;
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

  /** A slice belongs to one program, so specialising ends it. A reload makes it anew. */
  get active(): ActiveSlice | undefined {
    return this.chosen?.program === this.target.run.program ? this.chosen : undefined;
  }

  *shade(
    slicing: Slicing,
    settings: SliceSettings,
    title: string = titleOf(settings, slicing.place),
    widened: Widening = NOT_WIDENED,
  ): Work<SliceView> {
    const { executable, deps, thin, withCore, from } = settings;
    const sources = from === undefined ? undefined : this.statementsOn(from);
    const kind = executable ? { executable } : { deps, thin, withCore, widened, from: sources };
    const sites = yield* slicing.compute({ ...directionOf(settings), ...kind });
    return this.choose({ program: this.target.run.program, slicing, title, settings, widened, sites });
  }

  /** Shades again a slice that was made earlier, of this run. */
  restore(slice: ActiveSlice): void {
    this.chosen = slice;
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

  /** Adds to the thin slice, or to the core, why a line of it ran or what chose its places. `none` takes all that back. */
  *widen(line: LineReference | 'all' | 'none' | undefined, kind: WideningKind): Work<SliceView> {
    const { slicing, settings, title, widened, shading } = this.required();
    if (settings.forward) throw new UsageError('a forward slice cannot be widened: leave out --thin to see all of it');
    if (!settings.thin && !settings.withCore) {
      throw new UsageError('this slice already has why each line ran: to start from less, make one with slice --thin');
    }
    if (line === 'none') return yield* this.shade(slicing, settings, title);
    const lines =
      line === 'all' ? shading.lines.filter(({ faint }) => !faint) : [this.shadedLine(line ?? slicing.place)];
    if (lines[0]?.faint) {
      throw new UsageError(`line ${lines[0].line} is shaded faintly: widen a strong line, or ask for this one's chain`);
    }
    const withLines = (old: ReadonlySet<Site>): Set<Site> => new Set([...old, ...lines.flatMap(({ sites }) => sites)]);
    return yield* this.shade(slicing, settings, title, {
      ran: kind === 'chose' ? widened.ran : withLines(widened.ran),
      chose: kind === 'ran' ? widened.chose : withLines(widened.chose),
    });
  }

  /** A shortest chain of dependences between a shaded line and the criterion, causes first. */
  *chain(line: LineReference): Work<ChainLink[]> {
    const { slicing, settings, sites } = this.required();
    const shaded = this.shadedLine(line);
    const whole = settings.executable ? yield* slicing.compute(directionOf(settings)) : sites;
    const slice = shaded.faint ? whole : (whole.core ?? whole);
    const site = shaded.sites.find((it) => slice.distances.has(it));
    const chain = site && slice.chainFrom?.(site);
    if (!chain) throw new UsageError(`line ${shaded.line} does not affect the value: the slice needs it only to run`);
    return chainLinks(this.target, settings.forward ? chain.reverse() : chain, slice.potential);
  }

  outline(): RoutineShare[] {
    return this.required().shading.outline();
  }

  /** Restarts the run, with only the executable slice. */
  *runAlone(): Work<void> {
    const { program, settings, sites } = this.required();
    const { distances, stop } = settings.executable ? sites : yield* this.executable(false);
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
    const { distances, stop } = yield* this.executable(true);
    const { text } = emitSlice(this.required().program, new Set(distances.keys()), { stopAfter: stop });
    return decodeText(text, this.target.mainFile.encoding);
  }

  view(): SliceView | undefined {
    const { active } = this;
    return active && this.viewOf(active);
  }

  marker(): LineMarker {
    return this.active?.shading.marker() ?? (() => undefined);
  }

  private executable(standalone: boolean): Work<Sliced> {
    const { slicing, settings } = this.required();
    const { thin, from, dice } = settings;
    if (thin || dice || from !== undefined) throw refusalToRun(thin ? '--thin' : dice ? '--dice' : '--from');
    return slicing.compute({ ...directionOf(settings), executable: true, standalone });
  }

  private required(): ActiveSlice {
    const { active } = this;
    if (!active) throw new UsageError('there is no slice yet: make one with slice');
    return active;
  }

  private statementsOn(line: LineReference): Site[] {
    const { source } = this.target;
    return stepsOn(source, findLine(source, line)).flatMap((site) => this.target.renderingsOf(site));
  }

  private shadedLine(reference: LineReference): ShadedLine {
    const { file, line } = findLine(this.target.source, reference);
    const shaded = this.required().shading.at({ file: file.path, line });
    if (!shaded) throw new UsageError(`line ${line} is not in the slice`);
    return shaded;
  }

  private choose(slice: Omit<ActiveSlice, 'shading'>): SliceView {
    this.chosen = { ...slice, shading: new Shading(this.target, slice.sites, slice.settings.depth) };
    return this.viewOf(this.chosen);
  }

  private viewOf({ title, slicing, settings, sites, shading, widened }: ActiveSlice): SliceView {
    const { source } = this.target;
    const totalLines = this.stepLines.get(source) ?? countStepLines(source.sites);
    this.stepLines.set(source, totalLines);
    const placesOf = (lines: readonly ShadedLine[]): SourceLine[] => lines.map(({ file, line }) => ({ file, line }));
    const isWidened = (site: Site): boolean => widened.ran.has(site) || widened.chose.has(site);
    return {
      title,
      criterion: slicing.place,
      settings,
      lines: placesOf(shading.lines),
      core: sites.core && placesOf(shading.lines.filter(({ faint }) => !faint)),
      widened: placesOf(shading.lines.filter((it) => it.sites.some(isWidened))),
      totalLines,
      alone: this.alone,
    };
  }
}

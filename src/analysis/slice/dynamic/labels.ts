/**
 * A label says how a byte, or a node that ran, is linked to the criterion: through how many statements, by way of which
 * site last, and whether by actual dependences alone. It is one small integer, larger for what is nearer, and 0 is
 * none.
 */

import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { SliceSites } from '../slice.ts';
import { SHADOW_BITS, Shadow } from './shadow.ts';

export const NO_SITE = -1;
const ACTUAL = 1;

/** The sites of a closure slice. */
export interface Reached extends SliceSites {
  /** The time of each site's latest node in the slice. */
  readonly times: ReadonlyMap<Site, number>;
  /** Those that no chain of actual dependences reaches. */
  readonly potential: ReadonlySet<Site>;
}

export function nearer(a: number, b: number): number {
  return Math.max(a, b) | ((a | b) & ACTUAL);
}

export function asPotential(label: number): number {
  return label & ~ACTUAL;
}

/** Makes labels, and keeps the best that each site has had. */
export class Labels {
  /** The criterion's own. */
  readonly origin: number;
  private readonly shift: number;
  private readonly siteMask: number;
  /** Labels below this one are too far. */
  private readonly farthest: number;
  private readonly isLimited: boolean;
  private readonly best: Int32Array;
  private readonly times: Float64Array;
  /** By site, the nearest label that it has been linked to. */
  private readonly links: Int32Array;
  /** Is told the time of each node that gets a label, and says whether that puts its site in the slice. */
  accepts?: (time: number) => boolean;

  constructor(
    private readonly program: FlowProgram,
    criterion: Site | undefined,
    depth: number,
  ) {
    this.shift = 33 - Math.clz32(program.sites.length);
    this.siteMask = (1 << this.shift) - 2;
    const top = (1 << (SHADOW_BITS - this.shift)) - 1;
    this.isLimited = depth < top;
    this.farthest = (this.isLimited ? top - depth : 1) << this.shift;
    this.origin = (top << this.shift) | (((criterion?.id ?? NO_SITE) + 1) << 1) | ACTUAL;
    this.best = new Int32Array(program.sites.length);
    this.links = new Int32Array(program.sites.length);
    this.times = new Float64Array(program.sites.length);
  }

  /** The label of a node of `site` that is linked to something with `label`. */
  step(label: number, site: number): number {
    const siteBits = (site + 1) << 1;
    if (label === 0 || site === NO_SITE || (label & this.siteMask) === siteBits) return label;
    if (label >> this.shift > this.links[site] >> this.shift) this.links[site] = label;
    const here = (label & ~this.siteMask) | siteBits;
    const further = here - (1 << this.shift);
    if (further >= this.farthest) return further;
    return this.isLimited ? 0 : here;
  }

  record(site: number, label: number, time: number): void {
    if (label === 0 || this.accepts?.(time) === false || site === NO_SITE) return;
    this.best[site] = nearer(this.best[site], label);
    if (time > this.times[site]) this.times[site] = time;
  }

  reached(): Reached {
    const { best, times, shift, origin } = this;
    const sites = this.program.sites.filter(({ id }) => best[id] !== 0);
    return {
      distances: new Map(sites.map((site) => [site, (origin >> shift) - (best[site.id] >> shift)])),
      times: new Map(sites.map((site) => [site, times[site.id]])),
      potential: new Set(sites.filter(({ id }) => (best[id] & ACTUAL) === 0)),
      chainFrom: (site) => this.chainFrom(site),
    };
  }

  /** Each link is one that the run exercised, though two may meet at different executions of a statement. */
  private chainFrom(first: Site): Site[] {
    const chain = new Set([first]);
    for (const { id } of chain) {
      const next = this.program.sites[((this.links[id] & this.siteMask) >> 1) - 1];
      if (next && this.best[id] >> this.shift < this.origin >> this.shift) chain.add(next);
    }
    return [...chain];
  }
}

/** A label for each byte. */
export class LabelledMemory extends Shadow {
  nearest(address: number, size: number): number {
    const common = this.common(address, size);
    return common >= 0 ? common : this.runs(address, size).reduce((label, { value }) => nearer(label, value), 0);
  }

  /** Each byte keeps its own label if that is the nearer. */
  merge(address: number, size: number, label: number): void {
    const common = this.common(address, size);
    if (common >= 0) {
      const merged = nearer(common, label);
      if (merged !== common) this.set(address, size, merged);
      return;
    }
    const runs = this.runs(address, size);
    this.set(address, size, label);
    for (const run of runs) this.set(run.address, run.size, nearer(run.value, label));
  }
}

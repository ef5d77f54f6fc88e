/**
 * Data dependence inside one procedure, by way of the static single assignment form of Cytron and others, "Efficiently
 * Computing Static Single Assignment Form and the Control Dependence Graph" (1991). Each read gets one edge, from the
 * write that reaches it or from a merge of several, so the graph stays about as large as the program.
 *
 *   x := 1; if c then x := 2; y := x        x := 1 → merge ← x := 2, and merge → y := x
 */

import { forEachPausing, isPauseDue, type Work } from '../../base/work.ts';
import type { Write } from './accesses.ts';
import { type DependenceGraph, Kind, type Procedure, type Vertex } from './graph.ts';
import type { Location } from './memory/locations.ts';
import { ENTRY, type Shape } from './shape.ts';
import { NONE } from './tables.ts';

/** One location, in one procedure. */
interface Track {
  readonly location: Location;
  /** The writes of one that nothing reads are left out. */
  isRead: boolean;
  writes: number;
  /** The points that write it, but for those whose values meet no others. */
  writers: number[] | undefined;
  /** The vertex that gives it its present value, along one path down the dominator tree. */
  version: Vertex;
}

interface Access {
  readonly vertex: Vertex;
  readonly track: Track;
  readonly mode: 'read' | 'strong' | 'weak';
}

/** Where the values of a track meet, at the start of a point. */
interface Merge {
  readonly vertex: Vertex;
  readonly track: Track;
  latestSource: Vertex;
}

/** It is told the accesses at each point, in the order in which they happen, and then adds the edges. */
export class DataFlow {
  private readonly tracks = new Map<Location, Track>();
  private readonly accesses: Access[] = [];
  /** By point, the index of its first access. */
  private readonly starts: number[] = [];
  private readonly merges: (Merge[] | undefined)[];
  /** The tracks whose versions were replaced on the way down the dominator tree, and the versions that they had. */
  private readonly replaced: Track[] = [];
  private readonly replacedVersions: Vertex[] = [];

  constructor(
    private readonly graph: DependenceGraph,
    private readonly procedure: Procedure,
    private readonly shape: Shape,
  ) {
    this.merges = new Array(shape.successors.length).fill(undefined);
  }

  beginNextPoint(): void {
    this.starts.push(this.accesses.length);
  }

  read(vertex: Vertex, location: Location): void {
    const track = this.trackOf(location);
    track.isRead = true;
    this.accesses.push({ vertex, track, mode: 'read' });
  }

  readAll(vertex: Vertex, locations: readonly Location[]): void {
    for (let at = 0; at < locations.length; at++) this.read(vertex, locations[at]);
  }

  /** Leaves the location's aliases alone. */
  write(vertex: Vertex, location: Location, isStrong: boolean): void {
    const track = this.trackOf(location);
    const point = this.starts.length - 1;
    track.writes++;
    if (this.shape.frontiers[point].length > 0 && !track.writers?.push(point)) track.writers = [point];
    this.accesses.push({ vertex, track, mode: isStrong ? 'strong' : 'weak' });
  }

  /** Each may also write the aliases of its location. Unless they are `certain`, the old values can survive them. */
  writeAll(vertex: Vertex, writes: readonly Write[], certain: boolean): void {
    const { aliases } = this.procedure;
    for (let at = 0; at < writes.length && aliases.size > 0; at++) {
      const others = aliases.get(writes[at].location);
      if (others) for (const other of others) this.write(vertex, other, false);
    }
    for (let at = 0; at < writes.length; at++) this.write(vertex, writes[at].location, certain && writes[at].strong);
  }

  *addEdges(): Work<void> {
    this.starts.push(this.accesses.length);
    yield* forEachPausing([...this.tracks.values()], (track) => this.placeMerges(track));
    const pending = [{ point: ENTRY, mark: 0 }];
    for (let next = pending.pop(), count = 0; next; next = pending.pop()) {
      this.undoTo(next.mark);
      this.visit(next.point);
      const children = this.shape.children[next.point];
      for (let at = 0; at < children.length; at++) pending.push({ point: children[at], mark: this.replaced.length });
      if (isPauseDue(count++)) yield;
    }
  }

  private trackOf(location: Location): Track {
    let track = this.tracks.get(location);
    if (!track) {
      track = { location, isRead: false, writes: 0, writers: undefined, version: NONE };
      this.tracks.set(location, track);
    }
    return track;
  }

  /** At the iterated dominance frontier of the writes. */
  private placeMerges(track: Track): void {
    const { writers: points, writes, isRead, location } = track;
    // The only write of a temporary comes before all its reads.
    if (!points || !isRead || (writes === 1 && location.variable?.role === 'temporary')) return;
    for (let at = 0; at < points.length; at++) {
      const frontier = this.shape.frontiers[points[at]];
      for (let index = 0; index < frontier.length; index++) {
        const join = frontier[index];
        const merges = this.merges[join];
        if (merges && merges[merges.length - 1].track === track) continue;
        const merge = { vertex: this.addMerge(track), track, latestSource: NONE };
        if (merges) merges.push(merge);
        else this.merges[join] = [merge];
        if (this.shape.frontiers[join].length > 0) points.push(join);
      }
    }
  }

  private addMerge({ location }: Track): Vertex {
    return this.graph.addVertex(Kind.merge, this.procedure, NONE, location.id);
  }

  private visit(point: number): void {
    const { starts, accesses } = this;
    const merges = this.merges[point];
    for (let at = 0; merges && at < merges.length; at++) this.setVersion(merges[at].track, merges[at].vertex);
    for (let at = starts[point]; at < starts[point + 1]; at++) this.perform(accesses[at]);
    const successors = this.shape.successors[point];
    for (let index = 0; index < successors.length; index++) {
      const next = this.merges[successors[index]];
      for (let at = 0; next && at < next.length; at++) this.feedMerge(next[at]);
    }
  }

  private perform({ vertex, track, mode }: Access): void {
    const { version, location, isRead } = track;
    if (mode === 'read') this.feed(track, vertex);
    else if (!isRead) return;
    else if (mode === 'strong' || version === NONE || version === vertex) this.setVersion(track, vertex);
    else {
      const merge = this.addMerge(track);
      this.graph.addDataEdge(version, merge, location.id);
      this.graph.addDataEdge(vertex, merge, location.id);
      this.setVersion(track, merge);
    }
  }

  private feedMerge(merge: Merge): void {
    const { vertex, track, latestSource } = merge;
    if (track.version !== latestSource) this.feed(track, vertex);
    merge.latestSource = track.version;
  }

  private feed({ version, location }: Track, reader: Vertex): void {
    if (version !== NONE && version !== reader) this.graph.addDataEdge(version, reader, location.id);
  }

  private setVersion(track: Track, version: Vertex): void {
    this.replaced.push(track);
    this.replacedVersions.push(track.version);
    track.version = version;
  }

  private undoTo(mark: number): void {
    const { replaced, replacedVersions } = this;
    while (replaced.length > mark) (replaced.pop() as Track).version = replacedVersions.pop() as Vertex;
  }
}

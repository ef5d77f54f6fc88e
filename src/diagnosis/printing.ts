/**
 * Which statement printed which bytes, noted while the run goes by. Finding that out afterwards takes replays and
 * snapshots, which in a program with much memory cost several times the run.
 */

import { isWrite } from '../language/flow/effects.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import { isStep } from '../language/flow/location.ts';
import type { Execution, Position, Probe } from '../runtime/execution.ts';
import { isInLibrary } from '../runtime/user-frames.ts';
import type { Moment, RecordedRun } from './scene.ts';

/** A probe costs several times what a compiled write does, so only this many of their nodes are followed. */
const MOST_NODES = 50_000;

/** A node that has printed the output from offset `from` up to `to`. */
interface Print {
  readonly moment: Moment;
  readonly from: number;
  to: number;
}

export class Prints {
  private readonly execution: Execution;
  private readonly following: readonly Probe[];
  private readonly prints: Print[] = [];
  /** By depth, where the latest statement that writes began. */
  private readonly beginnings = new Map<number, Position>();
  private nodesSeen = 0;

  constructor({ program, timeline }: RecordedRun) {
    this.execution = timeline.execution;
    const sites = program.sites.filter((site) => isStep(site) && !isInLibrary(site) && site.nodes.some(isWrite));
    const nodes = sites.flatMap((site) => site.nodes);
    this.following = [
      { kind: 'after', sites, stops: () => this.noteEnd() },
      { kind: 'before', nodes, stops: (node) => this.noteNode(node) },
    ];
    if (nodes.includes(this.execution.node)) this.noteNode(this.execution.node);
  }

  /** For the run forward from where this was made. They stop it once, when they have followed enough. */
  get probes(): readonly Probe[] | undefined {
    return this.nodesSeen < MOST_NODES ? this.following : undefined;
  }

  /** That of the node that printed the byte at this offset of the output, if it was noted. */
  momentOf(offset: number): Moment | undefined {
    return this.prints.find(({ from, to }) => from <= offset && offset < to)?.moment;
  }

  private noteNode(node: FlowNode): boolean {
    const { time, step, depth, outputLength } = this.execution;
    this.noteEnd();
    if (node.beginsStep) this.beginnings.set(depth, { time, step });
    const beginning = isWrite(node) && this.beginnings.get(depth);
    if (beginning) {
      const moment = { node, nodeTime: time, depth, time: beginning.time, step: beginning.step };
      this.prints.push({ moment, from: outputLength, to: outputLength });
    }
    return ++this.nodesSeen >= MOST_NODES;
  }

  private noteEnd(): false {
    const last = this.prints.at(-1);
    if (last?.moment.nodeTime === this.execution.time - 1) last.to = this.execution.outputLength;
    return false;
  }
}

/**
 * Dynamic control dependence, in each direction. A node depends on the latest of its controllers to have run in the
 * same call, or else on that call. What follows a call that may not return also depends on how the callee decided to.
 */

import { type Controllers, NO_NODE, type NodeFacts, type ProgramFacts } from './facts.ts';
import { nearer } from './labels.ts';

/** Going backward: the sets of controllers of which the next to be met is in the slice. The deepest calls' are last. */
export class WantedDecisions {
  private count = 0;
  private readonly controllers: Controllers[] = [];
  private readonly depths: number[] = [];
  private readonly labels: number[] = [];

  constructor(private readonly facts: ProgramFacts) {}

  want(controllers: Controllers, depth: number, label: number): void {
    const { depths, labels } = this;
    for (let at = this.count - 1; at >= 0 && depths[at] === depth; at--) {
      if (this.controllers[at] !== controllers) continue;
      labels[at] = nearer(labels[at], label);
      return;
    }
    this.controllers[this.count] = controllers;
    depths[this.count] = depth;
    labels[this.count++] = label;
  }

  /** The label of what a node decided. For a call, that is also all that is still wanted in its callee. */
  take(node: number, depth: number): number {
    const { controllers, depths, labels } = this;
    let label = 0;
    for (let at = this.count - 1; at >= 0 && depths[at] >= depth; at--) {
      if (depths[at] === depth && !contains(controllers[at], node)) continue;
      label = nearer(label, labels[at]);
      const last = --this.count;
      controllers[at] = controllers[last];
      depths[at] = depths[last];
      labels[at] = labels[last];
    }
    return label;
  }

  /** The walk comes to `last`, by which a call at `depth` ended and went on at `next`. */
  enterFromEnd(last: NodeFacts, depth: number, next: number): void {
    const isThatCall = (id: number): boolean => {
      const { node } = this.facts.nodes[id];
      if (node.kind !== 'call') return false;
      if (last.node.kind === 'exit') return node.next.id === next;
      return last.node.kind !== 'unwind' || node.onException?.id === next;
    };
    const top = this.count - 1;
    let label = 0;
    for (let at = top; at >= 0 && this.depths[at] === this.depths[top]; at--) {
      if (this.controllers[at].some(isThatCall)) label = nearer(label, this.labels[at]);
    }
    if (label !== 0) this.want(last.outcome, depth, label);
  }
}

function contains(controllers: Controllers, node: number): boolean {
  for (let at = 0; at < controllers.length; at++) if (controllers[at] === node) return true;
  return false;
}

/**
 * Going forward: the decisions whose branches have not joined yet, after Xin and Zhang, "Efficient Online Detection of
 * Dynamic Control Dependence" (2007). The innermost is last.
 */
export class OpenDecisions {
  private top = 0;
  private readonly joins: number[] = [NO_NODE];
  private readonly depths: number[] = [0];
  private readonly labels: number[] = [0];

  /** The label of the decision that a node, which runs next, depends on. */
  arrive(node: number, depth: number): number {
    const { joins, depths } = this;
    while (depths[this.top] > depth || (joins[this.top] === node && depths[this.top] === depth)) this.top--;
    return this.labels[this.top];
  }

  /** One that joins where the innermost does takes its place, so a loop needs no more room than one pass. */
  open(join: number, depth: number, label: number): void {
    if (this.joins[this.top] !== join || this.depths[this.top] !== depth) this.top++;
    this.joins[this.top] = join;
    this.depths[this.top] = depth;
    this.labels[this.top] = label;
  }

  /** The call that was made at `depth`, and that is the innermost decision there, has ended as `label` decided. */
  settle(depth: number, label: number): void {
    while (this.depths[this.top] > depth) this.top--;
    this.labels[this.top] = nearer(this.labels[this.top], label);
  }
}

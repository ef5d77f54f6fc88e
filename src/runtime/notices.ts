/** The notices of a run: at most one for each line. */

import { lineOf } from '../base/source.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Notice } from './execution.ts';

export class Notices {
  /** Replaced, never changed, so that snapshots can share it. */
  list: readonly Notice[] = [];
  /** By node id: whether its line is known to have had its notice. */
  private readonly told: Uint8Array;

  constructor(private readonly nodes: readonly FlowNode[]) {
    this.told = new Uint8Array(nodes.length);
  }

  isToldAt(id: number): boolean {
    return this.told[id] !== 0;
  }

  isWantedAt(id: number): boolean {
    if (this.isToldAt(id)) return false;
    const { span } = this.nodes[id];
    const line = lineOf(span);
    if (!this.list.some(({ node }) => node.span.file === span.file && lineOf(node.span) === line)) return true;
    this.told[id] = 1;
    return false;
  }

  add(notice: Notice): void {
    this.list = [...this.list, notice];
  }

  restore(list: readonly Notice[]): void {
    if (list !== this.list) this.told.fill(0);
    this.list = list;
  }
}

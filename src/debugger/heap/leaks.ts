/**
 * The blocks that nothing points to any more, and when each was lost. A lost block can be neither found again nor
 * disposed of, so the moment of its loss is found by bisecting the run.
 */

import { UsageError } from '../../base/errors.ts';
import { counted } from '../../base/text/words.ts';
import { isPauseDue, type Work } from '../../base/work.ts';
import { usersPlace } from '../../runtime/user-frames.ts';
import type { Target } from '../target.ts';
import { selectorsTo } from '../typed-value.ts';
import type { Leak, LeakReport } from '../views/pictures.ts';
import type { Heap } from './heap.ts';
import { isLink, readNode, typeNameOf } from './nodes.ts';
import { Reach } from './reach.ts';

/** Each costs a search of the run, so of a large heap fewer are explained. */
const MOST_EXPLAINED = 50;
const FEWEST_EXPLAINED = 2;
const BLOCKS_SEARCHED = 2_000_000;

/** A lost block, with the addresses and the size of it and the lost blocks that it leads to. */
interface Group {
  readonly address: number;
  readonly members: readonly number[];
  readonly bytes: number;
}

/** The block by which the program gets into a group. In a cycle it may be any of them. */
function entranceOf(reach: Reach, address: number, members: ReadonlySet<number>): number {
  for (let block = reach.blockAt(address); ; ) {
    const owner = block < 0 ? -1 : reach.blockAt(reach.referrers[block]);
    if (owner < 0 || owner === block || !members.has(reach.starts[owner])) return block;
    block = owner;
  }
}

export class Leaks {
  constructor(
    private readonly target: Target,
    private readonly heap: Heap,
  ) {}

  *find(): Work<LeakReport> {
    const { timeline, execution, run } = this.target;
    if (run.mask) throw new UsageError('a slice that runs alone does not keep all pointers: first say slice-only off');
    const reach = yield* this.reachNow();
    const groups = yield* this.groupsOf(reach);
    const most = Math.max(
      Math.min(Math.floor(BLOCKS_SEARCHED / reach.starts.length / 20), MOST_EXPLAINED),
      FEWEST_EXPLAINED,
    );
    const leaks: Leak[] = [];
    yield* timeline.excursion(this.bisect(groups.slice(0, most), 0, execution.time, leaks));
    const blocks = groups.reduce((sum, { members }) => sum + members.length, 0);
    return { blocks, bytes: groups.reduce((sum, { bytes }) => sum + bytes, 0), leaks };
  }

  private *reachNow(): Work<Reach> {
    const reach = new Reach(this.target.execution, this.target.run.program);
    yield* reach.mark();
    return reach;
  }

  /** Each starts at a lost block that no other leads to or, for a cycle, at any of it. */
  private *groupsOf(reach: Reach): Work<Group[]> {
    const lost = reach.starts.flatMap((_, block) => (reach.referrers[block] === 0 ? block : []));
    const pointedAt = new Uint8Array(reach.starts.length);
    for (const [count, block] of lost.entries()) {
      reach.forEachWord(block, (value) => {
        const other = reach.blockAt(value);
        if (other >= 0 && other !== block && reach.starts[other] === value) pointedAt[other] = 1;
      });
      if (isPauseDue(count)) yield;
    }
    const groups: Group[] = [];
    for (const block of [...lost.filter((it) => !pointedAt[it]), ...lost]) {
      if (reach.referrers[block] !== 0) continue;
      const members = yield* reach.markFrom(block);
      const bytes = members.reduce((sum, member) => sum + reach.sizes[member], 0);
      groups.push({ address: reach.starts[block], members: members.map((member) => reach.starts[member]), bytes });
    }
    return groups;
  }

  /** The groups are all lost at time `to`, and none is at `from`. */
  private *bisect(groups: readonly Group[], from: number, to: number, leaks: Leak[]): Work<void> {
    if (groups.length === 0) return;
    const middle = Math.floor((from + to) / 2);
    yield* this.target.timeline.seek({ time: middle });
    const reach = yield* this.reachNow();
    yield;
    if (middle === from) return void leaks.push(...groups.map((group) => this.explain(group, reach)));
    const earlier = groups.filter(({ address }) => reach.isLost(address));
    const later = groups.filter((group) => !earlier.includes(group));
    yield* this.bisect(earlier, from, middle, leaks);
    yield* this.bisect(later, middle, to, leaks);
  }

  /** The run is just before the node that loses the block. */
  private explain({ address, members, bytes }: Group, reach: Reach): Leak {
    const { execution } = this.target;
    const { time, step } = execution;
    const { node } = usersPlace(execution, execution.node, execution.depth);
    const block = entranceOf(reach, address, new Set(members));
    const holder = block < 0 ? undefined : this.holderOf(reach, block);
    const routine = this.target.routineOf(node).name;
    const isReturn = node.kind === 'exit' || node.kind === 'unwind';
    const cause = holder
      ? `${holder} was the last way to it${isReturn ? `, and \`${routine}\` returned` : ''}`
      : 'it was never kept in a variable';
    const value = block < 0 ? 'a block' : this.describe(reach, block);
    return {
      ...this.target.lineOf(node),
      step: execution.node.beginsStep ? step : Math.max(step - 1, 0),
      time,
      value,
      cause,
      blocks: members.length,
      bytes,
    };
  }

  private describe(reach: Reach, block: number): string {
    const reference = reach.references[block];
    if (!isLink(reference)) return `a block of ${counted(reach.sizes[block], 'byte')}`;
    const { reader } = this.heap.graph();
    const node = readNode(reader.inspector, reach.starts[block], reference);
    const fields = reader.fields(node);
    return fields === '' ? typeNameOf(node) : `${typeNameOf(node)}(${fields})`;
  }

  /** The variable, or the field of another block, that points at a block. Nothing for a temporary. */
  private holderOf(reach: Reach, block: number): string | undefined {
    const [referrer, reference] = [reach.referrers[block], reach.references[block]];
    const owner = reach.blockAt(referrer);
    if (owner >= 0 && owner !== block) {
      const content = reach.contentOf(owner);
      const field = content && selectorsTo(content, referrer - reach.starts[owner], reference);
      return `${field ? `\`${field.replace(/^\./, '')}\`` : 'a pointer'} in ${this.describe(reach, owner)}`;
    }
    const found = this.target.execution.inspector.variableAt(referrer);
    if (found === undefined) return owner === block ? 'a var parameter, or a with,' : 'an element of a dynamic array';
    const { variable, address } = found;
    return variable.role === 'temporary'
      ? undefined
      : `\`${variable.name}${selectorsTo(variable.type, referrer - address, reference) ?? ''}\``;
  }
}

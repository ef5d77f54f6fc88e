/** Follows a line through an edit of its file, even if it was itself changed, indented or moved. */

import { diffArrays } from 'diff';
import { distance } from 'fastest-levenshtein';
import type { Bytes } from '../../base/source.ts';

export interface FollowedLine {
  /** The line's new number. If it is gone, that of the line which now follows its place. */
  readonly line: number;
  readonly gone: boolean;
}

/** Past this many added and removed lines, the diff gives up, and lines are matched by their text alone. */
const MAX_EDITS = 2000;
/** The share of its characters that may differ in a line which is still taken for the same one. */
const MAX_DIFFERENCE = 0.5;
const MAX_COMPARED_LENGTH = 300;

/** A run of removed lines, and the run of added ones in its place. Either may be empty. Lines count from 0 here. */
interface Hunk {
  readonly oldStart: number;
  readonly newStart: number;
  oldEnd: number;
  newEnd: number;
}

function normalLines(text: Bytes): string[] {
  return text.split('\n').map((line) => line.replace(/\s+/g, '').replace(/;$/, '').toLowerCase());
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

function hunksOf(before: string[], after: string[]): Hunk[] {
  const changes = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (!changes) return [{ oldStart: 0, newStart: 0, oldEnd: before.length, newEnd: after.length }];
  const hunks: Hunk[] = [];
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of changes) {
    const last = hunks.at(-1);
    const isOpen = last?.oldEnd === oldAt && last.newEnd === newAt;
    if ((added || removed) && !isOpen) hunks.push({ oldStart: oldAt, newStart: newAt, oldEnd: oldAt, newEnd: newAt });
    if (!added) oldAt += count;
    if (!removed) newAt += count;
    if (added || removed) Object.assign(hunks[hunks.length - 1], { oldEnd: oldAt, newEnd: newAt });
  }
  return hunks;
}

function difference(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => text.slice(0, MAX_COMPARED_LENGTH));
  return distance(left, right) / Math.max(left.length, right.length, 1);
}

function best(candidates: readonly number[], cost: (candidate: number) => number): number | undefined {
  const costs = candidates.map(cost);
  return candidates[costs.indexOf(costs.reduce((least, each) => Math.min(least, each), Infinity))];
}

export class LineMap {
  private readonly before: string[];
  private readonly after: string[];
  private readonly hunks: Hunk[];

  constructor(before: Bytes, after: Bytes) {
    this.before = normalLines(before);
    this.after = normalLines(after);
    this.hunks = hunksOf(this.before, this.after);
  }

  follow(line: number): FollowedLine {
    const index = line - 1;
    const hunk = this.hunks.findLast(({ oldStart }) => oldStart <= index);
    if (!hunk || index >= hunk.oldEnd) return { line: line + (hunk ? hunk.newEnd - hunk.oldEnd : 0), gone: false };
    const found = this.moved(index, hunk) ?? this.edited(index, hunk);
    return { line: (found ?? hunk.newStart) + 1, gone: found === undefined };
  }

  private moved(index: number, { oldStart, newStart }: Hunk): number | undefined {
    const added = this.hunks.flatMap((hunk) => range(hunk.newStart, hunk.newEnd));
    const twins = added.filter((candidate) => this.after[candidate] === this.before[index]);
    return best(twins, (twin) => Math.abs(twin - newStart - (index - oldStart)));
  }

  private edited(index: number, { oldStart, oldEnd, newStart, newEnd }: Hunk): number | undefined {
    const text = this.before[index] ?? '';
    const closest = best(range(newStart, newEnd), (candidate) => difference(text, this.after[candidate]));
    if (closest !== undefined && difference(text, this.after[closest]) <= MAX_DIFFERENCE) return closest;
    const wrapped = range(newStart, newEnd).find((candidate) => this.after[candidate].includes(text));
    return wrapped ?? (oldEnd - oldStart === newEnd - newStart ? newStart + index - oldStart : undefined);
  }
}

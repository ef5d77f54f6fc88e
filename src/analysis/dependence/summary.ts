/**
 * The summary edges of one procedure. In a large program most outputs of a routine depend on most of its inputs, so such
 * a set of edges is stored as a bundle: one edge from each of its entrances to a hub, and one from there to each exit.
 *
 *   a, b, c → x, y, z        nine edges, or six through a hub
 */

/**
 * A walk that enters at the formal with index `f` can go on to those in `exits`, from `starts[f]` to just before
 * `starts[f + 1]`. The same part of `lengths` tells how far it is to the caller's vertex for each. The hubs have the
 * indices from `formalCount` on, and lead only to formals.
 */
export interface Summary {
  readonly formalCount: number;
  readonly starts: Int32Array;
  readonly exits: Int32Array;
  readonly lengths: Int32Array;
  /** It grows with each edge that is found or shortened. */
  readonly weight: number;
}

/** Some entrances, one bit for each, that have come to an exit at a distance. */
export interface Arrival {
  readonly exit: number;
  readonly length: number;
  readonly bits: Int32Array;
}

export const MOST_HUBS = 4;
/** A hub must save more edges than this. */
const LEAST_SAVING = 64;
const CANDIDATES = 6;

/** Visits the edges from a formal, those through hubs too. */
export function forEachEdge(summary: Summary, formal: number, visit: (exit: number, length: number) => void): void {
  const { starts, exits, lengths, formalCount } = summary;
  for (let at = starts[formal]; at < starts[formal + 1]; at++) {
    const exit = exits[at];
    if (exit < formalCount) visit(exit, lengths[at]);
    else for (let beyond = starts[exit]; beyond < starts[exit + 1]; beyond++) visit(exits[beyond], lengths[at]);
  }
}

function countOf(bits: Int32Array): number {
  let count = 0;
  for (let word = 0; word < bits.length; word++) {
    let rest = bits[word] - ((bits[word] >>> 1) & 0x5555_5555);
    rest = (rest & 0x3333_3333) + ((rest >>> 2) & 0x3333_3333);
    count += Math.imul((rest + (rest >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
  }
  return count;
}

function hasAll(bits: Int32Array, wanted: Int32Array): boolean {
  for (let word = 0; word < bits.length; word++) if ((wanted[word] & ~bits[word]) !== 0) return false;
  return true;
}

/** An exit, all the entrances that come to it, and those of them whose edge is long and in no bundle yet. */
interface Column {
  readonly exit: number;
  readonly all: Int32Array;
  readonly far: Int32Array;
}

/** `entrances` gives the formal for each bit. An edge of length `longest` or more counts as that long. */
export function summaryOf(
  formalCount: number,
  entrances: readonly number[],
  arrivals: readonly Arrival[],
  longest: number,
): Summary {
  const columns = new Map<number, Column>();
  const near: Arrival[] = [];
  let weight = 0;
  for (const arrival of arrivals) {
    const { exit, length, bits } = arrival;
    const column = columns.get(exit) ?? { exit, all: new Int32Array(bits.length), far: new Int32Array(bits.length) };
    columns.set(exit, column);
    for (let word = 0; word < bits.length; word++) {
      column.all[word] |= bits[word];
      if (length >= longest) column.far[word] |= bits[word];
    }
    if (length < longest) near.push(arrival);
    weight += countOf(bits) * (1 + longest - Math.min(length, longest));
  }
  const hubs: Column[][] = [];
  const toHubs: Arrival[] = [];
  for (let bundle = bestBundle([...columns.values()]); bundle && hubs.length < MOST_HUBS; ) {
    const { bits, members } = bundle;
    toHubs.push({ exit: formalCount + hubs.length, length: longest, bits });
    hubs.push(members);
    for (const { far } of members) for (let word = 0; word < bits.length; word++) far[word] &= ~bits[word];
    bundle = bestBundle([...columns.values()]);
  }
  const far = [...columns.values()].map(({ exit, far }) => ({ exit, length: longest, bits: far }));
  return { formalCount, weight, ...tabulate(formalCount, entrances, [...near, ...far, ...toHubs], hubs) };
}

/** It tries the entrances of a few exits, from those that have many to those that have few. */
function bestBundle(columns: readonly Column[]): { bits: Int32Array; members: Column[] } | undefined {
  const sized = columns.map((column) => ({ column, size: countOf(column.far) })).filter(({ size }) => size > 1);
  if (sized.reduce((sum, { size }) => sum + size, 0) <= LEAST_SAVING) return undefined;
  sized.sort((a, b) => b.size - a.size);
  let [best, bestSaving]: [ReturnType<typeof bestBundle>, number] = [undefined, LEAST_SAVING];
  for (let at = 0; at < sized.length; at += Math.ceil(sized.length / CANDIDATES)) {
    const bits = sized[at].column.all;
    const members = sized.filter(({ column }) => hasAll(column.all, bits)).map(({ column }) => column);
    const covered = members.reduce((sum, { far }) => sum + countOf(far.map((word, index) => word & bits[index])), 0);
    const saving = covered - members.length - countOf(bits);
    if (saving > bestSaving) [best, bestSaving] = [{ bits, members }, saving];
  }
  return best;
}

/** Sorts the edges by entrance, in two passes: one counts those of each, and one puts them in place. */
function tabulate(
  formalCount: number,
  entrances: readonly number[],
  arrivals: readonly Arrival[],
  hubs: readonly Column[][],
): Pick<Summary, 'starts' | 'exits' | 'lengths'> {
  const starts = new Int32Array(formalCount + hubs.length + 1);
  for (const { bits } of arrivals) {
    for (let word = 0; word < bits.length; word++) {
      for (let rest = bits[word]; rest !== 0; rest &= rest - 1) starts[entrances[lowestBit(word, rest)]]++;
    }
  }
  for (const [index, { length }] of hubs.entries()) starts[formalCount + index] = length;
  for (let index = 1; index < starts.length; index++) starts[index] += starts[index - 1];
  const total = starts[starts.length - 1];
  const [exits, lengths] = [new Int32Array(total), new Int32Array(total)];
  // Each entrance's part is filled from its end.
  for (const { exit, length, bits } of arrivals.toReversed()) {
    for (let word = 0; word < bits.length; word++) {
      for (let rest = bits[word]; rest !== 0; rest &= rest - 1) {
        const place = --starts[entrances[lowestBit(word, rest)]];
        exits[place] = exit;
        lengths[place] = length;
      }
    }
  }
  for (const [index, members] of hubs.entries())
    for (const { exit } of members) exits[--starts[formalCount + index]] = exit;
  return { starts, exits, lengths };
}

function lowestBit(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}

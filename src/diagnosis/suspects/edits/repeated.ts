/** One slip is often made in several places, as when a line is copied. These edits undo it in all of them at once. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { type Edit, type Propose, spanOf } from './edit.ts';
import { SLIP_ODDS, type Slip } from './slips.ts';
import { plain } from './vocabulary.ts';

const REPEATABLE: readonly Slip[] = [
  'boundary',
  'reversedRelation',
  'arithmeticOperator',
  'swappedOperands',
  'wrongVariable',
  'numberForVariable',
  'numberOffByOne',
  'wrongRoutine',
  'indirection',
  'indexOffByOne',
  'boundOffByOne',
  'strayNumber',
  'wrongNumber',
  'variableForNumber',
  'otherRelation',
  'logicalOperator',
  'loopDirection',
  'missingTerm',
  'missingOperation',
  'outputFormat',
];
const MOST_PLACES = 6;
/** Places count as together if at most this many lines lie between one and the next. */
const GAP = 2;
/** Shorter statements look alike without being copies. The same slip in copies is this many times as likely. */
const SHORTEST_COPY = 24;
const COPIED = 2;
/** So is a slip that is made all through one statement. */
const IN_ONE_STATEMENT = 3;

export function repeatedEdits(edits: readonly Edit[], propose: Propose): void {
  const [groups, copies] = [new Map<string, Edit[]>(), new Map<string, Edit[]>()];
  const add = (map: Map<string, Edit[]>, key: string, edit: Edit): unknown =>
    map.get(key)?.push(edit) ?? map.set(key, [edit]);
  for (const edit of edits) {
    const [change] = edit.changes;
    if (!REPEATABLE.includes(edit.slip) || !edit.site || change.kind !== 'replace' || edit.description) continue;
    // Reversing `a < b` goes with reversing `c > d`.
    const what = edit.slip === 'reversedRelation' ? '' : `${plain(textOf(change.span))} ${plain(change.text)}`;
    add(groups, `${edit.site.routine.id} ${edit.slip} ${what}`, edit);
    const { span } = edit.site;
    if (span.end - span.start < SHORTEST_COPY) continue;
    const [before, after] = [{ end: change.span.start }, { start: change.span.end }].map((part) =>
      skeletonOf(textOf({ ...span, ...part })),
    );
    add(copies, `${edit.slip} ${what} ${before}\0${after}`, edit);
  }
  const offer = (run: readonly Edit[], factor: number): void => {
    if (run.length > 1 && run.length <= MOST_PLACES && areInTurn(run)) propose(joined(run, factor));
  };
  for (const group of copies.values()) {
    group.sort((a, b) => a.blame.start - b.blame.start);
    offer(group, COPIED);
  }
  for (const group of groups.values()) {
    if (group.length < 2) continue;
    group.sort((a, b) => a.blame.start - b.blame.start);
    const lineOf = ({ site }: Edit): number => site?.line ?? 0;
    const inStatements = runsOf(group, (a, b) => a.site === b.site);
    const together = runsOf(group, (a, b) => lineOf(b) - lineOf(a) <= GAP);
    const pairs = group.slice(1).map((edit, index) => [group[index], edit]);
    for (const run of inStatements) offer(run, IN_ONE_STATEMENT);
    const runs = [...together, ...pairs.filter(([a, b]) => lineOf(b) - lineOf(a) <= GAP), group];
    for (const run of runs) offer(run, 1);
  }
}

/** A line that was copied and adapted keeps this much. */
function skeletonOf(text: Bytes): Bytes {
  return plain(text.replace(/\w+/g, '_'));
}

function runsOf(edits: readonly Edit[], joins: (earlier: Edit, later: Edit) => boolean): Edit[][] {
  const runs: Edit[][] = [];
  for (const [index, edit] of edits.entries()) {
    if (index > 0 && joins(edits[index - 1], edit)) runs[runs.length - 1].push(edit);
    else runs.push([edit]);
  }
  return runs;
}

function areInTurn(run: readonly Edit[]): boolean {
  const spans = run.map(({ changes }) => spanOf(changes[0]));
  return spans.slice(1).every(({ file, start }, index) => file === spans[index].file && start >= spans[index].end);
}

function joined(run: readonly Edit[], factor: number): Edit {
  const [first] = run;
  const share = factor * Math.min(...run.map((edit) => edit.share)) * SLIP_ODDS[first.slip];
  return { ...first, slip: 'repeated', share, changes: run.flatMap(({ changes }) => changes) };
}

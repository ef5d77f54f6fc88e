/**
 * A tree, from the top down, with the pointers beside their nodes. Each subtree has columns of its own:
 *
 *          [50]←root
 *       ┌───┴───┐
 *      [30]    [70]←p
 */

import type { Hop, PictureLink, PictureNode, Structure } from '../../../api/views.ts';
import { type Line, lineWidth, span } from '../text/line.ts';
import { Figure, type Meaning } from './figure.ts';
import {
  endText,
  type Label,
  linkMeaning,
  nodeMeaning,
  nodeText,
  pointerLabels,
  putLabels,
  strayLabels,
  type Tags,
  withHop,
} from './labels.ts';

/** A node, or the end of a link, and the branches under it. */
interface Box {
  readonly text: Line;
  readonly meaning?: Meaning;
  /** What stands beside it. */
  readonly labels: readonly Label[];
  readonly branches: readonly { readonly link: PictureLink; readonly meaning: Meaning; readonly box: Box }[];
  /** Of it and all that is under it. */
  readonly width: number;
  /** The columns of its own text, and of its first branch's box, within that width. */
  readonly start: number;
  readonly indent: number;
}

interface Style {
  readonly structure: Structure;
  readonly tags: Tags;
  readonly levels: number;
  /** The labels get room of their own, and do not just use what is free. */
  readonly roomy: boolean;
}

const widthOf = (labels: readonly Label[]): number => lineWidth(labels.flatMap(({ line }) => line));
const middleOf = ({ start, text }: Box): number => start + ((lineWidth(text) - 1) >> 1);

/** The columns at which the branches' boxes start. */
function columnsOf(branches: Box['branches'], first: number): number[] {
  let next = first;
  return branches.map(({ box }) => {
    next += box.width + 1;
    return next - box.width - 1;
  });
}

function boxOf(own: Pick<Box, 'text' | 'meaning' | 'labels' | 'branches'>, roomy: boolean): Box {
  const { text, labels, branches } = own;
  const columns = columnsOf(branches, 0);
  const middles = branches.map(({ box }, index) => columns[index] + middleOf(box));
  const centred =
    branches.length === 0 ? 0 : ((middles[0] + middles[middles.length - 1]) >> 1) - ((lineWidth(text) - 1) >> 1);
  const [start, indent] = [Math.max(centred, 0), Math.max(-centred, 0)];
  const under = branches.reduce((sum, { box }) => sum + box.width + 1, indent - 1);
  return { ...own, start, indent, width: Math.max(under, start + lineWidth(text) + (roomy ? widthOf(labels) : 0)) };
}

/** Of two links both are drawn, to show which side a child is on. Of more, only those that lead somewhere. */
function shownLinks({ links }: PictureNode): readonly PictureLink[] {
  const telling = links.filter(({ target, changed }) => target.kind !== 'nil' || changed);
  return links.length === 2 && telling.length > 0 ? links : telling;
}

function nodeBox(node: PictureNode, prefix: string, hops: readonly Hop[], level: number, style: Style): Box {
  const { structure, tags } = style;
  const pointers = pointerLabels(node, structure);
  const strays = strayLabels(node, structure, tags);
  const labels = [
    ...(pointers.length > 0 ? [{ line: [span('←', 'value')] }, ...pointers] : []),
    ...(strays.length > 0 ? [{ line: [span(' ')] }, ...strays] : []),
  ];
  const text = [span(prefix, 'dim'), ...nodeText(node, tags)];
  const meaning = nodeMeaning(node, structure, hops);
  if (level + 1 >= style.levels) {
    const hasMore = node.links.some(({ target }) => target.kind !== 'nil' && target.kind !== 'unassigned');
    const more = hasMore
      ? {
          text: [...text, span('⋯', 'accent')],
          meaning: { ...meaning, about: `${meaning.about} · Enter shows what is under it` },
        }
      : {};
    return boxOf({ text, meaning, labels, branches: [], ...more }, style.roomy);
  }
  const branches = shownLinks(node).map((link) => {
    const { target, name, changed } = link;
    const path = withHop(hops, name);
    const label = node.links.length > 2 ? `${/\[(.*)\]$/.exec(name)?.[1] ?? name}:` : '';
    const end =
      target.kind === 'node'
        ? []
        : target.kind === 'nil' && !changed
          ? [span('·', 'dim')]
          : target.kind === 'unassigned'
            ? [span('unset', 'dim')]
            : endText(target, tags);
    const box =
      target.kind === 'node'
        ? nodeBox(target.node, label, path, level + 1, style)
        : boxOf({ text: [span(label, 'dim'), ...end], labels: [], branches: [] }, false);
    return { link, meaning: linkMeaning(node, link, structure, path), box };
  });
  return boxOf({ text, meaning, labels, branches }, style.roomy);
}

/** The row of lines from a node, at column `parent`, to its branches. A link that has changed is a double line. */
function putBranches(figure: Figure, row: number, parent: number, middles: readonly number[], { branches }: Box): void {
  const [first, last] = [middles[0], middles[middles.length - 1]];
  for (let column = first; column <= last; column++) {
    const index = middles.indexOf(column);
    // The stretch of line that leads from the parent to one branch belongs to that branch.
    const owner =
      index >= 0
        ? index
        : column < parent
          ? middles.findLastIndex((it) => it < column)
          : middles.findIndex((it) => it > column);
    const isChanged = branches[owner].link.changed && (column !== parent || index >= 0);
    const [single, double] =
      first === last
        ? '│║'
        : column === parent
          ? index >= 0
            ? '┼╬'
            : '┴┴'
          : index < 0
            ? '─═'
            : column === first
              ? '┌╔'
              : column === last
                ? '┐╗'
                : '┬╦';
    figure.put(
      row,
      column,
      [span(isChanged ? double : single, isChanged ? 'changed' : 'accent')],
      branches[index]?.meaning,
    );
  }
}

/** Nothing if some labels found no free room. */
function drawn(root: Box, firstRow: number): Figure | undefined {
  const figure = new Figure();
  const pending: { row: number; column: number; labels: readonly Label[] }[] = [];
  const put = (box: Box, row: number, left: number): void => {
    pending.push({ row, column: figure.put(row, left + box.start, box.text, box.meaning), labels: box.labels });
    if (box.branches.length === 0) return;
    const columns = columnsOf(box.branches, left + box.indent);
    const middles = box.branches.map((branch, index) => columns[index] + middleOf(branch.box));
    putBranches(figure, row + 1, left + middleOf(box), middles, box);
    for (const [index, branch] of box.branches.entries()) put(branch.box, row + 2, columns[index]);
  };
  put(root, firstRow, 0);
  for (const { row, column, labels } of pending.filter((it) => it.labels.length > 0)) {
    if (!figure.isFree(row, column, column + widthOf(labels) + 1)) return undefined;
    putLabels(figure, row, column, labels);
  }
  return figure;
}

/** As many of the levels as fit in the width. */
export function drawTree(structure: Structure, tags: Tags, width: number, mostLevels: number): Figure {
  const { key, skipped, root } = structure;
  const firstRow = skipped.length > 0 ? 1 : 0;
  for (let levels = mostLevels; ; levels--) {
    const attempt = (roomy: boolean): Figure | undefined =>
      drawn(nodeBox(root, '', [], 0, { structure, tags, levels, roomy }), firstRow);
    const figure = attempt(false) ?? attempt(true) ?? new Figure();
    if (figure.width > width && levels > 2) continue;
    if (skipped.length === 0) return figure;
    const way = skipped.map(({ link, count }) => (count > 1 ? `${link}×${count}` : link)).slice(-6);
    const about = `this is a part of ${key} · PgUp goes up a level, and Home to the top`;
    figure.put(0, 0, [span(`${key} ${skipped.length > way.length ? '⋯ ' : ''}› ${way.join(' › ')}`, 'dim')], {
      key: `before ${key}`,
      about,
      structure,
    });
    return figure;
  }
}

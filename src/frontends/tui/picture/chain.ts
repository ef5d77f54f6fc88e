/**
 * A list, from left to right and on in further rows, with the pointers above it:
 *
 *     ↓head  ↓cur
 *     [10] → [20] ⇄ [40] → nil
 */

import type { PictureLink, PictureNode, Structure } from '../../../api/views.ts';
import { grouped } from '../text/figures.ts';
import { lineWidth, type Span, span } from '../text/line.ts';
import { Figure } from './figure.ts';
import {
  endText,
  type Label,
  linkMeaning,
  nodeMeaning,
  nodesOf,
  nodeText,
  pointerLabels,
  putLabels,
  strayLabels,
  type Tags,
} from './labels.ts';

const ARROW_WIDTH = 3;

const widthOf = (labels: readonly Label[]): number => lineWidth(labels.flatMap(({ line }) => line));

/** The arrow is drawn longer where the names above two nodes would collide. */
function arrow({ mutual, changed }: PictureLink, length: number): Span {
  const head = changed ? (mutual ? '⇔' : '⇒') : mutual ? '⇄' : '→';
  return span((changed ? '═' : '─').repeat(length - 1) + head, changed ? 'changed' : 'accent');
}

/** One row of nodes, with the rows of names above it and of stray links under it. */
class ChainRow {
  readonly above = new Figure();
  readonly nodes = new Figure();
  readonly below = new Figure();

  /** The first column at which a node with such labels may stand. */
  startFor(above: readonly Label[], below: readonly Label[]): number {
    const after = (figure: Figure, labels: readonly Label[]): number =>
      labels.length > 0 && figure.width > 0 ? figure.width + 1 : 0;
    return Math.max(
      this.nodes.width + (this.nodes.width > 0 ? ARROW_WIDTH : 0),
      after(this.above, above),
      after(this.below, below),
    );
  }
}

export function drawChain(structure: Structure, tags: Tags, width: number): Figure {
  const rows = [new ChainRow()];
  const skipped = structure.skipped.reduce((sum, { count }) => sum + count, 0);
  if (skipped > 0) {
    const about = `${grouped(skipped)} earlier nodes of ${structure.key} · PgUp shows them`;
    rows[0].nodes.put(0, 0, [span(`${structure.key} ⋯ ${grouped(skipped)} before ⋯`, 'dim')], {
      key: `before ${structure.key}`,
      about,
      structure,
    });
  }
  let previous: { readonly node: PictureNode; readonly link: PictureLink; readonly index: number } | undefined;
  const putArrow = ({ nodes }: ChainRow, to: number): void => {
    if (previous === undefined) return;
    const { node, link, index } = previous;
    const from = nodes.width + Math.min(nodes.width, 1);
    nodes.put(
      0,
      from,
      [arrow(link, to - from - 1)],
      linkMeaning(node, link, structure, [{ link: link.name, count: index + 1 }]),
    );
  };

  for (const [index, node] of nodesOf(structure).entries()) {
    const names = pointerLabels(node, structure);
    const above = names.length > 0 ? [{ line: [span('↓', 'value')] }, ...names] : [];
    const [text, below, [link]] = [nodeText(node, tags), strayLabels(node, structure, tags), node.links];
    const end = link && link.target.kind !== 'node' ? endText(link.target, tags) : [];
    const needed = Math.max(
      widthOf(above),
      widthOf(below),
      lineWidth([...text, ...end]) + (end.length > 0 ? ARROW_WIDTH : 0),
    );
    if (previous && rows[rows.length - 1].startFor(above, below) + needed > width) rows.push(new ChainRow());
    const row = rows[rows.length - 1];
    const column = previous && row.nodes.width === 0 ? 2 : row.startFor(above, below);
    putArrow(row, column);
    putLabels(row.above, 0, column, above);
    putLabels(row.below, 0, column, below);
    row.nodes.put(
      0,
      column,
      text,
      nodeMeaning(node, structure, previous ? [{ link: previous.link.name, count: index }] : []),
    );
    previous = link && { node, link, index };
    if (end.length === 0) continue;
    const endColumn = row.nodes.width + ARROW_WIDTH;
    putArrow(row, endColumn);
    row.nodes.put(0, endColumn, end);
  }

  const figure = new Figure();
  for (const part of rows.flatMap(({ above, nodes, below }) => [above, nodes, below]))
    figure.add(part, figure.height, 0);
  return figure;
}

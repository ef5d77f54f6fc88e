/** The whole picture: the structures of the heap, what there is to say of its pointers, and the arrays. */

import type { Session } from '../../../api/session.ts';
import type { HeapPicture, HeapRequest, Hop, Structure } from '../../../api/views.ts';
import type { Size } from '../geometry.ts';
import { span } from '../text/line.ts';
import { drawArray } from './array.ts';
import { drawChain } from './chain.ts';
import { combined, Figure } from './figure.ts';
import { DEAD_ENDS, isLone, type Label, pointerLabel, putLabels, tagsOf } from './labels.ts';
import { drawTree } from './tree.ts';

const MOST_ORPHANS = 4;
const LONGEST_LONE_LABEL = 44;

export interface Pages {
  /** By key, where each structure is opened. */
  readonly structures: Readonly<Record<string, readonly Hop[]>>;
  /** By name, the first offset of each array that does not follow its marks. */
  readonly arrays: ReadonlyMap<string, number>;
}

/** The pointers that lead nowhere, and the nodes that have just been lost. */
function drawRemarks({ deadEnds, orphans, cut }: HeapPicture): Figure {
  const figure = new Figure();
  const labels = Object.entries(DEAD_ENDS).flatMap(([kind, { text, about }]): Label[] => {
    const names = deadEnds.filter((it) => it.kind === kind).map((pointer) => pointerLabel(pointer, about));
    const listed = names.flatMap((name, index) => (index === 0 ? name : [{ line: [span(', ', 'dim')] }, name]));
    return names.length === 0
      ? []
      : [...listed, { line: [span(kind === 'nil' ? ' = ' : ' → ', 'dim'), text, span('   ')] }];
  });
  const lost =
    orphans
      .slice(0, MOST_ORPHANS)
      .map((label) => `[${label}]`)
      .join(' ') + (orphans.length > MOST_ORPHANS ? ' …' : '');
  if (lost !== '') labels.push({ line: [span(`no variable leads to ${lost} any more`, 'error')] });
  if (cut) labels.push({ line: [span('there are more pointers than are drawn', 'dim')] });
  putLabels(figure, 0, 0, labels);
  return figure;
}

/** A node by itself has room for the names of its fields. */
function withFields(structure: Structure): Structure {
  const { root } = structure;
  const label = `${root.type} ${root.fields}`;
  return root.fields === '' || label.length > LONGEST_LONE_LABEL
    ? structure
    : { ...structure, root: { ...root, label } };
}

export function drawPicture(
  { pictures }: Session,
  request: HeapRequest,
  pages: Pages,
  bars: boolean,
  { width, height }: Size,
): Figure {
  const heap = pictures.heap(request);
  const tags = tagsOf(heap.structures);
  const lone = heap.structures.filter(isLone).map((structure) => drawChain(withFields(structure), tags, width));
  const linked = heap.structures
    .filter((structure) => !isLone(structure))
    .map((structure) =>
      structure.shape === 'chain'
        ? drawChain(structure, tags, width)
        : drawTree(structure, tags, width, request.treeDepth),
    );
  const arrays = pictures.arrays(request.frame).map((array) =>
    drawArray(array, (it, offsets) => pictures.cell(it, offsets), {
      width,
      height,
      bars,
      from: pages.arrays.get(array.name),
    }),
  );
  return combined(
    [combined(lone, width, 0), ...linked, drawRemarks(heap), ...arrays].filter((figure) => figure.height > 0),
    width,
    height,
  );
}

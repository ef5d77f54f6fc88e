/** Turning the pages of a structure or an array that is larger than the picture. */

import type { Hop, Structure } from '../../../api/views.ts';
import { clamp } from '../text/figures.ts';
import type { Pages } from './draw.ts';
import type { Part } from './figure.ts';
import { withHop } from './labels.ts';
import type { Picture } from './use-picture.ts';

function openedAt(pages: Pages, { key }: Structure, hops: readonly Hop[]): Pages {
  return { ...pages, structures: { ...pages.structures, [key]: hops.filter(({ count }) => count > 0) } };
}

/** The pages with the part's structure opened at that part. Nothing if it is not a node further on. */
export function openedAtPart(pages: Pages, { structure, hops = [] }: Part): Pages | undefined {
  if (structure === undefined || hops.length === 0) return undefined;
  return openedAt(
    pages,
    structure,
    hops.reduce((way, { link, count }) => withHop(way, link, count), [...structure.skipped]),
  );
}

/** The pages with a chain opened so many nodes after its first. */
export function chainFrom(pages: Pages, structure: Structure, offset: number): Pages {
  const link = structure.root.links.at(0)?.name;
  return openedAt(pages, structure, link === undefined ? [] : [{ link, count: offset }]);
}

export function arrayFrom(pages: Pages, name: string, offset: number | undefined): Pages {
  const others = [...pages.arrays].filter(([other]) => other !== name);
  return { ...pages, arrays: new Map(offset === undefined ? others : [...others, [name, offset]]) };
}

/**
 * The pages after PgUp or PgDn, or with an infinite `direction`, Home or End. Going back, a tree goes up a level, and
 * Home lets an array follow its marks again. `lengthOf` counts a chain's nodes.
 */
export function turned(
  { pages, figure, request }: Picture,
  part: Part,
  direction: number,
  lengthOf: (key: string) => number,
): Pages {
  const { structure, array } = part;
  if (array) {
    const shown = [...new Set(figure.parts.flatMap((it) => (it.array === array ? (it.offset ?? []) : [])))];
    const from = direction > 0 ? Math.max(...shown) + direction : Math.min(...shown) - shown.length;
    return arrayFrom(pages, array.name, direction === -Infinity ? undefined : clamp(from, 0, array.axes[0].count - 1));
  }
  if (structure === undefined) return pages;
  const { skipped, shape, key } = structure;
  if (direction === -Infinity) return openedAt(pages, structure, []);
  if (shape === 'tree') {
    const last = skipped.at(-1);
    if (direction > 0) return openedAtPart(pages, part) ?? pages;
    return last ? openedAt(pages, structure, withHop(skipped, last.link, -1)) : pages;
  }
  const offset = (skipped.at(0)?.count ?? 0) + direction * request.chainLength;
  return chainFrom(
    pages,
    structure,
    direction < 0 ? Math.max(offset, 0) : clamp(offset, 0, lengthOf(key) - request.chainLength),
  );
}

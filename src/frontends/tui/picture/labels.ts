/** How nodes, pointers and the ends of links are written, in chains and in trees alike. */

import type {
  DeadEnd,
  Hop,
  LinkTarget,
  PictureLink,
  PictureNode,
  PicturePointer,
  Structure,
} from '../../../api/views.ts';
import { type Line, type Span, span } from '../text/line.ts';
import type { Figure, Meaning } from './figure.ts';

const MOST_POINTERS = 4;

/** By id, the numbers of the nodes that a link from elsewhere in the picture leads to. */
export type Tags = ReadonlyMap<number, number>;

export const DEAD_ENDS: Record<DeadEnd, { readonly text: Span; readonly about: string }> = {
  nil: { text: span('nil', 'dim'), about: 'is nil' },
  unassigned: { text: span('unassigned', 'dim'), about: 'has never been assigned' },
  disposed: { text: span('disposed', 'error'), about: 'points to a node that was disposed of' },
  invalid: { text: span('invalid', 'error'), about: "points outside the program's memory" },
};

export function nodesOf({ root }: Structure): PictureNode[] {
  const nodes = [root];
  for (const { links } of nodes) for (const { target } of links) if (target.kind === 'node') nodes.push(target.node);
  return nodes;
}

/** A record or an object by itself, with no link to another of its kind. */
export function isLone({ root }: Structure): boolean {
  return root.links.length === 0;
}

export function tagsOf(structures: readonly Structure[]): Tags {
  const links = structures.flatMap(nodesOf).flatMap((node) => [...node.links, ...node.strayLinks]);
  const shared = new Set(links.flatMap(({ target }) => ('id' in target ? target.id : [])));
  return new Map([...shared].map((id, index) => [id, index + 1]));
}

/** `[10]`, or `#1[10]` if another link names it. */
export function nodeText({ id, label, changed }: PictureNode, tags: Tags): Line {
  const tag = tags.has(id) ? [span(`#${tags.get(id)}`, 'slice')] : [];
  return [...tag, span(`[${label}]${changed ? '*' : ''}`, changed ? 'changed' : 'plain')];
}

export function nodeMeaning(node: PictureNode, structure: Structure, hops: readonly Hop[]): Meaning {
  const about = `${node.type}(${node.fields})${node.changed ? ' · new or just changed' : ''}`;
  return { key: `node ${node.id}`, about, expression: node.expression, structure, hops };
}

/** Where a link ends, unless that is a node drawn right there. */
export function endText(target: Exclude<LinkTarget, { kind: 'node' }>, tags: Tags): Line {
  if (target.kind === 'more') return [span('⋯', 'accent')];
  if (!('id' in target)) return [DEAD_ENDS[target.kind].text];
  return [span(`${target.kind === 'cycle' ? '↺ ' : ''}#${tags.get(target.id)}`, 'slice')];
}

function describeTarget(target: LinkTarget): string {
  if (target.kind === 'node') return `points to [${target.node.label}]`;
  if (target.kind === 'more') return 'points to more nodes · Enter shows them';
  if (!('id' in target)) return DEAD_ENDS[target.kind].about;
  return `points ${target.kind === 'cycle' ? 'back ' : ''}to [${target.label}], which is drawn with this number`;
}

export function linkMeaning(
  from: PictureNode,
  link: PictureLink,
  structure: Structure,
  hops?: readonly Hop[],
): Meaning {
  const { name, target, expression, changed, mutual } = link;
  const remarks = `${mutual ? ', which points back' : ''}${changed ? ' · just changed' : ''}`;
  const words = `${name} of [${from.label}]`;
  const about = `${words} ${describeTarget(target)}${remarks}`;
  const leadsOn = target.kind === 'node' || target.kind === 'more';
  return {
    key: `link ${from.id} ${name}`,
    about,
    expression,
    name: expression && expression.length > words.length ? words : undefined,
    structure,
    hops: leadsOn ? hops : undefined,
  };
}

export function withHop(hops: readonly Hop[], link: string, count = 1): Hop[] {
  const last = hops.at(-1);
  return last?.link === link ? [...hops.slice(0, -1), { link, count: last.count + count }] : [...hops, { link, count }];
}

export interface Label {
  readonly line: Line;
  readonly meaning?: Meaning;
}

export function pointerLabel(pointer: PicturePointer, about: string, structure?: Structure): Label {
  const { name, expression, inCaller, moved } = pointer;
  if (inCaller)
    return {
      line: [span(`(${name})`, 'dim')],
      meaning: { key: `caller ${name} ${about}`, about: `${name}, in a call further out, ${about}`, structure },
    };
  const line = [moved ? span(`${name}*`, 'changed') : span(name, 'value')];
  return {
    line,
    meaning: {
      key: `pointer ${name}`,
      about: `${name} ${about}${moved ? ' · just changed' : ''}`,
      expression,
      structure,
    },
  };
}

/** The names of the pointers at a node, with commas between. The frame's own come first. */
export function pointerLabels({ pointers, label }: PictureNode, structure: Structure): Label[] {
  const ordered = pointers.toSorted((one, other) => Number(one.inCaller) - Number(other.inCaller));
  const labels = ordered
    .slice(0, MOST_POINTERS)
    .map((pointer) => pointerLabel(pointer, `points to [${label}]`, structure));
  if (pointers.length > MOST_POINTERS) labels.push({ line: [span('…', 'dim')] });
  return labels.flatMap((each, index) => (index === 0 ? each : [{ line: [span(',', 'dim')] }, each]));
}

/** `prev: disposed`, for each link that does not lead back the way that the picture came. */
export function strayLabels(node: PictureNode, structure: Structure, tags: Tags): Label[] {
  return node.strayLinks.map((link, index) => ({
    line: [
      span(`${index > 0 ? ' ' : ''}${link.name}${link.changed ? '*' : ''}:`, link.changed ? 'changed' : 'warning'),
      ...(link.target.kind === 'node' ? [] : endText(link.target, tags)),
    ],
    meaning: linkMeaning(node, link, structure),
  }));
}

/** Gives the column after them. */
export function putLabels(figure: Figure, row: number, column: number, labels: readonly Label[]): number {
  return labels.reduce((at, { line, meaning }) => figure.put(row, at, line, meaning), column);
}

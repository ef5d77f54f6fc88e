/** A drawing in Graphviz's DOT language. Every mark also reads without colour. */

import { lineOf } from '../../base/source.ts';
import { terminalSafe } from '../../base/text/display.ts';
import type { Site } from '../../language/flow/graph.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { type Drawing, type DrawnEdge, type DrawnNode, type GraphKind, type Shade, shadeOf } from './drawing.ts';

type Attributes = Readonly<Record<string, string | number | undefined>>;

const LONGEST_LABEL = 48;
/** Graphviz cannot measure the viewer's fonts, and those of fixed width differ least. */
export const FONT = 'Courier';
const FADED = '#999999';

const STATEMENT: Attributes = { shape: 'box', style: 'rounded' };
const RELAY: Attributes = { shape: 'ellipse', fontsize: 10, margin: 0.03 };

/** By kind. Any other is a statement. */
const NODES: Readonly<Record<string, Attributes>> = {
  entry: { shape: 'box' },
  exit: { shape: 'box' },
  implicit: RELAY,
  'formal-in': RELAY,
  'formal-out': RELAY,
  'actual-in': RELAY,
  'actual-out': RELAY,
  start: { shape: 'box' },
  end: { shape: 'box' },
  'switch-macro': { shape: 'trapezium', width: 2, margin: 0 },
  'merge-macro': { shape: 'invtrapezium', width: 2, margin: 0 },
  operational: { shape: 'ellipse', margin: 0.03 },
};

/** By kind. Any other is solid. */
const EDGES: Readonly<Record<string, Attributes>> = {
  exception: { style: 'dashed' },
  abrupt: { style: 'dotted' },
  control: { style: 'dashed' },
  call: { style: 'dashed', penwidth: 2 },
  summary: { style: 'dotted', penwidth: 1.5 },
  path: { style: 'dashed', penwidth: 2 },
  func: { arrowhead: 'empty', weight: 4 },
};

const SHADES: Readonly<Record<Shade, Attributes>> = {
  criterion: { fillcolor: '#ffc247', penwidth: 2, peripheries: 2 },
  direct: { fillcolor: '#ffdf94', penwidth: 3 },
  member: { fillcolor: '#fff3d1', penwidth: 1.5 },
};

/**
 * In a quoted string, Graphviz gives a meaning to backslashes and to character entities. XML has no U+FFFE or U+FFFF.
 */
function quoted(text: string): string {
  const plain = terminalSafe(text).replace(/[\ufffe\uffff]/g, '\ufffd');
  return `"${plain.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…` : text;
}

export function attributeList(attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== '');
  return `[${given.map(([name, value]) => `${name}=${typeof value === 'string' ? quoted(value) : value}`).join(', ')}]`;
}

function labelOf({ kind, text, span, site }: DrawnNode, graph: GraphKind): string {
  const words =
    graph === 'pdfg' && kind !== 'operational' && kind !== 'end' ? `${kind.replace('-macro', '')} ${text}` : text;
  return shortened(site ? `${lineOf(span)}: ${words}`.trimEnd() : words);
}

function nodeLine(node: DrawnNode, graph: GraphKind, slice?: ReadonlyMap<Site, number>): string {
  const look = NODES[node.kind] ?? STATEMENT;
  const shade = shadeOf(node, slice);
  const shading = shade && { ...SHADES[shade], style: look.style ? `${look.style},filled` : 'filled' };
  const fading = slice && node.site && !shade ? { color: FADED, fontcolor: FADED } : undefined;
  return `n${node.id} ${attributeList({ label: labelOf(node, graph), ...look, ...shading, ...fading })};`;
}

function edgeLine({ from, to, kind, variable, branch }: DrawnEdge, isFaded: boolean): string {
  const label = [branch && shortened(branch), variable].filter((it) => it !== undefined).join(': ');
  const fading = isFaded ? { color: FADED, fontcolor: FADED } : undefined;
  const list = attributeList({ label: label && ` ${label}`, ...EDGES[kind], ...fading });
  return `n${from} -> n${to}${list === '[]' ? '' : ` ${list}`};`;
}

/** Edges that differ only in their variable are drawn as one, with all the names. */
export function bundled(edges: readonly DrawnEdge[]): DrawnEdge[] {
  const bundles = new Map<string, DrawnEdge>();
  for (const edge of edges) {
    const key = `${edge.from} ${edge.to} ${edge.kind} ${edge.branch}`;
    const names = [bundles.get(key)?.variable, edge.variable].filter((name) => name !== undefined);
    bundles.set(key, { ...edge, variable: names.length > 0 ? names.join(', ') : undefined });
  }
  return [...bundles.values()];
}

export function asDot({ kind, nodes, edges }: Drawing, slice?: ReadonlyMap<Site, number>): string {
  const byRoutine = new Map<Routine, string[]>(nodes.map(({ routine }) => [routine, []]));
  for (const node of nodes) byRoutine.get(node.routine)?.push(nodeLine(node, kind, slice));
  // A PDFG passes each variable through branches that are not in its slice, so none of its arcs fades.
  const isOutside = ({ site }: DrawnNode): boolean => kind !== 'pdfg' && !!slice && !!site && !slice.has(site);
  const lines = [
    `graph ${attributeList({ fontname: FONT, fontsize: 14, newrank: 'true', nodesep: 0.2, ranksep: 0.3 })};`,
    `node ${attributeList({ fontname: FONT, fontsize: 12, height: 0.3 })};`,
    `edge ${attributeList({ fontname: FONT, fontsize: 10, arrowsize: 0.7 })};`,
    ...[...byRoutine].flatMap(([{ id, name }, members]) => [
      `subgraph cluster_${id} {`,
      `  graph ${attributeList({ label: shortened(name), labeljust: 'l', style: 'dashed' })};`,
      ...members.map((line) => `  ${line}`),
      '}',
    ]),
    ...bundled(edges).map((edge) => edgeLine(edge, isOutside(nodes[edge.from]) || isOutside(nodes[edge.to]))),
  ];
  return `digraph ${kind} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

/** A picture of the heap in Graphviz's DOT language. */

import { attributeList, FONT } from '../../analysis/drawing/dot.ts';
import type { HeapPicture, PictureLink, PictureNode, Structure } from '../views/pictures.ts';

export function heapAsDot({ structures, deadEnds }: HeapPicture): string {
  const lines: string[] = [];
  let extras = 0;
  const note = (label: string): string => {
    lines.push(`x${++extras} ${attributeList({ label, shape: 'plaintext' })};`);
    return `x${extras}`;
  };

  function addLink(from: PictureNode, { name, target, mutual }: PictureLink, isStray: boolean): void {
    if (target.kind === 'nil' && !isStray) return;
    const id = target.kind === 'node' ? target.node.id : 'id' in target ? target.id : undefined;
    const to = id === undefined ? note(target.kind === 'more' ? '…' : target.kind) : `n${id}`;
    const look = {
      label: ` ${name}`,
      dir: mutual && !isStray ? 'both' : undefined,
      style: isStray ? 'dashed' : undefined,
    };
    lines.push(`n${from.id} -> ${to} ${attributeList(look)};`);
  }

  function addStructure({ root }: Structure): void {
    const nodes = [root];
    for (const node of nodes) {
      lines.push(`n${node.id} ${attributeList({ label: node.fields || node.type, tooltip: node.type })};`);
      for (const { name, inCaller } of node.pointers)
        lines.push(`${note(inCaller ? `(${name})` : name)} -> n${node.id};`);
      for (const link of node.links) {
        addLink(node, link, false);
        if (link.target.kind === 'node') nodes.push(link.target.node);
      }
      for (const link of node.strayLinks) addLink(node, link, true);
    }
  }

  for (const structure of structures) addStructure(structure);
  for (const { name, kind } of deadEnds) note(`${name} = ${kind}`);
  const rankdir = structures.some(({ shape }) => shape === 'tree') ? 'TB' : 'LR';
  const heading = [
    `graph ${attributeList({ rankdir, ordering: 'out', nodesep: 0.25, ranksep: 0.3 })};`,
    `node ${attributeList({ fontname: FONT, fontsize: 12, shape: 'box', style: 'rounded', height: 0.3 })};`,
    `edge ${attributeList({ fontname: FONT, fontsize: 10, arrowsize: 0.7 })};`,
  ];
  return `digraph heap {\n${[...heading, ...lines].map((line) => `  ${line}\n`).join('')}}\n`;
}

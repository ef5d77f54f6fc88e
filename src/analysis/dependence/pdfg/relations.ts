/**
 * The dependences between the ports of a PDFG (§6 and §7 of the paper): static ones between ports, and dynamic ones
 * between ports with a history, which are the tokens that pass along one path.
 */

import type { Pdfg, PdfgNode, Port } from './graph.ts';

/** A port, or a token at one. */
export interface Item {
  readonly port: Port;
  /** The items that its value comes from, and the decisions that it depends on. */
  readonly sources: Item[];
  readonly controllers: readonly Item[];
}

/** A port with a history. */
export interface Token extends Item {
  /** How many switches the path had passed. */
  readonly history: number;
}

/** Whether a port holds the work of a statement, and does not merely pass a variable on. */
export function isActive({ kind, node }: Port): boolean {
  return kind === 'func' || kind === 'decision' || node.kind === 'store';
}

function pathPortsOf({ outputs }: PdfgNode): Port[] {
  return outputs.filter(({ kind }) => kind === 'path');
}

/** The path ports that one leads to, without passing its node again (definition 16). */
function reachOf(start: Port): Set<Port> {
  const reached = new Set([start]);
  for (const { arcs } of reached) {
    if (arcs[0].to !== start.node) for (const port of pathPortsOf(arcs[0].to)) reached.add(port);
  }
  return reached;
}

/**
 * For each node but the merges, the decisions that it depends on by a chain (definitions 17 to 19). A side of a switch
 * that cannot reach the end decides all that it reaches. Otherwise each side decides what the other does not reach.
 */
export function controlChains({ nodes, blocks }: Pdfg): Map<PdfgNode, Port[]> {
  const chains = new Map(nodes.map((node) => [node, [] as Port[]]));
  for (const test of nodes.filter(({ kind }) => kind === 'switch-macro')) {
    const sides = pathPortsOf(test).map(reachOf);
    const endless = sides.find((side) => ![...side].some(({ arcs }) => arcs[0].to.kind === 'end'));
    const decided = endless ?? sides.flatMap((side, index) => [...side].filter((port) => !sides[1 - index].has(port)));
    for (const port of decided) {
      const next = port.arcs[0].to;
      const following = [...(blocks.get(port) ?? []), ...(next.kind === 'switch-macro' ? [next] : [])];
      for (const node of following) chains.get(node)?.push(test.outputs[0]);
    }
  }
  return chains;
}

/** One item for each port, with the relations S_D and S_C (definition 25). */
export function staticItems(graph: Pdfg): Item[] {
  const chains = controlChains(graph);
  const ports = graph.nodes.flatMap(({ outputs }) => outputs).filter(({ kind }) => kind !== 'path');
  const items = new Map(ports.map((port) => [port, { port, sources: [] as Item[], controllers: [] as Item[] }]));
  const itemOf = (port: Port): Item => items.get(port) as Item;
  for (const { port, sources, controllers } of items.values()) {
    sources.push(...port.sources.map(({ from }) => itemOf(from)));
    if (isActive(port)) controllers.push(...(chains.get(port.node) ?? []).map(itemOf));
  }
  return [...items.values()];
}

/**
 * The tokens of a path, in the order that they are sent, with the relations D_D and D_C (definition 26). The path is
 * the side that each switch took, and may stop short of the end.
 */
export function tokensAlong(graph: Pdfg, path: readonly boolean[]): Token[] {
  const chains = controlChains(graph);
  const tokens: Token[] = [];
  const latest = new Map<Port, Token>();
  let history = 0;
  const send = (port: Port, arcs: Port['sources']): void => {
    const decisions = isActive(port) ? (chains.get(port.node) ?? []).flatMap((it) => latest.get(it) ?? []) : [];
    const controllers = decisions.sort((a, b) => b.history - a.history).slice(0, 1);
    const token = { port, history, controllers, sources: arcs.flatMap(({ from }) => latest.get(from) ?? []) };
    latest.set(port, token);
    tokens.push(token);
  };
  for (let [at] = pathPortsOf(graph.nodes[0]); ; ) {
    for (const { outputs } of graph.blocks.get(at) ?? []) for (const port of outputs) send(port, port.sources);
    const [arc] = at.arcs;
    const { kind, outputs } = arc.to;
    if (kind === 'end' || (kind === 'switch-macro' && history === path.length)) return tokens;
    if (kind === 'switch-macro') send(outputs[0], outputs[0].sources);
    const branch = kind === 'switch-macro' ? path[history++] : undefined;
    const [next, ...threads] = outputs.filter((port) => port.kind !== 'decision' && port.branch === branch);
    const side = next.sources.indexOf(arc);
    for (const port of threads) send(port, [port.sources[side]]);
    at = next;
  }
}

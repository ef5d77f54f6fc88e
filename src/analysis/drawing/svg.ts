/** A drawing as SVG, laid out by Graphviz, which comes as WebAssembly. */

import { UsageError } from '../../base/errors.ts';
import type { Site } from '../../language/flow/graph.ts';
import { asDot, bundled } from './dot.ts';
import type { Drawing } from './drawing.ts';

/** The time of a layout grows much faster than the graph, and a larger picture cannot be read. */
const MOST_EDGES = 600;
const MOST_NODES = 600;

export async function renderSvg(dot: string): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  return (await instance()).renderString(dot, { format: 'svg' });
}

/** Throws a UsageError if the drawing is too large. */
export async function asSvg(drawing: Drawing, slice?: ReadonlyMap<Site, number>): Promise<string> {
  const [nodes, edges] = [drawing.nodes, bundled(drawing.edges)];
  if (nodes.length > MOST_NODES || edges.length > MOST_EDGES) {
    throw new UsageError(
      `the graph has ${nodes.length} nodes and ${edges.length} edges, and SVG is limited to ${MOST_NODES} nodes and ` +
        `${MOST_EDGES} edges: draw one routine with --routine, or use --format dot with your own Graphviz`,
    );
  }
  return await renderSvg(asDot(drawing, slice));
}

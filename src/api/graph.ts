/** The control flow graph or a dependence graph as text, with a slice shaded if one is given. */

import { drawCfg } from '../analysis/drawing/cfg.ts';
import { asDot } from '../analysis/drawing/dot.ts';
import type { Drawing } from '../analysis/drawing/drawing.ts';
import { asJson } from '../analysis/drawing/json.ts';
import { drawPdfg } from '../analysis/drawing/pdfg.ts';
import { drawPdg } from '../analysis/drawing/pdg.ts';
import { asSvg } from '../analysis/drawing/svg.ts';
import { UsageError } from '../base/errors.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import { withoutTypeArguments } from '../language/flow/location.ts';
import type { Routine } from '../language/semantics/symbols.ts';
import { flowOf, type Program } from './program.ts';
import type { Slice } from './slice.ts';

export const GRAPH_KINDS = ['cfg', 'pdg', 'pdfg'] as const;
export const GRAPH_FORMATS = ['dot', 'svg', 'json'] as const;

export interface GraphRequest {
  readonly kind: (typeof GRAPH_KINDS)[number];
  /** The default is `dot`. */
  readonly format?: (typeof GRAPH_FORMATS)[number];
  /** Draw only this routine. `outer.inner` tells nested ones apart. */
  readonly routine?: string;
  readonly slice?: Slice;
}

const WRITERS = { dot: asDot, svg: asSvg, json: asJson };
const MOST_ROUTINES_NAMED = 20;

/** It is asynchronous because Graphviz, which lays out an SVG, is loaded on demand. */
export async function graph(program: Program, { kind, format = 'dot', routine, slice }: GraphRequest): Promise<string> {
  const flow = flowOf(program);
  const named = routine === undefined ? undefined : routinesNamed(flow, routine);
  const likeliest = slice ? flow.sites[slice.criterion.statement].routine : flow.main.routine;
  const distances = slice && new Map(Array.from(slice.distances, ([id, distance]) => [flow.sites[id], distance]));
  return await WRITERS[format](draw(flow, kind, named, likeliest), distances);
}

function pathOf({ name, parent }: Routine): string {
  return parent ? `${pathOf(parent)}.${name}` : name;
}

/** Overloaded and nested routines can share a name. */
function routinesNamed({ checked }: FlowProgram, name: string): Routine[] {
  const routines = checked.routines.filter(({ span }) => !span.file.isLibrary);
  const matches = (path: string): boolean => `.${path}`.toLowerCase().endsWith(`.${name.toLowerCase()}`);
  const found = routines.filter((it) => matches(pathOf(it)) || matches(withoutTypeArguments(pathOf(it))));
  if (found.length > 0) return found;
  const names = routines.slice(0, MOST_ROUTINES_NAMED).map(pathOf).join(', ');
  throw new UsageError(
    `there is no routine ${name}: there are ${names}${routines.length > MOST_ROUTINES_NAMED ? ', …' : ''}`,
  );
}

/** A PDFG is of one routine: by default, `likeliest`. */
function draw(
  flow: FlowProgram,
  kind: GraphRequest['kind'],
  named: Routine[] | undefined,
  likeliest: Routine,
): Drawing {
  if (kind === 'pdfg') return drawPdfg(flow, !named || named.includes(likeliest) ? likeliest : named[0]);
  const routines = named ?? flow.checked.routines.filter(({ span }) => !span.file.isLibrary);
  return (kind === 'cfg' ? drawCfg : drawPdg)(flow, routines);
}

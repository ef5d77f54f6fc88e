/** A drawing as JSON. */

import { lineOf } from '../../base/source.ts';
import type { Site } from '../../language/flow/graph.ts';
import { type Drawing, shadeOf } from './drawing.ts';

export function asJson({ nodes, edges }: Drawing, slice?: ReadonlyMap<Site, number>): string {
  const plain = nodes.map((node) => {
    const { id, kind, text, span, routine } = node;
    return {
      id,
      kind,
      line: lineOf(span),
      text,
      file: span.file.path,
      routine: routine.name,
      slice: shadeOf(node, slice),
    };
  });
  return `${JSON.stringify({ nodes: plain, edges })}\n`;
}

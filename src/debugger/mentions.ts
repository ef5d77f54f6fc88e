/** The variables, elements and fields that a line of the source names. */

import { lineAt, textOf } from '../base/source.ts';
import { decodeText } from '../base/text/encoding.ts';
import { effectsOf } from '../language/flow/effects.ts';
import type { Site } from '../language/flow/graph.ts';
import { type Place, subexpressionsOf } from '../language/semantics/expression.ts';

export interface NamedPlace {
  readonly site: Site;
  readonly place: Place;
  readonly text: string;
  /** It holds the result of a call, which only running the call again could give. */
  readonly callsRoutine: boolean;
}

/** What the checker and the lowering add is not in the text, though it has a span. */
function isWritten(place: Place, text: string): boolean {
  if (place.kind !== 'variable') return place.type.kind !== 'untyped';
  const name = text.toLowerCase().split('.').at(-1);
  const { role } = place.variable;
  return (
    role !== 'temporary' && (name === place.variable.name.toLowerCase() || (role === 'result' && /^\w+$/.test(text)))
  );
}

/** From left to right, and `a[i]` before its `i`. */
export function placesOnLine(sites: readonly Site[], line: number): NamedPlace[] {
  const found = new Map<string, NamedPlace>();
  for (const site of sites) {
    for (const { reads, writes } of site.nodes.map(effectsOf)) {
      for (const place of [...writes, ...reads]) {
        const { file, start, end } = place.span;
        const text = decodeText(textOf(place.span), file.encoding);
        if (lineAt(file, start) !== line || lineAt(file, end) !== line || !isWritten(place, text)) continue;
        const callsRoutine = subexpressionsOf(place).some(
          (part) => part.kind === 'variable' && part.variable.role === 'temporary' && !part.variable.byReference,
        );
        found.set(`${start} ${end}`, { site, place, text, callsRoutine });
      }
    }
  }
  return [...found.values()].sort((a, b) => a.place.span.start - b.place.span.start || b.text.length - a.text.length);
}

/** A chain of dependences as the user's lines, each with how it bears on the next. */

import { type Link, linkBetween } from '../../analysis/slice/links.ts';
import { displaySpan } from '../../base/text/display.ts';
import type { Site } from '../../language/flow/graph.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Target } from '../target.ts';
import type { ChainLink } from '../views/source.ts';

function describe({ kind, name }: Link, effect: string, isPotential: boolean): string {
  switch (kind) {
    case 'value':
      return `sets ${name}, which ${effect} uses`;
    case 'choice':
      return name ? `sets ${name}, which picks the place that ${effect} uses` : `picks the record that ${effect} uses`;
    case 'position':
      return `moves on in what ${effect} reads or writes`;
    case 'call':
      return `calls ${name}, on the way to ${effect}`;
    case 'control':
      return isPotential ? `went around a change to what ${effect} uses` : `decides whether ${effect} runs`;
  }
}

/** `causes` run from a cause to its last effect. `potential` are the tests that only could have mattered. */
export function chainLinks(target: Target, causes: readonly Site[], potential?: ReadonlySet<Site>): ChainLink[] {
  const shown = causes.flatMap((site) => {
    const origin = target.originOf(site);
    return origin && !origin.span.file.isLibrary ? [{ site, origin, place: sourceLineOf(origin.span) }] : [];
  });
  return shown.map(({ site, origin, place }, index) => {
    const text = displaySpan(origin.span);
    const next = shown.at(index + 1);
    if (!next) return { ...place, text };
    const effect = next.place.file === place.file ? `line ${next.place.line}` : `${next.place.file}:${next.place.line}`;
    const isPotential = potential?.has(site) === true && !potential.has(next.site);
    return { ...place, text, reason: describe(linkBetween(target.run.program, site, next.site), effect, isPotential) };
  });
}

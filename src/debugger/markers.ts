/** What breakpoints, notices, counts and the running program itself put beside the lines of the source. */

import type { Site } from '../language/flow/graph.ts';
import type { Counts } from './counts.ts';
import type { Target } from './target.ts';
import type { NoticeView } from './views/diagnosis.ts';
import type { SourceLine } from './views/position.ts';
import type { LineMarks } from './views/source.ts';
import type { BreakpointView, PredicateView } from './views/stops.ts';

/** Made afresh for each look at the source. It is given a line, and the steps that start on it. */
export type LineMarker = (place: SourceLine, steps: readonly Site[]) => Partial<LineMarks> | undefined;

function isSameLine(a: SourceLine | undefined, b: SourceLine): boolean {
  return a?.line === b.line && a.file === b.file;
}

export function breakpointMarker(breakpoints: readonly BreakpointView[]): LineMarker {
  const strength: BreakpointView['mark'][] = ['plain', 'conditional', 'log', 'inactive'];
  return (line) => {
    const here = breakpoints.filter(({ place }) => isSameLine(place, line)).map(({ mark }) => mark);
    return { breakpoint: strength.find((mark) => here.includes(mark)) };
  };
}

export function predicateMarker(predicates: readonly PredicateView[]): LineMarker {
  return (line) => {
    const here = predicates.filter(({ place, violation }) => isSameLine(place ?? violation, line));
    if (here.some(({ violation }) => violation)) return { predicate: 'violated' };
    if (here.length === 0) return undefined;
    return { predicate: here.some(({ enabled, problem }) => enabled && !problem) ? 'holds' : 'inactive' };
  };
}

export function noticeMarker(notices: readonly NoticeView[]): LineMarker {
  return (line) => ({ notice: notices.find((notice) => isSameLine(notice, line))?.message });
}

export function countMarker(counts: Counts): LineMarker {
  return (_, [first]) => first && { count: counts.of(first) };
}

export function deadLineMarker(target: Target): LineMarker {
  return (_, steps) => {
    if (steps.length === 0 || steps.some((site) => target.activeRenderingsOf(site).length > 0)) return undefined;
    return { dead: steps.some((site) => target.renderingsOf(site).length > 0) ? 'skipped' : 'removed' };
  };
}

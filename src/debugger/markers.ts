/** What breakpoints, notices, counts and the running program itself put beside the lines of the source. */

import type { Counts } from './counts.ts';
import type { LineMarker } from './sources.ts';
import type { Target } from './target.ts';
import type { NoticeView } from './views/diagnosis.ts';
import type { SourceLine } from './views/position.ts';
import type { BreakpointView } from './views/stops.ts';

export function isSameLine(a: SourceLine | undefined, b: SourceLine): boolean {
  return a?.line === b.line && a.file === b.file;
}

export function breakpointMarker(breakpoints: readonly BreakpointView[]): LineMarker {
  const strength: BreakpointView['mark'][] = ['plain', 'conditional', 'log', 'inactive'];
  return (line) => {
    const here = breakpoints.filter(({ place }) => isSameLine(place, line)).map(({ mark }) => mark);
    return { breakpoint: strength.find((mark) => here.includes(mark)) };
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

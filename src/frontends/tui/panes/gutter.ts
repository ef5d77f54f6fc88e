/** The marks beside the source, and what each one means. Every mark has a shape of its own, so it needs no colour. */

import type { Finding, LineMarks, SliceRole } from '../../../api/views.ts';
import { type Span, span } from '../text/line.ts';
import type { Role } from '../text/theme.ts';

interface Mark {
  readonly symbol: Span;
  readonly meaning: string;
}

const mark = (symbol: string, role: Role, meaning: string): Mark => ({ symbol: span(symbol, role), meaning });

export const POINTERS = {
  before: mark('▶', 'changed', 'runs next'),
  after: mark('▷', 'changed', 'has just run, or is calling'),
  cursor: mark('›', 'strong', 'the cursor'),
};

export const BREAKPOINTS: Record<NonNullable<LineMarks['breakpoint']>, Mark> = {
  plain: mark('●', 'error', 'breakpoint'),
  conditional: mark('◐', 'error', 'breakpoint with a condition'),
  log: mark('◎', 'warning', 'breakpoint that only logs'),
  inactive: mark('○', 'dim', 'inactive breakpoint'),
};

export const PREDICATES: Record<NonNullable<LineMarks['predicate']>, Mark> = {
  holds: mark('◆', 'good', 'predicate that has held'),
  violated: mark('✗', 'error', 'predicate that was violated'),
  inactive: mark('◇', 'dim', 'inactive predicate'),
};

/** The worst first. */
const FINDINGS: Record<Finding['kind'], Mark> = {
  error: mark('!', 'error', 'fails whenever it is reached'),
  trap: mark('~', 'warning', 'a common trap of Pascal'),
  maybe: mark('?', 'warning', 'may fail on some input'),
};

export const NOTICE = mark('i', 'warning', 'did something doubtful in this run');

const SLICE: Record<SliceRole | 'faint', Mark> = {
  criterion: mark('█', 'slice', 'the line that the slice is about'),
  direct: mark('▌', 'slice', 'directly linked to that line'),
  member: mark('▏', 'slice', 'linked to it through other lines'),
  faint: mark('┆', 'slice', 'only chose a way or an element'),
};

const DEAD: Record<NonNullable<LineMarks['dead']>, Mark> = {
  skipped: mark('-', 'dim', 'skipped: only the slice runs'),
  removed: mark('×', 'dim', 'removed by specialising'),
  unreachable: mark('∅', 'dim', 'no run can reach it'),
};

export const LEGEND: readonly Mark[] = [POINTERS, BREAKPOINTS, PREDICATES, FINDINGS, { NOTICE }, SLICE, DEAD].flatMap(
  (marks) => Object.values<Mark>(marks),
);

const NOTHING = span(' ');

function worstFinding({ findings }: LineMarks): Finding | undefined {
  return Object.keys(FINDINGS).flatMap((kind) => findings.filter((finding) => finding.kind === kind))[0];
}

/** The two cells before the line's number: what stops there, and what is wrong there. */
export function leftMarks(marks: LineMarks): Span[] {
  const finding = worstFinding(marks);
  const warning = finding ? FINDINGS[finding.kind] : marks.notice ? NOTICE : undefined;
  const stops = [marks.breakpoint && BREAKPOINTS[marks.breakpoint], marks.predicate && PREDICATES[marks.predicate]];
  const [first, second] = stops[0] ? [stops[0], stops[1] ?? warning] : [warning, stops[1]];
  return [first?.symbol ?? NOTHING, second?.symbol ?? NOTHING];
}

/** The cell after the line's number. */
export function sliceMark({ slice, faint, dead }: LineMarks): Span {
  if (dead && (dead !== 'unreachable' || !slice)) return DEAD[dead].symbol;
  return slice ? SLICE[faint ? 'faint' : slice].symbol : NOTHING;
}

/** The most that there is to say about a line. */
export function noteOf(marks: LineMarks | undefined): { text: string; role: Role } | undefined {
  if (marks === undefined) return undefined;
  const finding = worstFinding(marks);
  if (marks.notice && finding?.kind !== 'error')
    return { text: `${NOTICE.symbol.text} ${marks.notice}`, role: 'warning' };
  if (finding) {
    const { text, role } = FINDINGS[finding.kind].symbol;
    return { text: `${text} ${finding.message}${finding.predicate ? ' (P checks it as the program runs)' : ''}`, role };
  }
  return marks.dead && { text: `${DEAD[marks.dead].symbol.text} ${DEAD[marks.dead].meaning}`, role: 'dim' };
}

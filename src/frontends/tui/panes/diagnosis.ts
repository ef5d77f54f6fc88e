/** The drawer that stays while a fault is hunted: the symptom with its suspects, or the latest answer to "why?". */

import type { Explanation, SymptomView } from '../../../api/views.ts';
import type { Size } from '../layout.ts';
import { capitalized, clamp, grouped } from '../text/figures.ts';
import { blank, cut, fit, hanging, highlight, type Line, lineWidth, pad, span, textWidth } from '../text/line.ts';
import type { Content, Dialog } from '../view.ts';
import type { Workbench } from '../workbench.ts';

const SUSPECTS_SHOWN = 3;
const CONTEXT_ROWS = 3;
/** On a screen with fewer rows, the source needs them more than the output's earlier lines do. */
const ROOMY_HEIGHT = 30;

type Comparison = NonNullable<SymptomView['comparison']>;

/** The line that differs, after as many of those before it as `rows` allows. */
function comparisonLines(
  { expected, actual, firstLine, line, column }: Comparison,
  width: number,
  rows: number,
): Line[] {
  const half = Math.min((width - 7) >> 1, 48);
  const differing = line - firstLine;
  const cell = textWidth(span((actual[differing] ?? expected[differing] ?? '').slice(0, column - 1)).text);
  const scroll = cell < half - 4 ? 0 : cell - (half >> 1);
  const side = (texts: readonly string[], index: number): Line => {
    if (texts[index] === undefined) return pad([span(index === differing ? '(nothing more)' : '', 'dim')], half);
    const text = pad(
      cut([span(texts[index], index === differing ? 'strong' : 'dim')], scroll, scroll + half + 1),
      half,
    );
    return index === differing ? highlight(text, cell - scroll, cell - scroll + 1, 'selected') : text;
  };
  const indexes = Array.from({ length: Math.min(rows, differing + 1) }, (_, back) => differing - back).reverse();
  return [
    [blank(4), ...pad([span('expected', 'good')], half + 3), span(`printed (line ${grouped(line)})`, 'error')],
    ...indexes.map((index) => [
      blank(4),
      ...side(expected, index),
      span(index === differing ? ' ≠ ' : ' │ ', index === differing ? 'error' : 'dim'),
      ...side(actual, index),
    ]),
  ];
}

/** Always as many rows, so that the panes hold still while the ranking comes in. */
function suspectLines(bench: Workbench): Line[] {
  const suspects = bench.session.diagnosis.suspects();
  return Array.from({ length: SUSPECTS_SHOWN }, (_, index): Line => {
    const lead = span(index === 0 ? ' Suspects ' : ' '.repeat(10), 'dim');
    const suspect = suspects[index];
    if (suspect === undefined) return [lead];
    return [lead, span(`[${index + 1}] ${bench.nameOf(suspect)}  `, 'accent'), span(suspect.reason)];
  });
}

function symptomLines(bench: Workbench, symptom: SymptomView, { width, height }: Size): Line[] {
  const matches = symptom.kind === 'none';
  const message = hanging([blank(1)], symptom.message, width - 1, matches ? 'good' : 'error');
  const suspects = matches ? [] : suspectLines(bench);
  const most = bench.host.size().height < ROOMY_HEIGHT ? 1 : CONTEXT_ROWS;
  const context = clamp(height - message.length - suspects.length - 1, 1, most);
  return [...message, ...(symptom.comparison ? comparisonLines(symptom.comparison, width, context) : []), ...suspects];
}

/** Short items side by side, on as many rows as they need. */
function flowed(items: readonly Line[], width: number): Line[] {
  const rows: Line[] = [];
  for (const item of items) {
    const last = rows.at(-1);
    if (last && lineWidth(last) + lineWidth(item) + 3 <= width) rows[rows.length - 1] = [...last, blank(3), ...item];
    else rows.push([blank(3), ...item]);
  }
  return rows;
}

/** The earlier answers, with the oldest cut off if they do not fit. */
function trailLine(bench: Workbench, earlier: readonly Explanation[], width: number): Line {
  const links = earlier.slice(-12).flatMap((answer) => {
    const [, name, value] = /^why is (.*?) (\S+|'.*')\?$/.exec(answer.question) ?? [];
    const subject = name === undefined ? [] : [...fit([span(`${name}=${value}`, 'value')], 28), blank(1)];
    return [...subject, span(`${bench.nameOf(answer)} → `, 'dim')];
  });
  const line = [...links, span('here', 'dim')];
  const excess = lineWidth(line) + 10 - width;
  return [span(excess > 0 ? ' Trail: …' : ' Trail: ', 'dim'), ...cut(line, excess, Number.MAX_SAFE_INTEGER)];
}

function explanationLines(bench: Workbench, trail: readonly Explanation[], width: number): Line[] {
  const answer = trail[trail.length - 1];
  const operands = answer.operands.map(({ number, expression, value }) =>
    fit([span(`[${number}]`, 'accent'), span(` ${expression} = `), span(value, 'value')], width - 4),
  );
  return [
    ...hanging([span(` ${bench.nameOf(answer)}  `, 'accent')], answer.statement, width - 1, 'strong').slice(0, 2),
    ...flowed(operands, width),
    ...answer.details.flatMap((detail) => hanging([blank(3)], detail, width - 1)),
    ...answer.missed.flatMap((miss) =>
      hanging([span(`   but ${bench.nameOf(miss)}  `, 'warning')], miss.reason, width - 1),
    ),
    ...(trail.length > 1 ? [trailLine(bench, trail.slice(0, -1), width)] : []),
  ];
}

export class DiagnosisPane implements Dialog {
  readonly actions = {};
  readonly live = true;

  constructor(private readonly bench: Workbench) {}

  height(width: number): number {
    return this.draw({ width, height: Number.POSITIVE_INFINITY }).lines.length;
  }

  draw(size: Size): Content {
    const { bench } = this;
    const trail = bench.session.diagnosis.trail();
    const answer = trail.at(-1);
    if (bench.diagnosis === 'explanation' && answer) {
      const title = capitalized(answer.question);
      return { title, note: `step ${grouped(answer.step)}`, lines: explanationLines(bench, trail, size.width) };
    }
    const symptom = bench.session.diagnosis.symptom();
    const title = symptom?.kind === 'none' ? 'The output is right' : 'What went wrong';
    return { title, lines: symptom ? symptomLines(bench, symptom, size) : [] };
  }
}

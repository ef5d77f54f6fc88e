/** The drawer that stays while a fault is hunted: the symptom with its suspects, or the latest answer to "why?". */

import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Explanation, RankingView, SymptomView } from '../../../api/views.ts';
import { Panel } from '../components/panel.tsx';
import { useSlot } from '../hooks/use-slot.ts';
import { useSession, useWorkbench } from '../hooks/use-workbench.ts';
import { Row, Rows } from '../ink/row.tsx';
import { Spans, Styled } from '../ink/styled.tsx';
import { capitalized, clamp, grouped } from '../text/figures.ts';
import {
  blank,
  cut,
  firstRows,
  fit,
  hanging,
  highlight,
  type Line,
  lineWidth,
  pad,
  span,
  textWidth,
} from '../text/line.ts';
import type { Workbench } from '../workbench.ts';

const SUSPECTS_SHOWN = 3;
const CONTEXT_ROWS = 3;
/** On a screen with fewer rows, the source needs them more than the output's earlier lines do. */
const ROOMY_HEIGHT = 30;

type Comparison = NonNullable<SymptomView['comparison']>;

/** The line that differs, after as many of those before it as `rows` allows. */
function Difference({ comparison, rows }: { readonly comparison: Comparison; readonly rows: number }): ReactNode {
  const { expected, actual, firstLine, line, column } = comparison;
  const half = Math.min((useSlot().width - 7) >> 1, 48);
  const differing = line - firstLine;
  const cell = textWidth(span((actual[differing] ?? expected[differing] ?? '').slice(0, column - 1)).text);
  const scroll = cell < half - 4 ? 0 : cell - (half >> 1);
  const side = (texts: readonly string[], index: number): Line => {
    if (texts[index] === undefined) return pad([span(index === differing ? '(nothing more)' : '', 'dim')], half);
    const whole = [span(texts[index], index === differing ? 'strong' : 'dim')];
    const text = pad(cut(whole, scroll, scroll + half + 1), half);
    return index === differing ? highlight(text, cell - scroll, cell - scroll + 1, 'selected') : text;
  };
  const indexes = Array.from({ length: Math.min(rows, differing + 1) }, (_, back) => differing - back).reverse();
  return (
    <Box flexDirection="column" paddingLeft={4}>
      <Row width={2 * half + 3}>
        <Styled as="good">{'expected'.padEnd(half + 3)}</Styled>
        <Styled as="error">printed (line {grouped(line)})</Styled>
      </Row>
      {indexes.map((index) => (
        <Row key={index} width={2 * half + 3}>
          <Spans line={side(expected, index)} />
          {index === differing ? <Styled as="error"> ≠ </Styled> : <Styled as="dim"> │ </Styled>}
          <Spans line={side(actual, index)} />
        </Row>
      ))}
    </Box>
  );
}

/** The best suspect's reason is given whole, and the others get a row each, as far as there are rows. */
function suspectLines(
  bench: Workbench,
  { suspects, isFinished, remarks }: RankingView,
  width: number,
  rows: number,
): Line[] {
  if (isFinished && suspects.every(({ confidence }) => confidence === 'none'))
    return hanging([span(' Suspects ', 'dim')], remarks.join('; '), width - 1).slice(0, rows);
  const lines = suspects.slice(0, SUSPECTS_SHOWN).flatMap((suspect, index) => {
    const lead = [span(index === 0 ? ' Suspects ' : ' '.repeat(10), 'dim'), span(`[${index + 1}] `, 'accent')];
    const name = `${bench.nameOf(suspect)}  `;
    if (index > 0) return [[...lead, span(name, 'accent'), span(suspect.reason)]];
    const [first, ...rest] = firstRows(hanging(lead, name + suspect.reason, width - 1), rows, width);
    return [[...lead, span(name, 'accent'), ...cut(first, lineWidth(lead) + textWidth(name), width)], ...rest];
  });
  // Until the ranking has come in, its rows are kept free, so that the panes hold still.
  const kept = Array.from({ length: SUSPECTS_SHOWN }, (_, row) => [span(row === 0 ? ' Suspects' : '', 'dim')]);
  return [...lines, ...kept.slice(lines.length)].slice(0, rows);
}

function Symptom({ symptom }: { readonly symptom: SymptomView }): ReactNode {
  const bench = useWorkbench();
  const { width, height } = useSlot();
  const { kind, comparison } = symptom;
  const message = hanging([blank(1)], symptom.message, width - 1, kind === 'none' ? 'good' : 'error').slice(0, height);
  const left = height - message.length - (comparison ? 2 : 0);
  // The suspects may be asked for while they are being ranked.
  const suspects =
    kind === 'none' || left < 1 ? [] : suspectLines(bench, bench.session.diagnosis.ranking(), width, left);
  const most = bench.host.size().height < ROOMY_HEIGHT ? 1 : CONTEXT_ROWS;
  return (
    <Panel title={kind === 'none' ? 'The output is right' : 'What went wrong'}>
      <Rows lines={message} />
      {comparison && left >= 0 && (
        <Difference comparison={comparison} rows={clamp(left - suspects.length + 1, 1, most)} />
      )}
      <Rows lines={suspects} />
    </Panel>
  );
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
  const operands = answer.operands.map(({ number, expression, value, sketch }) =>
    fit([span(`[${number}]`, 'accent'), span(` ${expression} = `), span(sketch ?? value, 'value')], width - 4),
  );
  return [
    ...hanging([span(` ${bench.nameOf(answer)}  `, 'accent')], answer.statement, width - 1, 'strong').slice(0, 2),
    ...flowed(operands, width),
    ...answer.details.flatMap((detail) => hanging([blank(3)], detail, width - 1)),
    ...[...new Map(answer.missed.map((miss) => [`${bench.nameOf(miss)} ${miss.reason}`, miss])).values()].flatMap(
      (miss) => hanging([span(`   but ${bench.nameOf(miss)}  `, 'warning')], miss.reason, width - 1),
    ),
    ...(trail.length > 1 ? [trailLine(bench, trail.slice(0, -1), width)] : []),
  ];
}

export function DiagnosisPane(): ReactNode {
  const bench = useWorkbench();
  const { width, height } = useSlot();
  const trail = useSession(({ diagnosis }) => diagnosis.trail());
  const symptom = useSession(({ diagnosis }) => diagnosis.symptom());
  const answer = trail.at(-1);
  if (bench.diagnosis !== 'explanation' || !answer) return symptom && <Symptom symptom={symptom} />;
  return (
    <Panel title={capitalized(answer.question)} note={`step ${grouped(answer.step)}`}>
      <Rows lines={explanationLines(bench, trail, width).slice(0, height)} />
    </Panel>
  );
}

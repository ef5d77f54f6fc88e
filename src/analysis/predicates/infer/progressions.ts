/** Proposes `loop` predicates: a variable that goes up by a fixed amount, or is multiplied or divided by one. */

import { spliced } from '../../../base/text/display.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { type Placement, placementOf } from '../placement.ts';
import { type Row, Samples, varies, varietyOf } from './samples.ts';
import type { Proposal, Setting, Survey } from './survey.ts';
import {
  assignmentAt,
  expressionsAt,
  keyOf,
  literalsIn,
  mentionsOf,
  plus,
  scalarsIn,
  type Term,
  termOf,
} from './terms.ts';

const FEWEST_STEPS = 3;

export function progressionSurvey(setting: Setting, placement: Placement, region: readonly Site[]): Survey {
  const samples = new Samples(setting.program, placement, scalarsIn(region.flatMap(expressionsAt)));
  const propose = (): Proposal[] =>
    samples.terms.flatMap((term) => progressionOf(setting, samples, term, region) ?? []);
  return { samples, region, propose };
}

/** The same for a variable that one statement accumulates in, on the passes of that statement. */
export function accumulatorSurvey(setting: Setting, site: Site, region: readonly Site[]): Survey | undefined {
  const assignment = assignmentAt(site);
  const placement = placementOf(setting.program, site, 'at', 'loop');
  if (!placement.loop || assignment?.target.kind !== 'variable' || site.statement.syntax.kind !== 'assignment')
    return undefined;
  const { target, value } = assignment;
  if (site.statement.syntax.operator !== ':=' || mentionsOf(target, value).length === 0) return undefined;
  const term = termOf(target);
  const samples = new Samples(setting.program, placement, [term, ...scalarsIn(region.flatMap(expressionsAt))]);

  function propose(): Proposal[] {
    if (varietyOf([samples.column(term) ?? []]) < FEWEST_STEPS) return [];
    const step = stepOf(setting, samples, term, region) ?? `next ${spliced(value)}`;
    const starts = descriptionsOf(
      setting,
      samples,
      term,
      samples.rows.filter(({ pass }) => pass === 1),
    );
    return [
      {
        kind: 'accumulation',
        claims: starts.map((from) => `loop ${term.text} from ${from} ${step}`),
        subject: keyOf(term.text),
      },
    ];
  }
  return { samples, region, propose };
}

function progressionOf(setting: Setting, samples: Samples, term: Term, region: readonly Site[]): Proposal | undefined {
  const step = stepOf(setting, samples, term, region);
  if (step === undefined) return undefined;
  const heading = samples.placement.loop?.heading?.statement;
  const isCounter = heading?.kind === 'for' && keyOf(spliced(heading.counter)) === keyOf(term.text);
  const firsts = samples.rows.filter(({ pass }) => pass === 1);
  const starts = isCounter ? [spliced(heading.from)] : descriptionsOf(setting, samples, term, firsts);
  const ends = isCounter ? [spliced(heading.to)] : limitsOf(samples, term);
  const claims = [...starts, term.text].flatMap((from) =>
    [...ends.map((to) => ` to ${to}`), ''].map((to) => `loop ${term.text} from ${from} ${step}${to}`),
  );
  return { kind: 'progression', claims, subject: keyOf(term.text) };
}

/** Such as `by 2`, `by i` or `next n div 10`. */
function stepOf(setting: Setting, samples: Samples, term: Term, region: readonly Site[]): string | undefined {
  const later = samples.rows.filter(({ pass }) => pass > 1);
  const [now, before] = [samples.column(term, later), samples.column(term, later, 'previous')];
  if (!now || !before || now.length < FEWEST_STEPS) return undefined;
  const differences = now.map((value, row) => value - before[row]);
  if (differences.includes(0)) return undefined;
  if (!varies(differences) && setting.isCredible(differences[0])) return `by ${differences[0]}`;
  const isStride = (other: Term): boolean =>
    [samples.column(other, later), samples.column(other, later, 'previous')].every(
      (it) => it?.join() === differences.join(),
    );
  const added = region
    .flatMap((site) => assignmentAt(site) ?? [])
    .filter(({ target }) => keyOf(spliced(target)) === keyOf(term.text));
  const stride = scalarsIn(added.map(({ value }) => value)).find(isStride);
  if (stride) return `by ${stride.text}`;
  for (const factor of new Set([2, ...literalsIn(region.flatMap(expressionsAt)).filter((it) => it > 1)])) {
    if (now.every((value, row) => value === factor * before[row])) return `next ${factor} * ${term.text}`;
    if (now.every((value, row) => value === Math.trunc(before[row] / factor))) return `next ${term.text} div ${factor}`;
  }
  return undefined;
}

/** Other ways to say what a term was on some rows: a constant, or another term give or take 1. */
function descriptionsOf(setting: Setting, samples: Samples, term: Term, rows: readonly Row[]): string[] {
  const values = samples.column(term, rows);
  if (!values) return [];
  if (!varies(values) && setting.startsAt(term, values[0])) return [String(values[0])];
  return samples.terms.flatMap((other) => {
    const offsets =
      other.text === term.text ? undefined : samples.column(other, rows)?.map((value, row) => values[row] - value);
    // One value can equal another by chance.
    const isSure = varies(values) || (!varies(samples.column(other) ?? [0, 1]) && setting.areLinked(term, other));
    return offsets && isSure && !varies(offsets) && Math.abs(offsets[0]) <= 1 ? [plus(other.text, offsets[0])] : [];
  });
}

/** What a `while` or `until` compares it with, where that is exactly where it stopped each time. */
function limitsOf(samples: Samples, term: Term): string[] {
  const heading = samples.placement.loop?.heading;
  const compared = heading ? scalarsIn(expressionsAt(heading)) : [];
  const lasts = samples.rows.filter(({ isLast }) => isLast);
  const values = samples.column(term, lasts);
  if (!values || !compared.some(({ text }) => keyOf(text) === keyOf(term.text))) return [];
  const later = samples.rows.filter(({ pass }) => pass > 1);
  return compared.flatMap((other) => {
    const isSteady = samples.column(other, later)?.join() === samples.column(other, later, 'previous')?.join();
    const offsets = samples.column(other, lasts)?.map((value, row) => values[row] - value);
    const direction = (samples.column(term, later)?.[0] ?? 0) - (samples.column(term, later, 'previous')?.[0] ?? 0);
    const isExact = offsets && !varies(offsets) && Math.abs(offsets[0]) <= 1 && Math.abs(direction) === 1;
    return isSteady && isExact ? [plus(other.text, offsets[0])] : [];
  });
}

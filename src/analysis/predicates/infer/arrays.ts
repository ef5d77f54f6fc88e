/** Proposes what a loop leaves true of an array: that it is sorted, or that a variable holds its extreme. */

import { spliced } from '../../../base/text/display.ts';
import { evaluatedBy, variableOf } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { isLoopHeading } from '../../../language/flow/structure.ts';
import { type Element, type Expression, isPlace, subexpressionsOf } from '../../../language/semantics/expression.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import { placementOf } from '../placement.ts';
import { Samples } from './samples.ts';
import type { Proposal, Setting, Survey } from './survey.ts';
import { assignmentAt, expressionsAt, keyOf, plus, scalarsIn, type Term } from './terms.ts';

const FEWEST_ELEMENTS = 5;
const MOST_PASSES = 40;
const MOST_SEQUENCES = 3;

/** The values of a place as one of its indices goes from `low` to `high`. */
interface Stretch {
  at(index: string): string;
  readonly low: number;
  readonly high: string;
}

interface Conjecture {
  readonly kind: Proposal['kind'];
  /** Conjectures that differ only in their stretch have one family, of which the longest is proposed. */
  readonly family: string;
  readonly condition: string;
  readonly size: Term;
  /** 1 where it holds for a better reason than all the elements being equal. */
  readonly witness: Term;
}

export function arraySurvey(setting: Setting, heading: Site, region: readonly Site[]): Survey | undefined {
  const expressions = region.flatMap(expressionsAt);
  const scope = heading.statement.scope;
  const k = ['k', 'e', 'idx', 'element'].find((name) => scope.meaningsOf(name).length === 0);
  const sequences = new Map(evaluatedBy(expressions).flatMap((place) => sequenceOf(place)));
  if (k === undefined || sequences.size === 0) return undefined;
  const written = region.flatMap((site) => assignmentAt(site)?.target ?? []).map((target) => keyOf(spliced(target)));
  const limits = scalarsIn(region.filter(isLoopHeading).flatMap(boundsOf)).filter(
    ({ text }) => !written.includes(keyOf(text)),
  );
  const chosen = copiesUnderTest(region).slice(0, 3);
  const conjectures = [...sequences.values()].slice(0, MOST_SEQUENCES).flatMap(({ place, element }) => {
    const at = (index: string): string => spliced(place, [element.index.span], () => index);
    const isComputed = setting.program.sites.some((site) => computes(site, element));
    const holders = chosen.map(({ name, isIndex }) => (isIndex ? at(name) : name));
    return stretchesOf(element, limits.slice(0, 4), at).flatMap((stretch) => [
      ...(isComputed ? sortedness(stretch, k) : []),
      ...holders.flatMap((holder) => extremes(stretch, k, holder)),
    ]);
  });
  const terms = conjectures.flatMap(({ condition, size, witness }) => [{ text: `ord(${condition})` }, size, witness]);
  const samples = new Samples(
    setting.program,
    placementOf(setting.program, heading, 'after', 'zenka'),
    terms,
    MOST_PASSES,
  );
  return { samples, region, propose: () => longestOf(samples, conjectures) };
}

/** A `for`'s counter has no value once its loop has ended. */
function boundsOf(heading: Site): Expression[] {
  return heading.statement.kind === 'for' ? [heading.statement.from, heading.statement.to] : expressionsAt(heading);
}

/** A place that is an ordinal or a real, with one index that varies. */
function sequenceOf(place: Expression): [string, { place: Expression; element: Element }][] {
  if (!isPlace(place) || !(isOrdinal(place.type) || place.type.kind === 'real') || place.type.kind === 'boolean')
    return [];
  const elements: Element[] = [];
  for (let at: Expression = place; 'base' in at; at = at.base) if (at.kind === 'element') elements.push(at);
  const [element] = elements;
  if (elements.length !== 1 || element.index.kind === 'constant' || element.index.type.kind !== 'integer') return [];
  return [[spliced(place, [element.index.span], () => '').toLowerCase(), { place, element }]];
}

/** Input that came sorted says nothing about the program. */
function computes({ statement }: Site, element: Element): boolean {
  const root = variableOf(element);
  if (root === undefined || root.byReference) return true;
  const isRead = (value: Expression): boolean =>
    subexpressionsOf(value).some((it) => it.kind === 'builtin' && it.builtin.effects.file);
  return (
    statement.kind === 'simple' &&
    statement.actions.some((action) =>
      action.kind === 'assign'
        ? variableOf(action.target) === root && !isRead(action.value)
        : action.call.kind === 'call' && action.call.args.some((argument) => variableOf(argument) === root),
    )
  );
}

/** The variables that an `if` copies something to: the best element so far, or its index. */
function copiesUnderTest(region: readonly Site[]): { readonly name: string; readonly isIndex: boolean }[] {
  return region.flatMap((site) => {
    const copy = site.enclosing?.statement.kind === 'if' ? assignmentAt(site) : undefined;
    const value = copy?.value.kind === 'conversion' ? copy.value.operand : copy?.value;
    if (copy?.target.kind !== 'variable' || !value || !isPlace(value)) return [];
    return [{ name: spliced(copy.target), isIndex: value.kind === 'variable' }];
  });
}

function stretchesOf({ base }: Element, limits: readonly Term[], at: Stretch['at']): Stretch[] {
  const name = spliced(base);
  const first = base.type.kind === 'array' ? Number(base.type.index.low) : base.type.kind.endsWith('String') ? 1 : 0;
  const last = base.type.kind.endsWith('String') ? `length(${name})` : `high(${name})`;
  return (first === 0 ? [0, 1] : [first]).flatMap((low) => {
    const highs = limits.map(({ text }) => plus(text, low === 0 ? -1 : 0));
    // A loop that a variable ends leaves the rest of a fixed array unused.
    if (limits.length === 0 || base.type.kind !== 'array') highs.push(last);
    return highs.map((high) => ({ at, low, high }));
  });
}

function sizeOf({ low, high }: Stretch): Term {
  return { text: plus(high, 1 - low) };
}

function sortedness(stretch: Stretch, k: string): Conjecture[] {
  const { at, low, high } = stretch;
  const witness = {
    text: `ord(exists ${k} in ${low}..${high}: (${at(k)} <> ${at(String(low))}) and (${at(k)} <> ${at(high)}))`,
  };
  return ['<=', '>='].map((order) => ({
    kind: 'sortedness',
    family: at(order),
    condition: `forall ${k} in ${low + 1}..${high}: ${at(`${k} - 1`)} ${order} ${at(k)}`,
    size: sizeOf(stretch),
    witness,
  }));
}

function extremes(stretch: Stretch, k: string, holder: string): Conjecture[] {
  const { at, low, high } = stretch;
  const some = (relation: string): string => `(exists ${k} in ${low}..${high}: ${at(k)} ${relation} ${holder})`;
  return ['<=', '>='].map((order) => ({
    kind: 'extreme',
    family: `${at(order)} ${holder}`,
    condition: `${some('=')} and (forall ${k} in ${low}..${high}: ${at(k)} ${order} ${holder})`,
    size: sizeOf(stretch),
    witness: { text: `ord${some('<>')}` },
  }));
}

function longestOf(samples: Samples, conjectures: readonly Conjecture[]): Proposal[] {
  const supported = conjectures.flatMap((conjecture) => {
    const { condition, size, witness } = conjecture;
    const holds = samples.column({ text: `ord(${condition})` })?.every((value) => value === 1);
    const sizes = samples.column(size) ?? [0];
    const isTelling = Math.max(...sizes) >= FEWEST_ELEMENTS && samples.column(witness)?.includes(1);
    return holds && isTelling ? [{ ...conjecture, total: sizes.reduce((sum, one) => sum + one) }] : [];
  });
  supported.sort((a, b) => b.total - a.total);
  return [...new Set(supported.map(({ family }) => family))].map((family) => {
    const members = supported.filter((it) => it.family === family);
    return { kind: members[0].kind, claims: members.slice(0, 3).map(({ condition }) => `zenka ${condition}`) };
  });
}

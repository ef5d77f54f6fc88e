/** What the kind of difference between two outputs says about the kind of slip. */

import type { Bytes } from '../../../base/source.ts';
import { hasPart, isWrite } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { isLoopHeading } from '../../../language/flow/structure.ts';
import type { Slip } from '../edits/slips.ts';
import { tokensOf } from '../experiments/similarity.ts';

export interface Shape {
  /** A whole clause, such as "the output has the right values in another order". */
  readonly description: string;
  readonly slips: readonly Slip[];
  /** Whether a statement could make such a difference. */
  concerns(site: Site): boolean;
  /** A wrong value would hardly make it. */
  readonly isOfPrinting?: boolean;
}

const LONGEST = 20_000;
const TELLING_LENGTH = 10;

const prints = ({ nodes }: Site): boolean => nodes.some(isWrite);

const LAYOUT: Shape = {
  description: 'where the output first goes wrong, it differs only in its blanks and line ends',
  slips: ['outputFormat', 'wrongText', 'missingFile'],
  concerns: prints,
  isOfPrinting: true,
};
const DECIMALS: Shape = {
  description: 'the first wrong number is printed with too many or too few decimals',
  slips: ['outputFormat', 'wrongType'],
  concerns: prints,
};
const REORDERED: Shape = {
  description: 'the output has the right values in another order',
  slips: ['reversedRelation', 'loopDirection', 'loopRange', 'swappedOperands', 'misplacedStatement', 'repeated'],
  concerns: (site) =>
    site.kind === 'test' &&
    (isLoopHeading(site) || site.nodes.some((node) => hasPart(node, ({ kind }) => kind === 'element'))),
};
const OFF_BY_ONE: Shape = {
  description: 'each wrong number is off by one, in the same direction',
  slips: ['numberOffByOne', 'strayNumber', 'boundOffByOne', 'valueOffByOne', 'boundary', 'missingInitialisation'],
  concerns: (site) =>
    isLoopHeading(site) || site.nodes.some((it) => it.kind === 'assign' && it.value.kind === 'constant'),
};
const ROUNDING: Shape = {
  description: 'the wrong numbers are nearly right, as if they were rounded differently',
  slips: ['trap', 'narrowType', 'wrongRoutine', 'outputFormat'],
  concerns: ({ nodes }) => nodes.some((node) => hasPart(node, ({ type }) => type.kind === 'real')),
};
const SURPLUS: Shape = {
  description: 'all that is expected is printed, but so is more',
  slips: ['strayStatement', 'missingGuard', 'missingCondition', 'strayOperand', 'misplacedStatement'],
  concerns: (site) => prints(site) || site.kind === 'test',
};
const LACKING: Shape = {
  description: 'all that is printed is right, but some of the output is left out',
  slips: ['missingOutput', 'boundOffByOne', 'strayNumber', 'boundary', 'missingLoop'],
  concerns: (site) => prints(site) || site.kind === 'test',
};

function isSubsequence(part: readonly Bytes[], whole: readonly Bytes[]): boolean {
  let found = 0;
  for (const token of whole) if (token === part[found]) found++;
  return found === part.length;
}

/** Whether the texts agree for a while after their first difference, but for white space. */
function startsWithLayout(output: Bytes, expected: Bytes): boolean {
  const [actual, wanted] = [output, expected].map((text) => text.slice(0, LONGEST).replace(/[ \t\r]+$/gm, ''));
  let at = 0;
  while (at < actual.length && actual[at] === wanted[at]) at++;
  const [printed, rest] = [actual, wanted].map((text) => text.slice(at, at + 200).replace(/\s/g, ''));
  return printed.length >= TELLING_LENGTH && rest.startsWith(printed.slice(0, TELLING_LENGTH));
}

/** Undefined unless the token is a number. */
function decimalsOf(token: Bytes = ''): number | undefined {
  return /^-?\d/.test(token) ? (token.split('.')[1] ?? '').length : undefined;
}

export function shapeOf(output: Bytes, expected: Bytes): Shape | undefined {
  const [actual, wanted] = [output, expected].map((text) => tokensOf(text).filter((token) => token !== '\n'));
  if (actual.join(' ') === wanted.join(' ') && output.length > LONGEST) return undefined;
  if (actual.join('') === wanted.join('') || startsWithLayout(output, expected)) return LAYOUT;
  const first = wanted.findIndex((token, at) => token !== actual[at]);
  const [printed, meant] = [actual, wanted].map((tokens) => decimalsOf(tokens[first]));
  // A wrong value may have other decimals too, as when a number is missing and the next has taken its place.
  if (printed !== undefined && meant !== undefined && printed !== meant)
    return { ...DECIMALS, isOfPrinting: actual.length === wanted.length };
  if (actual.length !== wanted.length) {
    if (isSubsequence(wanted, actual)) return SURPLUS;
    return actual.length > 0 && isSubsequence(actual, wanted) ? LACKING : undefined;
  }
  if (actual.toSorted().join(' ') === wanted.toSorted().join(' ')) return REORDERED;
  const wrong = actual.flatMap((token, at) => (token === wanted[at] ? [] : [[Number(token), Number(wanted[at])]]));
  if ([1, -1].some((by) => wrong.every(([a, b]) => a - b === by && Number.isInteger(a)))) return OFF_BY_ONE;
  return wrong.every(([a, b]) => Math.abs(a - b) <= 1e-3 * Math.abs(b)) ? ROUNDING : undefined;
}

/** Proposes what holds among a loop's variables on each pass: equations, recurrences, order, congruences, bounds. */

import { spliced } from '../../../base/text/display.ts';
import type { Site } from '../../../language/flow/graph.ts';
import { isComparison } from '../../../language/operators/operators.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import type { Placement } from '../placement.ts';
import { type Column, claimOf, type Equation, equationsAmong, gcd } from './linear.ts';
import { type Row, Samples, varies, varietyOf } from './samples.ts';
import type { Proposal, Setting, Survey } from './survey.ts';
import { expressionsAt, keyOf, literalsIn, plus, scalarsIn, summandsOf, type Term } from './terms.ts';

const MOST_VARIABLES = 10;
/** The highest degree that is tried for one, two, three… independent variables. */
const DEGREES = [0, 0, 3, 3, 2, 2];
/** An inequality or a congruence holds by chance more easily than an equation. */
const FEWEST_VALUES = 8;

interface Variable extends Column, Term {
  /** It goes up by the same amount on each pass, which a `loop` predicate says better. */
  readonly isCounter: boolean;
  /** It changes between the passes of one entry to the loop. */
  readonly isWritten: boolean;
}

export function invariantSurvey(setting: Setting, placement: Placement, region: readonly Site[]): Survey {
  const terms = scalarsIn(region.flatMap(expressionsAt)).slice(0, MOST_VARIABLES);
  const samples = new Samples(setting.program, placement, terms);
  return { samples, region, propose: () => new Invariants(setting, samples, region).proposals() };
}

class Invariants {
  /** Those that the loop writes come last, so that an equation gives them in terms of the others. */
  private readonly variables: readonly Variable[];
  private readonly later: readonly Row[];

  constructor(
    private readonly setting: Setting,
    private readonly samples: Samples,
    private readonly region: readonly Site[],
  ) {
    this.later = samples.rows.filter(({ pass }) => pass > 1);
    const rank = ({ isWritten, isCounter }: Variable): number => (isWritten ? 2 - Number(isCounter) : 0);
    this.variables = samples.terms.flatMap((term) => this.variableOf(term) ?? []).sort((a, b) => rank(a) - rank(b));
  }

  proposals(): Proposal[] {
    const varying = this.variables.filter(({ values }) => varies(values));
    const linear = equationsAmong(varying);
    const free = varying.filter((variable) => !linear.some(({ parts }) => parts[0].column === variable));
    const written = free.filter(({ isWritten, isCounter }) => isWritten && !isCounter);
    const isOfCounters = ({ parts }: Equation): boolean =>
      parts.every(({ column }) => !varying.some((it) => it === column && it.isWritten && !it.isCounter));
    return [
      ...this.proposed(
        'linear relation',
        linear.filter((equation) => !isOfCounters(equation)),
      ),
      ...this.polynomials(free, written),
      ...written.flatMap((variable) => [
        ...this.recurrence(variable, free),
        ...this.congruence(variable),
        ...this.bounds(variable),
      ]),
      ...written.flatMap((variable) => this.orders(variable)),
    ];
  }

  private variableOf(term: Term): Variable | undefined {
    const { samples, later } = this;
    const [values, now, before] = [
      samples.column(term),
      samples.column(term, later),
      samples.column(term, later, 'previous'),
    ];
    if (!values || !now || !before) return undefined;
    const differences = now.map((value, row) => value - before[row]);
    const isWritten = differences.some((difference) => difference !== 0);
    return { ...term, values, isWritten, isCounter: isWritten && !varies(differences) };
  }

  private proposed(kind: Proposal['kind'], equations: readonly Equation[], subject?: string): Proposal[] {
    return equations.flatMap((equation) => {
      const claim = claimOf(equation, this.setting, this.variables, kind === 'polynomial');
      return claim === undefined ? [] : [{ kind, claims: [claim], subject }];
    });
  }

  /** Only the simplest, since its multiples are equations too. */
  private polynomials(free: readonly Variable[], written: readonly Variable[]): Proposal[] {
    const monomials: Column[] = [...free];
    let products = free.map((column, last) => ({ column: column as Column, last }));
    for (let degree = 2; degree <= (DEGREES[free.length] ?? 0) && written.length > 0; degree++) {
      products = products.flatMap(({ column, last }) =>
        free.slice(last).map((factor, offset) => ({ column: product(column, factor), last: last + offset })),
      );
      monomials.push(
        ...products.map(({ column }) => column).filter(({ values }) => values.every(Number.isSafeInteger)),
      );
      // With a written variable last, the equation reads as a formula for it.
      const subject = written[written.length - 1];
      const equations = equationsAmong([...monomials.filter((it) => it !== subject), subject]);
      const relating = equations.filter(
        ({ parts }) => parts.some(({ column }) => free.includes(column as Variable)) && isMixed(parts, free),
      );
      const [simplest] = this.proposed(
        'polynomial',
        relating.sort((a, b) => a.parts.length - b.parts.length),
      );
      if (simplest) return [simplest];
    }
    return [];
  }

  /** Its value from those of the previous pass: `b = old(a) + old(b)`. */
  private recurrence(variable: Variable, free: readonly Variable[]): Proposal[] {
    const { samples, later } = this;
    const olds = free.map((other) => ({
      text: other.isWritten ? `old(${other.text})` : other.text,
      values: samples.column(other, later, 'previous') ?? [],
    }));
    const now = { text: variable.text, values: samples.column(variable, later) ?? [] };
    const equations = equationsAmong([...olds, now]).filter(({ parts }) => parts[0].column === now && parts.length > 1);
    return this.proposed('recurrence', equations, keyOf(variable.text));
  }

  private congruence({ text, values }: Variable): Proposal[] {
    const modulus = Number(values.reduce((divisor, value) => gcd(divisor, BigInt(value) - BigInt(values[0])), 0n));
    if (modulus < 2 || varietyOf([values]) < FEWEST_VALUES || !this.setting.isCredible(modulus)) return [];
    const claim = `zenka congruent(${text}, ${((values[0] % modulus) + modulus) % modulus}, ${modulus})`;
    return [{ kind: 'congruence', claims: [claim], subject: keyOf(text) }];
  }

  /** A bound that every run reaches, and that is 0, 1 or a number of the loop's own; or the modulus that it stays below. */
  private bounds({ text, values, source }: Variable): Proposal[] {
    if (varietyOf([values]) < FEWEST_VALUES / 2 || !source || !isOrdinal(source.type)) return [];
    const literals = literalsIn(this.region.flatMap(expressionsAt));
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const claims: string[] = [];
    const { rows } = this.samples;
    // Where it started is no sign of a limit.
    const reached = values.map((value, row) =>
      row > 0 && rows[row].pass > 1 && value !== values[row - 1] ? value : Number.NaN,
    );
    if (low > source.type.low && (low === 0 || low === 1) && this.isInEveryRun(reached, low))
      claims.push(`${text} >= ${low}`);
    const ceiling = literals.filter((it) => it > 2 && it >= high && it < 2 * high).sort((a, b) => a - b)[0];
    if (ceiling < source.type.high && varietyOf([values]) >= FEWEST_VALUES) claims.push(`${text} <= ${ceiling}`);
    return claims.map((claim) => ({ kind: 'bound', claims: [`zenka ${claim}`], subject: keyOf(text) }));
  }

  /** Only against a variable that some statement compares with it or copies to it, and only where every run comes right up to the limit. */
  private orders(variable: Variable): Proposal[] {
    const isBeside = (other: Variable): boolean =>
      this.region.some((site) => {
        const keys = expressionsAt(site)
          .flatMap(comparedIn)
          .map((part) => keyOf(spliced(part)));
        return keys.includes(keyOf(variable.text)) && keys.includes(keyOf(other.text));
      });
    const others = this.variables.slice(0, this.variables.indexOf(variable)).filter(isBeside);
    const ordered = (small: Variable, large: Variable): Proposal[] => {
      const excesses = small.values.map((value, row) => value - large.values[row]);
      const most = Math.max(...excesses);
      const isTight = Math.abs(most) <= 1 && varies(excesses) && this.isInEveryRun(excesses, most);
      if (!isTight || varietyOf([small.values, large.values]) < FEWEST_VALUES) return [];
      return [{ kind: 'order', claims: [`zenka ${small.text} <= ${plus(large.text, Math.max(most, 0))}`] }];
    };
    return others.flatMap((other) => [...ordered(variable, other), ...ordered(other, variable)]);
  }

  private isInEveryRun(values: readonly number[], value: number): boolean {
    const { rows } = this.samples;
    const reaching = new Set(rows.filter((_, row) => values[row] === value).map(({ run }) => run));
    return rows.every(({ run }) => reaching.has(run));
  }
}

function comparedIn(expression: Expression): Expression[] {
  const isTest =
    expression.kind === 'shortCircuit' || (expression.kind === 'binary' && isComparison(expression.operator));
  if (isTest) return [expression.left, expression.right].flatMap(comparedIn);
  const summands = summandsOf(expression);
  return summands.length === 1 ? summands : [];
}

function product(a: Column, b: Column): Column {
  return { text: `${a.text} * ${b.text}`, values: a.values.map((value, row) => value * b.values[row]) };
}

/** A variable with two values satisfies a quadratic of its own, and so do its multiples; that says nothing. */
function isMixed(parts: Equation['parts'], free: readonly Variable[]): boolean {
  const used = free.filter(({ text }) => parts.some(({ column }) => column.text.split(' * ').includes(text)));
  return used.length > 1 && used.every(({ values }) => varietyOf([values]) > 3);
}

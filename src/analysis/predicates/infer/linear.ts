/** Finds the exact linear equations that columns of integers satisfy, by elimination without fractions. */

import { varies, varietyOf } from './samples.ts';
import type { Setting } from './survey.ts';
import { unwrapped } from './terms.ts';

const ROWS_ELIMINATED = 80;
/** Any k points fit an equation of k terms, so this many more must agree. */
const SPARE_SAMPLES = 2;
const LARGEST_POLYNOMIAL_COEFFICIENT = 6;

export interface Column {
  readonly text: string;
  readonly values: readonly number[];
}

/** The sum of each column times its coefficient, and the constant, is 0. */
export interface Equation {
  /** The column that the earlier ones determine comes first. */
  readonly parts: readonly { readonly column: Column; readonly coefficient: number }[];
  readonly constant: number;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** One equation for each column that the constant 1 and the columns before it determine, so none implies another. */
export function equationsAmong(columns: readonly Column[]): Equation[] {
  const count = columns[0]?.values.length ?? 0;
  const height = Math.min(count, ROWS_ELIMINATED);
  const rows = Array.from({ length: height }, (_, index) => Math.floor((index * count) / height));
  const ones = { text: '1', values: new Array<number>(count).fill(1) };
  const all = [ones, ...columns];
  // Each vector is a column's values, followed by the combination of columns that gives them.
  const basis: { pivot: number; vector: bigint[] }[] = [];
  const equations: Equation[] = [];
  for (const [index, { values }] of all.entries()) {
    let vector = [...rows.map((row) => BigInt(values[row])), ...all.map((_, other) => BigInt(other === index))];
    for (const { pivot, vector: earlier } of basis) vector = eliminate(vector, earlier, pivot);
    const pivot = vector.findIndex((entry) => entry !== 0n);
    if (pivot < height) basis.push({ pivot, vector });
    else if (index > 0) {
      const sign = vector[height + index] < 0n ? -1 : 1;
      const [constant, ...coefficients] = vector.slice(height).map((entry) => sign * Number(entry) + 0);
      const parts = columns
        .map((column, at) => ({ column, coefficient: coefficients[at] }))
        .filter((it) => it.coefficient !== 0);
      equations.push({ constant, parts: [...parts.slice(-1), ...parts.slice(0, -1)] });
    }
  }
  return equations;
}

function eliminate(vector: readonly bigint[], by: readonly bigint[], pivot: number): bigint[] {
  const combined = vector.map((entry, index) => entry * by[pivot] - by[index] * vector[pivot]);
  const divisor = combined.reduce(gcd, 0n);
  return combined.map((entry) => entry / divisor);
}

function isWellSupported({ parts, constant }: Equation): boolean {
  const columns = parts.map(({ column }) => column.values);
  return varietyOf(columns) >= parts.length + Number(constant !== 0) + SPARE_SAMPLES;
}

/**
 * The equation as a claim, unless its numbers look like accidents of the input. A constant may be the value of one of
 * the `steady` columns, which did not vary in these runs.
 */
export function claimOf(
  equation: Equation,
  setting: Setting,
  steady: readonly Column[],
  isPolynomial = false,
): string | undefined {
  const isCredible = (value: number): boolean =>
    setting.isCredible(value) || (isPolynomial && Math.abs(value) <= LARGEST_POLYNOMIAL_COEFFICIENT);
  const isSmall = ({ coefficient }: Equation['parts'][number]): boolean => Math.abs(coefficient) <= 1000;
  const { parts, constant } = equation;
  if (!isWellSupported(equation) || !parts.every((part) => isSmall(part) && isCredible(part.coefficient)))
    return undefined;
  if (Math.abs(constant) <= 2 || setting.isClosed) return formatEquation(equation);
  for (const column of steady.filter(({ values }) => !varies(values))) {
    const coefficient = Math.sign(constant) * Math.sign(column.values[0]);
    const rest = constant - coefficient * column.values[0];
    if (Math.abs(rest) <= 1) return formatEquation({ parts: [...parts, { column, coefficient }], constant: rest });
  }
  return isCredible(constant) ? formatEquation(equation) : undefined;
}

function formatEquation({ parts: [first, ...rest], constant }: Equation): string {
  const times = (coefficient: number, text: string): string => (coefficient === 1 ? text : `${coefficient} * ${text}`);
  const summands = rest.map(({ column, coefficient }) => ({
    sign: -coefficient,
    text: times(Math.abs(coefficient), column.text),
  }));
  summands.sort((a, b) => Math.sign(b.sign) - Math.sign(a.sign));
  if (constant !== 0) summands.push({ sign: -constant, text: String(Math.abs(constant)) });
  const right = summands.map(({ sign, text }) => `${sign > 0 ? '+' : '-'} ${text}`).join(' ');
  const sum = right.replace(/^\+ /, '').replace(/^- /, '-') || '0';
  return `zenka ${times(first.coefficient, first.column.text)} = ${unwrapped(sum)}`;
}

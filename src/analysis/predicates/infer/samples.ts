/** Takes the values of some terms on the passes of one place, over several runs. */

import { CompileError } from '../../../base/errors.ts';
import { spliced } from '../../../base/text/display.ts';
import { typedText } from '../../../base/text/encoding.ts';
import { variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram } from '../../../language/flow/graph.ts';
import type { Expression, Old } from '../../../language/semantics/expression.ts';
import { checkExpression } from '../../../language/semantics/typed-text.ts';
import { parseExpression } from '../../../language/syntax/parse.ts';
import { Fault, orFault } from '../../../language/values/fault.ts';
import type { Execution, Probe } from '../../../runtime/execution.ts';
import { passProbes } from '../passes.ts';
import type { Placement } from '../placement.ts';
import { distinct, keyOf, type Term } from './terms.ts';

/** Of each run, the first passes of the first entries to the loop are kept, and ever fewer of the rest. */
const PASSES_KEPT = 24;
const ENTRIES_KEPT = 24;
const THINNING = 1.1;

export interface Row {
  readonly run: number;
  readonly pass: number;
  /** By term. NaN where it had no value: it faulted, was unassigned or was too large. */
  readonly values: readonly number[];
  readonly previous?: readonly number[];
  isLast: boolean;
}

export class Samples {
  readonly rows: Row[] = [];
  readonly terms: Term[] = [];
  private readonly expressions: Expression[] = [];
  private readonly columns = new Map<string, number>();

  /** Terms that mean nothing at the place are left out. The operand of an `old` must be a term too. */
  constructor(
    private readonly program: FlowProgram,
    readonly placement: Placement,
    terms: readonly Term[],
    private readonly mostPasses = 20_000,
  ) {
    for (const term of distinct(terms)) {
      const expression = this.checked(term);
      if (!expression) continue;
      this.columns.set(keyOf(term.text), this.terms.length);
      this.terms.push(term);
      this.expressions.push(expression);
    }
  }

  /** The value of a term on each of some rows, unless one lacks it. */
  column(
    { text }: Term,
    rows: readonly Row[] = this.rows,
    when: 'values' | 'previous' = 'values',
  ): number[] | undefined {
    const index = this.columns.get(keyOf(text)) ?? -1;
    const values = rows.map((row) => row[when]?.[index] ?? Number.NaN);
    return values.length === 0 || values.some(Number.isNaN) ? undefined : values;
  }

  probes(execution: Execution, run: number): Probe[] {
    const latest: Row[] = [];
    let previous: readonly number[] | undefined;
    const old = ({ operand }: Old): number => {
      const value = previous?.[this.columns.get(keyOf(spliced(operand))) ?? -1] ?? Number.NaN;
      if (Number.isNaN(value)) throw new Fault(0, 'no previous pass');
      return value;
    };
    const readers = this.expressions.map((expression) => reader(execution, expression, old));
    let [passes, entries, nextSparse] = [0, 0, PASSES_KEPT];
    return passProbes({ program: this.program, execution }, this.placement, (pass, depth) => {
      const before: Row | undefined = latest[depth];
      if (pass > 1 && before) before.isLast = false;
      if (++passes > this.mostPasses) return false;
      if (pass === 1) entries++;
      previous = pass > 1 ? before.values : undefined;
      const row = { run, pass, values: readers.map((read) => read(depth)), previous, isLast: true };
      latest[depth] = row;
      const isSparse = passes >= nextSparse;
      if (isSparse) nextSparse *= THINNING;
      if (isSparse || (pass <= PASSES_KEPT && entries <= ENTRIES_KEPT) || (pass === 1 && entries <= 8 * ENTRIES_KEPT)) {
        this.rows.push(row);
      }
      return false;
    });
  }

  private checked({ text }: Term): Expression | undefined {
    const { site } = this.placement;
    try {
      const parsed = parseExpression(typedText(text, site.span.file.encoding), this.program.checked.mode);
      return checkExpression(site.statement.scope, parsed, { predicate: true });
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
}

function reader(execution: Execution, expression: Expression, old: (of: Old) => number): (depth: number) => number {
  const evaluator = execution.evaluator(expression, { old });
  // Globals start at zero, and programs rely on it.
  const isLocal = variableOf(expression)?.owner !== undefined;
  return (depth) => {
    const value = orFault(() => evaluator.value(depth));
    if (typeof value !== 'number') return Number.NaN;
    return isLocal && !execution.inspector.isAssigned(evaluator.address(depth), expression.type.size)
      ? Number.NaN
      : value;
  };
}

export function varies(values: readonly number[]): boolean {
  return values.some((value) => value !== values[0]);
}

/** How many different combinations of values some columns show. */
export function varietyOf(columns: readonly (readonly number[])[]): number {
  return new Set(columns[0].map((_, row) => columns.map((column) => column[row]).join())).size;
}

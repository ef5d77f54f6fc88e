/** Expressions that are shown at every stop. One is kept while its names are out of scope. */

import { UsageError } from '../base/errors.ts';
import type { Expressions } from './expressions.ts';
import type { ValueInspector } from './inspector.ts';
import type { NumberedList, Numbering } from './numbering.ts';
import { orProblem } from './problem.ts';
import type { Stack } from './stack.ts';
import { readSubrange } from './subrange.ts';
import type { Target } from './target.ts';
import type { WatchView } from './views/values.ts';

export interface WatchRecord {
  readonly id: number;
  readonly expression: string;
}

export class Watches implements NumberedList {
  records: readonly WatchRecord[] = [];

  constructor(
    private readonly target: Target,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
    private readonly inspector: ValueInspector,
    private readonly numbering: Numbering,
  ) {}

  /** Refuses an expression that means nothing anywhere in the program. */
  add(expression: string, frame: number): WatchView {
    const whole = readSubrange(expression)?.whole ?? expression;
    if (!this.fitsSomeRoutine(whole)) this.expressions.check(whole, this.stack.evaluationScope(frame).scope);
    const known = this.records.find((record) => record.expression === expression);
    const record = known ?? { id: this.numbering.take(), expression };
    if (!known) this.records = [...this.records, record];
    return this.view(record, frame);
  }

  restore(records: readonly WatchRecord[]): void {
    this.records = records.map(({ id, expression }) => ({ id: this.numbering.take(id), expression }));
  }

  remove(id: number): void {
    this.records = this.records.filter((record) => record.id !== id);
  }

  enable(id: number): void {
    throw new UsageError(`${id} is a watch, which can only be deleted`);
  }

  list(frame = 0): WatchView[] {
    return this.records.map((record) => this.view(record, frame));
  }

  private view(record: WatchRecord, frame: number): WatchView {
    const { scope } = this.stack.evaluationScope(frame);
    const inScope = (): boolean =>
      orProblem(
        () => Boolean(this.expressions.compile(readSubrange(record.expression)?.whole ?? record.expression, scope)),
        () => false,
      );
    return orProblem(
      () => ({ ...record, value: this.inspector.evaluate(record.expression, frame) }),
      (problem) => ({ ...record, problem: inScope() ? problem : 'not in scope' }),
    );
  }

  private fitsSomeRoutine(expression: string): boolean {
    const scopes = new Set(this.target.source.sites.map(({ statement }) => statement.scope));
    return [...scopes].some((scope) =>
      orProblem(
        () => Boolean(this.expressions.check(expression, scope)),
        () => false,
      ),
    );
  }
}

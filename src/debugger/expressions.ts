/** The Pascal that the user types: checked in a scope, then evaluated in the present run. */

import type { Span } from '../base/source.ts';
import { decodeText, typedText } from '../base/text/encoding.ts';
import { type Expression, isPlace, type Place } from '../language/semantics/expression.ts';
import type { Scope } from '../language/semantics/scope.ts';
import { checkExpression, checkPlace } from '../language/semantics/typed-text.ts';
import { parseExpression } from '../language/syntax/parse.ts';
import type * as syntax from '../language/syntax/tree.ts';
import { INT64, LONGWORD } from '../language/types/standard-types.ts';
import type { Type } from '../language/types/types.ts';
import type { Evaluator } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import { partOf, readSubrange } from './subrange.ts';
import type { Run, Target } from './target.ts';
import { presentTypeOfPlace, type TypedValue, typedValueOfVariable } from './typed-value.ts';

export interface Compiled {
  readonly expression: Expression;
  readonly evaluator: Evaluator;
}

const TYPED = '<typed>';

export function isTyped({ file }: Span): boolean {
  return file.path === TYPED;
}

export class Expressions {
  /** Watches are evaluated for every frame that is drawn, so they are compiled once. */
  private readonly compiled = new WeakMap<Run, Map<Scope, Map<string, Compiled>>>();

  constructor(private readonly target: Target) {}

  typed(text: string): Span {
    return typedText(text, this.target.mainFile.encoding, TYPED);
  }

  /** Throws a CompileError. */
  parse(text: string): syntax.Expression {
    return parseExpression(this.typed(text), this.target.source.checked.mode);
  }

  check(text: string, scope: Scope, expected?: Type): Expression {
    return checkExpression(scope, this.parse(text), { expected });
  }

  checkPlace(text: string, scope: Scope): Place {
    return checkPlace(scope, this.parse(text));
  }

  compile(text: string, scope: Scope): Compiled {
    const { run, execution } = this.target;
    const byScope = this.compiled.get(run) ?? new Map<Scope, Map<string, Compiled>>();
    const byText = byScope.get(scope) ?? new Map<string, Compiled>();
    this.compiled.set(run, byScope.set(scope, byText));
    const known = byText.get(text);
    if (known) return known;
    const expression = this.check(text, scope);
    const compiled = { expression, evaluator: execution.evaluator(expression) };
    byText.set(text, compiled);
    return compiled;
  }

  /** Shows `look` the value, which may not outlive it. Throws the Fault that the program would meet. */
  inspect<Result>(compiled: Compiled, { depth }: { readonly depth: number }, look: (it: TypedValue) => Result): Result {
    const { expression, evaluator } = compiled;
    if (expression.kind === 'variable')
      return look(typedValueOfVariable(this.target.execution, expression.variable, depth));
    const cell = isStored(expression) ? evaluator.cell(depth) : undefined;
    const type = presentTypeOfPlace(this.target.execution.inspector, expression, depth);
    return evaluator.inspect(
      (value) => look({ value, type, cell: cell && type !== expression.type ? { ...cell, size: type.size } : cell }),
      depth,
    );
  }

  /** The same for typed text, which may also be a part of an array or a string: `a[3..7]`. */
  inspectText<Result>(text: string, from: { scope: Scope; depth: number }, look: (it: TypedValue) => Result): Result {
    const { execution } = this.target;
    const range = readSubrange(text);
    const bound = (text: string, index: Type): number =>
      Number(
        execution.evaluator(this.check(text, from.scope, index.kind === 'integer' ? INT64 : index)).value(from.depth),
      );
    return this.inspect(this.compile(range?.whole ?? text, from.scope), from, (whole) =>
      look(range ? partOf(execution.inspector, whole, range, bound) : whole),
    );
  }

  format({ value, type }: TypedValue, room?: number, shallow?: boolean): string {
    const { execution, mainFile } = this.target;
    const describeFile = (address: number): string => this.describeFile(address);
    return formatValue(execution.inspector, value, type, { room, shallow, encoding: mainFile.encoding, describeFile });
  }

  private describeFile(address: number): string {
    const { execution, mainFile, run } = this.target;
    const file = run.io.file(execution.inspector.load(address, LONGWORD) as number);
    if (!file) return '{file with no name yet}';
    const name = file.name === '' ? 'console' : `file '${decodeText(file.name ?? '', mainFile.encoding)}'`;
    return file.access ? `{${name}, open to ${file.access} at byte ${file.stream.position}}` : `{${name}, closed}`;
  }
}

/** A place, and not a part of a value as in `f(x).a`. */
export function isStored(expression: Expression): expression is Place {
  if (!isPlace(expression)) return false;
  if (!('base' in expression) || expression.base.type.kind === 'dynamicArray') return true;
  return isStored(expression.base);
}

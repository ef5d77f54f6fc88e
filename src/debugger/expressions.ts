/** The Pascal that the user types: checked in a scope, then evaluated in the present run. */

import { LONGWORD } from '../operations/standard-types.ts';
import type { Type } from '../operations/types.ts';
import type { Evaluator } from '../runtime/execution.ts';
import { spellValue } from '../runtime/spelling.ts';
import { type Expression, isPlace, type Place } from '../semantics/expression.ts';
import type { Scope } from '../semantics/scope.ts';
import { checkExpression, checkPlace } from '../semantics/typed-text.ts';
import { decodeText, typedText } from '../syntax/encoding.ts';
import { parseExpression } from '../syntax/parse.ts';
import type { Span } from '../syntax/source.ts';
import type * as syntax from '../syntax/tree.ts';
import { type Specimen, specimenOfVariable } from './specimen.ts';
import type { Viewpoint } from './stack.ts';
import type { Run, Target } from './target.ts';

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
  inspect<Result>(compiled: Compiled, { depth }: Pick<Viewpoint, 'depth'>, look: (it: Specimen) => Result): Result {
    const { expression, evaluator } = compiled;
    if (expression.kind === 'variable')
      return look(specimenOfVariable(this.target.execution, expression.variable, depth));
    const cell = isStored(expression) ? evaluator.cell(depth) : undefined;
    return evaluator.inspect((value) => look({ value, type: expression.type, cell }), depth);
  }

  spell({ value, type }: Specimen, room?: number, shallow?: boolean): string {
    const { execution, mainFile } = this.target;
    const describeFile = (address: number): string => this.describeFile(address);
    return spellValue(execution.inspector, value, type, { room, shallow, encoding: mainFile.encoding, describeFile });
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

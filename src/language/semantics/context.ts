/**
 * Where the checker is. Expressions, types, declarations and statements contain one another, so their modules call
 * back through this object and do not import each other.
 */

import { lineOf, type Span } from '../../base/source.ts';
import type { Switches } from '../syntax/switches.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Type } from '../types/types.ts';
import type { Check } from '../values/fault.ts';
import type { Compilation } from './compilation.ts';
import { checkDeclarations } from './declarations/declarations.ts';
import { checkType } from './declarations/types.ts';
import type { Entity } from './entities.ts';
import type { Constant, Expression, Place } from './expression.ts';
import { callOperator } from './expressions/calls.ts';
import { coerce, toConstant } from './expressions/coercion.ts';
import { checkPlace, checkValue, type Resolved, resolve } from './expressions/values.ts';
import { BROKEN } from './mistakes.ts';
import type { Statement } from './statement.ts';
import { checkStatement } from './statements/statements.ts';
import type { SymbolTable } from './symbol-table.ts';
import type { Meaning, Variable } from './symbols.ts';

export interface Placement {
  readonly inLoop?: boolean;
  readonly inHandler?: boolean;
  /** The text is not the program's: the user typed it as an expression or in a predicate. */
  readonly typed?: 'expression' | 'predicate';
  /** How many quantifiers enclose it. */
  readonly quantifiers?: number;
  /** The text declares a part of the library. */
  readonly inLibrary?: boolean;
  /** In a type section, the look-ups of pointers' targets that wait for its end. */
  readonly pendingTargets?: (() => void)[];
}

export class CheckContext {
  readonly compilation: Compilation;

  constructor(
    readonly scope: SymbolTable,
    readonly surroundings: Placement = {},
  ) {
    this.compilation = scope.module.compilation;
  }

  within(scope: SymbolTable, changes: Placement = {}): CheckContext {
    return new CheckContext(scope, Object.assign({}, this.surroundings, changes));
  }

  switchesAt(span: Span): Switches {
    return this.scope.module.parsed.switchesAt(span);
  }

  hasFeature(feature: string, span: Span): boolean {
    return this.switchesAt(span).modeSwitches.has(feature);
  }

  rangeCheck(span: Span): Check {
    return this.switchesAt(span).rangeChecks ? 'fault' : 'notice';
  }

  overflowCheck(span: Span): Check {
    return this.switchesAt(span).overflowChecks ? 'fault' : 'notice';
  }

  /** Notes what an identifier of the program stands for. */
  record(name: syntax.Identifier, meaning: Meaning): void {
    if (!this.surroundings.typed && !this.surroundings.inLibrary) this.compilation.meanings.set(name, meaning);
  }

  declare(name: syntax.Identifier, entity: Entity): void {
    const [earlier] = this.scope.own(name.key);
    if (earlier) {
      const where = earlier.declaration ? `, on line ${lineOf(earlier.declaration.span)}` : '';
      this.compilation.report(name.span, `'${name.name}' is already declared${where}`);
      return;
    }
    const declared = this.surroundings.inLibrary ? entity : Object.assign({}, entity, { declaration: name });
    this.scope.add(name, declared);
    this.record(name, declared);
  }

  temporary(name: string, type: Type, byReference: boolean = false): Variable {
    const owner = this.scope.routine;
    const variable = this.compilation.addVariable({ name, type, role: 'temporary', owner, byReference });
    owner.locals.push(variable);
    return variable;
  }

  /** What an expression stands for, before a routine's name is taken for a call of it. */
  resolve(node: syntax.Argument): Resolved {
    return resolve(this, node);
  }

  /** `hint` is the type that the value is meant for, which decides what `[…]` and a routine's name mean. */
  value(node: syntax.Argument, hint?: Type): Expression {
    return checkValue(this, node, hint);
  }

  /** `role` says what needs the type, as in "the condition". */
  valueAs(node: syntax.Argument, type: Type, role: string): Expression {
    return coerce(this, this.value(node, type), type, role);
  }

  constant(node: syntax.Argument): Constant {
    return toConstant(this.value(node));
  }

  /** Something that can be assigned. `reason` says why it must be, where that is not plain. */
  place(node: syntax.Argument, reason?: string): Place {
    return checkPlace(this, node, reason);
  }

  /** A call of the program's own `operator`, if one takes these operands. */
  operator(symbol: string, operands: readonly Expression[], span: Span, result?: Type): Expression | undefined {
    return callOperator(this, symbol, operands, span, result);
  }

  /** `name` is given to a type that the node makes. A type in error is reported, and is `BROKEN`. */
  type(node: syntax.TypeNode, name?: string): Type {
    return this.compilation.attempt(() => checkType(this, node, name)) ?? BROKEN;
  }

  declarations(nodes: readonly syntax.Declaration[]): void {
    checkDeclarations(this, nodes);
  }

  statement(node: syntax.Statement): Statement {
    return checkStatement(this, node);
  }

  statements(nodes: readonly syntax.Statement[]): Statement[] {
    return nodes.map((node) => checkStatement(this, node));
  }
}

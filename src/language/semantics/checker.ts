/** The context that the checker's modules call each other through, with each of its operations filled in. */

import type { Span } from '../../base/source.ts';
import type * as syntax from '../syntax/tree.ts';
import type { Type } from '../types/types.ts';
import { CheckContext, type Placement } from './context.ts';
import { checkDeclarations } from './declarations/declarations.ts';
import { checkType } from './declarations/types.ts';
import type { Receiver } from './entities.ts';
import type { Constant, Expression, Place } from './expression.ts';
import { callOperator } from './expressions/calls.ts';
import { coerce, toConstant } from './expressions/coercion.ts';
import { checkPlace, checkValue, resolve } from './expressions/values.ts';
import { inContext } from './intrinsics/intrinsic.ts';
import { memberIntrinsic } from './intrinsics/objects.ts';
import { intrinsicNamed } from './intrinsics/table.ts';
import { BROKEN } from './mistakes.ts';
import type { Callable, Resolved } from './resolved.ts';
import type { Statement } from './statement.ts';
import { checkStatement } from './statements/statements.ts';
import type { SymbolTable } from './symbol-table.ts';

export class Checker extends CheckContext {
  within(scope: SymbolTable, changes: Placement = {}): CheckContext {
    return new Checker(scope, Object.assign({}, this.placement, changes));
  }

  resolve(node: syntax.Argument): Resolved {
    return resolve(this, node);
  }

  value(node: syntax.Argument, hint?: Type): Expression {
    return checkValue(this, node, hint);
  }

  valueAs(node: syntax.Argument, type: Type, role: string): Expression {
    return coerce(this, this.value(node, type), type, role);
  }

  constant(node: syntax.Argument): Constant {
    return toConstant(this.value(node));
  }

  place(node: syntax.Argument, reason?: string): Place {
    return checkPlace(this, node, reason);
  }

  operator(symbol: string, operands: readonly Expression[], span: Span, result?: Type): Expression | undefined {
    return callOperator(this, symbol, operands, span, result);
  }

  type(node: syntax.TypeNode, name?: string): Type {
    return this.compilation.attempt(() => checkType(this, node, name)) ?? BROKEN;
  }

  declarations(nodes: readonly syntax.Declaration[]): void {
    checkDeclarations(this, nodes);
  }

  statement(node: syntax.Statement): Statement {
    return checkStatement(this, node);
  }

  intrinsic(key: string, receiver?: Receiver): Callable['intrinsic'] {
    return inContext(this, receiver ? memberIntrinsic(key, receiver) : intrinsicNamed(key));
  }
}

/** Checks Pascal that the user types while debugging: `print`, watches, conditions, `set` and predicates. */

import type * as syntax from '../syntax/tree.ts';
import type { Type } from '../types/types.ts';
import { Checker } from './checker.ts';
import { type BuiltinCall, type Expression, type Place, subexpressionsOf } from './expression.ts';
import { bitPlace, isBitPart } from './expressions/bit-fields.ts';
import { isList } from './expressions/compatibility.ts';
import { asPlace } from './expressions/values.ts';
import { fail, quote } from './mistakes.ts';
import { searchOrder } from './objects/members.ts';
import { inFields } from './objects/stored-items.ts';
import type { Scope } from './scope.ts';
import type { SymbolTable } from './symbol-table.ts';

export interface ExpressionOptions {
  /** Allows `old`. `exists`, `forall`, `prime`, `powerof` and `congruent` are always allowed. */
  readonly predicate?: boolean;
  /** The result is converted to this type, as by `:=`. */
  readonly expected?: Type;
}

/**
 * It may call the program's functions, whose effects the evaluator undoes, but no built-in with effects.
 * Throws a CompileError.
 */
export function checkExpression(scope: Scope, text: syntax.Expression, options: ExpressionOptions = {}): Expression {
  const context = new Checker(withUnitsOpen(scope), { typed: options.predicate ? 'predicate' : 'expression' });
  const value = options.expected ? context.valueAs(text, options.expected, 'the value') : context.value(text);
  if (isList(value)) fail(value.span, 'a set holds integers, characters or enumerated values');
  return withoutEffects(value);
}

/** The same, for a variable, element or field, or an item of one of the library's containers. */
export function checkPlace(scope: Scope, text: syntax.Expression): Place {
  const context = new Checker(withUnitsOpen(scope), { typed: 'expression' });
  const resolved = context.resolve(inFields(context, text));
  return withoutEffects(isBitPart(resolved) ? bitPlace(resolved) : asPlace(context, resolved));
}

/** The names of the properties of a type, and of its ancestors, that can be read with no index. */
export function readableProperties(scope: Scope, type: Type): string[] {
  const members = searchOrder(scope as SymbolTable, type).flatMap(({ table }) => table.entities());
  const names = members.flatMap((it) =>
    it.kind === 'property' && it.getter && it.parameters.length === 0 ? it.name : [],
  );
  return [...new Set(names)];
}

/** At the prompt, `unit.name` reaches any unit of the program, and what it keeps private too. */
function withUnitsOpen(scope: Scope): SymbolTable {
  const outer = scope as SymbolTable;
  const inner = outer.nested();
  for (const { kind, name, scope: unit } of outer.module.compilation.routines) {
    const key = name.toLowerCase();
    if (kind !== 'initialization' || (outer.lookUp(key)?.kind ?? 'unit') !== 'unit') continue;
    inner.add({ name, key }, { kind: 'unit', name, exports: unit as SymbolTable });
  }
  return inner;
}

function withoutEffects<T extends Expression>(value: T): T {
  for (const part of subexpressionsOf(value)) {
    if (part.kind === 'builtin' && changesState(part)) {
      fail(part.span, `${quote(part.span)} cannot be used here: it would change the program's state`);
    }
  }
  return value;
}

function changesState({ builtin: { effects }, passing }: BuiltinCall): boolean {
  if (effects.heap || effects.pointees === 'write' || effects.writes?.length) return true;
  return effects.file !== 'inspect' && passing.some((kind) => kind === 'var' || kind === 'out');
}

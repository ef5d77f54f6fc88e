/** What decides the order in which Free Pascal 3.2.2 evaluates the operands of an operator on x86-64. */

import {
  type Binary,
  type BuiltinCall,
  type Expression,
  isPlace,
  operandsOf,
  subexpressionsOf,
} from '../../semantics/expression.ts';
import type { Variable } from '../../semantics/symbols.ts';
import { isOrdinal, isString } from '../../types/types.ts';
import { hasSideEffects } from '../effects.ts';

export function isConcatenation(it: Expression): it is Binary {
  return it.kind === 'binary' && it.operator === '+' && isString(it.type);
}

/** A call may use every register of the floating-point unit. */
const REAL_REGISTERS = 8;

function isCallInFpc(call: BuiltinCall): boolean {
  const { isInstruction, operation } = call.builtin.traits;
  return hasSideEffects(call) || (call.type.kind === 'real' && !(isInstruction ?? operation));
}

const registerCounts = new WeakMap<Expression, number>();

/** How many such registers fpc expects an expression to need. */
function registersFor(it: Expression): number {
  if (it.kind === 'call' || (it.kind === 'builtin' && isCallInFpc(it))) return REAL_REGISTERS;
  let count = registerCounts.get(it);
  if (count === undefined) {
    const most = operandsOf(it).reduce((greatest, operand) => Math.max(greatest, registersFor(operand)), 0);
    const isLoaded = it.kind === 'conversion' && it.type.kind === 'real' && it.type.precision === 'extended';
    count = it.kind === 'binary' && it.left.type.kind === 'real' ? most + 1 : Math.max(most, Number(isLoaded));
    registerCounts.set(it, count);
  }
  return count;
}

/**
 * An operator on two strings is a call of fpc's library, so its operands go from right to left. Of two reals, the one
 * that needs more registers goes first, if both need any: `f(1) + f(2) * f(3)` calls `f(1)` last.
 */
export function takesRightFirst(it: Binary): boolean {
  if (it.left.type.kind === 'real') return registersFor(it.left) > 0 && registersFor(it.right) > registersFor(it.left);
  return isString(it.left.type) && !(isConcatenation(it) && isConcatenation(it.left));
}

/** fpc reads a left operand after the right one's calls only if it can use it as it lies in memory. */
export function isComputedFirst({ left, right, type, overflow }: Binary, narrowed: boolean): boolean {
  if (!isOrdinal(left.type) && left.type.kind !== 'real') return false;
  if (!isPlace(left)) return true;
  if (left.type.kind !== 'integer') return false;
  const arithmeticSize = narrowed && overflow !== 'fault' ? 4 : 8;
  return left.type.size < Math.max(right.type.size, type.kind === 'boolean' ? 1 : arithmeticSize);
}

export function variablesHandedOver(call: Expression): Variable[] {
  if (call.kind !== 'call' && call.kind !== 'builtin') return [];
  const passing = call.kind === 'call' ? call.signature.parameters.map((each) => each.passing) : call.passing;
  return call.args
    .filter((argument, index) => passing[index] === 'var' || passing[index] === 'out' || argument.kind === 'address')
    .flatMap(subexpressionsOf)
    .flatMap((part) => (part.kind === 'variable' ? [part.variable] : []));
}

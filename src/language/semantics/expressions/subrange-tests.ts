/** fpc decides `n > 10` as it compiles, if `n` is declared as `1..10`, whatever `n` holds in the run. */

import type { Span } from '../../../base/source.ts';
import type { BinaryOperator } from '../../operators/operators.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
import type { IntegerType } from '../../types/types.ts';
import type { Integer } from '../../values/value.ts';
import { type Constant, type Expression, isPlace, subexpressionsOf } from '../expression.ts';
import type { Operands } from './arithmetic.ts';
import { binary, constant, storageOf } from './build.ts';

/** Undefined unless one operand is a constant, and every value of the other's subrange compares alike with it. */
export function decidedByRange(operator: BinaryOperator, operands: Operands, span: Span): Expression | undefined {
  const fixed = operands.find((it): it is Constant => it.kind === 'constant');
  const variable = operands.find(isPlace);
  if (!fixed || !variable) return undefined;
  const [type, other] = [variable.type, fixed.type] as IntegerType[];
  // In fewer than 64 bits, fpc misses a subrange that may be negative, and one that shares its top bit with the constant.
  if (type.size < 8 && (type.low < 0 || (!other.signed && type.high >= 2 ** (8 * type.size - 1)))) return undefined;
  const storage = storageOf(type);
  if (type.low === storage.low && type.high === storage.high) return undefined;
  const outcomeFor = (value: Integer): unknown => {
    const [left, right] = operands.map((it) => (it === variable ? constant(value, storage, span) : it));
    return (binary(operator, [left, right], BOOLEAN, span) as Constant).value;
  };
  const isDecidedBy = ({ low, high }: IntegerType): boolean =>
    [high, fixed.value as Integer].every((it) => it < low || it > high || outcomeFor(it) === outcomeFor(low));
  // What the storage alone decides comes out the same in the run.
  if (!isDecidedBy(type) || isDecidedBy(storage)) return undefined;
  const calls = subexpressionsOf(variable).some(({ kind }) => kind === 'call');
  return calls ? undefined : constant(Number(outcomeFor(type.low)), BOOLEAN, span);
}

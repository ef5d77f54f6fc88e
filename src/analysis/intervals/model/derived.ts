/**
 * The derived cells: one for each expression whose value has no cell of its own. They let a test of `p^.next` or of
 * `x + dx[k]` speak for the next use of the same expression.
 */

import { type Expression, isPlace } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import { type Cell, cellWith } from '../domain/cell.ts';
import { ZERO_OR_ONE } from '../domain/interval.ts';
import type { Activation } from './activation.ts';
import { isScalar, rangeOf } from './layout.ts';

/** Two expressions with one `key` are equal for as long as none of the `sources` is written. */
interface ExpressionKey {
  readonly key: string;
  readonly sources: readonly Cell[];
}

const MAX_KEY_LENGTH = 120;

function compose(separator: string, ...parts: (ExpressionKey | undefined)[]): ExpressionKey | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const key = `(${separator} ${parts.map((part) => part.key).join(' ')})`;
  return key.length > MAX_KEY_LENGTH ? undefined : { key, sources: parts.flatMap(({ sources }) => sources) };
}

function widthOf(type: Type): string {
  return `${'signed' in type && type.signed ? 's' : 'u'}${type.size}`;
}

export class DerivedCells {
  private readonly byKey = new Map<string, Cell>();
  private readonly keys = new Map<Expression, ExpressionKey | undefined>();

  constructor(private readonly activation: Activation) {}

  /** The cell that is an expression's value, if there can be one. */
  cellOf(expression: Expression): Cell | undefined {
    const own = this.ownCellOf(expression);
    const key = own ? undefined : this.keyOfValue(expression);
    if (!key) return own;
    const { kind, cells } = this.activation.locate(expression);
    const summary = kind === 'element' ? cells[0] : undefined;
    return this.intern(key, { range: rangeOf(expression.type), summary });
  }

  /** The cell that is 0 if an integer expression is zero, and 1 if not: an interval cannot have a hole. */
  nonZeroCellOf(expression: Expression): Cell | undefined {
    const key = compose('<>0', this.keyOfValue(expression));
    return key && this.intern(key, { range: ZERO_OR_ONE });
  }

  /** The cells whose change makes a place mean another place. */
  addressSourcesOf(place: Expression): readonly Cell[] {
    return this.keyOfAddress(place)?.sources ?? [];
  }

  private intern({ key, sources }: ExpressionKey, fields: Pick<Cell, 'range' | 'summary'>): Cell {
    const cell = this.byKey.get(key) ?? cellWith({ id: -1, sources, ...fields });
    this.byKey.set(key, cell);
    return cell;
  }

  private ownCellOf(expression: Expression): Cell | undefined {
    if (expression.kind === 'variable' && expression.type.kind === 'openArray') {
      return this.activation.layout.openLengthOf(expression.variable);
    }
    const { kind, cells } = this.activation.locate(expression);
    return kind === 'exact' && isScalar(expression.type) ? cells[0] : undefined;
  }

  private keyOfValue(expression: Expression): ExpressionKey | undefined {
    if (!this.keys.has(expression)) this.keys.set(expression, this.findValueKey(expression));
    return this.keys.get(expression);
  }

  private findValueKey(it: Expression): ExpressionKey | undefined {
    const own = this.ownCellOf(it);
    if (own) return { key: `#${own.id}`, sources: [own] };
    if (isPlace(it)) {
      const { kind, cells } = this.activation.locate(it);
      // Once a block is freed, its address can be another's.
      const storage = {
        key: '',
        sources: kind === 'heap' || cells[0].onHeap ? [...cells, this.activation.layout.heap] : cells,
      };
      return isScalar(it.type) ? compose('at', this.keyOfAddress(it), storage) : undefined;
    }
    if (!isOrdinal(it.type)) return undefined;
    const keyOfOrdinal = (operand: Expression): ExpressionKey | undefined =>
      isOrdinal(operand.type) ? this.keyOfValue(operand) : undefined;
    switch (it.kind) {
      case 'constant':
        return { key: String(it.value), sources: [] };
      case 'length':
        return compose('length', this.keyOfValue(it.operand));
      case 'conversion':
        return compose(`as ${widthOf(it.type)}`, keyOfOrdinal(it.operand));
      case 'unary':
        return compose(`${it.operator} ${it.type.kind} ${widthOf(it.type)}`, keyOfOrdinal(it.operand));
      case 'binary':
        return compose(`${it.operator} ${widthOf(it.type)}`, keyOfOrdinal(it.left), keyOfOrdinal(it.right));
      case 'builtin':
        return Object.keys(it.builtin.effects).length === 0 && it.passing.every((passing) => passing === 'value')
          ? compose(`${it.builtin.name} ${widthOf(it.type)}`, ...it.args.map(keyOfOrdinal))
          : undefined;
      default:
        // Without a key, nothing is remembered of the value.
        return undefined;
    }
  }

  private keyOfAddress(place: Expression): ExpressionKey | undefined {
    switch (place.kind) {
      case 'variable':
        return { key: `@${place.variable.id}`, sources: [] };
      case 'field':
        return compose(`.${place.field.name}`, this.keyOfAddress(place.base));
      case 'dereference':
        return compose('^', this.keyOfValue(place.pointer));
      case 'element': {
        const isOutside = place.base.type.kind === 'dynamicArray' || place.base.type.kind === 'longString';
        const base = isOutside ? this.keyOfValue(place.base) : this.keyOfAddress(place.base);
        return compose('[]', base, this.keyOfValue(place.index));
      }
      default:
        return undefined;
    }
  }
}

/**
 * The derived cells: one for each way to spell a value that has no cell of its own. They let a test of `p^.next` or of
 * `x + dx[k]` speak for the next use of the same expression.
 */

import { type Expression, isPlace } from '../../../language/semantics/expression.ts';
import { isOrdinal, type Type } from '../../../language/types/types.ts';
import type { Cell } from '../domain/cell.ts';
import { ZERO_OR_ONE } from '../domain/interval.ts';
import type { Activation } from './activation.ts';
import { isScalar, rangeOf } from './layout.ts';

/** Two expressions with one `key` are equal for as long as none of the `sources` is written. */
interface Spelling {
  readonly key: string;
  readonly sources: readonly Cell[];
}

const MAX_KEY_LENGTH = 120;

function spell(separator: string, ...parts: (Spelling | undefined)[]): Spelling | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const key = `(${separator} ${parts.map((part) => part.key).join(' ')})`;
  return key.length > MAX_KEY_LENGTH ? undefined : { key, sources: parts.flatMap(({ sources }) => sources) };
}

function widthOf(type: Type): string {
  return `${'signed' in type && type.signed ? 's' : 'u'}${type.size}`;
}

export class DerivedCells {
  private readonly byKey = new Map<string, Cell>();
  private readonly spellings = new Map<Expression, Spelling | undefined>();

  constructor(private readonly activation: Activation) {}

  /** The cell that is an expression's value, if there can be one. */
  cellOf(expression: Expression): Cell | undefined {
    const own = this.ownCellOf(expression);
    const spelling = own ? undefined : this.spellValue(expression);
    if (!spelling) return own;
    const { kind, cells } = this.activation.locate(expression);
    const summary = kind === 'element' ? cells[0] : undefined;
    return this.intern(spelling, { range: rangeOf(expression.type), summary });
  }

  /** The cell that is 0 if an integer expression is zero, and 1 if not: an interval cannot have a hole. */
  nonZeroCellOf(expression: Expression): Cell | undefined {
    const spelling = spell('<>0', this.spellValue(expression));
    return spelling && this.intern(spelling, { range: ZERO_OR_ONE });
  }

  /** The cells whose change makes a place mean another place. */
  addressSourcesOf(place: Expression): readonly Cell[] {
    return this.spellAddress(place)?.sources ?? [];
  }

  private intern({ key, sources }: Spelling, fields: Pick<Cell, 'range' | 'summary'>): Cell {
    const cell = this.byKey.get(key) ?? { id: -1, sources, ...fields };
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

  private spellValue(expression: Expression): Spelling | undefined {
    if (!this.spellings.has(expression)) this.spellings.set(expression, this.findSpelling(expression));
    return this.spellings.get(expression);
  }

  private findSpelling(it: Expression): Spelling | undefined {
    const own = this.ownCellOf(it);
    if (own) return { key: `#${own.id}`, sources: [own] };
    if (isPlace(it)) {
      const { kind, cells } = this.activation.locate(it);
      const storage = { key: '', sources: kind === 'heap' ? [this.activation.layout.heap] : cells };
      return isScalar(it.type) ? spell('at', this.spellAddress(it), storage) : undefined;
    }
    if (!isOrdinal(it.type)) return undefined;
    const spellOrdinal = (operand: Expression): Spelling | undefined =>
      isOrdinal(operand.type) ? this.spellValue(operand) : undefined;
    switch (it.kind) {
      case 'constant':
        return { key: String(it.value), sources: [] };
      case 'length':
        return spell('length', this.spellValue(it.operand));
      case 'conversion':
        return spell(`as ${widthOf(it.type)}`, spellOrdinal(it.operand));
      case 'unary':
        return spell(`${it.operator} ${it.type.kind} ${widthOf(it.type)}`, spellOrdinal(it.operand));
      case 'binary':
        return spell(`${it.operator} ${widthOf(it.type)}`, spellOrdinal(it.left), spellOrdinal(it.right));
      case 'builtin':
        return Object.keys(it.builtin.effects).length === 0 && it.passing.every((passing) => passing === 'value')
          ? spell(`${it.builtin.name} ${widthOf(it.type)}`, ...it.args.map(spellOrdinal))
          : undefined;
      default:
        return undefined;
    }
  }

  private spellAddress(place: Expression): Spelling | undefined {
    switch (place.kind) {
      case 'variable':
        return { key: `@${place.variable.id}`, sources: [] };
      case 'field':
        return spell(`.${place.field.name}`, this.spellAddress(place.base));
      case 'dereference':
        return spell('^', this.spellValue(place.pointer));
      case 'element': {
        const isOutside = place.base.type.kind === 'dynamicArray' || place.base.type.kind === 'longString';
        const base = isOutside ? this.spellValue(place.base) : this.spellAddress(place.base);
        return spell('[]', base, this.spellValue(place.index));
      }
      default:
        return undefined;
    }
  }
}

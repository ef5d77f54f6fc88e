/** The memory that a variable, element or field stands for at one stop, to be watched through time. */

import type { FlowNode } from '../language/flow/graph.ts';
import { type Expression, isPlace, type Place } from '../language/semantics/expression.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import type { Type } from '../language/types/types.ts';
import { writesOtherBits } from '../runtime/bit-writes.ts';
import type { AddressRange, Execution, Probe, WriteEffect } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import type { WriteProbe } from '../runtime/probe.ts';
import { presentTypeOfPlace, selectorsTo, type TypedValue, typedValueAt } from './typed-value.ts';

/** The call whose frame holds a cell. Before and after it, the same bytes are something else. */
interface Lifetime {
  readonly depth: number;
  readonly activation: number;
}

function lifetimeOf(execution: Execution, variable: Variable, address: number): Lifetime | undefined {
  for (let depth = variable.owner ? execution.depth : 0; depth > 0; depth--) {
    const { routine, activation } = execution.frame(depth);
    if (routine === variable.owner && execution.inspector.addressOf(variable, depth) === address) {
      return { depth, activation };
    }
  }
  return undefined;
}

/** The nearest dynamic array that holds a place, with no pointer in between. */
function dynamicArrayAround(place: Expression): Place | undefined {
  if (!('base' in place) || !isPlace(place.base)) return undefined;
  return place.kind === 'element' && place.base.type.kind === 'dynamicArray'
    ? place.base
    : dynamicArrayAround(place.base);
}

function pathInto(array: string, type: Type, offset: number, part: Type): string | undefined {
  if (type.kind !== 'dynamicArray') return undefined;
  const { size } = type.element;
  const rest = selectorsTo(type.element, offset % size, part);
  return rest === undefined ? undefined : `${array}[${Math.floor(offset / size)}]${rest}`;
}

type WriteFilter = Pick<WriteProbe, 'onlyIf' | 'ignoresSame'>;

function movingProbe(ranges: () => AddressRange[], stops: WriteProbe['stops'], filter: WriteFilter = {}): Probe {
  return {
    kind: 'write',
    ...filter,
    get ranges() {
      return ranges();
    },
    stops,
  };
}

/** A larger value is compared by its start, when its array is replaced. */
const MAX_COMPARED = 2000;

export class Storage {
  /** The variable that holds it, and its name from there, such as `a[3].x` for `p^.x`. The heap has neither. */
  readonly holder?: Variable;
  readonly path?: string;
  readonly lifetime?: Lifetime;
  /** Where it is, unless it lies in a dynamic array. */
  private readonly fixed: AddressRange;
  /** The dynamic array that it lies in, whose block moves as it grows, and its offset in that block. */
  private readonly within?: { readonly array: Storage; readonly offset: number };
  private readonly type: Type;
  /** A long string is written as a whole, so for one of its characters the cell is the string, and this its index. */
  private readonly character?: number;

  /** Throws the Fault of a place that does not exist. */
  constructor(
    private readonly execution: Execution,
    place: Place,
    depth: number,
  ) {
    const { inspector } = execution;
    const inString = place.kind === 'element' && place.base.type.kind === 'longString';
    const stored = inString ? place.base : place;
    this.character = inString ? Number(execution.evaluator(place.index).value(depth)) : undefined;
    this.type = presentTypeOfPlace(inspector, stored, depth);
    const address = execution.evaluator(stored).address(depth);
    this.fixed = { address, size: Math.max(this.type.size, 1) };
    const enclosing = dynamicArrayAround(stored);
    if (enclosing) {
      const array = new Storage(execution, enclosing, depth);
      const { value, type } = array.typedValue();
      const offset = address - (value as number);
      const [holder, path] = [array.holder, array.path && pathInto(array.path, type, offset, this.type)];
      this.within = { array, offset };
      [this.holder, this.path, this.lifetime] = [holder, path, array.lifetime];
      return;
    }
    const found = inspector.variableAt(address);
    if (!found) return;
    const selectors = selectorsTo(found.variable.type, address - found.address, this.type);
    this.holder = found.variable;
    this.path = selectors === undefined ? undefined : found.variable.name + selectors;
    this.lifetime = lifetimeOf(execution, found.variable, found.address);
  }

  exists(): boolean {
    const { execution, lifetime, within } = this;
    if (within) return within.array.exists() && within.offset + this.fixed.size <= within.array.blockSize();
    if (!lifetime) return true;
    return execution.depth >= lifetime.depth && execution.frame(lifetime.depth).activation === lifetime.activation;
  }

  typedValue(): TypedValue {
    const whole = typedValueAt(this.execution.inspector, this.range.address, this.type);
    if (this.character === undefined) return whole;
    return { ...whole, value: String(whole.value).charAt(this.character - 1) };
  }

  overlaps({ address, size }: AddressRange): boolean {
    return this.ranges().some((own) => address < own.address + own.size && own.address < address + size);
  }

  /** The first one asks `stops` after each write to the cell. */
  probes(stops: (node: FlowNode, effect: WriteEffect) => boolean, filter: WriteFilter = {}): Probe[] {
    const ask = (node: FlowNode, effect: WriteEffect): boolean =>
      this.exists() && !writesOtherBits(this.execution, node, this.range.address, this.type) && stops(node, effect);
    if (this.type.kind !== 'dynamicArray' && !this.within)
      return [{ kind: 'write', ranges: [this.fixed], ...filter, stops: ask }];
    // The elements move, so no stretch of the run may be skipped for missing them; another kind of probe prevents it.
    const neverSkip: Probe = { kind: 'before', nodes: [], stops: () => false };
    return [
      movingProbe(() => this.ranges(), ask, this.type.kind === 'dynamicArray' ? {} : filter),
      ...this.probesOnArray(ask),
      neverSkip,
    ];
  }

  private get range(): AddressRange {
    const { within, fixed } = this;
    return within ? { ...fixed, address: (within.array.typedValue().value as number) + within.offset } : fixed;
  }

  private blockSize(): number {
    const { value, type } = this.typedValue();
    return type.kind === 'dynamicArray' ? this.execution.inspector.lengthOf(value as number) * type.element.size : 0;
  }

  /** Giving its array another block changes an element only if the new block holds another value there. */
  private probesOnArray(ask: (node: FlowNode, effect: WriteEffect) => boolean): Probe[] {
    const arrays: Storage[] = [];
    for (let it = this.within?.array; it; it = it.within?.array) arrays.push(it);
    let before: string | undefined;
    const ranges = (): AddressRange[] => {
      before = this.text();
      return arrays.filter((array) => array.exists()).map(({ range }) => range);
    };
    const stops = (node: FlowNode): boolean =>
      this.text() !== before && ask(node, before === undefined ? 'first' : 'changed');
    return arrays.length > 0 ? [movingProbe(ranges, stops)] : [];
  }

  private text(): string | undefined {
    if (!this.exists()) return undefined;
    const { value, type } = this.typedValue();
    return formatValue(this.execution.inspector, value, type, { room: MAX_COMPARED });
  }

  /** Its own bytes and, for a dynamic array, those of its present elements. */
  private ranges(): AddressRange[] {
    const { inspector } = this.execution;
    if (this.within && !this.exists()) return [];
    const ranges = [this.range];
    let arrays = this.exists() ? [this.range.address] : [];
    for (let type = this.type; type.kind === 'dynamicArray'; type = type.element) {
      const { element } = type;
      const rows: number[] = [];
      for (const array of arrays) {
        const address = inspector.load(array, type) as number;
        const length = inspector.lengthOf(address);
        if (length > 0) ranges.push({ address, size: length * element.size });
        if (element.kind === 'dynamicArray')
          for (let row = 0; row < length; row++) rows.push(address + row * element.size);
      }
      arrays = rows;
    }
    return ranges;
  }
}

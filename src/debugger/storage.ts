/** The memory that a variable, element or field stands for at one stop, to be watched through time. */

import type { FlowNode } from '../language/flow/graph.ts';
import type { Place } from '../language/semantics/expression.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import type { Type } from '../language/types/types.ts';
import type { AddressRange, Execution, Precondition, Probe, WriteEffect } from '../runtime/execution.ts';
import { presentType, selectorsTo, type TypedValue, typedValueAt } from './typed-value.ts';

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

export class Storage {
  /** The variable that holds it, and its name from there, such as `a[3].x` for `p^.x`. The heap has neither. */
  readonly holder?: Variable;
  readonly path?: string;
  readonly lifetime?: Lifetime;
  private readonly range: AddressRange;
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
    this.type = stored.kind === 'variable' ? presentType(inspector, stored.variable, depth) : stored.type;
    this.range = { address: execution.evaluator(stored).address(depth), size: Math.max(this.type.size, 1) };
    const found = inspector.variableAt(this.range.address);
    if (!found) return;
    const selectors = selectorsTo(found.variable.type, this.range.address - found.address, this.type);
    this.holder = found.variable;
    this.path = selectors === undefined ? undefined : found.variable.name + selectors;
    this.lifetime = lifetimeOf(execution, found.variable, found.address);
  }

  exists(): boolean {
    const { execution, lifetime } = this;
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
  probes(stops: (node: FlowNode, effect: WriteEffect) => boolean, onlyIf?: Precondition): Probe[] {
    const ask = (node: FlowNode, effect: WriteEffect): boolean => this.exists() && stops(node, effect);
    if (this.type.kind !== 'dynamicArray') return [{ kind: 'write', ranges: [this.range], onlyIf, stops: ask }];
    const ranges = (): AddressRange[] => this.ranges();
    const moving: Probe = {
      kind: 'write',
      get ranges() {
        return ranges();
      },
      stops: ask,
    };
    // The elements move, so no stretch of the run may be skipped for missing them; another kind of probe prevents it.
    return [moving, { kind: 'before', nodes: [], stops: () => false }];
  }

  /** Its own bytes and, for a dynamic array, those of its present elements. */
  private ranges(): AddressRange[] {
    const { inspector } = this.execution;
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

/**
 * One copy of a routine, for one chain of calls. Each reference in it is bound to one location, so aliases need no
 * analysis of their own: after `p(g)`, the parameter and `g` are simply the same cell.
 */

import type { CallNode, RoutineGraph } from '../../../language/flow/graph.ts';
import type { Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { innermostElement, isString, type Type } from '../../../language/types/types.ts';
import { cellOfField, cellsOf, haveSameCells } from '../../dependence/memory/cells.ts';
import { isReference } from '../../dependence/memory/escape.ts';
import type { Cell } from '../domain/cell.ts';
import type { Layout } from './layout.ts';

export interface Location {
  /**
   * `exact`: the cells are the place's own. `element`: they also stand for the other elements of an array, or other blocks. `overlay`:
   * the place is somewhere in their bytes. `heap`: it has no cells.
   */
  readonly kind: 'exact' | 'element' | 'overlay' | 'heap';
  readonly cells: readonly Cell[];
  /** How many bytes are sure to belong to the cells. A longer write can reach other variables. */
  readonly size: number;
}

const HEAP: Location = { kind: 'heap', cells: [], size: Infinity };

export interface CallSite {
  readonly caller: Activation;
  readonly node: CallNode;
}

export class Activation {
  private readonly bindings = new Map<Variable, Location>();
  private readonly locations = new Map<Expression, Location>();

  /** `group` has the copies of the routines that call one another with this one. Recursion stays among them. */
  constructor(
    readonly layout: Layout,
    readonly graph: RoutineGraph,
    readonly call?: CallSite,
    readonly group: Map<Routine, Activation> = new Map(),
  ) {
    group.set(graph.routine, this);
    for (const [index, parameter] of graph.routine.parameters.entries()) {
      if (!call || !isReference(parameter) || layout.untracked.has(parameter)) continue;
      this.bindings.set(parameter, call.caller.locateArgument(call.node.call.args[index], parameter.type));
    }
    for (const node of graph.nodes) if (node.kind === 'bind') this.bindings.set(node.variable, this.locate(node.place));
  }

  /** Where an expression's value is. One that is not a place is as unknown as the heap. */
  locate(expression: Expression): Location {
    const location = this.locations.get(expression) ?? this.find(expression);
    this.locations.set(expression, location);
    return location;
  }

  locateVariable(variable: Variable): Location {
    if (isReference(variable)) return this.copyOf(variable.owner)?.bindings.get(variable) ?? HEAP;
    const cells = this.layout.cellsOf(variable);
    return cells.length > 0 ? { kind: 'exact', cells, size: variable.type.size } : HEAP;
  }

  private copyOf(routine: Routine | undefined): Activation | undefined {
    let at: Activation | undefined = this;
    while (at && routine && !at.group.has(routine)) at = at.call?.caller;
    return routine && at?.group.get(routine);
  }

  private find(place: Expression): Location {
    if (place.kind === 'variable') return this.locateVariable(place.variable);
    const onHeap = this.layout.heapCellsOf(place);
    if (onHeap) return { kind: 'element', cells: onHeap, size: place.type.size };
    if (place.kind !== 'field' && place.kind !== 'element' && place.kind !== 'reinterpret') return HEAP;
    const base = this.locate(place.base);
    const { kind: baseKind } = place.base.type;
    const isOutside = place.kind === 'element' && (baseKind === 'dynamicArray' || baseKind === 'longString');
    if (base.kind === 'heap' || isOutside) return HEAP;
    if (place.kind === 'reinterpret') return { ...base, kind: 'overlay' };
    // A part of something that overruns its variable may itself lie outside it.
    const size = place.base.type.size <= base.size ? place.type.size : 0;
    if (base.kind === 'overlay' || baseKind === 'shortString') return { ...base, kind: 'overlay', size };
    if (place.kind === 'element') return { ...base, kind: 'element', size };
    const { offset, shared } = cellOfField(place.base.type, place.field);
    const cells = base.cells.slice(offset, offset + (shared ? 1 : cellsOf(place.type).length));
    return { kind: shared ? 'overlay' : base.kind, cells, size };
  }

  /** The argument's location, as a parameter of this type sees it. */
  locateArgument(argument: Expression, type: Type): Location {
    const location = this.locate(argument);
    const isRow = type.kind === 'openArray' && !isLoneElement(argument.type, type.element);
    if (location.kind === 'heap' || (isRow && ['dynamicArray', 'longString'].includes(argument.type.kind))) return HEAP;
    return type.kind !== 'untyped' && areAlike(argument.type, type) ? location : { ...location, kind: 'overlay' };
  }
}

/** Whether the cells of one type can be read as those of the other. */
export function areAlike(a: Type, b: Type): boolean {
  const [first, second] = [a, b].map(innermostElement);
  const signOf = (type: Type): boolean => 'signed' in type && type.signed;
  return haveSameCells(a, b) && first.kind === second.kind && signOf(first) === signOf(second);
}

/** Whether an open array of `element` takes a value of this type as its only element. */
export function isLoneElement(type: Type, element: Type): boolean {
  return dimensionsOf(type) === dimensionsOf(element) && !(isString(type) && element.kind === 'char');
}

function dimensionsOf(type: Type): number {
  const isRow = type.kind === 'array' || type.kind === 'openArray' || type.kind === 'dynamicArray';
  return isRow ? 1 + dimensionsOf(type.element) : 0;
}

/**
 * Counts the references to interfaces, and runs the management operators of records. Either can run the program's own
 * code, such as a destructor, so it is done by ordinary calls in the flow graph, and not by the runtime.
 *
 *   a := b      $1 := b;  retain($1);  $2 := a;  a := $1;  release($2)
 *
 * Variables, fields, value parameters and results own a reference. Temporaries do not, but for those in `pool`.
 */

import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import { type Expression, isPlace, type Place, type VariableUse } from '../../semantics/expression.ts';
import type { CheckedProgram, Routine } from '../../semantics/symbols.ts';
import { BOOLEAN, INT64 } from '../../types/standard-types.ts';
import type { Type } from '../../types/types.ts';
import { type GraphBuilder, JumpTarget } from './builder.ts';
import { adjacent, callOf, compare, constant, primitiveCall } from './synthesis.ts';

/** `retain` and `release` leave management operators out, as an assignment does. */
export type Operation = 'initialize' | 'addref' | 'finalize' | 'retain' | 'release';

export class ReferenceCounter {
  /**
   * They keep the results of calls alive. As in Free Pascal, each statement uses them again from the first on, and the
   * end of the routine releases them.
   */
  readonly pool: VariableUse[] = [];
  private pooledNow = new Set<VariableUse>();
  private reserved: readonly VariableUse[] = [];
  private readonly counted = new Map<Type, boolean>();
  /** The arrays whose elements are being released. One that holds its own type is followed one level only. */
  private readonly releasing = new Set<Type>();

  constructor(
    readonly graph: GraphBuilder,
    readonly checked: CheckedProgram,
  ) {}

  isCounted(type: Type): boolean {
    const { release, managers } = this.checked.objects;
    if (!release && managers.size === 0) return false;
    if (type.kind === 'class') return type.isCounted === true;
    if (type.kind === 'array' || type.kind === 'dynamicArray') return this.isCounted(type.element);
    if (type.kind !== 'record') return false;
    if (!this.counted.has(type)) {
      // A record can hold a dynamic array of itself.
      this.counted.set(type, false);
      this.counted.set(type, managers.has(type) || type.fields.some((field) => this.isCounted(field.type)));
    }
    return this.counted.get(type) === true;
  }

  beginStatement(): void {
    if (this.pooledNow.size > 0) this.pooledNow = new Set(this.reserved);
  }

  /** The body of a `with` or a `for … in` goes on using the results that its heading has kept. */
  reserving(lowerBody: () => void): void {
    const outer = this.reserved;
    this.reserved = [...this.pooledNow];
    lowerBody();
    this.reserved = outer;
  }

  /** `:=`, for a target of any type. */
  assign(target: Place, value: Expression): void {
    const { graph } = this;
    const isTemporary =
      target.kind === 'variable' && target.variable.role === 'temporary' && !target.variable.byReference;
    if (isTemporary || !this.isCounted(target.type)) {
      graph.assign(target, value);
      return;
    }
    const copy = this.checked.objects.managers.get(target.type)?.copy;
    const fresh = value.kind === 'variable' && value.type === target.type ? value : this.saved(value, target.type);
    if (copy) graph.add('call', { call: callOf(copy, [fresh, target], target.span) });
    else {
      if (value.kind === 'array' && value.type.kind === 'dynamicArray') this.eachElement(fresh, 'retain');
      else if (value.kind !== 'constant') this.apply(fresh, 'retain');
      this.replace(target, fresh, 'release');
    }
    if (fresh !== value) this.forget(fresh);
  }

  /** Hands a call's result, which owns a reference, to a place that gives up what it had. */
  takeOver(target: Place, result: VariableUse): void {
    this.replace(target, result, 'finalize');
    this.forget(result);
  }

  /** Keeps a call's result alive for the rest of its statement, at least. */
  keep(result: VariableUse): void {
    const isAlike = ({ type }: VariableUse): boolean =>
      type === result.type || (type.kind === 'class' && result.type.kind === 'class');
    let keeper = this.pool.find((it) => isAlike(it) && !this.pooledNow.has(it));
    if (!keeper) {
      keeper = this.graph.temporary(result.type, result.span);
      this.pool.push(keeper);
    }
    this.pooledNow.add(keeper);
    const operation = this.checked.objects.managers.has(result.type) ? 'release' : 'finalize';
    this.replace({ ...keeper, span: result.span }, result, operation);
  }

  /** A result that a statement does not use is released at once. */
  drop(result: Expression): void {
    const keeper = [...this.pooledNow].at(-1);
    if (keeper?.type.kind === 'class' && result.type.kind === 'class') {
      this.replace(keeper, constant(0, keeper.type, result.span), 'finalize');
    }
  }

  /** Does something to each interface and each managed record in a value. */
  apply(value: Expression, operation: Operation): void {
    const { type, span } = value;
    const { retain, release, managers } = this.checked.objects;
    const isEnding = operation === 'release' || operation === 'finalize';
    const call = (routine: Routine | undefined): void => {
      if (routine) this.graph.add('call', { call: callOf(routine, [value], span) });
    };
    if (!this.isCounted(type) || (operation === 'initialize' && managers.size === 0)) return;
    if (type.kind === 'class') call(operation === 'initialize' ? undefined : isEnding ? release : retain);
    else if (type.kind === 'array') this.eachElement(value, operation);
    else if (type.kind === 'dynamicArray' && isEnding) this.releaseArray(value);
    else if (type.kind === 'record') {
      const manager = operation === 'retain' || operation === 'release' ? undefined : managers.get(type)?.[operation];
      if (isEnding) call(manager);
      for (const field of type.fields)
        this.apply({ kind: 'field', base: value, field, type: field.type, span }, operation);
      if (!isEnding) call(manager);
    }
  }

  private saved(value: Expression, type: Type): VariableUse {
    const saved = this.graph.temporary(type, value.span);
    this.graph.assign(saved, value);
    return saved;
  }

  private replace(target: Place, value: Expression, operation: Operation): void {
    const old = this.graph.save(target);
    this.graph.assign(target, value);
    this.apply(old, operation);
    this.forget(old);
  }

  /** A temporary that went on referring to a dynamic array would make it seem shared. */
  private forget(temporary: VariableUse): void {
    const { type, span } = temporary;
    if (type.kind === 'dynamicArray') this.graph.assign(temporary, constant(0, type, span));
    else if (type.kind === 'record') this.graph.assign(temporary, { kind: 'record', fields: [], type, span });
  }

  private releaseArray(array: Expression): void {
    if (this.releasing.has(array.type)) return;
    this.releasing.add(array.type);
    this.onlyIf(isUnshared(array), () => this.eachElement(array, 'finalize'));
    this.releasing.delete(array.type);
  }

  eachElement(base: Expression, operation: Operation, from?: Expression, count?: Expression): void {
    const { graph } = this;
    const { type, span } = base;
    if ((type.kind !== 'array' && type.kind !== 'dynamicArray') || !isPlace(base)) return;
    const bound = (value: number | bigint): Expression => constant(value, INT64, span);
    const length: Expression = { kind: 'length', operand: base, type: INT64, span };
    const index = this.saved(from ?? bound(type.kind === 'array' ? type.index.low : 0), INT64);
    const done = new JumpTarget();
    if (from) graph.require(compare(index, '>=', bound(0)), done);
    const left = count && this.saved(count, INT64);
    const start = new JumpTarget();
    graph.place(start);
    graph.require(
      type.kind === 'array' ? compare(index, '<=', bound(type.index.high)) : compare(index, '<', length),
      done,
    );
    if (left) graph.require(compare(left, '>', bound(0)), done);
    this.apply({ kind: 'element', base, index, type: type.element, span }, operation);
    graph.assign(index, adjacent(index, '+'));
    if (left) graph.assign(left, adjacent(left, '-'));
    graph.goTo(start);
    graph.place(done);
  }

  onlyIf(condition: Expression, emit: () => void): void {
    const done = new JumpTarget();
    this.graph.require(condition, done);
    emit();
    this.graph.place(done);
  }
}

export function isUnshared(array: Expression): Expression {
  return primitiveCall(OBJECT_PRIMITIVES.isUnshared, [array], array.span, BOOLEAN);
}

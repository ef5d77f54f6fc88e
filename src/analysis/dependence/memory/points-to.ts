/**
 * What each pointer, dynamic array and exception can refer to, after Steensgaard, "Points-to Analysis in Almost Linear
 * Time" (1996), with the fields of records told apart.
 *
 *   new(p); q := p; new(r); s := @x        p^ and q^ are one region, r^ is another, and s^ is a third that can be x
 *
 * It ignores the order of statements and the context of calls. It does not follow a pointer that a variant record
 * turns into a number.
 */

import { forEachPausing, type Work } from '../../../base/work.ts';
import type { CallGraph } from '../../../language/flow/call-graph.ts';
import { hasPart, partsOf } from '../../../language/flow/effects.ts';
import type { CallNode, FlowNode, FlowProgram } from '../../../language/flow/graph.ts';
import {
  type BuiltinCall,
  type Expression,
  isPlace,
  operandsOf,
  type Place,
  type Reinterpret,
} from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { INT64 } from '../../../language/types/standard-types.ts';
import { isString, type Type } from '../../../language/types/types.ts';
import { cellOfField, cellsOf, haveSameCells, holdsPointers, isPointerLike } from './cells.ts';
import { addressedPlace, isReference } from './escape.ts';
import { Region, Regions, rootOf, type Slot } from './regions.ts';

/** A slot with the type of the value in it. */
interface Holder {
  readonly slot: Slot;
  readonly type: Type;
}

/** A variable or a region of the heap, and the cell that is pointed at: none if it can be anywhere inside. */
export interface Pointee {
  readonly region: Region;
  readonly offset?: number;
}

/** What a parameter stands for: its argument or, for a dynamic array that is passed to an open one, the elements. */
export function passedValue(argument: Expression, parameter: Variable): Expression {
  const { type, span } = argument;
  if (parameter.type.kind !== 'openArray' || type.kind !== 'dynamicArray') return argument;
  const index: Expression = { kind: 'constant', value: 0, type: INT64, span };
  return { kind: 'element', base: argument, index, type: type.element, span };
}

export class PointsTo {
  /** The place that each temporary of a `with` or a `for … in` refers to. */
  readonly bindings = new Map<Variable, Place>();
  private readonly regions = new Regions();
  private readonly variables = new Map<Variable, Slot>();
  private readonly slots = new Map<Expression, Slot>();
  private readonly exception = whole(new Region());

  private constructor(private readonly calls: CallGraph) {}

  static *find(program: FlowProgram, calls: CallGraph): Work<PointsTo> {
    const found = new PointsTo(calls);
    for (const node of program.nodes) if (node.kind === 'bind') found.bindings.set(node.variable, node.place);
    for (const it of program.variables) if (it.initial) found.copy(found.variable(it), found.value(it.initial));
    yield* forEachPausing(program.nodes, (node) => found.constrain(node));
    found.regions.close();
    return found;
  }

  /** Where the value of an expression can point, when it is followed to a value of `type`. */
  targetsOf(pointer: Expression, type: Type): Pointee[] {
    const region = this.regions.pointee(this.slotOf(pointer));
    const targets = this.targetsIn(region);
    const isExpected = region.type !== undefined && haveSameCells(region.type, type);
    return isExpected ? targets : targets.map((target) => ({ region: target.region }));
  }

  private targetsIn(start: Region): Pointee[] {
    const found: Pointee[] = [];
    const offsets = new Map<Region, Set<number | undefined>>();
    const add = (region: Region, offset: number | undefined): void => {
      const known = offsets.get(region) ?? new Set();
      if (known.has(offset)) return;
      offsets.set(region, known.add(offset));
      found.push({ region, offset });
    };
    const inside = (region: Region, offset: number): number | undefined =>
      region.type && offset < cellsOf(region.type).length ? offset : undefined;
    add(start, inside(start, 0));
    for (const { region, offset } of found) {
      for (const alias of region.aliases) {
        const root = rootOf(alias.region);
        add(root, offset === undefined || alias.fit !== 'shaped' ? undefined : inside(root, offset + alias.offset));
      }
    }
    return found.filter(({ region: { variable } }) => !variable || !isReference(variable));
  }

  private constrain(node: FlowNode): void {
    if (hasPart(node, hasPointers)) for (const part of partsOf(node).reverse()) this.slotOf(part);
    if (node.kind === 'assign' && holdsPointers(node.target.type)) {
      this.copy(this.value(node.target), this.value(node.value));
    } else if (node.kind === 'call') this.passArguments(node);
    else if (node.kind === 'builtin' && node.result) this.copy(this.variable(node.result), this.value(node.call));
    else if (node.kind === 'raise') this.pointAlike(this.exception, this.slotOf(node.exception));
    else if (node.kind === 'catch') this.pointAlike(this.exception, this.variable(node.variable).slot);
  }

  private passArguments(node: CallNode): void {
    for (const callee of this.calls.calleesOf(node)) {
      for (let index = 0; index < callee.parameters.length; index++) {
        const parameter = callee.parameters[index];
        const formal = this.variable(parameter);
        const actual = this.value(passedValue(node.call.args[index], parameter));
        if (isReference(parameter)) this.addAlias(formal.slot.region, formal.type, actual);
        else this.copy(formal, actual);
      }
      if (node.result && callee.result) this.copy(this.variable(node.result), this.variable(callee.result));
    }
  }

  /** Makes a region, which is used as `type`, able to be the place that holds `actual`. */
  private addAlias(region: Region, type: Type, actual: Holder): void {
    const fits = haveSameCells(type, actual.type);
    rootOf(region).aliases.push(fits ? actual.slot : { ...actual.slot, fit: 'punned' });
    this.copy({ slot: whole(region), type }, actual);
  }

  private copy(to: Holder, from: Holder): void {
    if (!haveSameCells(to.type, from.type)) {
      this.escape(to);
      this.escape(from);
      return;
    }
    const cells = cellsOf(to.type);
    for (let cell = 0; cell < cells.length; cell++)
      if (cells[cell].holdsPointer) this.pointAlike(to.slot, from.slot, cell);
  }

  private pointAlike(a: Slot, b: Slot, cell: number = 0): void {
    this.regions.unify(this.regions.pointee(a, cell), this.regions.pointee(b, cell));
  }

  /** The pointers in a value go where the analysis cannot follow, or come from there. */
  private escape({ slot, type }: Holder): void {
    this.copy({ slot, type }, { slot: whole(this.regions.wild), type });
  }

  private variable(variable: Variable): Holder {
    const place = this.bindings.get(variable);
    let slot = place ? this.slotOf(place) : this.variables.get(variable);
    if (!slot) {
      slot = whole(new Region(variable));
      this.regions.useAs(slot.region, variable.type);
      this.variables.set(variable, slot);
    }
    return { slot, type: variable.type };
  }

  private value(expression: Expression): Holder {
    return { slot: this.slotOf(expression), type: expression.type };
  }

  /** The first time that it meets an expression, this also notes how pointers flow inside it. */
  private slotOf(expression: Expression): Slot {
    let slot = this.slots.get(expression);
    if (!slot) {
      slot = isPlace(expression) ? this.slotOfPlace(expression) : whole(new Region());
      this.slots.set(expression, slot);
      if (!isPlace(expression)) this.compute({ slot, type: expression.type }, expression);
    }
    return slot;
  }

  private slotOfPlace(place: Place): Slot {
    switch (place.kind) {
      case 'variable':
        return this.variable(place.variable).slot;
      case 'element':
        if (place.base.type.kind === 'dynamicArray') return this.follow(place.base, place.type);
        return this.slotOf(place.base);
      case 'field':
        return slotOfField(this.slotOf(place.base), cellOfField(place.base.type, place.field));
      case 'dereference':
        return this.follow(place.pointer, place.type);
      case 'reinterpret':
        return this.pun(place);
      case 'buffer':
        return { ...this.slotOf(place.file), fit: 'punned' };
    }
  }

  private follow(pointer: Expression, type: Type): Slot {
    const region = this.regions.pointee(this.slotOf(pointer));
    this.regions.useAs(region, type);
    return whole(region);
  }

  private pun({ base, type }: Reinterpret): Slot {
    const slot = this.slotOf(base);
    if (haveSameCells(base.type, type) && type.size <= base.type.size) return slot;
    if (base.kind === 'dereference' && base.type.kind === 'untyped') return this.follow(base.pointer, type);
    this.escape(this.value(base));
    return { ...slot, fit: 'punned' };
  }

  private compute(result: Holder, it: Expression): void {
    const addressed = addressedPlace(it);
    if (addressed) this.pointAt(result.slot, addressed);
    else if (it.kind === 'conversion') this.convert(result, it.operand);
    else if (it.kind === 'binary' && isPointerLike(it.type)) this.move(result, operandsOf(it));
    else if (it.kind === 'builtin') this.unifyArguments(result, it);
    else if (it.kind === 'array' && 'element' in it.type && it.type.element) {
      const slot = it.type.kind === 'dynamicArray' ? this.follow(it, it.type.element) : result.slot;
      for (const element of it.elements) this.copy({ slot, type: it.type.element }, this.value(element));
    } else if (it.kind === 'record') {
      for (const { field, value } of it.fields) {
        this.copy({ slot: slotOfField(result.slot, cellOfField(it.type, field)), type: field.type }, this.value(value));
      }
    }
  }

  private pointAt(pointer: Slot, place: Expression): void {
    const region = this.regions.pointee(pointer);
    this.regions.useAs(region, place.type);
    this.addAlias(region, place.type, this.value(place));
  }

  private convert(result: Holder, operand: Expression): void {
    const readsCharacters = operand.type.kind === 'pointer' && isString(result.type);
    if (!readsCharacters) this.copy(result, this.value(operand));
  }

  /** Arithmetic can take a pointer anywhere in what it points into. */
  private move(result: Holder, operands: readonly Expression[]): void {
    this.escape(result);
    for (const operand of operands) this.escape(this.value(operand));
  }

  /** A built-in may copy pointers between any of its arguments, its result and its file. */
  private unifyArguments(result: Holder, { args, builtin }: BuiltinCall): void {
    const holders = [result, ...args.map((argument) => this.value(argument))];
    const [first, ...others] = holders.filter(({ type }) => holdsPointers(type));
    const movesBytes = builtin.traits.block?.source === 'copy' && others.length === 0;
    if (first && (builtin.effects.file || movesBytes)) this.escape(first);
    for (const other of others) this.copy(first, other);
  }
}

function hasPointers({ type }: Expression): boolean {
  return holdsPointers(type);
}

function whole(region: Region): Slot {
  return { region, offset: 0, fit: 'shaped' };
}

function slotOfField(record: Slot, { offset, shared }: ReturnType<typeof cellOfField>): Slot {
  if (record.fit !== 'shaped') return record;
  return { region: record.region, offset: record.offset + offset, fit: shared ? 'shared' : 'shaped' };
}

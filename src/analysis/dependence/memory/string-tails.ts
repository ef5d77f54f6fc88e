/**
 * An assignment to a short string writes only as many characters as it has. The rest, its tail, keeps older values. This
 * finds the strings whose tails a program can see, and to which an assignment is therefore a partial write.
 *
 *   s := 'abcde'; s := 'xy'; setlength(s, 5); writeln(s)        prints xycde
 */

import { variableOf } from '../../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, Site } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { BuiltinCall, Element, Expression } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type { Field, Type } from '../../../language/types/types.ts';
import { haveSameMembers } from '../../equality.ts';
import { addressedPlace, isReference } from './escape.ts';
import type { IndexRanges } from './index-ranges.ts';

/** Strings are told apart by their variable or, in a record, by their field. All that pointers lead to are alike. */
type Key = Variable | Field | 'pointee';

export function mayShowTail(it: Expression): boolean {
  if (it.kind === 'element') return it.base.type.kind === 'shortString';
  if (it.kind === 'builtin') return showsBytes(it);
  return it.kind === 'call' || it.kind === 'reinterpret' || addressedPlace(it) !== undefined;
}

function showsBytes({ builtin }: BuiltinCall): boolean {
  return builtin.traits.update === 'resize' || builtin.effects.rawMemory === true;
}

export class StringTails {
  private readonly shown = new Set<Key>();
  /** The strings that are passed by reference, with their parameters, and the other way round. */
  private readonly twins = new Map<Key, Key[]>();

  constructor(
    private readonly program: FlowProgram,
    private readonly ranges: IndexRanges,
  ) {}

  /** Is told each part of each node that `mayShowTail`. */
  note(it: Expression, node: FlowNode): void {
    const addressed = addressedPlace(it);
    if (addressed) this.showAll(addressed);
    if (it.kind === 'element' && it.base.type.kind === 'shortString') {
      if (this.canPassLength(it, node)) this.shown.add(keyOf(it.base));
    } else if (it.kind === 'reinterpret') this.showAll(it.base);
    else if (it.kind === 'builtin' && showsBytes(it)) {
      for (const [index, argument] of it.args.entries()) if (it.passing[index] !== 'value') this.showAll(argument);
    } else if (it.kind === 'call' && node.kind === 'call') {
      for (const { parameters } of structureOf(this.program).calls.calleesOf(node)) {
        for (const [index, parameter] of parameters.entries()) this.pass(it.args[index], parameter);
      }
    }
  }

  close(): void {
    for (const key of this.shown) for (const twin of this.twins.get(key) ?? []) this.shown.add(twin);
  }

  has(place: Expression): boolean {
    return this.shown.size > 0 && this.shown.has(keyOf(place));
  }

  equals(other: StringTails): boolean {
    return haveSameMembers(this.shown, other.shown);
  }

  private pass(argument: Expression, parameter: Variable): void {
    if (!isReference(parameter)) return;
    if (parameter.type.kind === 'untyped') this.showAll(argument);
    else if (argument.type.kind === 'shortString' || 'element' in argument.type) {
      const key = keyOf(argument);
      if (!this.twins.get(key)?.push(parameter)) this.twins.set(key, [parameter]);
      if (!this.twins.get(parameter)?.push(key)) this.twins.set(parameter, [key]);
    }
  }

  /** The bytes of a place are seen, with those of every string in it. */
  private showAll(place: Expression): void {
    this.shown.add(keyOf(place.kind === 'element' ? place.base : place));
    const pending: Type[] = [place.type];
    for (const type of pending) {
      if (type.kind === 'array') pending.push(type.element);
      for (const field of type.kind === 'record' ? type.fields : []) {
        this.shown.add(field);
        pending.push(field.type);
      }
    }
  }

  /** To write the length, or to read a character that is not known to be within it. */
  private canPassLength({ base, index }: Element, node: FlowNode): boolean {
    const range = this.ranges.of(index, node.site);
    const isTarget = node.kind === 'assign' && node.target.kind === 'element' && node.target.base === base;
    if (isTarget) return !range || range.low <= 0;
    if (range?.high === 0 && node.kind !== 'call' && node.kind !== 'builtin') return false;
    const loop = index.kind === 'variable' ? this.ranges.loopCounting(index.variable, node.site) : undefined;
    return !(loop && this.countsCharacters(loop, base));
  }

  /** `for i := 1 to length(s)`, in which `s` stays as it is. */
  private countsCharacters(loop: Site, text: Expression): boolean {
    const { statement } = loop;
    if (statement.kind !== 'for' || text.kind !== 'variable') return false;
    let last = statement.downward ? statement.from : statement.to;
    while (last.kind === 'conversion') last = last.operand;
    const isLength =
      last.kind === 'length' && last.operand.kind === 'variable' && variableOf(last.operand) === text.variable;
    return isLength && this.ranges.isSteadyIn(text.variable, loop);
  }
}

function keyOf(place: Expression): Key {
  if (place.kind === 'variable') return place.variable;
  if (place.kind === 'field') return place.field;
  return place.kind === 'element' || place.kind === 'reinterpret' ? keyOf(place.base) : 'pointee';
}

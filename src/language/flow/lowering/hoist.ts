/**
 * Moves calls out of expressions into nodes of their own, in the order that Free Pascal 3.2.2 makes them on x86-64.
 *
 *   x := g * 2 + f(h(1), h(2))      $1 := g * 2;  $2 := h(2);  $3 := h(1);  $4 := f($3, $2);  x := $1 + $4
 *
 * What is left of an expression is evaluated after its calls, but for a left operand that fpc computes before them.
 */

import { isByReference } from '../../semantics/entities.ts';
import {
  type Binary,
  type BuiltinCall,
  type Call,
  type Expression,
  hasSubexpression,
  isPlace,
  operandsOf,
  type Place,
  type ShortCircuit,
  subexpressionsOf,
} from '../../semantics/expression.ts';
import { classOf, dispatched } from '../../semantics/objects/dispatch.ts';
import type { Action } from '../../semantics/statement.ts';
import type { ObjectSupport, Variable } from '../../semantics/symbols.ts';
import { BOOLEAN, UNTYPED } from '../../types/standard-types.ts';
import { isOrdinal, isString } from '../../types/types.ts';
import { hasSideEffects } from '../effects.ts';
import { type GraphBuilder, JumpTarget } from './builder.ts';
import { isClassTest, lowerClassTest } from './class-tests.ts';
import { aroundBuiltin } from './counted-builtins.ts';
import type { ReferenceCounter } from './counting.ts';
import { isComputedFirst, isConcatenation, takesRightFirst, variablesHandedOver } from './evaluation-order.ts';
import { callOf, compare, constant, use } from './synthesis.ts';

/** fpc computes these in 32 bits when their result is narrowed at once. */
const NARROWABLE = new Set<string>(['+', '-', '*', 'and', 'or', 'xor']);

export class Hoister {
  private readonly calling = new Set<Expression>();
  /** An expression object that occurs twice in a statement has its calls made once. */
  private readonly hoisted = new Map<Expression, Expression>();

  /** `isPrivate` tells the variables that a callee can change only if it is handed them. */
  constructor(
    private readonly graph: GraphBuilder,
    private readonly isPrivate: (variable: Variable) => boolean,
    private readonly counter: ReferenceCounter,
    private readonly objects: ObjectSupport,
  ) {}

  /** Makes the calls in an expression, and gives what is left of it. */
  value(expression: Expression): Expression {
    this.findCalls(expression);
    return this.rest(expression);
  }

  place(place: Place): Place {
    return this.value(place) as Place;
  }

  hasCalls(expression: Expression): boolean {
    this.findCalls(expression);
    return this.calling.has(expression);
  }

  actions(actions: readonly Action[]): void {
    for (const action of actions) {
      if (action.kind === 'assign') this.assignment(action.target, action.value);
      else {
        this.findCalls(action.call);
        if (this.counter.isCounted(action.call.type)) this.counter.drop(this.rest(action.call));
        else this.perform(action.call);
      }
    }
  }

  branch(condition: Expression, whenTrue: JumpTarget, whenFalse: JumpTarget): void {
    this.findCalls(condition);
    this.branchOn(condition, whenTrue, whenFalse);
  }

  assignment(target: Place, value: Expression): void {
    // `inc(a[f], g)` makes the calls of its amount first, and reads its target last. With checks on, it is a plain sum.
    const update = value.kind === 'conversion' ? value.operand : value;
    const isChecked = value.kind === 'conversion' && value.check === 'fault';
    if (update.kind === 'binary' && update.left === target && !isChecked && update.overflow !== 'fault')
      this.value(update.right);
    if (this.isMovedInto(target, value)) {
      const result = this.graph.temporary(value.type, value.span);
      this.findCalls(value);
      this.perform(value, result.variable);
      this.counter.takeOver(target, result);
    } else this.counter.assign(this.place(target), this.value(value));
  }

  /** fpc lets a function put its result straight into a local variable, so no temporary keeps a reference to it. */
  private isMovedInto(target: Place, value: Expression): value is Call {
    if (value.kind !== 'call' || value.constructs || target.kind !== 'variable' || !this.counter.isCounted(value.type))
      return false;
    return (
      target.variable.owner === this.graph.routine &&
      target.variable.role !== 'temporary' &&
      !target.variable.byReference
    );
  }

  private findCalls(root: Expression): void {
    if (root.kind === 'variable' || root.kind === 'constant') return;
    if (!hasSubexpression([root], isHoisted)) return;
    for (const part of subexpressionsOf(root).reverse()) {
      if (isHoisted(part) || operandsOf(part).some((operand) => this.calling.has(operand))) this.calling.add(part);
    }
  }

  private branchOn(condition: Expression, whenTrue: JumpTarget, whenFalse: JumpTarget): void {
    const calls = this.calling.has(condition);
    if (calls && condition.kind === 'unary' && condition.operator === 'not') {
      this.branchOn(condition.operand, whenFalse, whenTrue);
    } else if (calls && condition.kind === 'shortCircuit') {
      const undecided = new JumpTarget();
      if (condition.operator === 'and') this.branchOn(condition.left, undecided, whenFalse);
      else this.branchOn(condition.left, whenTrue, undecided);
      this.graph.place(undecided);
      this.branchOn(condition.right, whenTrue, whenFalse);
    } else this.graph.test(this.rest(condition), whenTrue, whenFalse);
  }

  private rest(expression: Expression, narrowed: boolean = false): Expression {
    if (!this.calling.has(expression)) return expression;
    const rest = this.hoisted.get(expression) ?? this.rebuild(expression, narrowed);
    this.hoisted.set(expression, rest);
    return rest;
  }

  private rightToLeft(operands: readonly Expression[]): Expression[] {
    return operands
      .toReversed()
      .map((operand) => this.rest(operand))
      .reverse();
  }

  private rebuild(it: Expression, narrowed: boolean): Expression {
    switch (it.kind) {
      case 'constant':
      case 'variable':
      case 'routine':
      case 'quantifier':
      case 'old':
        return it;
      case 'element':
        return { ...it, base: this.rest(it.base), index: this.rest(it.index) };
      case 'field':
      case 'reinterpret':
        return { ...it, base: this.rest(it.base) };
      case 'dereference':
        return { ...it, pointer: this.rest(it.pointer) };
      case 'buffer':
        return { ...it, file: this.rest(it.file) };
      case 'address':
        return { ...it, place: this.rest(it.place) as Place };
      case 'unary':
      case 'length':
        return { ...it, operand: this.rest(it.operand) };
      case 'conversion':
        return { ...it, operand: this.rest(it.operand, it.type.size <= 4 && it.check !== 'fault') };
      case 'binary':
        return this.binary(it, narrowed && NARROWABLE.has(it.operator));
      case 'shortCircuit':
        return this.shortCircuit(it);
      case 'set':
        this.rightToLeft(operandsOf(it));
        return {
          ...it,
          members: it.members.map(({ low, high }) => ({ low: this.rest(low), high: high && this.rest(high) })),
        };
      case 'array':
        return { ...it, elements: it.elements.map((element) => this.rest(element)) };
      case 'record':
        return { ...it, fields: it.fields.map(({ field, value }) => ({ field, value: this.rest(value) })) };
      case 'call':
      case 'builtin': {
        if (it.kind === 'builtin' && isClassTest(it)) return this.classTest(it);
        if (it.kind === 'builtin' && !hasSideEffects(it)) return { ...it, args: this.rightToLeft(it.args) };
        if (it.kind === 'call' && it.constructs) return this.constructed(it);
        const result = this.graph.temporary(it.type, it.span);
        this.perform(it, result.variable);
        if (it.kind === 'call' && this.counter.isCounted(it.type)) this.counter.keep(result);
        return result;
      }
    }
  }

  /** fpc holds the result of `as` in a temporary if it is an interface, as it does a function's. */
  private classTest(call: BuiltinCall): Expression {
    const { graph, counter } = this;
    const value = lowerClassTest(graph, { ...call, args: this.rightToLeft(call.args) });
    if (!counter.isCounted(call.type)) return value;
    const result = graph.save(value);
    counter.apply(result, 'retain');
    counter.keep(result);
    return result;
  }

  private perform(call: Call | BuiltinCall, result?: Variable): void {
    const { graph } = this;
    if (call.skipIfZero === undefined) {
      this.make(call, result);
      return;
    }
    const count = this.rightToLeft(call.args)[call.skipIfZero];
    const done = new JumpTarget();
    if (result) graph.assign(use(result, call.span), constant(0, result.type, call.span));
    graph.require(compare(count, '<>', constant(0, count.type, count.span)), done);
    this.make(call, result);
    graph.place(done);
  }

  private make(call: Call | BuiltinCall, result?: Variable): void {
    if (call.kind === 'call') this.call(call, result);
    else {
      // `write` takes a value, its width and its decimals in that order.
      const inOrder = call.builtin.effects.file === 'emit';
      const args = inOrder ? call.args.map((argument) => this.rest(argument)) : this.rightToLeft(call.args);
      const made = { ...call, args };
      aroundBuiltin(this.counter, made, result, () => this.graph.add('builtin', { call: made, result }));
    }
  }

  /** Gives the arguments as the call has them. */
  private call(call: Call, result?: Variable): Expression[] {
    const { graph } = this;
    const args = this.rightToLeft(call.args);
    call.signature.parameters.forEach((parameter, index) => {
      const { passing, type } = parameter;
      const argument = args[index];
      // A method can be called on a value, whose `Self` then needs a place. So does a `constref` argument.
      const isSimple = isOrdinal(type) || isString(type) || type.kind === 'real';
      const needsPlace = passing === 'var' || (isSimple && isByReference(parameter));
      if (needsPlace && !isPlace(argument)) args[index] = graph.save(argument);
      const isEmptied = type.kind !== 'untyped' || argument.type.kind === 'class';
      if (passing === 'out' && isEmptied && isPlace(argument)) this.release(argument);
    });
    const { constructs, ...plain } = call;
    const made = dispatched({ ...plain, args, callee: this.rest(call.callee), type: constructs ? UNTYPED : call.type });
    const { free, seesDestruction } = this.objects;
    const add = (): unknown => graph.add('call', { call: made, result });
    if (constructs !== 'new' || !free || !seesDestruction) add();
    else graph.whenRaising(add, () => graph.add('call', { call: callOf(free, [args[0]], call.span) }));
    return args;
  }

  private constructed(call: Call): Expression {
    const { graph } = this;
    const [self] = this.call(call);
    const made = self.kind === 'dereference' && call.type.kind === 'pointer' ? self.pointer : self;
    // A helper's constructor makes a value of any type, and has no `Fail`.
    const isPlainValue = call.type.kind === 'record' || (self.type.kind !== 'class' && self.type.kind !== 'record');
    if (isPlainValue || (!this.objects.hasFail && call.type.kind !== 'boolean')) return made;
    const classField = classOf(self);
    const nil = constant(0, classField.type, call.span);
    if (call.type.kind === 'boolean') return compare(classField, '<>', nil);
    const [result, done] = [graph.save(made), new JumpTarget()];
    graph.require(compare(classField, '=', nil), done);
    graph.assign(result, constant(0, result.type, call.span));
    graph.place(done);
    return result;
  }

  /** fpc empties the long strings, dynamic arrays and interfaces of an `out` argument before the call. */
  private release(place: Place): void {
    const { type, span } = place;
    if (type.kind === 'longString') this.graph.assign(place, constant('', type, span));
    else if (type.kind === 'dynamicArray' || (type.kind === 'class' && type.isCounted)) {
      this.counter.assign(place, constant(0, type, span));
    } else if (type.kind === 'record') {
      for (const field of type.fields) this.release({ kind: 'field', base: place, field, type: field.type, span });
    }
  }

  private binary(it: Binary, narrowed: boolean): Expression {
    if (takesRightFirst(it)) this.rest(it.right);
    if (isConcatenation(it) && isConcatenation(it.left)) this.restOfChain(it.left);
    const callsAhead = this.calling.has(it.right) && !this.hoisted.has(it.right);
    let left = this.rest(it.left, narrowed);
    if (callsAhead && isComputedFirst(it, narrowed) && this.mayChange(left, it.right)) left = this.graph.save(left);
    return { ...it, left, right: this.rest(it.right, narrowed) };
  }

  /** Three or more strings are joined by one routine, which takes them from left to right. */
  private restOfChain(chain: Expression): void {
    const parts: Expression[] = [];
    let first = chain;
    for (; isConcatenation(first); first = first.left) parts.push(first.right);
    for (const part of [first, ...parts.reverse()]) this.rest(part);
  }

  private mayChange(operand: Expression, later: Expression): boolean {
    const handed = new Set(subexpressionsOf(later).flatMap(variablesHandedOver));
    return subexpressionsOf(operand).some((part) => {
      if (part.kind === 'variable') return !this.isPrivate(part.variable) || handed.has(part.variable);
      return part.kind === 'dereference' || part.type.kind === 'dynamicArray';
    });
  }

  private shortCircuit(it: ShortCircuit): Expression {
    if (!this.calling.has(it.right)) return { ...it, left: this.rest(it.left) };
    const { graph } = this;
    const [undecided, decided] = [new JumpTarget(), new JumpTarget()];
    const result = graph.temporary(BOOLEAN, it.span);
    graph.assign(result, this.rest(it.left));
    if (it.operator === 'and') graph.test(result, undecided, decided);
    else graph.test(result, decided, undecided);
    graph.place(undecided);
    graph.assign(result, this.rest(it.right));
    graph.place(decided);
    return result;
  }
}

function isHoisted(it: Expression): boolean {
  return it.kind === 'call' || (it.kind === 'builtin' && (hasSideEffects(it) || isClassTest(it)));
}

/** Starting a run, calling a routine, and coming back from it. */

import type { CallNode, RoutineGraph } from '../../../language/flow/graph.ts';
import type { Call, Expression } from '../../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import type { Type } from '../../../language/types/types.ts';
import { isReference } from '../../dependence/memory/escape.ts';
import type { Cell } from '../domain/cell.ts';
import { assign, type Context, discard, intervalOf } from '../domain/context.ts';
import { enter, resume } from '../domain/frames.ts';
import { ONE, only, ZERO } from '../domain/interval.ts';
import { plain, type Term, termOf } from '../domain/term.ts';
import { areAlike, isLoneElement } from '../model/activation.ts';
import { isScalar, type Layout } from '../model/layout.ts';
import type { Evaluation } from './evaluation.ts';
import { checkNotNil } from './guards.ts';
import { type Content, contentsAt, contentsOf, filledWith, unknownContents, write } from './stores.ts';

export interface Argument {
  /** The value of a scalar, or the length of an open array. */
  readonly term?: Term;
  /** What an array or a record holds. */
  readonly contents?: readonly Content[];
}

/** Gives each variable the value that it is made with. A temporary is written before it is read. */
export function initialize(evaluation: Evaluation, variables: readonly Variable[]): void {
  const { activation } = evaluation.copy;
  for (const variable of variables) {
    const { role, initial, type } = variable;
    const cells = activation.layout.cellsOf(variable);
    if (role === 'temporary') evaluation.context = cells.reduce(discard, evaluation.context);
    else if (role !== 'parameter' && cells.length > 0) {
      const contents = initial ? contentsOf(evaluation, initial, type) : filledWith(type, () => ZERO, ZERO);
      write(evaluation, activation.locateVariable(variable), 0, contents);
    }
  }
}

export function evaluateArguments(evaluation: Evaluation, call: Call): Argument[] {
  // A virtual call looks its routine up by its object's class, and the table is none of the program's text.
  if (call.dispatch && call.callee.kind === 'element') evaluation.value(call.callee.index);
  else if (call.callee.kind !== 'routine') checkNotNil(evaluation, call, call.callee);
  return call.signature.parameters.map(({ passing, type }, index) => {
    const argument = call.args[index];
    if (type.kind === 'openArray') return openArgument(evaluation, argument, type, type.element);
    if (passing === 'var' || passing === 'out' || type.kind === 'untyped') {
      evaluation.reach(argument);
      return {};
    }
    const contents = contentsOf(evaluation, argument, type);
    return isScalar(type) ? { term: contents[0].term } : { contents };
  });
}

function openArgument(evaluation: Evaluation, argument: Expression, type: Type, element: Type): Argument {
  if (argument.kind === 'array') {
    return { term: plain(only(argument.elements.length)), contents: contentsOf(evaluation, argument, type) };
  }
  const length = evaluation.lengthOf(argument);
  const contents = contentsAt(evaluation.context, evaluation.copy.activation.locateArgument(argument, type), type);
  return { term: isLoneElement(argument.type, element) ? plain(ONE) : length, contents };
}

function move(context: Context, from: Cell, to: Cell): Context {
  return discard(assign(context, to, termOf(from, intervalOf(context, from))), from);
}

/** The context at the callee's entry. */
export function pass(layout: Layout, caller: Context, call: Call, args: readonly Argument[], callee: Routine): Context {
  const carry = (context: Context, { term }: Argument, index: number): Context =>
    term ? assign(context, layout.carriers[index], term) : context;
  let context = enter(args.reduce(carry, caller));
  for (const [index, parameter] of callee.parameters.entries()) {
    const { type } = parameter;
    const cells = layout.cellsOf(parameter);
    // A procedural value can be cast, and so be a routine with other parameters.
    const fits = areAlike(call.signature.parameters[index].type, type);
    const { term, contents = unknownContents(type) } = fits ? args[index] : ({} as Argument);
    const carrier = layout.carriers[index];
    const receiver = isScalar(type) && !isReference(parameter) ? cells.at(0) : layout.openLengthOf(parameter);
    if (receiver) context = term ? move(context, carrier, receiver) : assign(context, receiver, plain(receiver.range));
    else context = discard(context, carrier);
    if (isScalar(type)) continue;
    for (const [part, cell] of cells.entries()) context = assign(context, cell, plain(contents[part].term.interval));
  }
  return context;
}

/** The caller's context once the callee has reached its exit with the context `atExit`. */
export function returnResult(evaluation: Evaluation, node: CallNode, callee: RoutineGraph, atExit: Context): void {
  const { activation } = evaluation.copy;
  const { layout } = activation;
  const { id, result } = callee.routine;
  const [carrier] = layout.carriers;
  const cells = result && node.result && areAlike(result.type, node.result.type) ? layout.cellsOf(result) : [];
  const isCarried = result !== undefined && cells.length > 0 && isScalar(result.type);
  evaluation.context = resume(evaluation.context, isCarried ? move(atExit, cells[0], carrier) : atExit, id);
  if (!node.result) return;
  const contents = isCarried
    ? [{ term: termOf(carrier, intervalOf(evaluation.context, carrier)), assigned: ONE }]
    : contentsAt(atExit, { kind: 'exact', cells, size: 0 }, node.result.type);
  write(evaluation, activation.locateVariable(node.result), 0, contents);
  evaluation.context = discard(evaluation.context, carrier);
}

/** What each node reads and writes, as the source names it. Aliases and callees' effects are in `dependence`. */

import { effectsAt, type Resource } from '../library/builtin.ts';
import {
  type BuiltinCall,
  type Expression,
  hasSubexpression,
  isPlace,
  operandsOf,
  type Place,
} from '../semantics/expression.ts';
import type { Variable } from '../semantics/symbols.ts';
import type { Passing } from '../types/types.ts';
import type { FlowNode } from './graph.ts';

export interface NodeEffects {
  /** The places whose values it uses: `a[i] := b[j]` reads `i`, `b[j]` and `j`. */
  readonly reads: readonly Place[];
  /** The places that it may change. Those of a call are its result, and its `var` and `out` arguments. */
  readonly writes: readonly Place[];
  /** The built-ins that it calls, whose `effects` tell what happens to files and the heap. */
  readonly builtins: readonly BuiltinCall[];
  readonly resourcesRead: readonly Resource[];
  readonly resourcesWritten: readonly Resource[];
}

/** The expressions of a node, a target first. */
export function expressionsOf(node: FlowNode): readonly Expression[] {
  switch (node.kind) {
    case 'assign':
      return [node.target, node.value];
    case 'bind':
      return [node.place];
    case 'test':
      return [node.condition];
    case 'select':
      return [node.selector];
    case 'call':
    case 'builtin':
      return [node.call];
    case 'halt':
      return node.code ? [node.code] : [];
    case 'raise':
      return [node.exception];
    case 'entry':
    case 'exit':
    case 'unwind':
    case 'jump':
    case 'catch':
    case 'skip':
      return [];
  }
}

/** The expressions of a node and all that is inside them, each before its operands. */
export function partsOf(node: FlowNode): Expression[] {
  const parts = [...expressionsOf(node)];
  for (const part of parts) {
    if (part.kind !== 'variable' && part.kind !== 'constant') for (const it of operandsOf(part)) parts.push(it);
  }
  return parts;
}

/** Whether one of those passes a test. */
export function hasPart(node: FlowNode, test: (part: Expression) => boolean): boolean {
  return hasSubexpression(expressionsOf(node), test);
}

/** Whether a built-in may change its argument number `index`. */
export function writesArgument({ builtin, passing }: BuiltinCall, index: number): boolean {
  return isWritable(passing[index]) && !(index === 0 && builtin.effects.file === 'inspect');
}

/** Whether an argument is state that the built-in moves on, rather than a value that it uses: a file, or the seed. */
export function isStateArgument({ args, passing }: BuiltinCall, index: number): boolean {
  const argument = args[index];
  const isImplicit = argument.kind === 'variable' && argument.variable.role === 'library';
  return passing[index] !== 'value' && (argument.type.kind === 'file' || isImplicit);
}

export function isWritable(passing: Passing): boolean {
  return passing === 'var' || passing === 'out';
}

/** Whether a built-in changes something, or can answer differently when asked again. */
export function hasSideEffects(call: BuiltinCall): boolean {
  const { file, reads, writes, heap, pointees } = effectsAt(call.builtin, call.shape);
  if (heap || pointees === 'write' || writes?.length || reads?.includes('clock')) return true;
  return (file !== undefined && file !== 'inspect') || call.args.some((_, index) => writesArgument(call, index));
}

/** The variable that a place is a part of, unless it is reached through a pointer or a dynamic array. */
export function variableOf(place: Expression): Variable | undefined {
  let at = place;
  while (at.kind === 'field' || at.kind === 'reinterpret' || at.kind === 'element') {
    if (at.kind === 'element' && at.base.type.kind === 'dynamicArray') return undefined;
    at = at.base;
  }
  return at.kind === 'variable' ? at.variable : undefined;
}

/** The expressions that are evaluated to find a place: its indices, and the pointers that lead to it. */
export function addressOperands(place: Expression): Expression[] {
  const operands: Expression[] = [];
  let at = place;
  while (at.kind === 'field' || at.kind === 'reinterpret' || at.kind === 'element') {
    if (at.kind === 'element') operands.push(at.index);
    if (at.kind === 'element' && at.base.type.kind === 'dynamicArray') return [...operands, at.base];
    at = at.base;
  }
  if (at.kind === 'dereference') operands.push(at.pointer);
  else if (at.kind === 'buffer') operands.push(at.file);
  else if (at.kind !== 'variable') operands.push(at);
  return operands;
}

/** The expressions whose values are needed for that of `expression`. */
function evaluatedOperands(expression: Expression): readonly Expression[] {
  if (isPlace(expression)) return addressOperands(expression);
  if (expression.kind === 'address') {
    const { place } = expression;
    // Where a character is, and whether there is one, depends on its long string.
    return place.kind === 'element' && place.base.type.kind === 'longString'
      ? [place.index, place.base]
      : addressOperands(place);
  }
  if (expression.kind !== 'builtin') return operandsOf(expression);
  return expression.args.flatMap((it, index) => (expression.passing[index] === 'out' ? addressOperands(it) : [it]));
}

/** The expressions, and all that is evaluated for them. */
export function evaluatedBy(expressions: readonly Expression[]): Expression[] {
  const found = expressions.slice();
  for (let at = 0; at < found.length; at++) {
    const { kind } = found[at];
    if (kind === 'variable' || kind === 'constant') continue;
    const operands = evaluatedOperands(found[at]);
    for (let index = 0; index < operands.length; index++) found.push(operands[index]);
  }
  return found;
}

/** The outermost expressions whose values a node uses. */
export function valuesUsedBy(node: FlowNode): readonly Expression[] {
  if (node.kind === 'assign')
    return node.target.kind === 'variable' ? [node.value] : [...addressOperands(node.target), node.value];
  return node.kind === 'bind' ? addressOperands(node.place) : expressionsOf(node);
}

export function effectsOf(node: FlowNode): NodeEffects {
  const evaluated = evaluatedBy(valuesUsedBy(node));
  const builtins = evaluated.filter((it) => it.kind === 'builtin');
  return {
    reads: evaluated.filter(isPlace),
    writes: placesWrittenBy(node),
    builtins,
    resourcesRead: builtins.flatMap(({ builtin, shape }) => effectsAt(builtin, shape).reads ?? []),
    resourcesWritten: builtins.flatMap(({ builtin, shape }) => effectsAt(builtin, shape).writes ?? []),
  };
}

export function placesWrittenBy(node: FlowNode): Place[] {
  const whole = (variable?: Variable): Place[] =>
    variable ? [{ kind: 'variable', variable, type: variable.type, span: node.span }] : [];
  if (node.kind === 'assign') return [node.target];
  if (node.kind === 'catch') return whole(node.variable);
  if (node.kind !== 'call' && node.kind !== 'builtin') return [];
  const { call } = node;
  const written = call.args.filter((_, index) =>
    call.kind === 'call' ? isWritable(call.signature.parameters[index].passing) : writesArgument(call, index),
  );
  return [...written.filter(isPlace), ...whole(node.result)];
}

/** Whether a variable occurs anywhere in a node. */
export function mentions(node: FlowNode, variable: Variable): boolean {
  return hasPart(node, (part) => part.kind === 'variable' && part.variable === variable);
}

/** Whether a node takes something from a file. */
export function isRead(node: FlowNode): boolean {
  return node.kind === 'builtin' && node.call.builtin.effects.file === 'consume';
}

/** Whether a node puts something into a file. */
export function isWrite(node: FlowNode): boolean {
  return node.kind === 'builtin' && node.call.builtin.effects.file === 'emit';
}

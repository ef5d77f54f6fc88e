/** Trees that call built-ins. */

import { isWritable } from '../../flow/effects.ts';
import type { Argument, TypedValue } from '../../operations/builtin.ts';
import type { Type } from '../../operations/types.ts';
import type { BuiltinCall, Expression } from '../../semantics/expression.ts';
import { blame } from '../faults.ts';
import type { Processor } from '../processor.ts';
import { elementsOf } from './constructors.ts';
import type { Context, Use } from './context.ts';
import { type Operand, operand } from './operand.ts';

type ArgumentReader = (processor: Processor) => Argument;

/** A procedure's call gives 0. */
export function buildBuiltin(context: Context, call: BuiltinCall): Operand {
  const { builtin, shape, passing } = call;
  const implementation = builtin.implement(shape);
  const readers = call.args.map((_, index) => argumentReader(context, call, index));
  const args: Argument[] = readers.map(() => '');
  const operands = call.args.filter((argument, index) => {
    const isImplicit = argument.kind === 'variable' && argument.variable.role === 'library';
    return passing[index] !== 'out' && argument.type.kind !== 'file' && !isImplicit;
  });
  const { machine } = context;
  context.changesState ||= Object.keys(builtin.effects).some((effect) => effect !== 'mayFault');
  context.changesState ||= passing.some(isWritable) || call.type.kind === 'dynamicArray';
  return operand((_, processor) => {
    for (let index = 0; index < readers.length; index++) args[index] = readers[index](processor);
    try {
      return implementation(machine, args) ?? 0;
    } catch (thrown) {
      throw blame(thrown, operands);
    }
  });
}

function argumentReader(context: Context, { args, passing, shape }: BuiltinCall, index: number): ArgumentReader {
  const argument = args[index];
  const parameter = shape.argumentTypes[index] ?? argument.type;
  if (passing[index] !== 'value')
    return referenceReader(context, argument, passing[index] === 'const' ? 'read' : 'write');
  if (parameter.kind === 'openArray') return elementsReader(context, argument, parameter.element);
  const value = context.value(argument);
  return (processor) => value.fetch(processor);
}

function referenceReader(context: Context, argument: Expression, use: Use): ArgumentReader {
  const place = context.place(argument, use);
  const reference = { address: 0, type: argument.type };
  return (processor) => {
    reference.address = place.locate(processor);
    return reference;
  };
}

function elementsReader(context: Context, argument: Expression, element: Type): ArgumentReader {
  if (argument.kind === 'array') {
    const parts = argument.elements.map((part) => ({ type: part.type, value: context.value(part) }));
    return (processor) => parts.map(({ type, value }) => ({ type, value: value.fetch(processor) }));
  }
  const { address, length } = elementsOf(context, argument, element);
  return (processor) => {
    const start = address.locate(processor);
    const load = (_: unknown, index: number): TypedValue => ({
      type: element,
      value: processor.values.load(start + index * element.size, element),
    });
    return Array.from({ length: length.fetch(processor) as number }, load);
  };
}

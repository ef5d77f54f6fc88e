/** Trees that call built-ins. */

import { isStateArgument, isWritable } from '../../language/flow/effects.ts';
import type { Argument, Reference, TypedValue } from '../../language/library/builtin.ts';
import type { BuiltinCall, Expression } from '../../language/semantics/expression.ts';
import type { Type } from '../../language/types/types.ts';
import { blame, decodedFault } from '../faults.ts';
import type { Processor } from '../processor.ts';
import { elementsOf } from './constructors.ts';
import type { WalkerContext } from './context.ts';
import { type Operand, operand } from './operand.ts';

type Reader = (processor: Processor) => Argument;

/** The arguments of one call. They are reused, and those that never change are put there once. */
class Arguments {
  private readonly all: Argument[] = [];
  private readonly values: { readonly index: number; readonly value: Operand }[] = [];
  private readonly others: { readonly index: number; readonly read: Reader }[] = [];

  constructor(context: WalkerContext, { args, passing, shape }: BuiltinCall) {
    args.forEach((argument, index) => {
      const parameter = shape.argumentTypes[index] ?? argument.type;
      this.all.push(argument.kind === 'constant' ? argument.value : '');
      if (passing[index] !== 'value') {
        this.addReference(index, context.place(argument, passing[index] === 'const' ? 'read' : 'write'), argument.type);
      } else if (parameter.kind === 'openArray') {
        this.others.push({ index, read: elementsReader(context, argument, parameter.element) });
      } else if (argument.kind !== 'constant') {
        this.values.push({ index, value: context.value(argument) });
      }
    });
  }

  evaluate(processor: Processor): readonly Argument[] {
    const { all, values, others } = this;
    for (let at = 0; at < others.length; at++) all[others[at].index] = others[at].read(processor);
    for (let at = 0; at < values.length; at++) all[values[at].index] = values[at].value.fetch(processor);
    return all;
  }

  private addReference(index: number, place: Operand, type: Type): void {
    const reference = { address: place.offset, type };
    this.all[index] = reference;
    if (place.isSlot && place.frameMask === 0) return;
    const read: Reader = (processor) => {
      reference.address = place.locate(processor);
      return reference;
    };
    this.others.push({ index, read });
  }
}

/** A procedure's call gives 0. */
export function buildBuiltin(context: WalkerContext, call: BuiltinCall): Operand {
  const { builtin, shape, passing } = call;
  const implementation = builtin.implement(shape);
  const args = new Arguments(context, call);
  const { machine } = context;
  context.changesState ||= Object.keys(builtin.effects).some((effect) => effect !== 'mayFault');
  context.changesState ||= passing.some(isWritable) || call.type.kind === 'dynamicArray';
  const state = context.logged ? call.args.findIndex((_, index) => isStateArgument(call, index)) : -1;
  return operand((_, processor) => {
    const given = args.evaluate(processor);
    const first = processor.memory.log?.accessCount ?? 0;
    try {
      const result = implementation(machine, given) ?? 0;
      if (state >= 0) processor.memory.log?.markChoices(first, (given[state] as Reference).address);
      return result;
    } catch (thrown) {
      throw blamedOnCall(processor, thrown, call);
    }
  });
}

/** What a built-in threw, with the arguments whose values explain a fault. */
function blamedOnCall(processor: Processor, thrown: unknown, { args, passing }: BuiltinCall): unknown {
  const operands = args.filter((argument, index) => {
    const isImplicit = argument.kind === 'variable' && argument.variable.role === 'library';
    return passing[index] !== 'out' && argument.type.kind !== 'file' && !isImplicit;
  });
  return blame(decodedFault(processor, thrown), operands);
}

function elementsReader(context: WalkerContext, argument: Expression, element: Type): Reader {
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

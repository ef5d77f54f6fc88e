/** Trees that give the value in a place. */

import type { Bytes } from '../../base/source.ts';
import type { Element, Expression, Place } from '../../language/semantics/expression.ts';
import type { Value } from '../../language/values/value.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import type { Processor } from '../processor.ts';
import type { WalkerContext } from './context.ts';
import { mayBeUnassigned } from './definite-assignments.ts';
import { computed, type Operand, operand } from './operand.ts';
import { characterOffset, hasAddress, isAggregate } from './places.ts';

export function buildLoad(context: WalkerContext, source: Place): Operand {
  if (source.kind === 'element' && !hasAddress(source)) return characterOfValue(context, source);
  if (source.kind === 'element' && source.base.type.kind === 'longString') {
    const left = context.place(source.base, 'read');
    return operand(loadCharacter, { left, right: context.value(source.index), source });
  }
  const left = context.place(source, 'read');
  if (isAggregate(source.type)) return operand(addressOf, { left });
  return loadFrom(context, left, source, cellOf(source.type));
}

/** Reads a cell at the start of `source`, whose address `left` gives. */
export function loadFrom(context: WalkerContext, left: Operand, source: Expression, cell: Cell): Operand {
  const fields = { left, cell, source, checked: mayBeUnassigned(context, source) };
  return operand(cell === Cell.None ? loadValue : loadCell, fields);
}

export function addressOf({ left }: Operand, processor: Processor): number {
  return left.locate(processor);
}

/** What was never assigned is zero, so other values need no look at the shadow, which is far away in memory. */
function loadCell({ left, cell, checked, source }: Operand, processor: Processor): Value {
  const address = left.locate(processor);
  processor.memory.noteRead(address, cell & Cell.SizeBits);
  const value = processor.memory.readCell(address, cell);
  if (value === 0 && checked) processor.checkAssigned(address, source as Place);
  return value;
}

function loadValue({ left, checked, source }: Operand, processor: Processor): Value {
  const address = left.locate(processor);
  const place = source as Place;
  if (checked) processor.checkAssigned(address, place);
  return processor.values.load(address, place.type);
}

function loadCharacter({ left, right, source }: Operand, processor: Processor): Value {
  const { strings } = processor;
  const block = strings.blockAt(left.locate(processor));
  const { size } = (source as Element).type;
  const at = block + size * characterOffset(source, right.fetch(processor) as number, strings.lengthOf(block) / size);
  return size === 1 ? processor.memory.view.getUint8(at) : processor.memory.view.getUint16(at, true);
}

function characterOfValue(context: WalkerContext, element: Element): Operand {
  const [base, index] = [context.value(element.base), context.value(element.index)];
  return computed((processor) => {
    const text = base.fetch(processor) as Bytes;
    return text.charCodeAt(characterOffset(element, index.fetch(processor) as number, text.length));
  });
}

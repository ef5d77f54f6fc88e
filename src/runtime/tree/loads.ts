/** Trees that give the value in a place. */

import { variableOf } from '../../flow/effects.ts';
import type { Value } from '../../operations/value.ts';
import type { Element, Expression, Place } from '../../semantics/expression.ts';
import type { Bytes } from '../../syntax/source.ts';
import { isStatic } from '../layout.ts';
import { Cell, cellOf } from '../memory/cell.ts';
import { isManaged } from '../memory/values.ts';
import type { Processor } from '../processor.ts';
import type { Context } from './context.ts';
import { computed, type Handler, type Operand, operand, Shape } from './operand.ts';
import {
  characterOffset,
  dynamicElement,
  hasAddress,
  isAggregate,
  nearElement,
  pointee,
  staticElement,
} from './places.ts';
import { mayReadSilently } from './slot-reads.ts';

/** How each cell is cut out of the word that it starts. */
const WORDS: Partial<Record<Cell, Partial<Operand>>> = {
  [Cell.Int32]: { shape: Shape.Word },
  [Cell.Int16]: { shape: Shape.Word, mask: 0xffff, sign: 0x8000, bias: -0x8000 },
  [Cell.Int8]: { shape: Shape.Word, mask: 0xff, sign: 0x80, bias: -0x80 },
  [Cell.Uint16]: { shape: Shape.Word, mask: 0xffff },
  [Cell.Uint8]: { shape: Shape.Word, mask: 0xff },
  [Cell.Int64]: { shape: Shape.Wide },
  [Cell.Uint64]: { shape: Shape.Wide },
};

export function buildLoad(context: Context, source: Place): Operand {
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
export function loadFrom(context: Context, left: Operand, source: Expression, cell: Cell): Operand {
  const fields = { left, cell, source, checked: mayBeUnassigned(context, source) };
  if (cell === Cell.None) return operand(loadValue, fields);
  const isPlain = left.offset % 4 === 0 && !fields.checked;
  const word = isPlain ? WORDS[source.type.kind === 'dynamicArray' ? Cell.Int32 : cell] : undefined;
  if (word && mayReadSilently(context, left, cell & Cell.SizeBits)) {
    return operand(loadCell, { ...fields, ...word, offset: left.offset, frameMask: left.frameMask });
  }
  if (context.logged) return operand(left.run === nearElement ? loadLoggedNearElement : loadLogged, fields);
  return operand(LOADS.get(left.run) ?? loadCell, fields);
}

export function addressOf({ left }: Operand, processor: Processor): number {
  return left.locate(processor);
}

/** False where reading the place can never deserve a notice. */
export function mayBeUnassigned(context: Context, place: Expression): boolean {
  if (isManaged(place.type) || place.kind === 'buffer') return false;
  if (place.kind === 'element' && place.base.type.kind === 'dynamicArray') return false;
  const variable = variableOf(place);
  if (!variable || variable.byReference) return true;
  return !isStatic(variable) && !(place.kind === 'variable' && context.isAssigned(variable));
}

/** What was never assigned is zero, so other values need no look at the shadow, which is far away in memory. */
function cellAt(load: Operand, address: number, processor: Processor): Value {
  const value = processor.memory.readCell(address, load.cell);
  if (value === 0 && load.checked === true) processor.checkAssigned(address, load.source as Place);
  return value;
}

function loadCell(load: Operand, processor: Processor): Value {
  return cellAt(load, load.left.locate(processor), processor);
}

export function loadNearElement(load: Operand, processor: Processor): Value {
  return cellAt(load, nearElement(load.left, processor), processor);
}

function loadStaticElement(load: Operand, processor: Processor): Value {
  return cellAt(load, staticElement(load.left, processor), processor);
}

function loadDynamicElement(load: Operand, processor: Processor): Value {
  return cellAt(load, dynamicElement(load.left, processor), processor);
}

export function loadPointee(load: Operand, processor: Processor): Value {
  return cellAt(load, pointee(load.left, processor), processor);
}

/** For the handler of a place, the load that does that handler's work too. */
const LOADS = new Map<Handler, Handler>([
  [nearElement, loadNearElement],
  [staticElement, loadStaticElement],
  [dynamicElement, loadDynamicElement],
  [pointee, loadPointee],
]);

function loadLogged(load: Operand, processor: Processor): Value {
  const address = load.left.locate(processor);
  processor.memory.noteRead(address, load.cell & Cell.SizeBits);
  return cellAt(load, address, processor);
}

function loadLoggedNearElement(load: Operand, processor: Processor): Value {
  const address = nearElement(load.left, processor);
  processor.memory.noteRead(address, load.cell & Cell.SizeBits);
  return cellAt(load, address, processor);
}

function loadValue({ left, checked, source }: Operand, processor: Processor): Value {
  const address = left.locate(processor);
  const place = source as Place;
  if (checked) processor.checkAssigned(address, place);
  return processor.values.load(address, place.type);
}

export function loadCharacter({ left, right, source }: Operand, processor: Processor): Value {
  const { strings } = processor;
  const block = strings.blockAt(left.locate(processor));
  const offset = characterOffset(source, right.fetch(processor) as number, strings.lengthOf(block));
  return processor.memory.view.getUint8(block + offset);
}

function characterOfValue(context: Context, element: Element): Operand {
  const [base, index] = [context.value(element.base), context.value(element.index)];
  return computed((processor) => {
    const text = base.fetch(processor) as Bytes;
    return text.charCodeAt(characterOffset(element, index.fetch(processor) as number, text.length));
  });
}

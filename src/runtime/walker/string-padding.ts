/** In a typed constant, Free Pascal fills up a short string with a #0 and then blanks. That shows in a file of records. */

import type { Expression } from '../../language/semantics/expression.ts';
import type { Type } from '../../language/types/types.ts';
import type { Processor } from '../processor.ts';

/** `value` has just been stored at `address`. */
export function padShortStrings(processor: Processor, value: Expression, address: number, type: Type): void {
  if (value.kind === 'record') {
    for (const { field, value: part } of value.fields)
      padShortStrings(processor, part, address + field.offset, field.type);
  } else if (value.kind === 'array' && (type.kind === 'array' || type.kind === 'dynamicArray')) {
    const start = type.kind === 'array' ? address : processor.memory.peek(address);
    const { element } = type;
    for (const [at, part] of value.elements.entries())
      padShortStrings(processor, part, start + at * element.size, element);
  } else if (value.kind === 'constant' && type.kind === 'shortString') {
    const unused = type.capacity - processor.memory.bytes[address];
    if (unused > 1) processor.memory.fill(address + type.size - unused + 1, unused - 1, ' ');
  }
}

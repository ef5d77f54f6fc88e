/** The counted references, to long strings and dynamic arrays, in values of other types. */

import type { Type } from '../../../language/types/types.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { isManaged } from '../../memory/values.ts';
import { i32 } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { displaced, loadAt, whole } from '../expressions/places.ts';
import { header, releaseArray, retainArray, tagOf } from '../library/heap.ts';
import { releaseString, retainString } from '../library/strings.ts';

export interface Reference {
  readonly address: Address;
  readonly type: Type;
}

const MOST_REFERENCES = 16;

/** In the order in which the walker counts them, which decides the order of the free lists. */
export function referencesIn(address: Address, type: Type): Reference[] {
  if (!isManaged(type)) return [];
  if (type.kind === 'longString' || type.kind === 'dynamicArray') return [{ address, type }];
  let parts: readonly { readonly offset: number; readonly type: Type }[] = [];
  if (type.kind === 'record') parts = type.fields;
  else if (type.kind === 'array' && type.size <= MOST_REFERENCES * type.element.size) {
    const { element } = type;
    parts = Array.from({ length: type.size / element.size }, (_, index) => ({
      offset: index * element.size,
      type: element,
    }));
  } else untranslatable();
  const references = parts.flatMap((part) => referencesIn(displaced(address, part.offset), part.type));
  return references.length <= MOST_REFERENCES ? references : untranslatable();
}

/** Freeing an array whose elements hold references is left to the walker. */
export function checkReleases(context: NodeContext, references: readonly Reference[]): void {
  const { body } = context;
  const deep = references.filter(({ type }) => type.kind === 'dynamicArray' && isManaged(type.element));
  for (const { address } of deep) {
    const array = body.word(loadAt(context, i32.load, address));
    context.missesOften = true;
    body.when(i32.eq(tagOf(body, array), Tag.Elements), () => {
      context.missIf(i32.le_s(header(body, array, Header.Count), deep.length));
    });
  }
}

export function countReferences(context: NodeContext, references: readonly Reference[], change: 1 | -1): void {
  const { body } = context;
  for (const { address, type } of references) {
    const block = loadAt(context, i32.load, address);
    if (type.kind === 'dynamicArray') body.perform(change > 0 ? retainArray : releaseArray, block);
    else body.when(block, body.call(change > 0 ? retainString : releaseString, whole(address)));
  }
}

/** Assignments, those that change a string in place included. */

import type { Element, Expression, Place } from '../../../language/semantics/expression.ts';
import { isString } from '../../../language/types/types.ts';
import { appendedSuffix } from '../../walker/strings.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { longStringIn } from '../expressions/loads.ts';
import { loadAt, reaching } from '../expressions/places.ts';
import { characterOffset, shortStringAt } from '../expressions/texts.ts';
import { moveBytes } from '../library/memory.ts';
import { appendString, setCharacter } from '../library/strings.ts';
import { markBytes, willWrite } from './stores.ts';
import { evaluate, willStoreReference } from './values.ts';

export function translateAssignment(context: NodeContext, target: Place, value: Expression): void {
  const suffix = isString(target.type) && appendedSuffix(target, value);
  if (suffix) append(context, target, suffix);
  else if (target.kind === 'element' && target.base.type.kind === 'longString') assignCharacter(context, target, value);
  else evaluate(context, value, target.type).put(context.place(target));
}

function assignCharacter(context: NodeContext, { base, index, type }: Element, value: Expression): void {
  const { body } = context;
  if (type.size !== 1) untranslatable();
  const character = body.word(i32.wrap(i64.and(context.integer(value).code, 255)));
  const { address, length } = longStringIn(context, base);
  const offset = characterOffset(context, index, length);
  context.missIf(body.call(setCharacter, willStoreReference(context, address), offset, character));
}

function append(context: NodeContext, target: Place, suffix: Expression): void {
  const { body } = context;
  const { base } = body.arena;
  const { start, length } = context.text(suffix);
  if (target.type.kind === 'longString') {
    context.missIf(body.call(appendString, willStoreReference(context, context.place(target)), start, length));
    return;
  }
  const address = reaching(context, shortStringAt(context, target), target.type.size);
  const old = body.word(loadAt(context, i32.load8_u, address));
  const size = body.word(i32.add(i32.add(old, length), 1));
  context.missIf(i32.gt_u(size, target.type.size));
  const at = willWrite(context, address, size);
  const end = body.word(i32.add(i32.add(at, old), 1));
  markBytes(context, at, 1);
  markBytes(context, end, length);
  body.perform(moveBytes, i32.add(end, base), start, length);
  body.add(i32.store8(at, base, i32.add(old, length)));
}

/** The built-ins that write, and that hot code calls often. */

import type { BuiltinNode, FlowProgram } from '../../../language/flow/graph.ts';
import { OBJECT_PRIMITIVES } from '../../../language/library/objects.ts';
import { PRIMITIVES } from '../../../language/library/primitives.ts';
import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { READ } from '../../detailed-log.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { type Code, select } from '../binary/code.ts';
import { i32, i64, memoryFill, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { pointee, whole } from '../expressions/places.ts';
import { between, confined, INT64, kept } from '../expressions/ranges.ts';
import { addressValue } from '../expressions/values.ts';
import { copyAnnounced, heapTop } from '../library/memory.ts';
import { translateCopy, translateResize } from './arrays.ts';
import { translateCreate, translateDispose, translateFree, translateNew } from './objects.ts';
import { markBytes, storeCell, willWrite } from './stores.ts';

export function translateBuiltin(context: NodeContext, node: BuiltinNode, program: FlowProgram, record: Code): void {
  const { call } = node;
  const { block } = call.builtin.traits;
  context.missesOften = true;
  if (call.builtin === PRIMITIVES.allocate) translateNew(context, node);
  else if (call.builtin === PRIMITIVES.dispose) translateDispose(context, node, program, record);
  else if (call.builtin === OBJECT_PRIMITIVES.allocate) translateCreate(context, node);
  else if (call.builtin === OBJECT_PRIMITIVES.free) translateFree(context, node, program, record);
  else if (call.builtin === PRIMITIVES.copyArray) translateCopy(context, node);
  else if (call.builtin === PRIMITIVES.setLength) setLength(context, call);
  else if (block?.source === 'fill' && block.unit === 1) fill(context, call);
  else if (block?.source === 'copy') move(context, call);
  else untranslatable();
}

/** The address of some untyped bytes, checked as `BuiltinMachine` does. */
function bytesAt(context: NodeContext, place: Expression, count: Code): Address {
  const address = pointee(context, addressValue(context.place(place)), 1);
  context.missIf(i32.gt_u(i32.add(whole(address), count), heapTop(context.body)));
  return address;
}

function countOf(context: NodeContext, count: Expression): Code {
  return context.body.word(i32.wrap(confined(context, context.integer(count), between(1, BULK_BYTES)).code));
}

function fill(context: NodeContext, { args: [target, size, value] }: BuiltinCall): void {
  const { body } = context;
  const count = countOf(context, size);
  const byte = body.word(i32.wrap(context.integer(value).code));
  const at = willWrite(context, bytesAt(context, target, count), count);
  markBytes(context, at, count);
  body.add(memoryFill(i32.add(at, body.arena.base), byte, count));
}

function move(context: NodeContext, { args: [source, target, size] }: BuiltinCall): void {
  const count = countOf(context, size);
  const [from, to] = [source, target].map((place) => bytesAt(context, place, count));
  context.log(READ, whole(from), count);
  context.body.perform(copyAnnounced, word(whole(from)), willWrite(context, to, count), count);
}

function setLength(context: NodeContext, { args: [sequence, count, ...inner] }: BuiltinCall): void {
  const { type } = sequence;
  if (inner.length > 0) untranslatable();
  if (type.kind === 'shortString') setShortLength(context, sequence, type.capacity, count);
  else translateResize(context, sequence, count);
}

function setShortLength(context: NodeContext, string: Expression, capacity: number, count: Expression): void {
  const length = kept(context, confined(context, context.integer(count), { low: 0n, high: INT64.high }));
  const cut = select(i64.gt_u(length.code, capacity), i64.const(capacity), length.code);
  storeCell(context, bytesAt(context, string, i32.const(1)), 1, cut);
}

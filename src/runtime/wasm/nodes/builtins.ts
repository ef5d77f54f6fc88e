/** The built-ins that write, and that hot code calls often: `new`, `dispose`, `fillchar`, `move` and a short `setlength`. */

import type { BuiltinNode } from '../../../language/flow/graph.ts';
import { PRIMITIVES } from '../../../language/library/primitives.ts';
import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { CREATE, READ } from '../../detailed-log.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { type Code, select } from '../binary/code.ts';
import { i32, i64, memoryFill, word } from '../binary/instructions.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { anywhere, insideMemory, pointee, slotOf, whole } from '../expressions/places.ts';
import { between, confined, INT64, kept } from '../expressions/ranges.ts';
import { addressValue } from '../expressions/values.ts';
import { allocate, capacityOf, dispose, header } from '../library/heap.ts';
import { copyAnnounced, heapTop } from '../library/memory.ts';
import { checkReleases, countReferences, referencesIn } from './references.ts';
import { markBytes, storeCell, willWrite } from './stores.ts';

export function translateBuiltin(context: NodeContext, node: BuiltinNode): void {
  const { call, result } = node;
  const { block } = call.builtin.traits;
  context.missesOften = true;
  if (call.builtin === PRIMITIVES.allocate && result) allocateInto(context, call, result);
  else if (call.builtin === PRIMITIVES.dispose && !node.span.file.isLibrary) disposeOf(context, call.args[0], node.id);
  else if (call.builtin === PRIMITIVES.setLength) setShortLength(context, call);
  else if (block?.source === 'fill' && block.unit === 1) fill(context, call);
  else if (block?.source === 'copy') move(context, call);
  else untranslatable();
}

function allocateInto(context: NodeContext, { type }: BuiltinCall, result: Variable): void {
  const { body } = context;
  const size = type.kind === 'pointer' ? type.target.size : 0;
  if (size === 0 || size > BULK_BYTES) untranslatable();
  const block = body.word(body.call(allocate, size));
  context.missIf(i32.eqz(block));
  context.log(CREATE, block, (size + 7) & ~7);
  // The result is a temporary, and no user can watch it, so this store cannot be left to the walker.
  storeCell(context, slotOf(context, result), 8, i64.extend_u(block));
}

function disposeOf(context: NodeContext, pointer: Expression, node: number): void {
  const { body } = context;
  const { type } = pointer;
  if (type.kind !== 'pointer') untranslatable();
  const block = insideMemory(context, context.integer(pointer));
  context.missIf(i32.ne(i32.xor(header(body, block, Header.Tag), block), Tag.Plain));
  const references = referencesIn(anywhere(block), type.target);
  if (references.length > 0) context.missIf(i32.lt_u(capacityOf(body, block), type.target.size));
  checkReleases(context, references);
  countReferences(context, references, -1);
  body.perform(dispose, block, node);
}

/** The address of some untyped bytes, checked as `BuiltinMachine` does. */
function bytesAt(context: NodeContext, place: Expression, count: Code): Address {
  const address = pointee(context, addressValue(context.place(place)));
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

function setShortLength(context: NodeContext, { args: [string, count] }: BuiltinCall): void {
  const { type } = string;
  if (type.kind !== 'shortString') untranslatable();
  const length = kept(context, confined(context, context.integer(count), { low: 0n, high: INT64.high }));
  const cut = select(i64.gt_u(length.code, type.capacity), i64.const(type.capacity), length.code);
  storeCell(context, bytesAt(context, string, i32.const(1)), 1, cut);
}

/** Making and freeing blocks: `new`, `getmem`, their opposites, and the instances of classes. */

import type { BuiltinNode, FlowProgram } from '../../../language/flow/graph.ts';
import { FrameRecord } from '../../call-stack.ts';
import { CREATE, READ, WRITE } from '../../detailed-log.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isManaged } from '../../memory/values.ts';
import { type Code, ValueType } from '../binary/code.ts';
import { i32, i64, type Operand } from '../binary/instructions.ts';
import { type Helper, helper, set } from '../body.ts';
import { type Address, type NodeContext, untranslatable } from '../context.ts';
import { insideMemory, livePlace, slotOf, whole } from '../expressions/places.ts';
import { wordBetween } from '../expressions/text-functions.ts';
import { allocate, capacityOf, dispose, header } from '../library/heap.ts';
import { countReferences } from '../library/references.ts';
import { markBytes, storeCell } from './stores.ts';

/** The result is a temporary, which no user can watch, so storing it cannot be left to the walker. */
function resultOf(context: NodeContext, { result }: BuiltinNode): Address {
  return { ...slotOf(context, result ?? untranslatable()), mayBeWatched: false };
}

/** The size is from 1 to `BULK_BYTES`. */
function allocateInto(context: NodeContext, size: Operand, target: Address): Code {
  const { body } = context;
  const block = body.word(body.call(allocate, size));
  context.missIf(i32.eqz(block));
  context.log(CREATE, block, i32.and(i32.add(size, 7), ~7));
  storeCell(context, target, 8, i64.extend_u(block));
  return block;
}

export function translateNew(context: NodeContext, node: BuiltinNode): void {
  const { type } = node.call;
  const size = type.kind === 'pointer' ? type.target.size : 0;
  allocateInto(context, size > 0 && size <= BULK_BYTES ? size : untranslatable(), resultOf(context, node));
}

/** `getmem`, as a function or as a procedure. */
export function translateGetMem(context: NodeContext, node: BuiltinNode): void {
  const { args } = node.call;
  const size = wordBetween(context, args[args.length - 1], 1, BULK_BYTES);
  const target = args.length > 1 ? livePlace(context, args[0]) : resultOf(context, node);
  if (target.mayBeWatched) untranslatable();
  if (target.isPresumed) context.missIf(i32.and(whole(target), 7));
  allocateInto(context, size, target);
}

/** The size of a class's instances, and the offset of their class in them. Large ones are left to the walker. */
function layoutOf(context: NodeContext, { checked: { classes } }: FlowProgram, id: Code): [size: Code, offset: Code] {
  const { body } = context;
  const entries = classes.flatMap(({ instance: { size, classField } }) =>
    classField?.type.size === 8 && size <= BULK_BYTES ? [size, classField.offset] : [0, 0],
  );
  const table =
    body.arena.constant(Buffer.from(Int32Array.of(0, 0, ...entries).buffer).toString('latin1')) ?? untranslatable();
  context.missIf(i64.gt_u(id, classes.length));
  const [size, offset] = [0, 4].map((field) => body.word(i32.load(i32.shl(i32.wrap(id), 3), table + field)));
  context.missIf(i32.eqz(size));
  return [size, offset];
}

export function translateCreate(context: NodeContext, node: BuiltinNode, program: FlowProgram): void {
  const { body } = context;
  if (context.watches.reachesPastStatics) untranslatable();
  const id = body.long(context.integer(node.call.args[0]).code);
  const [size, offset] = layoutOf(context, program, id);
  const block = allocateInto(context, size, resultOf(context, node));
  context.log(WRITE, block, size);
  context.log(WRITE, i32.add(block, offset), 8);
  markBytes(context, block, size);
  body.add(i64.store(i32.add(block, offset), body.arena.base, id));
}

function blockToFree(context: NodeContext, { call }: BuiltinNode): Code {
  const block = insideMemory(context, context.integer(call.args[0]));
  context.missIf(i32.ne(i32.xor(header(context.body, block, Header.Tag), block), Tag.Plain));
  return block;
}

function tableOf({ body }: NodeContext, flags: readonly boolean[]): number {
  return body.arena.constant(Buffer.from(flags.map(Number)).toString('latin1')) ?? untranslatable();
}

/** As `usersNode`: the node itself or, inside the library, the user's call that led there. */
function usersNode(context: NodeContext, node: BuiltinNode, { nodes }: FlowProgram, record: Code): Code {
  const { body } = context;
  if (!node.span.file.isLibrary) return i32.const(node.id);
  const inLibrary = tableOf(
    context,
    nodes.map(({ span }) => span.file.isLibrary === true),
  );
  const [id, at] = [body.temporary(ValueType.I32, i32.const(node.id)), body.temporary(ValueType.I32, record)];
  body.repeatWhile(i32.load8_u(id, inLibrary), () => {
    body.add(set(id, i32.load(at, FrameRecord.Call)), set(at, i32.sub(at, FrameRecord.Size)));
    context.missIf(i32.lt_s(id, 0));
  });
  return id;
}

export function translateDispose(context: NodeContext, node: BuiltinNode, program: FlowProgram, record: Code): void {
  const { body } = context;
  const { type } = node.call.args[0];
  if (type.kind !== 'pointer') untranslatable();
  const [block, user] = [blockToFree(context, node), usersNode(context, node, program, record)];
  if (isManaged(type.target)) context.missIf(i32.lt_u(capacityOf(body, block), type.target.size));
  countReferences(body, block, type.target, -1);
  body.perform(dispose, block, user);
}

export function translateFreeMem(context: NodeContext, node: BuiltinNode, program: FlowProgram, record: Code): void {
  const { body } = context;
  const [block, user] = [blockToFree(context, node), usersNode(context, node, program, record)];
  for (const size of node.call.args.slice(1)) context.integer(size);
  if (node.result) storeCell(context, resultOf(context, node), 8, i64.extend_u(header(body, block, Header.Length)));
  body.perform(dispose, block, user);
}

const instanceReleasers = new WeakMap<FlowProgram, Helper>();

/** `(object, class)` gives up the references in its fields. */
function instanceReleaser(program: FlowProgram): Helper {
  const releaser =
    instanceReleasers.get(program) ??
    helper(2, 0, (body, object, id) => {
      for (const type of program.checked.classes.filter(({ instance }) => isManaged(instance))) {
        body.when(i32.eq(id, type.id), () => {
          countReferences(body, object, type.instance, -1);
          body.return();
        });
      }
    });
  instanceReleasers.set(program, releaser);
  return releaser;
}

export function translateFree(context: NodeContext, node: BuiltinNode, program: FlowProgram, record: Code): void {
  const { body } = context;
  const [block, user] = [blockToFree(context, node), usersNode(context, node, program, record)];
  const { type } = node.call.args[0];
  if (type.kind !== 'class' || type.instance.classField?.offset !== 0) untranslatable();
  const id = body.long(i64.load(block, body.arena.base));
  context.log(READ, block, 8);
  context.missIf(i32.gt_u(layoutOf(context, program, id)[0], capacityOf(body, block)));
  body.perform(instanceReleaser(program), block, i32.wrap(id));
  body.perform(dispose, block, user);
}

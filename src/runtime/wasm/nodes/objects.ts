/** Making and freeing blocks: `new`, `dispose`, and the instances of classes. */

import type { BuiltinNode, FlowProgram } from '../../../language/flow/graph.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import { isMetaclass } from '../../../language/types/types.ts';
import { FrameRecord } from '../../call-stack.ts';
import { CREATE } from '../../detailed-log.ts';
import { Header, Tag } from '../../memory/heap.ts';
import { BULK_BYTES } from '../../memory/memory.ts';
import { isManaged } from '../../memory/values.ts';
import { type Code, ValueType } from '../binary/code.ts';
import { i32, i64 } from '../binary/instructions.ts';
import { set } from '../body.ts';
import { type NodeContext, untranslatable } from '../context.ts';
import { anywhere, insideMemory, slotOf } from '../expressions/places.ts';
import { allocate, capacityOf, dispose, header } from '../library/heap.ts';
import { checkReleases, countReferences, referencesIn } from './references.ts';
import { markBytes, storeCell } from './stores.ts';

/** The result is a temporary, which no user can watch, so storing it cannot be left to the walker. */
function allocateInto(context: NodeContext, size: number, result: Variable | undefined): Code {
  const { body } = context;
  if (size === 0 || size > BULK_BYTES || !result) untranslatable();
  const block = body.word(body.call(allocate, size));
  context.missIf(i32.eqz(block));
  context.log(CREATE, block, (size + 7) & ~7);
  storeCell(context, { ...slotOf(context, result), mayBeWatched: false }, 8, i64.extend_u(block));
  return block;
}

export function translateNew(context: NodeContext, { call: { type }, result }: BuiltinNode): void {
  allocateInto(context, type.kind === 'pointer' ? type.target.size : 0, result);
}

export function translateCreate(context: NodeContext, { call, result }: BuiltinNode): void {
  const { body } = context;
  const [reference] = call.args;
  const type =
    reference.kind === 'constant' && isMetaclass(reference.type)
      ? reference.type.metaclass.classes[Number(reference.value) - 1]
      : undefined;
  const field = type?.instance.classField;
  if (!type || field?.type.size !== 8 || context.isLogged || context.watches.reachesPastStatics) untranslatable();
  const block = allocateInto(context, type.instance.size, result);
  markBytes(context, block, type.instance.size);
  body.add(i64.store(block, body.arena.base + field.offset, type.id));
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
  const references = referencesIn(anywhere(context, block, 1), type.target);
  if (references.length > 0) context.missIf(i32.lt_u(capacityOf(body, block), type.target.size));
  checkReleases(context, references);
  countReferences(context, references, -1);
  body.perform(dispose, block, user);
}

/** An instance whose fields hold counted references is left to the walker. */
export function translateFree(context: NodeContext, node: BuiltinNode, program: FlowProgram, record: Code): void {
  const { body } = context;
  const { classes } = program.checked;
  if (context.isLogged) untranslatable();
  const block = blockToFree(context, node);
  const index = body.long(i64.sub(i64.load(block, body.arena.base), 1));
  context.missIf(i64.ge_u(index, classes.length));
  context.missIf(
    i32.load8_u(
      i32.wrap(index),
      tableOf(
        context,
        classes.map(({ instance }) => isManaged(instance)),
      ),
    ),
  );
  body.perform(dispose, block, usersNode(context, node, program, record));
}

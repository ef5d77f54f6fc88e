/** Intrinsics on strings, arrays and sets. Those on strings that a heading can describe are the library's. */

import { MAX_TREE_DEPTH } from '../../../base/limits.ts';
import { type Span, unwritten } from '../../../base/source.ts';
import { PRIMITIVES } from '../../library/primitives.ts';
import type * as syntax from '../../syntax/tree.ts';
import { bitArrayOf } from '../../types/bit-packing.ts';
import { type ArrayType, type DynamicArrayType, isString, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { BuiltinCall, Expression } from '../expression.ts';
import { bitElements, bitTarget, unpacked } from '../expressions/bit-fields.ts';
import { binary, constant, converted, use } from '../expressions/build.ts';
import { builtinCall } from '../expressions/builtin-calls.ts';
import { coerce, convert, mismatch, toPlace, toText } from '../expressions/coercion.ts';
import { fitOf, isText, sameFamily, sameType } from '../expressions/compatibility.ts';
import { openCapacityOf } from '../expressions/open-strings.ts';
import { fullSetOf, setOf } from '../expressions/sets.ts';
import { joinStrings } from '../expressions/strings.ts';
import { fail, quote } from '../mistakes.ts';
import type { Callable, Effect } from '../resolved.ts';
import type { Action } from '../statement.ts';
import {
  argumentsOf,
  assignment,
  type Intrinsic,
  type IntrinsicCall,
  integerArgument,
  perform,
  simple,
  wrongArgument,
} from './intrinsic.ts';

type DynamicArray = Expression & { readonly type: DynamicArrayType };

function setLength(call: IntrinsicCall): Effect {
  const [variable, ...lengths] = argumentsOf(call, 2, Infinity);
  const target = call.context.place(variable);
  if (!isString(target.type) && target.type.kind !== 'dynamicArray') {
    wrongArgument(call, target, 'a string or a dynamic array');
  }
  let level: Type = target.type;
  for (const { span } of lengths.slice(1)) {
    if (level.kind !== 'dynamicArray' || level.element.kind !== 'dynamicArray') {
      fail(span, `this is one length too many for ${quote(target.span)}`);
    }
    level = level.element;
  }
  const args = [target, ...lengths.map((node) => integerArgument(call, node))];
  return simple(perform(call, PRIMITIVES.setLength, args, ['var']));
}

/** The argument at a position, if it is a dynamic array. */
function arrayAt(call: IntrinsicCall, position: number): DynamicArray | undefined {
  const value = call.args[position] && call.value(call.args[position]);
  return value?.type.kind === 'dynamicArray' ? (value as DynamicArray) : undefined;
}

function copy(call: IntrinsicCall): Expression | undefined {
  const array = arrayAt(call, 0);
  if (!array) return undefined;
  const [, ...range] = argumentsOf(call, 1, 3);
  const args = [array, ...range.map((node) => integerArgument(call, node))];
  return builtinCall(call.context, PRIMITIVES.copyArray, args, call.span, array.type);
}

export function joinArrays(context: CheckContext, parts: readonly Expression[], span: Span): Expression | undefined {
  const { type } = parts.find((part) => part.type.kind === 'dynamicArray') ?? parts[0];
  if (parts.some((part) => fitOf(part, type) === undefined)) return undefined;
  const args = parts.map((part) => convert(context, part, type));
  return builtinCall(context, PRIMITIVES.concatArrays, args, span, type);
}

/** `TRow.Create(1, 2, 3)`. */
export function arrayCreation(context: CheckContext, type: DynamicArrayType): Callable['intrinsic'] {
  return ({ args, span }) => {
    const elements = args.map((node) => context.valueAs(node, type.element, 'an element'));
    return { kind: 'array', elements, type, span };
  };
}

function concat(call: IntrinsicCall): Expression {
  const { context, span } = call;
  const nodes = argumentsOf(call, 1, MAX_TREE_DEPTH);
  // What `[…]` means depends on the other arguments.
  const array = arrayAt(
    call,
    Math.max(
      0,
      nodes.findIndex(({ kind }) => kind !== 'set'),
    ),
  );
  const parts = nodes.map((node) => call.value(node, array?.type));
  if (array) return joinArrays(context, parts, span) ?? fail(span, `'${call.name}' needs arrays of one type`);
  for (const part of parts) if (!isText(part.type)) wrongArgument(call, part, 'strings');
  return toText(parts.reduce((left, right) => joinStrings(context, [left, right], span)));
}

/** The library does not know an open string's capacity, so it works on a copy. */
function insertIntoOpenString(call: IntrinsicCall): Effect | undefined {
  const string = call.args.length === 3 ? call.value(call.args[1]) : undefined;
  if (!string || !openCapacityOf(string)) return undefined;
  const copied = use(call.context.temporary('text', string.type), unwritten(string.span));
  const inserting = call.callWith([call.value(call.args[0]), copied, call.value(call.args[2])]) as BuiltinCall;
  return simple(
    assignment(copied, string),
    { kind: 'perform', call: inserting },
    assignment(toPlace(call.context, string), copied),
  );
}

function insert(call: IntrinsicCall): Effect | undefined {
  const array = arrayAt(call, 1);
  if (!array) return insertIntoOpenString(call);
  const { context } = call;
  const [item, , position] = argumentsOf(call, 3);
  const { type } = array;
  const value = call.value(item, type);
  const isSeveral = !sameType(value.type, type.element) && fitOf(value, type) !== undefined;
  const source: Expression = isSeveral
    ? convert(context, value, type)
    : { kind: 'array', elements: [coerce(context, value, type.element, 'the new element')], type, span: value.span };
  const args = [source, toPlace(context, array), integerArgument(call, position)];
  return simple(perform(call, PRIMITIVES.insertElements, args, ['value', 'var']));
}

function remove(call: IntrinsicCall): Effect | undefined {
  const array = arrayAt(call, 0);
  if (!array) return undefined;
  const [, ...range] = argumentsOf(call, 3);
  const args = [toPlace(call.context, array), ...range.map((node) => integerArgument(call, node))];
  return simple(perform(call, PRIMITIVES.deleteElements, args, ['var']));
}

function changeSet(operator: '+' | '-'): Intrinsic {
  return (call) => {
    const { context, span } = call;
    const [variable, member] = argumentsOf(call, 2);
    const target = context.place(variable);
    const { type } = target;
    if (type.kind !== 'set' || !type.element) wrongArgument(call, target, 'a set');
    const low = call.value(member);
    if (!sameFamily(type.element, low.type)) mismatch(low, type.element, `a member of ${quote(target.span)}`);
    const changed = binary(operator, [target, setOf([{ low }], low.span)], fullSetOf(type.element), span);
    return simple(assignment(target, converted(changed, type, context.rangeCheck(span))));
  };
}

/** The arguments of ISO's `pack(a, i, z)` and `unpack(z, a, i)`, in the order of the first. */
function repacked(call: IntrinsicCall, nodes: readonly syntax.Argument[]): Expression[] {
  const [loose, index, packed] = nodes.map((node) => call.value(node));
  const declared = bitArrayOf(packed.type)?.declared ?? packed.type;
  if (loose.type.kind !== 'array') wrongArgument(call, loose, 'an array');
  if (declared.kind !== 'array') wrongArgument(call, packed, 'an array');
  const [looseType, packedType] = [loose.type, declared] as ArrayType[];
  if (!sameType(looseType.element, packedType.element)) {
    fail(call.span, `'${call.name}' needs arrays with one type of element`);
  }
  if (!sameFamily(looseType.index, index.type)) mismatch(index, looseType.index, 'the index');
  return [loose, index, packed];
}

function pack(call: IntrinsicCall): Effect {
  const [loose, index, packed] = repacked(call, argumentsOf(call, 3));
  const target = toPlace(call.context, packed);
  const into = (place: Expression): Action =>
    perform(call, PRIMITIVES.pack, [loose, index, place], ['const', 'value', 'var']);
  const declared = bitArrayOf(target.type)?.declared;
  if (!declared) return simple(into(target));
  const base = use(call.context.temporary('unpacked', declared), call.span);
  const stores = bitElements(target).map((part, at) => {
    const position = constant(Number(declared.index.low) + at, declared.index, call.span);
    return assignment(bitTarget(part), { kind: 'element', base, index: position, type: part.type, span: call.span });
  });
  return { kind: 'simple', actions: [into(base), ...stores] };
}

function unpack(call: IntrinsicCall): Effect {
  const [first, ...others] = argumentsOf(call, 3);
  const [loose, index, packed] = repacked(call, [...others, first]);
  return simple(
    perform(call, PRIMITIVES.unpack, [unpacked(packed), toPlace(call.context, loose), index], ['const', 'var']),
  );
}

export const SEQUENCE_INTRINSICS: Readonly<Record<string, Intrinsic>> = {
  SetLength: setLength,
  Copy: copy,
  Concat: concat,
  Insert: insert,
  Delete: remove,
  Include: changeSet('+'),
  Exclude: changeSet('-'),
  Pack: pack,
  Unpack: unpack,
};

/**
 * Calls of built-ins. One that is not named here may return, and leave in its `var` arguments, anything at all, so the
 * tables add only precision. The exceptions are those that can write past the end of their argument.
 */

import { variableOf, writesArgument } from '../../../language/flow/effects.ts';
import type { BuiltinCall, Expression } from '../../../language/semantics/expression.ts';
import { isString, type Type } from '../../../language/types/types.ts';
import { isReference } from '../../dependence/memory/escape.ts';
import { multiply } from '../domain/arithmetic.ts';
import { clobber, touch } from '../domain/context.ts';
import {
  between,
  greatest,
  type Interval,
  includes,
  join,
  least,
  ONE,
  only,
  ZERO,
  ZERO_OR_ONE,
} from '../domain/interval.ts';
import { greaterOf, lesserOf, sum } from '../domain/symbolic.ts';
import { moved, plain, type Term } from '../domain/term.ts';
import { hasLength, rangeOf } from '../model/layout.ts';
import type { Evaluation } from './evaluation.ts';
import { fixedIndices } from './guards.ts';
import { cut } from './operators.ts';
import { contentsAt, filledWith, scalarContent, store, write } from './stores.ts';

type Rule = (args: readonly Term[], call: BuiltinCall) => Term | undefined;

function isText(type: Type): boolean {
  return type.kind === 'file' && type.text;
}

function natural(term: Term): Term {
  return greaterOf(term, plain(ZERO));
}

function upTo({ interval, atMost }: Term): Term {
  return { interval: between(0, interval.high), atMost, atLeast: [] };
}

/** Changes the case of a character, which moves the letters from `first` on by `shift`, or of a string. */
function letterCase(first: number, shift: number): Rule {
  return ([value], { type }) => {
    if (type.kind !== 'char') return isString(type) ? cut(value, type) : undefined;
    const { low, high } = value.interval;
    const [from, to] = [Math.max(Number(low), first), Math.min(Number(high), first + 25)];
    if (from > to) return value;
    if (from === low && to === high) return plain(between(from + shift, to + shift));
    return plain(between(least(low, from + shift), greatest(high, to + shift)));
  };
}

const onIntegers =
  (rule: (a: Term, b: Term) => Term): Rule =>
  ([a, b], { type }) =>
    type.kind === 'integer' && includes(rangeOf(type), rule(a, b).interval) ? rule(a, b) : undefined;

const trimmed: Rule = ([text], { type, args }) => (isString(type) && isString(args[0].type) ? upTo(text) : undefined);

const RESULTS: Readonly<Record<string, Rule>> = {
  random: ([limit], { type }) => {
    if (type.kind !== 'integer' || limit.interval.low < 0) return undefined;
    // Drawing changes `RandSeed`, which a derived cell may stand for.
    const bounds = limit.atMost.filter(({ cell }) => !cell.sources);
    const atMost = moved(bounds, limit.interval.low > 0 ? -1 : 0);
    return { interval: between(0, greatest(sum(limit, plain(only(-1))).interval.high, 0)), atMost, atLeast: [] };
  },
  pos: ([, whole], { args }) => (isString(args[1].type) ? upTo(whole) : undefined),
  copy: ([whole, , count], { args }) => {
    if (!hasLength(args[0].type)) return undefined;
    return upTo(count ? lesserOf(whole, natural(count)) : whole);
  },
  read: ([, limit], { type, args }) => {
    if (!isString(type) || !isText(args[0].type)) return plain(rangeOf(type));
    return limit ? upTo(limit) : cut(plain(rangeOf(type)), type);
  },
  min: onIntegers(lesserOf),
  max: onIntegers(greaterOf),
  upcase: letterCase(97, -32),
  uppercase: letterCase(97, -32),
  lowercase: letterCase(65, 32),
  trim: trimmed,
  trimleft: trimmed,
  trimright: trimmed,
  new: () => plain(ONE),
  create: () => plain(ONE),
  getmem: () => plain(ONE),
};

/** The new value of the one argument that a built-in writes. */
const UPDATES: Readonly<Record<string, Rule>> = {
  setlength: ([, length], { args: [{ type }] }) => cut(natural(length), type),
  getmem: () => plain(ONE),
  delete: ([whole]) => upTo(whole),
  insert: ([part, whole], { args: [, { type }] }) => cut(sum(part, whole), type),
};

/** Those that write any number of bytes: which argument gets them, which counts them, and the size of a unit. */
const BLOCK_WRITES: Readonly<Record<string, readonly [target: number, count: number, unit: number]>> = {
  fillchar: [0, 1, 1],
  fillbyte: [0, 1, 1],
  fillword: [0, 1, 2],
  filldword: [0, 1, 4],
  fillqword: [0, 1, 8],
  move: [1, 2, 1],
  blockread: [1, 2, 2 ** 31],
};

function lookUp<Value>(table: Readonly<Record<string, Value>>, { builtin }: BuiltinCall): Value | undefined {
  return Object.hasOwn(table, builtin.name) ? table[builtin.name] : undefined;
}

export function builtinValue(evaluation: Evaluation, call: BuiltinCall): Term {
  const args = call.args.map((argument, index) => {
    const isEdited = call.builtin.name === 'insert' || call.builtin.name === 'delete';
    if (call.passing[index] === 'value' || isEdited) return evaluation.value(argument);
    evaluation.reach(argument);
    return plain(rangeOf(argument.type));
  });
  applyWrites(evaluation, call, args);
  return lookUp(RESULTS, call)?.(args, call) ?? plain(call.type.kind === 'boolean' ? ZERO_OR_ONE : rangeOf(call.type));
}

function applyWrites(evaluation: Evaluation, call: BuiltinCall, args: readonly Term[]): void {
  const { activation } = evaluation.copy;
  const block = lookUp(BLOCK_WRITES, call);
  if (changesHeap(call)) evaluation.context = touch(evaluation.context, activation.layout.heap);
  for (const [index, argument] of call.args.entries()) {
    if (index === block?.[0]) {
      const fill = call.builtin.name.startsWith('fill') ? args[2].interval : undefined;
      writeBlock(evaluation, argument, multiply(args[block[1]].interval, only(block[2])), fill);
    } else if (writesArgument(call, index) && argument.type.kind !== 'file') update(evaluation, call, args, argument);
  }
  // A pointer is no longer known to be good once its block is freed.
  if (call.builtin.effects.heap === 'free') write(evaluation, activation.locate(call.args[0]), 0, []);
}

/** A file's buffer variable counts as part of the heap, and so do the rows that `setlength(m, 3, 4)` resizes. */
function changesHeap({ builtin: { name, effects }, args, shape }: BuiltinCall): boolean {
  const movesBuffer =
    effects.file !== undefined && (shape.mode === 'iso' || args.some(({ type }) => type.kind === 'file' && !type.text));
  const resizesRows = name === 'setlength' && args.length > 2;
  return effects.pointees === 'write' || effects.heap === 'free' || movesBuffer || resizesRows;
}

function update(evaluation: Evaluation, call: BuiltinCall, args: readonly Term[], place: Expression): void {
  const value = lookUp(UPDATES, call)?.(args, call);
  const [old] = contentsAt(evaluation.context, evaluation.copy.activation.locate(place), place.type);
  // With nothing to delete, nothing is stored.
  const assigned = call.builtin.name === 'delete' ? join(old.assigned, ONE) : ONE;
  store(evaluation, place, value ? [{ ...scalarContent(value, place.type), assigned }] : []);
}

/** It may stay in the place, run on in its variable, or run past that into any other. `fill` is what is repeated. */
function writeBlock(evaluation: Evaluation, place: Expression, bytes: Interval, fill?: Interval): void {
  const { activation } = evaluation.copy;
  const location = activation.locate(place);
  const variable = variableOf(place);
  const size = place.type.size || location.size;
  if (bytes.high <= size) {
    const isWhole = fill !== undefined && bytes.low === size && place.type.size > 0;
    const isZeroFill = isWhole && includes(ZERO, fill);
    const partFor = (part: Type): Interval => (isZeroFill && part.kind !== 'untyped' ? ZERO : rangeOf(part));
    write(evaluation, location, Number(bytes.high), isWhole ? filledWith(place.type, partFor, ONE) : []);
    return;
  }
  const whole = variable ? activation.locateVariable(variable) : location;
  write(evaluation, { ...whole, kind: whole.kind === 'heap' ? 'heap' : 'overlay' }, 0, []);
  const isOnHeap = whole.kind === 'heap' && (!variable || isReference(variable));
  if (!isOnHeap && bytes.high > roomFrom(evaluation, place)) evaluation.context = clobber(evaluation.context);
}

/** How many bytes there are from the start of a place to the end of the array or string that it is an element of. */
function roomFrom(evaluation: Evaluation, place: Expression): number {
  if (place.kind !== 'element') return 0;
  const last = fixedIndices(place.base)?.high;
  const { size } = evaluation.copy.activation.locate(place);
  const index = evaluation.peek(place.index).interval;
  return last === undefined || size === 0 ? 0 : (Number(last) - Number(index.high) + 1) * place.type.size;
}

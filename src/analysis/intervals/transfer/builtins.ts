/**
 * Calls of built-ins. One with no traits may return, and leave in its `var` arguments, anything at all, so the
 * rules add only precision. The exceptions are those that can write past the end of their argument.
 */

import { variableOf, writesArgument } from '../../../language/flow/effects.ts';
import type { ResultBound, Update } from '../../../language/library/traits.ts';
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

const RESULTS: Readonly<Record<ResultBound, Rule>> = {
  belowFirst: ([limit], { type }) => {
    if (type.kind !== 'integer' || limit.interval.low < 0) return undefined;
    // Drawing changes `RandSeed`, which a derived cell may stand for.
    const bounds = limit.atMost.filter(({ cell }) => !cell.sources);
    const atMost = moved(bounds, limit.interval.low > 0 ? -1 : 0);
    return { interval: between(0, greatest(sum(limit, plain(only(-1))).interval.high, 0)), atMost, atLeast: [] };
  },
  positionInSecond: ([, whole], { args }) => (isString(args[1].type) ? upTo(whole) : undefined),
  substring: ([whole, , count], { args }) => {
    if (!hasLength(args[0].type)) return undefined;
    return upTo(count ? lesserOf(whole, natural(count)) : whole);
  },
  fromFile: ([, limit], { type, args }) => {
    if (!isString(type) || !isText(args[0].type)) return plain(rangeOf(type));
    return limit ? upTo(limit) : cut(plain(rangeOf(type)), type);
  },
  least: onIntegers(lesserOf),
  greatest: onIntegers(greaterOf),
  upperCase: letterCase(97, -32),
  lowerCase: letterCase(65, 32),
  shortened: trimmed,
  notNil: () => plain(ONE),
};

/** The new value of the one argument that a built-in writes. */
const UPDATES: Readonly<Record<Update, Rule>> = {
  resize: ([, length], { args: [{ type }] }) => cut(natural(length), type),
  notNil: () => plain(ONE),
  delete: ([whole]) => upTo(whole),
  insert: ([part, whole], { args: [, { type }] }) => cut(sum(part, whole), type),
};

export function builtinValue(evaluation: Evaluation, call: BuiltinCall): Term {
  const { result, update } = call.builtin.traits;
  const isEdited = update === 'insert' || update === 'delete';
  const args = call.args.map((argument, index) => {
    if (call.passing[index] === 'value' || isEdited) return evaluation.value(argument);
    evaluation.reach(argument);
    return plain(rangeOf(argument.type));
  });
  applyWrites(evaluation, call, args);
  if (call.type.kind === 'class' && call.builtin.effects.heap === 'allocate') return plain(ONE);
  return (
    (result && RESULTS[result](args, call)) ?? plain(call.type.kind === 'boolean' ? ZERO_OR_ONE : rangeOf(call.type))
  );
}

function applyWrites(evaluation: Evaluation, call: BuiltinCall, args: readonly Term[]): void {
  const { activation } = evaluation.copy;
  const { block } = call.builtin.traits;
  if (changesHeap(call)) evaluation.context = touch(evaluation.context, activation.layout.heap);
  for (const [index, argument] of call.args.entries()) {
    if (index === block?.target) {
      const fill = block.source === 'fill' ? args[2].interval : undefined;
      writeBlock(evaluation, argument, multiply(args[block.count].interval, only(block.unit)), fill);
    } else if (writesArgument(call, index) && argument.type.kind !== 'file') update(evaluation, call, args, argument);
  }
  // A pointer is no longer known to be good once its block is freed.
  if (call.builtin.effects.heap === 'free') write(evaluation, activation.locate(call.args[0]), 0, []);
}

/** A file's buffer variable counts as part of the heap, and so do the rows that `setlength(m, 3, 4)` resizes. */
function changesHeap({ builtin: { traits, effects }, args, shape }: BuiltinCall): boolean {
  const movesBuffer =
    effects.file !== undefined && (shape.mode === 'iso' || args.some(({ type }) => type.kind === 'file' && !type.text));
  const resizesRows = traits.update === 'resize' && args.length > 2;
  return effects.pointees === 'write' || effects.heap === 'free' || movesBuffer || resizesRows;
}

function update(evaluation: Evaluation, call: BuiltinCall, args: readonly Term[], place: Expression): void {
  const kind = call.builtin.traits.update;
  const value = kind && UPDATES[kind](args, call);
  const [old] = contentsAt(evaluation.context, evaluation.copy.activation.locate(place), place.type);
  // With nothing to delete, nothing is stored.
  const assigned = kind === 'delete' ? join(old.assigned, ONE) : ONE;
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

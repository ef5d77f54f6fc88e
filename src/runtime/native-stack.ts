/**
 * How much stack a routine's frame takes in Free Pascal's build, for x86-64 and without optimisation. pdbg's own stack
 * is far larger, so this is how it knows that a run would overflow there.
 *
 *   procedure fill(x, y: longint)        16 for the return address and the frame pointer, and 8 for each parameter
 */

import { partsOf } from '../language/flow/effects.ts';
import type { RoutineGraph, Site } from '../language/flow/graph.ts';
import type { BuiltinCall, Call } from '../language/semantics/expression.ts';
import type { Variable } from '../language/semantics/symbols.ts';
import type { Type } from '../language/types/types.ts';
import { isManaged } from './memory/values.ts';

const WORD = 8;
/** The return address and the saved frame pointer. Frames are also aligned to this. */
const LINKAGE = 16;
/** What a `try` saves for its jump. A routine with strings or dynamic arrays to release has a hidden one. */
const HANDLER = 96;
/** A value up to this size travels in registers. */
const LARGEST_IN_REGISTERS = 16;

const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);
const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;

function isReturnedInMemory(type: Type): boolean {
  return type.size > LARGEST_IN_REGISTERS || isManaged(type);
}

function parameterBytes({ type, passing }: Variable): number {
  if (type.kind === 'openArray') return passing === 'value' ? 4 * WORD : 2 * WORD;
  if (passing !== 'value') return WORD;
  if (type.size <= LARGEST_IN_REGISTERS) return roundUp(type.size, WORD);
  // The callee copies a large value. The caller passes a record as another copy, and anything else by its address.
  return roundUp(type.size, WORD) + (type.kind === 'record' ? roundUp(type.size, WORD) : WORD);
}

function bytesOf(variable: Variable): number {
  const { role, type } = variable;
  if (role === 'parameter') return parameterBytes(variable);
  if (role === 'result') return isReturnedInMemory(type) ? WORD : type.size;
  return role === 'temporary' ? 0 : type.size;
}

function needsRelease({ role, passing, type }: Variable): boolean {
  if (role === 'parameter') return passing === 'value' && (isManaged(type) || type.kind === 'openArray');
  return role !== 'result' && isManaged(type);
}

function callsAt({ nodes }: Site): Call[] {
  return nodes.flatMap((node) => (node.kind === 'call' ? [node.call] : []));
}

function builtinsAt({ nodes }: Site): BuiltinCall[] {
  return nodes.flatMap(partsOf).filter((part) => part.kind === 'builtin');
}

/** What must outlast a call is kept in registers, which the frame saves: loops' limits, earlier results, and a file. */
function registersAt(site: Site): number {
  let count = Math.max(callsAt(site).length - 1, 0) + Number(builtinsAt(site).some((it) => it.builtin.effects.file));
  for (let around = site.enclosing; around; around = around.enclosing) if (around.statement.kind === 'for') count++;
  return count;
}

/** The bytes of the large values that a statement computes. */
function temporariesAt(site: Site): number {
  const calls = callsAt(site);
  const joined = calls.flatMap(({ args }) => args.filter(({ kind }) => kind === 'binary'));
  return sum([...calls, ...builtinsAt(site), ...joined].map(({ type }) => (isReturnedInMemory(type) ? type.size : 0)));
}

/** An estimate: where the compiler has a choice of temporaries, it may be off by a word or two. */
export function nativeFrameSize({ routine, frame, sites, nodes }: RoutineGraph): number {
  // A nested routine is also given the frame of its parent.
  const variables = sum(frame.map(bytesOf)) + (routine.parent ? WORD : 0);
  const most = (measure: (site: Site) => number): number => sites.reduce((max, it) => Math.max(max, measure(it)), 0);
  // The library's routines are not Free Pascal's, so a closer look at them would tell nothing.
  const temporaries = routine.span.file.isLibrary ? 0 : WORD * most(registersAt) + most(temporariesAt);
  const handlers = Number(frame.some(needsRelease)) + Number(nodes.some(({ kind }) => kind === 'catch'));
  return LINKAGE + roundUp(variables + temporaries + handlers * HANDLER, LINKAGE);
}

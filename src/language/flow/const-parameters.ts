/**
 * fpc passes a `const` short string, or a large set, by its address, so the parameter sees what happens to the
 * argument during the call. A copy is easier to analyse, and is kept wherever nothing could tell the two apart.
 *
 *   procedure twice(const s: string; var t: string); begin t := t + s; t := t + s end        twice(x, x) shows it
 */

import type { Draft } from '../semantics/entities.ts';
import { isPlace, type Place } from '../semantics/expression.ts';
import type { Routine, Variable } from '../semantics/symbols.ts';
import type { Type } from '../types/types.ts';
import { CallGraph } from './call-graph.ts';
import { effectsOf, variableOf } from './effects.ts';
import type { FlowProgram } from './graph.ts';

const LARGEST_SET_IN_A_REGISTER = 8;

function isCandidate({ passing, type, byReference }: Variable): boolean {
  if (passing !== 'const' || byReference) return false;
  return type.kind === 'shortString' || (type.kind === 'set' && type.size > LARGEST_SET_IN_A_REGISTER);
}

function mayHold(type: Type, kind: Type['kind']): boolean {
  if (type.kind === 'array' || type.kind === 'openArray') return mayHold(type.element, kind);
  if (type.kind === 'record') return type.fields.some((field) => mayHold(field.type, kind));
  return type.kind === kind || type.kind === 'untyped';
}

/** Whether a routine's write to a place can change a value of this kind that one of its callers can name. */
function isSeenOutside(place: Place, routine: Routine, kind: Type['kind']): boolean {
  const variable = variableOf(place);
  if (variable && variable.owner === routine && !variable.byReference) return false;
  const isPart = (place.kind === 'element' || place.kind === 'reinterpret') && place.base.type.kind === kind;
  return isPart || mayHold(place.type, kind);
}

/** The routines that, themselves or through their calls, may make such a write. */
function writersOf(kind: Type['kind'], { graphs }: FlowProgram, calls: CallGraph): Set<Routine> {
  const writing = graphs.filter(({ routine, nodes }) =>
    nodes.some((node) => effectsOf(node).writes.some((place) => isSeenOutside(place, routine, kind))),
  );
  const writers = new Set(writing.map(({ routine }) => routine));
  for (const writer of writers) for (const { routine } of calls.callersOf(writer)) writers.add(routine);
  return writers;
}

export function passConstByAddress(program: FlowProgram): void {
  const candidates = program.checked.variables.filter(isCandidate);
  if (candidates.length === 0) return;
  const calls = new CallGraph(program);
  for (const kind of new Set(candidates.map(({ type }) => type.kind))) {
    for (const routine of writersOf(kind, program, calls)) {
      for (const [index, parameter] of routine.parameters.entries()) {
        if (!isCandidate(parameter) || parameter.type.kind !== kind) continue;
        const isGivenPlace = calls.callersOf(routine).some(({ call }) => isPlace(call.args[index]));
        if (isGivenPlace) (parameter as Draft<Variable>).byReference = true;
      }
    }
  }
}

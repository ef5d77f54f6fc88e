/** Routines that the checker makes, each of one action. They count as the library's. */

import type { Span } from '../../../base/source.ts';
import { sourceFile } from '../../../base/text/encoding.ts';
import type { Signature, Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { MethodEntity, Parameter, RoutineDraft } from '../entities.ts';
import { isByReference } from '../entities.ts';
import type { Call, Expression } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { fail } from '../mistakes.ts';
import type { Action } from '../statement.ts';
import { callMethod } from './method-calls.ts';

export const NOWHERE: Span = { file: { ...sourceFile('<library>', ''), isLibrary: true }, start: 0, end: 0 };

export function synthesized(
  outer: CheckContext,
  name: string,
  signature: Pick<Signature, 'result'> & { readonly parameters: readonly Parameter[] },
  actionOf: (context: CheckContext, routine: RoutineDraft) => Action,
  memberOf?: Type,
): RoutineDraft {
  const { compilation } = outer;
  const { parameters, result } = signature;
  const span = NOWHERE;
  const kind = result ? 'function' : 'procedure';
  const routine = compilation.addRoutine({ name, kind, signature, memberOf, span, end: span });
  const context = outer.within(outer.scope.nested(routine));
  routine.scope = context.scope;
  routine.parameters = parameters.map((it) =>
    compilation.addVariable({
      name: it.name,
      type: it.type,
      passing: it.passing,
      role: 'parameter',
      owner: routine,
      byReference: isByReference(it),
    }),
  );
  routine.result =
    result &&
    compilation.addVariable({ name: 'Result', type: result, role: 'result', owner: routine, byReference: false });
  routine.block = { kind: 'compound', statements: [], endKeyword: span, span };
  const actions = [actionOf(context, routine)];
  compilation.bodies[routine.id] = { kind: 'simple', actions, span, syntax: routine.block, scope: context.scope };
  return routine;
}

/** It takes a `Self` of the type `self`, and calls `target` on the object that `objectOf` finds from that. */
export function adapter(
  outer: CheckContext,
  target: MethodEntity,
  self: Type,
  objectOf: (context: CheckContext, self: Expression) => Expression,
): RoutineDraft {
  const { heading, method } = target;
  const span = NOWHERE;
  const name = `${method.owner.name}.${method.node.name.name}`;
  if (outer.compilation.sealed) fail(method.node.name.span, `the program never uses '${name}' in this way`);
  const parameters: Parameter[] = [{ name: 'Self', passing: 'value', type: self }, ...heading.parameters];
  const passOn = (context: CheckContext, routine: RoutineDraft): Action => {
    const [first, ...args] = routine.parameters.map((parameter) => use(parameter, span));
    const value = objectOf(context, first);
    const entity = { ...target, receiver: { value, type: value.type } };
    const call = callMethod({ context, entity, args, span, nameSpan: span }) as Call;
    return routine.result
      ? { kind: 'assign', target: use(routine.result, span), value: call }
      : { kind: 'perform', call };
  };
  return synthesized(outer, name, { parameters, result: heading.result }, passOn, self);
}

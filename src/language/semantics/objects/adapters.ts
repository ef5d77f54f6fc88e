/** Routines that the checker makes, each of which only passes its arguments on to a method. They count as the library's. */

import type { Span } from '../../../base/source.ts';
import { sourceFile } from '../../../base/text/encoding.ts';
import type { Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { MethodEntity, Parameter, RoutineDraft } from '../entities.ts';
import { isByReference } from '../entities.ts';
import type { Call, Expression } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { fail } from '../mistakes.ts';
import type { Action } from '../statement.ts';
import { callMethod } from './method-calls.ts';

const NOWHERE: Span = { file: { ...sourceFile('<library>', ''), isLibrary: true }, start: 0, end: 0 };

/** It takes a `Self` of the type `self`, and calls `target` on the object that `objectOf` finds from that. */
export function adapter(
  outer: CheckContext,
  target: MethodEntity,
  self: Type,
  objectOf: (context: CheckContext, self: Expression) => Expression,
): RoutineDraft {
  const { compilation } = outer;
  const { heading, method } = target;
  const span = NOWHERE;
  const name = `${method.owner.name}.${method.node.name.name}`;
  if (compilation.sealed) fail(method.node.name.span, `the program never uses '${name}' in this way`);
  const parameters: Parameter[] = [{ name: 'Self', passing: 'value', type: self }, ...heading.parameters];
  const { result } = heading;
  const kind = result ? 'function' : 'procedure';
  const routine = compilation.addRoutine({
    name,
    kind,
    signature: { parameters, result },
    memberOf: self,
    span,
    end: span,
  });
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
  const [first, ...args] = routine.parameters.map((parameter) => use(parameter, span));
  const value = objectOf(context, first);
  const call = callMethod({
    context,
    entity: { ...target, receiver: { value, type: value.type } },
    args,
    span,
    nameSpan: span,
  }) as Call;
  const action: Action = routine.result
    ? { kind: 'assign', target: use(routine.result, span), value: call }
    : { kind: 'perform', call };
  routine.block = { kind: 'compound', statements: [], endKeyword: span, span };
  compilation.bodies[routine.id] = {
    kind: 'simple',
    actions: [action],
    span,
    syntax: routine.block,
    scope: context.scope,
  };
  return routine;
}

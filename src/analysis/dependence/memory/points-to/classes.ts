/** What the points-to analysis knows of classes: which a class reference can be, and which method an object gets. */

import type { Dispatch, Expression } from '../../../../language/semantics/expression.ts';
import type { Routine } from '../../../../language/semantics/symbols.ts';
import { type ClassType, descendsFrom, isMetaclass } from '../../../../language/types/types.ts';
import type { CallContext } from './contexts.ts';
import type { Target } from './storage.ts';

export function classesOf(reference: Expression, context: CallContext | undefined): ClassType[] {
  if (reference.kind === 'conversion' && isMetaclass(reference.operand.type))
    return classesOf(reference.operand, context);
  if (!isMetaclass(reference.type)) return [];
  const { root, classes } = reference.type.metaclass;
  if (reference.kind === 'constant') return classes.filter(({ id }) => id === reference.value);
  // The library's `NewInstance` makes an object of the class that it is given, and never changes that parameter.
  const isGiven = reference.kind === 'variable' && reference.variable === context?.routine.parameters[0];
  if (isGiven && context.routine.span.file.isLibrary) {
    return [...new Set(context.callers.flatMap(({ node }) => classesOf(node.call.args[0], undefined)))];
  }
  return classes.filter((it) => it.form !== 'interface' && (!root || descendsFrom(it, root)));
}

/** Whether a virtual call on the object that a pointer leads to can run a routine. */
export function canReceive(
  { storage: { objectClass }, offset }: Target,
  { table }: Dispatch,
  routine: Routine,
): boolean {
  if (objectClass?.form !== 'class' || offset !== 0 || table.initial?.kind !== 'array') return true;
  const entry = table.initial.elements[objectClass.id];
  return entry.kind === 'routine' && entry.routine === routine;
}

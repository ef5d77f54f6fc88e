/**
 * A function's string or dynamic array result does not start empty under fpc: it is the caller's temporary, which may
 * still hold what an earlier call returned. Here it is empty, and reading it before it is set earns a notice.
 */

import { effectsOf, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { type Expression, isFixed } from '../../language/semantics/expression.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { quote } from '../quote.ts';
import type { WalkerContext } from './context.ts';
import type { Built } from './instruction.ts';

const STALE_VALUE = "it is empty here, but under fpc it may hold an earlier call's value";

function isCounted({ type }: Pick<Expression, 'type'>): boolean {
  return type.kind === 'longString' || type.kind === 'dynamicArray';
}

/** The parts of results that a node reads, and that may not have been set. A faster tier leaves such a node alone. */
export function staleReadsOf(node: FlowNode, isAssigned: (variable: Variable) => boolean): Expression[] {
  const { result, parent, span } = node.routine;
  if ((!result && !parent) || span.file.isLibrary) return [];
  const isUnset = (variable: Variable | undefined): variable is Variable =>
    variable?.role === 'result' && !isAssigned(variable);
  if (node.kind === 'exit') {
    return isUnset(result) && isCounted(result)
      ? [{ kind: 'variable', variable: result, type: result.type, span }]
      : [];
  }
  // `setlength(result, n)` keeps the old contents, but it is how a result is usually begun.
  const resized = node.kind === 'builtin' && node.call.builtin.traits.update === 'resize' && node.call.args[0];
  // An array of interfaces is put aside before it is replaced, only so that its elements can be released.
  if (
    node.kind === 'assign' &&
    node.value.type.kind === 'dynamicArray' &&
    variableOf(node.target)?.role === 'temporary'
  )
    return [];
  return effectsOf(node).reads.filter(
    (it) => it !== resized && isCounted(it) && isFixed(it) && isUnset(variableOf(it)),
  );
}

export function noticingStaleResults(context: WalkerContext, node: FlowNode, built: Built): Built {
  const places = staleReadsOf(node, context.isAssigned).map((place) => ({ place, at: context.place(place, 'read') }));
  if (places.length === 0) return built;
  const causeOf = (place: Expression): string =>
    node.kind === 'exit'
      ? `${node.routine.name} ends, but its result was never assigned`
      : `${quote(place)} is read before it is set`;
  return {
    ...built,
    run(instruction, processor) {
      for (const { place, at } of places) {
        if (processor.isUnassigned(at.locate(processor)))
          processor.notice('unassigned', `${causeOf(place)}: ${STALE_VALUE}`);
      }
      return built.run(instruction, processor);
    },
  };
}

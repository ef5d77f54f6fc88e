/** Removes the parameters that a routine no longer mentions, with their arguments. */

import { operationMayFault } from '../../../language/flow/faults.ts';
import type { CallNode } from '../../../language/flow/graph.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import { type Expression, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { CheckedProgram, Routine, Variable } from '../../../language/semantics/symbols.ts';
import type { SourceEditor } from '../../../language/syntax/edit.ts';
import { hasDirective } from '../../../language/syntax/scanner.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import type { Draft } from '../draft.ts';
import { tokenAfter } from '../rewriting/layout.ts';
import { overloadedRoutines } from '../rewriting/overloads.ts';

interface Uses {
  readonly mentioned: Set<Variable>;
  readonly calls: Map<Routine, syntax.CallExpression[]>;
}

export function removeUnusedParameters({ program, routines }: Draft, editor: SourceEditor): void {
  const { mentioned, calls } = usesIn(program.checked);
  const graph = structureOf(program).calls;
  const untouchable = new Set([...overloadedRoutines(program.checked), ...graph.takenAsValues]);
  for (const routine of routines.filter((it) => !untouchable.has(it) && hasPlainHeadings(it))) {
    const callers = graph.callersOf(routine);
    const isIdle = (index: number): boolean => callers.every(({ call }: CallNode) => isIdleArgument(call.args[index]));
    // A call empties a string that it passes as `out`.
    const unused = routine.parameters.map((it, index) => !mentioned.has(it) && it.passing !== 'out' && isIdle(index));
    // Inside a function, its name with no arguments can mean its result.
    const keepsParentheses = routine.result !== undefined && graph.isRecursive(routine);
    if (!unused.includes(true)) continue;
    for (const { heading } of routine.declarations) shortenHeading(heading, unused, editor);
    for (const call of calls.get(routine) ?? []) {
      if (unused.includes(false) || keepsParentheses)
        editor.removeItems(call.args, (it) => unused[call.args.indexOf(it)]);
      else editor.remove({ ...call.span, start: call.callee.span.end });
    }
  }
}

function usesIn({ parsed, meanings }: CheckedProgram): Uses {
  const uses: Uses = { mentioned: new Set(), calls: new Map() };
  walk(parsed[0].tree, (node, parent) => {
    const meaning = node.kind === 'identifier' ? meanings.get(node) : undefined;
    if (meaning?.kind === 'variable' && parent?.kind !== 'parameter-group') uses.mentioned.add(meaning.variable);
    if (node.kind !== 'call') return;
    const name = node.callee.kind === 'field' ? node.callee.field : node.callee;
    const callee = name.kind === 'identifier' ? meanings.get(name) : undefined;
    if (callee?.kind !== 'routine') return;
    if (!uses.calls.has(callee.routine)) uses.calls.set(callee.routine, []);
    uses.calls.get(callee.routine)?.push(node);
  });
  return uses;
}

/** Each parameter is written out once in a heading, with no default. */
function hasPlainHeadings({ declarations, parameters }: Routine): boolean {
  const isPlain = ({ heading }: syntax.RoutineDeclaration): boolean =>
    !hasDirective(heading.span) &&
    (heading.parameters ?? []).every(
      ({ defaultValue, type }) => !defaultValue && type?.kind !== 'conformant-array-type',
    );
  return (
    parameters.length > 0 &&
    parameters.every(({ span, name }) => span || name === 'Self') &&
    declarations.every(isPlain)
  );
}

/** A call in an argument has left a temporary in its place. */
function isIdleArgument(argument: Expression): boolean {
  return !subexpressionsOf(argument).some(
    (it) => operationMayFault(it) || (it.kind === 'variable' && it.variable.role === 'temporary'),
  );
}

function shortenHeading(heading: syntax.RoutineHeading, unused: readonly boolean[], editor: SourceEditor): void {
  const groups = heading.parameters ?? [];
  const names = groups.flatMap((group) => group.names);
  if (names.length === 0) return;
  const isUnused = (name: syntax.Identifier): boolean => unused[names.indexOf(name)];
  if (!unused.includes(false)) {
    editor.remove({ ...tokenAfter(groups[groups.length - 1].span), start: heading.name.span.end });
    return;
  }
  editor.removeItems(groups, (group) => group.names.every(isUnused), ';');
  for (const group of groups) editor.removeItems(group.names, isUnused);
}

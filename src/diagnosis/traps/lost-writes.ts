/** Traps where a value goes to the wrong place or comes from it: a copy, a hiding local, a function's result. */

import { lineOf, textOf } from '../../base/source.ts';
import { effectsOf, hasSideEffects, variableOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram, RoutineGraph } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import { isPlace } from '../../language/semantics/expression.ts';
import type { Routine, Variable } from '../../language/semantics/symbols.ts';
import { sitesOf, type Trap } from './trap.ts';
import { type Access, type Usages, usagesOf } from './usage.ts';

const nodesOf = (accesses: readonly Access[]): FlowNode[] => accesses.map(({ node }) => node);

/** A `var` argument of the program's own routine may be only read. */
const isSureWrite = ({ node }: Access): boolean => node.kind !== 'call';

/** Whether this is a procedure of whose work nothing outlives its call. */
function hasNoEffect({ routine, nodes }: RoutineGraph): boolean {
  const isOwn = (variable?: Variable): boolean =>
    variable?.owner === routine && !(variable.byReference && variable.passing !== 'value');
  const isSeen = (node: FlowNode): boolean => {
    const { writes, builtins } = effectsOf(node);
    const leaves = node.kind === 'halt' || node.kind === 'raise' || (node.kind === 'call' && !callsItself(node));
    return leaves || builtins.some(hasSideEffects) || !writes.every((place) => isOwn(variableOf(place)));
  };
  return routine.kind === 'procedure' && !nodes.some(isSeen);
}

function callsItself({ call, routine }: FlowNode & { kind: 'call' }): boolean {
  return call.callee.kind === 'routine' && call.callee.routine === routine;
}

function valueParameters(program: FlowProgram, graph: RoutineGraph, usages: Usages): Trap[] {
  const { routine } = graph;
  return routine.parameters.flatMap((parameter, index): Trap[] => {
    const { reads, writes, escapes } = usages.of(parameter);
    if (parameter.passing !== 'value' || escapes || writes.length === 0) return [];
    const calls = structureOf(program).calls.callersOf(routine);
    if (!calls.some(({ call }) => isPlace(call.args[index]) && variableOf(call.args[index])?.role !== 'temporary'))
      return [];
    const stillRead = hasNoEffect(graph) ? new Set() : usages.before(reads);
    const lost = writes.filter((write) => !stillRead.has(write.node) && (isSureWrite(write) || reads.length === 0));
    if (lost.length === 0) return [];
    const { name } = parameter;
    const message = `${name} is a copy, so the caller of ${routine.name} never sees this change; declare it as var ${name}`;
    return [{ kind: 'value-parameter', span: lost[0].place.span, message, sites: sitesOf(nodesOf(lost)) }];
  });
}

function hiddenBy(local: Variable, routine: Routine): Variable | undefined {
  const [, hidden] = routine.scope.meaningsOf(local.name.toLowerCase());
  return hidden?.kind === 'variable' && hidden.variable.role === 'declared' ? hidden.variable : undefined;
}

/** Locals that hide a global and seem meant to update it: they are only written, or only updated from themselves. */
function hiddenGlobals({ routine }: RoutineGraph, usages: Usages): Trap[] {
  return routine.locals.flatMap((local): Trap[] => {
    const { reads, writes, escapes } = usages.of(local);
    if (local.role !== 'declared' || !local.owner || local.initial || escapes || writes.length === 0) return [];
    const hidden = hiddenBy(local, routine);
    if (!hidden?.span || usages.of(hidden).reads.length === 0 || hidden.type.kind !== local.type.kind) return [];
    const readers = new Set(nodesOf(reads));
    const updates = writes.every(({ node }) => node.kind === 'assign' && readers.has(node));
    if (!updates && (reads.length > 0 || !writes.every(isSureWrite))) return [];
    const message =
      `this changes the ${local.name} that ${routine.name} declares, not the one of line ${lineOf(hidden.span)}; ` +
      'remove the local declaration';
    return [{ kind: 'hidden-global', span: writes[0].place.span, message, sites: sitesOf(nodesOf(writes)) }];
  });
}

function resultTraps(program: FlowProgram, { routine, sites }: RoutineGraph, usages: Usages): Trap[] {
  const { name, result, parameters, declarations } = routine;
  if (result === undefined || usages.of(result).escapes) return [];
  const { reads, writes } = usages.of(result);
  if (writes.length === 0) {
    const calls = structureOf(program).calls.callersOf(routine);
    if (!calls.some((call) => call.result && usages.of(call.result).reads.length > 0)) return [];
    const message = `${name} never sets its result, so what it returns is undefined; add ${name} := …`;
    return [{ kind: 'no-result', span: declarations[declarations.length - 1].heading.name.span, message, sites }];
  }
  const readers = new Set(nodesOf(reads));
  const assigned = usages.after(writes.filter(({ node }) => node.kind !== 'assign' || !readers.has(node)));
  const isBare = ({ node, place }: Access): boolean =>
    !assigned.has(node) &&
    node.kind !== 'call' &&
    node.kind !== 'builtin' &&
    textOf(place.span).toLowerCase() === name.toLowerCase();
  const call = parameters.length === 0 ? `${name}()` : `${name}(…)`;
  const message = `here ${name} is the result, which has no value yet, and not a call; write ${call} to call it, or assign it first`;
  return reads
    .filter(isBare)
    .slice(0, 1)
    .map(({ node, place }) => ({ kind: 'bare-function-name', span: place.span, message, sites: sitesOf([node]) }));
}

export function lostWrites(program: FlowProgram): Trap[] {
  const usages = usagesOf(program);
  return program.graphs.flatMap((graph) => [
    ...valueParameters(program, graph, usages),
    ...hiddenGlobals(graph, usages),
    ...resultTraps(program, graph, usages),
  ]);
}

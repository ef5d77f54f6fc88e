/**
 * Writes the checks of `always` predicates. Every write that matters calls one procedure, which checks the global
 * predicates and then, through a list of nested procedures, those of each call that is under way.
 */

import { CompileError } from '../../../base/errors.ts';
import { type Bytes, textOf } from '../../../base/source.ts';
import { variableOf } from '../../../language/flow/effects.ts';
import { isFixed, isPlace, subexpressionsOf } from '../../../language/semantics/expression.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { isInUnit } from '../../slice/standalone.ts';
import { fixedOperandsOf, WATCHED_CALLS } from '../always.ts';
import type { Always } from '../predicate.ts';
import { ConditionWriter } from './condition.ts';
import type { Instrumentation } from './context.ts';
import { branch, type Code, compound } from './hooks.ts';
import { Declarations, standard } from './names.ts';
import { isTracked, WriteHooks } from './writes.ts';

export function hookAlways(context: Instrumentation, predicates: readonly Always[]): void {
  const { program, support, hooks } = context;
  const { main, routines } = program.checked;
  const writes = new WriteHooks(context, predicates);
  // The specialisations of a generic share one text, which is hooked once.
  const byText = new Map(routines.toReversed().map((routine) => [routine.block, routine]));
  const own = routines.filter(
    (routine) => !isInUnit(program.checked, routine) && byText.get(routine.block) === routine,
  );
  for (const routine of own) {
    writes.hookEntry(routine);
    for (const site of program.graphs[routine.id].sites) writes.hookSite(site);
  }
  const checksOf = (routine: Routine, declarations: Declarations): Code =>
    predicates.filter((it) => it.routine === routine).flatMap((it) => checkOf(context, it, declarations));
  for (const routine of new Set(predicates.map((it) => it.routine))) {
    if (routine === main) continue;
    const check = declareProcedure(context, routine, `${support.prefix}always`, (locals) => checksOf(routine, locals));
    joinCalls(context, routine, check);
  }
  if (support.uses('calls')) for (const routine of own) leaveCallsAtLabels(context, routine);
  const isChecking = support.use('changed', 'isChecking');
  const changed = declareProcedure(context, main, support.use('changed'), (locals) => [
    // A function that a predicate calls notes its own writes, which must not start the checks again.
    `if ${isChecking} then ${standard(main.scope, 'exit')}`,
    `${isChecking} := ${standard(main.scope, 'true')}`,
    ...checksOf(main, locals),
    ...(support.uses('calls') ? checksOfCalls(context, locals) : []),
    `${isChecking} := ${standard(main.scope, 'false')}`,
  ]);
  hooks.onEntry(main, [changed]);
}

function declareProcedure(
  context: Instrumentation,
  owner: Routine,
  name: string,
  body: (locals: Declarations) => Code,
): string {
  const locals = new Declarations(`${context.support.prefix}own_`, owner.scope);
  const code = compound(body(locals));
  context.declarationsOf(owner).procedures.push(`procedure ${name};\n${locals.text()}${code}`);
  return name;
}

function checkOf(context: Instrumentation, predicate: Always, declarations: Declarations): Code {
  const { scope, condition, syntax: written } = predicate;
  const { support } = context;
  const result = subexpressionsOf(condition).find((part) => variableOf(part)?.role === 'result');
  if (result) {
    const message = "instrument cannot watch a function's result: use zenka after the statement that sets it";
    throw new CompileError([{ span: result.span, message }]);
  }
  const ready = declarations.declareStandard('ready', 'boolean');
  const need = (place: Bytes): Bytes =>
    `if ${ready} then ${ready} := ${support.use('shadow', 'assigned')}(${place}, ${standard(scope, 'sizeof')}(${place}))`;
  const isPlain = subexpressionsOf(condition).every((part) => !isPlace(part) || isFixed(part));
  const guard = (places: readonly Bytes[], statement: Bytes): Code => [
    ...places.map(need),
    `if ${ready} then ${statement}`,
  ];
  const writer = new ConditionWriter({
    scope,
    declarations,
    support,
    checked: [condition],
    guard: isPlain ? undefined : guard,
  });
  const { setUp, value } = writer.translate(written.condition);
  const tracked = fixedOperandsOf(predicate).filter(isTracked);
  const verdict = `if ${isPlain ? '' : `${ready} and `}not (${value}) then${branch([context.failure(predicate)])}`;
  return [
    `${ready} := ${standard(scope, 'true')}`,
    ...new Set(tracked.map(({ span }) => need(textOf(span)))),
    `if ${ready} then\n${compound([...setUp, verdict])}`,
  ];
}

/** Puts each call of a routine on the list for as long as it lasts. */
function joinCalls(context: Instrumentation, routine: Routine, check: string): void {
  const { program, support, hooks } = context;
  const calls = support.use('calls');
  const call = context.declarationsOf(routine).declare('call', support.use('calls', 'call'));
  const needsAt = ['fpc', 'objfpc'].includes(program.checked.mode);
  const leave = `${calls} := ${call}.outer`;
  hooks.onEntry(routine, [
    `${call}.check := ${needsAt ? '@' : ''}${check}`,
    `${call}.outer := ${calls}`,
    `${calls} := ${standard(routine.scope, 'addr')}(${call})`,
    support.use('changed'),
  ]);
  if (program.nodes.some(({ kind }) => kind === 'catch')) {
    hooks.onEntry(routine, ['try']);
    hooks.atEnd(routine, [`finally ${leave} end`]);
    return;
  }
  hooks.atEnd(routine, [leave]);
  for (const { statement } of program.graphs[routine.id].sites) {
    if (statement.kind === 'exit') hooks.before(statement.syntax, [leave]);
  }
}

/** A `goto` out of a routine ends calls that had no chance to leave the list. */
function leaveCallsAtLabels(context: Instrumentation, routine: Routine): void {
  const { program, support, hooks } = context;
  const isLanding = program.nodes.some(
    (it) => it.kind === 'jump' && it.target.routine === routine && it.routine !== routine,
  );
  if (!isLanding) return;
  const calls = support.use('calls');
  const saved = context.declarationsOf(routine).declare('saved', support.use('calls', 'caller'));
  hooks.onEntry(routine, [`${saved} := ${calls}`]);
  walk(routine.block, (node) => {
    if (node.kind === 'labeled') hooks.before(node.body, [`${calls} := ${saved}`]);
    return true;
  });
}

function checksOfCalls({ support }: Instrumentation, locals: Declarations): Code {
  const call = locals.declare('call', support.use('calls', 'caller'));
  const count = locals.declareStandard('count', 'longint');
  const pass = compound([`${call}^.check()`, `${call} := ${call}^.outer`]);
  return [
    `${call} := ${support.use('calls')}`,
    `for ${count} := 1 to ${WATCHED_CALLS} do\n  if ${call} <> nil then\n${pass}`,
  ];
}

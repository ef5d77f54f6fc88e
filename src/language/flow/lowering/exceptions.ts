/** Lowers `try` to catches and selects. */

import type { Span } from '../../../base/source.ts';
import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import type { Expression, VariableUse } from '../../semantics/expression.ts';
import { classOf } from '../../semantics/objects/dispatch.ts';
import type { CaseRange, Handler, TryExcept, TryFinally } from '../../semantics/statement.ts';
import { BYTE } from '../../types/standard-types.ts';
import type { ClassType } from '../../types/types.ts';
import { descendsFrom } from '../../types/types.ts';
import { type Arm, JumpTarget } from './builder.ts';
import type { EnclosingStatements, Lowering } from './context.ts';
import { callOf, compare, constant, primitiveCall, use } from './synthesis.ts';

/** What is done on every way out of some statements, as a `finally` part is. */
export interface CleanUp {
  readonly span: Span;
  /** An exception is among those ways. If not, it goes outward at once, and a run that it ends stops where it is raised. */
  readonly onException: boolean;
  /** `exception` is nil, unless that is the way out. */
  lower(exception: Expression | undefined): void;
}

export function lowerTryExcept(lowering: Lowering, statement: TryExcept, around: EnclosingStatements): void {
  const { graph } = lowering;
  const [caught, done] = [new JumpTarget(), new JumpTarget()];
  const outer = graph.handler;
  graph.handler = outer && caught;
  lowering.lower(statement.body, around);
  graph.handler = outer;
  graph.beginPlumbing(statement.span);
  graph.goTo(done);
  if (outer) {
    const handled = graph.catchAt(caught);
    withCleanUp(lowering, { ...around, handled }, endOfHandling(lowering, statement, handled), (inside) =>
      lowerHandlers(lowering, statement, handled, inside),
    );
  } else lowering.lower(statement.otherwise ?? [], around);
  graph.place(done);
}

function lowerHandlers(
  lowering: Lowering,
  statement: TryExcept,
  handled: Expression,
  inside: EnclosingStatements,
): void {
  const { graph, checked } = lowering;
  const [otherwise, done] = [new JumpTarget(), new JumpTarget()];
  const arms = handlerArms(statement.handlers, checked.classes);
  if (arms.length > 0) graph.select(classOf(handled), arms, otherwise);
  for (const [index, handler] of statement.handlers.entries()) {
    graph.place(arms[index].target);
    const unfinished = graph.unfinishedCount;
    graph.beginSite('on', statement, handler.span);
    if (handler.variable) graph.assign(use(handler.variable, handler.span), handled);
    else graph.add('skip', {});
    lowering.lower([handler.body], inside);
    graph.endSites(unfinished);
    graph.goTo(done);
  }
  graph.place(otherwise);
  graph.beginPlumbing(statement.span);
  if (statement.otherwise) lowering.lower(statement.otherwise, inside);
  else if (arms.length > 0) graph.add('raise', { exception: handled });
  graph.place(done);
}

/** An exception is freed once it has been handled, unless it is raised again. */
function endOfHandling({ graph, checked }: Lowering, { span }: TryExcept, exception: VariableUse): CleanUp {
  const { free, handled, seesDestruction } = checked.objects;
  const current = handled && use(handled, span);
  const outer = current && graph.save(current);
  if (current) graph.assign(current, exception);
  const lower = (leaving: Expression | undefined): void => {
    const owned = current ?? exception;
    const done = new JumpTarget();
    if (leaving) graph.require(compare(leaving, '<>', exception), done);
    if (free && (seesDestruction || current)) graph.add('call', { call: callOf(free, [owned], span) });
    else graph.add('builtin', { call: primitiveCall(OBJECT_PRIMITIVES.free, [owned], span) });
    graph.place(done);
    if (current && outer) graph.assign(current, outer);
  };
  return { span, onException: seesDestruction || current !== undefined, lower };
}

/** Each class goes to the first handler that names it or an ancestor. */
function handlerArms(handlers: readonly Handler[], classes: readonly ClassType[]): Arm[] {
  const chosen = (type: ClassType): number => handlers.findIndex((handler) => descendsFrom(type, handler.type));
  return handlers.map((_, index) => ({
    ranges: classes.filter((type) => chosen(type) === index).map(({ id }): CaseRange => [id, id]),
    target: new JumpTarget(),
  }));
}

export function lowerTryFinally(lowering: Lowering, statement: TryFinally, around: EnclosingStatements): void {
  const cleanUp = { span: statement.span, onException: true, lower: () => lowering.lower(statement.finalizer, around) };
  withCleanUp(lowering, around, cleanUp, (inside) => lowering.lower(statement.body, inside));
}

/** Each way out of the body notes its number and runs the one copy of the clean-up. A select then resumes it. */
export function withCleanUp(
  { graph }: Lowering,
  around: EnclosingStatements,
  cleanUp: CleanUp,
  lowerBody: (inside: EnclosingStatements) => void,
): void {
  const { span } = cleanUp;
  const [caught, finalizer, raiseAgain, done] = [
    new JumpTarget(),
    new JumpTarget(),
    new JumpTarget(),
    new JumpTarget(),
  ];
  const exits = { break: new JumpTarget(), continue: new JumpTarget(), exit: new JumpTarget() };
  const outer = graph.handler;
  if (cleanUp.onException) graph.handler = outer && caught;
  lowerBody({ ...around, exits });
  graph.handler = outer;
  graph.beginPlumbing(span);
  const way = graph.temporary(BYTE);
  const exception = caught.isReached ? graph.exceptionTemporary() : undefined;
  const arms: Arm[] = [];
  const leaveFor = (target: JumpTarget): void => {
    const number = arms.length;
    arms.push({ ranges: [[number, number]], target });
    graph.assign(way, constant(number, BYTE, span));
    if (exception && target !== raiseAgain) graph.assign(exception, constant(0, exception.type, span));
    graph.goTo(finalizer);
  };
  leaveFor(done);
  for (const kind of ['break', 'continue', 'exit'] as const) {
    const target = around.exits[kind];
    if (!target || !exits[kind].isReached) continue;
    graph.place(exits[kind]);
    leaveFor(target);
  }
  if (exception) {
    graph.catchAt(caught, exception);
    leaveFor(raiseAgain);
  }
  graph.place(finalizer);
  cleanUp.lower(exception);
  graph.beginPlumbing(span);
  if (arms.length > 1) graph.select(way, arms.slice(1), done);
  if (exception) {
    graph.place(raiseAgain);
    graph.add('raise', { exception });
  }
  graph.place(done);
}

/** Lowers `try` to catches and selects. */

import type { Expression, VariableUse } from '../../semantics/expression.ts';
import type { CaseRange, Handler, TryExcept, TryFinally } from '../../semantics/statement.ts';
import { BYTE } from '../../types/standard-types.ts';
import type { ClassType } from '../../types/types.ts';
import { descendsFrom } from '../../types/types.ts';
import { type Arm, JumpTarget } from './builder.ts';
import type { EnclosingStatements, Lowering } from './context.ts';
import { constant, use } from './synthesis.ts';

/** Lowers the body of a `try`, and gives the place that its exceptions go to. */
function lowerGuarded(lowering: Lowering, statement: TryExcept | TryFinally, around: EnclosingStatements): JumpTarget {
  const { graph } = lowering;
  const outer = graph.handler;
  const caught = new JumpTarget();
  graph.handler = outer && caught;
  lowering.lower(statement.body, around);
  graph.handler = outer;
  graph.beginPlumbing(statement.span);
  return caught;
}

function catchAt({ graph, classes }: Lowering, caught: JumpTarget): VariableUse {
  const exception = graph.temporary(classes[0]);
  graph.place(caught);
  graph.add('catch', { variable: exception.variable });
  return exception;
}

export function lowerTryExcept(lowering: Lowering, statement: TryExcept, around: EnclosingStatements): void {
  const { graph, classes } = lowering;
  const [otherwise, done] = [new JumpTarget(), new JumpTarget()];
  const caught = lowerGuarded(lowering, statement, around);
  graph.goTo(done);
  const handled = classes.length > 0 ? catchAt(lowering, caught) : undefined;
  const inHandler = { ...around, handled };
  if (handled && statement.handlers.length > 0) {
    const arms = handlerArms(statement.handlers, classes);
    graph.select(classIdOf(handled, classes[0]), arms, otherwise);
    for (const [index, handler] of statement.handlers.entries()) {
      graph.place(arms[index].target);
      const unfinished = graph.unfinishedCount;
      graph.beginSite('on', statement, handler.span);
      if (handler.variable) graph.assign(use(handler.variable, handler.span), handled);
      else graph.add('skip', {});
      lowering.lower([handler.body], inHandler);
      graph.endSites(unfinished);
      graph.goTo(done);
    }
  }
  graph.place(otherwise);
  graph.beginPlumbing(statement.span);
  if (statement.otherwise) lowering.lower(statement.otherwise, inHandler);
  else if (handled && statement.handlers.length > 0) graph.add('raise', { exception: handled });
  graph.place(done);
}

function classIdOf(pointer: Expression, { instance }: ClassType): Expression {
  const { span } = pointer;
  const field = instance.fields[2];
  return { kind: 'field', base: { kind: 'dereference', pointer, type: instance, span }, field, type: field.type, span };
}

/** Each class goes to the first handler that names it or an ancestor. */
function handlerArms(handlers: readonly Handler[], classes: readonly ClassType[]): Arm[] {
  const chosen = classes.map((type) => handlers.findIndex((handler) => descendsFrom(type, handler.type)));
  return handlers.map((_, index) => ({
    ranges: classes.filter(({ id }) => chosen[id] === index).map(({ id }): CaseRange => [id, id]),
    target: new JumpTarget(),
  }));
}

/** Each way out of the body notes its number and runs the one copy of the finalizer. A select then resumes it. */
export function lowerTryFinally(lowering: Lowering, statement: TryFinally, around: EnclosingStatements): void {
  const { graph } = lowering;
  const [finalizer, raiseAgain, done] = [new JumpTarget(), new JumpTarget(), new JumpTarget()];
  const exits = { break: new JumpTarget(), continue: new JumpTarget(), exit: new JumpTarget() };
  const caught = lowerGuarded(lowering, statement, { ...around, exits });
  const way = graph.temporary(BYTE);
  const arms: Arm[] = [];
  const leaveFor = (target: JumpTarget): void => {
    const number = arms.length;
    arms.push({ ranges: [[number, number]], target });
    graph.assign(way, constant(number, BYTE, statement.span));
    graph.goTo(finalizer);
  };
  leaveFor(done);
  for (const kind of ['break', 'continue', 'exit'] as const) {
    const outer = around.exits[kind];
    if (!outer || !exits[kind].isReached) continue;
    graph.place(exits[kind]);
    leaveFor(outer);
  }
  const exception = caught.isReached ? catchAt(lowering, caught) : undefined;
  if (exception) leaveFor(raiseAgain);
  graph.place(finalizer);
  lowering.lower(statement.finalizer, around);
  graph.beginPlumbing(statement.span);
  if (arms.length > 1) graph.select(way, arms.slice(1), done);
  if (exception) {
    graph.place(raiseAgain);
    graph.add('raise', { exception });
  }
  graph.place(done);
}

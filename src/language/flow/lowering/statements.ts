/** Lowers one statement. */

import { isPlace } from '../../semantics/expression.ts';
import type { Case, Exit, If, Raise, Simple, Statement, With } from '../../semantics/statement.ts';
import { JumpTarget } from './builder.ts';
import type { EnclosingStatements, Lowering } from './context.ts';
import { lowerTryExcept, lowerTryFinally } from './exceptions.ts';
import { lowerFor, lowerForIn, lowerRepeat, lowerWhile } from './loops.ts';
import { constant, heading, use } from './synthesis.ts';

export function lowerStatement(lowering: Lowering, statement: Statement, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  switch (statement.kind) {
    case 'simple':
      lowerSimple(lowering, statement);
      break;
    case 'block':
      lowering.lower(statement.body, around);
      break;
    case 'if':
      lowerIf(lowering, statement, around);
      break;
    case 'case':
      lowerCase(lowering, statement, around);
      break;
    case 'while':
      lowerWhile(lowering, statement, around);
      break;
    case 'repeat':
      lowerRepeat(lowering, statement, around);
      break;
    case 'for':
      lowerFor(lowering, statement, around);
      break;
    case 'forIn':
      lowerForIn(lowering, statement, around);
      break;
    case 'with':
      lowerWith(lowering, statement, around);
      break;
    case 'labelled':
      graph.placeHeader(lowering.targetOf(statement.label));
      lowering.lower([statement.body], around);
      break;
    case 'goto':
      graph.beginSite('statement', statement, statement.span);
      graph.jump(lowering.targetOf(statement.label));
      break;
    case 'break':
    case 'continue':
      graph.beginSite('statement', statement, statement.span);
      graph.jump(guaranteed(around.exits[statement.kind], `a loop around ${statement.kind}`));
      break;
    case 'exit':
      lowerExit(lowering, statement, around);
      break;
    case 'halt':
      graph.beginSite('statement', statement, statement.span);
      graph.add('halt', { code: statement.code && hoister.value(statement.code) });
      break;
    case 'raise':
      lowerRaise(lowering, statement, around);
      break;
    case 'tryExcept':
      lowerTryExcept(lowering, statement, around);
      break;
    case 'tryFinally':
      lowerTryFinally(lowering, statement, around);
      break;
  }
}

function guaranteed<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Error(`The checker let a program pass without ${what}`);
  return value;
}

function lowerSimple({ graph, hoister }: Lowering, statement: Simple): void {
  const site = graph.beginSite('statement', statement, statement.span);
  hoister.actions(statement.actions);
  if (site.nodes.length === 0) graph.add('skip', {});
}

function lowerIf(lowering: Lowering, first: If, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const done = new JumpTarget();
  // A chain of `else if` can be as long as the program.
  let link: Statement | undefined = first;
  for (; link?.kind === 'if'; link = link.alternative) {
    const whenTrue = new JumpTarget();
    const whenFalse = new JumpTarget();
    graph.beginSite('test', link, heading(link.span, link.condition.span));
    hoister.branch(link.condition, whenTrue, whenFalse);
    graph.place(whenTrue);
    lowering.lower([link.consequent], around);
    graph.goTo(done);
    graph.place(whenFalse);
  }
  if (link) lowering.lower([link], around);
  graph.place(done);
}

function lowerCase(lowering: Lowering, statement: Case, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const [otherwise, done] = [new JumpTarget(), new JumpTarget()];
  const arms = statement.arms.map((arm) => ({ ...arm, target: new JumpTarget() }));
  graph.beginSite('test', statement, heading(statement.span, statement.selector.span));
  graph.select(hoister.value(statement.selector), arms, otherwise);
  for (const { target, body } of arms) {
    graph.place(target);
    lowering.lower([body], around);
    graph.goTo(done);
  }
  graph.place(otherwise);
  lowering.lower(statement.otherwise ?? [], around);
  graph.place(done);
}

function lowerWith(lowering: Lowering, statement: With, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const { bindings, syntax, span } = statement;
  const last = syntax.kind === 'with' ? syntax.records.at(-1) : undefined;
  if (bindings.length > 0) graph.beginSite('with', statement, heading(span, last?.span ?? span));
  for (const { variable, record } of bindings) {
    const place = hoister.value(record);
    if (variable.byReference && isPlace(place)) graph.add('bind', { variable, place });
    else graph.assign(use(variable, record.span), place);
  }
  lowering.counter.reserving(() => lowering.lower([statement.body], around));
}

function lowerExit({ graph, hoister }: Lowering, statement: Exit, around: EnclosingStatements): void {
  const { result } = graph.routine;
  graph.beginSite('statement', statement, statement.span);
  if (statement.value && result) hoister.assignment(use(result, statement.span), statement.value);
  const { cleared } = statement;
  if (cleared) graph.assign(cleared, constant(0, cleared.type, statement.span));
  graph.jump(around.exits.exit);
}

function lowerRaise({ graph, hoister }: Lowering, statement: Raise, around: EnclosingStatements): void {
  graph.beginSite('statement', statement, statement.span);
  const exception = statement.exception ? hoister.value(statement.exception) : around.handled;
  graph.add('raise', { exception: guaranteed(exception, 'an exception to raise again') });
}

/** `raise` and `try … except`. */

import { textOf } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import { BROKEN, fail, quote } from '../mistakes.ts';
import { registryOf } from '../objects/structure.ts';
import type { Handler } from '../statement.ts';
import type { Checked } from './checked.ts';

export function checkRaise(context: CheckContext, node: syntax.RaiseStatement): Checked {
  if (!node.exception) {
    if (!context.placement.inHandler) {
      fail(node.span, "'raise' by itself can stand only in the 'except' part of a 'try'");
    }
    return { kind: 'raise' };
  }
  const exception = context.value(node.exception);
  registryOf(context).hasRaise = true;
  if (exception.type.kind === 'class') return { kind: 'raise', exception };
  const found = `${quote(exception.span)} is ${describeValue(exception)}`;
  fail(exception.span, `'raise' needs an exception, such as Exception.Create('why'), but ${found}`);
}

export function checkTryExcept(context: CheckContext, node: syntax.TryExceptStatement): Checked {
  const body = context.statements(node.statements);
  const handling = context.within(context.scope, { inHandler: true });
  const handlers = node.handlers.flatMap((handler) => checkHandler(handling, handler) ?? []);
  return {
    kind: 'tryExcept',
    body,
    handlers,
    otherwise: node.otherwise && handling.statements(node.otherwise.statements),
  };
}

function checkHandler(outer: CheckContext, node: syntax.ExceptionHandler): Handler | undefined {
  const { compilation, scope } = outer;
  const named = outer.type(node.type);
  const type = named.kind === 'class' ? named : undefined;
  if (!type && named !== BROKEN) {
    compilation.report(node.type.span, `${quote(node.type.span)} is not an exception class`);
  }
  const context = outer.within(scope.nested());
  const name = node.variable;
  const properties = { type: type ?? BROKEN, role: 'declared', owner: scope.routine, byReference: false } as const;
  const variable = name && compilation.addVariable({ name: name.name, span: name.span, ...properties });
  if (name && variable) {
    scope.routine.locals.push(variable);
    context.declare(name, { kind: 'variable', variable });
  }
  const body = context.statement(node.body);
  const keyword = /^\s*do/i.exec(textOf({ ...node.span, start: node.type.span.end }))?.[0] ?? '';
  const span = { ...node.span, end: Math.min(node.span.end, node.type.span.end + keyword.length) };
  return type && { span, type, variable, body };
}

/** `with`: each record's fields, or each object's members, become names in a scope of their own. */

import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { isFixed } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { addressable } from '../expressions/coercion.ts';
import { asPlace, asValue } from '../expressions/values.ts';
import { fail, quote } from '../mistakes.ts';
import { openMembers, searchOrder } from '../objects/members.ts';
import type { TypeName } from '../resolved.ts';
import type { With } from '../statement.ts';
import type { Checked } from './checked.ts';

export function checkWith(outer: CheckContext, node: syntax.WithStatement): Checked {
  const bindings: With['bindings'][number][] = [];
  let context = outer;
  for (const item of node.records) {
    const subject = context.compilation.attempt(() => subjectOf(context, item));
    const value = subject && subject.kind !== 'typeName' ? held(context, subject, bindings) : undefined;
    const scope = subject ? openMembers(context.scope, { value, type: subject.type }) : context.scope.nested();
    scope.incomplete ||= !subject;
    context = context.within(scope);
  }
  return { kind: 'with', bindings, body: context.statement(node.body) };
}

/** The body goes on with the same record or object, whatever it does to the variables that led there. */
function held(context: CheckContext, record: Expression, bindings: With['bindings'][number][]): Expression {
  const isRecord = record.type.kind === 'record';
  if (isRecord && isFixed(record)) return record;
  const variable = context.temporary('with', record.type, isRecord && addressable(record) !== undefined);
  bindings.push({ variable, record });
  return use(variable, record.span);
}

function subjectOf(context: CheckContext, node: syntax.Expression): Expression | TypeName {
  const named = context.resolve(node);
  const hasMembers = ({ type }: Expression | TypeName): boolean => searchOrder(context.scope, type).length > 0;
  if (named.kind === 'typeName' && hasMembers(named)) return named;
  const record = named.kind === 'callable' && named.result ? asPlace(context, named) : asValue(context, named);
  if (record.type.kind === 'record' || hasMembers(record)) return record;
  const advice = record.type.kind === 'pointer' ? "; follow it with '^'" : '';
  fail(node.span, `'with' needs a record, but ${quote(node.span)} is ${describeValue(record)}${advice}`);
}

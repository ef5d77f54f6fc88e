/** `with`: each record's fields become names in a scope of their own. */

import type * as syntax from '../../syntax/tree.ts';
import type { RecordType } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { isFixed } from '../expression.ts';
import { use } from '../expressions/build.ts';
import { addressable } from '../expressions/coercion.ts';
import { fail, quote } from '../mistakes.ts';
import type { With } from '../statement.ts';
import type { Checked } from './checked.ts';

export function checkWith(outer: CheckContext, node: syntax.WithStatement): Checked {
  const bindings: With['bindings'][number][] = [];
  let context = outer;
  for (const item of node.records) {
    const record = context.compilation.attempt(() => recordOf(context, item));
    const scope = context.scope.nested();
    scope.incomplete ||= !record;
    if (record) {
      const variable = isFixed(record)
        ? undefined
        : context.temporary('with', record.type, addressable(record) !== undefined);
      if (variable) bindings.push({ variable, record });
      const base = variable ? use(variable, item.span) : record;
      for (const [key, meaning] of context.compilation.fields.get(record.type as RecordType) ?? []) {
        scope.add({ name: meaning.field.name, key }, { ...meaning, record: base });
      }
    }
    context = context.within(scope);
  }
  return { kind: 'with', bindings, body: context.statement(node.body) };
}

function recordOf(context: CheckContext, node: syntax.Expression): Expression {
  const named = node.kind === 'identifier' ? context.resolve(node) : undefined;
  const record = named?.kind === 'callable' && named.result ? context.place(node) : context.value(node);
  if (record.type.kind === 'record') return record;
  const advice = record.type.kind === 'pointer' ? "; follow it with '^'" : '';
  fail(node.span, `'with' needs a record, but ${quote(node.span)} is ${describeValue(record)}${advice}`);
}

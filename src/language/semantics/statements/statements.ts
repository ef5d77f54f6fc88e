/** Checks a statement, by its kind. The parts of a statement that is in error are still checked. */

import type * as syntax from '../../syntax/tree.ts';
import { BOOLEAN, LONGINT } from '../../types/standard-types.ts';
import { isOrdinal } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeValue } from '../describe.ts';
import type { Expression } from '../expression.ts';
import { plainTruth, toText } from '../expressions/coercion.ts';
import { isText } from '../expressions/compatibility.ts';
import { variantAs } from '../expressions/variants.ts';
import { fail, quote } from '../mistakes.ts';
import { faultFor, postponing } from '../postponed.ts';
import type { Statement } from '../statement.ts';
import { checkRanges, reportOverlaps } from './case-labels.ts';
import type { Checked, Unlocated } from './checked.ts';
import { checkRaise, checkTryExcept } from './exceptions.ts';
import { checkFor, checkForIn } from './for-loops.ts';
import { checkGoto, checkLabelled } from './jumps.ts';
import { checkAssignment, checkCall } from './simple.ts';
import { checkWith } from './with.ts';

export function checkStatement(context: CheckContext, node: syntax.Statement): Statement {
  const { compilation } = context;
  const labels = compilation.placedLabels.size;
  const [whole, lacking] = postponing(context, () => checkKind(context, node));
  // A `goto` may lead into the statement, so it cannot be replaced.
  if (lacking && compilation.placedLabels.size > labels) compilation.report(lacking.span, lacking.message);
  const checked: Unlocated<Statement> = lacking
    ? { kind: 'simple', actions: [faultFor(lacking)] }
    : (whole ?? { kind: 'block', body: [] });
  // With a spread, V8 would give each statement a hidden class of its own, which slows all that reads them.
  return Object.assign(checked, { span: node.span, syntax: node, scope: context.scope });
}

function checkKind(context: CheckContext, node: syntax.Statement): Checked {
  const { compilation, scope } = context;
  switch (node.kind) {
    case 'empty':
      return { kind: 'block', body: [] };
    case 'compound':
      return { kind: 'block', body: context.statements(node.statements) };
    case 'assignment':
      return compilation.attempt(() => checkAssignment(context, node));
    case 'call-statement':
      return compilation.attempt(() => checkCall(context, node));
    case 'if': {
      const condition = checkCondition(context, node.condition);
      const consequent = checkStatement(context, node.thenBranch);
      const alternative = node.elseBranch && checkStatement(context, node.elseBranch);
      return condition && { kind: 'if', condition, consequent, alternative };
    }
    case 'case':
      return checkCase(context, node);
    case 'while': {
      const condition = checkCondition(context, node.condition);
      const body = context.within(scope, { inLoop: true }).statement(node.body);
      return condition && { kind: 'while', condition, body };
    }
    case 'repeat': {
      const body = context.within(scope, { inLoop: true }).statements(node.statements);
      const condition = checkCondition(context, node.condition);
      return condition && { kind: 'repeat', body, condition };
    }
    case 'for':
      return checkFor(context, node);
    case 'for-in':
      return checkForIn(context, node);
    case 'with':
      return checkWith(context, node);
    case 'goto':
      return compilation.attempt(() => checkGoto(context, node));
    case 'labeled':
      return checkLabelled(context, node);
    case 'raise':
      return compilation.attempt(() => checkRaise(context, node));
    case 'try-except':
      return checkTryExcept(context, node);
    case 'try-finally':
      return {
        kind: 'tryFinally',
        body: context.statements(node.statements),
        finalizer: context.statements(node.finalizer.statements),
      };
  }
}

function checkCondition(context: CheckContext, node: syntax.Expression): Expression | undefined {
  return context.compilation.attempt(() => context.valueAs(node, BOOLEAN, 'a condition'));
}

function checkCase(context: CheckContext, node: syntax.CaseStatement): Checked {
  const { compilation } = context;
  const selector = compilation.attempt(() => {
    const value = variantAs(context, context.value(node.selector), LONGINT);
    if (isOrdinal(value.type)) return plainTruth(value);
    if (isText(value.type)) return toText(value);
    return fail(value.span, `'case' needs an ordinal or a string, but ${quote(value.span)} is ${describeValue(value)}`);
  });
  const arms = node.arms.map(({ labels, body }) => ({
    ranges: (selector && compilation.attempt(() => checkRanges(context, labels, selector.type))) ?? [],
    body: context.statement(body),
  }));
  const labels = arms.flatMap(({ ranges }, arm) =>
    ranges.map((range, i) => ({ range, span: node.arms[arm].labels[i].span })),
  );
  reportOverlaps(context, labels);
  const otherwise = node.otherwise && context.statements(node.otherwise.statements);
  return selector && { kind: 'case', selector, arms, otherwise };
}

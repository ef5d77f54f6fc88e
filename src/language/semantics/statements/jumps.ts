/** Labels and `goto`. */

import type * as syntax from '../../syntax/tree.ts';
import type { Compilation } from '../compilation.ts';
import type { CheckContext } from '../context.ts';
import { abandon, fail } from '../mistakes.ts';
import type { Label } from '../symbols.ts';
import type { Checked } from './checked.ts';

function labelOf(context: CheckContext, name: syntax.Identifier): Label {
  const entity = context.scope.lookUp(name.key);
  if (entity?.kind === 'label') {
    context.record(name, entity);
    return entity.label;
  }
  const { unknownNames } = context.compilation;
  if (unknownNames.has(name.key)) abandon();
  unknownNames.add(name.key);
  if (entity) {
    fail(name.span, `'${name.name}' is not a label${entity.kind === 'variable' ? "; an assignment needs ':='" : ''}`);
  }
  fail(name.span, `the label '${name.name}' is not declared; add 'label ${name.name};' to the declarations`);
}

export function checkGoto(context: CheckContext, node: syntax.GotoStatement): Checked {
  const label = labelOf(context, node.label);
  const { jumps } = context.compilation;
  if (!jumps.has(label)) jumps.set(label, node.label);
  return { kind: 'goto', label };
}

export function checkLabelled(context: CheckContext, node: syntax.LabeledStatement): Checked {
  const { compilation, scope } = context;
  const { name, span } = node.label;
  const label = compilation.attempt(() => labelOf(context, node.label));
  if (label && label.owner !== scope.routine) {
    compilation.report(
      span,
      `the label '${name}' belongs to '${label.owner.name}'; declare it in '${scope.routine.name}'`,
    );
  } else if (label && compilation.placedLabels.has(label)) {
    compilation.report(span, `the label '${name}' already marks another statement`);
  }
  if (label) compilation.placedLabels.add(label);
  const body = context.statement(node.body);
  return label && { kind: 'labelled', label, body };
}

export function reportUnplacedLabels(compilation: Compilation): void {
  for (const [label, { span }] of compilation.jumps) {
    if (!compilation.placedLabels.has(label)) compilation.report(span, `no statement is marked '${label.name}:'`);
  }
}

/** Checks the declarations of a block or a unit, in order. */

import type * as syntax from '../../syntax/tree.ts';
import type { Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import type { Place } from '../expression.ts';
import { constant } from '../expressions/build.ts';
import { addressable } from '../expressions/coercion.ts';
import { BROKEN, fail, unbroken } from '../mistakes.ts';
import { declareProperty } from '../objects/declare-properties.ts';
import { declareGenericRoutine } from '../objects/generic-routines.ts';
import { declareMethodBody } from '../objects/method-bodies.ts';
import { postponing } from '../postponed.ts';
import type { Variable } from '../symbols.ts';
import { checkInitializer } from './initializers.ts';
import { declareRoutine } from './routines.ts';
import { declareTypes, reportMissingClasses } from './type-sections.ts';

export function checkDeclarations(context: CheckContext, nodes: readonly syntax.Declaration[]): void {
  for (const node of nodes) {
    switch (node.kind) {
      case 'label-section':
        for (const name of node.items) {
          context.declare(name, { kind: 'label', label: { name: name.name, owner: context.scope.routine } });
        }
        break;
      case 'constant-section':
        for (const item of node.items) declareConstant(context, item);
        break;
      case 'type-section':
        declareTypes(context, node.items);
        break;
      case 'variable-section':
        for (const item of node.items) declareVariables(context, item);
        break;
      case 'routine':
        if (node.heading.qualifiers.length > 0) context.compilation.attempt(() => declareMethodBody(context, node));
        else if (node.heading.typeParameters) declareGenericRoutine(context, node);
        else declareRoutine(context, node);
        break;
      case 'property':
        declareProperty(context, node);
        break;
    }
  }
  if (!context.placement.owner) reportMissingClasses(context, nodes);
}

function declareConstant(context: CheckContext, { name, type, value: node }: syntax.ConstantDeclaration): void {
  if (type) {
    declareVariable(context, name, { type: context.type(type) }, node);
    return;
  }
  const value = context.compilation.attempt(() => {
    if (node.kind === 'array-constant' || node.kind === 'record-constant') {
      fail(node.span, `a list of values needs a type, as in '${name.name}: array[1..3] of integer = (1, 2, 3)'`);
    }
    return context.constant(node);
  });
  context.declare(name, { kind: 'constant', value: value ?? constant(0, BROKEN, node.span) });
}

function declareVariables(context: CheckContext, node: syntax.VariableDeclaration): void {
  const [type, lacking] = postponing(context, () => context.type(node.type));
  const { routine } = context.scope;
  const owner = routine.kind === 'procedure' || routine.kind === 'function' ? routine : undefined;
  for (const name of node.names) {
    if (lacking) context.declare(name, { kind: 'variable', variable: withoutStorage(name, BROKEN), lacking });
    else if (node.absolute) declareAlias(context, name, type, node.absolute);
    else declareVariable(context, name, { type, owner }, node.value);
  }
}

function declareVariable(
  context: CheckContext,
  name: syntax.Identifier,
  { type, owner }: Pick<Variable, 'type' | 'owner'>,
  initializer?: syntax.Initializer,
): void {
  const { compilation, placement } = context;
  const origin = placement.inLibrary ? { role: 'library' as const } : { role: 'declared' as const, span: name.span };
  const variable = compilation.addVariable({ name: name.name, type, owner, byReference: false, ...origin });
  context.scope.routine.locals.push(variable);
  context.declare(name, { kind: 'variable', variable });
  if (initializer) variable.initial = compilation.attempt(() => checkInitializer(context, initializer, unbroken(type)));
}

/** An `absolute` variable has no storage: each use of it is a use of the place that it stands for. */
function declareAlias(context: CheckContext, name: syntax.Identifier, type: Type, node: syntax.Expression): void {
  const base = context.compilation.attempt((): Place => {
    const resolved = context.resolve(node);
    if (resolved.kind === 'constant') fail(node.span, "'absolute' at a fixed address is not supported");
    return addressable(resolved) ?? context.place(node);
  });
  const alias: Place | undefined = base && { kind: 'reinterpret', base, type, span: name.span };
  context.declare(name, { kind: 'variable', variable: withoutStorage(name, base ? type : BROKEN), alias });
}

function withoutStorage({ name }: syntax.Identifier, type: Type): Variable {
  return { id: -1, name, type, role: 'declared', byReference: false };
}

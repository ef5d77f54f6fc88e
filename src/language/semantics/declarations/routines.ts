/** Procedures, functions and operators: their headings, which may come ahead of them, and their bodies. */

import { lineOf } from '../../../base/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { CheckContext } from '../context.ts';
import { describeSignature } from '../describe.ts';
import type { Heading, Parameter, RoutineDraft, RoutineEntity } from '../entities.ts';
import { sameSignature, sameType } from '../expressions/compatibility.ts';
import { BROKEN } from '../mistakes.ts';
import type { Variable } from '../symbols.ts';
import { checkHeading } from './headings.ts';

export function declareRoutine(context: CheckContext, node: syntax.RoutineDeclaration): void {
  const { block } = node;
  const heading = checkHeading(context, node.heading);
  const entity = (block && announced(context, node.heading, heading)) ?? addRoutine(context, node, heading);
  const { routine } = entity;
  routine.declarations = [...routine.declarations, node];
  context.record(node.heading.name, entity);
  if (!block) return;
  routine.span = { ...node.span, end: block.span.file === node.span.file ? block.span.end : node.span.end };
  routine.end = block.body.endKeyword;
  checkBlock(openBody(context, entity), block);
}

export function checkBlock(context: CheckContext, { declarations, body }: syntax.Block): void {
  context.declarations(declarations);
  reportMissingBodies(context);
  checkBody(context, body);
}

export function checkBody(context: CheckContext, block: syntax.CompoundStatement): void {
  const { routine } = context.scope;
  routine.block = block;
  context.compilation.bodies[routine.id] = context.statement(block);
}

export function reportMissingBodies({ scope, compilation }: CheckContext): void {
  for (const entity of scope.entities()) {
    if (entity.kind === 'routine' && !hasBody(entity) && entity.declaration) {
      compilation.report(
        entity.declaration.span,
        `'${entity.routine.name}' is announced here, but its body never comes`,
      );
    }
  }
}

function hasBody({ routine }: RoutineEntity): boolean {
  return routine.declarations.some(({ block }) => block);
}

function namesakes(context: CheckContext, name: syntax.Identifier): RoutineEntity[] {
  return context.scope.own(name.key).filter((entity) => entity.kind === 'routine');
}

function sameParameters({ parameters: a }: Heading, { parameters: b }: Heading): boolean {
  return (
    a.length === b.length &&
    a.every(({ type }, i) => type === b[i].type || (type.kind !== 'integer' && sameType(type, b[i].type)))
  );
}

/** The `forward` or interface heading that a body belongs to. The body may leave out the parameters and the result. */
function announced(context: CheckContext, node: syntax.RoutineHeading, heading: Heading): RoutineEntity | undefined {
  const waiting = namesakes(context, node.name).filter((entity) => !hasBody(entity));
  const same = waiting.find((entity) => sameSignature(entity.heading, heading));
  if (same || waiting.length === 0) return same;
  const isShort = !node.parametersSpan && (!heading.result || waiting.length === 1);
  if (isShort && (node.routineKind === 'procedure') === !waiting[0].heading.result) return waiting[0];
  const conflicting = waiting.find((entity) => sameParameters(entity.heading, heading));
  if (conflicting && !isBroken(heading) && !isBroken(conflicting.heading)) {
    const earlier = `line ${lineOf(conflicting.routine.span)}, which is ${describeSignature(conflicting.heading)}`;
    context.compilation.report(
      node.name.span,
      `this heading of '${node.name.name}' differs from the one on ${earlier}`,
    );
  }
  return conflicting;
}

function isBroken({ parameters, result }: Heading): boolean {
  return result === BROKEN || parameters.some(({ type }) => type === BROKEN);
}

function addRoutine(context: CheckContext, node: syntax.RoutineDeclaration, declared: Heading): RoutineEntity {
  const { compilation, scope } = context;
  const { name, routineKind, directives } = node.heading;
  const lacksResult = routineKind === 'function' && !declared.result;
  if (lacksResult) compilation.report(name.span, `the function '${name.name}' needs a result type, as in ': integer'`);
  const heading = lacksResult ? { ...declared, result: BROKEN } : declared;
  const outer = scope.routine;
  const routine = compilation.addRoutine({
    name: name.name,
    kind: heading.result ? 'function' : 'procedure',
    parent: outer.kind === 'procedure' || outer.kind === 'function' ? outer : undefined,
    signature: heading,
    span: node.span,
    end: node.span,
  });
  const overload = directives.some(({ key }) => key === 'overload');
  const entity: RoutineEntity = { kind: 'routine', routine, heading, overload, declaration: name };
  const others = namesakes(context, name);
  const clashes = (other: RoutineEntity): boolean =>
    sameParameters(other.heading, heading) && !isBroken(heading) && routineKind !== 'operator';
  if (others.length === 0 || others.some(clashes)) context.declare(name, entity);
  else scope.add(name, entity);
  return entity;
}

/** A function's name and `result` are in a scope around its parameters and locals, which may hide them. */
function openBody(outer: CheckContext, { routine, heading }: RoutineEntity): CheckContext {
  const around = outer.within(outer.scope.nested(routine));
  const headings = routine.declarations.map((declaration) => declaration.heading);
  if (heading.result) declareResult(around, routine, headings[headings.length - 1]);
  const context = around.within(around.scope.nested());
  routine.scope = context.scope;
  const lists = headings.map(({ parameters }) => parameters.flatMap(({ names }) => names));
  const names = lists.findLast((list) => list.length === heading.parameters.length) ?? [];
  routine.parameters = names.map((name, position) => declareParameter(context, name, heading.parameters[position]));
  for (const [position, name] of (lists[0] === names ? [] : lists[0]).entries()) {
    context.record(name, { kind: 'variable', variable: routine.parameters[position], declaration: names[position] });
  }
  return context;
}

function declareResult(
  context: CheckContext,
  routine: RoutineDraft,
  { name, resultName }: syntax.RoutineHeading,
): void {
  const { scope, compilation } = context;
  const type = routine.signature.result ?? BROKEN;
  const variable = compilation.addVariable({
    name: name.name,
    type,
    role: 'result',
    owner: routine,
    byReference: false,
    span: name.span,
  });
  routine.result = variable;
  const hasResult = context.hasFeature('result', name.span);
  const hidden = scope.lookUp('result');
  scope.add(name, { kind: 'variable', variable, functionName: true, declaration: name });
  if (resultName) context.declare(resultName, { kind: 'variable', variable });
  if (scope.own('result').length === 0 && (hasResult || !hidden || (hidden.kind === 'variable' && hidden.lenient))) {
    scope.add({ name: 'Result', key: 'result' }, { kind: 'variable', variable, lenient: !hasResult });
  }
}

function declareParameter(context: CheckContext, name: syntax.Identifier, { passing, type }: Parameter): Variable {
  const isAggregate = type.kind === 'array' || type.kind === 'record' || type.kind === 'file';
  const hasNoValue = type.kind === 'openArray' || type.kind === 'untyped';
  const byReference = passing === 'var' || passing === 'out' || hasNoValue || (passing === 'const' && isAggregate);
  const owner = context.scope.routine;
  const variable = context.compilation.addVariable({
    name: name.name,
    type,
    role: 'parameter',
    owner,
    passing,
    byReference,
    span: name.span,
  });
  context.declare(name, { kind: 'variable', variable });
  return variable;
}

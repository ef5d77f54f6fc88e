/** Calls of routines, of procedural values, of intrinsics and of the program's own operators. */

import { CHAR, INT64, UNTYPED } from '../../operations/standard-types.ts';
import type { Passing, Type } from '../../operations/types.ts';
import type { Span } from '../../syntax/source.ts';
import type * as syntax from '../../syntax/tree.ts';
import type { Context } from '../context.ts';
import { describeType, describeValue } from '../describe.ts';
import { type Heading, isOverload, type LibraryRoutineEntity, type Overload, type Parameter } from '../entities.ts';
import type { Expression } from '../expression.ts';
import type { Effect } from '../intrinsics/intrinsic.ts';
import { count, fail, quote, unbroken } from '../mistakes.ts';
import { routineType } from './addresses.ts';
import { converted, unary, use } from './build.ts';
import { builtinCall } from './builtin-calls.ts';
import { cast } from './casts.ts';
import { coerce, convert, toPlace } from './coercion.ts';
import { elementTypeOf, isNumber, sameType } from './compatibility.ts';
import { type Callable, meansResult, resultOf } from './names.ts';
import { argumentFit, bestOverload, isByVariable, takesCount } from './overloads.ts';
import type { Resolved } from './values.ts';

/** `nodes` is undefined if there are no parentheses. */
export function invoke(
  context: Context,
  callee: Resolved,
  nodes: readonly syntax.Argument[] | undefined,
  span: Span,
): Expression | Effect {
  if (callee.kind === 'callable') {
    if (!nodes && callee.result && meansResult(context, callee)) return resultOf(context, callee, callee.result);
    return callByName(context, callee, nodes ?? [], span);
  }
  if (callee.kind === 'typeName') {
    if (nodes?.length !== 1) fail(span, `${quote(callee.span)} is a type; a cast to it takes one value in parentheses`);
    return cast(context, context.value(nodes[0], castHint(callee.type)), callee.type, span);
  }
  if (callee.kind === 'unitName')
    fail(callee.span, `${quote(callee.span)} is a program or a unit, and cannot be called`);
  if (callee.type.kind !== 'routine') {
    const advice = nodes && elementTypeOf(callee.type) ? "; an index goes in '[' and ']'" : '';
    fail(callee.span, `${quote(callee.span)} is ${describeValue(callee)}, not a procedure or a function${advice}`);
  }
  const heading: Heading = callee.type.signature;
  const args = argumentValues(context, [heading], nodes ?? []);
  return routineCall(context, callee, heading, args, span);
}

function castHint(type: Type): Type | undefined {
  return type.kind === 'routine' || type.kind === 'dynamicArray' ? type : undefined;
}

function callByName(
  context: Context,
  callee: Callable,
  nodes: readonly syntax.Argument[],
  span: Span,
): Expression | Effect {
  const { name, intrinsic, overloads, receiver } = callee;
  const checked = new Map<syntax.Argument, Expression>();
  const value = (node: syntax.Argument, hint?: Type): Expression => {
    if (!checked.has(node)) checked.set(node, context.value(node, hint));
    return checked.get(node) as Expression;
  };
  const argumentsFor = (candidates: readonly Overload[]): Expression[] => {
    const headings = candidates.map(({ heading }) => heading);
    return argumentValues(context, headings, nodes, receiver, value);
  };
  const own = intrinsic ? overloads.filter(({ kind }) => kind === 'routine') : [];
  const preferred =
    own.length > 0 && !nodes.some(({ kind }) => kind === 'formatted') && bestOverload(own, argumentsFor(own));
  const callWith = (args: readonly Expression[]): Expression => {
    const chosen = preferred || bestOverload(overloads, args) || closest(callee, args, span);
    context.record(name, chosen);
    return callOverload(context, chosen, args, span, callee.span);
  };
  const outcome = preferred ? undefined : intrinsic?.({ context, name: name.name, args: nodes, value, callWith, span });
  return outcome ?? callWith(argumentsFor(overloads));
}

function argumentValues(
  context: Context,
  headings: readonly Heading[],
  nodes: readonly syntax.Argument[],
  receiver?: Expression,
  value: (node: syntax.Argument, hint?: Type) => Expression = (node, hint) => context.value(node, hint),
): Expression[] {
  for (const { parameters } of headings) for (const { type } of parameters) unbroken(type);
  const args = receiver ? [receiver] : [];
  for (const node of nodes) {
    const parameters = headings.flatMap((heading) => heading.parameters[args.length] ?? []);
    const isVariable = parameters.length > 0 && parameters.every(isByVariable);
    const types = parameters.map(({ type }) => type);
    const hint = types.find((type) => (node.kind === 'set' ? elementTypeOf(type) : type.kind === 'routine'));
    const reason = isVariable && `the parameter '${parameters[0].name}' is '${parameters[0].passing}', so it needs one`;
    args.push(reason ? context.place(node, reason) : value(node, hint));
  }
  return args;
}

/** No overload takes the arguments. If one comes near, binding them to it says what is wrong. */
function closest({ name, overloads }: Callable, args: readonly Expression[], span: Span): Overload {
  const sized = overloads.filter((overload) => takesCount(overload, args.length));
  if (overloads.length === 1 || sized.length === 1) return sized[0] ?? overloads[0];
  if (sized.length === 0) fail(span, `no version of '${name.name}' takes ${count(args.length, 'argument')}`);
  const types = args.map(({ type }) => describeType(type)).join(', ');
  fail(span, `no version of '${name.name}' takes arguments of these types: (${types})`);
}

function callOverload(
  context: Context,
  chosen: Overload,
  args: readonly Expression[],
  span: Span,
  nameSpan: Span,
): Expression {
  if (chosen.kind === 'builtin') return libraryCall(context, chosen, args, span, nameSpan);
  const { routine, heading } = chosen;
  const type = routineType(heading, routine.parent !== undefined);
  return routineCall(context, { kind: 'routine', routine, type, span: nameSpan }, heading, args, span);
}

function routineCall(
  context: Context,
  callee: Expression,
  heading: Heading,
  given: readonly Expression[],
  span: Span,
): Expression {
  const args = bind(context, heading, given, callee.span, false);
  return { kind: 'call', callee, signature: heading, args, type: heading.result ?? UNTYPED, span };
}

function libraryCall(
  context: Context,
  { heading, builtin, variables }: LibraryRoutineEntity,
  given: readonly Expression[],
  span: Span,
  nameSpan: Span,
): Expression {
  const args = bind(context, heading, given, nameSpan, true);
  const passing = heading.parameters.map(
    ({ passing, type }): Passing => (passing === 'const' && type.kind !== 'untyped' ? 'value' : passing),
  );
  for (const { variable, passing: kind } of variables()) {
    if (context.compilation.variables[variable.id] !== variable)
      fail(span, `the program never uses '${variable.name}'`);
    args.push(use(variable, nameSpan));
    passing.push(kind);
  }
  const call = builtinCall(context, builtin, args, span, heading.result, passing);
  if (call.kind !== 'builtin') return call;
  // An array stays as it is among the arguments, but the built-in gets its elements.
  const argumentTypes = args.map(({ type }, i) =>
    heading.parameters[i]?.type.kind === 'openArray' ? heading.parameters[i].type : type,
  );
  return { ...call, shape: { ...call.shape, argumentTypes } };
}

function bind(
  context: Context,
  { parameters }: Heading,
  args: readonly Expression[],
  callee: Span,
  inLibrary: boolean,
): Expression[] {
  const required = parameters.filter(({ defaultValue }) => !defaultValue).length;
  if (args.length < required || args.length > parameters.length) {
    const wanted = `${required < parameters.length ? `${required} to ` : ''}${count(parameters.length, 'argument')}`;
    const names = parameters.length > 0 ? ` (${parameters.map(({ name }) => name).join(', ')})` : '';
    fail(callee, `${quote(callee)} takes ${wanted}${names}, but is given ${args.length || 'none'}`);
  }
  return parameters.map((parameter, position) => {
    const argument = args[position];
    if (!argument) return { ...(parameter.defaultValue as Expression), span: callee };
    const role = `the parameter '${parameter.name}' of ${quote(callee)}`;
    if (isByVariable(parameter)) return passVariable(context, argument, parameter, role, inLibrary);
    if (parameter.type.kind === 'untyped') return asUntyped(argument);
    const fits = argumentFit(argument, parameter, inLibrary) !== undefined;
    return fits ? convert(context, argument, parameter.type) : coerce(context, argument, parameter.type, role);
  });
}

/** An untyped parameter sees the characters of a literal, with no length before them. */
function asUntyped(argument: Expression): Expression {
  if (argument.kind !== 'constant' || typeof argument.value !== 'string') return argument;
  return converted(argument, arrayOf(CHAR, argument.value.length + 1), 'none');
}

function arrayOf(element: Type, length: number): Type {
  const index = { ...INT64, low: 0, high: length - 1 };
  return { kind: 'array', index, element, size: length * element.size, alignment: element.alignment };
}

function passVariable(
  context: Context,
  argument: Expression,
  parameter: Parameter,
  role: string,
  inLibrary: boolean,
): Expression {
  const place = toPlace(context, argument);
  const { type } = parameter;
  if (argumentFit(place, parameter, inLibrary) === undefined) {
    const found = `${quote(place.span)} has the type ${describeType(place.type)}`;
    fail(
      place.span,
      `${role} is '${parameter.passing}', so it needs exactly the type ${describeType(type)}, but ${found}`,
    );
  }
  if (place.type.kind === 'untyped' && type.kind !== 'untyped')
    return { kind: 'reinterpret', base: place, type, span: place.span };
  if (type.kind !== 'openArray' || sameType(elementTypeOf(place.type) ?? UNTYPED, type.element)) return place;
  return { kind: 'reinterpret', base: place, type: arrayOf(place.type, 1), span: place.span };
}

function overloadsNamed(context: Context, key: string): Overload[] {
  return [...context.scope.declarationsOf(key)].flat().filter(isOverload);
}

export function callOperator(
  context: Context,
  symbol: string,
  operands: readonly Expression[],
  span: Span,
  result?: Type,
): Expression | undefined {
  const overloads = overloadsNamed(context, symbol).filter(
    ({ heading }) => !result || sameType(heading.result ?? UNTYPED, result),
  );
  const chosen = bestOverload(overloads, operands);
  if (chosen) return callOverload(context, chosen, operands, span, span);
  const equal = symbol === '<>' ? callOperator(context, '=', operands, span) : undefined;
  return equal?.type.kind === 'boolean' ? unary('not', equal, equal.type, span, 'none') : undefined;
}

/** The `**` of the unit `math`. */
export function power(context: Context, operands: readonly Expression[], span: Span): Expression | undefined {
  if (!operands.every(({ type }) => isNumber(type)) || overloadsNamed(context, '**').length > 0) return undefined;
  const library = overloadsNamed(context, 'power').filter(({ kind }) => kind === 'builtin');
  const chosen = bestOverload(library, operands) ?? fail(span, "'**' is in the unit math, so add 'uses math;'");
  const real = callOverload(context, chosen, operands, span, span);
  return operands.every(({ type }) => type.kind === 'integer') ? unary('round', real, INT64, span, 'none') : real;
}

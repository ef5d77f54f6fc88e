/**
 * ISO 7185's `a: array[low..high: integer] of T`. It is passed as an open array of all its elements, whatever its
 * dimensions, and its bounds are hidden parameters that follow the declared ones.
 */

import { type Span, unwritten } from '../../../base/source.ts';
import { INDEX_OFFSET } from '../../library/array-parts.ts';
import type * as syntax from '../../syntax/tree.ts';
import { CHAR, INT64 } from '../../types/standard-types.ts';
import { isOrdinal, type OpenArrayType, type OrdinalType, type Type } from '../../types/types.ts';
import type { CheckContext } from '../context.ts';
import { describeType } from '../describe.ts';
import type { Parameter } from '../entities.ts';
import type { Expression } from '../expression.ts';
import { fail, quote, unbroken } from '../mistakes.ts';
import type { Variable } from '../symbols.ts';
import { partOf } from './array-parts.ts';
import { binary, constant, converted, use } from './build.ts';
import { builtinCall } from './builtin-calls.ts';
import { mismatch, openArrayOf } from './coercion.ts';
import { conforms, sameFamily } from './compatibility.ts';

type Bounds = Readonly<Record<'low' | 'high', Expression>>;

/** What fewer indices than dimensions select: the parameter, how many such rows come before it, and its own bounds. */
interface Row {
  readonly whole: Expression;
  readonly before?: Expression;
  readonly bounds: readonly Bounds[];
}

const rows = new WeakMap<Type, Row>();

function boundsIn(node: syntax.TypeNode | undefined): syntax.ConformantBounds[] {
  return node?.kind === 'conformant-array-type' ? [...node.bounds, ...boundsIn(node.element)] : [];
}

export function conformantType(context: CheckContext, node: syntax.ConformantArrayType): OpenArrayType {
  const dimensions = boundsIn(node).map(({ low, high, type }) => {
    const index = unbroken(context.type(type));
    if (!isOrdinal(index)) fail(type.span, `an array's bounds must be ordinals, not ${describeType(index)}`);
    return { low: low.name, high: high.name, index };
  });
  let { element } = node;
  while (element.kind === 'conformant-array-type') element = element.element;
  return { ...(openArrayOf(unbroken(context.type(element))) as OpenArrayType), dimensions };
}

/** The names of the hidden parameters, in their order. */
export function boundNames(groups: readonly syntax.ParameterGroup[]): syntax.Identifier[] {
  return groups.flatMap(({ type }) => boundsIn(type)).flatMap(({ low, high }) => [low, high]);
}

/** The arrays of one group have one type, and share their bounds. */
function conformantTypesIn(parameters: readonly Parameter[]): OpenArrayType[] {
  return [...new Set(parameters.flatMap(({ type }) => (type.kind === 'openArray' && type.dimensions ? [type] : [])))];
}

export function boundParameters(declared: readonly Parameter[]): Parameter[] {
  return conformantTypesIn(declared)
    .flatMap(({ dimensions = [] }) => dimensions)
    .flatMap(({ low, high, index }) =>
      [low, high].map((name) => ({ name, passing: 'const', type: index, isBound: true }) as const),
    );
}

function rowOf(whole: Expression): Row | undefined {
  const { type } = whole;
  if (type.kind !== 'openArray' || !type.dimensions) return undefined;
  if (whole.kind !== 'variable') return rows.get(type);
  const bound = (name: string): Expression =>
    use(whole.variable.owner?.parameters.find((other) => other.name === name) as Variable, unwritten(whole.span));
  return { whole, bounds: type.dimensions.map(({ low, high }) => ({ low: bound(low), high: bound(high) })) };
}

/** Undefined for anything but a conformant array, or a row of one. */
export function conformantBounds(array: Expression): readonly Bounds[] | undefined {
  return rowOf(array)?.bounds;
}

/** The parameter that a row is a part of. */
export function conformantWhole(row: Expression): Expression | undefined {
  return rowOf(row)?.whole;
}

function arithmetic(operator: '+' | '-' | '*', left: Expression, right: Expression | number): Expression {
  const second = typeof right === 'number' ? constant(right, INT64, left.span) : converted(right, INT64, 'none');
  return binary(operator, [converted(left, INT64, 'none'), second], INT64, unwritten(left.span));
}

export function extentBetween({ low, high }: Bounds): Expression {
  return arithmetic('+', arithmetic('-', high, low), 1);
}

/** Undefined unless the array is conformant. */
export function conformantElement(
  context: CheckContext,
  array: Expression,
  index: Expression,
  span: Span,
): Expression | undefined {
  const row = rowOf(array);
  if (!row) return undefined;
  const {
    whole,
    bounds: [own, ...bounds],
  } = row;
  const type = array.type as OpenArrayType;
  if (!sameFamily(own.low.type as OrdinalType, index.type))
    mismatch(index, own.low.type, `an index of ${quote(array.span)}`);
  const offset = builtinCall(context, INDEX_OFFSET, [index, own.low, own.high], unwritten(index.span), INT64);
  const before = row.before ? arithmetic('+', arithmetic('*', row.before, extentBetween(own)), offset) : offset;
  if (bounds.length === 0) return { kind: 'element', base: whole, index: before, type: type.element, span };
  const length = bounds.map(extentBetween).reduce((product, next) => arithmetic('*', product, next));
  const first = arithmetic('*', before, length);
  const rowType = { ...type, dimensions: type.dimensions?.slice(1) };
  rows.set(rowType, { whole, before, bounds });
  return {
    ...partOf(context, whole, [first, arithmetic('-', arithmetic('+', first, length), 1)], span),
    type: rowType,
  };
}

/** The value is known to conform. */
function boundsOfArgument(argument: Expression, count: number): Bounds[] {
  const span = unwritten(argument.span);
  if (argument.kind === 'constant')
    return [{ low: constant(1, INT64, span), high: constant(`${argument.value}`.length, INT64, span) }];
  const bounds = [...(conformantBounds(argument) ?? [])];
  let rest = argument.type.kind === 'openArray' ? argument.type.element : argument.type;
  for (; rest.kind === 'array' && bounds.length < count; rest = rest.element) {
    bounds.push({ low: constant(rest.index.low, rest.index, span), high: constant(rest.index.high, rest.index, span) });
  }
  return bounds;
}

/** The argument for a conformant array, as one row of all its elements. */
export function conformantArgument(argument: Expression, type: OpenArrayType, role: () => string): Expression {
  if (!conforms(argument, type)) mismatch(argument, type, role());
  const { span, type: given } = argument;
  const { element, dimensions = [] } = type;
  if (argument.kind === 'constant') {
    const elements = [...`${argument.value}`].map((character) => constant(character.charCodeAt(0), CHAR, span));
    return { kind: 'array', elements, type: openArrayOf(element), span };
  }
  if (given.kind === 'openArray' && given.dimensions?.length !== dimensions.length) {
    fail(span, `${role()} has more conformant dimensions than ${quote(span)}, which is not supported`);
  }
  if (given.kind !== 'array' || dimensions.length === 1) return argument;
  const index = { ...INT64, low: 0, high: given.size / element.size - 1 };
  return { kind: 'reinterpret', base: argument, type: { ...given, name: undefined, index, element }, span };
}

/** The arguments for the hidden parameters. A bound that is outside its type is a fault. */
export function boundArguments(declared: readonly Parameter[], args: readonly Expression[]): Expression[] {
  const named = (bound: Expression): unknown =>
    bound.kind === 'variable' ? bound.variable : bound.kind === 'constant' && bound.value;
  return conformantTypesIn(declared).flatMap((type) => {
    const { dimensions = [] } = type;
    const group = args.filter((_, position) => declared[position].type === type);
    const [first, ...others] = group.map((argument) =>
      boundsOfArgument(argument, dimensions.length).flatMap(({ low, high }) => [low, high]),
    );
    const odd = others.findIndex((bounds) => bounds.some((bound, at) => named(bound) !== named(first[at])));
    if (odd >= 0) {
      const { span } = group[odd + 1];
      fail(
        span,
        `${quote(span)} must have the type of ${quote(group[0].span)}, since their parameters share their bounds`,
      );
    }
    return first.map((bound, at) => converted(bound, dimensions[at >> 1].index, 'fault'));
  });
}

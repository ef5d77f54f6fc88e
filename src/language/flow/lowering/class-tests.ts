/**
 * `is`, `as` and casts with a class that is named. All the classes are known by now, so the test is a comparison of the
 * object's class with a few numbers, which compiled code and the analyses can follow. A built-in only reports a failure.
 *
 *   shape is TRing      (shape <> nil) and (shape^.$class >= 3) and (shape^.$class <= 4)
 */

import { OBJECT_PRIMITIVES } from '../../library/objects.ts';
import type { BuiltinCall, Expression } from '../../semantics/expression.ts';
import { classOf } from '../../semantics/objects/dispatch.ts';
import { BOOLEAN } from '../../types/standard-types.ts';
import { conformsTo, isMetaclass } from '../../types/types.ts';
import { type GraphBuilder, JumpTarget } from './builder.ts';
import { compare, constant } from './synthesis.ts';

const { isInstance, cast, uncheckedCast } = OBJECT_PRIMITIVES;
const MOST_RANGES = 8;

export function isClassTest({ builtin, args }: BuiltinCall): boolean {
  return (builtin === isInstance || builtin === cast || builtin === uncheckedCast) && args[1].kind === 'constant';
}

/** The call's arguments have no calls left in them. */
export function lowerClassTest(graph: GraphBuilder, call: BuiltinCall): Expression {
  const { args, type, span } = call;
  const ranges = conformingIds(args[1]);
  if (ranges.length === 0 || ranges.length > MOST_RANGES) return call;
  const object = call.builtin === isInstance || args[0].kind === 'variable' ? args[0] : graph.save(args[0]);
  const own = classOf(object);
  const id = (value: number): Expression => constant(value, own.type, span);
  const conforms = ranges
    .map(([low, high]) =>
      low === high
        ? compare(own, '=', id(low))
        : join(compare(own, '>=', id(low)), 'and', compare(own, '<=', id(high))),
    )
    .reduce((left, right) => join(left, 'or', right));
  const nil = constant(0, object.type, span);
  if (call.builtin === isInstance) return { ...join(compare(object, '<>', nil), 'and', conforms), span };
  const [isWrong, isRight] = [new JumpTarget(), new JumpTarget()];
  graph.test(join(compare(object, '=', nil), 'or', conforms), isRight, isWrong);
  graph.place(isWrong);
  graph.add('builtin', { call: { ...call, args: [object, ...args.slice(1)] } });
  graph.place(isRight);
  return { kind: 'conversion', operand: object, check: 'none', type, span };
}

function conformingIds(wanted: Expression): [number, number][] {
  const { classes = [] } = isMetaclass(wanted.type) ? wanted.type.metaclass : {};
  const ancestor = wanted.kind === 'constant' ? classes[Number(wanted.value) - 1] : undefined;
  const ranges: [number, number][] = [];
  for (const { id } of classes.filter((type) => ancestor && type.form === 'class' && conformsTo(type, ancestor))) {
    const last = ranges.at(-1);
    if (last?.[1] === id - 1) last[1] = id;
    else ranges.push([id, id]);
  }
  return ranges;
}

function join(left: Expression, operator: 'and' | 'or', right: Expression): Expression {
  return { kind: 'shortCircuit', operator, left, right, type: BOOLEAN, span: left.span };
}

/** Lowers the loop statements to tests and assignments. */

import { type Expression, isPlace, type Place } from '../../semantics/expression.ts';
import type { For, ForIn, Repeat, Statement, While } from '../../semantics/statement.ts';
import { BYTE, CHAR, characterTypeOf, INT64 } from '../../types/standard-types.ts';
import { isString, type OrdinalType } from '../../types/types.ts';
import { type GraphBuilder, JumpTarget } from './builder.ts';
import type { EnclosingStatements, Lowering } from './context.ts';
import { withCleanUp } from './exceptions.ts';
import { adjacent, compare, constant, heading, use } from './synthesis.ts';

/** Lowers a loop's body, and ends where `continue` leads. */
function lowerBody(
  lowering: Lowering,
  body: readonly Statement[],
  around: EnclosingStatements,
  done: JumpTarget,
): void {
  const again = new JumpTarget();
  lowering.lower(body, { handled: around.handled, exits: { exit: around.exits.exit, break: done, continue: again } });
  lowering.graph.place(again);
}

export function lowerWhile(lowering: Lowering, loop: While, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const [body, done] = [new JumpTarget(), new JumpTarget()];
  const start = graph.placeHeader();
  graph.beginSite('test', loop, heading(loop.span, loop.condition.span));
  hoister.branch(loop.condition, body, done);
  graph.place(body);
  lowerBody(lowering, [loop.body], around, done);
  graph.goTo(start);
  graph.place(done);
}

export function lowerRepeat(lowering: Lowering, loop: Repeat, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const done = new JumpTarget();
  const start = graph.placeHeader();
  const until = loop.syntax.kind === 'repeat' ? loop.syntax.untilKeyword : loop.condition.span;
  const site = graph.beginSite('test', loop, until.file === loop.span.file ? { ...until, end: loop.span.end } : until);
  lowerBody(lowering, loop.body, around, done);
  graph.resumeSite(site);
  hoister.branch(loop.condition, done, start);
  graph.place(done);
}

/**
 * The counter never passes the limit, so it cannot overflow, and a loop with no pass leaves it alone.
 *
 *         limit := to;  if not (from <= limit) goto done;  counter := from      one step
 *   body: …
 *         if not (counter < limit) goto done;  counter := counter + 1           one step
 *         goto body
 */
export function lowerFor(lowering: Lowering, loop: For, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  const { counter, downward } = loop;
  const done = new JumpTarget();
  const site = graph.beginSite('test', loop, heading(loop.span, loop.to.span));
  // In ISO mode the bounds must fit the counter only if the loop has a pass.
  const [first, last] = [loop.from, loop.to].map((bound) =>
    lowering.checked.mode === 'iso' &&
    bound.kind === 'conversion' &&
    bound.operand.type.kind === bound.type.kind &&
    bound.check !== 'none'
      ? bound.operand
      : bound,
  );
  const fitted = (written: Expression, value: Expression): Expression =>
    written.kind === 'conversion' && written !== first && written !== last ? { ...written, operand: value } : value;
  let from = hoister.value(first);
  const readTwice = from.kind === 'constant' || (from.kind === 'variable' && !hoister.hasCalls(last));
  if (!readTwice) from = graph.save(from);
  let limit = last.kind === 'constant' ? last : graph.save(hoister.value(last));
  graph.require(compare(from, downward ? '>=' : '<=', limit), done);
  if (last !== loop.to) limit = graph.save(fitted(loop.to, limit));
  graph.assign(counter, fitted(loop.from, from));
  const body = graph.placeHeader();
  lowerBody(lowering, [loop.body], around, done);
  graph.resumeSite(site);
  graph.require(compare(counter, downward ? '>' : '<', limit), done);
  graph.assign(counter, adjacent(counter, downward ? '-' : '+'));
  graph.goTo(body);
  graph.place(done);
}

/** How `for … in` goes through a collection: `cursor` runs from `first` to `last`. */
interface Traversal {
  readonly cursor: Place;
  readonly first: Expression;
  readonly last: Expression;
  readonly element: Expression;
  /** For a set, whether the cursor is at a member. */
  readonly isMember?: Expression;
}

/** As with `for`, the first test and the later ones are each a step. */
function lowerEnumeration(
  lowering: Lowering,
  loop: ForIn,
  { moveNext, release }: NonNullable<ForIn['enumerator']>,
  around: EnclosingStatements,
): void {
  const { graph, hoister, checked } = lowering;
  const site = graph.beginSite('test', loop, heading(loop.span, loop.collection.span));
  const holder = use(loop.element, site.span);
  graph.assign(holder, hoister.value(loop.collection));
  lowering.counter.apply(holder, 'retain');
  const lowerLoop = (inside: EnclosingStatements): void => {
    const [found, done] = [new JumpTarget(), new JumpTarget()];
    if (holder.type.kind === 'class') graph.require(compare(holder, '<>', constant(0, holder.type, site.span)), done);
    const start = graph.placeHeader();
    hoister.branch(moveNext, found, done);
    graph.place(found);
    hoister.assignment(loop.counter, loop.converted);
    lowering.counter.reserving(() => lowerBody(lowering, [loop.body], inside, done));
    graph.resumeSite(site);
    graph.add('skip', {});
    graph.goTo(start);
    graph.place(done);
  };
  const lower = (): void => {
    hoister.actions(release);
    lowering.counter.apply(holder, 'release');
  };
  if (release.length === 0 && !lowering.counter.isCounted(holder.type)) lowerLoop(around);
  else
    withCleanUp(lowering, around, { span: site.span, onException: checked.objects.seesDestruction, lower }, lowerLoop);
}

export function lowerForIn(lowering: Lowering, loop: ForIn, around: EnclosingStatements): void {
  const { graph, hoister } = lowering;
  if (loop.enumerator) {
    lowerEnumeration(lowering, loop, loop.enumerator, around);
    return;
  }
  const [advance, done] = [new JumpTarget(), new JumpTarget()];
  const site = graph.beginSite('test', loop, heading(loop.span, loop.collection.span));
  const { cursor, first, last, element, isMember } = traverse(graph, hold(graph, hoister.value(loop.collection)));
  graph.require(compare(first, '<=', last), done);
  graph.assign(cursor, first);
  const start = graph.placeHeader();
  if (isMember) graph.require(isMember, advance);
  graph.assign(use(loop.element, site.span), element);
  hoister.assignment(loop.counter, loop.converted);
  lowering.counter.reserving(() => lowerBody(lowering, [loop.body], around, done));
  graph.resumeSite(site);
  if (isMember) graph.add('skip', {});
  graph.place(advance);
  graph.require(compare(cursor, '<', last), done);
  graph.assign(cursor, adjacent(cursor, '+'));
  graph.goTo(start);
  graph.place(done);
}

/** The loop sees the body's changes to an array, but goes through a copy of a string or a set. */
function hold(graph: GraphBuilder, collection: Expression): Expression {
  const { kind } = collection.type;
  if ((kind !== 'array' && kind !== 'openArray') || !isPlace(collection)) return graph.save(collection);
  if (collection.kind === 'variable') return collection;
  const reference = graph.temporary(collection.type, collection.span, true);
  graph.add('bind', { variable: reference.variable, place: collection });
  return reference;
}

function traverse(graph: GraphBuilder, base: Expression): Traversal {
  const { type, span } = base;
  const over = (range: OrdinalType): Omit<Traversal, 'element'> => ({
    cursor: graph.temporary(range),
    first: constant(range.low, range, span),
    last: constant(range.high, range, span),
  });
  if (type.kind === 'set') {
    const range = over(type.element ?? BYTE);
    return { ...range, element: range.cursor, isMember: compare(range.cursor, 'in', base) };
  }
  if (type.kind === 'array') {
    const range = over(type.index);
    return { ...range, element: { kind: 'element', base, index: range.cursor, type: type.element, span } };
  }
  const cursor = graph.temporary(INT64);
  const length: Expression = { kind: 'length', operand: base, type: INT64, span };
  const elementType = isString(type) ? characterTypeOf(type) : 'element' in type && type.element ? type.element : CHAR;
  return {
    cursor,
    first: constant(isString(type) ? 1 : 0, INT64, span),
    last: isString(type) ? length : adjacent(length, '-'),
    element: { kind: 'element', base, index: cursor, type: elementType, span },
  };
}

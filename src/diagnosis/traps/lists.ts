/** Traps of lists: freeing an object that a list owns, and deleting items while a `for` counts up through them. */

import { type Bytes, lineOf, textOf } from '../../base/source.ts';
import { displaySpan } from '../../base/text/display.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import type { Type } from '../../language/types/types.ts';
import type { Trap } from './trap.ts';

/** The library's lists that free their objects, unless they are told not to. */
const OWNING = /^T(FP|FPG|FPHash)?ObjectList\b/;
const DISOWNED = /(owns|free)objects\s*:=\s*false|\.\s*create\s*\(\s*false/i;
const LEAVES = /\b(break|exit|goto|halt)\b/i;

/** A call of a routine or a method, as it is written. */
interface WrittenCall {
  readonly receiver?: syntax.Expression;
  /** In lower case. */
  readonly name: string;
  readonly args: readonly syntax.Argument[];
}

function plain({ span }: syntax.Node): Bytes {
  return textOf(span).replace(/\s/g, '').toLowerCase();
}

function callOf({ statement: { syntax: statement } }: Site): WrittenCall | undefined {
  if (statement.kind !== 'call-statement') return undefined;
  const { call } = statement;
  const [callee, args] = call.kind === 'call' ? [call.callee, call.args] : [call, []];
  if (callee.kind === 'field') return { receiver: callee.base, name: callee.field.key, args };
  return callee.kind === 'identifier' ? { name: callee.key, args } : undefined;
}

/** Without parentheses and casts. */
function uncast(node: syntax.Argument): syntax.Argument {
  if (node.kind === 'parenthesized') return uncast(node.inner);
  if (node.kind === 'binary' && node.operator === 'as') return uncast(node.left);
  return node.kind === 'call' && node.args.length === 1 && node.callee.kind === 'identifier'
    ? uncast(node.args[0])
    : node;
}

function isOwningType(type: Type | undefined): boolean {
  return type?.kind === 'class' && (OWNING.test(type.fullName ?? type.name) || isOwningType(type.parent));
}

function isOwningList({ checked }: FlowProgram, list: syntax.Expression): boolean {
  const name = list.kind === 'field' ? list.field : list;
  const meaning = name.kind === 'identifier' ? checked.meanings.get(name) : undefined;
  const type =
    meaning?.kind === 'variable' ? meaning.variable.type : meaning?.kind === 'field' ? meaning.field.type : undefined;
  return isOwningType(type) && !DISOWNED.test(list.span.file.text);
}

/** The list that an object comes from, or that it has just been put in. */
function listHolding(program: FlowProgram, site: Site, object: syntax.Argument): syntax.Expression | undefined {
  if (object.kind === 'index') {
    const { base } = object;
    return base.kind === 'field' && base.field.key === 'items' ? base.base : base;
  }
  for (let loop = site.enclosing; loop; loop = loop.enclosing) {
    const { syntax: statement } = loop.statement;
    if (statement.kind === 'for-in' && plain(statement.variable) === plain(object)) return statement.collection;
  }
  const earlier = program.graphs[site.routine.id].sites.filter(({ span }) => span.start < site.span.start);
  // What counts is the last statement that gives the object to a method, or gives its variable another.
  const hands = (other: Site): boolean => {
    const { syntax: statement } = other.statement;
    if (statement.kind === 'assignment') return plain(statement.target) === plain(object);
    const call = callOf(other);
    return call?.receiver !== undefined && call.args.some((argument) => plain(uncast(argument)) === plain(object));
  };
  const last = earlier.findLast(hands);
  const call = last?.enclosing === site.enclosing && last ? callOf(last) : undefined;
  return call?.name === 'add' || call?.name === 'insert' ? call.receiver : undefined;
}

function freedTwice(program: FlowProgram, site: Site): Trap[] {
  const call = callOf(site);
  const freed = call?.name === 'free' ? call.receiver : call?.name === 'freeandnil' ? call.args[0] : undefined;
  const list = freed && listHolding(program, site, uncast(freed));
  if (!list || !isOwningList(program, list)) return [];
  const message = `${displaySpan(list.span)} owns this object, and will free it a second time; leave the freeing to the list`;
  return [
    {
      kind: 'owned-object',
      span: site.span,
      message,
      cure: { span: site.statement.syntax.span, text: '' },
      sites: [site],
    },
  ];
}

/** A `for` fixes its end before the first pass, and the next item moves into the place of the deleted one. */
function deletedWhileCounting(site: Site): Trap[] {
  const call = callOf(site);
  if (call?.name !== 'delete' && call?.name !== 'remove') return [];
  const [list, position] = call.receiver ? [call.receiver, call.args[0]] : call.args;
  for (let loop = site.enclosing; loop && list && position; loop = loop.enclosing) {
    const { syntax: statement } = loop.statement;
    if (statement.kind !== 'for' || statement.direction !== 'to') continue;
    const { variable, from, to, span } = statement;
    const index = position.kind === 'index' ? position.indices[0] : position;
    if (
      plain(index) !== plain(variable) ||
      !plain(to)
        .split(/[^\w.]|\.count/)
        .includes(plain(list))
    )
      continue;
    const rest = span.file.text.slice(site.span.end, span.end);
    // An `insert` after it puts the items back in their places.
    if (LEAVES.test(rest) || /\binsert\b/i.test(textOf(span))) return [];
    const text = `${textOf(to.span)} downto ${textOf(from.span)}`;
    const message = `line ${lineOf(site.span)} deletes from ${displaySpan(list.span)} while this counts up, so it skips the next item and runs past the end; count with downto`;
    return [
      {
        kind: 'delete-in-for',
        span: loop.span,
        message,
        cure: { span: { ...from.span, end: to.span.end }, text },
        sites: [site],
      },
    ];
  }
  return [];
}

export function listTraps(program: FlowProgram): Trap[] {
  return program.sites.flatMap((site) => [...freedTwice(program, site), ...deletedWhileCounting(site)]);
}

// Blocks and the statements that direct control. Every loop has a counter that its body cannot change.
import { callStatements } from './calls.ts';
import type { Option } from './choices.ts';
import { objectStatements } from './classes.ts';
import { kitStatements } from './kits.ts';
import { binary, governed, ifThen, indent, type Lines } from './layout.ts';
import { condition, integer, rareCondition, within } from './ordinals.ts';
import { source, target } from './places.ts';
import { canAfford, counter, declare, isPure, type Scope, spend, temporary } from './scope.ts';
import { assignment, changing, simpleStatements } from './simple-statements.ts';
import { storageStatements } from './storage.ts';
import { CHAR, LONGINT, ofKind, type Range, type Type } from './types.ts';
import { value } from './values.ts';

const MAX_DEPTH = 3;

/** Statements that fill about this many lines. */
export function block(scope: Scope, size: number): Lines {
  const lines = statement(scope, size);
  while (lines.length < size) lines.push(...statement(scope, size - lines.length));
  return lines;
}

function statement(scope: Scope, room: number): Lines {
  spend(scope, 2);
  const options = [...simpleStatements(scope), ...callStatements(scope), ...jumps(scope)];
  options.push(...objectStatements(scope), ...kitStatements(scope));
  if (room >= 2) options.push(...storageStatements(scope));
  if (room >= 3 && scope.depth < MAX_DEPTH) options.push(...structures(scope, Math.min(room - 2, 7)));
  return scope.choose.weighted(options);
}

function structures(scope: Scope, room: number): Option<Lines>[] {
  const { choose, has } = scope;
  const inner = { ...scope, depth: scope.depth + 1 };
  const size = choose.between(1, room);
  const mayLoop = canAfford(scope, 20);
  return [
    [4, () => ifThen(condition(scope), block(inner, size))],
    [3, () => ifThen(condition(scope), block(inner, size), block(inner, choose.between(1, 2)))],
    [mayLoop && 5, () => whileLoop(scope, size)],
    [mayLoop && has('for') && 9, () => forLoop(scope, size)],
    [mayLoop && has('for') && 5, () => symbolicForLoop(scope, size)],
    [mayLoop && has('repeat') && 7, () => repeatLoop(scope, size)],
    [mayLoop && has('forIn') && 7, () => forInLoop(scope)],
    [mayLoop && has('goto') && 3, () => backwardGoto(scope, size)],
    [has('goto') && 5, () => forwardGoto(inner, size + 2)],
    [has('case') && 7, () => caseStatement(inner)],
    [5, () => withStatement(inner, size)],
    [has('exceptions') && !isPure(scope) && 8, () => tryStatement(inner, size)],
  ];
}

function loopScope(scope: Scope, name: string, range: Range, exits = ['break', 'continue']): Scope {
  return {
    ...declare(scope, { name, type: LONGINT, writable: false, range }),
    repeats: scope.repeats * (range.high - range.low + 1),
    depth: scope.depth + 1,
    jumps: [...scope.jumps, ...(scope.has('jumps') ? exits : [])],
  };
}

/** What `while`, `repeat` and `goto` loops share. Counting comes first in the body, where `continue` cannot skip it. */
function countedLoop(scope: Scope, size: number, exits?: string[]) {
  const i = counter(scope);
  const high = scope.choose.between(2, 5);
  const inner = loopScope(scope, i, { low: 1, high }, exits);
  const limit = scope.choose.chance(0.6) ? String(high) : within(scope, { low: 1, high });
  const body = [`${i} := ${i} + 1;`, ...block(inner, size)];
  const goOn = scope.has('input') && !isPure(scope) && scope.choose.chance(0.3) ? 'not eof' : undefined;
  const extra = goOn ?? (scope.choose.chance(0.3) ? condition({ ...scope, repeats: inner.repeats }, 0) : undefined);
  return { start: `${i} := 0;`, body, more: `${i} < ${limit}`, done: `${i} >= ${limit}`, extra };
}

function whileLoop(scope: Scope, size: number): Lines {
  const { start, body, more, extra } = countedLoop(scope, size);
  return [start, ...governed(`while ${extra ? binary(more, 'and', extra) : more} do`, body)];
}

function repeatLoop(scope: Scope, size: number): Lines {
  const { start, body, done, extra } = countedLoop(scope, size);
  return [start, 'repeat', ...indent(body), `until ${extra ? binary(done, 'or', extra) : done};`];
}

function newLabel({ frame: { labels } }: Scope): number {
  labels.push(10 * (labels.length + 1));
  return labels[labels.length - 1];
}

function backwardGoto(scope: Scope, size: number): Lines {
  const label = newLabel(scope);
  const { start, body, more } = countedLoop(scope, size, []);
  return [start, `${label}:`, ...body, ...ifThen(more, [`goto ${label};`])];
}

function forwardGoto(scope: Scope, size: number): Lines {
  const label = newLabel(scope);
  const jump = `goto ${label}`;
  const skipped = block({ ...scope, jumps: [...scope.jumps, jump] }, size);
  const entry = skipped.some((line) => line.includes(jump)) ? [] : ifThen(condition(scope), [`${jump};`]);
  return [...entry, ...skipped, `${label}:`, ...assignment(scope)];
}

function forLoop(scope: Scope, size: number): Lines {
  const { choose } = scope;
  const i = counter(scope);
  const array = source(scope, ofKind('array'))?.type;
  const range = array?.kind === 'array' ? array.range : { low: choose.between(0, 1), high: choose.between(2, 5) };
  const last = choose.chance(0.7) ? range.high : within(scope, range);
  const bounds = choose.chance(0.7) ? `${range.low} to ${last}` : `${last} downto ${range.low}`;
  return governed(`for ${i} := ${bounds} do`, block(loopScope(scope, i, range), size));
}

/** Counts through characters or an enumeration. */
function symbolicForLoop(scope: Scope, size: number): Lines | undefined {
  const type = source(scope, ({ kind }) => kind === 'char' || kind === 'enumeration')?.type;
  if (!type) return undefined;
  const name = temporary(scope, `${type.kind}${scope.depth + 1}`, type.name);
  const inner = declare(loopScope(scope, name, { low: 1, high: 4 }), { name, type, writable: false });
  const bounds = type.kind === 'char' ? "'d' downto 'a'" : `low(${type.name}) to ${value(scope, type, 1)}`;
  return governed(`for ${name} := ${bounds} do`, block(inner, size));
}

function elementOf(type: Type): Type | undefined {
  if (type.kind === 'string') return CHAR;
  return type.kind === 'set' || (type.kind === 'array' && type.element.kind === 'integer') ? type.element : undefined;
}

/** The body changes only a variable that cannot be part of what the loop goes through. */
function forInLoop(scope: Scope): Lines | undefined {
  const collection = source(scope, (type) => elementOf(type) !== undefined);
  const sum = target(scope, (type, { root, shared }) => type.kind === 'integer' && root.type === type && !shared);
  if (!sum) return undefined;
  const element = (collection && elementOf(collection.type)) ?? LONGINT;
  const each = temporary(scope, `each${element.name}`, element.name);
  spend(scope, 20);
  const body = [`${sum.text} := ${sum.text} mod 1000 * 3 + ord(${each});`];
  return governed(`for ${each} in ${collection?.text ?? '[1, 4..6]'} do`, body);
}

function selector(scope: Scope): { text: string; labels: readonly string[] } {
  const labelsFor = (type: Type) => {
    if (type.kind === 'enumeration') return type.members;
    return type.kind === 'char' ? ["'a'", "'b'..'d'", "'X', 'Y'"] : ["''", "'ab', 'cab'", "'Hello'"];
  };
  const kinds = ['enumeration', 'char', ...(scope.mode === 'fpc' || scope.mode === 'objfpc' ? ['string'] : [])];
  const place = source(scope, ({ kind }) => kinds.includes(kind));
  if (place && scope.choose.chance(0.6)) return { text: place.text, labels: labelsFor(place.type) };
  return { text: binary(integer(scope, 1), 'mod', '7'), labels: ['0', '1, 3', '2', '4..6'] };
}

function caseStatement(scope: Scope): Lines {
  const { choose } = scope;
  const { text, labels } = selector(scope);
  const arms = choose.some(labels, choose.between(2, 3)).flatMap((label) => governed(`${label}:`, block(scope, 1)));
  const otherwise = choose.chance(0.5) ? ['else', ...indent(block(scope, 1))] : [];
  return [`case ${text} of`, ...indent(arms), ...otherwise, 'end;'];
}

function withStatement(scope: Scope, size: number): Lines | undefined {
  const record = target(scope, (type, { movable }) => type.kind === 'record' && !movable);
  if (record?.type.kind !== 'record') return undefined;
  const fields = record.type.fields.map((field) => ({ ...field, writable: true, alias: true }));
  return governed(`with ${record.text} do`, block(declare(scope, ...fields), size));
}

function tryStatement(scope: Scope, size: number): Lines {
  const { choose } = scope;
  // A goto may not leave a try statement, and nothing may leave a finally block.
  const inner = { ...scope, jumps: scope.jumps.filter((jump) => !jump.startsWith('goto')) };
  if (choose.chance(0.35)) {
    const cleanUp = block({ ...scope, jumps: [], mayRaise: false }, 1);
    return ['try', ...indent(block(inner, size + 1)), 'finally', ...indent(cleanUp), 'end;'];
  }
  const protectedScope = { ...inner, mayRaise: true };
  const body = [...block(protectedScope, size), ...failure(protectedScope), ...assignment(inner)];
  const report = ["writeln('caught ', e.ClassName, ': ', e.Message);"];
  const handler = () => block({ ...inner, inHandler: true }, 1);
  const handlers = choose.weighted([
    [1, handler],
    [2, () => [...governed('on EDivByZero do', handler()), ...governed('on e: Exception do', report)]],
  ]);
  return ['try', ...indent(body), 'except', ...indent(handlers), 'end;'];
}

/** A statement that may raise an exception or stop the run with a fault. */
export function failure(scope: Scope): Lines {
  const { choose } = scope;
  const raise = `raise ${choose.one(['Exception', 'EConvertError', 'ERangeError'])}.Create('bad value');`;
  const quotient = () => binary(integer(scope, 0), choose.one(['div', 'mod']), `${integer(scope, 0)} mod 3`);
  return choose.weighted([
    [scope.has('exceptions') && 2, () => ifThen(condition(scope, 0), [raise])],
    [1, changing(scope, ofKind('integer'), ({ text }) => `${text} := ${quotient()};`)],
  ]);
}

function jumps(scope: Scope): Option<Lines>[] {
  const { choose } = scope;
  const impure = !isPure(scope);
  return [
    [scope.jumps.length > 0 && 7, () => ifThen(condition(scope), [`${choose.one(scope.jumps)};`])],
    [impure && scope.has('jumps') && 1, () => ifThen(rareCondition(scope), [`halt${choose.one(['', '(3)'])};`])],
    [impure && scope.mayRaise && 5, () => failure(scope)],
  ];
}

// Statements on the heap and on files. Pointer variables always point to a live cell; only the list's nodes, which
// nothing else points to, are disposed. The file is open for writing until the program reads it back at its end.
import type { Option } from './choices.ts';
import { governed, ifThen, type Lines } from './layout.ts';
import { condition, integer, within } from './ordinals.ts';
import { type Chosen, source } from './places.ts';
import { counter, isPure, type Scope, spend, temporary } from './scope.ts';
import { changing } from './simple-statements.ts';
import { LONGINT, MIN_LENGTH, ofKind, sameAs, type Type, type TypeOf } from './types.ts';
import { value } from './values.ts';

const MAX_LENGTH = 6;
const MAX_NODES = 8;

export const LIST_TYPES = ['PNode = ^TNode;', 'TNode = record key: longint; next: PNode end;'];
export const LIST_VARIABLES = ['list: PNode;', 'nodes: longint;'];

/** Points to a new cell, and fills it from expressions that do not go through a pointer. */
export function allocate(scope: Scope, { text, type }: Chosen): Lines {
  const cell = (type as TypeOf<'pointer'>).target;
  const direct = { ...scope, routines: [], variables: scope.variables.filter((v) => isPlain(v.type)) };
  const fields =
    cell.kind === 'record' ? cell.fields.map((f) => ({ ...f, name: `.${f.name}` })) : [{ name: '', type: cell }];
  return [`new(${text});`, ...fields.map((field) => `${text}^${field.name} := ${value(direct, field.type, 1)};`)];
}

function isPlain(type: Type): boolean {
  return type.kind !== 'pointer' && type.kind !== 'procedural';
}

function takeAddress(scope: Scope, { text, type }: Chosen): string | undefined {
  const fits = sameAs((type as TypeOf<'pointer'>).target);
  const place = source(scope, (t, { root, shared }) => fits(t) && root.global === true && root.writable && !shared);
  return place && `${text} := @${place.text};`;
}

function isDynamic(type: Type): boolean {
  return type.kind === 'array' && type.form === 'dynamic';
}

function resize(scope: Scope, { text, type }: Chosen): string {
  if (scope.choose.chance(0.3)) return `${text} := copy(${value(scope, type)});`;
  return `setlength(${text}, ${within(scope, { low: MIN_LENGTH, high: MAX_LENGTH })});`;
}

/** A loop over all of a dynamic or open array. */
function sweep(scope: Scope): Lines | undefined {
  const array = source(scope, (type) => type.kind === 'array' && type.form !== 'static');
  if (!array) return undefined;
  const i = counter(scope);
  const inner = { ...scope, repeats: scope.repeats * MAX_LENGTH };
  const element = `${array.text}[${i}]`;
  spend(inner, 2);
  const body = scope.choose.weighted([
    [1, changing(inner, ofKind('integer'), ({ text }) => `${text} := ${text} + ${element};`)],
    [
      1,
      changing(
        inner,
        (_, { root }) => root.name === array.text,
        () => `${element} := ${i} + ${integer(inner, 0)};`,
      ),
    ],
  ]);
  return governed(
    `for ${i} := ${scope.choose.one([`0 to high(${array.text})`, `length(${array.text}) - 1 downto 0`])} do`,
    body,
  );
}

export function push(scope: Scope): Lines {
  const node = temporary(scope, 'node', 'PNode');
  const link = [`${node}^.next := list;`, `list := ${node};`, 'nodes := nodes + 1;'];
  return [`new(${node});`, `${node}^.key := ${value(scope, LONGINT, 1)};`, ...link];
}

function pop(scope: Scope, receiver: string): Lines {
  const node = temporary(scope, 'node', 'PNode');
  const unlink = [`${node} := list;`, `list := ${node}^.next;`, `${receiver} := ${node}^.key;`];
  return ifThen('list <> nil', [...unlink, `dispose(${node});`, 'nodes := nodes - 1;']);
}

export function traverse(scope: Scope, visit: (key: string, inner: Scope) => Lines): Lines {
  const node = temporary(scope, 'node', 'PNode');
  const inner = { ...scope, repeats: scope.repeats * MAX_NODES };
  spend(inner, 3);
  const body = [...visit(`${node}^.key`, inner), `${node} := ${node}^.next;`];
  return [`${node} := list;`, ...governed(`while ${node} <> nil do`, body)];
}

function listStatement(scope: Scope): Lines {
  const longint = sameAs(LONGINT);
  const update = (key: string, inner: Scope) =>
    ifThen(condition(inner, 0), [`${key} := ${key} + ${integer(inner, 0)};`]);
  return scope.choose.weighted([
    [3, () => ifThen(`nodes < ${MAX_NODES}`, push(scope))],
    [2, changing(scope, longint, ({ text }) => pop(scope, text))],
    [1, changing(scope, longint, ({ text }) => traverse(scope, (key) => [`${text} := ${text} + ${key};`]))],
    [1, () => traverse(scope, update)],
  ]);
}

export const OPEN_FILE = ["assign(data, 'numbers.tmp');", 'rewrite(data);'];

function writeFile(scope: Scope): Lines {
  const item = temporary(scope, 'item', 'longint');
  const number = value(scope, LONGINT, 1);
  // Reading the file back costs steps too.
  spend(scope, 3);
  return [`${item} := ${number};`, scope.fileKind === 'text' ? `writeln(data, ${item});` : `write(data, ${item});`];
}

export function readFileBack(scope: Scope): Lines {
  const item = temporary(scope, 'item', 'longint');
  const isText = scope.fileKind === 'text';
  const rewind = isText ? ['close(data);', 'reset(data);'] : ['seek(data, filesize(data) div 3);'];
  const body = [`${isText ? 'readln' : 'read'}(data, ${item});`, `writeln('file: ', ${item});`];
  return [...rewind, ...governed('while not eof(data) do', body), 'close(data);', 'erase(data);'];
}

export function storageStatements(scope: Scope): Option<Lines>[] {
  const impure = !isPure(scope);
  return [
    [2, changing(scope, ofKind('pointer'), (place) => allocate(scope, place))],
    [3, changing(scope, ofKind('pointer'), (place) => takeAddress(scope, place))],
    [3, changing(scope, isDynamic, (place) => resize(scope, place))],
    [4, () => sweep(scope)],
    [impure && scope.has('lists') && 6, () => listStatement(scope)],
    [impure && scope.has('files') && 5, () => writeFile(scope)],
  ];
}

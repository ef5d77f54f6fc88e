// Assignments, built-in procedures, input and output.
import type { Option } from './choices.ts';
import { binary, governed, ifThen, type Lines } from './layout.ts';
import { integer, smallLiteral, within } from './ordinals.ts';
import { type Chosen, source, target } from './places.ts';
import { transcendental } from './reals.ts';
import { counter, declare, isPure, type Scope, spend, temporary } from './scope.ts';
import { CHAR, isSimple, LONGINT, MIN_LENGTH, ofKind, sameAs, type Type, type TypeOf } from './types.ts';
import { value } from './values.ts';

/** A statement that changes a place of an accepted type, if there is one. */
export function changing(
  scope: Scope,
  accepts: Parameters<typeof target>[1],
  make: (place: Chosen) => Lines | string | undefined,
): () => Lines | undefined {
  return () => {
    const place = target(scope, accepts);
    const made = place && make(place);
    return typeof made === 'string' ? [made] : made;
  };
}

function assign(scope: Scope, { text, type }: Chosen): string | undefined {
  const expression = value(scope, type, scope.choose.between(1, 2));
  return expression === text ? undefined : `${text} := ${expression};`;
}

function accumulate(scope: Scope, { text }: Chosen): string {
  return `${text} := ${binary(text, scope.choose.one(['+', '+', '-']), integer(scope, scope.choose.between(0, 1)))};`;
}

/** One line that changes something. Every body has an integer that it may change. */
export function assignment(scope: Scope): Lines {
  const assignable = (type: Type) => type.kind !== 'array' || type.form !== 'open';
  const special = (type: Type) => assignable(type) && type.name !== LONGINT.name;
  return scope.choose.weighted([
    [3, changing(scope, isSimple, (place) => assign(scope, place))],
    [3, changing(scope, special, (place) => assign(scope, place))],
    [2, changing(scope, ofKind('integer'), (place) => accumulate(scope, place))],
  ]);
}

/** An argument of `write`. */
export function shown({ choose }: Scope, { text, type }: Chosen): string {
  if (type.kind === 'real') return text + choose.one(['', ':0:3', ':10:2', ':12']);
  return choose.chance(0.15) ? `${text}:${choose.between(1, 8)}` : text;
}

function output(scope: Scope): Lines {
  const place = source(scope, isSimple) as Chosen;
  const label = `'${scope.frame.routine?.name ?? 'at'} ${scope.choose.between(1, 99)}: '`;
  const argument = scope.choose.weighted([
    [4, () => shown(scope, place)],
    [2, () => shown(scope, { text: value(scope, place.type, 1), type: place.type })],
    [scope.has('reals') && 1, () => `${transcendental(scope)}:0:4`],
  ]);
  return [`writeln(${label}, ${argument});`];
}

function step(scope: Scope, { text }: Chosen): string {
  const { choose } = scope;
  const name = choose.one(['inc', 'dec']);
  return choose.weighted([
    [2, () => `${name}(${text});`],
    [2, () => `${name}(${text}, ${integer(scope, 1)});`],
    [1, () => `${text} ${choose.one(['+=', '-=', '*='])} ${smallLiteral(scope)};`],
    [!isPure(scope) && 1, () => `${text} := random(${smallLiteral(scope)});`],
  ]);
}

function editString(scope: Scope, { text }: Chosen): Lines {
  const position = () => within(scope, { low: 1, high: 3 });
  const index = scope.choose.between(1, 3);
  return scope.choose.weighted([
    [1, () => [`delete(${text}, ${position()}, ${position()});`]],
    [1, () => ifThen(`length(${text}) < 12`, [`insert('ba', ${text}, ${position()});`])],
    [1, changing(scope, sameAs(LONGINT), (to) => `val(${text}, ${to.text}, ${temporary(scope, 'code', 'word')});`)],
    [1, () => [`str(${integer(scope, 0)} mod 1000, ${text});`]],
    [1, () => ifThen(`length(${text}) >= ${index}`, [`${text}[${index}] := ${value(scope, CHAR, 1)};`])],
    [1, changing(scope, ofKind('integer'), (sum) => sumOfCharacters(scope, text, sum.text))],
  ]);
}

function sumOfCharacters(scope: Scope, text: string, sum: string): Lines | undefined {
  // An index in `text` could depend on the sum.
  if (text.includes('[')) return undefined;
  const i = counter(scope);
  spend(scope, 20);
  return governed(`for ${i} := 1 to length(${text}) do`, [`${sum} := ${sum} + ord(${text}[${i}]);`]);
}

function editSet(scope: Scope, { text, type }: Chosen): string {
  return `${scope.choose.one(['include', 'exclude'])}(${text}, ${value(scope, (type as TypeOf<'set'>).element, 1)});`;
}

function isIntegerArray(type: Type): boolean {
  return type.kind === 'array' && type.form === 'static' && type.element.kind === 'integer';
}

function editBytes(scope: Scope, { text, type }: Chosen): string {
  const { low } = (type as TypeOf<'array'>).range;
  if (scope.choose.chance(0.5)) return `fillchar(${text}, sizeof(${text}), ${scope.choose.one([0, 0, 1, 255])});`;
  const [from, to] = scope.choose.some([`${text}[${low}]`, `${text}[${low + 1}]`], 2);
  return `move(${from}, ${to}, ${MIN_LENGTH - 1} * sizeof(${to}));`;
}

/** An assignment under a test that makes an index or a divisor safe, as an interval analysis should find. */
function guarded(scope: Scope): Lines | undefined {
  const tested = scope.choose.one(scope.variables.filter(({ type, range }) => type.name === LONGINT.name && !range));
  const array = source(scope, (type, { root }) => type.kind === 'array' && root.type === type);
  if (!tested) return undefined;
  const { name } = tested;
  if (array?.type.kind !== 'array') {
    const divide = ({ text }: Chosen) => ifThen(`${name} > 0`, [`${text} := ${binary(integer(scope), 'div', name)};`]);
    return changing(scope, ofKind('integer'), divide)();
  }
  const { range } = array.type;
  const inner = declare(scope, { ...tested, range, writable: false });
  const store = changing(
    inner,
    (type, { root }) => root.name === array.text && isSimple(type),
    (to) => assign(inner, to),
  )();
  return store && ifThen(`(${name} >= ${range.low}) and (${name} <= ${range.high})`, store);
}

export function simpleStatements(scope: Scope): Option<Lines>[] {
  const { choose, has } = scope;
  const impure = !isPure(scope);
  const longint = sameAs(LONGINT);
  return [
    [16, () => assignment(scope)],
    [1, () => guarded(scope)],
    [impure && 2, () => output(scope)],
    [has('builtins') && 5, changing(scope, ofKind('integer'), (place) => step(scope, place))],
    [has('builtins') && 4, changing(scope, isIntegerArray, (place) => editBytes(scope, place))],
    [5, changing(scope, ofKind('string'), (place) => editString(scope, place))],
    [4, changing(scope, ofKind('set'), (place) => editSet(scope, place))],
    [
      impure && has('input') && 6,
      changing(scope, longint, ({ text }) => `${choose.one(['read', 'readln'])}(${text});`),
    ],
  ];
}

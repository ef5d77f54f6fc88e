// The start and the end of the main program: reading and setting the globals, and printing them.
import { createObjects, FREE_OBJECTS } from './classes.ts';
import { kitsOf } from './kits.ts';
import { governed, type Lines } from './layout.ts';
import { partsOf } from './places.ts';
import { counter, declare, type Scope, type Variable } from './scope.ts';
import { shown } from './simple-statements.ts';
import { allocate, OPEN_FILE, push, readFileBack, traverse } from './storage.ts';
import { isSimple, LONGINT, MIN_LENGTH, type Type } from './types.ts';
import { literal, value } from './values.ts';

/** A variable that the program reads at its start. Each has a `readln` and a line of the input to itself. */
export interface InputValue {
  readonly name: string;
  readonly type: string;
  /** As it stands in the input. */
  readonly text: string;
}

export function chooseInputs(scope: Scope): InputValue[] {
  const { choose } = scope;
  const readable = scope.variables.filter(
    ({ type, alias }) => !alias && ['integer', 'real', 'char', 'string'].includes(type.kind),
  );
  const textFor = (type: Type) =>
    type === LONGINT ? String(choose.between(-5, 30)) : literal(scope, type).replaceAll("'", '');
  return readable
    .filter((_, index) => index === 0 || choose.chance(0.4))
    .map(({ name, type }) => ({ name, type: type.name, text: textFor(type) }));
}

export function inputText({ choose, has }: Scope, inputs: InputValue[]): string {
  const numbers = () => choose.times(1, 3, () => choose.between(-20, 99)).join(' ');
  const lines = [...inputs.map(({ text }) => text), ...(has('input') ? choose.times(4, 16, numbers) : [])];
  return `${lines.join('\n')}\n`;
}

function initialise(scope: Scope, { name, type }: Variable): Lines {
  if (isSimple(type)) return [`${name} := ${literal(scope, type)};`];
  if (type.kind === 'pointer') return allocate(scope, { text: name, type });
  if (type.kind === 'procedural' || type.kind === 'set') return [`${name} := ${value(scope, type, 0)};`];
  if (type.kind !== 'array') return [];
  if (type.form === 'dynamic') return [`setlength(${name}, ${scope.choose.between(MIN_LENGTH, 5)});`];
  if (!isSimple(type.element)) return [];
  const i = counter(scope);
  const inner = declare(scope, { name: i, type: LONGINT, writable: false, range: type.range });
  const fill = `${name}[${i}] := ${value(inner, type.element, 1)};`;
  return governed(`for ${i} := ${type.range.low} to ${type.range.high} do`, [fill]);
}

export function prologue(scope: Scope, inputs: InputValue[]): Lines {
  const lines = inputs.map(({ name }) => `readln(${name});`);
  const isRead = ({ name }: Variable) => inputs.some((input) => input.name === name);
  let ready: Scope = { ...scope, routines: [], variables: scope.variables.filter(isRead) };
  if (scope.has('classes')) lines.push(...createObjects(ready));
  lines.push(...kitsOf(scope).flatMap(({ start }) => start));
  for (const variable of scope.variables.filter(
    (candidate) => candidate.writable && !candidate.alias && !isRead(candidate),
  )) {
    lines.push(...initialise(ready, variable));
    ready = declare(ready, variable);
  }
  if (scope.has('builtins')) lines.push(`randseed := ${scope.choose.between(1, 999)};`);
  if (scope.has('lists')) lines.push(...push(ready));
  return scope.has('files') ? [...lines, ...OPEN_FILE] : lines;
}

/** Arguments of `write` that show a variable, or a sample of its parts. */
function contents(scope: Scope, variable: Variable): string[] {
  const { choose } = scope;
  const { name, type } = variable;
  if (type.kind === 'set') return choose.times(3, 3, () => `${literal(scope, type.element)} in ${name}`);
  const parts = partsOf(variable).filter((part) => isSimple(part.type));
  const samples = parts.flatMap((part) => {
    const spellings = choose.times(4, 4, () => part.spell(({ low, high }) => String(choose.between(low, high))));
    return [...new Set(spellings)].sort().map((text) => shown(scope, { text, type: part.type }));
  });
  return samples.slice(0, 5);
}

export function epilogue(scope: Scope): Lines {
  const lines = scope.variables
    .filter(({ writable, type }) => writable && type.kind !== 'procedural')
    .map((variable) => `writeln('${variable.name} = ', ${contents(scope, variable).join(", ' ', ")});`);
  if (scope.has('lists')) lines.push(...traverse(scope, (key) => [`writeln('list: ', ${key});`]));
  lines.push(...kitsOf(scope).flatMap(({ end }) => end), ...(scope.has('classes') ? FREE_OBJECTS : []));
  return scope.has('files') ? [...lines, ...readFileBack(scope)] : lines;
}

/** The short forms in which the library declares its routines, constants and types. */

import type { Value } from '../values/value.ts';
import type { Argument, Builtin, CallShape, Effects, Implementation } from './builtin.ts';
import type { LibraryEntry, LibraryUnit } from './catalog.ts';
import type { Machine } from './machine.ts';
import type { Traits } from './traits.ts';

/** An entry, and the names that it declares. */
export type Declared = LibraryEntry & { readonly names: readonly string[] };

// biome-ignore lint/suspicious/noConfusingVoidType: a procedure's body returns nothing
export type Result = Value | boolean | undefined | void;

/** The heading fixes what the arguments are, so each body names their types itself. */
export type Computation = (...args: never[]) => Result;
export type Operation = (machine: Machine, ...args: never[]) => Result;

type Unchecked = (...args: (Machine | Argument)[]) => Result;

export const MAY_FAULT: Effects = { mayFault: true };

function toValue(result: Result): Value | undefined {
  return typeof result === 'boolean' ? Number(result) : (result as Value | undefined);
}

export function computing(compute: Computation): Implementation {
  const call = compute as Unchecked;
  // Spreading the arguments costs more than most routines do.
  return (_, args) =>
    toValue(args.length === 1 ? call(args[0]) : args.length === 2 ? call(args[0], args[1]) : call(...args));
}

export function operating(operate: Operation): Implementation {
  const call = operate as Unchecked;
  return (machine, args) => toValue(args.length === 1 ? call(machine, args[0]) : call(machine, ...args));
}

export function builtin(
  name: string,
  effects: Effects,
  implement: (shape: CallShape) => Implementation,
  traits: Traits = {},
): Builtin {
  return { name: name.toLowerCase(), effects, traits, implement };
}

/** A heading may give several names, as in `function Assign|AssignFile(…)`. `variables` follow the arguments. */
export function shaped(
  heading: string,
  effects: Effects,
  implement: (shape: CallShape) => Implementation,
  variables?: readonly string[],
): Declared {
  const names = heading.split(/[ (:]/, 2)[1].split('|');
  return { kind: 'routine', names, heading, variables, builtin: builtin(names[0], effects, implement) };
}

/** Gives a routine library variables that it only reads. They follow its other arguments. */
export function consulting(settings: readonly string[], entry: Declared): Declared {
  return entry.kind === 'routine' ? { ...entry, settings } : entry;
}

/** Tells the analyses more about a routine. */
export function having(traits: Traits, entry: Declared): Declared {
  return entry.kind === 'routine' ? { ...entry, builtin: { ...entry.builtin, traits } } : entry;
}

/** Tells compiled code what a routine does. */
export function doing(operation: Traits['operation'], entry: Declared): Declared {
  return entry.kind === 'routine' ? having({ ...entry.builtin.traits, operation }, entry) : entry;
}

export function routine(heading: string, effects: Effects, run: Operation, variables?: readonly string[]): Declared {
  return shaped(heading, effects, () => operating(run), variables);
}

/** A function of its arguments alone, that is defined for all of them. */
export function pure(heading: string, compute: Computation): Declared {
  return shaped(heading, {}, () => computing(compute));
}

/** A function of its arguments alone, that faults on some. */
export function partial(heading: string, compute: Computation): Declared {
  return shaped(heading, MAY_FAULT, () => computing(compute));
}

/** One section, such as `type TLetter = (a, b);`. An enumeration's members are among its names. */
export function declaration(text: string): Declared {
  const [, name, members] = /^\w+ (\w+)(?: = \(([\w, ]+)\);)?/.exec(text) as RegExpExecArray;
  return { kind: 'declaration', text, names: members ? [name, ...members.split(', ')] : [name] };
}

/** Each value is a number, or Pascal text. */
export function constants(values: Readonly<Record<string, number | string>>): Declared[] {
  return Object.entries(values).map(([name, value]) => declaration(`const ${name} = ${value};`));
}

export function types(definitions: Readonly<Record<string, string>>): Declared[] {
  return Object.entries(definitions).map(([name, definition]) => declaration(`type ${name} = ${definition};`));
}

/** A library unit. Its declarations are built only when a name is first looked up in it, to keep the start quick. */
export function unit(name: string, ...topics: readonly (() => Declared[])[]): LibraryUnit {
  let index: Map<string, { declaredName: string; entries: LibraryEntry[] }> | undefined;
  const indexed = (): NonNullable<typeof index> => {
    if (index) return index;
    index = new Map();
    for (const entry of topics.flatMap((topic) => topic())) {
      for (const declaredName of entry.names) {
        const key = declaredName.toLowerCase();
        if (!index.has(key)) index.set(key, { declaredName, entries: [] });
        index.get(key)?.entries.push(underName(entry, declaredName));
      }
    }
    return index;
  };
  return {
    name,
    lookUp: (key) => indexed().get(key)?.entries ?? [],
    names: () => [...indexed().values()].map(({ declaredName }) => declaredName),
  };
}

/** A heading may give several names, as in `Assign|AssignFile`. This is the entry with just one of them. */
function underName(entry: Declared, name: string): LibraryEntry {
  if (entry.kind === 'declaration' || entry.names.length === 1) return entry;
  return { ...entry, heading: entry.heading.replace(entry.names.join('|'), name) };
}

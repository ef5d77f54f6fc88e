/** The variables that a program reads as text, and the values that the user fixes for them. */

import { distance } from 'fastest-levenshtein';
import { UsageError } from '../../base/errors.ts';
import type { Bytes } from '../../base/source.ts';
import { formatPlace, terminalSafe } from '../../base/text/display.ts';
import type { CallGraph } from '../../language/flow/call-graph.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { structureOf } from '../../language/flow/structure.ts';
import { formatOrdinal } from '../../language/operators/conversions.ts';
import type { Expression, Place } from '../../language/semantics/expression.ts';
import type { Action } from '../../language/semantics/statement.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { isOrdinal, isString, type Type } from '../../language/types/types.ts';
import type { Integer, Value } from '../../language/values/value.ts';
import { fromUtf8 } from '../../language/values/wide-text.ts';
import { isInUnit } from '../slice/standalone.ts';
import { EndTests } from './analysis/end-tests.ts';
import { parseValue } from './input-values.ts';
import { withoutConversions } from './rewriting/typing.ts';

export interface Fix {
  readonly name: string;
  /** As it would be typed as input, or as a Pascal literal. */
  readonly value: string;
}

export interface Input {
  /** `n`, `ask.n` for a routine's own, or `size[1]`. */
  readonly name: string;
  readonly type: Type;
}

/** One variable of one `read` or `readln`. */
export interface Read {
  readonly site: Site;
  readonly target: Place;
  readonly file: Expression;
  /** It reads a wide string as UTF-8. */
  readonly decodes: boolean;
}

interface NamedRead extends Read {
  /** Its target's own name. An element that is chosen as the program runs has none. */
  readonly name?: string;
  /** If its target is a `var` parameter, the names of what the calls pass for it. */
  readonly actuals: readonly (string | undefined)[];
}

export function parseFix(text: string): Fix {
  const match = /^\s*([^=\s][^=]*?)\s*=(.*)$/s.exec(text);
  if (!match) throw new UsageError(`'${terminalSafe(text)}' does not fix a variable: write NAME=VALUE`);
  return { name: match[1], value: match[2] };
}

/** The variables that can be fixed, in the order of the source. */
export function inputsOf(program: FlowProgram): Input[] {
  const reads = readsOf(program);
  const endTests = new EndTests(program);
  const inputs = new Map<string, Input>();
  for (const { name, actuals, target } of reads) {
    const shown = (actuals.length === 1 ? actuals[0] : undefined) ?? name;
    if (shown !== undefined && !inputs.has(shown)) inputs.set(shown, { name: shown, type: target.type });
  }
  const unfit = reads.filter((read) => objectionTo(read, program, endTests));
  for (const name of unfit.flatMap(namesOf)) inputs.delete(name);
  for (const { actuals } of reads) if (actuals.length > 1) for (const name of actuals) inputs.delete(name ?? '');
  return [...inputs.values()];
}

/** The value that each read of a fixed variable gives. */
export function resolveFixes(program: FlowProgram, fixes: readonly Fix[]): Map<Read, Value> {
  const values = new Map<Read, Value>();
  if (fixes.length === 0) return values;
  const reads = readsOf(program);
  const endTests = new EndTests(program);
  for (const fix of fixes) {
    const name = fullName(fix.name, reads, program);
    for (const read of reads.filter((it) => namesOf(it).includes(name))) {
      const isShared = read.name !== name && read.actuals.length > 1;
      const objection = isShared ? `reads other variables too, as ${read.name}` : objectionTo(read, program, endTests);
      if (objection)
        throw new UsageError(`${formatPlace(read.target.span)}: cannot fix ${name}: this read ${objection}`);
      if (values.has(read)) throw new UsageError(`${name} is fixed more than once`);
      const value = parseValue(name, fix.value, read.target);
      values.set(read, read.decodes ? fromUtf8(value as Bytes) : value);
    }
  }
  return values;
}

function namesOf({ name, actuals }: NamedRead): string[] {
  return [name, ...actuals].flatMap((it) => it ?? []);
}

function objectionTo(read: Read, { checked }: FlowProgram, endTests: EndTests): string | undefined {
  const { type } = read.target;
  if (!isOrdinal(type) && !isString(type) && type.kind !== 'real') return 'fills an array';
  if (read.site.routine.isSpecialized) return 'is in a generic, and generics are used as they are';
  if (isInUnit(checked, read.site.routine)) return 'is in a unit, and units are used as they are';
  const test = endTests.controlling(read.site, read.file);
  return test && `depends on the eof or eoln test on line ${test.line}, which needs the input to be read`;
}

/** A routine's own variable can go without the routine's name, if it is the only one so called. */
function fullName(given: string, reads: readonly NamedRead[], program: FlowProgram): string {
  const key = given.replaceAll(/\s/g, '').replaceAll('][', ',').toLowerCase();
  const names = [...new Set(reads.flatMap(namesOf))];
  const prefix = `${program.checked.main.name.toLowerCase()}.`;
  const exact = names.find((name) => [name.toLowerCase(), prefix + name.toLowerCase()].includes(key));
  const locals = names.filter((name) => name.toLowerCase().endsWith(`.${key}`));
  const isGlobal = program.checked.main.scope.meaningsOf(key)[0]?.kind === 'variable';
  if (exact || (locals.length === 1 && !isGlobal)) return exact ?? locals[0];
  const shown = terminalSafe(given);
  if (locals.length > 1 && !isGlobal) throw new UsageError(`${shown} can mean ${listOf(locals)}: give the whole name`);
  const exists = program.checked.variables.some(({ name, owner }) =>
    [name, `${owner?.name}.${name}`].some((it) => it.toLowerCase() === key),
  );
  const cause = exists ? `${shown} is never read from the input as a whole` : `the program reads no variable ${shown}`;
  const nearest = inputsOf(program).map(({ name }) => name);
  nearest.sort((a, b) => distance(a.toLowerCase(), key) - distance(b.toLowerCase(), key));
  throw new UsageError(
    `${cause}; ${nearest.length > 0 ? `it can fix ${listOf(nearest)}` : 'it has none that can be fixed'}`,
  );
}

const MOST_LISTED = 12;

function listOf(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ' and others' : '');
}

/** The file that an action reads a variable from, as text. */
function readingIn(action: Action): Pick<Read, 'file' | 'decodes'> | undefined {
  const stored = action.kind === 'assign' ? withoutConversions(action.value) : undefined;
  const decodes = stored?.kind === 'builtin' && stored.builtin.traits.decodesText === true;
  const value = decodes ? stored.args[0] : stored;
  return value?.kind === 'builtin' && value.builtin.traits.fileOperation === 'readText'
    ? { file: value.args[0], decodes }
    : undefined;
}

function readsOf(program: FlowProgram): NamedRead[] {
  const { calls } = structureOf(program);
  const sites = program.sites.toSorted((a, b) => a.span.start - b.span.start);
  return sites.flatMap((site) =>
    (site.statement.kind === 'simple' ? site.statement.actions : []).flatMap((action) => {
      const reading = readingIn(action);
      if (!reading || action.kind !== 'assign') return [];
      const { target } = action;
      return [{ site, target, ...reading, name: nameOf(target, program), actuals: actualsOf(target, calls, program) }];
    }),
  );
}

function nameOf(place: Expression, program: FlowProgram): string | undefined {
  if (place.kind === 'variable') {
    const { name, role, owner } = place.variable;
    if (role === 'temporary') return undefined;
    return owner && owner !== program.checked.main ? `${pathOf(owner)}.${name}` : name;
  }
  if (place.kind !== 'field' && place.kind !== 'element') return undefined;
  const base = nameOf(place.base, program);
  if (place.kind === 'field') return base && `${base}.${place.field.name}`;
  const { index } = place;
  if (!base || index.kind !== 'constant' || !isOrdinal(index.type)) return undefined;
  return `${base}[${formatOrdinal(index.value as Integer, index.type)}]`.replace('][', ',');
}

function pathOf({ name, parent }: Routine): string {
  return parent ? `${pathOf(parent)}.${name}` : name;
}

function actualsOf(target: Place, calls: CallGraph, program: FlowProgram): (string | undefined)[] {
  const names = new Set<string | undefined>();
  const parameterAt = (it: Expression) => (it.kind === 'variable' && it.variable.byReference ? it.variable : undefined);
  const parameters = new Set([parameterAt(target)]);
  for (const parameter of parameters) {
    const index = parameter?.owner?.parameters.indexOf(parameter) ?? -1;
    for (const { call } of parameter?.owner && index >= 0 ? calls.callersOf(parameter.owner) : []) {
      const passed = parameterAt(call.args[index]);
      if (passed?.role === 'parameter') parameters.add(passed);
      else names.add(nameOf(call.args[index], program));
    }
  }
  // Two nameless arguments may differ.
  return names.has(undefined) && names.size === 1 ? [] : [...names];
}

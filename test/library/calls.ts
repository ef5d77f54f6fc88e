// The library's routines as the checker sees them, and calls of them on awkward arguments.
import { LIBRARY_UNITS } from '../../src/language/library/units.ts';
import type { LibraryRoutineEntity } from '../../src/language/semantics/entities.ts';
import { isOrdinal, isString, type Type } from '../../src/language/types/types.ts';
import { compile } from '../support/compile.ts';

export const UNIT_NAMES = [...new Set([...LIBRARY_UNITS.values()].map(({ name }) => name))];

export const usesClause = (unit: string): string =>
  `uses ${[...new Set(['sysutils', unit])].filter((name) => name !== 'system').join(', ')};`;

/** Looking a name up checks its declaration, and throws if that is wrong. */
export function routinesOf(unitName: string): LibraryRoutineEntity[] {
  const unit = LIBRARY_UNITS.get(unitName);
  const { scope } = compile(`${usesClause(unitName)} begin end.`).main;
  const meanings = unit.names().flatMap((name) => scope.meaningsOf(name.toLowerCase()));
  const isOwn = ({ name, builtin }) => unit.lookUp(name).some((entry) => entry.builtin === builtin);
  return meanings.filter((meaning) => 'heading' in meaning && isOwn(meaning));
}

const STRINGS = ["''", "'a'", "'Ab'", "' ab, Ab  c '", "'12'", "'-1.5'", "'/a/b.c'", "'XIV'", "'o''k'"];
const INTEGERS = [0, 1, 2, 3, 7, 12, 16, 31, 100, 2020, -1, -5];
const REALS = ['0', '1', '-1', '0.5', '2.5', '-3.75', '100.125', '44262.625', '36891.25'];

/** The name of the type, and literals of it. */
function samplesOf(type: Type): [string, string[]] | undefined {
  if (isString(type)) return [type.kind === 'longString' ? 'ansistring' : 'shortstring', STRINGS];
  if (type.kind === 'real') return [type.precision, REALS];
  if (type.kind === 'boolean') return ['boolean', ['false', 'true']];
  if (type.kind === 'char') return ['char', ["'a'", "' '", "'Z'"]];
  if (type.kind === 'set' && type.element?.kind === 'char') return ['TSysCharSet', ['[]', "[' ', ',']", "['a'..'z']"]];
  if (type.kind !== 'integer' || !type.name) return undefined;
  return [type.name, INTEGERS.filter((n) => n >= type.low && n <= type.high).map(String)];
}

export interface SampleCalls {
  readonly routine: LibraryRoutineEntity;
  /** A block that declares a variable for each parameter. */
  readonly variables: string;
  /** Each sets the variables, and prints the result. */
  readonly statements: string[];
}

/** For each function from plain values to a plain value that needs nothing from outside. */
export function sampleCalls(unitName: string, count: number): SampleCalls[] {
  let seed = 1;
  const pick = (values: string[]) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return values[seed % values.length];
  };
  return routinesOf(unitName).flatMap((routine) => {
    const { parameters, result } = routine.heading;
    const samples = parameters.map(({ type, passing }) =>
      ['value', 'const'].includes(passing) ? samplesOf(type) : undefined,
    );
    const printable = result && (isOrdinal(result) || isString(result) || result.kind === 'real');
    if (!printable || routine.builtin.effects.reads || samples.length === 0 || samples.includes(undefined)) return [];
    const names = samples.map((_, index) => `p${index}`);
    const method = routine.name.split('helper_')[1];
    const call = method ? `p0.${method}(${names.slice(1)})` : `${routine.name}(${names})`;
    const statement = () =>
      `${samples.map(([, values], index) => `p${index} := ${pick(values)}; `).join('')}` +
      `write(${call}${result.kind === 'real' ? ':16' : ''})`;
    const variables = `var ${samples.map(([type], index) => `p${index}: ${type};`).join(' ')}`;
    return [{ routine, variables, statements: [...new Set(Array.from({ length: count }, statement))] }];
  });
}

/** One line of output for each statement. A routine takes one line of the source, from the second on. */
export function programOf(unitName: string, calls: readonly SampleCalls[]): string {
  const guarded = (statement: string) => `try ${statement} except write('!') end; write(#30);`;
  const routines = calls.map(
    ({ variables, statements }, index) =>
      `procedure r${index}; ${variables} begin ${statements.map(guarded).join(' ')} end;`,
  );
  const main = calls.map((_, index) => `r${index};`).join('\n');
  return `{$mode objfpc}{$H+} ${usesClause(unitName)}\n${routines.join('\n')}\nbegin ${main} end.`;
}

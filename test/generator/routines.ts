// Procedures and functions. A routine calls only earlier ones, or recurs on a `fuel` parameter that counts down.
import { callStatement } from './calls.ts';
import { isObjectMode } from './features.ts';
import { variableLines } from './globals.ts';
import { compound, ifThen, indent, type Lines, section } from './layout.ts';
import { integer } from './ordinals.ts';
import {
  declare,
  type Frame,
  newEffects,
  newFrame,
  type Parameter,
  type Routine,
  type Scope,
  type Variable,
  without,
} from './scope.ts';
import { block, failure } from './statements.ts';
import { isSimple, LONGINT, OPEN_ARRAY, type Type } from './types.ts';
import { literal, value } from './values.ts';

const MAX_FUEL = 3;
const FUEL: Parameter = {
  name: 'fuel',
  type: LONGINT,
  passing: '',
  writable: false,
  range: { low: 0, high: MAX_FUEL },
};

export interface Declared {
  readonly routines: Routine[];
  readonly lines: Lines;
}

/** The types of the global variables, so that a caller always has an argument to give. */
function globalTypes(scope: Scope): Type[] {
  const isPassed = (type: Type) => type.kind !== 'pointer' && !(type.kind === 'array' && type.form === 'dynamic');
  return scope.variables
    .filter(({ global, name }) => global && name !== 'Table')
    .map(({ type }) => type)
    .filter(isPassed);
}

function parameter(scope: Scope, name: string, pure: boolean): Parameter {
  const { choose, has } = scope;
  const type = has('openArrays') && choose.chance(0.6) ? OPEN_ARRAY : choose.one(globalTypes(scope));
  const byReference = !pure && has('references') && type.kind !== 'procedural';
  const passing = choose.weighted<Parameter['passing']>([
    [3, () => ''],
    // Whether a large const argument is copied is up to the compiler, and shows if the routine changes the original.
    [(pure || type.kind === 'integer') && 1, () => 'const'],
    [byReference && 6, () => 'var'],
    [byReference && type.kind === 'integer' && isObjectMode(scope.mode) && 2, () => 'out'],
  ]);
  return { name, type, passing, writable: passing !== 'const', alias: passing === 'var' || passing === 'out' };
}

export function signature(scope: Scope, suffix: string, pure: boolean, recursive: boolean): Routine {
  const { choose, has } = scope;
  const prefix = scope.frame.routine ? 'q' : 'p';
  const own = choose.times(pure ? 1 : 0, recursive ? 2 : 3, (index) => parameter(scope, `${prefix}${index + 1}`, pure));
  const results = globalTypes(scope).filter((type) => isSimple(type) || type.kind === 'record');
  const result = pure ? choose.one(results) : has('sideEffects') && choose.chance(0.7) ? LONGINT : undefined;
  return {
    name: (result ? 'F' : 'Proc') + suffix,
    parameters: recursive ? [FUEL, ...own] : own,
    result,
    pure,
    raises: !pure && (scope.faults || (has('exceptions') && choose.chance(0.4))),
    effects: newEffects(),
  };
}

export function heading({ name: ownName, owner, parameters, result }: Routine): string {
  const name = owner ? `${owner}.${ownName}` : ownName;
  const list = parameters.map((p) => `${p.passing} ${p.name}: ${p.type.name}`.trim()).join('; ');
  const head = list === '' ? name : `${name}(${list})`;
  return result ? `function ${head}: ${result.name};` : `procedure ${head};`;
}

export function labelSection({ labels }: Frame): Lines {
  return labels.length > 0 ? [`label ${labels.join(', ')};`] : [];
}

function locals(outer: Scope): Variable[] {
  const { choose } = outer;
  const [first, second] = outer.frame.routine ? ['y', 'z'] : [choose.chance(0.2) ? 'c' : 't', 'u'];
  const other = choose.one(globalTypes(outer).filter(({ kind }) => kind !== 'procedural'));
  const variables = [{ name: first, type: LONGINT, writable: true }];
  return choose.chance(0.4) ? [...variables, { name: second, type: other, writable: true }] : variables;
}

/** What the body sees of the world outside, and its parameters. */
function enter(outer: Scope, routine: Routine): Scope {
  const variables = outer.variables.map((variable) => (routine.pure ? { ...variable, writable: false } : variable));
  const { result } = routine;
  const exits = result && isSimple(result) ? ['exit', `exit(${literal(outer, result)})`] : ['exit'];
  const jumps = outer.has('jumps') ? exits : [];
  const frame = newFrame(routine);
  return declare({ ...outer, frame, variables, jumps, mayRaise: routine.raises }, ...routine.parameters);
}

/** `partner` is the routine that this one recurs through, which may be itself. */
export function define(outer: Scope, routine: Routine, size: number, partner?: Routine): Lines {
  const { choose, has } = outer;
  const own = locals(outer);
  const unassigned = [...routine.parameters.filter(({ passing }) => passing === 'out'), ...own];
  const entry = without(enter(outer, routine), unassigned);
  const setUp = unassigned.map((variable) => firstAssignment(entry, routine, variable));
  const keeps = has('constants') && !routine.pure;
  const ready = declare(entry, ...unassigned, ...(keeps ? [{ name: 'kept', type: LONGINT, writable: true }] : []));
  const mayNest = has('nesting') && !outer.frame.routine && choose.chance(0.7);
  const nested = mayNest ? declareRoutine(ready, `${routine.name.slice(-1)}Inner`, 2) : { routines: [], lines: [] };
  const scope = { ...ready, routines: [...ready.routines, ...nested.routines] };
  const total = (type: Type) =>
    type.kind === 'integer' ? `${own[0].name} + ${integer(scope, 0)}` : value(scope, type);
  const body = [
    ...setUp,
    ...(has('jumps') ? setResult(scope, routine, (type) => value(scope, type, 0)) : []),
    ...block(scope, size),
    ...nested.routines
      .filter((inner) => routine.raises || !inner.raises)
      .flatMap((inner) => callStatement(scope, inner)),
    ...(routine.raises && !scope.faults ? failure(scope) : []),
    ...(partner ? ifThen('fuel > 0', callStatement(scope, partner, 'fuel - 1')) : []),
    ...setResult(scope, routine, total),
  ];
  const variables = [...own.map(({ name, type }) => [name, type.name] as const), ...scope.frame.temporaries];
  return [
    heading(routine),
    ...labelSection(scope.frame),
    ...section('const', keeps ? ['kept: longint = 1;'] : []),
    ...section('var', variableLines(variables)),
    ...indent(nested.lines),
    ...compound(body),
  ];
}

function setResult(scope: Scope, { name, result }: Routine, expression: (type: Type) => string): Lines {
  const variable = isObjectMode(scope.mode) && scope.choose.chance(0.5) ? 'Result' : name;
  return result ? [`${variable} := ${expression(result)};`] : [];
}

/** Until an out parameter is assigned, whatever it is an alias of is undefined, so it is set from copies alone. */
function firstAssignment(entry: Scope, routine: Routine, { name, type, alias }: Variable): string {
  if (!alias) return `${name} := ${value(entry, type, 1)};`;
  routine.effects.writesAnywhere = true;
  const copies = routine.parameters.filter((parameter) => !parameter.alias && parameter.type === LONGINT);
  const scope = { ...entry, routines: [], variables: copies };
  return `${name} := ${copies.length > 0 ? value(scope, type, 1) : literal(scope, type)};`;
}

/** One routine, or two that call each other. */
export function declareRoutine(scope: Scope, suffix: string, size: number): Declared {
  const { choose, has } = scope;
  const enclosing = scope.frame.routine;
  const pure = enclosing?.pure || choose.chance(has('references') || has('sideEffects') ? 0.2 : 0.45);
  const recursive = has('recursion') && !enclosing && choose.chance(0.7);
  const routine = signature(scope, suffix, pure, recursive);
  if (!recursive) return { routines: [routine], lines: define(scope, routine, size) };

  const recurring = { ...scope, repeats: MAX_FUEL + 1 };
  if (choose.chance(0.7)) return { routines: [routine], lines: define(recurring, routine, size, routine) };
  const twin = { ...routine, name: `${routine.name}b` };
  const lines = [...define(recurring, twin, 1, routine), '', ...define(recurring, routine, size, twin)];
  return { routines: [routine, twin], lines: [`${heading(routine)} forward;`, '', ...lines] };
}

/** The two functions that a procedural variable may hold. Neither sees one, so that neither can recur. */
export function declareOperations(outer: Scope): Declared {
  const parameters = ['p1', 'p2'].map((name): Parameter => ({ name, type: LONGINT, passing: '', writable: true }));
  const routines = ['First', 'Second'].map(
    (name): Routine => ({ name, parameters, result: LONGINT, pure: true, raises: false, effects: newEffects() }),
  );
  const lines = routines.flatMap((routine) => {
    const scope = without(enter(outer, routine), [{ name: 'operation' }]);
    routine.effects.steps = 2;
    return [heading(routine), ...compound([`${routine.name} := ${integer(scope, 2)};`]), ''];
  });
  return { routines, lines };
}

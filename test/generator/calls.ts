// Calls. fpc's order of evaluation varies, so no call changes what the rest of its expression reads.
import type { Option } from './choices.ts';
import { binary, ifThen, type Lines } from './layout.ts';
import { condition, smallLiteral, within } from './ordinals.ts';
import { type Chosen, source, target } from './places.ts';
import { canAfford, isPure, type Parameter, type Routine, type Scope, spend } from './scope.ts';
import { isWhole, OPEN_ARRAY, ofKind, sameAs, type Type } from './types.ts';
import { isVector, value } from './values.ts';

function argument(scope: Scope, { passing, type, range }: Parameter): string {
  if (range) return within(scope, range);
  if (passing === '' || passing === 'const') return value(scope, type, scope.choose.between(0, 1));
  const fits = type === OPEN_ARRAY ? isVector : sameAs(type);
  const place = target(scope, (candidate, { movable }) => {
    return fits(candidate) && !movable && !(candidate.kind === 'array' && candidate.form === 'dynamic');
  });
  return (place as Chosen).text;
}

/** `fuel` is the first argument of a recursive call. */
function call(scope: Scope, routine: Routine, fuel?: string): string {
  const { effects } = scope.frame;
  if (!fuel) spend(scope, routine.effects.steps);
  if (!routine.pure) {
    for (const variable of routine.effects.writes) effects.writes.add(variable);
    effects.writesAnywhere ||= routine.effects.writesAnywhere;
  }
  const inner = { ...scope, routines: scope.routines.filter((other) => other !== routine) };
  const list = routine.parameters.map((parameter, i) => (i === 0 && fuel) || argument(inner, parameter));
  return list.length > 0 ? `${routine.name}(${list.join(', ')})` : routine.name;
}

function callable(scope: Scope, accepts: (routine: Routine) => boolean): Routine | undefined {
  const allowed = ({ pure, raises, effects }: Routine) =>
    (pure || !isPure(scope)) && (scope.mayRaise || !raises) && canAfford(scope, effects.steps);
  return scope.choose.one(scope.routines.filter((routine) => accepts(routine) && allowed(routine)));
}

export function pureCall(scope: Scope, accepts: (result: Type) => boolean): string | undefined {
  const routine = callable(scope, ({ pure, result }) => pure && result !== undefined && accepts(result));
  return routine && call(scope, routine);
}

/** An operand that a call of the routine leaves as it is. */
function untouched(scope: Scope, { effects }: Routine): string {
  const variables = scope.variables.filter(
    (variable) => isWhole(variable.type) && !variable.alias && !effects.writes.has(variable),
  );
  return (!effects.writesAnywhere && source({ ...scope, variables }, isWhole)?.text) || smallLiteral(scope);
}

/** A whole variable, since an index could be evaluated before or after the call. */
function receiver(scope: Scope, type: Type): string | undefined {
  const fits = type.kind === 'integer' ? ofKind('integer') : sameAs(type);
  return target(scope, (candidate, { root }) => fits(candidate) && root.type === candidate)?.text;
}

/** A statement that calls the routine. */
export function callStatement(scope: Scope, routine: Routine, fuel?: string): Lines {
  const { choose } = scope;
  const { result } = routine;
  const text = call(scope, routine, fuel);
  const variable = result && receiver(scope, result);
  if (!result || !variable) return [`${text};`];
  // The effects of a recursive call are not all known yet.
  const other = () => (fuel && !routine.pure ? smallLiteral(scope) : untouched(scope, routine));
  const assign = (expression: string) => [`${variable} := ${expression};`];
  if (result.kind !== 'integer') return assign(text);
  return choose.weighted([
    [2, () => assign(text)],
    [2, () => assign(binary(text, choose.one(['+', '-', '*']), other()))],
    [2, () => assign(binary(other(), choose.one(['+', '-']), text))],
    [1, () => ifThen(binary(condition(scope, 0), choose.one(['and', 'or']), `${text} > 4`), assign(other()))],
  ]);
}

export function callStatements(scope: Scope): Option<Lines>[] {
  const anyCall = () => {
    const routine = callable(scope, () => true);
    return routine && callStatement(scope, routine);
  };
  return [[10, anyCall]];
}

/**
 * Detection predicates, after Ochimizu, Tanaka and Kitahashi, "A Detection Method of Computational Errors in Programs"
 * (1972): claims about intermediate values, which stop the run at the first one that is wrong.
 *
 *     loop i from 1 by 1 at 12            the paper's column predicate: one variable through time
 *     zenka f[k] = f[j] + f[i] after 12   its row predicate: several variables at one time
 *     always total >= 0                   its Theorems 1 and 2: checked on change, and true while unassigned
 *
 * This file turns their text into checked predicates. They may call those of the program's functions that change nothing.
 */

import { CompileError, UsageError } from '../../base/errors.ts';
import { type Span, textOf } from '../../base/source.ts';
import { formatPlace } from '../../base/text/display.ts';
import { decodeText } from '../../base/text/encoding.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { copiesOf, isStep, parseLine, stepsOn, withoutTypeArguments } from '../../language/flow/location.ts';
import { type Call, type Expression, subexpressionsOf } from '../../language/semantics/expression.ts';
import type { Scope } from '../../language/semantics/scope.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import { checkExpression } from '../../language/semantics/typed-text.ts';
import { parsePredicate } from '../../language/syntax/parse.ts';
import type { AlwaysSyntax, LinePlace, LoopSyntax, ZenkaSyntax } from '../../language/syntax/tree/predicates.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { BOOLEAN, DOUBLE, INT64, LONG_STRING } from '../../language/types/standard-types.ts';
import { isOrdinal, isString, type Type } from '../../language/types/types.ts';
import { type Placement, placementOf } from './placement.ts';
import { sideEffectOf } from './purity.ts';

interface Stated {
  /** Its text without the place, as `detect` takes it. */
  readonly claim: string;
  readonly scope: Scope;
  /** In a generic, the same claim in each other specialisation whose types it suits. */
  readonly copies?: readonly Predicate[];
}

export interface Zenka extends Stated {
  readonly kind: 'zenka';
  readonly syntax: ZenkaSyntax;
  readonly placement: Placement;
  readonly condition: Expression;
}

export interface Progression extends Stated {
  readonly kind: 'loop';
  readonly syntax: LoopSyntax;
  readonly placement: Placement;
  /** What `variable`, `from`, `to` and a `step` that is `next` are compared as. */
  readonly type: Type;
  readonly variable: Expression;
  readonly from: Expression;
  readonly step: Expression;
  readonly to?: Expression;
}

export interface Always extends Stated {
  readonly kind: 'always';
  readonly syntax: AlwaysSyntax;
  /** It holds during each call of this routine, which may be the main program. */
  readonly routine: Routine;
  readonly condition: Expression;
}

export type Predicate = Zenka | Progression | Always;

/** `here` is the place of a predicate that names none. Throws a CompileError whose span is in `text`. */
export function resolvePredicate(program: FlowProgram, text: Span, here?: Site): Predicate {
  const predicate = checkPredicate(program, text, here);
  for (const call of callsIn(predicate)) {
    const effect = sideEffectOf(program, call);
    if (effect) refuse(call.span, `this call could change the program's state, at ${formatPlace(effect.span)}`);
  }
  return predicate;
}

export function callsIn(predicate: Predicate): Call[] {
  return expressionsOf(predicate)
    .flatMap(subexpressionsOf)
    .filter((part) => part.kind === 'call');
}

function checkPredicate(program: FlowProgram, text: Span, here?: Site): Predicate {
  const parsed = parsePredicate(text, (key) => routinesCalled(program, key).length > 0, program.checked.mode);
  if (parsed.kind === 'always') return resolveAlways(program, parsed, here);
  const site = parsed.place ? siteOf(program, parsed.place) : here;
  if (!site)
    refuse(parsed.span, `say where to check it: add 'at LINE'${parsed.kind === 'zenka' ? " or 'after LINE'" : ''}`);
  return inEach([site, ...copiesOf(program, site)], (each) => resolvePlaced(program, parsed, each));
}

/** One predicate for all the specialisations of a generic. It need not make sense in every one, as `x > 0` may not. */
function inEach<Place>(places: readonly Place[], resolve: (place: Place) => Predicate): Predicate {
  let mistake: unknown;
  const [first, ...copies] = places.flatMap((place) => {
    try {
      return [resolve(place)];
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      mistake ??= error;
      return [];
    }
  });
  if (!first) throw mistake;
  return copies.length > 0 ? { ...first, copies } : first;
}

function resolvePlaced(program: FlowProgram, parsed: ZenkaSyntax | LoopSyntax, site: Site): Predicate {
  const placement = placementOf(program, site, parsed.place?.when ?? 'at', parsed.kind);
  const stated = { claim: claimOf(parsed.span, parsed.place?.span), scope: site.statement.scope, placement };
  if (parsed.kind === 'loop') return resolveProgression(parsed, stated);
  return { ...stated, kind: 'zenka', syntax: parsed, condition: checkPart(stated.scope, parsed.condition, BOOLEAN) };
}

/** The whole text of a predicate, with its place. */
export function predicateText(program: FlowProgram, predicate: Predicate): string {
  if (predicate.kind === 'always') return predicate.claim;
  const { when, site } = predicate.placement;
  return `${predicate.claim} ${when} ${lineText(program, site)}`;
}

/** What follows `at` to name a site: `14`, `lib.pas:14`, or `14.2` for the second step on its line. */
export function lineText(program: FlowProgram, site: Site): string {
  const { span, line } = site;
  const isEarlier = (other: Site): boolean =>
    other.line === line && other.span.file === span.file && other.span.start < span.start && isStep(other);
  const earlier = new Set(program.sites.filter(isEarlier).map((other) => other.span.start)).size;
  const file = span.file === program.checked.files[0] ? '' : `${span.file.path.replace(/^.*[\\/]/, '')}:`;
  return `${file}${line}${earlier === 0 ? '' : `.${earlier + 1}`}`;
}

export function expressionsOf(predicate: Predicate): Expression[] {
  if (predicate.kind !== 'loop') return [predicate.condition];
  const { variable, from, step, to } = predicate;
  return to ? [variable, from, step, to] : [variable, from, step];
}

function refuse(span: Span, message: string): never {
  throw new CompileError([{ span, message }]);
}

function claimOf(whole: Span, place: Span | undefined): string {
  const bytes = textOf({ ...whole, end: place?.start ?? whole.end });
  return decodeText(bytes, whole.file.encoding)
    .replace(/\s*\n\s*/g, ' ')
    .trim();
}

function siteOf(program: FlowProgram, { file, line, nth, span }: LinePlace): Site {
  try {
    const all = stepsOn(program, parseLine(program, file === undefined ? String(line) : `${file}:${line}`));
    const steps = all.filter((step, index) => step.span.start !== all[index - 1]?.span.start);
    return steps[nth - 1] ?? refuse(span, `line ${line} has no step ${nth}: it has ${steps.length}`);
  } catch (error) {
    if (error instanceof UsageError) refuse(span, error.message);
    throw error;
  }
}

function isSimple(type: Type): boolean {
  return isOrdinal(type) || isString(type) || ['real', 'set', 'pointer', 'class'].includes(type.kind);
}

function checkPart(scope: Scope, text: syntax.Expression, expected?: Type): Expression {
  const checked = checkExpression(scope, text, { predicate: true, expected });
  const parts = subexpressionsOf(checked);
  const bound = parts.flatMap((part) => (part.kind === 'quantifier' ? [part] : []));
  for (const old of parts) {
    if (old.kind !== 'old') continue;
    if (!isSimple(old.type))
      refuse(old.span, 'old keeps one simple value: take an element or a field, as in old(a[i])');
    const inside = subexpressionsOf(old);
    const uses = (it: (typeof bound)[number]): boolean =>
      !inside.includes(it) && inside.some((part) => part.kind === 'variable' && part.variable === it.variable);
    const outer = bound.find(uses);
    if (outer) refuse(old.span, `old cannot use ${outer.variable.name}, which had no value on the previous pass`);
  }
  return checked;
}

function checkWithoutOld(scope: Scope, text: syntax.Expression, expected: Type | undefined, why: string): Expression {
  const checked = checkExpression(scope, text, { predicate: true, expected });
  const old = subexpressionsOf(checked).find(({ kind }) => kind === 'old');
  return old ? refuse(old.span, why) : checked;
}

/** The type in which the values of a progression are compared, wide enough that none wraps. */
function comparedAs(type: Type): Type {
  if (type.kind === 'integer') return type.size === 8 && !type.signed ? type : INT64;
  if (type.kind === 'real') return DOUBLE;
  return type.kind === 'shortString' ? LONG_STRING : type;
}

function resolveProgression(parsed: LoopSyntax, stated: Stated & { placement: Placement }): Progression {
  const { scope, placement } = stated;
  if (!placement.loop) refuse(parsed.place?.span ?? parsed.span, `line ${placement.site.line} is not in a loop`);
  const part = (text: syntax.Expression, expected?: Type): Expression =>
    checkWithoutOld(scope, text, expected, "a loop predicate needs no old: 'next' is computed from the previous pass");
  const { type: declared, span } = part(parsed.variable);
  const counts = isOrdinal(declared) || declared.kind === 'real';
  if (!isSimple(declared)) refuse(span, 'a loop predicate follows one simple value: take an element or a field');
  if (!counts && (parsed.progression === 'by' || parsed.to)) {
    refuse(span, "'by' and 'to' need a number or another ordinal; follow this one with 'next' alone");
  }
  const type = comparedAs(declared);
  const stepType = parsed.progression === 'by' && isOrdinal(type) ? INT64 : type;
  return {
    ...stated,
    kind: 'loop',
    syntax: parsed,
    type,
    variable: part(parsed.variable, type),
    from: part(parsed.from, type),
    step: part(parsed.step, stepType),
    to: parsed.to && part(parsed.to, type),
  };
}

function routinesCalled({ checked }: FlowProgram, key: string): Routine[] {
  return checked.routines.filter(
    ({ name, span }) => !span.file.isLibrary && withoutTypeArguments(name).toLowerCase() === key,
  );
}

function routineNamed(program: FlowProgram, { key, name, span }: syntax.Identifier, here?: Site): Routine {
  const found = routinesCalled(program, key);
  if (found.every(({ block }) => block === found[0].block)) return found[0];
  if (here && found.includes(here.routine)) return here.routine;
  return refuse(span, `${found.length} routines are called ${name}: write the predicate inside the one that you mean`);
}

function resolveAlways(program: FlowProgram, parsed: AlwaysSyntax, here?: Site): Always {
  const { main, routines } = program.checked;
  const within = (routine: Routine): Always => {
    const copies = routines.filter((other) => other !== routine && other.block === routine.block);
    return inEach([routine, ...copies], only) as Always;
  };
  const only = (routine: Routine): Always => {
    const { scope } = routine;
    const condition = checkWithoutOld(scope, parsed.condition, BOOLEAN, 'always has no passes, so it cannot use old');
    const suffix = parsed.routine || routine === main ? '' : ` in ${withoutTypeArguments(routine.name)}`;
    return {
      kind: 'always',
      syntax: parsed,
      claim: claimOf(parsed.span, undefined) + suffix,
      scope,
      routine,
      condition,
    };
  };
  if (parsed.routine) return within(routineNamed(program, parsed.routine, here));
  if (!here || here.routine === main) return within(main);
  // Typed inside a routine, a claim about globals alone is still about the whole run.
  const local = within(here.routine);
  const isGlobal = (part: Expression): boolean =>
    part.kind !== 'variable' || main.scope.visibleVariables().includes(part.variable);
  return subexpressionsOf(local.condition).every(isGlobal) ? globalOr(local, () => within(main)) : local;
}

/** The routine may still have lent it a constant or a type. */
function globalOr(local: Always, global: () => Always): Always {
  try {
    return global();
  } catch (error) {
    if (error instanceof CompileError) return local;
    throw error;
  }
}

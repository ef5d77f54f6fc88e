/** Names that fpc reserves, does not know, or takes for duplicates. */

import type { Mode } from '../../base/source.ts';
import { isOtherStandardUnit } from '../../language/semantics/predeclared/other-units.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type * as syntax from '../../language/syntax/tree.ts';
import { ALL_BUT_ISO, type Feature, feature, type Review } from './refusal.ts';

const RESERVED: readonly (readonly [readonly Mode[], string])[] = [
  [['objfpc', 'delphi'], 'class try raise except finally is as'],
  [['fpc', 'objfpc', 'delphi'], 'property initialization finalization'],
  [['fpc', 'objfpc'], 'operator'],
  [[...ALL_BUT_ISO, 'iso'], 'xor'],
  [
    ALL_BUT_ISO,
    `object unit string uses shl shr library interface implementation asm otherwise bitpacked threadvar resourcestring
    exports constructor destructor inherited`,
  ],
];

const RESERVED_IN = new Map(RESERVED.flatMap(([modes, words]) => words.split(/\s+/).map((word) => [word, modes])));

/** Predeclared names that only some modes have. */
const PREDECLARED = new Map<string, Feature>([
  ...['assignfile', 'closefile'].map((name) => [name, feature('objfpc delphi', 'objpas')] as const),
  ...['page', 'get', 'put'].map((name) => [name, feature('iso', 'isoio')] as const),
]);

const UNITS_OF_OTHER_SYSTEMS = /^(windows|wincrt|windos|shellapi|mmsystem)$/;

export function reviewName(review: Review, name: syntax.Identifier): void {
  const { key, span } = name;
  const meaning = review.checked.meanings.get(name);
  if (!meaning) return;
  const isEscaped = span.file.text[span.start] === '&';
  const isOperator = meaning.kind === 'routine' && meaning.routine.declarations[0]?.heading.routineKind === 'operator';
  if (meaning.declaration === name && !isEscaped && !isOperator && RESERVED_IN.get(key)?.includes(review.parsed.mode)) {
    review.refuse(span, `'${name.name}' is a reserved word in mode ${review.parsed.mode}`);
  }
  const isResult = meaning.kind === 'variable' && meaning.variable.role === 'result';
  if (isResult && key === 'result' && meaning.declaration?.key !== key && meaning.variable.name.toLowerCase() !== key) {
    review.need(feature('objfpc delphi', 'result'), span, "'result'");
  }
  const needed = meaning.kind === 'builtin' ? PREDECLARED.get(key) : undefined;
  if (needed) review.need(needed, span, `'${name.name}'`);
}

function namesIn(declaration: syntax.Declaration): readonly syntax.Identifier[] {
  if (declaration.kind === 'variable-section') return declaration.items.flatMap(({ names }) => names);
  const isNamed = declaration.kind === 'constant-section' || declaration.kind === 'type-section';
  return isNamed ? declaration.items.map(({ name }) => name) : [];
}

/** The names of the program and of its units are declared in its own scope. */
export function reviewProgram(review: Review, { heading, uses, block }: syntax.Program): void {
  const taken = new Map<string, string>(heading ? [[heading.name.key, 'the program']] : []);
  for (const { name } of uses?.items ?? []) {
    const isMissing = !review.checked.meanings.has(name) && !isOtherStandardUnit(name.key);
    if (taken.has(name.key)) review.refuse(name.span, `'${name.name}' is already the name of ${taken.get(name.key)}`);
    else if (UNITS_OF_OTHER_SYSTEMS.test(name.key)) review.refuse(name.span, `only Windows has the unit ${name.name}`);
    else if (isMissing) review.refuse(name.span, `the unit '${name.name}' was not found`);
    taken.set(name.key, 'a unit');
  }
  if (review.parsed.mode === 'delphi' || review.parsed.mode === 'iso') return;
  for (const { key, name, span } of block.declarations.flatMap(namesIn)) {
    if (taken.has(key)) review.refuse(span, `'${name}' is already the name of ${taken.get(key)}`);
  }
}

function parameterNames({ heading }: syntax.RoutineDeclaration): syntax.Identifier[] {
  return heading.parameters.flatMap(({ names }) => names);
}

/** A body's heading must repeat the one that announced it. */
function reviewRepetition(review: Review, first: syntax.RoutineDeclaration, last: syntax.RoutineDeclaration): void {
  const [before, after] = [first, last].map(parameterNames);
  if (after.length < before.length || (first.heading.result && !last.heading.result)) {
    const message = `mode ${review.parsed.mode} needs the whole heading again; {$mode tp} and {$mode delphi} do not`;
    if (review.has({ modes: [], modeSwitch: 'repeatforward' }, last.span))
      review.refuse(last.heading.name.span, message);
    return;
  }
  const index = after.findIndex(({ key }, position) => key !== before[position]?.key);
  if (index >= 0) review.refuse(after[index].span, `the earlier heading calls this parameter '${before[index].name}'`);
}

export function reviewRoutine(review: Review, { declarations, result, memberOf }: Routine): void {
  const last = declarations.at(-1);
  if (!last?.block) return;
  if (declarations.length > 1) reviewRepetition(review, declarations[0], last);
  if (!result || last.heading.routineKind !== 'function') return;
  const { name } = last.heading;
  const mayRepeatName = review.has({ modes: [], modeSwitch: 'duplicatelocals' }, name.span) || memberOf !== undefined;
  const hasResult = review.has(feature('objfpc delphi', 'result'), name.span);
  for (const { key, span } of [...parameterNames(last), ...last.block.declarations.flatMap(namesIn)]) {
    if (key === name.key && !mayRepeatName) review.refuse(span, `'${name.name}' is already the function's result`);
    if (key === 'result' && hasResult) review.refuse(span, "'result' is already the function's result");
  }
}

/** In Borland's modes, routines share a name only if they say so. */
export function reviewOverloads(review: Review, routines: readonly Routine[]): void {
  if (review.has(feature('fpc objfpc'), review.parsed.tree.span)) return;
  const seen = new Set<string>();
  for (const { declarations, memberOf, parent } of routines) {
    const heading = declarations[0]?.heading;
    if (!heading || memberOf || heading.routineKind === 'operator' || heading.typeParameters) continue;
    const key = `${parent?.id} ${heading.name.key}`;
    const isMarked = declarations.some((it) => it.heading.directives.some((word) => word.key === 'overload'));
    if (seen.has(key) && !isMarked) review.refuse(heading.name.span, "routines of one name must each say 'overload'");
    seen.add(key);
  }
}

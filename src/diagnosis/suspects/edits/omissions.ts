/** The statements that are most often left out: a first value, a step, a copy, a read, a jump or a call. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { effectsOf, isRead, isWrite, variableOf } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { innermostElement } from '../../../language/types/types.ts';
import { code, endOf, inserting, shares } from './edit.ts';
import { elementOf, isLoop, isSimple, loopAround } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';
import type { Slip } from './slips.ts';
import { plain, type Term } from './vocabulary.ts';

const MOST_INITIALISED = 6;
/** In statements. */
const JUST_BEFORE = 5;
/** In bytes. Filling a larger array costs as much as many other trials. */
const LARGE_ARRAY = 2 ** 21;
const MOST_TABLES = 3;
const MOST_PLACES = 5;
const MOST_STATEMENTS = 60;

export type Weighted = [Bytes, number];
type Side = 'before' | 'after';

export function omissionEdits(editor: SiteEditor): void {
  const { statement, outline } = editor;
  offer(editor, 'missingInitialisation', 'before', initialisations(editor));
  offer(editor, 'missingInitialisation', 'before', inputs(editor));
  offer(editor, 'missingStatement', 'before', shares(statementsAt(editor, 'before'), MOST_STATEMENTS));
  if (outline.isLast(statement))
    offer(editor, 'missingStatement', 'after', shares(statementsAt(editor, 'after'), MOST_STATEMENTS));
  if (!isLoop(statement)) return;
  offer(editor, 'missingInitialisation', 'before', baseCases(editor));
  offer(editor, 'missingStatement', 'before', sentinels(editor));
  offer(editor, 'missingStatement', 'after', corrections(editor));
}

export function offer(
  { statement, site, propose }: SiteEditor,
  slip: Slip,
  side: Side,
  all: readonly Weighted[],
): void {
  const { span } = statement;
  const blame = side === 'after' ? endOf(span) : span;
  for (const [text, share] of all) {
    const description = `adding ${code(text)} ${side} this`;
    const changes = [inserting(statement, side, text)];
    propose({ slip, share, changes, blame, site, description, family: plain(text) });
  }
}

export function firstValuesOf({ text, type, sort }: Term): Weighted[] {
  const assigning = (values: Record<string, number>): Weighted[] =>
    Object.entries(values).map(([value, weight]) => [`${text} := ${value}`, weight]);
  if (sort === 'integer' || sort === 'real') return assigning({ 0: 0.6, 1: 0.35, maxint: 0.1, '-1': 0.05 });
  if (sort === 'boolean') return assigning({ true: 0.5, false: 0.5 });
  if (sort === 'string') return assigning({ "''": 1 });
  if (type.kind === 'set') return assigning({ '[]': 1 });
  if (type.kind === 'pointer')
    return [
      [`${text} := nil`, 1],
      [`new(${text})`, 0.7],
    ];
  if (type.kind !== 'array') return [];
  const rarity = 1 / (1 + type.size / LARGE_ARRAY);
  const filling = (value: string): Bytes => `fillchar(${text}, sizeof(${text}), ${value})`;
  const isOfFlags = innermostElement(type).kind === 'boolean';
  return [[filling('0'), 0.5 * rarity], isOfFlags ? [filling('true'), 0.5 * rarity] : [filling('63'), 0.1 * rarity]];
}

export function isAssignable({ vocabulary, site }: SiteEditor, { form, variable }: Term): boolean {
  if (form !== 'name') return form === 'place';
  return variable !== undefined && variable.passing !== 'const' && !vocabulary.countersAround(site).includes(variable);
}

/**
 * For the variables that the statement uses or, if it begins the pass of a loop, that the loop uses. One that nothing
 * ever starts afresh is likeliest.
 */
function initialisations(editor: SiteEditor): Weighted[] {
  const { vocabulary, outline, statement, site } = editor;
  const used = new Map<Variable, Term>();
  const loop = site.enclosing?.statement.syntax;
  const beginsPass = loop && isLoop(loop) && outline.listOf(statement)?.[0] === statement;
  for (const inner of outline.sitesIn(beginsPass ? loop : statement))
    for (const term of vocabulary.termsIn(inner))
      if (term.variable && isAssignable(editor, term) && vocabulary.canName(term.names, site))
        used.set(term.variable, term);
  const needs = [...used].map(([variable, term]): [Term, number] => {
    const { writes, counts, resets } = vocabulary.usageOf(variable);
    if (term.type.kind === 'pointer' && variable.passing === 'var') return [term, 0.6];
    if (variable.role === 'parameter' || (counts > 0 && counts === writes) || isJustSet(editor, term))
      return [term, 0.02];
    return [term, resets === 0 ? 2 : writes > resets ? 0.6 : 0.25];
  });
  const closeness = isLoop(statement) ? 1 : beginsPass ? 0.5 : 0.25;
  return needs
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_INITIALISED)
    .flatMap(([term, need]) => {
      const copies = editor
        .terms(term.sort, (other) => other.form !== 'compound' && other.text !== term.text, MOST_PLACES)
        .map(([other, share]): Weighted => [`${term.text} := ${other.text}`, 0.4 * share]);
      const all = [...firstValuesOf(term), ...copies].map(
        ([text, share]): Weighted => [text, share * need * closeness],
      );
      return [...all, ...formulasOf(editor, term)];
    });
}

/** Whether another value would only undo an assignment, which it would be more natural to change. */
function isJustSet({ outline, statement, vocabulary }: SiteEditor, { text, variable }: Term): boolean {
  const mentionsIt = (it: syntax.Statement): boolean =>
    vocabulary.namesIn(it).some((name) => outline.variableOf(name) === variable);
  const last = outline
    .siblingsOf(statement)
    .before.slice(-JUST_BEFORE)
    .findLast((it) => !isSimple(it) || mentionsIt(it));
  return (
    last?.kind === 'assignment' && last.value.kind === 'integer' && plain(textOf(last.target.span)) === plain(text)
  );
}

/** A program reads before it sets other first values, so a read goes before the assignments that lead up to its use. */
function inputs(editor: SiteEditor): Weighted[] {
  const { outline, vocabulary, statement, site } = editor;
  const { before, after } = outline.siblingsOf(statement);
  const ahead = [statement, ...after];
  const end = ahead.findIndex(({ kind }) => kind !== 'assignment');
  const terms = ahead
    .slice(0, end < 0 ? undefined : end + 1)
    .flatMap((it) => outline.sitesIn(it))
    .flatMap((inner) => vocabulary.termsIn(inner))
    .filter((term) => term.variable && vocabulary.canName(term.names, site));
  const factor = before.at(-1)?.kind === 'assignment' ? 0.2 : 1;
  return terms.flatMap((term) => readsOf(editor, term)).map(([text, share]) => [text, factor * share]);
}

/** What nothing assigns may have been meant to come from the input. */
function readsOf({ vocabulary }: SiteEditor, term: Term): Weighted[] {
  const [{ text, sort }, root] = [term, vocabulary.rootOf(term)];
  if (typeof sort !== 'string' || sort === 'boolean' || !root || !vocabulary.isUnwritten(root)) return [];
  return [
    [`readln(${text})`, 2],
    [`read(${text})`, 1],
  ];
}

/** Or to be computed from two others. */
function formulasOf(editor: SiteEditor, { text, sort, variable }: Term): Weighted[] {
  if (!variable || !editor.vocabulary.isUnwritten(variable) || (sort !== 'integer' && sort !== 'real')) return [];
  const isKnown = (it: Term): boolean => it.variable !== undefined && !editor.vocabulary.isUnwritten(it.variable);
  const operands = [...new Set(['integer', sort] as const)].flatMap((it) => editor.terms(it, isKnown, MOST_PLACES));
  const operators = ['+', '-', '*', sort === 'real' ? '/' : 'div'];
  return operands.flatMap(([left, share], at) =>
    operands.flatMap(([right, weight], index) =>
      operators
        .filter((operator) => index > at || (index < at && !'+*'.includes(operator)))
        .map((operator): Weighted => [`${text} := ${left.text} ${operator} ${right.text}`, 4 * share * weight]),
    ),
  );
}

/** The variables that the statement, or one inside it, both reads and writes, and that can be named before it. */
function updatedIn({ vocabulary, outline, statement, site }: SiteEditor): Variable[] {
  const effects = outline.sitesIn(statement).flatMap(({ nodes }) => nodes.map(effectsOf));
  const read = new Set(effects.flatMap(({ reads }) => reads.map(variableOf)));
  const written = new Set(effects.flatMap(({ writes }) => writes.flatMap((place) => variableOf(place) ?? [])));
  const isNamed = (variable: Variable): boolean => {
    const meaning = vocabulary.lookUp(variable.name.toLowerCase(), site);
    return meaning?.kind === 'variable' && meaning.variable === variable;
  };
  return [...written].filter((variable) => read.has(variable) && isNamed(variable));
}

/** The first entries of a table that a loop fills from its earlier ones, such as `f[0] := 1` and `c[i, i] := 1`. */
function baseCases(editor: SiteEditor): Weighted[] {
  const { statement, site, vocabulary, outline } = editor;
  const [outer] = vocabulary.countersAround(site);
  const own =
    statement.kind === 'for' && outline.sortAt(statement.variable) === 'integer' ? statement.variable : undefined;
  const tables = updatedIn(editor).filter(({ type }) => ['integer', 'boolean'].includes(innermostElement(type).kind));
  return tables.slice(0, MOST_TABLES).flatMap(({ name, type }): Weighted[] => {
    const dimensions = [];
    for (let part = type; part.kind === 'array'; part = part.element) dimensions.push(part.index);
    if (dimensions.length === 0 || dimensions.length > 2 || dimensions.some(({ kind }) => kind !== 'integer'))
      return [];
    const counter = outer?.type.kind === 'integer' ? outer.name : own && textOf(own.span);
    const choices = dimensions.map(({ low, high }) => [
      ...[0, 1].filter((index) => index >= low && index <= high).map(String),
      ...(counter ? [counter] : []),
    ]);
    const cells = choices.reduce((all, next) => all.flatMap((first) => next.map((second) => `${first}, ${second}`)));
    const values = innermostElement(type).kind === 'boolean' ? { true: 1 } : { 1: 0.7, 0: 0.15, maxint: 0.15 };
    // A stretch of one element is often worth that element.
    const data = counter ? elementsAt(editor, counter).filter(([text]) => !text.startsWith(`${name}[`)) : [];
    return cells.flatMap((cell) => {
      const loop = !outer && counter && cell.split(', ').includes(counter) ? `${textOf(site.span)} ` : '';
      const all = [...Object.entries(values), ...(cell.includes(`${counter}`) && !('true' in values) ? data : [])];
      return all.map(
        ([value, weight]): Weighted => [`${loop}${name}[${cell}] := ${value}`, weight / Math.sqrt(cells.length)],
      );
    });
  });
}

/** The integer arrays that are most at home here, at an index. */
function elementsAt({ vocabulary, site }: SiteEditor, index: Bytes): Weighted[] {
  const arrays = vocabulary
    .offeredAt(site)
    .filter(([{ form, type }]) => form === 'name' && elementOf(type)?.kind === 'integer');
  return shares(arrays, 2).map(([{ text }, share]) => [`${text}[${index}]`, 0.7 * share]);
}

/** A loop that cuts a text at each separator misses the last piece, unless a separator follows that too. */
function sentinels({ outline, statement, vocabulary, site }: SiteEditor): Weighted[] {
  return outline.partsIn(statement).flatMap((part): Weighted[] => {
    if (part.kind !== 'binary' || part.left.kind !== 'index' || part.right.kind !== 'string') return [];
    const { base } = part.left;
    if (outline.sortAt(base) !== 'string' || !vocabulary.canName(vocabulary.namesIn(base), site)) return [];
    const text = textOf(base.span);
    return [[`${text} := ${text} + ${textOf(part.right.span)}`, /^'\w/.test(textOf(part.right.span)) ? 0.1 : 1]];
  });
}

/** A loop that steps a variable often leaves it one too far. If it is printed next, that is the place to mend it. */
function corrections(editor: SiteEditor): Weighted[] {
  const { outline, vocabulary, statement } = editor;
  const [next] = outline
    .siblingsOf(statement)
    .after.slice(0, 1)
    .map((it) => outline.siteOf(it));
  const printed = next?.nodes.some(isWrite) ? vocabulary.termsIn(next).map(({ variable }) => variable) : [];
  const counted = updatedIn(editor).filter(
    (it) => it.type.kind === 'integer' && vocabulary.usageOf(it).counts === 0 && !printed.includes(it),
  );
  return counted.flatMap(({ name }): Weighted[] => [
    [`${name} := ${name} - 1`, 0.4 / counted.length],
    [`${name} := ${name} + 1`, 0.2 / counted.length],
  ]);
}

function statementsAt(editor: SiteEditor, side: Side): Weighted[] {
  const { vocabulary, site } = editor;
  const places = shares(
    vocabulary.offeredAt(site).filter(([term]) => isAssignable(editor, term)),
    MOST_PLACES + 2,
  );
  const all = places
    .filter(([target]) => side === 'after' || !isJustSet(editor, target))
    .flatMap(([target, share]) =>
      updatesOf(editor, target).map(([text, weight]): Weighted => [text, 3 * weight * share * needOf(editor, target)]),
    );
  const lineEnd: Weighted[] = vocabulary.neighboursOf(site, 1).some(([{ nodes }]) => nodes.some(isRead))
    ? [['readln', 0.3]]
    : [];
  const elements = side === 'before' ? vocabulary.termsIn(site).filter(({ form }) => form === 'place') : [];
  const reads = elements.flatMap((term) => readsOf(editor, term));
  return [...all, ...reads, ...lineEnd, ...(side === 'after' ? jumpsAt(site) : [])];
}

/** What is read but never written, or tested by the loop around, is most in need of an update. */
function needOf({ vocabulary, site }: SiteEditor, target: Term): number {
  const root = vocabulary.rootOf(target);
  if (root && vocabulary.isUnwritten(root)) return 5;
  const loop = site.enclosing;
  const isTested = loop && loop.statement.kind !== 'for' && isLoop(loop.statement.syntax);
  return isTested && vocabulary.termsIn(loop).some((term) => term.variable === root) ? 2.5 : 1;
}

function updatesOf(editor: SiteEditor, target: Term): Weighted[] {
  const { text, type, sort } = target;
  const others = editor.terms(sort, (other) => other.form !== 'compound' && other.text !== text, MOST_PLACES - 1);
  const copies = others.map(([other, share]): Weighted => [`${text} := ${other.text}`, 0.6 * share]);
  const fresh = firstValuesOf(target)
    .slice(0, 2)
    .map(([assignment, weight]): Weighted => [assignment, weight * (sort === 'boolean' ? 1.5 : 0.4)]);
  if (type.kind === 'pointer' && type.target.kind === 'record') {
    const links = type.target.fields.filter((field) => field.type === type);
    return [...copies, ...fresh, ...links.map(({ name }): Weighted => [`${text} := ${text}^.${name}`, 1])];
  }
  if (sort !== 'integer' && sort !== 'real') return typeof sort === 'string' ? [...copies, ...fresh] : [];
  const steps = sort === 'integer' ? { '+ 1': 0.6, '- 1': 0.4, 'div 10': 0.08, 'div 2': 0.08 } : { '+ 1': 0.2 };
  return [
    ...copies,
    ...fresh,
    ...Object.entries(steps).map(([step, weight]): Weighted => [`${text} := ${text} ${step}`, weight]),
    ...others.flatMap(([other, share]): Weighted[] => [
      [`${text} := ${text} + ${other.text}`, 0.3 * share],
      [`${text} := ${text} - ${other.text}`, 0.1 * share],
    ]),
  ];
}

function jumpsAt(site: Site): Weighted[] {
  if (site.enclosing?.statement.kind !== 'if') return [];
  return loopAround(site)
    ? [
        ['break', 1],
        ['exit', 0.5],
        ['continue', 0.2],
      ]
    : [
        ['exit', 0.6],
        ['halt', site.routine.declarations.length > 0 ? 0.3 : 0],
      ];
}

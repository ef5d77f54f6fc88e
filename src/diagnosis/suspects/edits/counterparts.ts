/** Missing statements that a statement of the program calls for, such as its twin for another variable, or its undoing. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import type { Site } from '../../../language/flow/graph.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { shares, textWith } from './edit.ts';
import { isAssignable, offer } from './omissions.ts';
import { elementOf, isLoop, isSimple, loopAround, sortOf } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';

const MOST_TWINS = 6;
const MOST_SAVED = 4;
/** A statement to undo is at most this many before the call. */
const FURTHEST_UNDONE = 4;
const OPPOSITES: Readonly<Record<string, string | undefined>> = {
  inc: 'dec',
  dec: 'inc',
  include: 'exclude',
  exclude: 'include',
  true: 'false',
  false: 'true',
  '+': '-',
  '-': '+',
  '1': '0',
  '0': '1',
};

type Weighted = [Bytes, number];

export function counterpartEdits(editor: SiteEditor): void {
  const { statement, site, outline } = editor;
  if (outline.isLast(statement))
    offer(editor, 'missingCounterpart', 'after', site.enclosing ? divisions(editor, site.enclosing) : results(editor));
  if (
    statement.kind === 'for' &&
    isSimple(statement.body) &&
    !outline.sitesIn(statement).some(({ nodes }) => nodes.some(isWrite))
  )
    offer(editor, 'missingCounterpart', 'after', loopTwins(editor, statement));
  if (site.nodes.some(isRead)) offer(editor, 'missingCounterpart', 'after', prefixSums(editor));
  if (!isSimple(statement) || site.nodes.some((node) => isRead(node) || isWrite(node))) return;
  offer(editor, 'missingCounterpart', 'after', twins(editor));
  offer(editor, 'missingCounterpart', 'after', undoings(editor));
  if (statement.kind === 'assignment') offer(editor, 'missingCounterpart', 'before', savings(editor, statement));
}

/** `add(b, a)` for `add(a, b)`, and `swap(id[i], id[j])` for `swap(key[i], key[j])`. */
function twins(editor: SiteEditor): Weighted[] {
  const { statement, vocabulary, outline, site } = editor;
  const names = vocabulary.namesIn(statement);
  const renamed = (renaming: ReadonlyMap<Variable | undefined, Bytes>): Bytes =>
    textWith(
      statement.span,
      names.flatMap((name) => {
        const text = renaming.get(outline.variableOf(name));
        return text === undefined ? [] : [{ span: name.span, text }];
      }),
    );
  const variables = [...new Set(names.flatMap((name) => outline.variableOf(name) ?? []))];
  const isAssigned = (variable: Variable): boolean =>
    names.some((name) => outline.variableOf(name) === variable && editor.isWritten(name));
  const all: Weighted[] = [];
  for (const [index, variable] of variables.entries()) {
    for (const other of variables.slice(index + 1)) {
      if (other.type !== variable.type || isAssigned(variable) || isAssigned(other)) continue;
      const exchange = new Map([
        [variable, other.name],
        [other, variable.name],
      ]);
      all.push([renamed(exchange), 1]);
    }
    if (variable.type.kind !== 'array' && !isAssigned(variable)) continue;
    for (const [term, weight] of vocabulary.offeredAt(site)) {
      const isAlike = term.variable && term.type === variable.type && !variables.includes(term.variable);
      if (isAlike && isAssignable(editor, term)) all.push([renamed(new Map([[variable, term.text]])), weight / 2]);
    }
  }
  return shares(all, MOST_TWINS).map(([text, share]) => [text, 0.5 * share]);
}

/** The loop that fills one array, for another that nothing fills. */
function loopTwins({ vocabulary, outline, site }: SiteEditor, loop: syntax.ForStatement): Weighted[] {
  const names = vocabulary.namesIn(loop.body);
  const array = names.map((name) => outline.variableOf(name)).find((it) => elementOf(it?.type));
  const uses = names.filter((name) => array && outline.variableOf(name) === array);
  return vocabulary.offeredAt(site).flatMap(([{ variable, text, type }]): Weighted[] => {
    if (!array || !variable || elementOf(type) !== elementOf(array.type) || !vocabulary.isUnwritten(variable))
      return [];
    return [
      [
        textWith(
          loop.span,
          uses.map(({ span }) => ({ span, text })),
        ),
        2,
      ],
    ];
  });
}

/** A function has computed its result in another variable. */
function results(editor: SiteEditor): Weighted[] {
  const { result, name } = editor.site.routine;
  if (!result) return [];
  const need = editor.vocabulary.usageOf(result).writes === 0 ? 6 : 0.4;
  return editor
    .terms(sortOf(result.type), ({ form, variable }) => form !== 'compound' && variable !== result, MOST_SAVED)
    .map(([{ text }, share]) => [`${name} := ${text}`, need * share]);
}

/** A search that goes back must take back what it did before it went deeper. */
function undoings({ statement, outline, site }: SiteEditor): Weighted[] {
  const callee = statement.kind === 'call-statement' && statement.call.kind === 'call' && statement.call.callee;
  const meaning = callee ? outline.meaningOf(callee) : undefined;
  if (meaning?.kind !== 'routine' || meaning.routine !== site.routine) return [];
  return outline
    .siblingsOf(statement)
    .before.slice(-FURTHEST_UNDONE)
    .flatMap((earlier): Weighted[] => {
      const span = reversibleIn(earlier);
      const text = span && OPPOSITES[textOf(span).toLowerCase()];
      return span && text ? [[textWith(earlier.span, [{ span, text }]), 4]] : [];
    });
}

/** The word whose opposite would undo a statement. */
function reversibleIn(statement: syntax.Statement): syntax.Node['span'] | undefined {
  if (statement.kind === 'call-statement')
    return statement.call.kind === 'call' ? statement.call.callee.span : undefined;
  if (statement.kind !== 'assignment') return undefined;
  return statement.value.kind === 'binary' ? statement.value.operatorSpan : statement.value.span;
}

/** A loop that takes `n mod 10` from the `n` that it tests must end its pass with `n := n div 10`. */
function divisions({ outline, vocabulary }: SiteEditor, loop: Site): Weighted[] {
  if (loop.statement.kind === 'for' || !isLoop(loop.statement.syntax)) return [];
  const tested = vocabulary.termsIn(loop).flatMap(({ variable }) => variable ?? []);
  return outline.partsIn(loop.statement.syntax).flatMap((part): Weighted[] => {
    if (part.kind !== 'binary' || part.operator !== 'mod') return [];
    const variable = outline.variableOf(part.left);
    if (!variable || !tested.includes(variable)) return [];
    return [[`${variable.name} := ${variable.name} div ${textOf(part.right.span)}`, 2]];
  });
}

/** An array that the program reads, but gives at most a first element, may be meant to sum up what a loop reads. */
function prefixSums(editor: SiteEditor): Weighted[] {
  const { vocabulary, site, parts, outline } = editor;
  const [counter] = vocabulary.countersAround(site);
  const values = parts.filter((part) => editor.isWritten(part) && outline.sortAt(part) === 'integer');
  if (counter?.type.kind !== 'integer') return [];
  return vocabulary.offeredAt(site).flatMap(([{ variable, text, type }]): Weighted[] => {
    if (!variable || elementOf(type)?.kind !== 'integer' || vocabulary.usageOf(variable).writes > 1) return [];
    if (vocabulary.termsIn(site).some((term) => term.variable === variable)) return [];
    const sum = `${text}[${counter.name}] := ${text}[${counter.name} - 1]`;
    return values.map(({ span }) => [`${sum} + ${textOf(span)}`, vocabulary.isUnwritten(variable) ? 2 : 0.3]);
  });
}

/** `second := best` before `best := x`. */
function savings(editor: SiteEditor, { target }: syntax.Assignment): Weighted[] {
  const [sort, text] = [editor.outline.sortAt(target), textOf(target.span)];
  if (sort === undefined || !loopAround(editor.site)) return [];
  return editor
    .terms(sort, (term) => term.form === 'name' && term.text !== text && isAssignable(editor, term), MOST_SAVED)
    .map(([other, share]) => [`${other.text} := ${text}`, 0.5 * share]);
}

/** Missing calls: of a procedure, or of a function that should have been applied to a variable. */

import { type Bytes, textOf } from '../../../base/source.ts';
import { isRead, isWrite } from '../../../language/flow/effects.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { shares } from './edit.ts';
import { offer, type Weighted } from './omissions.ts';
import { sortOf } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';

const MOST_ARGUMENTS = 3;
/** In statements. */
const NEARBY = 12;
const MOST_CALLS = 8;
/** The share of the calls of a procedure that nothing calls, and of one that is called elsewhere. */
const SHARE = { uncalled: 1.5, called: 0.15 };

export function callEdits(editor: SiteEditor): void {
  const { outline, statement, site } = editor;
  const list = outline.listOf(statement);
  const calls = procedureCalls(editor);
  offer(editor, 'missingStatement', 'before', calls);
  if (!list || list.at(-1) === statement) offer(editor, 'missingStatement', 'after', calls);
  if (list?.at(-1) === statement && site.enclosing) offer(editor, 'missingCounterpart', 'after', descents(editor));
  if (site.nodes.some(isRead)) offer(editor, 'missingOperation', 'after', normalisations(editor));
  if (site.nodes.some(isWrite)) offer(editor, 'missingOperation', 'before', trimmings(editor));
}

function procedureCalls(editor: SiteEditor): Weighted[] {
  const { program } = editor.outline;
  const { calls } = structureOf(program);
  const all = program.checked.routines.flatMap((routine): Weighted[] => {
    if (routine.kind !== 'procedure' || routine === editor.site.routine || routine.block.span.file.isLibrary) return [];
    const meaning = editor.vocabulary.lookUp(routine.name.toLowerCase(), editor.site);
    if (meaning?.kind !== 'routine' || meaning.routine !== routine) return [];
    const isCalled = calls.callersOf(routine).some((call) => call.routine !== routine);
    return argumentLists(editor, routine).map(([list, share]) => [
      list === '' ? routine.name : `${routine.name}(${list})`,
      share * (isCalled ? SHARE.called : SHARE.uncalled),
    ]);
  });
  return all.sort((a, b) => b[1] - a[1]).slice(0, MOST_CALLS);
}

/** A recursive routine goes deeper in some branches, and must do so in this one too: in one way, or in all. */
function descents({ outline, site, statement, vocabulary }: SiteEditor): Weighted[] {
  const callers = new Set(
    structureOf(outline.program)
      .calls.callersOf(site.routine)
      .map((call) => call.site),
  );
  const texts = vocabulary.neighboursOf(site, NEARBY).flatMap(([other]) => {
    const { syntax } = other.statement;
    const isRecursive = other.routine === site.routine && syntax.kind === 'call-statement' && callers.has(other);
    return isRecursive && !outline.listOf(statement)?.includes(syntax) ? [textOf(syntax.span)] : [];
  });
  const each = [...new Set(texts)];
  const all: Weighted[] = [
    [each.join('; '), 0.7],
    [each.toReversed().join('; '), 0.4],
  ];
  return [...each.map((text): Weighted => [text, 0.7]), ...(each.length > 1 ? all : [])];
}

function argumentLists(editor: SiteEditor, { parameters }: Routine): Weighted[] {
  if (parameters.length > MOST_ARGUMENTS) return [];
  let lists: [Bytes[], number][] = [[[], 1]];
  for (const [position, { type, byReference }] of parameters.entries()) {
    const names = editor.terms(sortOf(type), (it) => it.form === 'name' && (!byReference || it.type === type), 4);
    // The root of a heap, or the start of a range.
    const first: Weighted[] = position === 0 && type.kind === 'integer' && !byReference ? [['1', 0.5]] : [];
    const choices = [...first, ...names.map(([{ text }, share]): Weighted => [text, share])];
    lists = lists.flatMap(([list, share]) =>
      choices.flatMap(([text, weight]): typeof lists =>
        list.includes(text) ? [] : [[[...list, text], share * weight]],
      ),
    );
  }
  return shares(lists, MOST_CALLS).map(([list, share]) => [list.join(', '), share]);
}

/** What has just been read may have to lose its sign or its case, or two numbers to be put in order. */
function normalisations(editor: SiteEditor): Weighted[] {
  const { outline, parts } = editor;
  const read = parts.flatMap((part) => (editor.isWritten(part) && part.kind === 'identifier' ? [part] : []));
  const numbers = read.filter((it) => outline.sortAt(it) === 'integer').map(({ name }) => name);
  const texts = read.filter((it) => ['string', 'char'].includes(String(outline.sortAt(it)))).map(({ name }) => name);
  return [
    ...numbers.map((name): Weighted => [`${name} := abs(${name})`, 0.3]),
    ...texts.flatMap((name): Weighted[] => [
      [`${name} := upcase(${name})`, 0.6],
      [`${name} := lowercase(${name})`, 0.4],
    ]),
    ...numbers.slice(1).map((b, index): Weighted => {
      const a = numbers[index];
      return [`if ${a} > ${b} then begin ${a} := ${a} + ${b}; ${b} := ${a} - ${b}; ${a} := ${a} - ${b} end`, 0.6];
    }),
  ];
}

/** A text that was built piece by piece has a separator too many. */
function trimmings({ outline, parts, vocabulary }: SiteEditor): Weighted[] {
  return parts.flatMap((part): Weighted[] => {
    const variable = outline.sortAt(part) === 'string' ? outline.variableOf(part) : undefined;
    const { writes = 0, resets = 0 } = variable ? vocabulary.usageOf(variable) : {};
    if (!variable || writes === resets) return [];
    return [
      [`delete(${variable.name}, length(${variable.name}), 1)`, 0.8],
      [`delete(${variable.name}, 1, 1)`, 0.4],
    ];
  });
}

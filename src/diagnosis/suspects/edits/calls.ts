/** A missing call of one of the program's procedures. */

import type { Bytes } from '../../../base/source.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { Routine } from '../../../language/semantics/symbols.ts';
import { shares } from './edit.ts';
import { offer, type Weighted } from './omissions.ts';
import { sortOf } from './outline.ts';
import type { SiteEditor } from './site-editor.ts';

const MOST_ARGUMENTS = 3;
const MOST_CALLS = 8;
/** The share of the calls of a procedure that nothing calls, and of one that is called elsewhere. */
const SHARE = { uncalled: 1.5, called: 0.15 };

export function callEdits(editor: SiteEditor): void {
  const calls = procedureCalls(editor);
  offer(editor, 'missingStatement', 'before', calls);
  if (editor.outline.isLast(editor.statement)) offer(editor, 'missingStatement', 'after', calls);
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

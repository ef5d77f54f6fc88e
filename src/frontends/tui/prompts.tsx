/** The prompts for a command, a watch and a predicate. */

import { findCommand, splitFirstWord, synopsisOf } from '../commands/table.ts';
import { confirmEdit } from './dialogs/apply.tsx';
import { openCalls } from './dialogs/calls.tsx';
import { InferDialog } from './dialogs/infer.tsx';
import { showLeaks } from './dialogs/leaks.tsx';
import { addPredicate, addWatch } from './requests.ts';
import type { Workbench } from './workbench.ts';

const PREDICATE_HINTS = {
  condition:
    'Type a condition that must hold here, such as sum >= 0. "zenka" means "assert": the run stops where it is false.',
  loop: 'loop V from A by B: on each pass V must have the next of those values. Ctrl-U, then a condition, checks that instead.',
  always: 'always CONDITION: the run stops just after any change that makes it false, such as always sum >= 0.',
};

/** A word that starts a predicate, and not a condition on a variable of that name. */
const STARTS_PREDICATE = /^(zenka|assert|loop|always)(\s+[^\s=<>+*/]|\s*\()/i;
const ENDS_WITH_PLACE = /\s(at|after)\s+(.*:)?\d+(\.\d+)?$/i;

export function showProposals(bench: Workbench, proposals: readonly string[]): void {
  bench.say('');
  bench.open(<InferDialog proposals={proposals} />);
}

async function runTyped(bench: Workbench, text: string): Promise<void> {
  const line = text.trim();
  if (/^\d+$/.test(line)) bench.cursor.moveTo({ file: bench.cursor.place.file, line: Number(line) });
  // The screen's tree opens a level at a time, where the command would list every call.
  else if (findCommand(line)?.name === 'calls') await openCalls(bench);
  else if (line !== '') {
    const { predicates, leaks, lost, proposal } = (await bench.execute(line)) ?? {};
    if (predicates?.length) showProposals(bench, predicates);
    else if (proposal) confirmEdit(bench, proposal);
    else if (leaks && lost) showLeaks(bench, { ...lost, leaks });
  }
}

function commandHint(text: string): string {
  const command = findCommand(splitFirstWord(text)[0]);
  if (command === undefined) return 'A command, such as print a[i], or the number of a line. Tab lists them.';
  return `${synopsisOf(command)}  ·  ${command.summary}`;
}

export function askForCommand(bench: Workbench, text = ''): void {
  bench.ask({
    label: ':',
    text,
    hint: commandHint,
    complete: bench.completer(''),
    submit: (line) => runTyped(bench, line),
    // A command that takes nothing, and was given nothing, was not mistyped.
    isMendable(line): boolean {
      const [word, argument] = splitFirstWord(line);
      const command = findCommand(word);
      return command === undefined || argument !== '' || command.usage?.startsWith('[') === false;
    },
  });
}

export function askForWatch(bench: Workbench): void {
  bench.ask({
    label: 'Watch',
    hint: 'Any Pascal expression, such as a[i] or n mod 2',
    complete: bench.completer('watch'),
    submit: (text) => text.trim() !== '' && addWatch(bench, text.trim()),
  });
}

/** What was meant: a whole predicate may have been typed into the template's gap, or a condition with no place. */
export function intendedPredicate(typed: string, template: { readonly text: string; readonly caret: number }): string {
  const [before, after] = [template.text.slice(0, template.caret), template.text.slice(template.caret)];
  const gap =
    typed.startsWith(before) && typed.endsWith(after) && typed.slice(before.length, typed.length - after.length);
  const fillsComparison = gap !== false && before !== 'zenka ' && /[<>=]/.test(gap.replace(/'[^']*'|\(.*\)/g, ''));
  const text = (gap && (STARTS_PREDICATE.test(gap.trim()) || fillsComparison) ? gap : typed).trim();
  const place = ENDS_WITH_PLACE.exec(template.text)?.[0].replace(/after/i, 'at');
  if (!STARTS_PREDICATE.test(text) && place === undefined && !ENDS_WITH_PLACE.test(text)) return `always ${text}`;
  const claim = STARTS_PREDICATE.test(text) ? text : `zenka ${text}`;
  return /^always/i.test(claim) || ENDS_WITH_PLACE.test(claim) ? claim : claim + (place ?? '');
}

export function askForPredicate(bench: Workbench): void {
  const template = bench.session.stops.predicateTemplate(bench.cursor.place);
  bench.ask({
    label: 'Predicate',
    ...template,
    hint: (text) => PREDICATE_HINTS[/^loop\s/i.test(text) ? 'loop' : /^always\s/i.test(text) ? 'always' : 'condition'],
    complete: bench.completer('detect'),
    submit: (text) => text.trim() !== '' && addPredicate(bench, intendedPredicate(text, template)),
  });
}

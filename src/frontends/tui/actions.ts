/** What the keys do that mean the same in every pane. */

import type { SourceLine } from '../../api/views.ts';
import { counted } from '../../base/text/words.ts';
import { findCommand, splitFirstWord, synopsisOf } from '../commands/table.ts';
import { filesDialog } from './dialogs/files.ts';
import { helpDialog } from './dialogs/help.ts';
import { openHistory } from './dialogs/history.ts';
import { inferDialog } from './dialogs/infer.ts';
import { sliceDialog } from './dialogs/slice.ts';
import { specializeDialog } from './dialogs/specialize.ts';
import { stopsDialog } from './dialogs/stops.ts';
import { goToSuspect, suspectsDialog } from './dialogs/suspects.ts';
import { PANE_NAMES } from './layout.ts';
import { addPredicate, addWatch, goToAnswer, toggleBreakpoint } from './requests.ts';
import type { Actions } from './view.ts';
import type { Workbench } from './workbench.ts';

const CHOOSE_FIRST = 'Choose a variable first: with ← → on a line, or in the Variables pane.';

/** The variable that the user has pointed at, in whichever pane has the focus. */
type Subject = () => string | undefined;

function stoppingActions(bench: Workbench): Actions {
  const { session, cursor } = bench;
  return {
    'run-to-cursor': () => bench.request(({ run }) => run.until(cursor.place)),
    'toggle-breakpoint': () => toggleBreakpoint(bench),
    'list-stops': () => (bench.dialog = stopsDialog(bench)),
    'add-predicate': () =>
      bench.ask({
        complete: bench.completer('detect'),
        submit: (text) => text.trim() !== '' && addPredicate(bench, text.trim()),
        label: 'Predicate',
        hint: 'Such as:  assert i <= n at 12  ·  loop i from 1 by 1 at 12  ·  always sum >= 0',
        ...session.stops.predicateTemplate(cursor.place),
      }),
    async 'guard-finding'(): Promise<void> {
      const { file, line } = cursor.place;
      const guards = new Set(session.sources.marks(file, line, line)[0]?.findings.flatMap((f) => f.predicate ?? []));
      if (guards.size === 0) bench.say('Nothing on this line is marked ? (may fail).');
      for (const guard of guards) await addPredicate(bench, guard);
    },
    async infer(): Promise<void> {
      const proposals = await bench.request(({ stops }) => stops.inferPredicates());
      if (proposals?.length === 0) bench.say('No predicate stands out in what has run.');
      else if (proposals)
        showProposals(
          bench,
          proposals.map(({ text }) => text),
        );
    },
  };
}

function showProposals(bench: Workbench, predicates: readonly string[]): void {
  bench.say('');
  bench.dialog = inferDialog(bench, predicates);
}

/** A digit that is typed before any ranking has been shown waits for it. */
async function followSuspect(bench: Workbench, rank: number): Promise<void> {
  const { diagnosis } = bench.session;
  if (diagnosis.suspects().length === 0) await bench.request(() => diagnosis.rank());
  const suspect = diagnosis.suspects()[rank - 1];
  if (suspect) await goToSuspect(bench, suspect);
  else bench.say(`There is no suspect ${rank}.`);
}

function askingActions(bench: Workbench, subject: Subject): Actions {
  const { cursor } = bench;
  return {
    'add-watch': () =>
      bench.ask({
        label: 'Watch',
        hint: 'Any Pascal expression, such as a[i] or n mod 2',
        complete: bench.completer('watch'),
        submit: (text) => text.trim() !== '' && addWatch(bench, text.trim()),
      }),
    'watch-chosen'(): unknown {
      const expression = subject();
      return expression ? addWatch(bench, expression) : bench.say(CHOOSE_FIRST);
    },
    'full-precision'(): void {
      bench.fullPrecision = !bench.fullPrecision;
      bench.say(bench.fullPrecision ? 'Reals are shown with all their digits.' : 'Reals are shown short.');
    },
    history: () => openHistory(bench, subject()),
    files: () => (bench.dialog = filesDialog(bench)),
    why(): unknown {
      const expression = subject() ?? (bench.cursorAtPosition ? undefined : cursor.mentions()[0]?.expression);
      if (expression === undefined && !bench.cursorAtPosition) return bench.say(CHOOSE_FIRST);
      return goToAnswer(bench, { kind: 'why', expression, frame: bench.frame });
    },
    follow: (key) =>
      bench.diagnosis === 'symptom'
        ? followSuspect(bench, Number(key))
        : goToAnswer(bench, { kind: 'follow', operand: Number(key) }),
    'why-ran': () => goToAnswer(bench, { kind: 'why-ran', frame: bench.frame }),
    'why-not': () => goToAnswer(bench, { kind: 'why-not', line: cursor.place }),
    async 'show-symptom'(): Promise<void> {
      await bench.request(({ run }) => run.goToSymptom());
      bench.showSymptom();
    },
    suspects(): void {
      bench.dialog = suspectsDialog(bench);
      bench.suspectsWanted = true;
    },
  };
}

function slicingActions(bench: Workbench, subject: Subject): Actions {
  const { session, cursor } = bench;
  const withSlice = (act: (lines: readonly SourceLine[]) => void) => (): void => {
    const slice = session.slices.view();
    if (slice) act(slice.lines);
    else bench.say('There is no slice. Press l to mark the lines that affect a value.');
  };
  return {
    'slice-dialog': () => (bench.dialog = sliceDialog(bench, subject())),
    'next-slice-line': withSlice((lines) => cursor.jumpAmong(lines, 1)),
    'previous-slice-line': withSlice((lines) => cursor.jumpAmong(lines, -1)),
    fold: withSlice(() => (cursor.folded = !cursor.folded)),
    'specialize-dialog': () => (bench.dialog = specializeDialog(bench)),
  };
}

function search(bench: Workbench, text: string): void {
  const { cursor } = bench;
  cursor.sought = text.toLowerCase() || cursor.sought;
  if (cursor.sought === '') return;
  const matches = cursor.matches();
  cursor.jumpAmong(matches, 1);
  cursor.searching = true;
  bench.focus = 'source';
  if (matches.length === 0) bench.say(`"${cursor.sought}" is not in the source.`, 'error');
  else bench.say(`"${cursor.sought}" is on ${counted(matches.length, 'line')}. * goes to the next.`);
}

function movingActions(bench: Workbench): Actions {
  const turnFocus = (by: number): void => {
    bench.focus = PANE_NAMES[(PANE_NAMES.indexOf(bench.focus) + by + PANE_NAMES.length) % PANE_NAMES.length];
  };
  return {
    'next-pane': () => turnFocus(1),
    'previous-pane': () => turnFocus(-1),
    zoom: () => (bench.zoomed = !bench.zoomed),
    'show-position'(): void {
      bench.focus = 'source';
      bench.showPosition();
    },
    search: () => bench.ask({ label: 'Search', submit: (text) => search(bench, text) }),
    'search-again': () => search(bench, ''),
  };
}

async function runTyped(bench: Workbench, text: string): Promise<void> {
  const line = text.trim();
  if (/^\d+$/.test(line)) bench.cursor.moveTo({ file: bench.cursor.place.file, line: Number(line) });
  else if (line !== '') {
    const predicates = (await bench.execute(line))?.predicates;
    if (predicates?.length) showProposals(bench, predicates);
  }
}

function commandHint(text: string): string {
  const command = findCommand(splitFirstWord(text)[0]);
  if (command === undefined) return 'A command, such as print a[i], or the number of a line. Tab lists them.';
  return `${synopsisOf(command)}  ·  ${command.summary}`;
}

async function edit(bench: Workbench): Promise<void> {
  const failure = await bench.host.edit(bench.cursor.place);
  bench.checkDisk();
  if (failure) bench.say(failure, 'error');
  else if (bench.changedOnDisk) await bench.request(({ program }) => program.reload());
}

/** Undoes the most passing thing first. */
function close(bench: Workbench): void {
  const { cursor } = bench;
  if (bench.dialog) bench.dialog = undefined;
  else if (bench.zoomed) bench.zoomed = false;
  else if (bench.focus !== 'source') bench.focus = 'source';
  else if (cursor.chosen) cursor.chosen = undefined;
  else if (cursor.searching) cursor.searching = false;
  else bench.diagnosis = undefined;
}

export function screenActions(bench: Workbench, subject: Subject): Actions {
  return {
    ...stoppingActions(bench),
    ...askingActions(bench, subject),
    ...slicingActions(bench, subject),
    ...movingActions(bench),
    prompt: () =>
      bench.ask({ label: ':', hint: commandHint, complete: bench.completer(''), submit: (t) => runTyped(bench, t) }),
    edit: () => edit(bench),
    close: () => close(bench),
    pause: () => bench.say('Nothing is running. q quits.'),
    help: () => (bench.dialog = helpDialog(() => close(bench))),
    repaint: () => bench.host.repaint(),
    quit: () => (bench.quitting = true),
  };
}

/** What the keys do that mean the same in every pane. */

import type { SourceLine } from '../../api/views.ts';
import { counted } from '../../base/text/words.ts';
import { sameLine } from './cursor.ts';
import { proposeEdit } from './dialogs/apply.tsx';
import { openCalls } from './dialogs/calls.tsx';
import { FilesDialog } from './dialogs/files.tsx';
import { HelpDialog } from './dialogs/help.tsx';
import { openHistory } from './dialogs/history.tsx';
import { openLeaks } from './dialogs/leaks.tsx';
import { toggleProfile } from './dialogs/profile.tsx';
import { SliceDialog } from './dialogs/slice.tsx';
import { openOutline } from './dialogs/slice-guides.tsx';
import { SpecializeDialog } from './dialogs/specialize.tsx';
import { StopsDialog } from './dialogs/stops.tsx';
import { goToSuspect, openSuspects } from './dialogs/suspects.tsx';
import { openTests, shrinkInput } from './dialogs/tests.tsx';
import type { Actions } from './keyboard.ts';
import { PANE_NAMES } from './layout.ts';
import { togglePicture } from './panes/picture.tsx';
import { askForCommand, askForPredicate, askForWatch, showProposals } from './prompts.tsx';
import { addPredicate, addWatch, goToAnswer, toggleBreakpoint } from './requests.ts';
import type { Workbench } from './workbench.ts';

const RANGES_SHOWN = 'Beside each number now stands its range: what it can be at this line, on any input.';
const CHOOSE_FIRST = 'Choose a variable first: with ← → on a line, or in the Variables pane.';

function stoppingActions(bench: Workbench): Actions {
  const { session, cursor } = bench;
  return {
    'run-to-cursor': () => bench.request(({ run }) => run.until(cursor.place)),
    'toggle-breakpoint': () => toggleBreakpoint(bench),
    'list-stops': () => bench.open(<StopsDialog />),
    'add-predicate': () => askForPredicate(bench),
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

/** A digit that is typed before any ranking has been shown waits for it. */
async function followSuspect(bench: Workbench, rank: number): Promise<void> {
  const { diagnosis } = bench.session;
  if (diagnosis.suspects().length === 0) await bench.request(() => diagnosis.rank());
  const suspect = diagnosis.suspects()[rank - 1];
  if (suspect) await goToSuspect(bench, suspect);
  else bench.say(`There is no suspect ${rank}.`);
}

function askingActions(bench: Workbench): Actions {
  const { cursor } = bench;
  return {
    'add-watch': () => askForWatch(bench),
    'watch-chosen'(): unknown {
      const expression = bench.subject;
      return expression ? addWatch(bench, expression) : bench.say(CHOOSE_FIRST);
    },
    'full-precision'(): void {
      bench.fullPrecision = !bench.fullPrecision;
      bench.say(bench.fullPrecision ? 'Reals are shown with all their digits.' : 'Reals are shown short.');
    },
    ranges(): void {
      bench.showsRanges = !bench.showsRanges;
      bench.say(bench.showsRanges ? RANGES_SHOWN : 'Ranges are hidden.');
    },
    picture: () => togglePicture(bench),
    bars(): void {
      bench.showsBars = !bench.showsBars || !bench.showsPicture;
      if (!bench.showsPicture) togglePicture(bench);
    },
    calls: () => openCalls(bench),
    leaks: () => openLeaks(bench),
    history: () => openHistory(bench),
    files: () => bench.open(<FilesDialog />),
    why(): unknown {
      const expression = bench.subject ?? (bench.cursorAtPosition ? undefined : cursor.mentions()[0]?.expression);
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
    suspects: () => openSuspects(bench),
    apply: () => proposeEdit(bench, 1),
    tests: () => openTests(bench),
    shrink: () => shrinkInput(bench),
    profile: () => toggleProfile(bench),
  };
}

async function widen(bench: Workbench): Promise<void> {
  const { place } = bench.cursor;
  const strongLines = (): readonly SourceLine[] => {
    const slice = bench.session.slices.view();
    return slice?.core ?? slice?.lines ?? [];
  };
  const before = strongLines();
  if (!(await bench.request(({ slices }) => slices.widen(place)))) return;
  const added = strongLines().filter((line) => !before.some((old) => sameLine(old, line)));
  const names = added.map((line) => bench.nameOf(line)).join(', ');
  bench.say(added.length > 0 ? `Added ${names}.` : 'No other line decided that this one ran, or chose its element.');
}

function slicingActions(bench: Workbench): Actions {
  const { session, cursor } = bench;
  const withSlice = (act: (lines: readonly SourceLine[]) => unknown) => (): unknown => {
    const slice = session.slices.view();
    if (slice) return act(slice.core ?? slice.lines);
    return bench.say('There is no slice. Press l to mark the lines that affect a value.');
  };
  return {
    'slice-dialog': () => bench.open(<SliceDialog subject={bench.subject} />),
    'next-slice-line': withSlice((lines) => cursor.jumpAmong(lines, 1)),
    'previous-slice-line': withSlice((lines) => cursor.jumpAmong(lines, -1)),
    widen: withSlice(() => widen(bench)),
    outline: withSlice(() => openOutline(bench)),
    fold: withSlice(() => (cursor.folded = !cursor.folded)),
    'specialize-dialog': () => bench.open(<SpecializeDialog />),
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
    const panes = PANE_NAMES.filter((name) => bench.keyHandlers.has(name));
    bench.focus = panes[(panes.indexOf(bench.focus) + by + panes.length) % panes.length];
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

async function edit(bench: Workbench): Promise<void> {
  const failure = await bench.host.edit(bench.cursor.place);
  bench.checkDisk();
  if (failure) bench.say(failure, 'error');
  else if (bench.changedOnDisk) await bench.request(({ program }) => program.reload());
}

/** Undoes the most passing thing first. */
function close(bench: Workbench): void {
  const { cursor } = bench;
  if (bench.dialog) bench.closeDialog();
  else if (bench.zoomed) bench.zoomed = false;
  else if (bench.focus !== 'source') bench.focus = 'source';
  else if (cursor.chosen) cursor.chosen = undefined;
  else if (cursor.searching) cursor.searching = false;
  else if (bench.diagnosis) bench.diagnosis = undefined;
  else bench.showsPicture = false;
}

export function screenActions(bench: Workbench): Actions {
  return {
    ...stoppingActions(bench),
    ...askingActions(bench),
    ...slicingActions(bench),
    ...movingActions(bench),
    prompt: () => askForCommand(bench),
    edit: () => edit(bench),
    close: () => close(bench),
    pause: () => bench.say('Nothing is running. q quits.'),
    help: () => bench.open(<HelpDialog />),
    repaint: () => bench.host.repaint(),
    quit: () => (bench.quitting = true),
  };
}

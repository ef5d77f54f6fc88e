/** The commands that look at the run, and leave it as it is. */

import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import type { ValueView, WatchView } from '../../../debugger/views/values.ts';
import { parseLine } from '../../../language/flow/location.ts';
import { formatStack } from '../backtrace.ts';
import { type Command, inGroup, switchedTo, wholeNumber } from '../command.ts';
import { lineArgument, tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

const PRINT_ROOM = 4000;
const MAX_FRAMES = 200_000;
const WRITES_SHOWN = 100;
const LINES_AROUND = 5;

export function formatWatch({ id, expression, value, problem }: WatchView): string {
  return `watch ${id}: ${expression}${value ? ` = ${formatView(value)}` : ` (${problem})`}`;
}

function formatView({ text, unassigned, skipped }: ValueView): string {
  if (skipped) return `${text} (stale: the slice does not compute it)`;
  return unassigned ? `${text} (unassigned)` : text;
}

function print({ inspector }: Debugger, expression: string): Reply {
  const view = inspector.evaluate(expression, PRINT_ROOM);
  const { text: value, unassigned, skipped } = view;
  const text = `${expression} = ${formatView(view)}`;
  return { text, value, unassigned: unassigned || undefined, skipped: skipped || undefined };
}

function backtrace({ stack }: Debugger, limit: string): Reply {
  const shown = limit === '' ? undefined : Math.min(wholeNumber(limit, 'the number of frames'), MAX_FRAMES);
  const text = formatStack(stack.depth(), (index) => stack.frames(index, 1)[0], shown).join('\n');
  const length = Math.min(stack.depth(), shown ?? MAX_FRAMES);
  return { text, frames: Array.from({ length }, (_, index) => stack.locate(index)) };
}

function selectFrame({ stack }: Debugger, index: number): Reply {
  stack.select(index);
  const [frame] = stack.frames(index, 1);
  return { text: `#${index} ${frame.call} at ${lineArgument(frame)}` };
}

function* history({ history }: Debugger, place: string): Work<Reply> {
  const { writes, more } = yield* history.writesTo(place);
  if (writes.length === 0) return { text: `nothing has written ${place} so far`, writes };
  const rows = writes.slice(-WRITES_SHOWN).map((write) => [`step ${write.step}`, lineArgument(write), write.value]);
  const hidden = writes.length - rows.length;
  const heading = hidden > 0 ? `… ${more ? 'over ' : ''}${hidden} earlier writes\n` : '';
  return { text: heading + tabulate(rows), writes, cut: more || undefined };
}

function list({ sources, stack, target }: Debugger, argument: string): Reply {
  const here = stack.locate(stack.selected);
  const asked = argument === '' ? undefined : parseLine(target.source, argument);
  const [file, centre] = asked ? [asked.file.path, asked.line] : [here.file, here.line];
  const { lines } = sources.text(file);
  const marks = sources.marks(file, Math.max(1, centre - LINES_AROUND), Math.min(lines.length, centre + LINES_AROUND));
  const width = String(centre + LINES_AROUND).length;
  const counts = marks.map(({ count }) => (count === undefined ? '' : `${count}× `));
  const countWidth = Math.max(...counts.map(({ length }) => length));
  const rows = marks.map(({ line, breakpoint, slice }, index) => {
    const gutter = (breakpoint ? '●' : ' ') + (file === here.file && line === here.line ? '▶' : ' ');
    const margin = `${gutter} ${counts[index].padStart(countWidth)}${String(line).padStart(width)} ${slice ? '▌' : ' '}`;
    return `${margin} ${lines[line - 1].replaceAll('\t', '    ')}`.trimEnd();
  });
  return { text: rows.join('\n') };
}

export const LOOK_COMMANDS: readonly Command[] = inGroup('Look', [
  { name: 'print', aliases: ['p'], usage: 'EXPR', summary: 'show the value of an expression', run: print },
  {
    name: 'watch',
    aliases: ['display'],
    usage: 'EXPR',
    summary: 'show an expression at every stop',
    run({ watches }, expression) {
      const watch = watches.add(expression);
      return { text: formatWatch(watch), id: watch.id };
    },
  },
  {
    name: 'variables',
    aliases: ['locals'],
    summary: 'show the variables that are in scope',
    run({ inspector }) {
      const rows = inspector
        .variables()
        .flatMap(({ title, variables }) =>
          variables.map((view, at) => [at > 0 ? '' : title, view.name, formatView(view)]),
        );
      return { text: tabulate(rows) || 'no variable is in scope' };
    },
  },
  { name: 'list', aliases: ['l'], usage: '[LINE]', summary: 'show the source around a line', run: list },
  {
    name: 'backtrace',
    aliases: ['bt', 'where'],
    usage: '[N]',
    summary: 'show the calls that are under way, or the innermost N',
    run: backtrace,
  },
  {
    name: 'frame',
    aliases: ['f'],
    usage: '[N]',
    summary: 'look names up in frame N, until the next move; 0 is the innermost',
    run: (session, text) => selectFrame(session, text === '' ? session.stack.selected : wholeNumber(text, 'a frame')),
  },
  { name: 'up', summary: "select the caller's frame", run: (it) => selectFrame(it, it.stack.selected + 1) },
  { name: 'down', summary: "select the callee's frame", run: (it) => selectFrame(it, it.stack.selected - 1) },
  {
    name: 'history',
    usage: 'VAR',
    summary: 'list the writes to a variable, element or field, up to this position',
    activity: 'searching the history',
    run: history,
  },
  {
    name: 'counts',
    usage: '[on|off]',
    summary: 'show beside each line how often it has run',
    activity: 'counting',
    words: ['on', 'off'],
    run({ counts }, argument) {
      counts.enabled = switchedTo(argument, counts.enabled);
      return { text: counts.enabled ? 'lines show how often they have run, up to this position' : 'counts are off' };
    },
  },
  {
    name: 'notices',
    summary: 'list what Free Pascal lets pass but is often a mistake, in what has run',
    run({ diagnosis }) {
      const notices = diagnosis.notices();
      const rows = notices.map((notice) => [`step ${notice.step}`, lineArgument(notice), notice.message]);
      return { text: tabulate(rows) || 'there are no notices so far', notices };
    },
  },
]);

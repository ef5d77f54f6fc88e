/** The commands that look at the run, and leave it as it is. */

import type { ValueView, WatchView } from '../../../api/views.ts';
import { UsageError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import { formatStack } from '../backtrace.ts';
import { type Command, type CommandContext, inGroup, switchedTo, wholeNumber } from '../command.ts';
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

function print({ session, frame }: CommandContext, expression: string): Reply {
  const view = session.values.evaluate(expression, frame, PRINT_ROOM);
  const { text: value, unassigned, skipped } = view;
  const text = `${expression} = ${formatView(view)}`;
  return { text, value, unassigned: unassigned || undefined, skipped: skipped || undefined };
}

function backtrace({ session: { stack } }: CommandContext, limit: string): Reply {
  const shown = limit === '' ? undefined : Math.min(wholeNumber(limit, 'the number of frames'), MAX_FRAMES);
  const text = formatStack(stack.depth(), (index) => stack.frames(index, 1)[0], shown).join('\n');
  const length = Math.min(stack.depth(), shown ?? MAX_FRAMES);
  return { text, frames: Array.from({ length }, (_, index) => stack.locate(index)) };
}

function selectFrame(context: CommandContext, index: number): Reply {
  const { stack } = context.session;
  if (index < 0) throw new UsageError('this is the innermost frame');
  if (index >= stack.depth()) throw new UsageError(`there is no frame ${index}: the outermost is ${stack.depth() - 1}`);
  context.frame = index;
  const [frame] = stack.frames(index, 1);
  return { text: `#${index} ${frame.call} at ${lineArgument(frame)}` };
}

function* history({ session, frame }: CommandContext, place: string): Work<Reply> {
  const { writes, more } = yield* session.values.writesTo(place, frame);
  if (writes.length === 0) return { text: `nothing has written ${place} so far`, writes };
  const rows = writes.slice(-WRITES_SHOWN).map((write) => [`step ${write.step}`, lineArgument(write), write.value]);
  const hidden = writes.length - rows.length;
  const heading = hidden > 0 ? `… ${more ? 'over ' : ''}${hidden} earlier writes\n` : '';
  return { text: heading + tabulate(rows), writes, cut: more || undefined };
}

function list({ session: { sources, stack }, frame }: CommandContext, argument: string): Reply {
  const here = stack.locate(frame);
  const { file, line: centre } = argument === '' ? here : sources.findLine(argument);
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
    name: 'properties',
    usage: 'EXPR',
    summary: "show an object's properties",
    run({ session, frame }, expression) {
      const rows = session.values.properties(expression, frame).map((view) => [view.name, formatView(view)]);
      return { text: tabulate(rows) || `${expression} has no property that can be read` };
    },
  },
  {
    name: 'watch',
    aliases: ['display'],
    usage: 'EXPR',
    summary: 'show an expression at every stop',
    run({ session, frame }, expression) {
      const watch = session.stops.watch(expression, frame);
      return { text: formatWatch(watch), id: watch.id };
    },
  },
  {
    name: 'variables',
    aliases: ['locals'],
    summary: 'show the variables that are in scope',
    run({ session, frame }) {
      const rows = session.values
        .variables(frame)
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
    run: (it, text) => selectFrame(it, text === '' ? it.frame : wholeNumber(text, 'a frame')),
  },
  { name: 'up', summary: "select the caller's frame", run: (it) => selectFrame(it, it.frame + 1) },
  { name: 'down', summary: "select the callee's frame", run: (it) => selectFrame(it, it.frame - 1) },
  {
    name: 'history',
    usage: 'VAR',
    summary: 'list the writes to a variable, element or field, up to this position',
    run: history,
  },
  {
    name: 'counts',
    usage: '[on|off]',
    summary: 'show beside each line how often it has run',
    words: ['on', 'off'],
    *run({ session: { sources } }, argument) {
      const enabled = switchedTo(argument, sources.isCounting());
      yield* sources.setCounting(enabled);
      return { text: enabled ? 'lines show how often they have run, up to this position' : 'counts are off' };
    },
  },
  {
    name: 'notices',
    summary: 'list what Free Pascal lets pass but is often a mistake, in what has run',
    run({ session: { diagnosis } }) {
      const notices = diagnosis.notices();
      const rows = notices.map((notice) => [`step ${notice.step}`, lineArgument(notice), notice.message]);
      return { text: tabulate(rows) || 'there are no notices so far', notices };
    },
  },
]);

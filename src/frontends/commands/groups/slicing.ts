/** The commands that shade a slice, and run it alone. */

import type { SliceView } from '../../../api/views.ts';
import type { Work } from '../../../base/work.ts';
import { type Command, type CommandContext, inGroup, moved, moving, switchedTo, wholeNumber } from '../command.ts';
import type { Reply } from '../reply.ts';
import { readSliceArguments, SLICE_OPTIONS } from '../slice-arguments.ts';

const LINES_LISTED = 60;

export function shaded({ session }: CommandContext, { title, lines, totalLines }: SliceView): Reply {
  const byFile = new Map<string, number[]>([[session.sources.files()[0], []]]);
  for (const { file, line } of lines) {
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file)?.push(line);
  }
  const [[, own], ...others] = byFile;
  const places = [...own, ...others.flatMap(([file, numbers]) => numbers.map((line) => `${file}:${line}`))];
  const list = places.slice(0, LINES_LISTED).join(', ') + (places.length > LINES_LISTED ? ', …' : '');
  const text = `${title} (${lines.length} of ${totalLines})${list && `: ${list}`}`;
  return { text, lines: own, files: Object.fromEntries(others) };
}

function* slice(context: CommandContext, argument: string): Work<Reply> {
  const { slices } = context.session;
  if (argument.toLowerCase() === 'off') {
    const move = yield* slices.clear();
    return move ? moved(move) : { text: 'the slice is cleared', lines: [] };
  }
  const { request, emit } = readSliceArguments(argument);
  const reply = shaded(context, yield* slices.shade({ ...request, frame: context.frame }));
  return emit ? { ...reply, text: yield* slices.emit() } : reply;
}

function readDepth(text: string): number | 'wider' | 'narrower' {
  if (text === '+' || text === '-') return text === '+' ? 'wider' : 'narrower';
  return text === 'all' ? Infinity : wholeNumber(text, 'a depth');
}

export const SLICE_COMMANDS: readonly Command[] = inGroup('Slice', [
  {
    name: 'slice',
    usage: '[VAR] [OPTIONS] | off',
    summary: 'shade the lines that affect a value; the options are those of `pdbg slice`',
    words: [...SLICE_OPTIONS, 'off'],
    run: slice,
  },
  {
    name: 'slice-stop',
    summary: 'shade the lines that led to the error, or the violation, at which the run has stopped',
    *run(context) {
      return shaded(context, yield* context.session.slices.shadeStop());
    },
  },
  {
    name: 'slice-depth',
    usage: 'N|+|-|all',
    summary: 'shade only what is within N dependences, one more, one fewer, or all',
    words: ['all'],
    run: (context, text) => shaded(context, context.session.slices.setDepth(readDepth(text))),
  },
  {
    name: 'slice-only',
    usage: '[on|off]',
    summary: 'restart, and run only the executable slice, or the whole program again',
    words: ['on', 'off'],
    run: moving(({ session: { slices } }, argument) => slices.runAlone(switchedTo(argument, slices.isAlone()))),
  },
]);

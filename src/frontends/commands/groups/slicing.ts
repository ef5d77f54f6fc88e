/** The commands that shade a slice, and run it alone. */

import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import { RELEVANT_SLICE } from '../../../debugger/slicing/slicer.ts';
import type { SliceView } from '../../../debugger/views/source.ts';
import { type Command, inGroup, moved, switchedTo, wholeNumber } from '../command.ts';
import type { Reply } from '../reply.ts';
import { readSliceArguments, SLICE_OPTIONS } from '../slice-arguments.ts';

const LINES_LISTED = 60;

export function shaded({ target }: Debugger, { title, lines, totalLines }: SliceView): Reply {
  const byFile = new Map<string, number[]>([[target.mainFile.path, []]]);
  for (const { file, line } of lines) {
    if (!byFile.has(file)) byFile.set(file, []);
    byFile.get(file)?.push(line);
  }
  const [[, own], ...others] = byFile;
  const spelled = [...own, ...others.flatMap(([file, numbers]) => numbers.map((line) => `${file}:${line}`))];
  const list = spelled.slice(0, LINES_LISTED).join(', ') + (spelled.length > LINES_LISTED ? ', …' : '');
  const text = `${title} (${lines.length} of ${totalLines})${list && `: ${list}`}`;
  return { text, lines: own, files: Object.fromEntries(others) };
}

function* slice(session: Debugger, argument: string): Work<Reply> {
  const { slicer, criteria } = session;
  if (argument.toLowerCase() === 'off') {
    slicer.clear();
    return slicer.alone ? yield* sliceOnly(session, 'off') : { text: 'the slice is cleared', lines: [] };
  }
  const { request, emit } = readSliceArguments(argument);
  const reply = shaded(session, yield* slicer.shade(criteria.resolve(request), request));
  return emit ? { ...reply, text: yield* slicer.emit() } : reply;
}

function* sliceOnly(session: Debugger, argument: string): Work<Reply> {
  const { slicer } = session;
  if (switchedTo(argument, slicer.alone)) yield* slicer.runAlone();
  else slicer.runWhole();
  return moved(session, [`restarted: ${slicer.alone ? 'only the slice runs' : 'the whole program runs'}`]);
}

function depthChange(text: string): (depth: number) => number {
  if (text === '+' || text === '-') return (depth) => (text === '+' ? depth + 1 : depth - 1);
  const wanted = text === 'all' ? Infinity : wholeNumber(text, 'a depth');
  return () => wanted;
}

export const SLICE_COMMANDS: readonly Command[] = inGroup('Slice', [
  {
    name: 'slice',
    usage: '[VAR] [OPTIONS] | off',
    summary: 'shade the lines that affect a value; the options are those of `pdbg slice`',
    activity: 'slicing',
    words: [...SLICE_OPTIONS, 'off'],
    run: slice,
  },
  {
    name: 'slice-stop',
    summary: 'shade the lines that led to the error, or the violation, at which the run has stopped',
    activity: 'slicing',
    *run(session) {
      const slicing = session.criteria.ofStop();
      const title = `lines that led to the ${session.navigator.stop.failure ? 'error' : 'violation'} at ${slicing.place.line}`;
      return shaded(session, yield* session.slicer.shade(slicing, RELEVANT_SLICE, title));
    },
  },
  {
    name: 'slice-depth',
    usage: 'N|+|-|all',
    summary: 'shade only what is within N dependences, one more, one fewer, or all',
    words: ['all'],
    run: (session, text) => shaded(session, session.slicer.setDepth(depthChange(text))),
  },
  {
    name: 'slice-only',
    usage: '[on|off]',
    summary: 'restart, and run only the executable slice, or the whole program again',
    activity: 'slicing',
    words: ['on', 'off'],
    run: sliceOnly,
  },
]);

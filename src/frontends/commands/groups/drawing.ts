/** The commands about the heap and the tree of calls. */

import type { CallView, Leak, LeakReport } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import type { Work } from '../../../base/work.ts';
import { type Command, type CommandContext, inGroup } from '../command.ts';
import { lineArgument, tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

const CALLS_SHOWN = 200;
const DEEPEST_INDENT = 20;

/** `fib(2) = 1` */
export function formatCall({ routine, arguments: values, result, state }: CallView): string {
  const call = values.length > 0 ? `${routine}(${values.join(', ')})` : routine;
  return result === undefined ? `${call}${state === 'returned' ? '' : ` (${state})`}` : `${call} = ${result}`;
}

export function formatLeak({ value, cause, blocks }: Leak): string {
  return `${value}${blocks > 1 ? `, with ${counted(blocks - 1, 'more block')} behind it` : ''}: ${cause}`;
}

export function summarizeLeaks({ blocks, bytes, leaks }: LeakReport): string {
  if (blocks === 0) return 'no memory is lost: something points to every block that is in use';
  const explained = leaks.reduce((sum, leak) => sum + leak.blocks, 0);
  const rest = explained < blocks ? `; ${explained} of them are listed` : '';
  return `nothing points to ${counted(blocks, 'block')} (${counted(bytes, 'byte')})${rest}`;
}

function* calls({ session }: CommandContext): Work<Reply> {
  const { calls, more } = yield* session.pictures.calls();
  const rows = calls
    .slice(0, CALLS_SHOWN)
    .map((call) => [`step ${call.step}`, '  '.repeat(Math.min(call.depth - 1, DEEPEST_INDENT)) + formatCall(call)]);
  const hidden = calls.length - rows.length;
  const rest = hidden > 0 ? `\n… ${more ? 'over ' : ''}${counted(hidden, 'more call')}` : '';
  return { text: tabulate(rows) + rest || 'no routine has been called so far', calls, cut: more || undefined };
}

function* leaks({ session }: CommandContext): Work<Reply> {
  const report = yield* session.pictures.leaks();
  const rows = report.leaks.map((leak) => [`step ${leak.step}`, lineArgument(leak), formatLeak(leak)]);
  const { leaks, blocks, bytes } = report;
  return { text: `${summarizeLeaks(report)}\n${tabulate(rows)}`.trimEnd(), leaks, lost: { blocks, bytes } };
}

function* heap({ session, frame }: CommandContext, path: string): Work<Reply> {
  if (path === '') return { text: session.pictures.heapAsDot(frame).trimEnd() };
  yield* session.pictures.saveHeap(path, frame);
  return { text: `saved the picture in ${path}`, paths: [path] };
}

export const PICTURE_COMMANDS: readonly Command[] = inGroup('Look', [
  { name: 'calls', summary: 'show the tree of the calls made so far, with arguments at entry and results', run: calls },
  { name: 'leaks', summary: 'list the memory that nothing points to any more, and where it was lost', run: leaks },
  {
    name: 'heap',
    usage: '[FILE]',
    summary: 'export the picture of lists, trees and objects: to a `.svg` or `.dot` file, or else as DOT text',
    run: heap,
  },
]);

/** The rows of the tree of calls that are open. A call's own calls are loaded when it is opened, a page at a time. */

import type { CallNode } from '../../../api/views.ts';
import type { Workbench } from '../workbench.ts';

const PAGE = 100;
/** A run with no more calls than this is shown whole. */
const WHOLE_TREE = 200;
/** Of a longer run, the calls that lead to the position are opened, this many levels deep at most. */
const LEVELS_OPENED = 8;

export type CallRow =
  | { readonly kind: 'call'; readonly call: CallNode; readonly state: 'leaf' | 'closed' | 'open' }
  /** It stands for the parent's further calls. */
  | { readonly kind: 'more'; readonly parent?: CallNode; readonly after: CallNode };

export function depthOf(row: CallRow): number {
  return row.kind === 'call' ? row.call.depth : row.after.depth;
}

export function holdsStep({ step, steps, state }: CallNode, at: number): boolean {
  return step <= at && (at < step + steps || state === 'under way');
}

async function loadPage(bench: Workbench, parent?: CallNode, after?: CallNode): Promise<CallRow[] | undefined> {
  const page = await bench.request(({ pictures }) => pictures.callPage({ parent, after, levels: 1, count: PAGE }));
  if (page === undefined) return undefined;
  const rows = page.calls.map(
    (call): CallRow => ({ kind: 'call', call, state: call.mayHaveCalls && call.steps > 1 ? 'closed' : 'leaf' }),
  );
  return page.more ? [...rows, { kind: 'more', parent, after: page.calls[page.calls.length - 1] }] : rows;
}

/** The rows with a call opened, or with the next page in the place of a `more` row. */
export async function opened(bench: Workbench, rows: readonly CallRow[], index: number): Promise<readonly CallRow[]> {
  const row = rows[index];
  if (row.kind === 'more')
    return rows.toSpliced(index, 1, ...((await loadPage(bench, row.parent, row.after)) ?? [row]));
  const inner = row.state === 'closed' ? await loadPage(bench, row.call) : undefined;
  return inner ? rows.toSpliced(index, 1, { ...row, state: inner.length > 0 ? 'open' : 'leaf' }, ...inner) : rows;
}

export function closed(rows: readonly CallRow[], index: number): readonly CallRow[] {
  const row = rows[index];
  if (row.kind !== 'call' || row.state !== 'open') return rows;
  const end = rows.findIndex((other, at) => at > index && depthOf(other) <= row.call.depth);
  return rows.toSpliced(index, (end < 0 ? rows.length : end) - index, { ...row, state: 'closed' });
}

/** The innermost of the rows that the position is in, or -1. */
export function rowAtStep(rows: readonly CallRow[], step: number): number {
  return rows.findLastIndex((row) => row.kind === 'call' && holdsStep(row.call, step));
}

export async function firstRows(bench: Workbench): Promise<readonly CallRow[] | undefined> {
  const whole = await bench.request(({ pictures }) => pictures.callPage({ levels: Infinity, count: WHOLE_TREE }));
  if (!whole?.more) {
    return whole?.calls.map((call, at) => ({
      kind: 'call',
      call,
      state: whole.calls[at + 1]?.depth > call.depth ? 'open' : 'leaf',
    }));
  }
  let rows: readonly CallRow[] | undefined = await loadPage(bench);
  for (let level = 0; rows && level < LEVELS_OPENED; level++) {
    const here = rowAtStep(rows, bench.position.step);
    const next: readonly CallRow[] = here < 0 ? rows : await opened(bench, rows, here);
    if (next === rows) break;
    rows = next;
  }
  return rows;
}

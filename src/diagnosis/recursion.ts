/** Which call repeats itself? One that is made again, with the same arguments, while the first is still under way. */

import type { Work } from '../base/work.ts';
import { hasSideEffects, partsOf } from '../language/flow/effects.ts';
import type { FlowNode } from '../language/flow/graph.ts';
import type { Routine } from '../language/semantics/symbols.ts';
import { Fault, orFault } from '../language/values/fault.ts';
import { CREATE, READ } from '../runtime/detailed-log.ts';
import type { AddressRange, Execution, Failure } from '../runtime/execution.ts';
import { formatValue } from '../runtime/format-value.ts';
import { type Moment, momentAt, type RecordedRun } from './scene.ts';

/** A shallower stack is not worth a look. */
export const SUSPICIOUS_DEPTH = 1000;
/** How many frames are compared, and over how many nodes. */
const MOST_FRAMES = 4000;
const MOST_NODES = 2_000_000;
const MOST_RANGES = 10_000;
const ROOM_TO_COMPARE = 400;
const ROOM_TO_SHOW = 12;
const STACK_OVERFLOW = 202;

export interface RepeatedCall {
  /** The first time that it was made again. */
  readonly moment: Moment;
  readonly message: string;
  /** Nothing that the call reads has changed from one time to the next, so it can never return. */
  readonly isCertain: boolean;
}

interface Call {
  readonly routine: Routine;
  readonly activation: number;
  /** Such as `dfs(1, 0)`. */
  readonly text: string;
  /** Equal for calls with equal arguments. */
  readonly key: string;
}

/** The arguments are the frame's parameters as they are now, so they are those of the call only on its entry. */
function callAt(execution: Execution, depth: number): Call {
  const { inspector } = execution;
  const { routine, activation } = execution.frame(depth);
  const argumentsIn = (room: number, byAddress: boolean): string[] =>
    routine.parameters.map((parameter) => {
      const { type, byReference } = parameter;
      const address = inspector.addressOf(parameter, depth) ?? 0;
      if (byReference && byAddress) return `@${address}`;
      const options = { room, shallow: !byAddress, encoding: routine.span.file.encoding };
      const text = orFault(() => formatValue(inspector, inspector.load(address, type), type, options));
      const pointer = byAddress && (type.kind === 'pointer' || type.kind === 'dynamicArray' || type.kind === 'class');
      return text instanceof Fault || type.kind === 'openArray'
        ? '…'
        : pointer
          ? `@${inspector.load(address, type)}`
          : text;
    });
  const shown = argumentsIn(ROOM_TO_SHOW, false);
  const text = shown.length > 0 ? `${routine.name}(${shown.join(', ')})` : routine.name;
  return { routine, activation, text, key: [routine.id, ...argumentsIn(ROOM_TO_COMPARE, true)].join('\0') };
}

/** The first two equal calls among the frames from this depth on, with the calls between them. */
function* firstRepeat({ program, timeline }: RecordedRun, depth: number): Work<Call[] | undefined> {
  const { execution } = timeline;
  const count = Math.min(execution.depth - depth, MOST_FRAMES);
  const underWay = new Set(Array.from({ length: count }, (_, index) => execution.frame(depth + index).activation));
  const from = execution.frame(depth).activation;
  const to = Math.min(execution.frame(depth + count).activation, from + MOST_NODES);
  const calls: Call[] = [];
  const seen = new Map<string, number>();
  let start: number | undefined;
  const stops = (): boolean => {
    if (!underWay.has(execution.activation)) return false;
    const call = callAt(execution, execution.depth);
    start = call.key.includes('…') ? undefined : seen.get(call.key);
    seen.set(call.key, calls.push(call) - 1);
    return start !== undefined;
  };
  yield* timeline.scan({ from, to }, [{ kind: 'before', nodes: program.graphs.map(({ entry }) => entry), stops }]);
  return start === undefined ? undefined : calls.slice(start);
}

/** Whether the stretch from one call to its repetition changed nothing that it read, and asked the world nothing. */
function* isFixedPoint({ program, timeline }: RecordedRun, cycle: readonly Call[]): Work<boolean> {
  const [first, last] = [cycle[0], cycle[cycle.length - 1]];
  // A nested routine also sees its parent's frame, which is then another one each time round.
  if (first.routine.parent && cycle.some(({ routine }) => routine.parent !== first.routine.parent)) return false;
  const interval = { from: first.activation, to: last.activation + 1 };
  const [created, ranges, nodes] = [[] as AddressRange[], new Map<number, AddressRange>(), new Set<number>()];
  yield* timeline.visitLogs(interval, 'forward', (log) => {
    for (let entry = 0; entry < log.length; entry++) {
      nodes.add(log.nodes[entry]);
      for (let access = log.firstAccess[entry]; access < log.firstAccess[entry + 1]; access++) {
        const [kind, address, size] = [log.kinds[access], log.addresses[access], log.sizes[access]];
        if (kind === CREATE) created.push({ address, size });
        // What the first call's own arguments were made from is the same as far as it matters: they are equal.
        if (kind !== READ || log.start.time + entry === interval.from || ranges.get(address)?.size === size) continue;
        if (!created.findLast((range) => address >= range.address && address < range.address + range.size)) {
          ranges.set(address, { address, size: Math.max(size, ranges.get(address)?.size ?? 0) });
        }
      }
    }
    return ranges.size + created.length <= MOST_RANGES;
  });
  const asksWorld = (id: number): boolean =>
    partsOf(program.nodes[id]).some(
      (it) => it.kind === 'builtin' && hasSideEffects(it) && it.builtin.effects.file !== 'emit',
    );
  if (ranges.size + created.length > MOST_RANGES || [...nodes].some(asksWorld)) return false;
  const stops = (_: FlowNode, effect: string): boolean => effect === 'changed';
  return (
    ranges.size === 0 || !(yield* timeline.scan(interval, [{ kind: 'write', ranges: [...ranges.values()], stops }]))
  );
}

/** Looks at the present stack, and leaves the run where it is. */
export function* repeatedCallOf(run: RecordedRun): Work<RepeatedCall | undefined> {
  const { execution } = run.timeline;
  const { depth } = execution;
  if (depth < SUSPICIOUS_DEPTH) return undefined;
  let start = Math.max(depth >> 1, depth - MOST_FRAMES);
  while (start < depth - 4 && execution.time - execution.frame(start).activation > MOST_NODES)
    start += (depth - start) >> 1;
  const late = yield* firstRepeat(run, start);
  if (!late) return undefined;
  const isCertain = yield* isFixedPoint(run, late);
  const early = (yield* firstRepeat(run, 1))?.at(-1);
  const call = early && late.some(({ key }) => key === early.key) ? early : late[late.length - 1];
  const moment = yield* momentAt(run, call.activation);
  const again = `${call.text} is called again on line ${moment.node.site?.line}, while the same call is still under way`;
  const message = isCertain ? `endless recursion: ${again}, and nothing that it reads has changed` : again;
  return { moment, message, isCertain };
}

/** Calls that repeat for ever do the same to their parameters, so unless two frames are alike now, no replay is needed. */
export function* recursForEver(run: RecordedRun): Work<boolean> {
  const { execution } = run.timeline;
  const { depth } = execution;
  if (depth < SUSPICIOUS_DEPTH) return false;
  const count = Math.min(depth >> 1, MOST_FRAMES);
  const keys = new Set(Array.from({ length: count }, (_, index) => callAt(execution, depth - index).key));
  return keys.size < count && (yield* repeatedCallOf(run))?.isCertain === true;
}

/** What `repeatedCallOf` gives, if the run has stopped because its stack has overflowed. */
export function* overflowingCallOf(run: RecordedRun, failure: Failure | undefined): Work<RepeatedCall | undefined> {
  return failure?.fault.code === STACK_OVERFLOW ? yield* repeatedCallOf(run) : undefined;
}

/** The editor's breakpoints. It sends each group whole, and may do so before there is a program to put them in. */

import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import type { BreakpointOptions, BreakpointView } from '../../api/views.ts';
import { UsageError } from '../../base/errors.ts';
import { type Client, inProgram } from './client.ts';
import { COUNT, type Handlers, handler } from './requests.ts';

const TEXT = v.nullish(v.string());
const OPTIONS = { condition: TEXT, hitCondition: TEXT, logMessage: TEXT };

type Options = v.InferOutput<v.ObjectSchema<typeof OPTIONS, undefined>>;

/** What the editor asked for. Two wishes with the same key are the same breakpoint. */
interface Wish {
  readonly key: string;
  add(session: Session): BreakpointView;
}

interface Entry extends Wish {
  /** The editor's id for it, which outlasts a restart. */
  readonly id: number;
  view?: BreakpointView;
  problem?: string;
}

export const EXCEPTION_FILTERS: DebugProtocol.ExceptionBreakpointsFilter[] = [
  {
    filter: 'raise',
    label: 'Raised exceptions',
    description: 'Stop at each raise, even one that is handled. An error that ends the program always stops it.',
    supportsCondition: true,
    conditionDescription: 'A class, such as EConvertError',
  },
];

function firstHit(text: string): number {
  const [, operator, digits] = /^\s*(>=|>|)\s*(\d+)\s*$/.exec(text) ?? [];
  if (!digits) throw new UsageError(`a hit count is N, >= N or > N, not "${text}": it stops from that hit on`);
  return Math.max(1, Number(digits) + Number(operator === '>'));
}

function optionsOf({ condition, hitCondition, logMessage }: Options): BreakpointOptions {
  return {
    condition: condition || undefined,
    log: logMessage || undefined,
    fromHit: hitCondition ? firstHit(hitCondition) : undefined,
  };
}

/** A data breakpoint's id is the frame, a blank, and the variable. */
export function dataIdOf(expression: string, frame: number): string {
  return `${frame} ${expression}`;
}

export class EditorBreakpoints {
  private readonly groups = new Map<string, Entry[]>();
  private session?: Session;
  private lastId = 0;

  constructor(private readonly client: Client) {}

  readonly handlers: Handlers = {
    setBreakpoints: handler(
      {
        source: v.object({ path: v.string() }),
        breakpoints: v.nullish(v.array(v.object({ line: COUNT, ...OPTIONS })), []),
      },
      ({ source, breakpoints }) => {
        const file = this.client.fileOf(source.path);
        return this.replace(`file ${file}`, breakpoints, (session, it) =>
          session.stops.breakAtLine(inProgram(session, { file, line: it.line - this.client.lineShift }), optionsOf(it)),
        );
      },
    ),
    setFunctionBreakpoints: handler(
      { breakpoints: v.array(v.object({ name: v.string(), ...OPTIONS })) },
      ({ breakpoints }) =>
        this.replace('routines', breakpoints, ({ stops }, it) => stops.breakAtRoutine(it.name.trim(), optionsOf(it))),
    ),
    setDataBreakpoints: handler(
      { breakpoints: v.array(v.object({ dataId: v.string(), ...OPTIONS })) },
      ({ breakpoints }) =>
        this.replace('data', breakpoints, ({ stops }, it) => {
          const [, frame = '0', expression = it.dataId] = /^(\d+) (.*)$/s.exec(it.dataId) ?? [];
          return stops.breakOnChange(expression, optionsOf(it), Number(frame));
        }),
    ),
    setExceptionBreakpoints: handler(
      {
        filters: v.array(v.string()),
        filterOptions: v.nullish(v.array(v.object({ filterId: v.string(), condition: TEXT })), []),
      },
      ({ filters, filterOptions }) => {
        const wanted = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
        return this.replace('exceptions', wanted, ({ stops }, { filterId, condition }) => {
          if (filterId !== 'raise') throw new UsageError(`there is no exception filter "${filterId}"`);
          return stops.breakOnRaise(condition?.trim() || undefined);
        });
      },
    ),
  };

  /** Puts them all into a new session, and tells the editor where they have ended up. */
  attach(session: Session): void {
    this.session = session;
    for (const entry of [...this.groups.values()].flat()) {
      this.bind(entry);
      this.client.send('breakpoint', { reason: 'changed', breakpoint: this.describe(entry) });
    }
  }

  /** The kind of breakpoint that the editor has at the position, in the protocol's words. */
  reasonAtPosition(): string {
    const { file, line } = this.session?.position() ?? {};
    const isHere = ({ view }: Entry): boolean => view?.place?.file === file && view?.place?.line === line;
    return this.groups.get('routines')?.some(isHere) ? 'function breakpoint' : 'breakpoint';
  }

  /** Those that stay keep their counts of hits, and a data breakpoint the memory that it watches. */
  private replace<Item>(
    group: string,
    items: readonly Item[],
    add: (session: Session, item: Item) => BreakpointView,
  ): object {
    const gone = new Set(this.groups.get(group));
    const entries = items.map((item): Entry => {
      const key = JSON.stringify(item);
      const kept = [...gone].find((entry) => entry.key === key);
      if (kept) gone.delete(kept);
      return kept ?? { key, id: ++this.lastId, add: (session) => add(session, item) };
    });
    // A command in the debug console may have deleted some.
    const present = new Set(this.session?.stops.breakpoints().map(({ id }) => id));
    this.session?.stops.remove([...gone].flatMap(({ view }) => (view && present.has(view.id) ? view.id : [])));
    for (const entry of entries) if (!entry.view || !present.has(entry.view.id)) this.bind(entry);
    this.groups.set(group, entries);
    return { breakpoints: entries.map((entry) => this.describe(entry)) };
  }

  private bind(entry: Entry): void {
    try {
      entry.view = undefined;
      entry.view = this.session && entry.add(this.session);
      entry.problem = entry.view ? entry.view.problem : 'the program has not been launched yet';
    } catch (error) {
      entry.problem = describeFailure(error).error;
    }
  }

  private describe({ id, view, problem }: Entry): DebugProtocol.Breakpoint {
    return { id, verified: problem === undefined, message: problem, ...(view?.place && this.client.place(view.place)) };
  }
}

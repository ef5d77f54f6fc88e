/** The stack, its scopes and their values. A reference to a value lasts until the position moves. */

import { Handles } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as v from 'valibot';
import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import type { ValueView } from '../../api/views.ts';
import { UsageError } from '../../base/errors.ts';
import type { Work } from '../../base/work.ts';
import { dataIdOf } from './breakpoints.ts';
import type { Client } from './client.ts';
import { COUNT, type Handlers, handler } from './requests.ts';

/** For a client that asks for everything at once. The rest lies under one last item. */
const MAX_CHILDREN = 1000;
const MAX_FRAMES = 1000;
const OUTPUT_LINES = 10;
const OUTPUT_BYTES = 2000;

type Container =
  | { readonly kind: 'scope'; readonly frame: number; readonly title: string }
  | { readonly kind: 'value'; readonly frame: number; readonly value: ValueView; readonly from: number }
  | { readonly kind: 'run'; readonly frame: 0 };

export const FRAME_ID = v.nullish(COUNT);

/** Ids start at 1, since some clients take 0 for none. */
export function frameOf(frameId: number | null | undefined): number {
  return frameId ? frameId - 1 : 0;
}

function textOf({ text, unassigned, skipped, cycle }: ValueView): string {
  if (skipped) return `${text} (stale)`;
  if (cycle) return `the same as ${cycle}`;
  return unassigned ? `${text} (unassigned)` : text;
}

export class Variables {
  private readonly containers = new Handles<Container>();
  /** The values that have been listed, by container and name. */
  private readonly listed = new Map<string, ValueView>();

  constructor(
    private readonly client: Client,
    private readonly session: Session,
  ) {}

  readonly handlers: Handlers = {
    stackTrace: handler({ startFrame: v.nullish(COUNT, 0), levels: v.nullish(COUNT, 0) }, ({ startFrame, levels }) => ({
      stackFrames: this.frames(startFrame, Math.min(levels || MAX_FRAMES, MAX_FRAMES)),
      totalFrames: this.session.stack.depth(),
    })),
    scopes: handler({ frameId: COUNT }, ({ frameId }) => ({ scopes: this.scopes(frameOf(frameId)) })),
    variables: handler(
      {
        variablesReference: COUNT,
        filter: v.nullish(v.string()),
        start: v.nullish(COUNT, 0),
        count: v.nullish(COUNT, 0),
      },
      ({ variablesReference: reference, filter, start, count }) => {
        const container = this.container(reference);
        const kind =
          container.kind === 'value' && this.isIndexed(container.value, container.frame) ? 'indexed' : 'named';
        return { variables: filter && filter !== kind ? [] : this.list(reference, start, count) };
      },
    ),
    setVariable: handler({ variablesReference: COUNT, name: v.string(), value: v.string() }, (args) =>
      this.assign(
        this.named(args.variablesReference, args.name),
        args.value,
        this.container(args.variablesReference).frame,
      ),
    ),
    setExpression: handler({ expression: v.string(), value: v.string(), frameId: FRAME_ID }, (args) =>
      this.assign(args.expression, args.value, frameOf(args.frameId)),
    ),
    dataBreakpointInfo: handler(
      { variablesReference: v.nullish(COUNT), name: v.string(), frameId: FRAME_ID },
      (args) => {
        const { variablesReference: reference, name } = args;
        try {
          const frame = reference ? this.container(reference).frame : frameOf(args.frameId);
          const { expression } = this.session.values.evaluate(reference ? this.named(reference, name) : name, frame);
          return { dataId: dataIdOf(expression, frame), description: expression, accessTypes: ['write'] };
        } catch (error) {
          return { dataId: null, description: describeFailure(error).error };
        }
      },
    ),
  };

  forget(): void {
    this.containers.reset();
    this.listed.clear();
  }

  /** A value in the protocol's words, with a reference to its parts. */
  describe(value: ValueView, frame: number): Omit<DebugProtocol.Variable, 'name'> {
    const { childCount, type } = value;
    const described = { value: textOf(value), type, evaluateName: value.expression };
    if (childCount === 0) return { ...described, variablesReference: 0 };
    const variablesReference = this.containers.create({ kind: 'value', frame, value, from: 0 });
    const counts = this.isIndexed(value, frame) ? { indexedVariables: childCount } : { namedVariables: childCount };
    return { ...described, variablesReference, ...counts };
  }

  private isIndexed({ expression }: ValueView, frame: number): boolean {
    return this.session.values.children(expression, 0, 1, frame)[0]?.name.startsWith('[') ?? false;
  }

  private frames(from: number, count: number): DebugProtocol.StackFrame[] {
    const { client, session } = this;
    const position = session.position();
    return session.stack.frames(from, count).map((frame) => ({
      id: frame.index + 1,
      name: frame.call,
      ...client.place(frame),
      column: (frame.index === 0 ? position.column : 1) + client.columnShift,
    }));
  }

  private scopes(frame: number): DebugProtocol.Scope[] {
    const scopes = this.session.values.variables(frame).map(({ title, variables }) => ({
      name: title === 'globals' ? 'Globals' : title,
      presentationHint: title === 'globals' ? undefined : 'locals',
      variablesReference: this.containers.create({ kind: 'scope', frame, title }),
      namedVariables: variables.length,
      expensive: false,
    }));
    const variablesReference = this.containers.create({ kind: 'run', frame: 0 });
    return [...scopes, { name: 'Run so far', variablesReference, expensive: false }];
  }

  private container(reference: number): Container {
    const container = this.containers.get(reference);
    if (!container) throw new UsageError(`there is no variable ${reference} at this stop`);
    return container;
  }

  private valuesIn(container: Container, start: number, count: number): ValueView[] {
    const { values } = this.session;
    if (container.kind === 'run') return [];
    if (container.kind === 'value')
      return values.children(container.value.expression, container.from + start, count, container.frame);
    const group = values.variables(container.frame).find(({ title }) => title === container.title);
    return group?.variables.slice(start, start + count) ?? [];
  }

  private list(reference: number, start: number, count: number): DebugProtocol.Variable[] {
    const container = this.container(reference);
    if (container.kind === 'run') return this.runSoFar();
    const limit = container.kind === 'scope' ? count || Infinity : Math.min(count || MAX_CHILDREN, 10 * MAX_CHILDREN);
    const variables = this.valuesIn(container, start, limit).map((value) => {
      this.listed.set(`${reference} ${value.name}`, value);
      return { name: value.name, ...this.describe(value, container.frame) };
    });
    if (container.kind !== 'value' || count > 0) return variables;
    const from = container.from + start + variables.length;
    const left = container.value.childCount - from;
    const rest = (): number => this.containers.create({ ...container, from });
    return left > 0 ? [...variables, { name: '…', value: `${left} more`, variablesReference: rest() }] : variables;
  }

  /** The debug console cannot take back what was printed, so this shows the output as it is at the position. */
  private runSoFar(): DebugProtocol.Variable[] {
    const { console } = this.session;
    const printed = console
      .transcript(OUTPUT_BYTES)
      .pieces.flatMap(({ kind, bytes }) => (kind === 'output' ? bytes : []));
    const lines = console
      .decode(printed.join(''))
      .replace(/\r?\n$/, '')
      .split(/\r?\n/)
      .slice(-OUTPUT_LINES);
    const rows = { step: String(this.session.position().step), output: lines.join('\n') };
    const presentationHint = { kind: 'virtual', attributes: ['readOnly'] };
    return Object.entries(rows).map(([name, value]) => ({ name, value, presentationHint, variablesReference: 0 }));
  }

  /** The expression for one of a container's values. */
  private named(reference: number, name: string): string {
    const value =
      this.listed.get(`${reference} ${name}`) ??
      this.valuesIn(this.container(reference), 0, MAX_CHILDREN).find((it) => it.name === name);
    if (!value) throw new UsageError(`${name} is not a variable of the program`);
    return value.expression;
  }

  private *assign(place: string, value: string, frame: number): Work<object> {
    const { values } = this.session;
    yield* values.assign(place, value, frame);
    return this.describe(values.evaluate(place, frame), frame);
  }
}

/** The writes to some variables, found by replaying: a list for one, and Ochimizu's table of values against steps. */

import { doing, type Work } from '../../base/work.ts';
import type { FlowNode } from '../../language/flow/graph.ts';
import { stepNodesOf } from '../../language/flow/structure.ts';
import type { Probe, WriteEffect } from '../../runtime/execution.ts';
import type { Interval } from '../../runtime/recording/timeline.ts';
import type { Expressions } from '../expressions.ts';
import { orProblem } from '../problem.ts';
import type { Stack } from '../stack.ts';
import { writerOf } from '../stop-condition.ts';
import { hasCall, type Target } from '../target.ts';
import type { HistoryPage, HistoryRequest, HistoryRow, WriteView } from '../views/values.ts';
import { type Column, ColumnMaker, type Reading } from './columns.ts';

const TABLE_ROOM = 40;
const LIST_ROOM = 200;
const MAX_WRITES = 100_000;
const FIRST_WINDOW = 10_000;

interface Write {
  readonly time: number;
  /** The step at which its statement began. */
  step: number;
  readonly node: FlowNode;
  readonly depth: number;
  readonly activation: number;
  readonly readings: readonly Reading[];
  /** The columns that it changed. */
  readonly changed: Set<Column>;
}

function probesOn(
  columns: readonly Column[],
  written: (node: FlowNode, effect: WriteEffect, column: Column) => boolean,
): Probe[] {
  return columns.flatMap((column) =>
    column.cells.flatMap((cell) => cell.probes((node, effect) => written(node, effect, column))),
  );
}

export class History {
  constructor(
    private readonly target: Target,
    private readonly stack: Stack,
    private readonly expressions: Expressions,
  ) {}

  /** The latest writes to a place up to this position, oldest first. `more` says that there were earlier ones. */
  *writesTo(text: string, frame: number): Work<{ writes: WriteView[]; more: boolean }> {
    const column = this.columnMaker(LIST_ROOM, frame).ofPlace(text);
    const { timeline, execution } = this.target;
    const made = yield* this.writesBefore([column], execution.time, MAX_WRITES + 1);
    const found = [...made, ...(yield* timeline.excursion(this.editsOf(column)))].sort((a, b) => a.time - b.time);
    const writes = found.slice(-MAX_WRITES).map(({ step, node, readings }) => ({
      step,
      ...this.target.lineOf(node),
      value: readings[0].text,
    }));
    return { writes, more: found.length > MAX_WRITES };
  }

  /** An expression that means nothing here gets an empty column. */
  page(request: HistoryRequest): Work<HistoryPage> {
    return doing('searching the history', this.loadPage(request));
  }

  private *loadPage({ expressions, step, time, direction, count, frame = 0 }: HistoryRequest): Work<HistoryPage> {
    const maker = this.columnMaker(TABLE_ROOM, frame);
    const empty: Column = { cells: [], read: () => ({ text: '', unassigned: true }) };
    const columns = expressions.map((text) =>
      orProblem(
        () => maker.ofExpression(text),
        () => empty,
      ),
    );
    const backward = direction === 'backward';
    const edge = time === undefined ? yield* this.timeOf(step) : time - Number(backward);
    const writes = backward
      ? yield* this.writesBefore(columns, edge, count + 1)
      : yield* this.writesIn(columns, { from: edge, to: this.target.timeline.frontier.time }, count + 1);
    const rows = writes.map((write, index) => this.row(write, writes[index - 1], columns));
    return { expressions, rows: backward ? rows.slice(-count) : rows.slice(0, count), more: rows.length > count };
  }

  private row(
    { step, time, node, readings, changed }: Write,
    before: Write | undefined,
    columns: Column[],
  ): HistoryRow {
    const cells = readings.map((reading, index) => {
      const earlier = before?.readings[index];
      const differs = earlier && (earlier.text !== reading.text || earlier.unassigned);
      return { ...reading, changed: !reading.unassigned && (differs ?? changed.has(columns[index])) };
    });
    return { step, time, ...this.target.lineOf(node), cells };
  }

  private columnMaker(room: number, frame: number): ColumnMaker {
    return new ColumnMaker(this.target.execution, this.expressions, this.stack.evaluationScope(frame), room);
  }

  /** The user's own writes up to this position. It moves the run. */
  private *editsOf(column: Column): Work<Pick<Write, 'time' | 'step' | 'node' | 'readings'>[]> {
    const { timeline, execution } = this.target;
    const now = execution.time;
    const found = [];
    for (const { time, step, ranges } of timeline.edits.filter((edit) => edit.time <= now)) {
      yield* timeline.seek({ time });
      const isHit = column.cells.some((cell) => cell.exists() && ranges.some((range) => cell.overlaps(range)));
      if (isHit) found.push({ time, step, node: execution.node, readings: [column.read()] });
    }
    return found;
  }

  private *timeOf(step: number): Work<number> {
    const { timeline, execution } = this.target;
    if (step === execution.step) return execution.time;
    if (step > timeline.frontier.step) return timeline.frontier.time;
    function* visit(): Work<number> {
      yield* timeline.seek({ step });
      return execution.time;
    }
    return yield* timeline.excursion(visit());
  }

  /** Looks back through ever larger windows for the times alone, so only the values that are wanted are formatted. */
  private *writesBefore(columns: readonly Column[], end: number, count: number): Work<Write[]> {
    const { timeline, execution } = this.target;
    const births = columns.flatMap(({ cells }) => cells.map(({ lifetime }) => lifetime?.activation ?? 0));
    const floor = Math.min(end, ...births);
    let found: number[] = [];
    for (let to = end, window = FIRST_WINDOW; to > floor && found.length < count; to -= window, window *= 4) {
      const times: number[] = [];
      const note = (): boolean => {
        if (times.at(-1) !== execution.time && times.push(execution.time) > 2 * count) times.splice(0, count);
        return false;
      };
      yield* timeline.scan({ from: Math.max(floor, to - window), to }, probesOn(columns, note));
      found = [...times, ...found].slice(-count);
    }
    if (found.length === 0) return [];
    return yield* this.writesIn(columns, { from: found[0] - 1, to: found[found.length - 1] }, count);
  }

  private *writesIn(columns: readonly Column[], interval: Interval, count: number): Work<Write[]> {
    const { timeline, execution } = this.target;
    const writes: Write[] = [];
    const note = (writer: FlowNode, effect: WriteEffect, column: Column): boolean => {
      const { time, step } = execution;
      if (writes.at(-1)?.time !== time) {
        const { node, depth } = writerOf(execution, writer, 'write');
        const { activation } = execution.frame(depth);
        const readings = columns.map((each) => each.read());
        writes.push({ time, step: Math.max(step - 1, 0), node, depth, activation, readings, changed: new Set() });
      }
      if (effect !== 'same') writes[writes.length - 1].changed.add(column);
      return writes.length >= count;
    };
    if (interval.from < interval.to) yield* timeline.scan(interval, probesOn(columns, note));
    yield* this.findBeginnings(writes.filter(({ node }) => hasCall(node.site)));
    return writes;
  }

  /** A statement that calls a routine began before the steps of that call. */
  private *findBeginnings(writes: readonly Write[]): Work<void> {
    const { timeline, execution } = this.target;
    if (writes.length === 0) return;
    const begun: number[] = [];
    let settled = 0;
    const settleUpTo = (time: number): void => {
      for (; settled < writes.length && writes[settled].time <= time; settled++) {
        writes[settled].step = begun[writes[settled].depth] ?? writes[settled].step;
      }
    };
    const stops = (): boolean => {
      settleUpTo(execution.time);
      begun[execution.depth] = execution.step;
      return false;
    };
    const nodes = stepNodesOf([...new Set(writes.flatMap(({ node }) => node.site ?? []))]);
    const from = writes.reduce((least, { activation }) => Math.min(least, Math.max(activation, 0)), Infinity);
    yield* timeline.scan({ from, to: writes[writes.length - 1].time }, [{ kind: 'before', nodes, stops }]);
    settleUpTo(Infinity);
  }
}

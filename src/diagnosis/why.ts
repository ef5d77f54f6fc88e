/**
 * Answers "why?" with the statement that is responsible, and with the questions that its operands raise in turn.
 * Every function here leaves the run where it was.
 */

import { analyse } from '../analysis/dependence/analysis.ts';
import { controlDependences, flowOf, indexIn } from '../analysis/dependence/control.ts';
import { UsageError } from '../base/errors.ts';
import type { Work } from '../base/work.ts';
import { isRead, valuesUsedBy } from '../language/flow/effects.ts';
import type { CallNode, FlowNode, Site } from '../language/flow/graph.ts';
import { type Expression, isPlace, type Place } from '../language/semantics/expression.ts';
import { Fault, orFault } from '../language/values/fault.ts';
import { writesOtherBits } from '../runtime/bit-writes.ts';
import type { AddressRange } from '../runtime/execution.ts';
import { isInLibrary, usersPlace } from '../runtime/user-frames.ts';
import { goToDetour, isBranching, outcomeOf } from './detours.ts';
import { evaluationStepsOf, inputTaken, nameOf, placesUsedBy } from './operands.ts';
import { catchesBefore, goToRaiser, leadsStraightTo } from './raises.ts';
import { formatExpressionValue, goBackTo, type Moment, momentAt, type RecordedRun } from './scene.ts';

export type Question =
  /** Why has a place the value that it has at `time`, seen from the frame at `depth`? */
  | { readonly kind: 'value'; readonly time: number; readonly depth: number; readonly place: Place }
  /** What did the node that runs at `time` work with? */
  | { readonly kind: 'node'; readonly time: number }
  /** Why did the statement at `time`, in the frame at `depth`, run? */
  | { readonly kind: 'ran'; readonly time: number; readonly depth: number }
  /** Why had this statement not run, the last time that it could have before `time`? */
  | { readonly kind: 'skipped'; readonly time: number; readonly site: Site };

export interface Operand {
  readonly text: string;
  readonly value: string;
  readonly question: Question;
}

export interface Answer {
  /** None for a value that no statement wrote: `details` then says where it came from. */
  readonly moment?: Moment;
  /** The value asked about, or the outcome of the test. */
  readonly value: string;
  readonly operands: readonly Operand[];
  readonly details: readonly string[];
}

/** Throws a UsageError if there is nothing to ask: the place does not exist, or no test decided. */
export function answer(run: RecordedRun, question: Question): Work<Answer> {
  function* ask(): Work<Answer> {
    yield* run.timeline.seek({ time: question.time });
    switch (question.kind) {
      case 'value':
        return yield* origin(run, question.place, question.depth);
      case 'node':
        return yield* explainNode(run);
      case 'ran':
        return yield* controllingTest(run, question.depth);
      case 'skipped':
        if (yield* goToDetour(run, question.site.nodes)) return yield* explainNode(run);
        throw new UsageError(`no test has gone around line ${question.site.line} so far`);
    }
  }
  return run.timeline.excursion(ask());
}

/** Follows a value back through the temporaries and results that only carried it. */
function* origin(run: RecordedRun, place: Place, depth: number): Work<Answer> {
  const { timeline } = run;
  const { execution } = timeline;
  const found = orFault(() => execution.evaluator(place).cell(depth));
  if (found instanceof Fault) throw new UsageError(`${nameOf(place)} does not exist here: ${found.message}`);
  let cell = found;
  const value = formatExpressionValue(run, place, depth) ?? '';
  const unwritten = (detail: string): Answer => ({ value, operands: [], details: [detail] });
  if (!execution.inspector.isAssigned(cell.address, Math.max(cell.size, 1))) {
    return unwritten(`nothing has assigned ${nameOf(place)}, so it reads as ${value}`);
  }
  const now = execution.time;
  let isWritten = yield* goToWriter(run, cell);
  while (isWritten) {
    const isBeside = writesOtherBits(execution, execution.node, cell.address, place.type);
    const earlier = isBeside ? cell : yield* cellBeforeResize(run, cell);
    if (!earlier) break;
    cell = earlier;
    isWritten = yield* goToWriter(run, cell);
  }
  const isSet = ({ address, size }: AddressRange): boolean =>
    address < cell.address + cell.size && cell.address < address + size;
  const edit = timeline.edits.findLast(({ time, ranges }) => time <= now && ranges.some(isSet));
  if (edit && (!isWritten || edit.time > execution.time))
    return unwritten(`you set ${nameOf(place)} at step ${edit.step}`);
  const { node } = execution;
  if (!isWritten || node.kind === 'entry')
    return unwritten(`${nameOf(place)} still has the value that it was declared with`);
  const { result } = node.routine;
  if (node.kind === 'exit' && result) {
    return yield* origin(
      run,
      { kind: 'variable', variable: result, type: result.type, span: node.routine.end },
      execution.depth,
    );
  }
  const passed = node.kind === 'call' ? yield* argumentsInto(run, node, cell) : undefined;
  // The library only keeps the user's values, so the answer is the statement that handed this one over.
  const copied = node.kind === 'assign' ? node.value : passed?.length === 1 ? passed[0] : undefined;
  const source = isInLibrary(node) && copied?.kind === 'conversion' ? copied.operand : copied;
  if (isInLibrary(node) && source && isPlace(source))
    return { ...(yield* origin(run, source, execution.depth)), value };
  return { ...(yield* explainNode(run, isInLibrary(node) ? undefined : passed)), value };
}

/** Goes to just before the latest node that wrote a cell. */
function* goToWriter({ timeline }: RecordedRun, cell: AddressRange): Work<boolean> {
  const { execution } = timeline;
  const probes = [{ kind: 'write' as const, ranges: [cell], stops: () => true }];
  // Going back does not see the node that has just run.
  const justNow = yield* timeline.scan({ from: Math.max(execution.time - 1, 0), to: execution.time }, probes);
  if (!justNow && !(yield* timeline.runBack(probes))) return false;
  yield* timeline.seek({ time: execution.time - 1 });
  return true;
}

/** If the next node only moves a cell, by resizing its dynamic array: where the cell is until then. */
function* cellBeforeResize({ timeline }: RecordedRun, cell: AddressRange): Work<AddressRange | undefined> {
  const { execution } = timeline;
  const { node, time } = execution;
  const array =
    node.kind === 'builtin' && node.call.builtin.traits?.update === 'resize' ? node.call.args[0] : undefined;
  if (array?.type.kind !== 'dynamicArray') return undefined;
  const block = execution.evaluator(array);
  const before = block.value() as number;
  const size = execution.inspector.lengthOf(before) * array.type.element.size;
  yield* timeline.seek({ time: time + 1 });
  const offset = cell.address - (block.value() as number);
  yield* timeline.seek({ time });
  return offset >= 0 && offset + cell.size <= size ? { ...cell, address: before + offset } : undefined;
}

/** The argument that the call at the present position copies into a cell. */
function argumentsInto({ timeline }: RecordedRun, { call }: CallNode, cell: AddressRange): Work<Expression[]> {
  const { execution } = timeline;
  function* look(): Work<Expression[]> {
    yield* timeline.seek({ time: execution.time + 1 });
    const index = execution.node.routine.parameters.findIndex((parameter) => {
      const address = execution.inspector.addressOf(parameter) ?? -1;
      return address <= cell.address && cell.address < address + parameter.type.size;
    });
    return index < 0 ? [...call.args] : [call.args[index]];
  }
  return timeline.excursion(look());
}

/** The node at the present position, with what it works on: by default, all that it uses. */
function* explainNode(run: RecordedRun, chosen?: readonly Expression[]): Work<Answer> {
  const { execution } = run.timeline;
  const users = usersPlace(execution, execution.node, execution.depth);
  if (users.depth < execution.depth) yield* run.timeline.seek({ time: execution.frame(users.depth + 1).activation });
  const { node, time, depth } = execution;
  const used = chosen ?? usedBy(node);
  const moment = yield* momentAt(run, time);
  const value = isBranching(node)
    ? outcomeOf(run, node)
    : used.length > 0
      ? (formatExpressionValue(run, used[0]) ?? '')
      : '';
  const read = yield* readFeeding(run, node);
  const operands = placesUsedBy(used).flatMap((place): Operand[] => {
    const shown =
      read && place.kind === 'variable' && place.variable.role === 'temporary'
        ? undefined
        : formatExpressionValue(run, place);
    return shown === undefined
      ? []
      : [{ text: nameOf(place), value: shown, question: { kind: 'value', time, depth, place } }];
  });
  return {
    moment,
    value,
    operands: [...operands, ...(read?.operands ?? [])],
    details: [...(read?.details ?? []), ...evaluationStepsOf(run, used)],
  };
}

/** The expressions that a node works on. For an assignment, its value comes before its target's indices. */
function usedBy(node: FlowNode): readonly Expression[] {
  if (node.kind === 'assign') return valuesUsedBy(node).toReversed();
  if (node.kind === 'call') return node.call.args;
  if (node.kind !== 'builtin') return valuesUsedBy(node);
  return node.call.args.filter(({ type }, index) => type.kind !== 'file' && node.call.passing[index] !== 'out');
}

/** For a read, or the assignment of what one has just read: the characters, and the read before it. */
function readFeeding(run: RecordedRun, node: FlowNode): Work<Pick<Answer, 'operands' | 'details'> | undefined> {
  const { timeline, program } = run;
  const { execution } = timeline;
  const feeder = node.site?.nodes.find((it) => it.kind === 'builtin' && it.next === node && it.result && isRead(it));
  function* look(): Work<Pick<Answer, 'operands' | 'details'> | undefined> {
    if (!isRead(node) && !(node.kind === 'assign' && feeder)) return undefined;
    if (!isRead(node)) yield* timeline.seek({ time: execution.time - 1 });
    const taken = yield* inputTaken(run);
    const details = taken === undefined ? [] : [`it read ${taken}`];
    if (!(yield* goBackTo(run, program.nodes.filter(isRead)))) return { details, operands: [] };
    const question: Question = { kind: 'node', time: execution.time };
    const text = `the read before, on line ${execution.node.site?.line}`;
    return { details, operands: [{ text, value: (yield* inputTaken(run)) ?? 'of a file', question }] };
  }
  return timeline.excursion(look());
}

/** The test or the exception that let the present statement of a frame run or, at the top of a routine, the call. */
function* controllingTest(run: RecordedRun, depth: number): Work<Answer> {
  const { program, timeline } = run;
  const { execution } = timeline;
  const { node, activation, routine } = execution.frame(depth);
  const graph = program.graphs[routine.id];
  const dependences = controlDependences(graph, flowOf(graph, analyse(program).exits));
  // Not taking a jump lets a statement run, so the tests that decide the jump count too.
  const deciders = new Set(dependences[indexIn(graph, node)]);
  for (const it of deciders)
    if (!isBranching(it)) for (const above of dependences[indexIn(graph, it)]) deciders.add(above);
  const catches = catchesBefore(graph, node);
  // In a handler, the choice among the `on` clauses tells less than the exception's origin.
  const tests = [...deciders].filter((it) => isBranching(it) && !catches.some(({ next }) => leadsStraightTo(next, it)));
  if (yield* goBackTo(run, [...tests, ...catches], () => execution.depth === depth, activation)) {
    if (execution.node.kind !== 'catch') return yield* explainNode(run);
    yield* goToRaiser(run);
    return { ...(yield* explainNode(run)), value: 'an exception' };
  }
  if (activation < 0)
    throw new UsageError('this statement is in the main program, and no test decides whether it runs');
  yield* timeline.seek({ time: activation });
  return { ...(yield* explainNode(run)), value: `a call of ${routine.name}` };
}

/**
 * Constant propagation, after Sato and others, "A Debug Support System Based on Program Dependence Analysis", §2.3.
 *
 *   n := 3; if n > 0 then m := twice(n) else m := 0        the `else` is never reached, and the call gives 6
 *
 * A call is followed with its own state, and so is a recursion while its tests are decided. Past the budget, a routine is
 * visited once with the join of its calls' states, as in the paper. It knows nothing of files, or of what a test
 * implies. For the heap, see `blocks.ts`. It goes on past a fault, since fpc's program may.
 */

import type { Work } from '../../../base/work.ts';
import type { BuiltinNode, CallNode, FlowNode, FlowProgram, SelectNode } from '../../../language/flow/graph.ts';
import type { CaseRange } from '../../../language/semantics/statement.ts';
import type { Routine, Variable } from '../../../language/semantics/symbols.ts';
import { isOrdinal } from '../../../language/types/types.ts';
import type { Integer, Value } from '../../../language/values/value.ts';
import { findAnalysis } from '../../dependence/analysis.ts';
import { update } from '../../persistent-map.ts';
import { type AbstractValue, areSame, join, scalarOf, ZEROES } from './abstract-value.ts';
import { type Address, Evaluator } from './evaluator.ts';
import { Facts, type Invocation } from './facts.ts';
import { Handover } from './handover.ts';
import { hasVisibleEffect } from './side-effects.ts';
import { Slots } from './slots.ts';
import { ALLOWANCE, type Budget, type LoopShape, loopsOf, Traversal, type Visit } from './traversal.ts';

const VISITS_PER_NODE = 3;
const BASE_VISITS = 5 * ALLOWANCE;
const DEEPEST_CALL = 100;
const OUTCOMES_KEPT = 4;
const SPENDING_BETWEEN_PAUSES = 256;

interface Activation {
  readonly routine: Routine;
  readonly traversal: Traversal;
  readonly startedAt: number;
  readonly invocation?: Invocation;
  /** Whether each of its tests so far went one way. */
  isDecided: boolean;
}

/** What came of following a call. */
interface Outcome extends Pick<Budget, 'spent' | 'risks'> {
  readonly entry: AbstractValue;
  readonly exit: Visit | undefined;
}

export function* propagate(program: FlowProgram): Work<Facts> {
  const analysis = yield* findAnalysis(program);
  yield* analysis.findSideEffects();
  return yield* new Propagation(program).run();
}

export function isInRanges(value: Value, ranges: readonly CaseRange[]): boolean {
  return ranges.some(
    ([low, high]) => (value as Integer) >= (low as Integer) && (value as Integer) <= (high as Integer),
  );
}

class Propagation {
  private readonly slots: Slots;
  private readonly facts: Facts;
  private readonly evaluator: Evaluator;
  private readonly budget: Budget;
  private readonly stack: Activation[] = [];
  private readonly loops = new Map<Routine, ReadonlyMap<FlowNode, LoopShape>>();
  /** The joined states of the calls that were not followed, and the routines that have yet to be visited with theirs. */
  private readonly merged = new Map<Routine, AbstractValue>();
  private readonly stale = new Set<Routine>();
  private readonly memo = new Map<string, Visit>();
  private readonly outcomes = new Map<Routine, readonly Outcome[]>();
  private nextPause = SPENDING_BETWEEN_PAUSES;

  constructor(private readonly program: FlowProgram) {
    this.slots = new Slots(program);
    this.facts = new Facts(this.slots);
    this.evaluator = new Evaluator(this.slots, this.facts.observations);
    const limit = BASE_VISITS + VISITS_PER_NODE * program.nodes.length;
    this.budget = { spent: 0, limit, risks: 0, abandoned: new Set() };
  }

  *run(): Work<Facts> {
    const { calls } = this.slots.analysis;
    for (const routine of calls.takenAsValues) this.merge(routine, undefined);
    const statics = this.program.variables.filter(({ owner }) => !owner);
    yield* this.traverse(this.program.checked.main, this.initialized(undefined, statics, ZEROES));
    const callersFirst = calls.groups.flat().reverse();
    while (this.stale.size > 0) {
      for (const routine of callersFirst)
        if (this.stale.delete(routine)) yield* this.traverse(routine, this.merged.get(routine));
    }
    return this.facts;
  }

  private initialized(state: AbstractValue, variables: readonly Variable[], otherwise: AbstractValue): AbstractValue {
    return variables.reduce(
      (before, it) => this.slots.write(before, it, it.initial ? this.evaluator.evaluate(it.initial) : otherwise),
      state,
    );
  }

  private merge(routine: Routine, entry: AbstractValue): void {
    const joined = this.merged.has(routine) ? join(this.merged.get(routine), entry) : entry;
    if (!this.merged.has(routine) || joined !== this.merged.get(routine)) this.stale.add(routine);
    this.merged.set(routine, joined);
  }

  /** Gives the visit of the routine's exit, if the call can return. */
  private *traverse(routine: Routine, entry: AbstractValue, invocation?: Invocation): Work<Visit | undefined> {
    const graph = this.program.graphs[routine.id];
    const loops = this.loops.get(routine) ?? loopsOf(graph, this.facts);
    this.loops.set(routine, loops);
    const traversal = new Traversal(loops, this.facts, this.budget);
    const activation = { routine, traversal, invocation, startedAt: this.budget.spent, isDecided: true };
    const initials = graph.frame.filter(({ initial }) => initial);
    traversal.follow(undefined, graph.entry, this.initialized(entry, initials, undefined));
    // `halt` leads there from anywhere.
    if (graph === this.program.main) traversal.follow(undefined, this.program.shutdown, undefined);
    let exit: Visit | undefined;
    this.stack.push(activation);
    for (let visit = traversal.next(); visit; visit = traversal.next()) {
      this.budget.spent++;
      const { node, state } = visit;
      this.facts.reached.add(node);
      this.evaluator.state = state;
      this.evaluator.risks = 0;
      if (node === graph.exit) exit = visit;
      else if (node.kind === 'call') yield* this.call(node, state, activation);
      else this.visit(node, state, activation);
      if (this.budget.spent < this.nextPause) continue;
      this.nextPause = this.budget.spent + SPENDING_BETWEEN_PAUSES;
      yield;
    }
    this.stack.pop();
    return exit;
  }

  private visit(node: Exclude<FlowNode, CallNode>, state: AbstractValue, activation: Activation): void {
    const { evaluator } = this;
    const { traversal } = activation;
    const [successors, after] = this.execute(node, state);
    if (successors.length > 1) activation.isDecided = false;
    if (evaluator.risks > 0) this.noteRisk(node, state, traversal);
    for (const next of successors) traversal.follow(node, next, after);
  }

  private noteRisk(node: FlowNode, state: AbstractValue, traversal: Traversal): void {
    this.budget.risks++;
    this.facts.essential.add(node);
    if (node.onException) traversal.follow(node, node.onException, state, true);
  }

  /** The nodes that can come next, and the state that they get. */
  private execute(node: Exclude<FlowNode, CallNode>, state: AbstractValue): [FlowNode[], AbstractValue] {
    const { evaluator } = this;
    switch (node.kind) {
      case 'assign':
        return [[node.next], this.assign(node, state, evaluator.locate(node.target), evaluator.evaluate(node.value))];
      case 'builtin':
        return [[node.next], this.builtin(node, state)];
      case 'bind':
        evaluator.locate(node.place);
        return [[node.next], state];
      case 'test': {
        const value = evaluator.scalar(node.condition);
        return [
          value === undefined ? [node.whenTrue, node.whenFalse] : [value ? node.whenTrue : node.whenFalse],
          state,
        ];
      }
      case 'select':
        return [choicesOf(node, evaluator.scalar(node.selector)), state];
      case 'jump':
        if (node.target.routine === node.routine) return [[node.target], state];
        evaluator.risks++;
        return [[], state];
      case 'halt':
      case 'raise': {
        const operand = node.kind === 'halt' ? node.code : node.exception;
        if (operand) evaluator.evaluate(operand);
        evaluator.risks++;
        return [[], state];
      }
      case 'entry':
      case 'catch':
      case 'skip':
        return [[node.next], state];
      case 'exit':
      case 'unwind':
        return [[], state];
    }
  }

  private assign(
    node: FlowNode,
    state: AbstractValue,
    address: Address | undefined,
    value: AbstractValue,
  ): AbstractValue {
    const changes = this.slots.changesOf(node);
    if (!address) return this.slots.forgetHeap(this.slots.forget(state, changes.keys()), node);
    const aliases: Variable[] = [];
    changes.forEach((name, variable) => void (name || aliases.push(variable)));
    // A reference can be another name for a part of the heap.
    const before = this.slots.blocks.holds(address.path) ? state : this.slots.forgetHeap(state, node);
    return this.slots.forget(update(before, address.path, address.exact ? value : undefined), aliases);
  }

  private builtin(node: BuiltinNode, state: AbstractValue): AbstractValue {
    const { evaluator } = this;
    node.call.args.forEach((argument, index) => {
      if (node.call.passing[index] === 'value') evaluator.evaluate(argument);
      else evaluator.locate(argument);
    });
    if (hasVisibleEffect(node, this.slots.analysis)) evaluator.risks++;
    const { slots } = this;
    const [after, block] = slots.blocks.afterBuiltin(slots.forgetHeap(state, node), node);
    const rest = slots.forget(after, slots.changesOf(node).keys());
    return block ? slots.write(rest, node.result, block) : rest;
  }

  private *call(node: CallNode, state: AbstractValue, caller: Activation): Work<void> {
    const { evaluator, slots, budget } = this;
    const { call } = node;
    const { traversal } = caller;
    const handover = new Handover(node, slots, evaluator);
    const callee = call.callee.kind === 'routine' ? call.callee.routine : undefined;
    if (!callee) evaluator.evaluate(call.callee);
    const risksBefore = budget.risks;
    if (evaluator.risks > 0 || !callee) this.noteRisk(node, state, traversal);

    const exit = callee && (yield* this.enter(handover, callee, caller));
    const isQuiet = budget.risks === risksBefore;
    let value: Value | undefined;
    if (!callee || exit === 'merged') traversal.follow(node, node.next, handover.blurred());
    else if (exit) {
      traversal.follow(node, node.next, handover.returned(callee, exit.state, isQuiet && slots.isPure(callee)));
      if (isQuiet && slots.isPure(callee)) value = scalarOf(handover.resultIn(callee, exit.state));
    }
    this.facts.noteResult(call.span, value);
    if (isQuiet) return;
    if (node.onException) traversal.follow(node, node.onException, handover.blurred(), true);
    for (const label of slots.analysis.calls.landingsOf(node)) {
      if (label.routine === node.routine) traversal.follow(node, label, handover.blurred());
    }
  }

  private *enter(handover: Handover, callee: Routine, caller: Activation): Work<Visit | 'merged' | undefined> {
    const { budget, slots } = this;
    const { node } = handover;
    const args = handover.args.map(scalarOf);
    const key = this.memoKeyOf(callee, args);
    const remembered = key === undefined ? undefined : this.memo.get(key);
    const isFollowed = remembered !== undefined || this.mayFollow(callee, caller);
    let invocation: Invocation | undefined;
    if (slots.analysis.calls.isRecursive(callee)) {
      invocation = { node, callee, caller: caller.invocation, args: isFollowed ? args : undefined };
      this.facts.invocations.push(invocation);
      if (!isFollowed) this.facts.essential.add(node);
    }
    if (remembered) return remembered;
    budget.spent += slots.outerVariablesOf(callee).length >> 2;
    if (!isFollowed) {
      this.merge(callee, handover.entryOf(callee));
      budget.risks++;
      return 'merged';
    }
    const risksBefore = budget.risks;
    const exit = yield* this.follow(callee, handover.entryOf(callee), invocation);
    if (key !== undefined && exit && budget.risks === risksBefore) this.memo.set(key, exit);
    return exit;
  }

  /** A call with the state of a recent one would add no fact, so it takes that one's outcome, and its share of the budget. */
  private *follow(callee: Routine, entry: AbstractValue, invocation?: Invocation): Work<Visit | undefined> {
    const { budget } = this;
    const { spent, risks } = budget;
    const same = this.outcomes.get(callee)?.find((it) => areSame(it.entry, entry));
    if (same) {
      budget.spent += same.spent;
      budget.risks += same.risks;
      return same.exit;
    }
    const exit = yield* this.traverse(callee, entry, invocation);
    const outcome: Outcome = { entry, exit, spent: budget.spent - spent, risks: budget.risks - risks };
    this.outcomes.set(callee, [outcome, ...(this.outcomes.get(callee) ?? [])].slice(0, OUTCOMES_KEPT));
    return exit;
  }

  /** For a function of its arguments alone, when they are all known integers. */
  private memoKeyOf(callee: Routine, args: readonly (Value | undefined)[]): string | undefined {
    const isClosed = args.every(Number.isSafeInteger) && this.slots.outerVariablesOf(callee).length === 0;
    const hasOrdinals = callee.parameters.every(({ type }) => isOrdinal(type));
    return isClosed && hasOrdinals && this.slots.isPure(callee) ? `${callee.id} ${args}` : undefined;
  }

  private mayFollow(callee: Routine, caller: Activation): boolean {
    const { spent, limit, abandoned } = this.budget;
    if (spent > limit) return false;
    const first = this.stack.find(({ routine }) => routine === callee);
    const isTooDeep = this.stack.length >= DEEPEST_CALL;
    if (!first) return !isTooDeep;
    if (isTooDeep || spent - first.startedAt > ALLOWANCE) abandoned.add(callee);
    return caller.isDecided && !abandoned.has(callee);
  }
}

function choicesOf({ arms, otherwise }: SelectNode, value: Value | undefined): FlowNode[] {
  if (value === undefined) return [otherwise, ...arms.map(({ target }) => target).reverse()];
  return [arms.find(({ ranges }) => isInRanges(value, ranges))?.target ?? otherwise];
}

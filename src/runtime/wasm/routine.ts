/** Translates a routine's flow graph to one function. */

import type { CallNode, FlowNode, RoutineGraph, SelectNode, TestNode } from '../../language/flow/graph.ts';
import { FrameRecord, isLargeFrame } from '../call-stack.ts';
import type { Processor } from '../processor.ts';
import type { Duties } from '../tier.ts';
import type { DefiniteAssignments } from '../walker/definite-assignments.ts';
import {
  block,
  br,
  brIf,
  brTable,
  type Code,
  END,
  Label,
  loop,
  returning,
  UNREACHABLE,
  ValueType,
} from './binary/code.ts';
import { i32, i64, word } from './binary/instructions.ts';
import { type Blocks, isEscaping, planBlocks, successorsIn } from './blocks.ts';
import { type Body, type Local, set } from './body.ts';
import { Clock, type Debt, type Exit, exitAt, type HostFunction, NO_DEBT, ROUTINE } from './clock.ts';
import { translated } from './context.ts';
import { checkStaleResults } from './expressions/loads.ts';
import { slotOf, whole } from './expressions/places.ts';
import { branchIf } from './expressions/values.ts';
import type { Filters } from './filters.ts';
import { willChangeBytes } from './library/memory.ts';
import { LogWriter } from './log.ts';
import { actionOf, NO_ACTION } from './nodes/actions.ts';
import { translateCall } from './nodes/calls.ts';
import { markSmallSlots } from './nodes/frames.ts';
import { translateSelect } from './nodes/select.ts';
import { Referents } from './referents.ts';
import type { Shapes } from './shapes.ts';
import { Translator } from './translator.ts';

/** What the routines of one module are translated with. */
export interface Batch {
  readonly processor: Processor;
  readonly duties: Duties;
  readonly filters: Filters;
  readonly shapes: Shapes;
  readonly assignments: DefiniteAssignments;
  readonly exits: Exit[];
  /** By routine id, the indices of the module's functions. Any other routine is called through the table. */
  readonly functions: ReadonlyMap<number, number>;
  readonly landings: ReadonlySet<FlowNode>;
  mayBeTold(node: FlowNode): boolean;
}

export class RoutineTranslator {
  readonly blocks: Blocks;
  private readonly clock: Clock;
  private readonly log: LogWriter | undefined;
  private readonly referents: Referents;
  private readonly labels = new Map<FlowNode, Label>();
  private readonly entryIndices: ReadonlyMap<FlowNode, number>;
  private readonly dispatch = new Label();
  /** The id and the frame of the routine that is being called. */
  private readonly callee: Local;
  private readonly calleeFrame: Local;
  private openLoop: { readonly head: FlowNode; readonly last: FlowNode; readonly label: Label } | undefined;
  /** What is owed before the present node, and the node whose code comes after its. */
  private debt = NO_DEBT;
  private following: FlowNode | undefined;

  constructor(
    private readonly batch: Batch,
    private readonly graph: RoutineGraph,
    private readonly body: Body,
  ) {
    this.blocks = planBlocks(graph, batch.duties.skips, batch.landings);
    this.entryIndices = new Map(this.blocks.entries.map((node, index) => [node, index]));
    this.clock = new Clock(body, batch.exits);
    this.referents = new Referents(body, batch.processor.layout, this.clock);
    this.log = batch.duties.logged ? new LogWriter(body) : undefined;
    [this.callee, this.calleeFrame] = [body.local(ValueType.I32), body.local(ValueType.I32)];
  }

  translate(): void {
    const { body, clock, blocks, graph } = this;
    const { nodes } = graph;
    const [start, called] = [new Label(), new Label()];
    const { dispatches } = blocks;
    const { layout } = this.batch.processor;
    if (isLargeFrame(layout.frameSizeOf(graph.routine))) markSmallSlots(body, layout, graph.frame, clock.frame);
    const hasLandings = nodes.some((node) => this.batch.landings.has(node));
    body.add(
      hasLandings ? loop(start) : block(start),
      this.log?.resume() ?? [],
      block(clock.unwinding),
      block(clock.leaving),
      dispatches ? loop(this.dispatch) : block(this.dispatch),
    );
    this.openBlocks(nodes);
    body.add(
      block(called),
      brIf(i32.lt_s(clock.entry, 0), called),
      brTable(
        clock.entry,
        blocks.entries.map((node) => this.labelOf(node)),
        called,
      ),
      END,
    );
    this.following = nodes[0];
    this.goTo(undefined, graph.entry, NO_DEBT);
    nodes.forEach((node, index) => {
      if (blocks.targets.has(node)) body.add(END);
      if (blocks.targets.has(node)) this.referents.forget();
      const last = blocks.loops.get(node);
      if (last) {
        this.openLoop = { head: node, last, label: new Label() };
        body.add(loop(this.openLoop.label));
        this.openBlocks(nodes.slice(index + 1, nodes.indexOf(last, index) + 1));
      }
      const needed = blocks.fuelTests.get(node);
      if (needed) body.add(clock.testFuel(node.id, needed, node === graph.entry));
      this.following = nodes[index + 1];
      const { debt } = this;
      this.debt = NO_DEBT;
      body.freeTemporaries();
      this.translateNode(node, debt);
      if (node.kind === 'bind' || node.kind === 'builtin') this.referents.forget();
      if (this.openLoop?.last !== node) return;
      body.add(END);
      this.openLoop = undefined;
    });
    body.add(END, UNREACHABLE, END, clock.report(), END);
    if (hasLandings) clock.land(start);
    body.add(END, clock.unwind());
  }

  /** Opens a block for each target among some nodes, but for those inside their loops. */
  private openBlocks(nodes: readonly FlowNode[]): void {
    const { targets, loops } = this.blocks;
    const opened: Code[] = [];
    let loopEnd = -1;
    for (const node of nodes) {
      if (node.id <= loopEnd || !targets.has(node)) continue;
      this.labels.set(node, new Label());
      opened.push(block(this.labelOf(node)));
      loopEnd = loops.get(node)?.id ?? -1;
    }
    this.body.add(opened.reverse());
  }

  private labelOf(node: FlowNode): Label {
    return this.labels.get(node) as Label;
  }

  private translateNode(node: FlowNode, before: Debt): void {
    const { body, clock, batch } = this;
    const { skips, code } = batch.duties;
    const after = { nodes: before.nodes + 1, steps: before.steps + code[node.id].steps };
    const [next] = successorsIn(skips, node);
    const action = skips.has(node) ? NO_ACTION : actionOf(node, batch.processor, clock);
    if (isEscaping(node) && !skips.has(node) && !this.log) this.callHost('escape', exitAt(node.id, node.id, before));
    else if (!action || (!next && node.kind !== 'exit')) body.add(clock.leave(node.id, before));
    else if (skips.has(node)) this.goTo(node, next, after);
    else if (node.kind === 'test') this.test(node, before, after);
    else if (node.kind === 'select') this.select(node, before, after);
    else if (node.kind === 'call') this.call(node, before, after);
    else {
      this.attempt(node, before, action);
      if (next) this.goTo(node, next, after);
      else body.add(this.log?.commit() ?? [], clock.charge(after), returning(clock.value));
    }
  }

  /**
   * Adds a node's own code, and the call of the walker that stands in for it. `walked` gets the walker's answer. Gives
   * whether the node has any code of its own.
   */
  private attempt(
    node: FlowNode,
    debt: Debt,
    translate: (context: Translator) => void,
    walked?: (answer: Code) => void,
  ): boolean {
    const { body, clock } = this;
    if (!this.log) this.referents.read(node, () => clock.leaveBefore(node.id, debt));
    let context!: Translator;
    const code = translated(body, () => {
      context = this.contextOf(node);
      checkStaleResults(context, node);
      translate(context);
    });
    const own = code && context.charged(code);
    if (own && !(context.missesOften && context.mayMiss)) {
      context.miss.alias = clock.leaving;
      body.add(context.mayMiss ? clock.leaveBefore(node.id, debt) : [], own);
      return true;
    }
    const done = new Label();
    body.add(block(done), own ? [block(context.miss), own, br(done), END] : []);
    const answer = this.callHost('walk', exitAt(node.id, node.id, debt));
    walked?.(answer);
    body.add(END);
    return own !== undefined;
  }

  private callHost(name: HostFunction, exit: Exit): Code {
    const answer = this.clock.callHost(name, exit);
    this.body.add(this.log?.resume() ?? []);
    return answer;
  }

  private contextOf(node: FlowNode): Translator {
    const { body, batch, graph } = this;
    return new Translator({
      body,
      layout: batch.processor.layout,
      routine: graph.routine,
      frame: this.clock.frame,
      node: {
        id: node.id,
        referents: this.referents.known,
        mayBeTold: () => batch.mayBeTold(node),
        accesses: this.log?.accesses,
        watchedStore: batch.filters.watchedStore,
        isAssigned: (variable) => batch.assignments.holdsAt(node, variable),
      },
    });
  }

  private test(node: TestNode, before: Debt, after: Debt): void {
    const { body } = this;
    // The edge that may fall through comes last.
    const lastIf = node.whenTrue === this.following;
    const [first, last] = lastIf ? [node.whenFalse, node.whenTrue] : [node.whenTrue, node.whenFalse];
    const toLast = new Label();
    body.add(block(toLast));
    this.attempt(
      node,
      before,
      (context) => branchIf(context, node.condition, lastIf, toLast),
      (answer) => body.add(brIf(i32.eq(answer, last.id), toLast)),
    );
    if (first !== last) this.branchTo(node, first, after);
    body.add(END);
    this.goTo(node, last, after);
  }

  private select(node: SelectNode, before: Debt, after: Debt): void {
    const { body } = this;
    const labels = new Map(successorsIn(this.batch.duties.skips, node).map((next) => [next, new Label()]));
    body.add([...labels.values()].reverse().map(block));
    this.attempt(
      node,
      before,
      (context) => translateSelect(context, node, (target) => labels.get(target) as Label),
      (answer) => body.add(Array.from(labels, ([{ id }, label]) => brIf(i32.eq(answer, id), label))),
    );
    for (const next of labels.keys()) {
      body.add(END);
      this.branchTo(node, next, after);
    }
  }

  private call(node: CallNode, before: Debt, after: Debt): void {
    const { body, clock, batch, callee, calleeFrame } = this;
    const { module } = body.linker;
    const isOwn = this.attempt(
      node,
      before,
      (context) => {
        const [id, frame] = translateCall(context, node, batch.shapes, clock.record, clock.time(before));
        body.add(set(callee, id), set(calleeFrame, frame));
      },
      (answer) =>
        body.add(set(callee, answer), set(calleeFrame, i32.load(clock.record, FrameRecord.Size + FrameRecord.Base))),
    );
    const known = node.call.callee.kind === 'routine' ? node.call.callee.routine.id : undefined;
    const scope = { body, layout: batch.processor.layout, routine: node.routine, frame: clock.frame };
    const slot = node.result && slotOf(new Translator(scope), node.result);
    const destination = body.word(word(slot ? whole(slot) : 0));
    if (slot && !slot.isMarked) willChangeBytes(body, destination, slot.room);
    const args = [
      i32.xor(known ?? callee, -1),
      calleeFrame,
      i32.add(clock.record, FrameRecord.Size),
      destination,
      clock.value,
    ];
    const index = batch.functions.get(known ?? -1);
    body.add(this.log?.commit() ?? [], clock.charge(after));
    body.add(
      set(clock.value, index === undefined ? module.callThroughTable(ROUTINE, callee, args) : module.call(index, args)),
    );
    body.add(brIf(i64.lt_s(clock.value, 0), clock.unwinding), this.log?.resume() ?? []);
    // Only the walker makes the temporary arrays of arguments, which last until the call returns.
    if (!isOwn) this.callHost('release', exitAt(node.next.id, node.id));
    this.goTo(node, node.next, NO_DEBT);
  }

  /** The edge at the end of a node's code. */
  private goTo(from: FlowNode | undefined, to: FlowNode, debt: Debt): void {
    if (to !== this.following) {
      this.branchTo(from, to, debt);
      return;
    }
    this.arrive(from, to, debt);
    if (this.blocks.targets.has(to)) this.body.add(this.clock.charge(debt));
    else this.debt = debt;
  }

  private branchTo(from: FlowNode | undefined, to: FlowNode, debt: Debt): void {
    const { body, clock, openLoop } = this;
    this.arrive(from, to, debt);
    body.add(clock.charge(debt));
    if (!from || to.id > from.id) body.add(br(this.labelOf(to)));
    else if (to === openLoop?.head) body.add(br(openLoop.label));
    else body.add(set(clock.entry, i32.const(this.entryIndices.get(to) as number)), br(this.dispatch));
  }

  /** What happens on an edge: the log gets its entry, and probes are asked. */
  private arrive(from: FlowNode | undefined, to: FlowNode, debt: Debt): void {
    const { body, clock, batch, graph } = this;
    this.log?.arrive(to.id, clock.record, clock.frame);
    // Probes know the return from a call by the kind of the node before it.
    const previous = from?.kind === 'call' && !batch.duties.skips.has(from) ? graph.exit : (from ?? to);
    batch.filters.onEdge(body, clock, from, to, () => {
      this.callHost('ask', exitAt(to.id, previous.id, debt));
    });
  }
}

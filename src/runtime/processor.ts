/** The state of a run, as the handlers of the tree see it. */

import type { Bytes } from '../base/source.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Expression } from '../language/semantics/expression.ts';
import type { Type } from '../language/types/types.ts';
import type { NoticeKind } from '../language/values/fault.ts';
import { CallStack, type SavedStack } from './call-stack.ts';
import type { Failure, Notice } from './execution.ts';
import type { IoSnapshot, ProgramIo } from './io/program-io.ts';
import { Layout } from './layout.ts';
import { LIMITS } from './limits.ts';
import { Heap } from './memory/heap.ts';
import { EMPTY_IMAGE, type Image, restoreImage, saveImage } from './memory/image.ts';
import { LongStrings } from './memory/long-strings.ts';
import { Memory } from './memory/memory.ts';
import { Values } from './memory/values.ts';
import { Notices } from './notices.ts';
import { quote } from './quote.ts';

export const UNASSIGNED_VALUE = 'it is zero here, and could be anything under fpc';

/** Most work on many bytes is a plain copy, which is much quicker than its count of nodes. It earns a pause later. */
const BULK_DISCOUNT = 16;

/** An array that an expression made. It lasts until its node is over or, for an argument, until the call returns. */
interface Temporary {
  readonly array: number;
  readonly element: Type;
  readonly depth: number;
  readonly older: Temporary | undefined;
}

/** Where an exception was first raised. */
export interface Origin {
  readonly exception: number;
  readonly failure: Failure;
}

/** `ending` is after a `halt`, while units are finalised. */
type Phase = 'running' | 'ending' | 'ended';

export interface SavedState {
  readonly time: number;
  readonly step: number;
  readonly bulkWork: number;
  readonly at: number;
  readonly phase: Phase;
  readonly image: Image;
  readonly stack: SavedStack;
  readonly io: IoSnapshot;
  readonly notices: readonly Notice[];
  readonly temporaries: Temporary | undefined;
  readonly origins: readonly Origin[];
  readonly literals: ReadonlyMap<Bytes, number>;
}

export class Processor {
  readonly memory = new Memory();
  readonly heap = new Heap(this.memory);
  readonly strings = new LongStrings(this.memory, this.heap);
  readonly values = new Values(this.memory, this.heap, this.strings);
  readonly stack: CallStack;
  readonly layout: Layout;
  readonly notices: Notices;

  /** The id of the node that is running, or that runs next. */
  at = 0;
  /** The id of the node that ran last, when probes are asked. */
  previous = 0;
  /** The address of the frame that expressions are evaluated in. */
  frame = 0;
  /** Not 0 if something must be seen to before the next node. */
  attention = 0;
  /** Time and step are each split, so that what changes at every node is a small integer. */
  fuel = 0;
  deadline = 0;
  recentSteps = 0;
  earlierSteps = 0;
  /** What running has cost so far, in nodes walked. A tier's nodes count for less. Going back does not lower it. */
  effort = 0;
  /** How many nodes have been compiled, each as often as it was. */
  translatedNodes = 0;

  phase: Phase = 'running';
  /** It is not the program that is evaluating, so there are no notices. */
  quiet = false;
  temporaries: Temporary | undefined = undefined;
  /** Of the latest few exceptions, newest first. */
  origins: readonly Origin[] = [];
  /** The string constants that have been used as a `pchar`. */
  literals: ReadonlyMap<Bytes, number> = new Map();
  /** Formats the present values of the variables in some expressions, for the end of a message. */
  formatOperands: (operands: readonly Expression[]) => string = () => '';
  /** The image that memory was last saved as, or restored from. */
  private image = EMPTY_IMAGE;
  private mostWork = Infinity;
  private pauseAt = 0;

  constructor(
    readonly program: FlowProgram,
    public io: ProgramIo,
  ) {
    this.stack = new CallStack(this.heap, program.checked.sources.settings.stackBytes ?? LIMITS.nativeStackBytes);
    io.encoding = () => program.checked.files[0].encoding;
    this.layout = new Layout(program);
    this.notices = new Notices(program.nodes);
    this.at = program.main.entry.id;
    this.heap.reserve(this.layout.staticEnd - this.heap.top);
    this.values.staticEnd = this.heap.top;
  }

  get time(): number {
    return this.deadline - this.fuel;
  }

  get step(): number {
    return this.earlierSteps + this.recentSteps;
  }

  /** Operations on many bytes have made the fuel that is left more than the budget of work allows. */
  get isOverBudget(): boolean {
    return this.deadline + this.memory.bulkWork > this.mostWork;
  }

  get mustPause(): boolean {
    return this.effort + this.memory.bulkWork / BULK_DISCOUNT >= this.pauseAt || this.isOverBudget;
  }

  /** How much work on many bytes there may be before it `mustPause`. */
  get bulkRoom(): number {
    return Math.min((this.pauseAt - this.effort) * BULK_DISCOUNT, this.mostWork - this.deadline) - this.memory.bulkWork;
  }

  /** Allows `nodes` more nodes to run, with a pause after some `effort`. They do not take the run past `mostWork`. */
  refuel(nodes: number, effort: number, mostWork: number): void {
    this.pauseAt = this.effort + this.memory.bulkWork / BULK_DISCOUNT + effort;
    this.mostWork = mostWork;
    this.deadline += nodes - this.fuel;
    this.fuel = nodes | 0;
    this.earlierSteps += this.recentSteps;
    this.recentSteps = 0;
  }

  /** The running node is over, and the one with the id `next` follows. */
  complete(steps: number, next: number): void {
    this.previous = this.at;
    this.at = next;
    this.recentSteps += steps;
    this.fuel--;
    this.effort++;
  }

  /** Whether the running node is known to have no notice left to give. */
  get isSilent(): boolean {
    return this.quiet || this.notices.isToldAt(this.at);
  }

  private get wantsNotice(): boolean {
    return !this.quiet && this.notices.isWantedAt(this.at);
  }

  notice(kind: NoticeKind, cause: string, operands: readonly Expression[] = []): void {
    if (!this.wantsNotice) return;
    const { time, step } = this;
    const message = cause + this.formatOperands(operands);
    this.notices.add({ kind, time, step, node: this.program.nodes[this.at], message });
  }

  /** Gives a notice if a place that is being read deserves one. */
  checkAssigned(address: number, place: Expression): void {
    if (this.isUnassigned(address)) this.noticeUnassigned(place);
  }

  /** Static variables start as zero under fpc too. */
  isUnassigned(address: number): boolean {
    return address >= this.values.staticEnd && !this.memory.isAssigned(address);
  }

  private noticeUnassigned(place: Expression): void {
    if (!this.wantsNotice) return;
    const cause = `${quote(place)} is read, but was never assigned: ${UNASSIGNED_VALUE}`;
    this.notice('unassigned', cause, place.kind === 'element' ? [place.index] : []);
  }

  /** Unassigned elements that last as long as a `Temporary` does. */
  temporary(element: Type, length: number): number {
    const array = this.values.allocateArray(element, length);
    this.temporaries = { array, element, depth: this.stack.depth + 1, older: this.temporaries };
    this.attention = 1;
    return array;
  }

  releaseTemporaries(): void {
    for (; this.temporaries && this.temporaries.depth > this.stack.depth; this.temporaries = this.temporaries.older) {
      this.values.releaseArray(this.temporaries.array, this.temporaries.element);
    }
  }

  /** The frame that is `links` static links away. */
  outerFrame(links: number): number {
    let frame = this.frame;
    for (let link = 0; link < links; link++) frame = this.memory.peek(frame);
    return frame;
  }

  save(): SavedState {
    const { time, step, at, phase, temporaries, origins, literals } = this;
    this.image = saveImage(this.memory, this.image, time);
    const parts = { image: this.image, stack: this.stack.save(), io: this.io.snapshot(), notices: this.notices.list };
    return { time, step, bulkWork: this.memory.bulkWork, at, phase, temporaries, origins, literals, ...parts };
  }

  restore(state: SavedState): void {
    restoreImage(this.memory, this.image, state.image);
    this.image = state.image;
    this.strings.forgetText();
    this.stack.restore(state.stack);
    this.io.restore(state.io);
    this.notices.restore(state.notices);
    this.frame = this.stack.baseAt(this.stack.depth);
    this.deadline = state.time + this.fuel;
    this.earlierSteps = state.step - this.recentSteps;
    this.memory.bulkWork = state.bulkWork;
    this.at = state.at;
    this.phase = state.phase;
    this.temporaries = state.temporaries;
    this.origins = state.origins;
    this.literals = state.literals;
  }
}

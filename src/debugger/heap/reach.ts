/** Which blocks the program can still get to: the marking half of a garbage collector, guided by the types. */

import { isPauseDue, type Work } from '../../base/work.ts';
import { successorsOf } from '../../language/flow/edges.ts';
import { effectsOf, partsOf } from '../../language/flow/effects.ts';
import type { FlowNode, FlowProgram } from '../../language/flow/graph.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import { POINTER } from '../../language/types/standard-types.ts';
import type { Type } from '../../language/types/types.ts';
import type { Execution, Inspector } from '../../runtime/execution.ts';
import { withinBlock } from '../../runtime/format-value.ts';
import { presentType } from '../typed-value.ts';

/** Blocks start at multiples of this. */
const ALIGNMENT = 16;
const PAUSE_EVERY = 1 << 15;

const pointerHolders = new WeakMap<Type, boolean>();

function holdsPointers(type: Type): boolean {
  const known = pointerHolders.get(type);
  if (known !== undefined) return known;
  // A record that holds a dynamic array of itself counts as holding pointers until that is settled.
  pointerHolders.set(type, true);
  const isList = type.kind === 'array' || type.kind === 'dynamicArray';
  const isPointer = type.kind === 'pointer' || type.kind === 'class';
  const holds = isList
    ? holdsPointers(type.element)
    : type.kind === 'record'
      ? type.fields.some((it) => holdsPointers(it.type))
      : isPointer;
  pointerHolders.set(type, holds);
  return holds;
}

/** Whether the routine may yet read a temporary, such as that of `with` or of a function's result, before it sets it. */
function isLive(temporary: Variable, from: readonly FlowNode[]): boolean {
  const reached = new Set(from);
  for (const node of reached) {
    const { reads, writes } = effectsOf(node);
    const isIt = (place: (typeof reads)[number]): boolean => place.kind === 'variable' && place.variable === temporary;
    const isSet = node.kind === 'bind' || node.kind === 'catch' ? node.variable === temporary : writes.some(isIt);
    const isUsed = partsOf(node).some((part) => part.kind === 'variable' && part.variable === temporary);
    if (reads.some(isIt) || (isUsed && (temporary.byReference || !isSet))) return true;
    if (!isSet) for (const next of successorsOf(node)) reached.add(next);
  }
  return false;
}

/** The blocks that are in use at one position, in the order of their addresses, and how each is reached. */
export class Reach {
  readonly starts: number[] = [];
  readonly sizes: number[] = [];
  /** By block: the address of a pointer to it, or 0 if there is none, and that pointer's type. */
  referrers = new Float64Array();
  readonly references: Type[] = [];
  private readonly inspector: Inspector;
  private readonly queue: number[] = [];
  private readonly seenArrays = new Set<number>();
  private readonly liveness = new Map<string, boolean>();

  constructor(
    private readonly execution: Execution,
    private readonly program: FlowProgram,
  ) {
    this.inspector = execution.inspector;
  }

  /** Finds the blocks, and marks those that the variables lead to. */
  *mark(): Work<void> {
    const { execution, program } = this;
    const statics = program.variables.filter(({ owner }) => owner === undefined || owner.kind === 'program');
    yield* this.findBlocks(statics);
    if (this.starts.length === 0) return;
    for (let depth = 0; depth <= execution.depth; depth++) {
      const { routine, node } = execution.frame(depth);
      for (const variable of depth === 0 ? statics : program.graphs[routine.id].frame)
        this.scanVariable(variable, depth, node);
      if (isPauseDue(depth)) yield;
    }
    yield* this.drain();
  }

  /** Marks all that an unmarked block leads to, and gives those blocks, itself first. Its type is not known. */
  *markFrom(block: number): Work<number[]> {
    const first = this.queue.length;
    this.reach(block, this.starts[block], POINTER);
    yield* this.drain(first);
    return this.queue.slice(first);
  }

  isLost(address: number): boolean {
    const block = this.blockAt(address);
    return block >= 0 && this.starts[block] === address && this.referrers[block] === 0;
  }

  /** The block that holds an address, or -1. */
  blockAt(address: number): number {
    const { starts, sizes } = this;
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= address) low = middle + 1;
      else high = middle;
    }
    return low > 0 && address < starts[low - 1] + Math.max(sizes[low - 1], 1) ? low - 1 : -1;
  }

  /** Hands `visit` each word of a block that may be a pointer, whatever the block's type. */
  forEachWord(block: number, visit: (value: number, address: number) => void): void {
    const end = this.starts[block] + this.sizes[block] - POINTER.size;
    const step = this.sizes[block] % POINTER.size === 0 ? POINTER.size : 1;
    for (let address = this.starts[block]; address <= end; address += step) {
      const value = this.inspector.load(address, POINTER);
      if (typeof value === 'number' && value !== 0 && this.inspector.isAssigned(address, 1)) visit(value, address);
    }
  }

  private *findBlocks(statics: readonly Variable[]): Work<void> {
    const { inspector } = this;
    const ends = statics.map((it) => (it.byReference ? 0 : (inspector.addressOf(it, 0) ?? 0) + it.type.size));
    let address = Math.ceil(ends.reduce((most, end) => Math.max(most, end), 0) / ALIGNMENT) * ALIGNMENT;
    for (let turn = 1; inspector.pointerState(address) !== 'invalid'; turn++) {
      const size = inspector.blockSizeAt(address);
      if (size !== undefined) this.starts.push(address);
      if (size !== undefined) this.sizes.push(size);
      address += ALIGNMENT * (1 + Math.floor((size ?? 0) / ALIGNMENT));
      if (turn % (4 * PAUSE_EVERY) === 0) yield;
    }
    this.referrers = new Float64Array(this.starts.length);
    this.references.length = this.starts.length;
  }

  private scanVariable(variable: Variable, depth: number, node: FlowNode): void {
    const { inspector } = this;
    const type = presentType(inspector, variable, depth);
    if (!variable.byReference && !holdsPointers(type)) return;
    if (variable.role === 'temporary' && !this.isInUse(variable, node, depth < this.execution.depth)) return;
    const address = inspector.addressOf(variable, depth);
    if (address === undefined || inspector.pointerState(address) !== 'valid') return;
    if (variable.byReference) this.follow(address, address, POINTER);
    this.scan(address, type);
  }

  private isInUse(temporary: Variable, node: FlowNode, isCalling: boolean): boolean {
    if (isCalling && node.kind === 'call' && node.result === temporary) return false;
    const key = `${temporary.id} ${node.id} ${isCalling}`;
    const live = this.liveness.get(key) ?? isLive(temporary, isCalling ? successorsOf(node) : [node]);
    this.liveness.set(key, live);
    return live;
  }

  private scan(address: number, type: Type): void {
    const { inspector } = this;
    if (type.kind === 'pointer' || type.kind === 'class') {
      const value = inspector.load(address, type);
      if (typeof value === 'number' && value !== 0 && inspector.isAssigned(address, 1))
        this.follow(value, address, type);
    } else if (type.kind === 'record') {
      for (const field of type.fields) if (holdsPointers(field.type)) this.scan(address + field.offset, field.type);
    } else if (type.kind === 'array') this.scanElements(address, type.size / type.element.size, type.element);
    else if (type.kind === 'dynamicArray') {
      const elements = inspector.load(address, type) as number;
      if (inspector.pointerState(elements) !== 'valid' || this.seenArrays.has(elements)) return;
      this.seenArrays.add(elements);
      this.scanElements(elements, inspector.lengthOf(elements), type.element);
    }
  }

  private scanElements(address: number, count: number, element: Type): void {
    if (holdsPointers(element)) for (let at = 0; at < count; at++) this.scan(address + at * element.size, element);
  }

  private follow(value: number, referrer: number, reference: Type): void {
    const block = this.blockAt(value);
    if (block >= 0 && this.referrers[block] === 0)
      this.reach(block, referrer, value === this.starts[block] ? reference : POINTER);
  }

  private reach(block: number, referrer: number, reference: Type): void {
    this.referrers[block] = referrer;
    this.references[block] = reference;
    this.queue.push(block);
  }

  /** What a marked block holds, if the pointer to it tells. A descendant's block may be larger than its pointer says. */
  contentOf(block: number): Type | undefined {
    const [address, reference] = [this.starts[block], this.references[block]];
    const whole = reference.kind === 'pointer' ? reference.target : this.inspector.classOf(address)?.instance;
    if (whole === undefined || whole.kind === 'untyped') return undefined;
    if (whole.size === this.sizes[block]) return whole;
    return whole.size > this.sizes[block] && whole.kind === 'array'
      ? withinBlock(this.inspector, address, whole)
      : undefined;
  }

  private *drain(from = 0): Work<void> {
    for (let at = from; at < this.queue.length; at++) {
      const block = this.queue[at];
      const content = this.contentOf(block);
      if (content) this.scan(this.starts[block], content);
      else this.forEachWord(block, (value, address) => this.follow(value, address, POINTER));
      if ((at + 1) % PAUSE_EVERY === 0) yield;
    }
  }
}

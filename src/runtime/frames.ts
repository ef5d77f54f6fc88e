/** The frames on the call stack: what each is, and how it ends. */

import type { CallNode } from '../language/flow/graph.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { Type } from '../language/types/types.ts';
import { NO_CALL } from './call-stack.ts';
import type { Frame } from './execution.ts';
import { OPEN_OWNED_OFFSET } from './layout.ts';
import { LIMITS } from './limits.ts';
import { isManaged } from './memory/values.ts';
import type { Processor } from './processor.ts';

/** The id of the node that runs next in a frame or, in a caller, of the call that is under way. */
export function nodeIdAt({ stack, at }: Processor, depth: number): number {
  return depth === stack.depth ? at : stack.callAt(depth + 1);
}

export function frameAt(processor: Processor, depth: number): Frame {
  const { stack, program } = processor;
  const node = program.nodes[nodeIdAt(processor, depth)];
  const call = program.nodes[stack.callAt(depth)] as CallNode | undefined;
  return { depth, routine: node.routine, activation: stack.activationAt(depth), node, call };
}

/** The depth of the innermost frame whose code is the user's, and not the library's. */
export function usersDepth(processor: Processor): number {
  const { program, stack } = processor;
  let { depth } = stack;
  while (stack.callAt(depth) !== NO_CALL && program.nodes[nodeIdAt(processor, depth)].routine.span.file.isLibrary)
    depth--;
  return depth;
}

/** Innermost first, from the frame at `depth`. Those below a call that a sandbox made are left out. */
export function innermostFrames(processor: Processor, depth: number = processor.stack.depth): Frame[] {
  const frames = [frameAt(processor, depth)];
  for (let frame = frames[0]; frame.call && frames.length < LIMITS.framesReported; frames.push(frame)) {
    frame = frameAt(processor, frame.depth - 1);
  }
  return frames;
}

/** A part of a frame that holds counted references. */
export interface ManagedSlot {
  readonly offset: number;
  readonly type: Type;
}

const managedIn = new WeakMap<readonly Variable[], readonly ManagedSlot[]>();

export function managedSlots({ program, layout }: Processor, routine: Routine): readonly ManagedSlot[] {
  const { frame } = program.graphs[routine.id];
  const known = managedIn.get(frame);
  if (known) return known;
  const slotsOf = (variable: Variable): ManagedSlot[] => {
    const { type, byReference } = variable;
    const offset = layout.offsetOf(variable);
    if (type.kind !== 'openArray') return !byReference && isManaged(type) ? [{ offset, type }] : [];
    return [
      {
        offset: offset + OPEN_OWNED_OFFSET,
        type: { kind: 'dynamicArray', element: type.element, size: 8, alignment: 8 },
      },
    ];
  };
  const slots = frame.flatMap(slotsOf);
  managedIn.set(frame, slots);
  return slots;
}

export function popFrame(processor: Processor, managed: readonly ManagedSlot[]): void {
  const { stack } = processor;
  for (let index = 0; index < managed.length; index++) {
    const { offset, type } = managed[index];
    processor.memory.meter(type.size);
    processor.values.release(processor.frame + offset, type);
  }
  stack.pop();
  processor.frame = stack.baseAt(stack.depth);
  if (processor.temporaries !== undefined) processor.attention = 1;
}

/** Ends every call above `depth`. */
export function popFramesTo(processor: Processor, depth: number): void {
  const { stack, program } = processor;
  for (let id = processor.at; stack.depth > depth; id = stack.callAt(stack.depth + 1)) {
    // A sandbox's call has no node, and its frames are rolled back anyway.
    const routine = program.nodes[id]?.routine;
    popFrame(processor, routine ? managedSlots(processor, routine) : []);
  }
}

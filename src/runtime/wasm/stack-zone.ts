/**
 * The part of the stack's present chunk in which compiled code may make frames. Its cards are marked as written ahead of
 * time, so that neither a call nor a store into a frame has any to mark.
 */

import type { CallStack } from '../call-stack.ts';
import { BULK_BYTES, type Memory } from '../memory/memory.ts';

/** From this depth on, returns to callers whose native frames are gone are too many to go through the driver. */
const DEEP = 32;

export class StackZone {
  start = 0;
  end = 0;
  private epoch = -1;
  private chunk = -1;

  /** Widens it to hold the innermost frame, if that is small, and room for the next. In a deep stack, also some callers. */
  cover(memory: Memory, stack: CallStack): void {
    const { depth } = stack;
    const isDeep = depth > DEEP;
    if (isDeep) stack.useInnermostChunk();
    const { floor, limit } = stack;
    const top = stack.endAt(depth);
    const innermost = depth === 0 || stack.isLargeAt(depth) ? top : stack.baseAt(depth);
    const base = isDeep ? Math.min(innermost, Math.max(floor, top - 2 * BULK_BYTES)) : innermost;
    if (base < floor || top > limit || limit === 0) {
      memory.willChange(base, Math.max(top - base, 1));
      return;
    }
    if (this.epoch !== memory.epoch || this.chunk !== floor || base > this.end || top < this.start) {
      [this.epoch, this.chunk, this.start, this.end] = [memory.epoch, floor, base, base];
    }
    if (base < this.start) memory.willChange(base, this.start - base);
    this.start = Math.min(this.start, base);
    if (this.end >= Math.min(top + BULK_BYTES, limit)) return;
    const end = Math.min(top + 2 * BULK_BYTES, limit);
    memory.willChange(this.end, end - this.end);
    this.end = end;
  }

  /** A snapshot has cleared the cards. */
  isOutdated(memory: Memory): boolean {
    return this.epoch !== memory.epoch;
  }
}

/**
 * A logged tree must report each read, which would cost every variable a call of its handler. But where an instruction
 * is sure to read a variable, the read is logged from a list before it runs, and the tree keeps its quick shapes.
 */

import { READ } from '../detailed-log.ts';
import type { Context } from './context.ts';
import type { Built } from './instruction.ts';
import { type Operand, Shape } from './operand.ts';

export interface SlotRead {
  readonly offset: number;
  readonly frameMask: number;
  readonly size: number;
}

/** Whether a tree may read a place without a word to the log. */
export function mayReadSilently({ logged, slotReads }: Context, place: Operand, size: number): boolean {
  if (place.shape !== Shape.Direct) return false;
  slotReads?.push({ offset: place.offset, frameMask: place.frameMask, size });
  return !logged || slotReads !== undefined;
}

/** For an instruction that evaluates every tree that it builds. */
export function withSlotReads(context: Context, build: () => Built): Built {
  if (!context.logged) return build();
  const reads: SlotRead[] = [];
  const built = collecting(context, reads, build);
  const { run } = built;
  if (reads.length === 0) return built;
  return {
    ...built,
    run: (instruction, processor) => {
      const { frame, memory } = processor;
      for (let index = 0; index < reads.length; index++) {
        const read = reads[index];
        memory.log?.add(READ, read.offset + (frame & read.frameMask), read.size);
      }
      return run(instruction, processor);
    },
  };
}

/** For a tree that may not be evaluated. */
export function withoutSlotReads(context: Context, build: () => Operand): Operand {
  return collecting(context, undefined, build);
}

function collecting<Tree>(context: Context, reads: SlotRead[] | undefined, build: () => Tree): Tree {
  const outer = context.slotReads;
  context.slotReads = reads;
  const tree = build();
  context.slotReads = outer;
  return tree;
}

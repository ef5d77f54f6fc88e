/** Nodes of the general tree that try a term first. */

import type { Value } from '../../operations/value.ts';
import { fetch, logReads } from '../quick/compute.ts';
import { readsOf, type Term } from '../quick/term.ts';
import type { Context } from './context.ts';
import { type Operand, operand, smallest } from './operand.ts';

/** The general tree is built only if the term ever gives up. */
export function quickOperand({ logged }: Context, term: Term, build: () => Operand): Operand {
  const reads = logged ? readsOf(term) : undefined;
  let general: Operand | undefined;
  return operand((_, processor): Value => {
    const { memory, frame } = processor;
    const value = fetch(term, processor, memory.words, frame);
    if (Number.isNaN(value)) {
      general ??= build();
      return general.fetch(processor);
    }
    if (reads !== undefined && memory.log !== undefined) logReads(reads, memory.log, frame);
    return smallest(value);
  });
}

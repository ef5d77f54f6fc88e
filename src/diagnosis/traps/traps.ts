/**
 * Pascal's traps: patterns that compile, and are nearly always a mistake. They are guesses about intent, not proofs, so
 * each is kept narrow enough to be worth reading on real programs. docs/traps.md lists them.
 */

import type { FlowProgram } from '../../language/flow/graph.ts';
import { realEqualities, surprisingPrecedence } from './comparisons.ts';
import { ignoredDirectives } from './directives.ts';
import { misfills } from './fillchar.ts';
import { layoutTraps } from './layout.ts';
import { unreadLineEnds } from './line-ends.ts';
import { loopTraps } from './loops.ts';
import { lostWrites } from './lost-writes.ts';
import type { Trap } from './trap.ts';

const FINDERS = [
  layoutTraps,
  lostWrites,
  loopTraps,
  misfills,
  realEqualities,
  surprisingPrecedence,
  unreadLineEnds,
  ignoredDirectives,
];

const found = new WeakMap<FlowProgram, Trap[]>();

/** In the order of the source. */
export function findTraps(program: FlowProgram): Trap[] {
  const fileOf = ({ span }: Trap): number => program.checked.files.indexOf(span.file);
  const traps =
    found.get(program) ??
    FINDERS.flatMap((find) => find(program)).sort((a, b) => fileOf(a) - fileOf(b) || a.span.start - b.span.start);
  found.set(program, traps);
  return traps;
}

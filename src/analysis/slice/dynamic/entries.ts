/** Finds structure in the accesses of one entry of a detailed log: copies, and the arguments of a call. */

import type { Routine } from '../../../language/semantics/symbols.ts';
import { CREATE, type DetailedLog, READ, WRITE } from '../../../runtime/detailed-log.ts';
import type { NodeFacts, ProgramFacts } from './facts.ts';

/** Whether an access is the read of a copy, whose write is the next access. */
export function startsCopy({ kinds, sizes }: DetailedLog, access: number, end: number, { copies }: NodeFacts): boolean {
  if (copies === undefined || access + 1 >= end || kinds[access] !== READ || kinds[access + 1] !== WRITE) return false;
  return sizes[access] === sizes[access + 1] && copies(sizes[access]);
}

/** Whether a read is of memory that one of the accesses from `first` up to it has created. */
export function readsCreated({ kinds, addresses, sizes }: DetailedLog, first: number, read: number): boolean {
  for (let access = first; access < read; access++) {
    const offset = addresses[read] - addresses[access];
    if (kinds[access] === CREATE && offset >= 0 && offset < sizes[access]) return true;
  }
  return false;
}

/** A call that is masked, or whose arguments raise an exception, enters nothing. */
export function entersRoutine({ depths }: DetailedLog, entry: number): boolean {
  return depths[entry + 1] > depths[entry];
}

/**
 * Cuts the accesses of a call that enters a routine into parts. The first finds the routine and makes its frame. Each
 * other part evaluates one argument, and writes its parameter.
 */
export class CallParts {
  count = 0;
  /** Part `i` is the accesses from `bounds[i]` up to `bounds[i + 1]`. */
  readonly bounds: number[] = [];
  /** By part, the index of its parameter. */
  readonly parameters: number[] = [];
  /** By the id of a routine's entry, the offsets of its parameters in its frame, ascending. */
  private readonly offsets: readonly (readonly number[])[];

  constructor({ program, layout }: ProgramFacts) {
    const offsetsIn = ({ parameters }: Routine): number[] => parameters.map((it) => layout.offsetOf(it));
    this.offsets = program.nodes.map(({ kind, routine }) => (kind === 'entry' ? offsetsIn(routine) : []));
  }

  cut({ firstAccess, kinds, addresses, sizes, nodes }: DetailedLog, entry: number): void {
    const { bounds, parameters } = this;
    const offsets = this.offsets[nodes[entry + 1]];
    const end = firstAccess[entry + 1];
    let frame = firstAccess[entry];
    bounds[0] = frame;
    while (frame < end && kinds[frame] !== CREATE) frame++;
    bounds[1] = frame + 1;
    parameters[0] = -1;
    let count = 1;
    for (let access = frame + 1; access < end; access++) {
      const offset = addresses[access] - addresses[frame];
      if (kinds[access] !== WRITE || offset < 0 || offset >= sizes[frame]) continue;
      let parameter = offsets.length - 1;
      while (offsets[parameter] > offset) parameter--;
      if (parameter !== parameters[count - 1]) parameters[count++] = parameter;
      bounds[count] = access + 1;
    }
    bounds[count] = end;
    this.count = count;
  }
}

/** Where each variable lives: at a static address, or at an offset in its routine's frame. */

import { CompileError } from '../base/errors.ts';
import type { FlowProgram } from '../language/flow/graph.ts';
import type { Routine, Variable } from '../language/semantics/symbols.ts';
import { LIMITS } from './limits.ts';
import { Geometry } from './memory/memory.ts';
import { nativeFrameSize } from './native-stack.ts';

/** An open-array parameter holds an address, a length, and the elements that were made for this call, if any were. */
export const OPEN_LENGTH_OFFSET = 8;
export const OPEN_OWNED_OFFSET = 16;

export class Layout {
  /** Where the exception that is in flight is kept. */
  readonly exceptionAddress: number = Geometry.FirstAddress;
  /** Where the exit code is kept: in `ExitCode`, if the program names it. */
  readonly exitCodeAddress: number;
  readonly staticEnd: number;
  readonly statics: readonly Variable[];
  private readonly offsets = new Map<Variable, number>();
  private readonly frameSizes: number[];
  private readonly nativeFrameSizes: number[] = [];
  private readonly graphs: FlowProgram['graphs'];

  constructor({ variables, checked, graphs }: FlowProgram) {
    this.graphs = graphs;
    // A nested routine's frame starts with the address of its parent's.
    this.frameSizes = checked.routines.map(({ parent }) => (parent ? 8 : 0));
    let end = Geometry.FirstAddress + Geometry.CardSize;
    for (const variable of variables) {
      const { owner } = variable;
      if (owner && !isStatic(variable)) {
        this.offsets.set(variable, this.frameSizes[owner.id]);
        this.frameSizes[owner.id] += roundUp(slotSize(variable), 8);
      } else {
        // With cards to itself, a global can be watched, and looked for in the past, at no cost to its neighbours.
        this.offsets.set(variable, end);
        end += roundUp(slotSize(variable), Geometry.CardSize);
        if (end > LIMITS.addressSpace - Geometry.PageSize) throw tooLarge(variable, checked.main);
      }
    }
    this.staticEnd = end;
    this.statics = variables.filter(isStatic);
    const exitCode = this.statics.find(({ role, name }) => role === 'library' && name.toLowerCase() === 'exitcode');
    this.exitCodeAddress = exitCode ? this.offsetOf(exitCode) : Geometry.FirstAddress + 8;
  }

  /** False for a library variable that only a typed expression names. */
  has(variable: Variable): boolean {
    return this.offsets.has(variable);
  }

  /** For a static variable, its address. */
  offsetOf(variable: Variable): number {
    const offset = this.offsets.get(variable);
    if (offset === undefined) throw new Error(`${variable.name} has no place in memory`);
    return offset | 0;
  }

  /** Never 0, so that every frame has an address of its own. */
  frameSizeOf(routine: Routine): number {
    return Math.min(Math.max(this.frameSizes[routine.id], 8), 2 * LIMITS.stackBytes) | 0;
  }

  /** What the frame takes in Free Pascal's build. */
  nativeFrameSizeOf({ id }: Routine): number {
    this.nativeFrameSizes[id] ??= Math.min(nativeFrameSize(this.graphs[id]), 2 * LIMITS.stackBytes) | 0;
    return this.nativeFrameSizes[id];
  }
}

/** The main program runs once, so its temporaries need no frame. */
export function isStatic({ owner }: Variable): boolean {
  return owner === undefined || owner.kind === 'program';
}

export function slotSize({ byReference, type }: Variable): number {
  if (type.kind === 'openArray') return OPEN_OWNED_OFFSET + 8;
  return byReference ? 8 : type.size;
}

/** How many static links lead from a frame of `routine` to one of `ancestor`. None do if it is not nested in it. */
export function linksBetween(routine: Routine, ancestor: Routine): number | undefined {
  let links = 0;
  for (let inner: Routine | undefined = routine; inner; inner = inner.parent, links++) {
    if (inner === ancestor) return links;
  }
  return undefined;
}

function roundUp(size: number, unit: number): number {
  return Math.ceil(size / unit) * unit;
}

function tooLarge({ name, span }: Variable, main: Routine): CompileError {
  const message = `with ${name}, the global variables take more than the limit of ${LIMITS.addressSpace / 2 ** 20} MB`;
  return new CompileError([{ span: span ?? main.span, message }]);
}

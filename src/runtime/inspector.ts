/** Looks at the program's memory from outside. */

import type { Routine, Variable } from '../language/semantics/symbols.ts';
import type { ClassType, Type } from '../language/types/types.ts';
import { Fault } from '../language/values/fault.ts';
import type { Value } from '../language/values/value.ts';
import { classOfException } from './exceptions.ts';
import type { Inspector } from './execution.ts';
import { pointerProblem } from './faults.ts';
import { nodeIdAt } from './frames.ts';
import { isStatic, linksBetween, OPEN_LENGTH_OFFSET, slotSize } from './layout.ts';
import { Tag } from './memory/heap.ts';
import type { Processor } from './processor.ts';
import { routineOf } from './walker/calls.ts';

export class MemoryInspector implements Inspector {
  constructor(private readonly processor: Processor) {}

  addressOf(variable: Variable, depth?: number): number | undefined {
    const slot = this.slotOf(variable, depth);
    return slot !== undefined && variable.byReference ? this.processor.memory.peek(slot) : slot;
  }

  load(address: number, type: Type): Value {
    const { heap, memory, values } = this.processor;
    if (!heap.contains(address, 1)) throw new Fault(216, `the pointer ${pointerProblem(this.processor, address)}`);
    const { log } = memory;
    memory.setLog(undefined);
    const value = values.load(address, type);
    memory.setLog(log);
    return value;
  }

  isAssigned(address: number, size: number): boolean {
    return this.processor.memory.isAnyAssigned(address, size);
  }

  lengthOf(array: number): number {
    return this.processor.values.lengthOf(array);
  }

  openLengthOf(parameter: Variable, depth?: number): number {
    const slot = this.slotOf(parameter, depth);
    return slot === undefined ? 0 : this.processor.memory.peek(slot + OPEN_LENGTH_OFFSET);
  }

  pointerState(pointer: Value): 'nil' | 'valid' | 'disposed' | 'invalid' {
    const { heap } = this.processor;
    if (pointer === 0) return 'nil';
    if (typeof pointer !== 'number' || !heap.contains(pointer, 1)) return 'invalid';
    return heap.has(pointer, Tag.Disposed) ? 'disposed' : 'valid';
  }

  blockSizeAt(address: number): number | undefined {
    const { heap } = this.processor;
    return heap.contains(address, 1) && heap.has(address, Tag.Plain) ? heap.lengthOf(address) : undefined;
  }

  routineOf(value: Value): Routine | undefined {
    return routineOf(this.processor, value);
  }

  classOf(exception: number): ClassType | undefined {
    return classOfException(this.processor, exception);
  }

  variableAt(address: number): { variable: Variable; address: number } | undefined {
    const { layout, stack, program } = this.processor;
    let depth = address < layout.staticEnd ? 0 : stack.depth;
    const isInFrame = (offset: number): boolean => offset >= 0 && offset < layout.frameSizeOf(this.routineAt(depth));
    while (depth > 0 && !isInFrame(address - stack.baseAt(depth))) depth--;
    const variables = depth === 0 ? layout.statics : program.graphs[this.routineAt(depth).id].frame;
    for (const variable of variables) {
      const start = stack.baseAt(depth) + layout.offsetOf(variable);
      if (address >= start && address < start + slotSize(variable)) return { variable, address: start };
    }
    return undefined;
  }

  private routineAt(depth: number): Routine {
    return this.processor.program.nodes[nodeIdAt(this.processor, depth)].routine;
  }

  private slotOf(variable: Variable, depth: number = this.processor.stack.depth): number | undefined {
    const { layout, stack, memory } = this.processor;
    if (!layout.has(variable)) return undefined;
    if (!variable.owner || isStatic(variable)) return layout.offsetOf(variable);
    const links = linksBetween(this.routineAt(depth), variable.owner);
    if (links === undefined) return undefined;
    let frame = stack.baseAt(depth);
    for (let link = 0; link < links; link++) frame = memory.peek(frame);
    return frame + layout.offsetOf(variable);
  }
}

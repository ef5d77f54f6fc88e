/**
 * An indirect call is compiled for one *shape*: where a routine's parameters lie in its frame, and what they are.
 * Routines of one procedural type nearly always share it. A callee of another shape is called by the walker.
 */

import type { FlowProgram } from '../../language/flow/graph.ts';
import { isByReference } from '../../language/semantics/entities.ts';
import type { Call } from '../../language/semantics/expression.ts';
import type { Routine } from '../../language/semantics/symbols.ts';
import type { Signature } from '../../language/types/types.ts';
import { isLargeFrame } from '../call-stack.ts';
import type { Layout } from '../layout.ts';
import { isManaged } from '../memory/values.ts';
import { type Arena, Descriptor } from './arena.ts';

function keyOf({ parameters, result }: Signature): string {
  return `${parameters.map(({ passing, type }) => [passing, type.kind === 'class' ? 'pointer' : type.kind, type.size])}:${result?.kind}`;
}

export class Shapes {
  readonly count: number;
  /** The most that a frame which is not large would take in Free Pascal's build. */
  largestNativeSize = 1;
  /** By routine id. 0 is for a routine that compiled code cannot call indirectly. */
  private readonly shapes: number[];
  private readonly bySignature = new Map<string, Routine[]>();

  constructor({ checked: { routines } }: FlowProgram, layout: Layout, arena: Arena) {
    const numbers = new Map<string, number>();
    this.count = routines.length;
    this.shapes = routines.map((routine) => {
      const { id, kind, parent, parameters, result } = routine;
      const frameSize = layout.frameSizeOf(routine);
      if ((kind !== 'procedure' && kind !== 'function') || isLargeFrame(frameSize)) return 0;
      const signature = keyOf({
        parameters: parameters.map((each) => ({ ...each, passing: each.passing ?? 'value' })),
        result: result?.type,
      });
      const slots = parameters.map((each) => [layout.offsetOf(each), each.byReference, isManaged(each.type)]);
      const key = `${signature}:${parent !== undefined}:${slots}`;
      const shape = numbers.get(key) ?? numbers.size + 1;
      numbers.set(key, shape);
      if (!this.bySignature.has(signature)) this.bySignature.set(signature, []);
      this.bySignature.get(signature)?.push(routine);
      this.largestNativeSize = Math.max(this.largestNativeSize, layout.nativeFrameSizeOf(routine));
      const descriptor = arena.descriptors + id * Descriptor.Size;
      arena.set(descriptor + Descriptor.Shape, shape);
      arena.set(descriptor + Descriptor.FrameSize, frameSize);
      arena.set(descriptor + Descriptor.NativeSize, layout.nativeFrameSizeOf(routine));
      return shape;
    });
  }

  of({ id }: Routine): number {
    return this.shapes[id];
  }

  likelyCallee({ dispatch, signature, callee, args }: Call): Routine | undefined {
    const candidates = (dispatch?.targets ?? this.bySignature.get(keyOf(signature)) ?? []).filter(
      (routine) => this.of(routine) !== 0 && routine.parameters.length === args.length,
    );
    const isNested = callee.type.kind === 'routine' && callee.type.nested;
    const isLikely = ({ parent, parameters }: Routine): boolean =>
      (parent !== undefined) === isNested &&
      parameters.every(({ byReference, type }, index) => {
        const wanted = signature.parameters[index];
        return byReference === isByReference(wanted) && isManaged(type) === isManaged(wanted.type);
      });
    return candidates.find(isLikely) ?? candidates[0];
  }
}

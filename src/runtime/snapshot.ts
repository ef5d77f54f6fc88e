/** A saved state, with what a recording needs to know about it. */

import type { AddressRange, Snapshot } from './execution.ts';
import { bytesBeyond as ioBytesBeyond } from './io/program-io.ts';
import { EMPTY_IMAGE, imageBytesBeyond, writtenSince } from './memory/image.ts';
import type { SavedState } from './processor.ts';

/** About what the small objects of one state take. */
const OVERHEAD = 1500;

export class StateSnapshot implements Snapshot {
  readonly time: number;
  readonly step: number;

  constructor(
    readonly state: SavedState,
    readonly outputLength: number,
  ) {
    this.time = state.time;
    this.step = state.step;
  }

  bytesBeyond(earlier: Snapshot | undefined): number {
    const { image, stack, io } = this.state;
    const before = (earlier as StateSnapshot | undefined)?.state;
    const stackBytes = stack.words.byteLength;
    return (
      OVERHEAD + stackBytes + imageBytesBeyond(before?.image ?? EMPTY_IMAGE, image) + ioBytesBeyond(io, before?.io)
    );
  }

  mayHaveWritten(range: AddressRange, time: number): boolean {
    return writtenSince(this.state.image, range, time);
  }
}

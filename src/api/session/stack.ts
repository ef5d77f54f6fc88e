/** The calls that are under way. Frame 0 is the innermost. */

import type { FrameView } from '../views.ts';
import { Service } from './core.ts';

export class StackService extends Service {
  /** The number of frames. */
  depth(): number {
    return this.parts.stack.depth();
  }

  frames(from: number, count: number): FrameView[] {
    return this.parts.stack.frames(from, count);
  }

  /** The routine and the line of a frame: cheaper than `frames`, which formats the arguments too. */
  locate(frame: number): Omit<FrameView, 'call' | 'index'> {
    return this.parts.stack.locate(frame);
  }
}

/** The slice that is shaded, and running it alone. */

import { checkSliceOptions, refusalToRun } from '../../analysis/slice/slice.ts';
import { UsageError } from '../../base/errors.ts';
import { doing, type Work } from '../../base/work.ts';
import { RELEVANT_SLICE } from '../../debugger/slicing/slicer.ts';
import type { ChainLink, LineReference, RoutineShare, SliceRequest, SliceView, WideningKind } from '../views.ts';
import { Service } from './core.ts';
import type { Move } from './events.ts';

/** What is left out is off, so `{ variable: 'x' }` asks for the static backward slice of x here. */
export type SliceQuery = Partial<SliceRequest>;

function requestOf(query: SliceQuery): SliceRequest {
  const { forward = false, dynamic = false, relevant = false, executable = false, deps, depth, occurrence } = query;
  const { thin, dice, withCore } = query;
  const options = { executable, deps, depth, thin, from: query.from === undefined ? undefined : [] };
  checkSliceOptions({ ...options, direction: forward ? 'forward' : 'backward' });
  if (dice && executable) throw refusalToRun('--dice');
  if (dice && !dynamic) throw new UsageError('--dice goes with --dynamic: it compares this run with the passing tests');
  if (withCore && (!dynamic || forward || executable)) throw new UsageError('only a backward dynamic slice has a core');
  if (relevant && (!dynamic || forward)) throw new UsageError('--relevant goes with --dynamic, and only backward');
  if (occurrence === 0) throw new UsageError('occurrences count from 1');
  if (occurrence !== undefined && !dynamic) throw new UsageError('--occurrence goes with --dynamic');
  return { ...query, forward, dynamic, relevant, executable, deps: deps ?? 'both' };
}

export class SliceService extends Service {
  view(): SliceView | undefined {
    return this.parts.slicer.view();
  }

  /** Slice-only execution is on. It stays on when the shading is cleared. */
  isAlone(): boolean {
    return this.parts.slicer.alone;
  }

  *shade(query: SliceQuery): Work<SliceView> {
    const { slicer, criteria } = this.parts;
    const request = requestOf(query);
    return yield* this.core.change('slices', 'slicing', slicer.shade(criteria.resolve(request), request));
  }

  /** Shades what led to the error, or the violation, at which the run has stopped. */
  *shadeStop(): Work<SliceView> {
    const { slicer, criteria, navigator } = this.parts;
    const slicing = criteria.ofStop();
    const title = `lines that led to the ${navigator.stop.failure ? 'error' : 'violation'} at ${slicing.place.line}`;
    return yield* this.core.change('slices', 'slicing', slicer.shade(slicing, RELEVANT_SLICE, title));
  }

  /** Shades only what is within so many dependences, or one more or one fewer than now. */
  setDepth(depth: number | 'wider' | 'narrower'): SliceView {
    const change = (now: number): number => (depth === 'wider' ? now + 1 : depth === 'narrower' ? now - 1 : depth);
    return this.core.changed('slices', this.parts.slicer.setDepth(change));
  }

  /**
   * Adds to a thin slice, or to the core of a symptom's, why a line ran or what chose its places, and where those values
   * came from. The default is the criterion's line. `all` is every strong line, and `none` takes the widenings back.
   */
  widen(line?: LineReference | 'all' | 'none', kind: WideningKind = 'both'): Work<SliceView> {
    return this.core.change('slices', 'slicing', this.parts.slicer.widen(line, kind));
  }

  /** A shortest chain of dependences between a shaded line and the criterion, causes first. */
  chain(line: LineReference): Work<ChainLink[]> {
    return doing('slicing', this.parts.slicer.chain(line));
  }

  /** The routines that have a part in the slice, the one with the most strong lines first. */
  outline(): RoutineShare[] {
    return this.parts.slicer.outline();
  }

  /** If the slice was running alone, the whole program restarts. */
  *clear(): Work<Move | undefined> {
    this.core.changed('slices', this.parts.slicer.clear());
    return this.isAlone() ? yield* this.runAlone(false) : undefined;
  }

  /** Restarts, with only the executable slice or with the whole program. */
  *runAlone(alone: boolean): Work<Move> {
    const { slicer } = this.parts;
    if (alone) yield* doing('slicing', slicer.runAlone());
    else slicer.runWhole();
    return yield* this.core.moved([`restarted: ${alone ? 'only the slice runs' : 'the whole program runs'}`]);
  }

  /** The executable slice as a Pascal program. */
  emit(): Work<string> {
    return doing('slicing', this.parts.slicer.emit());
  }
}

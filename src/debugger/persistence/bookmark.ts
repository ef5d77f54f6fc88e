/** A position that can be found again in a run of the edited program: the K-th execution of a statement. */

import type { Work } from '../../base/work.ts';
import type { FlowNode, Site } from '../../language/flow/graph.ts';
import { stepNodesOf } from '../../language/flow/structure.ts';
import type { Probe } from '../../runtime/execution.ts';
import type { Navigator } from '../navigator.ts';
import { sourceLineOf } from '../ranges.ts';
import type { Sources } from '../sources.ts';
import type { Target } from '../target.ts';
import type { SourceLine } from '../views/position.ts';
import type { Follower } from './memento.ts';

export interface Bookmark {
  readonly step: number;
  readonly isAtEnd?: boolean;
  /** Absent at the end of the run, or of a routine. `index` tells apart the steps of one line. */
  readonly statement?: { readonly place: SourceLine; readonly index: number; readonly occurrence: number };
}

/** The edit may have made the program endless, so the search gives up this far beyond the old position. */
const SPARE_STEPS = 1_000_000;
const SPARE_FACTOR = 4;

export class Bookmarks {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
    private readonly sources: Sources,
  ) {}

  /** Undefined at the start, where there is nothing to return to. */
  *mark(): Work<Bookmark | undefined> {
    const { node, time, step, after, reason } = this.navigator.stop;
    const site = node.site && this.target.originOf(node.site);
    if (reason === 'start') return undefined;
    if (!site) return { step, isAtEnd: reason === 'end' };
    let occurrence = 0;
    const counting = this.arrivalsAt(site, () => {
      occurrence++;
      return false;
    });
    yield* this.target.timeline.scan({ from: 0, to: after ? time - 1 : time }, [counting]);
    const place = sourceLineOf(site.span);
    return { step, statement: { place, index: Math.max(0, this.sources.stepsOn(place).indexOf(site)), occurrence } };
  }

  /** Goes to the bookmark, or else to its statement's last execution. Gives false, and stays, if that never runs. */
  *seek({ step, statement, isAtEnd }: Bookmark, follow: Follower): Work<boolean> {
    const { timeline, execution, settings } = this.target;
    const limit = Math.min(SPARE_FACTOR * step + SPARE_STEPS, settings.maxSteps ?? Infinity);
    if (!statement) {
      yield* this.navigator.goTo({ step: isAtEnd ? limit : step });
      return true;
    }
    const { place, gone } = follow(statement.place);
    const steps = this.sources.stepsOn(place);
    const site = steps[statement.index] ?? steps.at(-1);
    if (gone || !site) return false;
    let time: number | undefined;
    let occurrence = 0;
    const probe = this.arrivalsAt(site, () => {
      time = execution.time;
      return ++occurrence >= statement.occurrence;
    });
    function* search(): Work<void> {
      yield* timeline.seek({ time: 0 });
      yield* timeline.run({ probes: [probe], step: limit });
    }
    yield* timeline.excursion(search());
    if (time !== undefined) yield* this.navigator.goTo({ time });
    return time !== undefined;
  }

  private arrivalsAt(site: Site, stops: (node: FlowNode) => boolean): Probe {
    return { kind: 'before', nodes: stepNodesOf(this.target.renderingsOf(site)), stops };
  }
}

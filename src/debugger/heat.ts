/** The profile of all that has run, and the heat that it puts beside each line. */

import type { Work } from '../base/work.ts';
import { type Profile, Profiler } from '../testing/profile.ts';
import type { LineMarker } from './markers.ts';
import type { Run, Target } from './target.ts';

export class Heat {
  private shown?: { readonly run: Run; readonly profile: Profile };

  constructor(private readonly target: Target) {}

  /** The profile that is shown, if it is of the present run. */
  get profile(): Profile | undefined {
    return this.shown?.run === this.target.run ? this.shown.profile : undefined;
  }

  /** Replays the run up to the furthest position that it has reached. */
  *measure(): Work<Profile> {
    const { target } = this;
    const { run, timeline, execution } = target;
    const { time, step } = timeline.frontier;
    const profiler = new Profiler(run.program, execution);
    // The node at the frontier has not run.
    if (time > 1) yield* timeline.scan({ from: 0, to: time - 1 }, profiler.probes);
    const profile = profiler.profile(step, undefined, (site) => target.originOf(site) ?? site);
    this.shown = { run, profile };
    return profile;
  }

  hide(): void {
    this.shown = undefined;
  }

  marker(): LineMarker {
    const { profile } = this;
    return ({ file, line }) => {
      const row = profile?.lines.find((it) => it.line === line && it.file === file);
      return profile && row && { heat: row.steps / profile.steps };
    };
  }
}

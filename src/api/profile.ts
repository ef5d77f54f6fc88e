/** Where the steps of a run go. The run changes no file, and its output is dropped. */

import type { Diagnostic } from '../base/errors.ts';
import { lineOf } from '../base/source.ts';
import { unlessCancelled, type Work } from '../base/work.ts';
import type { Stop } from '../runtime/execution.ts';
import { Journal } from '../runtime/io/journal.ts';
import { runQuantum } from '../runtime/quantum.ts';
import { BoundedRun } from '../testing/bounded-run.ts';
import { inputRouting } from '../testing/own-files.ts';
import { type Profile, Profiler } from '../testing/profile.ts';
import { flowOf, type Program } from './program.ts';
import type { World } from './world.ts';

export interface ProfileRequest {
  /** All of the input. Without it, the program reads the world's console. */
  readonly input?: Uint8Array;
  /** The name of the file that `input` stands for, where the program leaves that unclear. */
  readonly inputFile?: string;
  readonly maxSteps?: number;
}

export interface ProfiledRun {
  readonly profile: Profile;
  /** The steps taken with each set of routines under way, the outermost first. A recursion counts as one call. */
  readonly stacks: readonly {
    readonly routines: readonly { name: string; file: string; line: number }[];
    readonly steps: number;
  }[];
  readonly ending:
    | { readonly reason: 'end'; readonly exitCode: number }
    | { readonly reason: 'error'; readonly code: number; readonly error: Diagnostic }
    | { readonly reason: 'limit' | 'cancelled' };
}

/** Cancelled, it gives the profile so far. */
export function* profile(program: Program, request: ProfileRequest, world: World): Work<ProfiledRun> {
  const flow = flowOf(program);
  const { input, maxSteps } = request;
  const journal = new Journal(world, input, input && inputRouting(flow, request, true));
  const { execution } = new BoundedRun(flow, journal);
  const profiler = new Profiler(flow, execution);
  function* finish(): Work<Stop> {
    for (;;) {
      const stop = runQuantum(execution, { step: maxSteps, probes: profiler.probes });
      if (stop.reason === 'input') {
        const bytes = world.console.read();
        if (bytes.length > 0) journal.input.append(bytes);
        else journal.input.end();
      } else if (stop.reason !== 'limit' || !stop.interrupted) return stop;
      yield { activity: 'running', step: execution.step };
    }
  }
  const stop = yield* unlessCancelled(finish());
  const stacks = profiler.stacks(execution.step).map(({ routines, steps }) => ({
    routines: routines.map(({ name, span }) => ({ name, file: span.file.path, line: lineOf(span) })),
    steps,
  }));
  return { profile: profiler.profile(execution.step, execution.node), stacks, ending: endingOf(stop) };
}

function endingOf(stop: Stop | undefined): ProfiledRun['ending'] {
  if (stop?.reason === 'end') return stop;
  if (stop?.reason !== 'fault') return { reason: stop ? 'limit' : 'cancelled' };
  const { fault, node } = stop.failure;
  return { reason: 'error', code: fault.code, error: { span: (node.site ?? node).span, message: fault.message } };
}

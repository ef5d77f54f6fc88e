/**
 * One program under the debugger. The screen, the command language and the editor's adapter are all clients of this.
 *
 * A query returns plain data at once. A request that may take long returns `Work`: drive one at a time, to its end, and
 * make no query in between. A query that looks names up takes a `frame`, where 0, the default, is the innermost call.
 * A mistake in a request is thrown, and `describeFailure` puts it in words.
 */

import type { Work } from '../base/work.ts';
import type { Debugger } from '../debugger/debugger.ts';
import type { Memento } from './memento.ts';
import { ConsoleService } from './session/console.ts';
import { Core } from './session/core.ts';
import { DiagnosisService } from './session/diagnosis.ts';
import type { SessionListener } from './session/events.ts';
import { PictureService } from './session/pictures.ts';
import { ProgramService } from './session/program.ts';
import { RunService } from './session/run.ts';
import { SliceService } from './session/slices.ts';
import { SourceService } from './session/sources.ts';
import { StackService } from './session/stack.ts';
import { StopService } from './session/stops.ts';
import { TestService } from './session/tests.ts';
import { ValueService } from './session/values.ts';
import type { PositionView, TimelineView } from './views.ts';

export class Session {
  readonly run: RunService;
  readonly stack: StackService;
  readonly values: ValueService;
  readonly pictures: PictureService;
  readonly stops: StopService;
  readonly sources: SourceService;
  readonly console: ConsoleService;
  readonly diagnosis: DiagnosisService;
  readonly slices: SliceService;
  readonly program: ProgramService;
  readonly tests: TestService;
  private readonly core: Core;

  /** @internal */
  constructor(parts: Debugger) {
    const core = new Core(parts);
    this.core = core;
    this.run = new RunService(core);
    this.stack = new StackService(core);
    this.values = new ValueService(core);
    this.pictures = new PictureService(core);
    this.stops = new StopService(core);
    this.sources = new SourceService(core);
    this.console = new ConsoleService(core);
    this.diagnosis = new DiagnosisService(core);
    this.slices = new SliceService(core);
    this.program = new ProgramService(core);
    this.tests = new TestService(core);
  }

  /** Gives the function that ends the subscription. */
  subscribe(listener: SessionListener): () => void {
    return this.core.subscribe(listener);
  }

  /** Do this before the first request. With an expected output, it runs to the symptom. */
  *open(): Work<void> {
    yield* this.core.parts.open();
    this.core.announceStop();
  }

  position(): PositionView {
    return this.core.parts.navigator.position();
  }

  timeline(): TimelineView {
    return this.core.parts.navigator.timeline();
  }

  /** The breakpoints, watches and predicates, to keep for a later session. */
  memento(): Memento {
    return this.core.parts.memento();
  }

  /** Takes them up in the place of the present ones, and says which did not survive the edits made since. */
  restore(memento: Memento): string[] {
    return this.core.changed('stops', this.core.parts.restore(memento));
  }
}

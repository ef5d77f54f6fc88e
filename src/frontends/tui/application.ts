/** The screen's main loop: act on the keys in order, draw, and work on the analyses while none is waiting. */

import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import { Composer } from './composer.ts';
import { Dispatcher } from './dispatch.ts';
import type { Host } from './frame.ts';
import { Scheduler } from './scheduler.ts';
import { bugMessage } from './status.ts';
import type { TerminalEvent } from './terminal/events.ts';
import type { Theme } from './text/theme.ts';
import { Workbench } from './workbench.ts';

/** A burst of keys draws at least this often. */
const FRAME_MS = 100;

export class Application {
  private readonly scheduler = new Scheduler(() => this.refresh());
  private readonly bench: Workbench;
  private readonly composer: Composer;
  private readonly dispatcher: Dispatcher;
  /** Something has happened since the last frame. */
  private stale = true;
  private drawnAt = 0;
  private analysisFailed = false;
  private onIdle: (() => void)[] = [];
  private resting = false;

  constructor(
    private readonly session: Session,
    private theme: Theme,
    private readonly host: Host,
  ) {
    const typeInField = (sequence: string): void => {
      // The field must have drawn the last key's text before it takes another.
      if (this.stale) this.draw();
      host.typeInField(sequence);
      this.stale = true;
    };
    this.bench = new Workbench(session, this.scheduler, { ...host, typeInField });
    this.composer = new Composer(this.bench);
    this.dispatcher = new Dispatcher(this.bench, this.composer);
  }

  /** Resolves when the user quits. */
  async run(greeting: readonly string[]): Promise<void> {
    const { bench, scheduler } = this;
    await this.guarded(() => this.open(greeting));
    while (!bench.quitting && !scheduler.quitting) {
      const event = scheduler.take();
      if (event === undefined) await this.rest();
      else await this.handle(event);
    }
    this.announceIdle();
  }

  receive(events: readonly TerminalEvent[]): void {
    for (const event of events) {
      if (event.kind === 'background') this.theme = { ...this.theme, background: event.dark ? 'dark' : 'light' };
      if (event.kind === 'background') this.draw();
    }
    const suspends = (event: TerminalEvent): boolean => event.kind === 'key' && event.name === 'Ctrl-Z';
    if (events.some(suspends)) this.host.suspend();
    this.scheduler.add(events.filter((event) => event.kind !== 'background' && !suspends(event)));
  }

  /** Resolves when every key has had its effect, the analyses are done, and the frame shows all that. */
  idle(): Promise<void> {
    if ((this.resting && this.scheduler.idle) || this.bench.quitting) return Promise.resolve();
    return new Promise((resolve) => this.onIdle.push(resolve));
  }

  draw(): void {
    this.host.show(this.composer.compose(this.host.size(), this.theme));
    this.stale = false;
    this.drawnAt = performance.now();
  }

  checkDisk(): void {
    const { changedOnDisk } = this.bench;
    this.bench.checkDisk();
    if (changedOnDisk !== this.bench.changedOnDisk && this.resting) this.draw();
  }

  private async open(greeting: readonly string[]): Promise<void> {
    const { bench } = this;
    if (this.stale) this.draw();
    await bench.request((session) => session.open());
    if (!bench.failed) bench.say(greeting.join('\n'), 'warning');
  }

  private async handle(event: TerminalEvent): Promise<void> {
    await this.guarded(() => this.dispatcher.handle(event));
    this.stale = true;
    if (!this.scheduler.idle && performance.now() - this.drawnAt > FRAME_MS) await this.refresh();
  }

  private async rest(): Promise<void> {
    await this.refresh();
    await this.guarded(() => this.analyze());
    if (this.stale && this.scheduler.idle) await this.refresh();
    if (!this.scheduler.idle) return;
    this.resting = true;
    this.announceIdle();
    await this.scheduler.arrival();
    this.resting = false;
  }

  private async analyze(): Promise<void> {
    const { bench, scheduler, session } = this;
    if (!this.analysisFailed) {
      this.analysisFailed = true;
      this.stale = await scheduler.whileIdle(session.sources.analyze());
      this.analysisFailed = false;
    }
    const inSight = bench.dialog ? bench.dialog.scope === 'In Suspects' : bench.diagnosis === 'symptom';
    if (!bench.suspectsWanted || !inSight || bench.prompt || !scheduler.idle) return;
    bench.suspectsWanted = false;
    // A ranking that is refused, as while a slice runs alone, just leaves the list empty.
    await scheduler.perform(session.diagnosis.rank(), true).catch(describeFailure);
    bench.suspectsWanted = !scheduler.idle;
    this.stale = true;
  }

  private async refresh(): Promise<void> {
    await this.guarded(() => this.composer.prepare());
    this.draw();
  }

  /** A bug in one feature must not cost the user the run that they are in the middle of. */
  private async guarded(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.bench.say(bugMessage(error), 'error');
      this.stale = true;
    }
  }

  private announceIdle(): void {
    for (const resolve of this.onIdle.splice(0)) resolve();
  }
}

/** The screen's main loop: act on the keys in order, draw, and work on the analyses while none is waiting. */

import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import { TextPager } from './components/pager.tsx';
import { Screen } from './components/screen.tsx';
import { MOST_MESSAGE_ROWS } from './components/status.tsx';
import { Dispatcher } from './dispatch.ts';
import type { Host } from './host.ts';
import { MouseTargets } from './ink/mouse.tsx';
import { Scheduler } from './scheduler.ts';
import type { TerminalEvent } from './terminal/events.ts';
import { bugMessage } from './text/bug.ts';
import { wrap } from './text/line.ts';
import type { Theme } from './text/theme.ts';
import { Workbench } from './workbench.ts';

/** A burst of keys draws at least this often. */
const FRAME_MS = 100;

export class Application {
  private readonly scheduler = new Scheduler(() => this.refresh());
  private readonly bench: Workbench;
  private readonly mouse = new MouseTargets();
  private readonly dispatcher: Dispatcher;
  /** Something has happened that the components have not taken up. */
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
      // The field must have the last key's text before it takes another.
      if (this.stale) this.render(true);
      host.typeInField(sequence);
      this.stale = true;
    };
    this.bench = new Workbench(session, this.scheduler, { ...host, typeInField });
    this.dispatcher = new Dispatcher(this.bench, this.mouse, () => this.render(true));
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
    this.render(false);
    this.drawnAt = performance.now();
  }

  checkDisk(): void {
    const { changedOnDisk } = this.bench;
    this.bench.checkDisk();
    if (changedOnDisk !== this.bench.changedOnDisk && this.resting) this.draw();
  }

  private render(hidden: boolean): void {
    const { bench, theme, mouse } = this;
    const size = this.host.size();
    this.openLongMessage(size.width);
    this.host.render(<Screen bench={bench} theme={theme} size={size} mouse={mouse} hidden={hidden} />, hidden);
    this.stale = false;
  }

  private openLongMessage(width: number): void {
    const { bench } = this;
    const text = bench.message?.text ?? '';
    if (bench.prompt || bench.sendingKeys || wrap(text, width - 2).length <= MOST_MESSAGE_ROWS) return;
    bench.open(<TextPager title="Result" text={text} />);
    bench.message = undefined;
  }

  private async open(greeting: readonly string[]): Promise<void> {
    const { bench } = this;
    if (this.stale) this.draw();
    await bench.request((session) => session.open());
    if (!bench.failed) bench.say(greeting.join('\n'), 'warning');
    this.stale = true;
  }

  private async handle(event: TerminalEvent): Promise<void> {
    // The mouse needs to know where things are, and a key only what they are.
    if ('row' in event) await this.refresh();
    else if (this.stale) await this.refresh(performance.now() - this.drawnAt < FRAME_MS);
    await this.guarded(() => this.dispatcher.handle(event));
    this.stale = true;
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
      const { revision } = bench;
      await scheduler.whileIdle(session.sources.analyze());
      this.stale = bench.revision !== revision;
      this.analysisFailed = false;
    }
    const inSight = bench.dialog ? bench.dialog.showsSuspects : bench.diagnosis === 'symptom';
    if (!bench.suspectsWanted || !inSight || bench.prompt || !scheduler.idle) return;
    bench.suspectsWanted = false;
    // A ranking that is refused, as while a slice runs alone, just leaves the list empty.
    await scheduler.perform(session.diagnosis.rank(), true).catch(describeFailure);
    if (scheduler.idle) await scheduler.perform(session.diagnosis.shadeSymptom(), true).catch(describeFailure);
    bench.suspectsWanted = !scheduler.idle;
    this.stale = true;
  }

  private async refresh(hidden = false): Promise<void> {
    const { bench, scheduler } = this;
    const browsing = bench.focus === 'console';
    if (!hidden || browsing)
      await this.guarded(() => bench.output.load(bench.position, !!scheduler.activity, browsing));
    if (hidden) this.render(true);
    else this.draw();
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

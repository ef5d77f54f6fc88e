/** What all panes and dialogs share: the cursor, the focus, the message, and the way to make a request. */

import { basename } from 'node:path';
import type { ReactNode } from 'react';
import type { SessionEvent } from '../../api/session/events.ts';
import { describeFailure } from '../../api/session/failure.ts';
import type { Session } from '../../api/session.ts';
import type { Explanation, PositionView, SourceLine, SourceView } from '../../api/views.ts';
import { counted } from '../../base/text/words.ts';
import type { Work } from '../../base/work.ts';
import type { Reply } from '../commands/reply.ts';
import { Shell } from '../commands/shell.ts';
import { Cursor, sameLine } from './cursor.ts';
import type { Host } from './host.ts';
import type { KeyHandlers } from './keyboard.ts';
import type { PaneName, SlotName } from './layout.ts';
import { ProgramOutput } from './output/program-output.ts';
import { Prompt, type PromptRequest } from './prompt.ts';
import type { Scheduler } from './scheduler.ts';
import type { Role } from './text/theme.ts';

export interface Message {
  readonly text: string;
  readonly role: Role;
}

export interface OpenDialog {
  readonly id: number;
  readonly element: ReactNode;
  /** It covers the panes. */
  readonly whole?: boolean;
  /** It lists the suspects, so they are to be ranked while it is open. */
  readonly showsSuspects?: boolean;
}

function isWork<Result>(made: Work<Result> | Result): made is Work<Result> {
  return typeof (made as Partial<Work<Result>> | undefined)?.throw === 'function';
}

export class Workbench {
  readonly shell: Shell;
  readonly cursor: Cursor;
  readonly output: ProgramOutput;
  /** What each mounted pane, and the dialog, does with keys. */
  readonly keyHandlers = new Map<SlotName, KeyHandlers>();
  /** It counts the Session's events, after each of which its answers may differ. */
  revision = 0;
  /** As it was after the last command, so that it can be drawn during the next. */
  position: PositionView;
  focus: PaneName = 'source';
  zoomed = false;
  fullPrecision = false;
  /** Beside each number stands the range that it keeps to on any run. */
  showsRanges = false;
  showsPicture = false;
  /** The picture draws arrays of numbers as bars. */
  showsBars = false;
  dialog?: OpenDialog;
  prompt?: Prompt;
  /** It lasts until the next key. */
  message?: Message;
  /** What the drawer holds when there is no dialog. */
  diagnosis?: 'symptom' | 'explanation';
  /** The suspects are to be ranked when no key is waiting. */
  suspectsWanted = false;
  /** The program waits for one key, and gets the next. */
  sendingKeys = false;
  /** A source file that differs from the one being debugged. */
  changedOnDisk?: string;
  quitting = false;
  /** What was typed for the program, and not sent. */
  private unsent = '';
  private dialogsOpened = 0;
  private readonly events: SessionEvent[] = [];
  /** What the screen last saw of the diagnosis and the sources, to tell what is new. */
  private answer?: Explanation;
  private symptom?: string;
  private texts: readonly SourceView[] = [];
  private versions = new Map<string, string>();
  private readonly histories = new Map<string, string[]>();

  constructor(
    readonly session: Session,
    readonly scheduler: Scheduler,
    readonly host: Host,
  ) {
    this.shell = new Shell(session);
    this.cursor = new Cursor(this.shell);
    this.output = new ProgramOutput(session);
    this.position = session.position();
    this.noteVersions();
    session.subscribe((event) => {
      this.events.push(event);
      this.revision++;
    });
  }

  /** The frame in which names are looked up. */
  get frame(): number {
    return this.shell.frame;
  }

  /** The last request was refused. */
  get failed(): boolean {
    return this.message?.role === 'error';
  }

  /** The keys go to the program. */
  get typing(): boolean {
    return this.sendingKeys || this.prompt?.request.forProgram !== undefined;
  }

  /** Where the keys go. */
  get focusedSlot(): SlotName {
    return this.typing ? 'console' : this.dialog ? 'dialog' : this.focus;
  }

  /** The expression that the user has pointed at, in whichever pane has the focus. */
  get subject(): string | undefined {
    return this.keyHandlers.get(this.focus)?.subject ?? this.cursor.chosen?.expression;
  }

  get cursorAtPosition(): boolean {
    return sameLine(this.cursor.place, this.position);
  }

  /** `line 12`, or with several source files, `list.pas:12`. */
  nameOf({ file, line }: SourceLine): string {
    return this.session.sources.files().length > 1 ? `${basename(file)}:${line}` : `line ${line}`;
  }

  say(text: string, role: Role = 'plain'): void {
    this.message = text === '' ? undefined : { text, role };
  }

  /** Shows a dialog in the drawer, in the place of any other. */
  open(element: ReactNode, options: Omit<OpenDialog, 'id' | 'element'> = {}): void {
    this.dialog = { id: ++this.dialogsOpened, element, ...options };
  }

  closeDialog(): void {
    this.dialog = undefined;
  }

  /** Closes any dialog, and puts the cursor on a line. */
  showLine(place: SourceLine): void {
    this.closeDialog();
    this.cursor.moveTo(place);
    this.focus = 'source';
  }

  ask(request: PromptRequest): void {
    const history = this.histories.get(request.label) ?? [];
    this.histories.set(request.label, history);
    this.prompt = new Prompt(request, history, (sequence) => this.host.typeInField(sequence));
  }

  /** Completes a line as if it were the argument of a command. */
  completer(command: string): (text: string) => string[] {
    const start = `${command} `.trimStart();
    return (text) => this.shell.complete(start + text).map((line) => line.slice(start.length));
  }

  /** Makes a request of the Session in the selected frame, and shows what came of it. A failure gives nothing. */
  async request<Result>(make: (session: Session, frame: number) => Work<Result> | Result): Promise<Result | undefined> {
    let result: Result | undefined;
    let failure: string | undefined;
    this.message = undefined;
    try {
      const made = make(this.session, this.frame);
      result = isWork<Result>(made) ? await this.scheduler.perform(made) : made;
    } catch (error) {
      failure = describeFailure(error).text;
    }
    if (failure !== undefined) this.say(failure, 'error');
    if (!this.scheduler.quitting) this.takeUpEvents();
    return result;
  }

  /** Runs a line of the command language: one that the user has typed, or one from the table of keys. */
  async execute(line: string): Promise<Reply | undefined> {
    const { frame, answer } = this;
    const reply = await this.request(() => this.shell.execute(line));
    if (reply === undefined) return undefined;
    this.quitting ||= reply.quit === true;
    if (frame !== this.frame) this.showPosition();
    const isShown = reply.reason !== undefined || (this.answer !== undefined && this.answer !== answer);
    if (reply.error !== undefined) this.message ??= { text: reply.text, role: 'error' };
    else if (!isShown) this.say(reply.text);
    return reply;
  }

  selectFrame(frame: number): void {
    this.shell.frame = frame;
    this.showPosition();
  }

  /** Follows what the Session has announced since the last request. */
  private takeUpEvents(): void {
    const { session, answer, symptom } = this;
    const events = this.events.splice(0);
    const move = events.findLast((event) => event.kind === 'stopped');
    this.revision++;
    this.host.afterCommand();
    this.position = session.position();
    this.answer = session.diagnosis.trail().at(-1);
    const found = session.diagnosis.symptom();
    this.symptom = found && `${session.tests.view().current} ${found.step} ${found.message}`;
    if (move) this.showPosition();
    const explained = this.answer !== undefined && this.answer !== answer;
    if (explained) this.diagnosis = 'explanation';
    else if (move && this.diagnosis === 'explanation') this.diagnosis = undefined;
    if (this.sourceTexts().some((text, index) => text !== this.texts[index])) this.noteReload();
    else if (found && this.symptom !== symptom && !explained) this.showSymptom();
    const inPane = this.diagnosis === 'symptom' ? found?.message : undefined;
    if (move && !this.message) this.say(move.log.filter((line) => line !== inPane).join('\n'));
    if (move?.position.reason === 'input') this.offerInput();
  }

  /** Puts the cursor where the run is, in the selected frame. */
  showPosition(): void {
    const { stack } = this.session;
    this.cursor.moveTo(
      this.shell.frame === 0 ? this.position : (stack.frames(this.shell.frame, 1)[0] ?? this.position),
    );
  }

  /** Lets the user type, if the program is waiting. */
  offerInput(): boolean {
    const { console } = this.session;
    const { waitingFor } = console.input();
    this.sendingKeys = waitingFor === 'key';
    if (waitingFor !== 'line') return this.sendingKeys;
    const submit = (text: string): unknown => this.sendInput(`${text}\n`);
    this.ask({
      label: 'Type the input',
      text: this.unsent,
      forProgram: { endInput: (text) => this.sendInput(text, true) },
      submit,
    });
    return true;
  }

  /** Takes the keys back from the program. What was typed stays in the prompt's history, or for the program, in its prompt. */
  stopTyping(): void {
    if (this.prompt?.request.forProgram) this.unsent = this.prompt.text;
    this.prompt?.remember();
    this.prompt = undefined;
    this.sendingKeys = false;
  }

  async sendInput(text: string, isLast = false): Promise<void> {
    this.sendingKeys = false;
    this.unsent = '';
    await this.request(({ console, run }) => {
      console.type(text);
      if (isLast) console.endInput();
      return run.resume();
    });
  }

  checkDisk(): void {
    this.changedOnDisk = [...this.versions].find(([file, version]) => this.host.fileVersion(file) !== version)?.[0];
  }

  private noteVersions(): void {
    this.versions = new Map(this.session.sources.files().map((file) => [file, this.host.fileVersion(file)]));
    this.texts = this.sourceTexts();
    this.changedOnDisk = undefined;
  }

  private sourceTexts(): SourceView[] {
    const { sources } = this.session;
    return sources.files().map((file) => sources.text(file));
  }

  private noteReload(): void {
    const errors = this.session.sources.compileErrors();
    this.noteVersions();
    this.cursor.moveTo(errors[0] ?? this.cursor.place);
    if (errors.length === 0) {
      this.showSymptom();
      return;
    }
    this.focus = 'source';
    this.diagnosis = undefined;
    const others = errors.length > 1 ? ` (and ${counted(errors.length - 1, 'more error')})` : '';
    this.say(
      `${this.nameOf(errors[0])}: ${errors[0].message}${others}\nThe program as it was is still loaded.`,
      'error',
    );
  }

  showSymptom(): void {
    const symptom = this.session.diagnosis.symptom();
    this.diagnosis = symptom && 'symptom';
    this.suspectsWanted = symptom !== undefined && symptom.kind !== 'none';
  }
}

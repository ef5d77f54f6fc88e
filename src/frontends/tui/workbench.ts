/** What all panes and dialogs share: the cursor, the focus, the message, and the way to send a command. */

import { basename } from 'node:path';
import type { Session } from '../../api/session.ts';
import type { PositionView, SourceLine, SourceView } from '../../api/views.ts';
import { counted } from '../../base/text/words.ts';
import { lineArgument } from '../commands/formatting.ts';
import type { Reply } from '../commands/reply.ts';
import { Shell } from '../commands/shell.ts';
import { Cursor, sameLine } from './cursor.ts';
import type { Host } from './frame.ts';
import type { PaneName } from './layout.ts';
import { Prompt, type PromptRequest } from './prompt.ts';
import type { Scheduler } from './scheduler.ts';
import type { Role } from './text/theme.ts';
import type { Dialog } from './view.ts';

export interface Message {
  readonly text: string;
  readonly role: Role;
}

export class Workbench {
  readonly shell: Shell;
  readonly cursor: Cursor;
  /** As it was after the last command, so that it can be drawn during the next. */
  position: PositionView;
  focus: PaneName = 'source';
  zoomed = false;
  fullPrecision = false;
  dialog?: Dialog;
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
  private versions = new Map<string, string>();
  private readonly histories = new Map<string, string[]>();

  constructor(
    readonly session: Session,
    readonly scheduler: Scheduler,
    readonly host: Host,
  ) {
    this.shell = new Shell(session);
    this.cursor = new Cursor(this.shell);
    this.position = session.position();
    this.noteVersions();
  }

  /** The keys go to the program. */
  get typing(): boolean {
    return this.sendingKeys || this.prompt?.request.forProgram !== undefined;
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

  ask(request: PromptRequest): void {
    const history = this.histories.get(request.label) ?? [];
    this.histories.set(request.label, history);
    this.prompt = new Prompt(request, history, (sequence) => this.host.typeInField(sequence));
  }

  /** Asks for the rest of a command that starts with `start`. */
  askFor(start: string, request: Omit<PromptRequest, 'submit'>): void {
    this.ask({
      complete: this.completer(start),
      ...request,
      submit: (text) => text.trim() !== '' && this.run(start + text),
    });
  }

  completer(start: string): (text: string) => string[] {
    return (text) => this.shell.complete(start + text).map((line) => line.slice(start.length));
  }

  /** Runs a command, and shows what came of it. */
  async run(command: string): Promise<Reply> {
    const { session, position } = this;
    const frame = this.shell.frame;
    const texts = this.sourceTexts();
    const hadSymptom = session.diagnosis.symptom() !== undefined;
    const answer = session.diagnosis.trail().at(-1);
    const reply = (await this.scheduler.perform(this.shell.execute(command))) ?? { text: 'cancelled' };
    if (this.scheduler.quitting) return reply;
    this.host.afterCommand();
    this.position = session.position();
    this.quitting ||= reply.quit === true;
    const moved = reply.reason !== undefined || position.step !== this.position.step;
    if (moved || frame !== this.shell.frame) this.showPosition();
    const explained = ![answer, undefined].includes(session.diagnosis.trail().at(-1));
    if (explained) this.diagnosis = 'explanation';
    else if (moved && this.diagnosis === 'explanation') this.diagnosis = undefined;
    if (reply.error !== undefined) this.say(reply.text, 'error');
    else if (reply.reason !== undefined) this.say(reply.log?.join('\n') ?? '');
    else if (!explained) this.say(reply.text);
    if (this.sourceTexts().some((text, index) => text !== texts[index])) this.noteReload();
    else if (!hadSymptom && !explained && session.diagnosis.symptom()) this.showSymptom();
    if (reply.reason === 'input') this.offerInput();
    return reply;
  }

  toggleBreakpoint(): Promise<Reply> {
    return this.run(`toggle-break ${lineArgument(this.cursor.place)}`);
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
    const endInput = (text: string): Promise<Reply> => {
      console.type(text);
      console.endInput();
      return this.run('resume');
    };
    this.ask({ label: 'Type the input', forProgram: { endInput }, submit: (text) => this.sendInput(`${text}\n`) });
    return true;
  }

  sendInput(text: string): Promise<Reply> {
    this.sendingKeys = false;
    this.session.console.type(text);
    return this.run('resume');
  }

  checkDisk(): void {
    this.changedOnDisk = [...this.versions].find(([file, version]) => this.host.fileVersion(file) !== version)?.[0];
  }

  private noteVersions(): void {
    this.versions = new Map(this.session.sources.files().map((file) => [file, this.host.fileVersion(file)]));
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

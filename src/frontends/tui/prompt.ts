/** A line being typed. ink-text-input inserts, rubs out and moves; this adds history, completion and readline's keys. */

import { terminalSafe } from '../../base/text/display.ts';
import type { KeyScope } from '../commands/keys.ts';
import type { Actions } from './keyboard.ts';
import { clamp } from './text/figures.ts';

export interface PromptRequest {
  /** Prompts with one label share a history. */
  readonly label: string;
  readonly text?: string;
  readonly caret?: number;
  /** What can be typed, for someone who does not know. */
  readonly hint?: string | ((text: string) => string);
  /** It is the program that asks, so the prompt is in its pane. */
  readonly forProgram?: { endInput(text: string): unknown };
  /** Whether a refusal is about the text, so that the prompt is to stay open for mending it. It is, by default. */
  isMendable?(text: string): boolean;
  /** Whole lines that the text could become. */
  complete?(text: string): readonly string[];
  /** If a request that it makes is refused, the prompt opens again as it was. */
  submit(text: string): unknown;
}

const FIELD_KEYS: Record<string, string> = { Left: '\x1b[D', Right: '\x1b[C', Backspace: '\x7f' };

let revisions = 0;

function commonStart(texts: readonly string[]): string {
  let { length } = texts[0];
  const agrees = (text: string): boolean => text.toLowerCase().startsWith(texts[0].slice(0, length).toLowerCase());
  while (!texts.every(agrees)) length--;
  return texts[0].slice(0, length);
}

export class Prompt {
  text = '';
  caret = 0;
  revision = 0;
  /** What Tab found, when it found several. */
  candidates: readonly string[] = [];
  /** Why the text was refused. It shows until the text changes. */
  mistake?: string;
  private recalled: number;
  private draft = '';

  readonly actions: Actions = {
    'cursor-up': () => this.recall(-1),
    'cursor-down': () => this.recall(1),
    'first-line': () => this.replace('', this.text),
    'last-line': () => this.replace(this.text, ''),
    delete: () => this.replace(this.before, this.after.replace(/^./u, '')),
    'word-left': () => this.placeCaret(this.before.search(/\w*\W*$/)),
    'word-right': () => this.placeCaret(this.caret + (/^\W*\w*/.exec(this.after)?.[0].length ?? 0)),
    'delete-word': () => this.replace(this.before.replace(/\S*\s*$/, ''), this.after),
    'delete-to-start': () => this.replace('', this.after),
    'delete-to-end': () => this.replace(this.before, ''),
    complete: () => this.complete(),
  };

  constructor(
    readonly request: PromptRequest,
    private readonly history: string[],
    private readonly typeInField: (sequence: string) => void,
  ) {
    const { text = '', caret = text.length } = request;
    this.recalled = history.length;
    this.replace(text.slice(0, caret), text.slice(caret));
  }

  get scope(): KeyScope {
    return this.request.forProgram ? "When typing the program's input" : 'At a prompt';
  }

  get before(): string {
    return this.text.slice(0, this.caret);
  }

  get after(): string {
    return this.text.slice(this.caret);
  }

  readonly edited = (text: string): void => {
    this.caret += text.length - this.text.length;
    this.text = text;
    this.candidates = [];
    this.mistake = undefined;
  };

  insert(text: string): void {
    this.typeInField(terminalSafe(text.replace(/[\t\n]/g, ' ')));
  }

  /** Left, Right and Backspace. The field counts UTF-16 units, so a character of two takes two presses. */
  press(key: string): void {
    if (!(key in FIELD_KEYS)) return;
    const character = (key === 'Right' ? this.after.match(/^./u) : this.before.match(/.$/u))?.[0] ?? '';
    for (let unit = 0; unit < character.length; unit++) {
      this.typeInField(FIELD_KEYS[key]);
      if (key !== 'Backspace') this.caret += key === 'Right' ? 1 : -1;
    }
  }

  remember(): void {
    if (this.text.trim() !== '' && this.history.at(-1) !== this.text) this.history.push(this.text);
  }

  private placeCaret(index: number): void {
    this.replace(this.text.slice(0, index), this.text.slice(index));
  }

  private replace(before: string, after: string): void {
    if (before + after !== this.text) this.mistake = undefined;
    this.text = terminalSafe(before + after);
    this.caret = before.length;
    this.revision = ++revisions;
  }

  private recall(distance: number): void {
    if (this.recalled === this.history.length) this.draft = this.text;
    this.recalled = clamp(this.recalled + distance, 0, this.history.length);
    this.replace(this.history[this.recalled] ?? this.draft, '');
  }

  /** Adds what all candidates share. When there is nothing more to add, each Tab offers the next one. */
  private complete(): void {
    const { before, after, candidates } = this;
    if (candidates.length > 1) {
      this.replace(candidates[(candidates.indexOf(before) + 1) % candidates.length], after);
      return;
    }
    this.candidates = this.request.complete?.(before) ?? [];
    const common = this.candidates.length > 0 ? commonStart(this.candidates) : '';
    if (common.length >= before.length) this.replace(common, after);
  }
}

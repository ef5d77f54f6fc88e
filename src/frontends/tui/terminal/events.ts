/**
 * Turns what a terminal sends into keys, clicks and pastes. Ink's own decoder cannot tell function keys apart, and
 * knows no mouse. The sequences are those of xterm's "Control Sequences", rxvt and the Linux console.
 */

export type TerminalEvent =
  /** `name` is a character, or a name as the table of keys spells it: `Up`, `Ctrl-F8`. */
  | { readonly kind: 'key'; readonly name: string }
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'click' | 'wheel-up' | 'wheel-down'; readonly column: number; readonly row: number }
  /** The answer to a question about the background colour. */
  | { readonly kind: 'background'; readonly dark: boolean };

const ESC = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

const ESCAPE_WAIT_MS = 25;
/** More than this after an Escape was not typed by hand, so its end is on its way. */
const SHORT_SEQUENCE = 3;
const LONG_WAIT_MS = 2000;

// These are matched just after an Escape.
const SEQUENCE = /\[\[[A-E]|\[M[\s\S]{3}|\[\d+[$^]|\[[0-?]*[ -/]*[@-~]|O\d?[@-~]/y;
const UNFINISHED = /(\[\[|\[M[\s\S]{0,2}|\[[0-?]*|O\d?|\](1(1(;[\w:/]*\p{Cc}?)?)?)?)?$/uy;
/** A terminal sends Alt with a key as an Escape before it. After two Escapes, the user meant Esc. */
const WITH_ALT = /[\p{L}\x7f]/uy;
const BACKGROUND = /\]11;rgba?:(\w+)\/(\w+)\/(\w+)[\w/]*(\p{Cc}\\?)/uy;

const CONTROL_KEYS: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\t': 'Tab',
  '\b': 'Backspace',
  '\x7f': 'Backspace',
  [ESC]: 'Esc',
  ' ': 'Space',
};

const BY_LETTER: Record<string, string> = {
  A: 'Up',
  B: 'Down',
  C: 'Right',
  D: 'Left',
  H: 'Home',
  F: 'End',
  M: 'Enter',
  P: 'F1',
  Q: 'F2',
  R: 'F3',
  S: 'F4',
  Z: 'Shift-Tab',
};

const BY_NUMBER = new Map<number, string>([
  ...['Home', 'Insert', 'Delete', 'End', 'PgUp', 'PgDn', 'Home', 'End'].map((name, i) => [i + 1, name] as const),
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, i) => [code, `F${i + 1}`] as const),
]);

/** The text that a key types, if it types any. */
export function characterOf(name: string): string | undefined {
  return name === 'Space' ? ' ' : [...name].length === 1 ? name : undefined;
}

/** What xterm sends for a key that is held with Ctrl, Alt or Shift and types nothing. */
export function modifiedSequence(name: string): string | undefined {
  const [, ctrl, alt, shift, key] = /^(Ctrl-)?(Alt-)?(Shift-)?(.+)$/.exec(name) ?? [];
  if (alt && characterOf(key)) return ESC + key;
  const parameter = 1 + (ctrl ? 4 : 0) + (alt ? 2 : 0) + (shift ? 1 : 0);
  const number = [...BY_NUMBER].find(([, named]) => named === key)?.[0];
  const letter = Object.keys(BY_LETTER).find((final) => BY_LETTER[final] === key);
  if (parameter === 1 && !/^F1[12]$/.test(key)) return undefined;
  return number ? `${ESC}[${number};${parameter}~` : letter && `${ESC}[1;${parameter}${letter}`;
}

function plainKey(character: string): TerminalEvent {
  const code = character.charCodeAt(0);
  const name = CONTROL_KEYS[character] ?? (code < 0x20 ? `Ctrl-${String.fromCharCode(code + 0x40)}` : character);
  return { kind: 'key', name };
}

function mouseEvent(button: number, column: number, row: number): TerminalEvent | undefined {
  const kind = ({ 0: 'click', 64: 'wheel-up', 65: 'wheel-down' } as const)[button & ~0b11100];
  return kind && { kind, column: column - 1, row: row - 1 };
}

function withModifiers(name: string, parameter: number): string {
  const bits = parameter - 1;
  return `${bits & 4 ? 'Ctrl-' : ''}${bits & 2 ? 'Alt-' : ''}${bits & 1 ? 'Shift-' : ''}${name}`;
}

/** What a whole sequence, without its Escape, means. One that is not known means nothing, and types nothing. */
function eventOf(sequence: string): TerminalEvent | undefined {
  const final = sequence.slice(-1);
  const numbers = (sequence.match(/\d+/g) ?? []).map(Number);
  if (sequence.startsWith('[<')) return final === 'M' ? mouseEvent(numbers[0], numbers[1], numbers[2]) : undefined;
  if (sequence.startsWith('[M')) {
    const [button, column, row] = [2, 3, 4].map((index) => sequence.charCodeAt(index) - 32);
    return mouseEvent(button, column, row);
  }
  if (sequence.startsWith('[[')) return { kind: 'key', name: `F${'ABCDE'.indexOf(final) + 1}` };
  const name = '~^$'.includes(final) ? BY_NUMBER.get(numbers[0]) : BY_LETTER[final];
  const modifiers = { '^': 5, $: 2 }[final] ?? numbers[sequence.startsWith('O') ? 0 : 1] ?? 1;
  return name === undefined ? undefined : { kind: 'key', name: withModifiers(name, modifiers) };
}

function isDark(channels: readonly string[]): boolean {
  const [red, green, blue] = channels.map((digits) => Number.parseInt(digits, 16) / (16 ** digits.length - 1));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 0.5;
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export class EventDecoder {
  private pending = '';

  /** How long to wait before `flush`, if a read ended inside a sequence or with the Esc key. Only time tells which. */
  get patience(): number | undefined {
    if (this.pending === '') return undefined;
    return this.pending.length > SHORT_SEQUENCE ? LONG_WAIT_MS : ESCAPE_WAIT_MS;
  }

  /** `waited` is the time since the last read. A key that comes well after Esc was pressed after it, not with Alt. */
  push(chunk: string, waited = 0): TerminalEvent[] {
    const isLate = this.pending === ESC && waited > ESCAPE_WAIT_MS && !/^[[O\]]./.test(chunk);
    return [...(isLate ? this.flush() : []), ...this.decode(this.pending + chunk, false)];
  }

  flush(): TerminalEvent[] {
    return this.decode(this.pending, true);
  }

  private decode(text: string, final: boolean): TerminalEvent[] {
    const events: TerminalEvent[] = [];
    let index = 0;
    while (index < text.length) {
      const next = this.next(text, index, final);
      if (next === undefined) break;
      if (next.event) events.push(next.event);
      index += next.length;
    }
    this.pending = text.slice(index);
    return events;
  }

  private next(text: string, index: number, final: boolean): { event?: TerminalEvent; length: number } | undefined {
    if (text.startsWith(PASTE_START, index)) {
      const found = text.indexOf(PASTE_END, index);
      if (found < 0 && !final) return undefined;
      const end = found < 0 ? text.length : found;
      const pasted = text.slice(index + PASTE_START.length, end).replace(/\r\n?/g, '\n');
      return { event: { kind: 'paste', text: pasted }, length: end + PASTE_END.length - index };
    }
    if (text[index] === ESC) {
      const colour = matchAt(BACKGROUND, text, index + 1);
      if (colour && colour[4] !== ESC) {
        return { event: { kind: 'background', dark: isDark(colour.slice(1, 4)) }, length: colour[0].length + 1 };
      }
      if (!final && matchAt(UNFINISHED, text, index + 1)) return undefined;
      const sequence = matchAt(SEQUENCE, text, index + 1)?.[0];
      if (sequence) return { event: eventOf(sequence), length: sequence.length + 1 };
      const key = text[index - 1] === ESC ? undefined : matchAt(WITH_ALT, text, index + 1)?.[0];
      if (key) return { event: { kind: 'key', name: `Alt-${CONTROL_KEYS[key] ?? key}` }, length: key.length + 1 };
    }
    const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
    return { event: plainKey(character), length: text.startsWith('\r\n', index) ? 2 : character.length };
  }
}

/** The program's input, its output and the files that it has written, as they are at this position. */

import { UsageError } from '../base/errors.ts';
import type { Bytes } from '../base/source.ts';
import { decodeText, encodeText, guessEncoding, isAscii } from '../base/text/encoding.ts';
import type { Work } from '../base/work.ts';
import { effectsOf } from '../language/flow/effects.ts';
import { onDisk } from './disk.ts';
import type { Navigator } from './navigator.ts';
import type { Target } from './target.ts';
import type { InputView, TranscriptPiece, TranscriptView, WrittenFile } from './views/console.ts';

const UTF8 = 'utf-8';
/** How much of the input is shown on each side of where it has been read to. */
const INPUT_REACH = 4000;
const KIND_OF_INSERTION = { echo: 'input', control: 'control', stderr: 'error' } as const;

export class ProgramConsole {
  constructor(
    private readonly target: Target,
    private readonly navigator: Navigator,
  ) {}

  /** All that the program has printed, without the echo of its input. */
  output(): string {
    return this.decode(this.target.run.io.output.text());
  }

  /** The last `limit` bytes or so, up to this position. */
  transcript(limit: number): TranscriptView {
    const { output } = this.target.run.io;
    const start = Math.max(0, output.length - limit);
    const pieces: TranscriptPiece[] = [];
    let offset = start;
    const add = (kind: TranscriptPiece['kind'], bytes: Bytes): void => {
      const last = pieces.at(-1);
      if (last?.kind === kind) pieces[pieces.length - 1] = { ...last, bytes: last.bytes + bytes };
      else if (bytes !== '') pieces.push({ kind, bytes, offset });
    };
    const insertions = output.insertions().filter(({ at }) => at >= start);
    for (const { at, kind, text } of insertions.slice(-limit)) {
      add('output', output.text(offset, at));
      offset = at;
      add(KIND_OF_INSERTION[kind], text);
    }
    add('output', output.text(offset));
    return { pieces, cut: start > 0, encoding: this.encodingOf(output.text(start).replace(/^[\x80-\xbf]{1,3}/, '')) };
  }

  input(): InputView {
    const { length, offset, text } = this.target.run.io.inputView();
    return {
      read: this.decode(text(Math.max(0, offset - INPUT_REACH), offset)),
      unread: this.decode(text(offset, Math.min(length, offset + INPUT_REACH))),
      closed: this.target.journal.input.ended,
      waitingFor: this.waitingFor(),
    };
  }

  /** Adds typed text to the input: a line with its `\n`, or a key. The command `resume` then runs on. */
  type(text: string): void {
    const { journal, mainFile } = this.target;
    if (journal.input.ended) throw new UsageError('the input has ended, so nothing can be added to it');
    journal.input.append(Buffer.from(encodeText(text, mainFile.encoding), 'latin1'));
  }

  endInput(): void {
    this.target.journal.input.end();
  }

  writtenFiles(): WrittenFile[] {
    return this.target.run.io.writtenFiles().map(({ path, content }) => ({
      path: this.decode(path),
      size: content?.length ?? 0,
      erased: content === undefined,
    }));
  }

  fileContent(path: string): Bytes {
    const file = this.target.run.io.writtenFiles().find((written) => this.decode(written.path) === path);
    return file?.content?.text() ?? '';
  }

  /** Makes the real files what the program has made them so far, and gives their paths. */
  saveFiles(): string[] {
    return onDisk(() => this.target.run.io.saveFiles()).map((path) => this.decode(path));
  }

  /** The time of the node that printed a byte. */
  *timeOfOutput(offset: number): Work<number> {
    const time = yield* this.target.timeline.timeOfOutput(offset);
    if (time === undefined) throw new UsageError(`the run has not printed as far as byte ${offset}`);
    return time;
  }

  private waitingFor(): InputView['waitingFor'] {
    const { reason, node } = this.navigator.stop;
    if (reason !== 'input') return undefined;
    return effectsOf(node).builtins.some(({ builtin }) => builtin.traits.usesKeyboard) ? 'key' : 'line';
  }

  /** A source in plain ASCII says nothing about the bytes that its program prints. */
  private encodingOf(bytes: Bytes): string {
    const { encoding } = this.target.mainFile;
    return encoding === UTF8 ? guessEncoding(bytes.replace(/[\xc0-\xff][\x80-\xbf]{0,2}$/, '')) : encoding;
  }

  decode(bytes: Bytes): string {
    return isAscii(bytes) ? bytes : decodeText(bytes, this.encodingOf(bytes));
  }
}

/** The program's input, output and files, as they are at this position. */

import type { Bytes } from '../../base/source.ts';

/** A piece of what a terminal would show. It holds the program's escape sequences, so it needs an emulator. */
export interface TranscriptPiece {
  /** `input` is the echo of what the program read, and `control` what `crt` sends to the terminal. */
  readonly kind: 'output' | 'input' | 'error' | 'control';
  readonly bytes: Bytes;
  /** How much output came before it. For a byte of output, `goto-output` takes this plus its index. */
  readonly offset: number;
}

export interface TranscriptView {
  readonly pieces: readonly TranscriptPiece[];
  /** Earlier bytes were left out. */
  readonly cut: boolean;
  /** For `decode` in syntax/encoding.ts. */
  readonly encoding: string;
}

export interface InputView {
  /** The end of what has been read, and the start of what has not. */
  readonly read: string;
  readonly unread: string;
  /** No more will come: it is a file, or the user ended it. */
  readonly closed: boolean;
  /** What the program waits for, at a stop whose reason is `input`. */
  readonly waitingFor?: 'line' | 'key';
}

export interface WrittenFile {
  readonly path: string;
  readonly size: number;
  readonly erased: boolean;
}

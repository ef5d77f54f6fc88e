/** One picture of the screen, as plain data. The components draw it. */

import type { Point, Rect, Size } from './layout.ts';
import type { Line } from './text/line.ts';
import type { Theme } from './text/theme.ts';
import type { Content } from './view.ts';

export interface PanelFrame extends Content {
  readonly rect: Rect;
  readonly focused: boolean;
}

export interface PromptFrame {
  readonly rect: Rect;
  readonly text: string;
  /** As an index into the text. */
  readonly caret: number;
  /** The cells of the text that are off to the left. */
  readonly scroll: number;
  /** It changes when the text or the caret is set by anything but the text field itself. */
  readonly revision: number;
  edited(text: string): void;
}

export interface Frame {
  readonly size: Size;
  readonly theme: Theme;
  readonly header: readonly Line[];
  readonly panels: readonly PanelFrame[];
  readonly footer: readonly Line[];
  readonly prompt?: PromptFrame;
  /** Where the terminal's own cursor shows. */
  readonly caret?: Point;
}

/** What the screen needs of the world outside it. */
export interface Host {
  size(): Size;
  show(frame: Frame): void;
  /** Hands a key to the prompt's text field. */
  typeInField(sequence: string): void;
  suspend(): void;
  repaint(): void;
  /** Gives what went wrong, if anything did. */
  edit(place: { readonly file: string; readonly line: number }): Promise<string | undefined>;
  fileVersion(path: string): string;
  afterCommand(): void;
}
